// SPDX-License-Identifier: GPL-2.0-only
/* How many cells the driver gives each character of a text. */

#include "common.h"

struct range {
	int first, last;
};

/* Both tables are the driver's own. */
static const struct range zero_width[] = {
#include <zero-width.h>
	{ }
};

static const struct range wide[] = {
#include <wide.h>
	{ }
};

static bool is_in(const struct range *ranges, int ch)
{
	for (const struct range *range = ranges; range->last; range++)
		if (ch >= range->first && ch <= range->last)
			return true;
	return false;
}

/* Tells whether a terminal gives a character two columns. wcwidth() would need a UTF-8 locale. */
bool is_wide(int ch)
{
	return is_in(wide, ch);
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
	/* Combining accents and invisible characters take no cell. */
	if (!is_control(ch) && is_in(zero_width, ch))
		return 0;

	counter->last = ch;
	/* The voicing mark of a kana has a cell of its own. */
	if (st7066u_split_kana(&kana))
		return 2;
	return 1;
}
