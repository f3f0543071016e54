/* SPDX-License-Identifier: GPL-2.0-only */
/* The text of one row, made ready for its attribute. It is what the forms of print share. */
#ifndef LCDCTL_ROW_H
#define LCDCTL_ROW_H

#include "lcdctl.h"
#include "panel.h"
#include "utf8.h"

#define ROW_MAX_CELLS	256	/* the longest text that a row attribute takes */
#define ROW_MAX_BYTES	(UTF8_MAX * ROW_MAX_CELLS)

struct row {
	char text[MAX_COLUMNS + ROW_MAX_BYTES];	/* the indent, then the line */
	size_t len;
	int cells;				/* of the line, without the indent */
};

/* The rows that a command replaces */
struct row_range {
	int first, last;
};

struct row_range row_range(const struct config *cfg, const struct panel *panel);
void row_append(struct row *row, int ch);
void row_compose(struct row *row, struct text line, int number, bool raw);
void row_align(struct row *row, int columns, enum align side);
void row_show(struct row *row, const struct panel *panel, int y);

#endif
