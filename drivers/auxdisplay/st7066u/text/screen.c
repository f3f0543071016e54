// SPDX-License-Identifier: GPL-2.0-only
/*
 * The text, its cursor and its modes.
 *
 * The entry mode is carried out here and not by the controller, which is sent
 * differences in address order and so never sees the order of the text.
 */

#include <linux/errno.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "screen.h"
#include "unicode.h"

static int screen_direction(const struct st7066u_screen *screen)
{
	return screen->modes & ST7066U_RTL ? -1 : 1;
}

static int screen_row_start(const struct st7066u_screen *screen)
{
	return screen->modes & ST7066U_RTL ? st7066u_screen_width(screen) - 1 : 0;
}

void st7066u_screen_move(struct st7066u_screen *screen, int x, int y)
{
	screen->cursor = (struct st7066u_cursor) {
		.x = x,
		.y = y,
		.rest_x = x,
		.last = ST7066U_NONE,
	};
}

void st7066u_screen_move_x(struct st7066u_screen *screen, int x)
{
	bool scroll_due = screen->cursor.scroll_due;

	st7066u_screen_move(screen, x, screen->cursor.y);
	screen->cursor.scroll_due = scroll_due;
}

/* The column just past the end of a row */
static int screen_row_end(const struct st7066u_screen *screen)
{
	return screen->modes & ST7066U_RTL ? -1 : st7066u_screen_width(screen);
}

static bool screen_wrap_is_due(const struct st7066u_screen *screen)
{
	const struct st7066u_cursor *cursor = &screen->cursor;

	return cursor->overran && cursor->y < screen->geo.rows && screen->overflow != ST7066U_CLIP;
}

/* The nearest cell; but a wrap or a scroll that is due shows, so that it can be set again. */
void st7066u_screen_get_position(const struct st7066u_screen *screen, int *x, int *y)
{
	*x = clamp_t(int, screen->cursor.x, 0, screen->geo.row_length - 1);
	if (screen_wrap_is_due(screen))
		*x = screen_row_end(screen);
	*y = min_t(int, screen->cursor.y, screen->geo.rows - !screen->cursor.scroll_due);
}

int st7066u_screen_set_position(struct st7066u_screen *screen, int x, int y)
{
	bool scroll = y == screen->geo.rows && screen->overflow == ST7066U_SCROLL;
	bool wrap = x == screen_row_end(screen) && screen->overflow != ST7066U_CLIP;

	if (y < 0 || st7066u_geometry_cell(&screen->geo, wrap ? 0 : x, y - scroll) < 0)
		return -EINVAL;

	st7066u_screen_move(screen, x, y);
	screen->cursor.overran = wrap;
	screen->cursor.scroll_due = scroll;

	return 0;
}

void st7066u_screen_home(struct st7066u_screen *screen)
{
	st7066u_screen_move(screen, screen_row_start(screen), 0);
}

/* A cursor that text took past the edge of the glass stays in sight while it is there. */
static void screen_nudge(struct st7066u_screen *screen, int x)
{
	bool overran = screen->cursor.overran && x >= st7066u_screen_width(screen);

	st7066u_screen_move_x(screen, x);
	screen->cursor.overran = overran;
}

/* One column to the left or right. Stepping gets just past the edge of the glass, no further. */
void st7066u_screen_step(struct st7066u_screen *screen, int dx)
{
	int x = screen->cursor.x, end = screen->geo.row_length;

	if (screen->overflow != ST7066U_CLIP)
		end = st7066u_screen_width(screen);
	if (dx < 0 ? x <= 0 : x == screen->geo.columns || x >= screen->geo.row_length)
		return;

	screen_nudge(screen, x + dx);
	screen->cursor.overran |= dx > 0 && x + dx == end;
}

/* After a full row the cursor waits on the last cell, unless a shift is following the text. */
int st7066u_screen_cursor_cell(const struct st7066u_screen *screen)
{
	int x = screen->cursor.x, width = st7066u_screen_width(screen);
	bool followed = screen->modes & ST7066U_SHIFT_ON_WRITE || (screen->shift && x > width);

	if (screen->cursor.overran && !followed)
		x = clamp(x, 0, width - 1);

	return st7066u_geometry_cell(&screen->geo, x, screen->cursor.y);
}

void st7066u_screen_shift(struct st7066u_screen *screen, int columns)
{
	screen->shift = (screen->shift + columns % ST7066U_DDRAM_SIZE + ST7066U_DDRAM_SIZE) %
			ST7066U_DDRAM_SIZE;
}

/* Blanks the columns @from to @to, both included, as far as they exist. */
void st7066u_screen_erase(struct st7066u_screen *screen, int y, int from, int to)
{
	int cell;

	from = max(from, 0);
	to = min(to, screen->geo.row_length - 1);
	cell = st7066u_geometry_cell(&screen->geo, from, y);
	if (cell < 0 || from > to)
		return;

	memset32(&screen->cells[cell], ' ', to - from + 1);
	screen->whole_rows &= ~BIT(y);
}

void st7066u_screen_erase_rest(struct st7066u_screen *screen)
{
	if (screen->modes & ST7066U_RTL)
		st7066u_screen_erase(screen, screen->cursor.y, 0, screen->cursor.x);
	else
		st7066u_screen_erase(screen, screen->cursor.y, screen->cursor.x, ST7066U_FAR);
}

void st7066u_screen_clear(struct st7066u_screen *screen)
{
	memset32(screen->cells, ' ', ST7066U_CELLS);
	screen->whole_rows = 0;
	screen->shift = 0;
	st7066u_screen_home(screen);
}

/* An empty screen in the modes of a fresh load, but for the backlight. */
void st7066u_screen_restore(struct st7066u_screen *screen)
{
	screen->modes &= ST7066U_BACKLIGHT | ST7066U_FLASH;
	screen->modes |= ST7066U_DISPLAY;
	if (screen->geo.rows > 1 || screen->geo.split)
		screen->modes |= ST7066U_TWO_LINES;
	st7066u_screen_clear(screen);
}

void st7066u_screen_reset(struct st7066u_screen *screen)
{
	st7066u_screen_restore(screen);
	screen->modes |= ST7066U_CURSOR | ST7066U_BLINK;
	screen->resets++;
}

void st7066u_screen_init(struct st7066u_screen *screen, const struct st7066u_geometry *geo)
{
	memset(screen, 0, sizeof(*screen));
	screen->geo = *geo;
	screen->modes = ST7066U_BACKLIGHT;
	st7066u_screen_restore(screen);
}

/* Moves the rows from @top on up by @count, or down if that is negative. */
void st7066u_screen_scroll(struct st7066u_screen *screen, int top, int count)
{
	const struct st7066u_geometry *geo = &screen->geo;
	int i, to, from;

	for (i = top; i < geo->rows; i++) {
		to = count > 0 ? i : geo->rows - 1 - (i - top);
		from = to + count;
		st7066u_screen_erase(screen, to, 0, ST7066U_FAR);
		if (from >= top && from < geo->rows)
			memcpy(&screen->cells[st7066u_geometry_cell(geo, 0, to)],
			       &screen->cells[st7066u_geometry_cell(geo, 0, from)],
			       geo->row_length * sizeof(*screen->cells));
	}
}

/* Moves the cells from the cursor to the edge left by @count, or right if that is negative. */
void st7066u_screen_slide(struct st7066u_screen *screen, int count)
{
	int x = screen->cursor.x, y = screen->cursor.y, end = st7066u_screen_width(screen);
	int cell = st7066u_geometry_cell(&screen->geo, x, y), kept = end - x - abs(count);

	if (cell < 0 || x >= end)
		return;

	if (kept > 0)
		memmove(&screen->cells[cell + max(-count, 0)], &screen->cells[cell + max(count, 0)],
			kept * sizeof(*screen->cells));
	if (count > 0)
		st7066u_screen_erase(screen, y, max(end - count, x), end - 1);
	else
		st7066u_screen_erase(screen, y, x, min(x - count, end) - 1);
}

static void screen_scroll_if_due(struct st7066u_screen *screen)
{
	if (!screen->cursor.scroll_due)
		return;

	st7066u_screen_scroll(screen, 0, 1);
	st7066u_screen_move(screen, screen->cursor.x, screen->geo.rows - 1);
}

static void screen_next_row(struct st7066u_screen *screen)
{
	int y;

	screen_scroll_if_due(screen);
	y = screen->cursor.y + 1;
	if (y == screen->geo.rows && screen->overflow == ST7066U_SCROLL) {
		st7066u_screen_move(screen, screen_row_start(screen), y);
		screen->cursor.scroll_due = true;
	} else {
		st7066u_screen_move(screen, screen_row_start(screen), y % screen->geo.rows);
	}
}

/* A cursor that text took past the edge turns round on the last cell. */
void st7066u_screen_set_direction(struct st7066u_screen *screen, bool rtl)
{
	if (screen->cursor.overran && rtl != !!(screen->modes & ST7066U_RTL))
		st7066u_screen_move_x(screen, rtl ? st7066u_screen_width(screen) - 1 : 0);
	st7066u_screen_set_mode(screen, ST7066U_RTL, rtl);
}

void st7066u_screen_set_overflow(struct st7066u_screen *screen, enum st7066u_overflow overflow)
{
	screen->overflow = overflow;
	if (screen->cursor.scroll_due && overflow != ST7066U_SCROLL)
		st7066u_screen_move(screen, screen->cursor.x, 0);
}

void st7066u_screen_newline(struct st7066u_screen *screen)
{
	screen->cursor.x = screen->cursor.rest_x;
	st7066u_screen_erase_rest(screen);
	screen_next_row(screen);
}

void st7066u_screen_return(struct st7066u_screen *screen)
{
	int rest_x = screen->cursor.rest_x;

	st7066u_screen_move_x(screen, screen_row_start(screen));
	screen->cursor.rest_x = rest_x;
}

/* Returns what it erased, or 0. */
u32 st7066u_screen_backspace(struct st7066u_screen *screen)
{
	int cell, x = screen->cursor.x;
	u32 erased;

	if (x != screen_row_start(screen))
		x = clamp(x - screen_direction(screen), 0, ST7066U_FAR);
	screen_nudge(screen, x);
	cell = st7066u_geometry_cell(&screen->geo, x, screen->cursor.y);
	erased = cell < 0 ? 0 : screen->cells[cell];
	st7066u_screen_erase(screen, screen->cursor.y, x, x);

	return erased;
}

static void screen_advance(struct st7066u_screen *screen)
{
	struct st7066u_cursor *cursor = &screen->cursor;
	int length = screen->geo.row_length;

	cursor->x += screen_direction(screen);
	if (cursor->x < 0 || cursor->x == st7066u_screen_width(screen))
		cursor->overran = true;

	if (screen->modes & ST7066U_SHIFT_ON_WRITE) {
		st7066u_screen_shift(screen, screen_direction(screen));
		/* A row that fills its line is a ring, round which a ticker runs for ever. */
		if (screen->overflow == ST7066U_CLIP && length % ST7066U_LINE_SIZE == 0) {
			cursor->x = (cursor->x + length) % length;
			cursor->overran = false;
		}
	}
	cursor->rest_x = cursor->x;
}

static void screen_put_cell(struct st7066u_screen *screen, u32 ch)
{
	struct st7066u_cursor *cursor = &screen->cursor;

	if (screen_wrap_is_due(screen))
		screen_next_row(screen);
	screen_scroll_if_due(screen);

	cursor->last = st7066u_geometry_cell(&screen->geo, cursor->x, cursor->y);
	if (cursor->last < 0)
		return;

	if (screen->modes & ST7066U_INSERT)
		st7066u_screen_slide(screen, -1);
	screen->cells[cursor->last] = ch;
	screen->whole_rows &= ~BIT(cursor->y);
	screen_advance(screen);
}

void st7066u_screen_put(struct st7066u_screen *screen, u32 ch)
{
	struct st7066u_cursor *cursor = &screen->cursor;
	u32 cells[ST7066U_MAX_CELLS], *last = NULL;
	int i, count;

	/* The last character is gone if its row has been set whole since. */
	if (cursor->last >= 0 && !(screen->whole_rows & BIT(cursor->y)))
		last = &screen->cells[cursor->last];

	count = st7066u_unicode_add(ch, last, &cursor->joining, cells);
	for (i = 0; i < count; i++)
		screen_put_cell(screen, cells[i]);
}

/* More than eight rows run on into the next slot, as those of a 5x11 glyph do. */
void st7066u_screen_define(struct st7066u_screen *screen, int slot, const u8 *rows, int count)
{
	int i, at = slot * ST7066U_SLOT_SIZE;

	for (i = 0; i < count; i++, at++) {
		screen->glyphs[at] = rows[i] & ST7066U_DOTS;
		screen->defined |= BIT(at / ST7066U_SLOT_SIZE);
	}
}

void st7066u_screen_undefine(struct st7066u_screen *screen, int slot)
{
	memset(&screen->glyphs[slot * ST7066U_SLOT_SIZE], 0, ST7066U_SLOT_SIZE);
	screen->defined &= ~BIT(slot);
}
