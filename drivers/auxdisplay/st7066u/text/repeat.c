// SPDX-License-Identifier: GPL-2.0-only
/* Writes one character many times, at a cost that does not grow with the count. */

#include <linux/bitops.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "screen.h"

/*
 * Return how many cells can be written in one run from the cursor, which is on the
 * panel. A run ends at the end of the row and at the edge of the glass, because
 * there the cursor overruns, and insertion starts or stops having an effect.
 */
static int repeat_longest_run(const struct st7066u_screen *screen)
{
	int width = st7066u_screen_width(screen);
	int x = screen->cursor.x;

	if (st7066u_screen_is_rtl(screen)) {
		if (x < width)
			return x + 1;
		return max(x - width, 1);
	}

	if (x < width)
		return width - x;
	return screen->geo.row_length - x;
}

/*
 * Insert @ch @count times from right to left, ending in column @left of @row. Each
 * insertion pushes cells to the right while the cursor moves to the left, so one
 * copy of @ch comes to stand before each of the cells that the cursor passes.
 */
static void repeat_insert_leftwards(const struct st7066u_screen *screen, u32 *row, int left,
				    u32 ch, int count)
{
	int room = st7066u_screen_width(screen) - left;
	int pairs = min(count, room / 2);
	int i;

	st7066u_screen_push_right(screen, row, left + count, count);

	/* The edge of the glass may cut a pair in half. */
	if (pairs < count && room % 2)
		row[left + room - 1] = ch;

	for (i = pairs - 1; i >= 0; i--) {
		row[left + 2 * i + 1] = row[left + i];
		row[left + 2 * i] = ch;
	}
}

/*
 * Have the effect of up to @count calls of st7066u_screen_put(), as many as fit into
 * one run. Return how many that was.
 */
static int repeat_put_run(struct st7066u_screen *screen, u32 ch, int count)
{
	struct st7066u_cursor *cursor = &screen->cursor;
	bool insert = screen->modes & ST7066U_INSERT;
	int cell, left;
	u32 *row;

	st7066u_screen_make_room(screen);

	/* A cursor that is off the panel stays there, so all the cells are dropped. */
	cell = st7066u_geometry_cell(&screen->geo, cursor->x, cursor->y);
	if (cell == ST7066U_NONE) {
		cursor->last = ST7066U_NONE;
		return count;
	}

	count = min(count, repeat_longest_run(screen));
	row = &screen->cells[cell - cursor->x];
	if (st7066u_screen_is_rtl(screen)) {
		left = cursor->x - (count - 1);
		if (insert && st7066u_screen_cursor_is_on_glass(screen))
			repeat_insert_leftwards(screen, row, left, ch, count);
		else
			memset32(&row[left], ch, count);
		cursor->last = cell - (count - 1);
	} else {
		if (insert)
			st7066u_screen_push_right(screen, row, cursor->x, count);
		memset32(&row[cursor->x], ch, count);
		cursor->last = cell + (count - 1);
	}
	st7066u_screen_touch_row(screen, cursor->y);
	st7066u_screen_advance(screen, count);

	return count;
}

/*
 * Return how many full rows of one character must follow a wrap that is due, until
 * no more such rows can change any cell.
 */
static int repeat_rows_to_settle(const struct st7066u_screen *screen)
{
	int rows = screen->geo.rows;

	/* The cursor goes down to the last row, and then all the old rows scroll out. */
	if (screen->overflow == ST7066U_SCROLL)
		return (rows - 1 - screen->cursor.y) + rows;

	/* Each pass of repeat_insert_leftwards() over a row pushes out half of its old cells. */
	if (st7066u_screen_is_rtl(screen) && (screen->modes & ST7066U_INSERT))
		return rows * fls(st7066u_screen_width(screen));

	return rows;
}

/*
 * A wrap is due, and @count copies of one character are to follow. Skip the full
 * rows among them that would leave no trace in the cells, but move the cursor and
 * shift the display as those rows would. Return the number of copies skipped.
 */
static int repeat_skip_rows(struct st7066u_screen *screen, int count)
{
	int width = st7066u_screen_width(screen);
	int rows = count / width - repeat_rows_to_settle(screen);

	if (rows <= 0)
		return 0;

	if (screen->overflow == ST7066U_WRAP)
		screen->cursor.y = (screen->cursor.y + rows) % screen->geo.rows;
	if (screen->modes & ST7066U_SHIFT_ON_WRITE)
		st7066u_screen_shift(screen, rows * width * st7066u_screen_direction(screen));

	return rows * width;
}

/* A character of two cells cannot be written in runs, so it gets a row's worth at most. */
static void repeat_pair(struct st7066u_screen *screen, u32 first, u32 second, int count)
{
	int i;

	for (i = 0; i < min(count, st7066u_screen_width(screen) / 2); i++) {
		repeat_put_run(screen, first, 1);
		repeat_put_run(screen, second, 1);
	}

	/* A wrap has made the cursor forget this. */
	screen->cursor.lead = first;
}

/*
 * Write the last character @count more times, at least once, unless the cursor has
 * been moved since it was written.
 *
 * The result is that of @count calls of st7066u_screen_put(). But six bytes can ask
 * for hundreds of copies, and the caller holds the panel's lock, so the copies are
 * written in runs, and rows that later rows would replace are not written at all.
 */
void st7066u_repeat(struct st7066u_screen *screen, int count)
{
	u32 ch;

	if (screen->cursor.last == ST7066U_NONE)
		return;

	ch = screen->cells[screen->cursor.last];

	if (screen->cursor.lead) {
		repeat_pair(screen, screen->cursor.lead, ch, count);
		return;
	}

	/* After a joiner, the first copy of an emoji takes no cell. */
	if (screen->cursor.joining) {
		st7066u_screen_put(screen, ch);
		count--;
	}

	/* Finish the cursor's row, and then skip what need not be written. */
	while (count > 0 && !st7066u_screen_wrap_is_due(screen))
		count -= repeat_put_run(screen, ch, count);
	if (count > 0)
		count -= repeat_skip_rows(screen, count);

	while (count > 0)
		count -= repeat_put_run(screen, ch, count);
}
