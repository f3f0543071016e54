// SPDX-License-Identifier: GPL-2.0-only
/* print --big: large digits, four rows high if there is room and otherwise two. */
#include "panel.h"

#define DEGREE_SIGN	0xb0

static int symbol_of(int ch)
{
	switch (ch) {
	case '0' ... '9':
		return ch - '0';
	case ':':
		return BIG_COLON;
	case '-':
		return BIG_MINUS;
	case '.':
		return BIG_POINT;
	case ',':
		return BIG_COMMA;
	case '%':
		return BIG_PERCENT;
	case DEGREE_SIGN:
		return BIG_DEGREE;
	case 'C':
		return BIG_C;
	case 'F':
		return BIG_F;
	case ' ':
		return BIG_SPACE;
	default:
		return BIG_UNKNOWN;
	}
}

/* Adds a symbol to the @height rows at the top of the page. */
static void append_symbol(struct page *page, int height, int symbol)
{
	for (int y = 0; y < height; y++) {
		for (int x = 0; x < big_width(symbol); x++) {
			int ch = big_cell(symbol, x, y, height);

			/* This ROM has no degree sign, and high digits leave no slot for one. */
			if (ch == DEGREE_SIGN && height == BIG_HIGH &&
			    panel_is(page->panel, "charset", "cyrillic"))
				ch = 'o';
			row_append(&page->rows[page->first + y], ch);
		}
	}
}

/* Returns why this page cannot show big digits, or NULL. */
const char *print_big_obstacle(const struct page *page)
{
	const struct panel *panel = page->panel;

	if (page->first + BIG_LOW > panel->rows)
		return format("big digits need two rows, and the last row of %s is %d", panel->node,
			      panel->rows - 1);
	if (page->raw)
		return "big digits need " A_CHARSET;
	return NULL;
}

void print_big(struct page *page, struct text text)
{
	int height = big_height(page->panel->rows - page->first);
	int bottom = page->first + height - 1;
	int columns = page->panel->columns;
	bool strict = !page->cfg->fit;
	const char *pos = text.data;

	if (bottom > page->last)
		page->last = bottom;
	while (text_ends_with(text, '\n') || text_ends_with(text, '\r') ||
	       text_ends_with(text, '\0'))
		text_drop_last(&text);

	while (pos < text.data + text.len) {
		int symbol = symbol_of(utf8_next(&pos, text.data + text.len));
		bool fits = page->rows[page->first].cells + big_width(symbol) <= columns;

		if (symbol == BIG_UNKNOWN && strict)
			die("'%s' has more than digits, spaces and : - . , %% ° C F", text.data);
		if (!fits && strict)
			die("'%s' is too wide for %d columns: a big digit takes %d", text.data,
			    columns, BIG_DIGIT_WIDTH);
		if (!fits)
			break;
		append_symbol(page, height, symbol);
	}
	page_show(page);
}
