/* SPDX-License-Identifier: GPL-2.0-only */
/* How many cells the driver gives each character of a text, for lcdctl and for LCDd. */
#ifndef LCDCTL_CELLS_H
#define LCDCTL_CELLS_H

#include "clusters.h"
#include "utf8.h"

/* Combining accents and invisible characters, from the driver's own table */
static inline bool takes_no_cell(int ch)
{
	static const int ranges[][2] = {
#include "zero-width.h"
	};

	for (unsigned int i = 0; i < sizeof(ranges) / sizeof(*ranges); i++)
		if (ch >= ranges[i][0] && ch <= ranges[i][1])
			return true;
	return false;
}

struct cell_counter {
	int last;	/* the last character that took a cell */
	bool joining;
};

static inline int count_cells(struct cell_counter *counter, int ch)
{
	bool joined = counter->joining && st7066u_is_pictograph(counter->last) &&
		      st7066u_is_pictograph(ch);

	counter->joining = ch == ST7066U_JOINER;
	if (joined || (!is_control(ch) && takes_no_cell(ch)))
		return 0;
	counter->last = ch;
	return st7066u_split_kana(&(unsigned int){ ch }) ? 2 : 1;
}

#endif
