// SPDX-License-Identifier: GPL-2.0-only
/* Pictures for the characters that a ROM lacks. The data is in tables/. */

#include <linux/bsearch.h>
#include <linux/kernel.h>

#include "pictures.h"
#include "unicode.h"

/* A picture is 64 bits: its character, and then the five dots of each row from the top. */
#define DOT_COLUMNS	5
#define DOT_BITS	(DOT_COLUMNS * ST7066U_SLOT_SIZE)
#define ROW_MASK(y)	((u64)ST7066U_DOTS << (DOT_BITS - DOT_COLUMNS * ((y) + 1)))

#include "pictures-table.h"

static int picture_compare(const void *key, const void *element)
{
	u32 wanted = *(const u32 *)key, ch = *(const u64 *)element >> DOT_BITS;

	return wanted < ch ? -1 : wanted > ch;
}

/* Never 0 for a picture that exists, even a blank one. */
static u64 picture_find(const u64 *table, size_t count, u32 ch)
{
	const u64 *found = bsearch(&ch, table, count, sizeof(*table), picture_compare);

	return found ? *found : 0;
}

/* @short_form asks for a letter that leaves the top rows free, if there is one. */
static u64 picture_compose(u32 ch, bool short_form)
{
	u64 letter = 0, accent;
	u32 base, mark;
	int y;

	ch = st7066u_unicode_twin(ch);
	if (short_form)
		letter = picture_find(table_short, ARRAY_SIZE(table_short), ch);
	letter = letter ?: picture_find(table_pictures, ARRAY_SIZE(table_pictures), ch);
	if (letter || !st7066u_unicode_decompose(ch, &base, &mark))
		return letter;

	accent = picture_find(table_marks, ARRAY_SIZE(table_marks), mark);
	letter = accent ? picture_compose(base, short_form || accent & ROW_MASK(0)) : 0;

	/* A mark that runs into its letter is harder to read than no mark. */
	for (y = 0; y < ST7066U_SLOT_SIZE; y++)
		if (letter & ROW_MASK(y) && accent & ROW_MASK(y))
			return 0;

	return letter ? letter | accent : 0;
}

/* Draw @ch, top row first and bit 4 leftmost. If it has no picture, @rows is left alone. */
bool st7066u_picture_draw(u32 ch, u8 rows[ST7066U_SLOT_SIZE])
{
	u64 dots = picture_compose(ch, false);
	int y;

	if (!dots)
		return false;

	for (y = ST7066U_SLOT_SIZE - 1; y >= 0; y--, dots >>= DOT_COLUMNS)
		rows[y] = dots & ST7066U_DOTS;

	return true;
}
