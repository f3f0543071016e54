/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Large digits, for lcdctl and for LCDd. They are text: block characters that
 * the driver draws, eight different ones at most. A digit is three cells wide,
 * the gap to its neighbour included.
 */
#ifndef LCDCTL_BIG_H
#define LCDCTL_BIG_H

#include <uchar.h>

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

static inline char32_t big_cell(int symbol, int x, int y, int height)
{
	static const char32_t * const two[] = {
		U"▐⎺▎  ▎ ⚌▎ ⚌▎▐▂▎▐⚌ ▐⚌  ⎺▎▐⚌▎▐⚌▎.▂  ",
		U"▐▂▎  ▎▐▂  ▂▎  ▎ ▂▎▐▂▎  ▎▐▂▎ ▂▎. . ",
	};
	static const char32_t * const four[] = {
		U"▐▀▌  ▌▝▀▌▝▀▌▐ ▌▐▀▘▐▀▘▝▀▌▐▀▌▐▀▌    ",
		U"▐ ▌  ▌▗▄▌ ▄▌▐▄▌▐▄▖▐▄▖  ▌▐▄▌▐▄▌.▄  ",
		U"▐ ▌  ▌▐    ▌  ▌  ▌▐ ▌  ▌▐ ▌  ▌.   ",
		U"▐▄▌  ▌▐▄▖▗▄▌  ▌▗▄▌▐▄▌  ▌▐▄▌▗▄▌  . ",
	};

	if (symbol < BIG_COLON)
		x += symbol * BIG_DIGIT_WIDTH;
	else
		x = BIG_COLON * BIG_DIGIT_WIDTH + symbol - BIG_COLON;
	return (height == 4 ? four : two)[y][x];
}

#endif
