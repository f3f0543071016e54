/* SPDX-License-Identifier: GPL-2.0-only */
/* How many cells the driver gives each character of a text, for lcdctl and for LCDd. */
#ifndef LCDCTL_CELLS_H
#define LCDCTL_CELLS_H

#include "clusters.h"
#include "utf8.h"

/* Combining accents and invisible characters take no cell. The table is the driver's own. */
static inline bool takes_no_cell(int ch)
{
	static const struct {
		int first, last;
	} ranges[] = {
#include "zero-width.h"
	};

	for (unsigned int i = 0; i < sizeof(ranges) / sizeof(*ranges); i++)
		if (ch >= ranges[i].first && ch <= ranges[i].last)
			return true;
	return false;
}

/* What count_cells() remembers of a text so far. It starts as all zeros. */
struct cell_counter {
	int last;		/* the last character that took a cell */
	bool after_joiner;	/* the character before was a zero-width joiner */
};

/* Takes the next character of a text, and returns the number of cells that it adds. */
static inline int count_cells(struct cell_counter *counter, int ch)
{
	bool after_joiner = counter->after_joiner;
	unsigned int kana = ch;

	counter->after_joiner = ch == ST7066U_JOINER;

	/* Emoji with a joiner between them are one picture, in the cell of the first. */
	if (after_joiner && st7066u_is_pictograph(counter->last) && st7066u_is_pictograph(ch))
		return 0;
	if (!is_control(ch) && takes_no_cell(ch))
		return 0;

	counter->last = ch;
	/* The voicing mark of a kana has a cell of its own. */
	if (st7066u_split_kana(&kana))
		return 2;
	return 1;
}

#endif
