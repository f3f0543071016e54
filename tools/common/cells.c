// SPDX-License-Identifier: GPL-2.0-only
/* How many cells the driver gives each character of a text. */

#include "common.h"

/* Combining accents and invisible characters take no cell. The table is the driver's own. */
static bool takes_no_cell(int ch)
{
	static const struct {
		int first, last;
	} ranges[] = {
#include <zero-width.h>
	};

	for (unsigned int i = 0; i < sizeof(ranges) / sizeof(*ranges); i++)
		if (ch >= ranges[i].first && ch <= ranges[i].last)
			return true;
	return false;
}

/* Takes the next character of a text, and returns the number of cells that it adds. */
int count_cells(struct cell_counter *counter, int ch)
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
