// SPDX-License-Identifier: GPL-2.0-only
/*
 * print and clear. Text goes to the row attributes, not to the device node, so
 * it never meets the escape parser, and a long line scrolls.
 */
#include <string.h>

#include "big.h"
#include "cells.h"
#include "lcdctl.h"

#define MAX_ROW_TEXT	256
#define MAX_ROW_BYTES	(4 * MAX_ROW_TEXT)

struct row {
	char text[MAX_COLUMNS + MAX_ROW_BYTES];	/* the indent, then the line */
	size_t len;
	int cells;
};

static void compose(struct row *row, struct text line, int number, bool raw)
{
	const char *pos = line.data, *end = pos + line.len;
	struct cell_counter counter = {};

	/* Blanks at the end would set a row that fits scrolling. */
	while (end > pos && (end[-1] == ' ' || end[-1] == '\t'))
		end--;
	while (pos < end) {
		const char *start = pos;
		int ch = utf8_next(&pos, end), len = pos - start;

		if (is_control(ch)) {
			start = ch == '\t' ? " " : "?";
			ch = *start;
			len = 1;
		} else if (raw && ch > 0x7f) {
			die("line %d: '%.*s' (U+%04X) needs a charset, not raw; run 'lcdctl rom'",
			    number, len, start, ch);
		}
		row->cells += count_cells(&counter, ch);
		if (row->cells > MAX_ROW_TEXT || row->len + len > MAX_ROW_BYTES)
			die("line %d is longer than %d characters", number, MAX_ROW_TEXT);
		memcpy(row->text + row->len, start, len);
		row->len += len;
	}
}

static void align(struct row *row, int columns, enum align side)
{
	int indent = (columns - row->cells) * (int)side / 2;

	if (indent <= 0 || !row->len)
		return;
	memmove(row->text + indent, row->text, row->len);
	memset(row->text, ' ', indent);
	row->len += indent;
}

static void check_row(const struct panel *panel, int row)
{
	if (row >= panel->rows)
		die("invalid row '%d': the last row of %s is %d", row, panel->node,
		    panel->rows - 1);
}

static void show_row(const struct panel *panel, int y, struct row *row)
{
	char name[16];

	snprintf(name, sizeof(name), "row%d", y);
	panel_set_text(panel, name, (struct text){ row->text, row->len });
}

static void print_lines(const struct config *cfg, const struct panel *panel, struct text rest)
{
	int first = cfg->row < 0 ? 0 : cfg->row;
	int last = cfg->row < 0 ? panel->rows - 1 : cfg->row;
	bool raw = panel_is(panel, "charset", "raw");
	struct row rows[MAX_ROWS] = {};
	struct text line;

	/* Every line is checked before the first is shown. */
	for (int y = first; text_next_line(&rest, &line); y++) {
		struct row row = {};

		compose(&row, line, y - first + 1, raw);
		if (!row.len)
			continue;
		if (y >= panel->rows)
			die("line %d does not fit: the last row of %s is %d", y - first + 1,
			    panel->node, panel->rows - 1);
		align(&row, panel->columns, cfg->align);
		rows[y] = row;
		if (y > last)
			last = y;
	}
	for (int y = first; y <= last; y++)
		show_row(panel, y, &rows[y]);
}

static struct text join_lines(struct text rest)
{
	struct text joined = { rest.data, 0 }, line;

	while (text_next_line(&rest, &line)) {
		memmove(joined.data + joined.len, line.data, line.len);
		joined.len += line.len;
		joined.data[joined.len++] = ' ';
	}
	return joined;
}

/* Four rows high where there are four from the first row on, and else two */
static void print_big(const struct config *cfg, const struct panel *panel, struct text text)
{
	static const char symbols[] = "0123456789:-. ";
	int first = cfg->row < 0 ? 0 : cfg->row, height = big_height(panel->rows - first);
	int last = cfg->row < 0 ? panel->rows - 1 : first + height - 1;
	struct row rows[MAX_ROWS] = {};

	if (first + height > panel->rows)
		die("big digits need two rows, and the last row of %s is %d", panel->node,
		    panel->rows - 1);
	if (panel_is(panel, "charset", "raw"))
		die("big digits need a charset, not raw; run 'lcdctl rom'");
	while (text.len && strchr("\r\n", text.data[text.len - 1]))
		text.len--;

	for (size_t i = 0; i < text.len; i++) {
		const char *found = memchr(symbols, text.data[i], strlen(symbols));
		int symbol = found ? found - symbols : -1;

		if (!found)
			die("'%.*s' has more than digits, spaces and : - .", (int)text.len,
			    text.data);
		if (rows[first].cells + big_width(symbol) > panel->columns)
			die("'%.*s' is too wide for %d columns: a big digit takes %d",
			    (int)text.len, text.data, panel->columns, BIG_DIGIT_WIDTH);
		for (int y = 0; y < height; y++) {
			struct row *row = &rows[first + y];

			for (int x = 0; x < big_width(symbol); x++, row->cells++)
				row->len = utf8_put(row->text + row->len,
						    big_cell(symbol, x, y, height)) - row->text;
		}
	}
	for (int y = first; y <= last; y++) {
		align(&rows[y], panel->columns, cfg->align);
		show_row(panel, y, &rows[y]);
	}
}

/* The last lines of a stream, in the rows @first to @last */
struct follower {
	const struct config *cfg;
	const struct panel *panel;
	int first, last;
	bool raw;
	struct row rows[MAX_ROWS];
	int next;		/* the row for the next line; past the last, the others move up */
	bool changed;
	char line[MAX_ROW_BYTES];
	size_t len;
	int cells;
	struct cell_counter counter;
};

static void follow_end_line(struct follower *f)
{
	struct row *row;

	if (f->next > f->last)
		memmove(&f->rows[f->first], &f->rows[f->first + 1],
			(--f->next - f->first) * sizeof(*row));
	while (f->len && f->line[f->len - 1] == '\r')
		f->len--;
	row = &f->rows[f->next++];
	*row = (struct row){};
	compose(row, (struct text){ f->line, f->len }, 1, false);
	align(row, f->panel->columns, f->cfg->align);
	f->len = 0;
	f->cells = 0;
	f->counter = (struct cell_counter){};
	f->changed = true;
}

/* What does not fit a row's text is dropped. */
static void follow_character(int ch, void *data)
{
	struct follower *f = data;

	if (ch == EOF) {
		for (int y = f->first; f->changed && y <= f->last; y++)
			show_row(f->panel, y, &f->rows[y]);
		f->changed = false;
	} else if (ch == '\n') {
		follow_end_line(f);
	} else if (f->cells <= MAX_ROW_TEXT && f->len + UTF8_MAX <= sizeof(f->line)) {
		ch = f->raw && ch > 0x7f ? '?' : ch;
		f->cells += count_cells(&f->counter, ch);
		if (f->cells <= MAX_ROW_TEXT)
			f->len = utf8_put(f->line + f->len, ch) - f->line;
	}
}

static void follow_pause(void *data)
{
	follow_character(EOF, data);
}

static void print_stream(const struct config *cfg, const struct panel *panel)
{
	struct follower f = {
		.cfg = cfg,
		.panel = panel,
		.first = cfg->row < 0 ? 0 : cfg->row,
		.last = cfg->row < 0 ? panel->rows - 1 : cfg->row,
		.raw = panel_is(panel, "charset", "raw"),
	};

	if (cfg->big || cfg->one_line || cfg->num_args)
		die("--follow reads standard input, and goes with neither --big nor --one-line");
	f.next = f.first;
	input_follow(cfg->encoding, &(struct input_listener){ follow_character, follow_pause, &f });
	if (f.len)
		follow_end_line(&f);
	follow_character(EOF, &f);
}

void cmd_print(const struct config *cfg)
{
	struct panel panel = panel_find(cfg->device);
	struct text text;

	check_row(&panel, cfg->row);
	if (cfg->follow) {
		print_stream(cfg, &panel);
	} else {
		text = (cfg->literal ? input_from_words : input_from_words_or_stdin)(cfg->args, cfg->num_args,
								   cfg->encoding);
		if (cfg->big)
			print_big(cfg, &panel, text);
		else
			print_lines(cfg, &panel, cfg->one_line ? join_lines(text) : text);
	}
	panel_sync(&panel);
}

void cmd_clear(const struct config *cfg)
{
	struct panel panel = panel_find(cfg->device);

	check_row(&panel, cfg->row);
	if (cfg->row < 0)
		panel_write(&panel, text_of("\f"));
	else
		panel_set(&panel, format("row%d", cfg->row), "");
	panel_sync(&panel);
}
