// SPDX-License-Identifier: GPL-2.0-only
#include <string.h>

#include "cells.h"
#include "row.h"
#include "util.h"

/* Returns the one row that --row names, or without that option all rows. */
struct row_range row_range(const struct config *cfg, const struct panel *panel)
{
	if (cfg->row == UNSET)
		return (struct row_range){ .first = 0, .last = panel->rows - 1 };
	return (struct row_range){ .first = cfg->row, .last = cfg->row };
}

/* Adds a character to the text. The caller sees that it fits, and counts its cells. */
void row_append(struct row *row, int ch)
{
	char *end = utf8_put(row->text + row->len, ch);

	row->len = end - row->text;
}

/*
 * Fills @row from a line of valid UTF-8, with its control characters made harmless.
 * An error calls the line by its @number. If @raw, the panel takes only ASCII.
 */
void row_compose(struct row *row, struct text line, int number, bool raw)
{
	struct cell_counter counter = {};
	const char *pos, *end;

	/* Blanks at the end could make a row scroll whose text fits. */
	while (text_ends_with(line, ' ') || text_ends_with(line, '\t'))
		line.len--;

	*row = (struct row){};
	pos = line.data;
	end = line.data + line.len;
	while (pos < end) {
		const char *start = pos;
		int ch = utf8_next(&pos, end);
		int len = pos - start;

		if (ch == '\t') {
			ch = ' ';
		} else if (is_control(ch)) {
			ch = '?';
			len = 1;
		} else if (raw && ch > ASCII_LAST) {
			die("line %d: '%.*s' (U+%04X) needs a charset, not raw; run 'lcdctl rom'",
			    number, len, start, ch);
		}
		row->cells += count_cells(&counter, ch);
		if (row->cells > ROW_MAX_CELLS || row->len + len > ROW_MAX_BYTES)
			die("line %d is longer than %d characters", number, ROW_MAX_CELLS);
		row_append(row, ch);
	}
}

/* Puts spaces before the text. An empty row stays empty, and one that scrolls gets none. */
void row_align(struct row *row, int columns, enum align side)
{
	int spare = columns - row->cells;
	int indent = spare;

	if (side == ALIGN_LEFT || spare <= 0 || row->len == 0)
		return;
	if (side == ALIGN_CENTER)
		indent = spare / 2;

	memmove(row->text + indent, row->text, row->len);
	memset(row->text, ' ', indent);
	row->len += indent;
}

void row_show(struct row *row, const struct panel *panel, int y)
{
	char name[sizeof("row-2147483648")];

	snprintf(name, sizeof(name), "row%d", y);
	panel_set_text(panel, name, (struct text){ row->text, row->len });
}
