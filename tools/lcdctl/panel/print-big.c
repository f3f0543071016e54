// SPDX-License-Identifier: GPL-2.0-only
/* print --big: large digits, four rows high if there is room and otherwise two. */
#include <ctype.h>
#include <string.h>

#include "panel.h"

#define DEGREE_SIGN		0xb0
#define DEGREE_CELSIUS		0x2103
#define DEGREE_FAHRENHEIT	0x2109
#define MINUS_SIGN		0x2212

/* The rows that the text is being drawn in */
struct band {
	struct row *rows;
	int height;
	bool small_letters;	/* C and F stay small too, because they are part of a word */
	bool lacks_degree;	/* there is no slot left to draw a degree sign in */
};

/* Returns the big symbol for a character, or BIG_SYMBOLS if it has none. */
static int symbol_of(const struct band *band, int ch)
{
	switch (ch) {
	case '0' ... '9':
		return ch - '0';
	case ':':
		return BIG_COLON;
	case '-':
	case MINUS_SIGN:
		return BIG_MINUS;
	case DEGREE_SIGN:
		return BIG_DEGREE;
	case 'C':
		return band->small_letters ? BIG_SYMBOLS : BIG_C;
	case 'F':
		return band->small_letters ? BIG_SYMBOLS : BIG_F;
	default:
		return BIG_SYMBOLS;
	}
}

static void append_symbol(const struct band *band, int symbol)
{
	for (int y = 0; y < band->height; y++) {
		for (int x = 0; x < big_width(symbol); x++) {
			int ch = big_cell(symbol, x, y, band->height);

			if (ch == DEGREE_SIGN && band->lacks_degree)
				ch = 'o';
			row_append(&band->rows[y], ch);
		}
	}
}

/* A small character stands in the bottom row, but a plus at the height of a minus. */
static void append_small(const struct band *band, int ch)
{
	int its_y = ch == '+' ? (band->height - 1) / 2 : band->height - 1;

	row_append(&band->rows[its_y], ch);
	for (int y = 0; y < band->height; y++)
		for (int x = band->rows[y].cells; x < band->rows[its_y].cells; x++)
			row_append(&band->rows[y], ' ');
}

static void append(const struct band *band, int ch)
{
	int symbol = symbol_of(band, ch);

	if (ch == DEGREE_CELSIUS || ch == DEGREE_FAHRENHEIT) {
		append(band, DEGREE_SIGN);
		append(band, ch == DEGREE_CELSIUS ? 'C' : 'F');
	} else if (symbol == BIG_SYMBOLS) {
		append_small(band, ch);
	} else {
		append_symbol(band, symbol);
	}
}

static bool has_a_word(struct text text)
{
	for (size_t i = 0; i < text.len; i++)
		if (isalpha((unsigned char)text.data[i]) && !strchr("CF", text.data[i]))
			return true;
	return false;
}

/* Shows the text in big digits and returns NULL, or changes nothing and returns why it cannot. */
const char *print_big(struct page page, struct text text)
{
	const struct panel *panel = page.panel;
	struct band band = {
		.rows = page.rows + page.first,
		.height = big_height(panel->rows - page.first),
		.small_letters = has_a_word(text),
	};

	if (page.first + band.height > panel->rows)
		return format("big digits need two rows, and the last row of %s is %d", panel->node,
			      panel->rows - 1);
	if (page.raw)
		return "big digits need " A_CHARSET;
	/* This ROM has no degree sign, and high digits take all eight slots. */
	band.lacks_degree = band.height == BIG_HIGH && panel_is(panel, "charset", "cyrillic");

	while (text_ends_with(text, '\n') || text_ends_with(text, '\r') ||
	       text_ends_with(text, '\0'))
		text.len--;
	if (memchr(text.data, '\n', text.len))
		return "big digits take one line; --fit shows more in small characters";

	for (const char *pos = text.data; pos < text.data + text.len;)
		append(&band, utf8_next(&pos, text.data + text.len));
	if (band.rows[0].cells > panel->columns || band.rows[band.height - 1].cut)
		return format("'%.*s' is too wide for %d columns: a big digit takes %d; %s",
			      (int)text.len, text.data, panel->columns, BIG_DIGIT_WIDTH,
			      "--fit shows it small");

	if (page.last < page.first + band.height - 1)
		page.last = page.first + band.height - 1;
	page_show(&page);
	return NULL;
}
