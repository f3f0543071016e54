// SPDX-License-Identifier: GPL-2.0-only
/* Pictures for the characters that a ROM lacks. The data is in tables/. */

#include <linux/bsearch.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "pictures.h"
#include "unicode.h"

struct picture {
	u32 ch;
	u8 rows[ST7066U_SLOT_SIZE];
};

#include "pictures-table.h"

static int picture_compare(const void *key, const void *element)
{
	const struct picture *picture = element;
	const u32 *ch = key;

	return *ch < picture->ch ? -1 : *ch > picture->ch;
}

static const u8 *picture_find(const struct picture *table, size_t count, u32 ch)
{
	const struct picture *found = bsearch(&ch, table, count, sizeof(*table), picture_compare);

	return found ? found->rows : NULL;
}

static bool picture_draw_accented(u32 base, u32 mark, u8 rows[ST7066U_SLOT_SIZE])
{
	const u8 *letter = NULL, *accent;
	int y;

	accent = picture_find(table_marks, ARRAY_SIZE(table_marks), mark);
	if (!accent)
		return false;

	base = st7066u_unicode_twin(base);
	if (accent[0])
		letter = picture_find(table_short, ARRAY_SIZE(table_short), base);
	if (!letter)
		letter = picture_find(table_pictures, ARRAY_SIZE(table_pictures), base);
	if (!letter)
		return false;

	/* A mark that runs into its letter is harder to read than no mark. */
	for (y = 0; y < ST7066U_SLOT_SIZE; y++)
		if (letter[y] && accent[y])
			return false;

	for (y = 0; y < ST7066U_SLOT_SIZE; y++)
		rows[y] = letter[y] | accent[y];

	return true;
}

/* Draw @ch, top row first and bit 4 leftmost. If it has no picture, @rows is left alone. */
bool st7066u_picture_draw(u32 ch, u8 rows[ST7066U_SLOT_SIZE])
{
	const u8 *picture;
	u32 base, mark;

	ch = st7066u_unicode_twin(ch);
	picture = picture_find(table_pictures, ARRAY_SIZE(table_pictures), ch);
	if (picture) {
		memcpy(rows, picture, ST7066U_SLOT_SIZE);
		return true;
	}

	return st7066u_unicode_decompose(ch, &base, &mark) && picture_draw_accented(base, mark, rows);
}
