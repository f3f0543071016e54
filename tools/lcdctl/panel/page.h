/* SPDX-License-Identifier: GPL-2.0-only */
/* The rows that one command replaces, and the two ways of getting them to the panel. */
#ifndef LCDCTL_PAGE_H
#define LCDCTL_PAGE_H

#include "panel.h"
#include "row.h"

struct page {
	const struct config *cfg;
	struct panel *panel;
	bool raw;		/* the panel takes only ASCII */
	int refusal;		/* the errno with which the row attributes refuse writers, or 0 */
	int first, last;	/* the rows that are replaced */
	int next;		/* the row for the next line */
	struct row rows[MAX_ROWS];
};

void page_start(struct page *page, const struct config *cfg, struct panel *panel);
bool page_add_line(struct page *page, const struct row *line);
void page_show(const struct page *page);

#endif
