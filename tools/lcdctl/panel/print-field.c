// SPDX-License-Identifier: GPL-2.0-only
/*
 * print --column: a text that replaces only the cells that it covers. It goes to the
 * device node in one write, so that two programs can keep two fields of the same row.
 */
#include "panel.h"

#define OVERWRITE	"\033[4l"
#define MOVE_TO		"\033[%d;%dH"

/* Refuses what cannot work, before any input is read. */
void print_field_check(const struct page *page)
{
	const struct panel *panel = page->panel;
	const struct config *cfg = page->cfg;

	if (cfg->big || cfg->follow || cfg->wrap || cfg->align != ALIGN_LEFT)
		die("--column does not go with --align, --big, --follow or --wrap");
	if (cfg->column >= panel->columns)
		die("invalid column '%d': %s runs as a %dx%d, whose last column is %d", cfg->column,
		    panel->node, panel->columns, panel->rows, panel->columns - 1);
}

/* Blanks at the end of a line count, so that a short value can cover a longer one. */
void print_field(const struct page *page, struct text text)
{
	int columns = page->panel->columns - page->cfg->column;
	int rows = page->panel->rows - page->first;
	char *frame = SAVE_CURSOR OVERWRITE;
	struct text line;

	for (int number = 1; text_next_line(&text, &line); number++) {
		struct row whole, field;
		struct text rest;

		print_compose(&whole, page, line, number);
		rest = row_text(&whole);
		row_take(&field, &rest, number <= rows ? columns : 0);
		if (rest.len > 0)
			print_no_room(page, number, columns);
		if (number <= rows)
			frame = format("%s" MOVE_TO "%.*s", frame, page->first + number,
				       page->cfg->column + 1, (int)field.len, field.text);
	}
	panel_write(page->panel, text_of(format("%s" RESTORE_CURSOR, frame)));
}
