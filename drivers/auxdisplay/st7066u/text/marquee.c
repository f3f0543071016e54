// SPDX-License-Identifier: GPL-2.0-only
/* Rows that are set whole, and scroll if they are too long. */

#include <linux/errno.h>
#include <linux/minmax.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "marquee.h"
#include "parser.h"
#include "unicode.h"

#define MARQUEE_PAUSE	3	/* steps that it misses at its start, so that it can be read */
#define MARQUEE_GAP	4	/* blanks between its end and its next start */

/* Fills a new row, which the caller frees whatever the result. */
int st7066u_marquee_parse(struct st7066u_marquee *row, const u8 *bytes, size_t count, bool utf8)
{
	u32 ch, cells[ST7066U_MAX_CELLS];
	bool joining = false;
	int taken, added;

	if (count && bytes[count - 1] == '\n')
		count -= count > 1 && bytes[count - 2] == '\r' ? 2 : 1;

	row->text = kmalloc_array(min_t(size_t, count, ST7066U_MAX_ROW_TEXT), sizeof(*row->text),
				  GFP_KERNEL);
	if (!row->text)
		return -ENOMEM;

	row->length = 0;
	row->offset = -MARQUEE_PAUSE;
	for (; count; bytes += taken, count -= taken) {
		taken = st7066u_utf8_decode(bytes, count, utf8, &ch) ?: 1;
		if (*bytes == '\t')
			ch = ' ';
		else if (st7066u_parser_is_control(*bytes))
			return -EINVAL;

		added = st7066u_unicode_add(ch, row->length ? &row->text[row->length - 1] : NULL,
					    &joining, cells);
		if (row->length + added > ST7066U_MAX_ROW_TEXT)
			return -EINVAL;

		memcpy(row->text + row->length, cells, added * sizeof(*cells));
		row->length += added;
	}

	return 0;
}

void st7066u_marquee_free(struct st7066u_marquee *row)
{
	kfree(row->text);
}

static void marquee_draw(const struct st7066u_marquee *row, struct st7066u_screen *screen, int y)
{
	u32 *cells = &screen->cells[st7066u_geometry_cell(&screen->geo, 0, y)];
	int x, i = max(row->offset, 0), shown = min(row->length, st7066u_screen_width(screen));

	for (x = 0; x < shown; x++, i = (i + 1) % (row->length + MARQUEE_GAP))
		cells[x] = i < row->length ? row->text[i] : ' ';
}

/*
 * Leaves in @new the text that is no longer needed. The same text again changes
 * nothing, or a script that repeats itself would halt its marquee. Returns
 * whether it was new.
 */
bool st7066u_marquee_set(struct st7066u_marquee *row, struct st7066u_screen *screen, int y,
			 struct st7066u_marquee *new)
{
	if (screen->whole_rows & BIT(y) && row->length == new->length &&
	    !memcmp(row->text, new->text, new->length * sizeof(*new->text)))
		return false;

	swap(*row, *new);
	st7066u_screen_erase(screen, y, 0, ST7066U_FAR);
	marquee_draw(row, screen, y);
	screen->whole_rows |= BIT(y);

	return true;
}

/* Returns the number of bytes written, at most ST7066U_UTF8_MAX for each character. */
int st7066u_marquee_get(const struct st7066u_marquee *row, const struct st7066u_screen *screen,
			int y, char *bytes)
{
	int i, count = 0, length = row->length;
	const u32 *text = row->text;

	if (!(screen->whole_rows & BIT(y))) {
		text = &screen->cells[st7066u_geometry_cell(&screen->geo, 0, y)];
		length = screen->geo.row_length;
		while (length && (text[length - 1] & ~ST7066U_RAW) == ' ')
			length--;
	}
	for (i = 0; i < length; i++)
		count += st7066u_utf8_encode(text[i], bytes + count);

	return count;
}

bool st7066u_marquee_scrolls(const struct st7066u_marquee *row, const struct st7066u_screen *screen,
			     int y)
{
	return screen->whole_rows & BIT(y) && row->length > st7066u_screen_width(screen);
}

void st7066u_marquee_step(struct st7066u_marquee *row, struct st7066u_screen *screen, int y)
{
	if (!st7066u_marquee_scrolls(row, screen, y))
		return;

	if (++row->offset == row->length + MARQUEE_GAP)
		row->offset = -MARQUEE_PAUSE;
	marquee_draw(row, screen, y);
}
