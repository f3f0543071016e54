// SPDX-License-Identifier: GPL-2.0-only
/*
 * print and clear. Text goes to the row attributes, not to the device node, so
 * it never meets the escape parser, and a long line scrolls.
 */
#include <string.h>

#include "lcdctl.h"

#define MAX_ROW_BYTES	(4 * MAX_ROW_TEXT)

struct row {
	char text[MAX_COLUMNS + MAX_ROW_BYTES];	/* the indent, then the line */
	size_t len;
	int cells;
};

/* Combining accents and invisible characters, from the driver's own table */
static bool takes_no_cell(int ch)
{
	static const int ranges[][2] = {
#include "zero-width.h"
	};

	for (size_t i = 0; i < ARRAY_SIZE(ranges); i++)
		if (ch >= ranges[i][0] && ch <= ranges[i][1])
			return true;
	return false;
}

static void compose(struct row *row, struct text line, int number, bool raw)
{
	const char *pos = line.data, *end = pos + line.len;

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
		row->cells += !takes_no_cell(ch);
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

void cmd_print(const struct config *cfg)
{
	struct panel panel = panel_find(cfg->device);
	int first = cfg->row < 0 ? 0 : cfg->row;
	int last = cfg->row < 0 ? panel.rows - 1 : cfg->row;
	bool raw = panel_is(&panel, "charset", "raw");
	struct row rows[MAX_ROWS] = {};
	struct text rest, line;

	check_row(&panel, first);
	rest = text_decode(text_input(cfg->args, cfg->num_args), cfg->encoding);

	/* Every line is checked before the first is shown. */
	for (int y = first; text_next_line(&rest, &line); y++) {
		struct row row = {};

		compose(&row, line, y - first + 1, raw);
		if (!row.len)
			continue;
		if (y >= panel.rows)
			die("line %d does not fit: the last row of %s is %d", y - first + 1,
			    panel.node, panel.rows - 1);
		align(&row, panel.columns, cfg->align);
		rows[y] = row;
		if (y > last)
			last = y;
	}
	for (int y = first; y <= last; y++)
		panel_set_text(&panel, format("row%d", y),
			       (struct text){ rows[y].text, rows[y].len });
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
