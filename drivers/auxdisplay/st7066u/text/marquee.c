// SPDX-License-Identifier: GPL-2.0-only
/*
 * Rows that are set whole, through sysfs.
 *
 * A text that is too long for its row scrolls through it, round and round, until
 * something else writes to that row.
 */

#include <linux/errno.h>
#include <linux/minmax.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "marquee.h"
#include "parser.h"
#include "unicode.h"

/* A marquee stands still for this many steps at its start, so that the start can be read. */
#define MARQUEE_PAUSE	3

/* This many blanks lie between the end of the text and its next start. */
#define MARQUEE_GAP	4

/* Return the length of a text without the "\n" or "\r\n" at its end. */
static size_t marquee_trim_newline(const u8 *bytes, size_t count)
{
	if (count == 0 || bytes[count - 1] != '\n')
		return count;

	count--;
	if (count > 0 && bytes[count - 1] == '\r')
		count--;

	return count;
}

/* Append a character to the text of @row. Return 0, or -EINVAL if the text gets too long. */
static int marquee_append(struct st7066u_marquee *row, u32 ch, bool *joining)
{
	u32 cells[ST7066U_MAX_CELLS];
	u32 *last = NULL;
	int count;

	if (row->length > 0)
		last = &row->text[row->length - 1];

	count = st7066u_unicode_add(ch, last, joining, cells);
	if (row->length + count > ST7066U_MAX_ROW_TEXT)
		return -EINVAL;

	memcpy(&row->text[row->length], cells, count * sizeof(*cells));
	row->length += count;

	return 0;
}

/**
 * st7066u_marquee_parse() - turn bytes into the text of a row
 * @row: receives the text; the caller frees it even if this function fails
 * @bytes: the text, which may end with a newline
 * @count: the number of bytes
 * @utf8: whether the bytes are UTF-8, or else raw codes
 *
 * Return: 0, -ENOMEM, or -EINVAL if the text is too long or has a control
 * character other than a tab.
 */
int st7066u_marquee_parse(struct st7066u_marquee *row, const u8 *bytes, size_t count, bool utf8)
{
	bool joining = false;
	size_t capacity;
	size_t done = 0;

	count = marquee_trim_newline(bytes, count);

	/* No character makes more cells than it has bytes. */
	capacity = min_t(size_t, count, ST7066U_MAX_ROW_TEXT);
	row->text = kmalloc_array(capacity, sizeof(*row->text), GFP_KERNEL);
	if (!row->text)
		return -ENOMEM;

	row->length = 0;
	row->offset = -MARQUEE_PAUSE;

	while (done < count) {
		int taken, ret;
		u32 ch;

		taken = st7066u_utf8_decode(&bytes[done], count - done, utf8, &ch);
		/* No more bytes will come, so those of an unfinished character are raw codes. */
		if (taken == 0)
			taken = 1;

		if (bytes[done] == '\t')
			ch = ' ';
		else if (st7066u_parser_is_control(bytes[done]))
			return -EINVAL;

		ret = marquee_append(row, ch, &joining);
		if (ret)
			return ret;

		done += taken;
	}

	return 0;
}

/* Free the text of @row. A row that is all zeroes has none, and may be freed too. */
void st7066u_marquee_free(struct st7066u_marquee *row)
{
	kfree(row->text);
}

/* Tell whether row @y still shows the text to which it was set whole. */
static bool marquee_is_current(const struct st7066u_screen *screen, int y)
{
	return screen->whole_rows & BIT(y);
}

static bool marquee_same_text(const struct st7066u_marquee *a, const struct st7066u_marquee *b)
{
	if (a->length != b->length)
		return false;

	return !memcmp(a->text, b->text, a->length * sizeof(*a->text));
}

/* Copy the part of the text that is now in view into row @y of the screen. */
static void marquee_draw(const struct st7066u_marquee *row, struct st7066u_screen *screen, int y)
{
	u32 *cells = &screen->cells[st7066u_geometry_first_cell(&screen->geo, y)];
	int shown = min(row->length, st7066u_screen_width(screen));
	int first = max(row->offset, 0);
	int x;

	for (x = 0; x < shown; x++) {
		int i = (first + x) % (row->length + MARQUEE_GAP);

		cells[x] = i < row->length ? row->text[i] : ' ';
	}
}

/*
 * If one of the screen's @rows shows the text in @new, let @new start where that row
 * has got to. So the lines of a log can move up a row without starting again.
 */
void st7066u_marquee_carry_on(struct st7066u_marquee *new, const struct st7066u_marquee *rows,
			      const struct st7066u_screen *screen)
{
	int y;

	for (y = 0; y < screen->geo.rows; y++) {
		if (marquee_is_current(screen, y) && marquee_same_text(&rows[y], new))
			new->offset = rows[y].offset;
	}
}

/**
 * st7066u_marquee_set() - give a row a new text
 * @row: the row's present text
 * @screen: the screen
 * @y: the number of the row
 * @new: the new text; receives whichever text is no longer needed, for the caller to free
 *
 * Setting the text that the row already shows changes nothing. Otherwise a script
 * that writes the same text every second would hold its marquee at the start.
 *
 * Return: whether the row has changed.
 */
bool st7066u_marquee_set(struct st7066u_marquee *row, struct st7066u_screen *screen, int y,
			 struct st7066u_marquee *new)
{
	if (marquee_is_current(screen, y) && marquee_same_text(row, new))
		return false;

	swap(*row, *new);
	st7066u_screen_erase_row(screen, y);
	marquee_draw(row, screen, y);
	screen->whole_rows |= BIT(y);

	return true;
}

/* Return the number of cells that are left when the blanks at their end are dropped. */
static int marquee_trim_blanks(const u32 *cells, int length)
{
	while (length > 0 && (cells[length - 1] & ~ST7066U_RAW) == ' ')
		length--;

	return length;
}

/**
 * st7066u_marquee_get() - read a row back
 * @row: the text to which the row was last set whole
 * @screen: the screen
 * @y: the number of the row
 * @bytes: receives up to ST7066U_UTF8_MAX bytes for each of ST7066U_MAX_ROW_TEXT cells
 *
 * A row that still shows the text in @row gives all of that text. Any other row
 * gives its cells, without the blanks at their end.
 *
 * Return: the number of bytes written.
 */
int st7066u_marquee_get(const struct st7066u_marquee *row, const struct st7066u_screen *screen,
			int y, char *bytes)
{
	const u32 *text;
	int count = 0;
	int i, length;

	if (marquee_is_current(screen, y)) {
		text = row->text;
		length = row->length;
	} else {
		text = &screen->cells[st7066u_geometry_first_cell(&screen->geo, y)];
		length = marquee_trim_blanks(text, screen->geo.row_length);
	}

	for (i = 0; i < length; i++)
		count += st7066u_utf8_encode(text[i], &bytes[count]);

	return count;
}

/* Tell whether row @y still shows the text in @row, and that text is too long to stand still. */
bool st7066u_marquee_scrolls(const struct st7066u_marquee *row, const struct st7066u_screen *screen,
			     int y)
{
	return marquee_is_current(screen, y) && row->length > st7066u_screen_width(screen);
}

/* Move the text of row @y one column to the left, if it scrolls and is not pausing. */
void st7066u_marquee_step(struct st7066u_marquee *row, struct st7066u_screen *screen, int y)
{
	if (!st7066u_marquee_scrolls(row, screen, y))
		return;

	row->offset++;
	if (row->offset == row->length + MARQUEE_GAP)
		row->offset = -MARQUEE_PAUSE;
	marquee_draw(row, screen, y);
}
