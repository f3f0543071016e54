// SPDX-License-Identifier: GPL-2.0-only
/*
 * print and clear. Text goes to the row attributes, not to the device node, so
 * it never meets the escape parser, and a long line scrolls.
 */
#include <string.h>

#include "input.h"
#include "print.h"
#include "row.h"
#include "util.h"

static void check_row_option(const struct config *cfg, const struct panel *panel)
{
	if (cfg->row >= panel->rows)
		die("invalid row '%d': the last row of %s is %d", cfg->row, panel->node,
		    panel->rows - 1);
}

static void print_lines(const struct config *cfg, const struct panel *panel, struct text rest)
{
	struct row_range range = row_range(cfg, panel);
	bool raw = panel_is(panel, "charset", "raw");
	struct row rows[MAX_ROWS] = {};
	struct text line;
	int number = 0;

	/* Every line is checked before the first is shown. */
	while (text_next_line(&rest, &line)) {
		int y = range.first + number;
		struct row row;

		number++;
		row_compose(&row, line, number, raw);
		if (row.len == 0)
			continue;
		if (y >= panel->rows)
			die("line %d does not fit: the last row of %s is %d", number, panel->node,
			    panel->rows - 1);
		row_align(&row, panel->columns, cfg->align);
		rows[y] = row;
		if (y > range.last)
			range.last = y;
	}
	for (int y = range.first; y <= range.last; y++)
		row_show(&rows[y], panel, y);
}

/* Returns the lines as one, with a space after each. */
static struct text join_lines(struct text rest)
{
	struct text joined = text_new(rest.len + 1);
	struct text line;

	while (text_next_line(&rest, &line)) {
		memcpy(joined.data + joined.len, line.data, line.len);
		joined.len += line.len;
		joined.data[joined.len] = ' ';
		joined.len++;
	}
	return joined;
}

static struct text text_to_print(const struct config *cfg)
{
	if (cfg->literal)
		return input_from_words(cfg->args, cfg->num_args, cfg->encoding);
	return input_from_words_or_stdin(cfg->args, cfg->num_args, cfg->encoding);
}

void cmd_print(const struct config *cfg)
{
	struct panel panel = panel_find(cfg->device);

	check_row_option(cfg, &panel);
	if (cfg->follow)
		print_follow(cfg, &panel);
	else if (cfg->big)
		print_big(cfg, &panel, text_to_print(cfg));
	else if (cfg->one_line)
		print_lines(cfg, &panel, join_lines(text_to_print(cfg)));
	else
		print_lines(cfg, &panel, text_to_print(cfg));
	panel_sync(&panel);
}

void cmd_clear(const struct config *cfg)
{
	struct panel panel = panel_find(cfg->device);

	check_row_option(cfg, &panel);
	if (cfg->row == UNSET)
		panel_write(&panel, text_of("\f"));
	else
		panel_set(&panel, format("row%d", cfg->row), "");
	panel_sync(&panel);
}
