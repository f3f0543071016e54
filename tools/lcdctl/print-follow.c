// SPDX-License-Identifier: GPL-2.0-only
/* print --follow: the latest lines of a stream, each shown as it comes. */
#include "cells.h"
#include "input.h"
#include "print.h"
#include "row.h"
#include "util.h"

/* The line that is coming in */
struct line {
	char text[ROW_MAX_BYTES];
	size_t len;
	int cells;
	struct cell_counter counter;
};

struct follower {
	const struct panel *panel;
	enum align align;
	bool raw;			/* the panel takes only ASCII */
	struct row_range range;
	struct row rows[MAX_ROWS];
	int next;			/* the row for the next line */
	bool changed;			/* the panel does not show these rows yet */
	struct line line;
};

/* Returns the row for a new line. Once all rows are in use, the older lines move up. */
static struct row *take_row(struct follower *follower)
{
	struct row_range range = follower->range;
	int y = follower->next;

	if (y <= range.last) {
		follower->next++;
		return &follower->rows[y];
	}
	for (y = range.first; y < range.last; y++)
		follower->rows[y] = follower->rows[y + 1];
	return &follower->rows[range.last];
}

static void end_line(struct follower *follower)
{
	struct text text = { follower->line.text, follower->line.len };
	struct row *row = take_row(follower);

	while (text_ends_with(text, '\r'))
		text.len--;
	/* This cannot fail: add_to_line() has let in only what fits and can be shown. */
	row_compose(row, text, 1, false);
	row_align(row, follower->panel->columns, follower->align);
	follower->line = (struct line){};
	follower->changed = true;
}

/* Once the line is as long as a row's text can be, the rest of it is dropped. */
static void add_to_line(struct line *line, int ch)
{
	char *end;

	if (line->cells > ROW_MAX_CELLS || line->len + UTF8_MAX > sizeof(line->text))
		return;
	line->cells += count_cells(&line->counter, ch);
	if (line->cells > ROW_MAX_CELLS)
		return;
	end = utf8_put(line->text + line->len, ch);
	line->len = end - line->text;
}

static void take_character(int ch, void *data)
{
	struct follower *follower = data;

	if (ch == '\n')
		end_line(follower);
	else if (follower->raw && ch > ASCII_LAST)
		add_to_line(&follower->line, '?');
	else
		add_to_line(&follower->line, ch);
}

/* The rows are shown only when the input pauses, so that a burst of lines is one update. */
static void show_rows(void *data)
{
	struct follower *follower = data;

	if (!follower->changed)
		return;
	for (int y = follower->range.first; y <= follower->range.last; y++)
		row_show(&follower->rows[y], follower->panel, y);
	follower->changed = false;
}

void print_follow(const struct config *cfg, const struct panel *panel)
{
	struct follower follower = {
		.panel = panel,
		.align = cfg->align,
		.raw = panel_is(panel, "charset", "raw"),
		.range = row_range(cfg, panel),
	};
	struct input_listener listener = {
		.character = take_character,
		.pause = show_rows,
		.data = &follower,
	};

	if (cfg->big || cfg->one_line || cfg->num_args > 0)
		die("--follow reads standard input, and goes with neither --big nor --one-line");
	follower.next = follower.range.first;
	input_follow(cfg->encoding, &listener);

	/* The last line may have no newline. */
	if (follower.line.len > 0)
		end_line(&follower);
	show_rows(&follower);
}
