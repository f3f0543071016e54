// SPDX-License-Identifier: GPL-2.0-only
/*
 * Pictures for the characters that a ROM lacks. The data is in tables/.
 *
 * Most accented letters have no picture of their own. They are composed from the
 * picture of the letter and the picture of the mark.
 */

#include <linux/bsearch.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "pictures.h"
#include "unicode.h"

/* A picture's rows run from top to bottom, and bit 4 of a row is its leftmost dot. */
struct picture {
	u32 ch;
	u8 rows[ST7066U_SLOT_SIZE];
};

#include "pictures-table.h"

static int picture_compare(const void *key, const void *element)
{
	const struct picture *picture = element;
	const u32 *ch = key;

	return st7066u_unicode_compare(*ch, picture->ch);
}

static const struct picture *picture_find(const struct picture *table, size_t count, u32 ch)
{
	return __inline_bsearch(&ch, table, count, sizeof(*table), picture_compare);
}

/*
 * Lay @mark over the letter in @rows. Return false if the two share a row,
 * because a mark that runs into its letter is harder to read than no mark.
 */
static bool picture_add_mark(u8 rows[ST7066U_SLOT_SIZE], const struct picture *mark)
{
	int y;

	for (y = 0; y < ST7066U_SLOT_SIZE; y++) {
		if (rows[y] && mark->rows[y])
			return false;

		rows[y] |= mark->rows[y];
	}

	return true;
}

/*
 * Draw @ch into @rows. With @under_mark, prefer a short form of the letter that
 * leaves the top rows free. Return false, with @rows undefined, if there is no picture.
 *
 * The function calls itself once for each mark that the letter has.
 */
static bool picture_compose(u32 ch, bool under_mark, u8 rows[ST7066U_SLOT_SIZE])
{
	const struct picture *picture = NULL;
	const struct picture *mark_picture;
	u32 base, mark;

	ch = st7066u_unicode_twin(ch);
	if (under_mark)
		picture = picture_find(table_short, ARRAY_SIZE(table_short), ch);
	if (!picture)
		picture = picture_find(table_pictures, ARRAY_SIZE(table_pictures), ch);
	if (picture) {
		memcpy(rows, picture->rows, sizeof(picture->rows));
		return true;
	}

	if (!st7066u_unicode_decompose(ch, &base, &mark))
		return false;

	mark_picture = picture_find(table_marks, ARRAY_SIZE(table_marks), mark);
	if (!mark_picture)
		return false;

	/* A mark with dots in the top row stands above its letter. */
	if (mark_picture->rows[0])
		under_mark = true;
	if (!picture_compose(base, under_mark, rows))
		return false;

	return picture_add_mark(rows, mark_picture);
}

/* Draw @ch into @rows. If it has no picture, return false and leave @rows as they are. */
bool st7066u_picture_draw(u32 ch, u8 rows[ST7066U_SLOT_SIZE])
{
	u8 drawn[ST7066U_SLOT_SIZE];

	if (!picture_compose(ch, false, drawn))
		return false;

	memcpy(rows, drawn, sizeof(drawn));

	return true;
}

/* Tell whether st7066u_picture_draw() can draw @ch. */
bool st7066u_picture_exists(u32 ch)
{
	u8 rows[ST7066U_SLOT_SIZE];

	return picture_compose(ch, false, rows);
}
