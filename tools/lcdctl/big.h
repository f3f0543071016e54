/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Large digits, for lcdctl and for LCDd. They are text: block characters that
 * the driver draws, eight different ones at most. A digit is three cells wide,
 * the gap to its neighbour included.
 */
#ifndef LCDCTL_BIG_H
#define LCDCTL_BIG_H

#include "utf8.h"

#define BIG_DIGIT_WIDTH	3

enum { BIG_COLON = 10, BIG_MINUS, BIG_POINT, BIG_SPACE };

static inline int big_height(int rows)
{
	return rows >= 4 ? 4 : 2;
}

/* All but the digits are one cell wide. */
static inline int big_width(int symbol)
{
	return symbol < BIG_COLON ? BIG_DIGIT_WIDTH : 1;
}

static inline int big_cell(int symbol, int x, int y, int height)
{
	/* The rows of the low digits, and then those of the high ones */
	static const char * const up_to_four[] = {
		"▐⎺▎  ▎ ⚌▎ ⚌▎▐▂▎",
		"▐▂▎  ▎▐▂  ▂▎  ▎",

		"▐▀▌  ▌▝▀▌▝▀▌▐ ▌",
		"▐ ▌  ▌▗▄▌ ▄▌▐▄▌",
		"▐ ▌  ▌▐    ▌  ▌",
		"▐▄▌  ▌▐▄▖▗▄▌  ▌",
	};
	static const char * const from_five[] = {
		"▐⚌ ▐⚌  ⎺▎▐⚌▎▐⚌▎.▂  ",
		" ▂▎▐▂▎  ▎▐▂▎ ▂▎. . ",

		"▐▀▘▐▀▘▝▀▌▐▀▌▐▀▌    ",
		"▐▄▖▐▄▖  ▌▐▄▌▐▄▌.▄  ",
		"  ▌▐ ▌  ▌▐ ▌  ▌.   ",
		"▗▄▌▐▄▌  ▌▐▄▌▗▄▌  . ",
	};

	for (int before = symbol < 5 ? 0 : 5; before < symbol; before++)
		x += big_width(before);
	return utf8_at((symbol < 5 ? up_to_four : from_five)[height - 2 + y], x);
}

#endif
