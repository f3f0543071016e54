// SPDX-License-Identifier: GPL-2.0-only
/* Pictures for the characters that a ROM lacks. The data is in tables/. */

#include <linux/bsearch.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "font.h"
#include "unicode.h"

struct font_picture {
	u32 ch;
	u8 rows[ST7066U_FONT_ROWS];
};

#include "font-table.h"

static int font_compare(const void *key, const void *element)
{
	const struct font_picture *picture = element;
	const u32 *ch = key;

	return *ch < picture->ch ? -1 : *ch > picture->ch;
}

static const u8 *font_find(const struct font_picture *table, size_t count, u32 ch)
{
	const struct font_picture *found = bsearch(&ch, table, count, sizeof(*table), font_compare);

	return found ? found->rows : NULL;
}

static bool font_draw_accented(u32 base, u32 mark, u8 rows[ST7066U_FONT_ROWS])
{
	const u8 *letter = NULL, *accent;
	int y;

	accent = font_find(font_marks, ARRAY_SIZE(font_marks), mark);
	if (!accent)
		return false;

	base = st7066u_unicode_twin(base);
	if (accent[0])
		letter = font_find(font_short, ARRAY_SIZE(font_short), base);
	if (!letter)
		letter = font_find(font_pictures, ARRAY_SIZE(font_pictures), base);
	if (!letter)
		return false;

	/* A mark that runs into its letter is harder to read than no mark. */
	for (y = 0; y < ST7066U_FONT_ROWS; y++)
		if (letter[y] && accent[y])
			return false;

	for (y = 0; y < ST7066U_FONT_ROWS; y++)
		rows[y] = letter[y] | accent[y];

	return true;
}

/* Draw @ch, top row first and bit 4 leftmost. If it has no picture, @rows is left alone. */
bool st7066u_font_draw(u32 ch, u8 rows[ST7066U_FONT_ROWS])
{
	const u8 *picture;
	u32 base, mark;

	ch = st7066u_unicode_twin(ch);
	picture = font_find(font_pictures, ARRAY_SIZE(font_pictures), ch);
	if (picture) {
		memcpy(rows, picture, ST7066U_FONT_ROWS);
		return true;
	}

	return st7066u_unicode_decompose(ch, &base, &mark) && font_draw_accented(base, mark, rows);
}
