// SPDX-License-Identifier: GPL-2.0-only
/* print --big: large digits, four rows high if there is room and otherwise two. */
#include "big.h"
#include "print.h"
#include "row.h"
#include "util.h"

#define NO_SYMBOL	-1

static int symbol_of(char c)
{
	switch (c) {
	case '0' ... '9':
		return c - '0';
	case ':':
		return BIG_COLON;
	case '-':
		return BIG_MINUS;
	case '.':
		return BIG_POINT;
	case ' ':
		return BIG_SPACE;
	default:
		return NO_SYMBOL;
	}
}

/* Adds a symbol to the @height rows that start at @top. */
static void append_symbol(struct row *top, int height, int symbol)
{
	for (int y = 0; y < height; y++) {
		for (int x = 0; x < big_width(symbol); x++)
			row_append(&top[y], big_cell(symbol, x, y, height));
		top[y].cells += big_width(symbol);
	}
}

void print_big(const struct config *cfg, const struct panel *panel, struct text text)
{
	struct row_range range = row_range(cfg, panel);
	int height = big_height(panel->rows - range.first);
	int bottom = range.first + height - 1;
	struct row rows[MAX_ROWS] = {};
	struct row *top = &rows[range.first];

	if (bottom >= panel->rows)
		die("big digits need two rows, and the last row of %s is %d", panel->node,
		    panel->rows - 1);
	if (panel_is(panel, "charset", "raw"))
		die("big digits need a charset, not raw; run 'lcdctl rom'");
	if (bottom > range.last)
		range.last = bottom;
	while (text_ends_with(text, '\n') || text_ends_with(text, '\r') ||
	       text_ends_with(text, '\0'))
		text_drop_last(&text);

	for (size_t i = 0; i < text.len; i++) {
		int symbol = symbol_of(text.data[i]);

		if (symbol == NO_SYMBOL)
			die("'%s' has more than digits, spaces and : - .", text.data);
		if (top->cells + big_width(symbol) > panel->columns)
			die("'%s' is too wide for %d columns: a big digit takes %d", text.data,
			    panel->columns, BIG_DIGIT_WIDTH);
		append_symbol(top, height, symbol);
	}
	for (int y = range.first; y <= range.last; y++) {
		row_align(&rows[y], panel->columns, cfg->align);
		row_show(&rows[y], panel, y);
	}
}
