/* SPDX-License-Identifier: GPL-2.0-only */
/* The text of one row: harmless, counted in cells, and placed. The forms of print share it. */
#ifndef LCDCTL_ROW_H
#define LCDCTL_ROW_H

#include "cells.h"
#include "lcdctl.h"
#include "text.h"

#define ROW_MAX_CELLS	256	/* the longest text that a row attribute takes */
#define ROW_MAX_BYTES	(UTF8_MAX * ROW_MAX_CELLS)

/* An empty row is all zeros. */
struct row {
	char text[MAX_COLUMNS + ROW_MAX_BYTES];	/* the indent, then the line */
	size_t len;
	int cells;				/* of the line, without the indent */
	struct cell_counter counter;
	bool cut;				/* some characters have found no room */
};

struct text row_text(const struct row *row);
void row_append(struct row *row, int ch);
void row_trim(struct row *row);
void row_take(struct row *row, struct text *rest, int columns);
void row_take_words(struct row *row, struct text *rest, int columns);
void row_align(struct row *row, int columns, enum align side);

#endif
