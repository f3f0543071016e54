// SPDX-License-Identifier: GPL-2.0-only
/*
 * Large digits. They are text: block characters that the driver draws, eight different
 * ones at most. A digit is three cells wide, the gap to its neighbour included.
 */

#include "common.h"

/* Returns the height of the digits that suit this many free rows. */
int big_height(int rows)
{
	if (rows >= BIG_HIGH)
		return BIG_HIGH;
	return BIG_LOW;
}

/* Returns the width of a symbol in cells. All but the digits and letters are one cell wide. */
int big_width(int symbol)
{
	if (symbol < BIG_COLON || symbol == BIG_C || symbol == BIG_F)
		return BIG_DIGIT_WIDTH;
	return 1;
}

/* Returns the character in column @x and row @y of a symbol. */
int big_cell(int symbol, int x, int y, int height)
{
	/* Each symbol's rows, from the top down */
	static const char * const low[BIG_SYMBOLS][BIG_LOW] = {
		[0] = { "▐⎺▎", "▐▂▎" },
		[1] = { "  ▎", "  ▎" },
		[2] = { " ⚌▎", "▐▂ " },
		[3] = { " ⚌▎", " ▂▎" },
		[4] = { "▐▂▎", "  ▎" },
		[5] = { "▐⚌ ", " ▂▎" },
		[6] = { "▐⚌ ", "▐▂▎" },
		[7] = { " ⎺▎", "  ▎" },
		[8] = { "▐⚌▎", "▐▂▎" },
		[9] = { "▐⚌▎", " ▂▎" },
		[BIG_COLON] = { ".", "." },
		[BIG_MINUS] = { "▂", " " },
		[BIG_DEGREE] = { "°", " " },
		[BIG_C] = { "▐⎺ ", "▐▂ " },
		[BIG_F] = { "▐⚌ ", "▐  " },
	};
	static const char * const high[BIG_SYMBOLS][BIG_HIGH] = {
		[0] = { "▐▀▌", "▐ ▌", "▐ ▌", "▐▄▌" },
		[1] = { "  ▌", "  ▌", "  ▌", "  ▌" },
		[2] = { "▝▀▌", "▗▄▌", "▐  ", "▐▄▖" },
		[3] = { "▝▀▌", " ▄▌", "  ▌", "▗▄▌" },
		[4] = { "▐ ▌", "▐▄▌", "  ▌", "  ▌" },
		[5] = { "▐▀▘", "▐▄▖", "  ▌", "▗▄▌" },
		[6] = { "▐▀▘", "▐▄▖", "▐ ▌", "▐▄▌" },
		[7] = { "▝▀▌", "  ▌", "  ▌", "  ▌" },
		[8] = { "▐▀▌", "▐▄▌", "▐ ▌", "▐▄▌" },
		[9] = { "▐▀▌", "▐▄▌", "  ▌", "▗▄▌" },
		[BIG_COLON] = { " ", ".", ".", " " },
		[BIG_MINUS] = { " ", "▄", " ", " " },
		[BIG_DEGREE] = { "°", " ", " ", " " },
		[BIG_C] = { "▐▀▘", "▐  ", "▐  ", "▐▄▖" },
		[BIG_F] = { "▐▀▘", "▐▄ ", "▐  ", "▐  " },
	};

	if (height == BIG_HIGH)
		return utf8_at(high[symbol][y], x);
	return utf8_at(low[symbol][y], x);
}
