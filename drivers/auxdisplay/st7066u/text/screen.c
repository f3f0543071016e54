// SPDX-License-Identifier: GPL-2.0-only
/*
 * The text of a panel, its cursor and its modes.
 *
 * The controller has an entry mode, which sets the direction of the text and
 * shifts the display on each write. This file does that work in its place,
 * because the controller is sent only differences, in the order of their
 * addresses, and so never sees the order in which the text was written.
 *
 * Text that fills a row leaves the cursor just past the edge. The wrap, and any
 * scroll after it, are then "due": they happen only when more text comes. So a
 * program can fill the last cell of the panel without losing the first row.
 */

#include <linux/errno.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "screen.h"
#include "unicode.h"

/*
 * Cells are blanked by copying from here. One byte can clear the whole screen, and
 * on most architectures memcpy() is several times as fast as memset32().
 */
static const u32 screen_blanks[ST7066U_CELLS] = { [0 ... ST7066U_CELLS - 1] = ' ' };

bool st7066u_screen_is_rtl(const struct st7066u_screen *screen)
{
	return screen->modes & ST7066U_RTL;
}

/* Return what writing one character adds to the cursor's column. */
int st7066u_screen_direction(const struct st7066u_screen *screen)
{
	if (st7066u_screen_is_rtl(screen))
		return -1;

	return 1;
}

/* Return the column in which the text of a row starts. */
static int screen_row_start(const struct st7066u_screen *screen)
{
	if (st7066u_screen_is_rtl(screen))
		return st7066u_screen_width(screen) - 1;

	return 0;
}

/* Return the column just past the edge at which the text of a row ends. */
static int screen_row_end(const struct st7066u_screen *screen)
{
	if (st7066u_screen_is_rtl(screen))
		return -1;

	return st7066u_screen_width(screen);
}

/* Return the cells of row @y, which must be on the panel. */
static u32 *screen_row(struct st7066u_screen *screen, int y)
{
	return &screen->cells[st7066u_geometry_first_cell(&screen->geo, y)];
}

/* Note that row @y has been written to, which stops any marquee in it. */
void st7066u_screen_touch_row(struct st7066u_screen *screen, int y)
{
	screen->whole_rows &= ~BIT(y);
}

/* Tell whether the next character goes to the start of the next row. */
bool st7066u_screen_wrap_is_due(const struct st7066u_screen *screen)
{
	const struct st7066u_cursor *cursor = &screen->cursor;

	return cursor->overran && cursor->y < screen->geo.rows && screen->overflow != ST7066U_CLIP;
}

/* Place the cursor, on the panel or off it. No wrap or scroll is due afterwards. */
void st7066u_screen_move(struct st7066u_screen *screen, int x, int y)
{
	screen->cursor = (struct st7066u_cursor) {
		.x = x,
		.y = y,
		.rest_x = x,
		.last = ST7066U_NONE,
	};
}

/* Place the cursor within its row. A scroll that is due stays due. */
void st7066u_screen_move_x(struct st7066u_screen *screen, int x)
{
	bool scroll_due = screen->cursor.scroll_due;

	st7066u_screen_move(screen, x, screen->cursor.y);
	screen->cursor.scroll_due = scroll_due;
}

/* Place the cursor at the start of the first row. */
void st7066u_screen_home(struct st7066u_screen *screen)
{
	st7066u_screen_move(screen, screen_row_start(screen), 0);
}

/*
 * Move the cursor to the neighbouring column @x. A cursor that has overrun the
 * right edge counts as overrun until it is back on the glass, so that it goes on
 * showing on the last cell.
 */
static void screen_step_to(struct st7066u_screen *screen, int x)
{
	bool overran = screen->cursor.overran && x >= st7066u_screen_width(screen);

	st7066u_screen_move_x(screen, x);
	screen->cursor.overran = overran;
}

/* Move the cursor one column to the left, as far as the first column. */
void st7066u_screen_step_left(struct st7066u_screen *screen)
{
	if (screen->cursor.x > 0)
		screen_step_to(screen, screen->cursor.x - 1);
}

/* Move the cursor one column to the right, as far as just past the edge of the glass. */
void st7066u_screen_step_right(struct st7066u_screen *screen)
{
	int x = screen->cursor.x;
	int end;

	if (x == screen->geo.columns || x >= screen->geo.row_length)
		return;

	screen_step_to(screen, x + 1);

	/* A step past the last column that text can use overruns the row, as text does. */
	if (screen->overflow == ST7066U_CLIP)
		end = screen->geo.row_length;
	else
		end = st7066u_screen_width(screen);
	if (screen->cursor.x == end)
		screen->cursor.overran = true;
}

/* Cancel a scroll that became due under another overflow mode, and wrap to the first row. */
static void screen_cancel_stale_scroll(struct st7066u_screen *screen)
{
	if (screen->cursor.scroll_due && screen->overflow != ST7066U_SCROLL)
		st7066u_screen_move(screen, screen->cursor.x, 0);
}

/* Remember the cursor, together with any wrap or scroll that is due. */
void st7066u_screen_save_cursor(struct st7066u_screen *screen)
{
	screen->saved = screen->cursor;
}

/* Go back to a copy of the cursor. One that is all zeroes is at the top left corner. */
void st7066u_screen_restore_cursor(struct st7066u_screen *screen,
				   const struct st7066u_cursor *saved)
{
	screen->cursor = *saved;
	screen->cursor.last = ST7066U_NONE;
	screen_cancel_stale_scroll(screen);
}

/*
 * Report the position of the cell that is nearest to the cursor. A wrap that is
 * due is reported as the column just past the edge, and a scroll as the row below
 * the last, so that st7066u_screen_set_position() can make them due again.
 */
void st7066u_screen_get_position(const struct st7066u_screen *screen, int *x, int *y)
{
	const struct st7066u_cursor *cursor = &screen->cursor;

	if (st7066u_screen_wrap_is_due(screen))
		*x = screen_row_end(screen);
	else
		*x = clamp_t(int, cursor->x, 0, screen->geo.row_length - 1);

	*y = cursor->scroll_due ? screen->geo.rows : min_t(int, cursor->y, screen->geo.rows - 1);
}

/*
 * Place the cursor at a position of the kind that st7066u_screen_get_position()
 * reports. Return 0, or -EINVAL for any other position.
 */
int st7066u_screen_set_position(struct st7066u_screen *screen, int x, int y)
{
	bool wrap_due = x == screen_row_end(screen) && screen->overflow != ST7066U_CLIP;
	bool scroll_due = y == screen->geo.rows && screen->overflow == ST7066U_SCROLL;

	if (!wrap_due && (x < 0 || x >= screen->geo.row_length))
		return -EINVAL;
	if (!scroll_due && (y < 0 || y >= screen->geo.rows))
		return -EINVAL;

	st7066u_screen_move(screen, x, y);
	screen->cursor.overran = wrap_due;
	screen->cursor.scroll_due = scroll_due;

	return 0;
}

/* Tell whether shifts are bringing the text beyond the edge of the glass into view. */
static bool screen_shift_follows_text(const struct st7066u_screen *screen)
{
	if (screen->modes & ST7066U_SHIFT_ON_WRITE)
		return true;

	return screen->shift != 0 && screen->cursor.x > st7066u_screen_width(screen);
}

/*
 * Return the cell on which the cursor shows, or ST7066U_NONE. After a full row
 * the cursor waits on the row's last cell, where it can still be seen.
 */
int st7066u_screen_cursor_cell(const struct st7066u_screen *screen)
{
	int width = st7066u_screen_width(screen);
	int x = screen->cursor.x;

	if (screen->cursor.overran && !screen_shift_follows_text(screen))
		x = clamp(x, 0, width - 1);

	return st7066u_geometry_cell(&screen->geo, x, screen->cursor.y);
}

/* Blank the columns @from to @to of row @y, both included, as far as they exist. */
void st7066u_screen_erase(struct st7066u_screen *screen, int y, int from, int to)
{
	from = max(from, 0);
	to = min(to, screen->geo.row_length - 1);
	if (from > to || y >= screen->geo.rows)
		return;

	memcpy(screen_row(screen, y) + from, screen_blanks, (to - from + 1) * sizeof(u32));
	st7066u_screen_touch_row(screen, y);
}

/* Blank row @y with its hidden columns, if there is such a row. */
void st7066u_screen_erase_row(struct st7066u_screen *screen, int y)
{
	st7066u_screen_erase(screen, y, 0, ST7066U_FAR);
}

/* Blank the cursor's row from the cursor on, in the direction of the text. */
void st7066u_screen_erase_rest(struct st7066u_screen *screen)
{
	if (st7066u_screen_is_rtl(screen))
		st7066u_screen_erase(screen, screen->cursor.y, 0, screen->cursor.x);
	else
		st7066u_screen_erase(screen, screen->cursor.y, screen->cursor.x, ST7066U_FAR);
}

/* Blank all cells, undo any shift and move the cursor home. */
void st7066u_screen_clear(struct st7066u_screen *screen)
{
	memcpy(screen->cells, screen_blanks, sizeof(screen->cells));
	screen->whole_rows = 0;
	screen->shift = 0;
	st7066u_screen_home(screen);
}

static void screen_copy_row(struct st7066u_screen *screen, int to, int from)
{
	size_t size = screen->geo.row_length * sizeof(*screen->cells);

	memcpy(screen_row(screen, to), screen_row(screen, from), size);
	st7066u_screen_touch_row(screen, to);
}

/* Move the text of row @top and the rows below it up by @count rows. Blank rows come in. */
void st7066u_screen_scroll_up(struct st7066u_screen *screen, int top, int count)
{
	int y;

	for (y = top; y < screen->geo.rows; y++) {
		if (y + count < screen->geo.rows)
			screen_copy_row(screen, y, y + count);
		else
			st7066u_screen_erase_row(screen, y);
	}
}

/* Move the text of row @top and the rows below it down by @count rows. Blank rows come in. */
void st7066u_screen_scroll_down(struct st7066u_screen *screen, int top, int count)
{
	int y;

	for (y = screen->geo.rows - 1; y >= top; y--) {
		if (y - count >= top)
			screen_copy_row(screen, y, y - count);
		else
			st7066u_screen_erase_row(screen, y);
	}
}

bool st7066u_screen_cursor_is_on_glass(const struct st7066u_screen *screen)
{
	const struct st7066u_cursor *cursor = &screen->cursor;

	return cursor->x >= 0 && cursor->x < st7066u_screen_width(screen) &&
	       cursor->y < screen->geo.rows;
}

/*
 * Move the cells of @row from column @x on to the right by @count. Cells that
 * pass the edge of the glass are lost, and the hidden columns stay as they are.
 */
void st7066u_screen_push_right(const struct st7066u_screen *screen, u32 *row, int x, int count)
{
	int kept = st7066u_screen_width(screen) - x - count;

	if (kept > 0)
		memmove(&row[x + count], &row[x], kept * sizeof(*row));
}

/* Insert @count blanks at the cursor, which push the rest of the row to the right. */
void st7066u_screen_insert_blanks(struct st7066u_screen *screen, int count)
{
	int width = st7066u_screen_width(screen);
	int x = screen->cursor.x;
	int y = screen->cursor.y;

	if (!st7066u_screen_cursor_is_on_glass(screen))
		return;

	count = min(count, width - x);
	st7066u_screen_push_right(screen, screen_row(screen, y), x, count);
	st7066u_screen_erase(screen, y, x, x + count - 1);
}

/* Delete @count cells at the cursor. Blanks come in at the right edge of the glass. */
void st7066u_screen_delete_cells(struct st7066u_screen *screen, int count)
{
	int width = st7066u_screen_width(screen);
	int x = screen->cursor.x;
	int y = screen->cursor.y;
	u32 *row;

	if (!st7066u_screen_cursor_is_on_glass(screen))
		return;

	count = min(count, width - x);
	row = screen_row(screen, y);
	memmove(&row[x], &row[x + count], (width - x - count) * sizeof(*row));
	st7066u_screen_erase(screen, y, width - count, width - 1);
}

/* Shift the display left by @columns, or right if that is negative. The cells stay as they are. */
void st7066u_screen_shift(struct st7066u_screen *screen, int columns)
{
	int shift = screen->shift + columns % ST7066U_DDRAM_SIZE;

	if (shift < 0)
		shift += ST7066U_DDRAM_SIZE;
	screen->shift = shift % ST7066U_DDRAM_SIZE;
}

static void screen_scroll_if_due(struct st7066u_screen *screen)
{
	if (!screen->cursor.scroll_due)
		return;

	st7066u_screen_scroll_up(screen, 0, 1);
	st7066u_screen_move(screen, screen->cursor.x, screen->geo.rows - 1);
}

/* Move the cursor to the start of the next row. After the last, wrap or make a scroll due. */
static void screen_next_row(struct st7066u_screen *screen)
{
	int x = screen_row_start(screen);
	int y;

	screen_scroll_if_due(screen);

	y = screen->cursor.y + 1;
	if (y == screen->geo.rows && screen->overflow == ST7066U_SCROLL) {
		st7066u_screen_move(screen, x, y);
		screen->cursor.scroll_due = true;
	} else {
		st7066u_screen_move(screen, x, y % screen->geo.rows);
	}
}

/* Blank the rest of the cursor's row, and go to the start of the next row. */
void st7066u_screen_newline(struct st7066u_screen *screen)
{
	screen->cursor.x = screen->cursor.rest_x;
	st7066u_screen_erase_rest(screen);
	screen_next_row(screen);
}

/* Go to the start of the cursor's row. A newline that follows still keeps the row's text. */
void st7066u_screen_return(struct st7066u_screen *screen)
{
	int rest_x = screen->cursor.rest_x;

	st7066u_screen_move_x(screen, screen_row_start(screen));
	screen->cursor.rest_x = rest_x;
}

/*
 * Step back, unless the cursor is at the start of its row, and blank the cell
 * there. Return what that cell held, or 0 if the cursor is off the panel.
 */
u32 st7066u_screen_backspace(struct st7066u_screen *screen)
{
	int x = screen->cursor.x;
	int y = screen->cursor.y;
	u32 erased;
	int cell;

	if (x != screen_row_start(screen)) {
		x -= st7066u_screen_direction(screen);
		x = clamp(x, 0, ST7066U_FAR);
	}
	screen_step_to(screen, x);

	cell = st7066u_geometry_cell(&screen->geo, x, y);
	if (cell == ST7066U_NONE)
		return 0;

	erased = screen->cells[cell];
	screen->cells[cell] = ' ';
	st7066u_screen_touch_row(screen, y);

	return erased;
}

/*
 * Tell whether the cursor goes on from one end of its row to the other. With
 * shift on write, a row that fills a whole line of the controller is such a ring,
 * so that a ticker can run through it for ever.
 */
static bool screen_row_is_ring(const struct st7066u_screen *screen)
{
	return (screen->modes & ST7066U_SHIFT_ON_WRITE) && screen->overflow == ST7066U_CLIP &&
	       screen->geo.row_length % ST7066U_LINE_SIZE == 0;
}

/* Move the cursor past the @count cells that have just been written. */
void st7066u_screen_advance(struct st7066u_screen *screen, int count)
{
	struct st7066u_cursor *cursor = &screen->cursor;
	int columns = count * st7066u_screen_direction(screen);
	int length = screen->geo.row_length;

	cursor->x += columns;
	if (screen_row_is_ring(screen)) {
		cursor->x = (cursor->x + length) % length;
		cursor->overran = false;
	} else if (cursor->x < 0 || cursor->x == st7066u_screen_width(screen)) {
		cursor->overran = true;
	}
	cursor->rest_x = cursor->x;

	if (screen->modes & ST7066U_SHIFT_ON_WRITE)
		st7066u_screen_shift(screen, columns);
}

/* Carry out any wrap or scroll that is due, because more text has come. */
void st7066u_screen_make_room(struct st7066u_screen *screen)
{
	if (st7066u_screen_wrap_is_due(screen))
		screen_next_row(screen);
	screen_scroll_if_due(screen);
}

/* Write one cell at the cursor, after any wrap or scroll that is due. Off the panel, drop it. */
static void screen_put_cell(struct st7066u_screen *screen, u32 ch)
{
	struct st7066u_cursor *cursor = &screen->cursor;

	st7066u_screen_make_room(screen);

	cursor->last = st7066u_geometry_cell(&screen->geo, cursor->x, cursor->y);
	if (cursor->last == ST7066U_NONE)
		return;

	if (screen->modes & ST7066U_INSERT)
		st7066u_screen_push_right(screen, screen_row(screen, cursor->y), cursor->x, 1);
	screen->cells[cursor->last] = ch;
	st7066u_screen_touch_row(screen, cursor->y);
	st7066u_screen_advance(screen, 1);
}

/* Write the @count cells that one character takes. */
static void screen_put_cells(struct st7066u_screen *screen, const u32 *cells, int count)
{
	int i;

	for (i = 0; i < count; i++) {
		screen_put_cell(screen, cells[i]);
		screen->cursor.lead = i ? cells[0] : 0;
	}
}

/* Return the cell that an accent would change, or NULL if there is none. */
static u32 *screen_last_cell(struct st7066u_screen *screen)
{
	const struct st7066u_cursor *cursor = &screen->cursor;

	/* The last character is gone if its row has been set whole since it was written. */
	if (cursor->last == ST7066U_NONE || (screen->whole_rows & BIT(cursor->y)))
		return NULL;

	return &screen->cells[cursor->last];
}

/*
 * Write a character or a raw code at the cursor. Most characters take one cell,
 * but a voiced kana takes two, and an accent changes the cell before it instead.
 */
void st7066u_screen_put(struct st7066u_screen *screen, u32 ch)
{
	u32 cells[ST7066U_MAX_CELLS];
	int count;

	count = st7066u_unicode_add(ch, screen_last_cell(screen), &screen->cursor.joining, cells);
	screen_put_cells(screen, cells, count);
}

/* Write a character at the cursor, in as many cells as a terminal would give it columns. */
void st7066u_screen_put_wide(struct st7066u_screen *screen, u32 ch)
{
	u32 cells[ST7066U_MAX_CELLS];
	int count;

	count = st7066u_unicode_add_wide(ch, screen_last_cell(screen), cells);
	screen_put_cells(screen, cells, count);
}

/* Clear the screen and go back to the first modes. The backlight and the glyphs stay. */
void st7066u_screen_restore(struct st7066u_screen *screen)
{
	screen->modes &= ST7066U_BACKLIGHT | ST7066U_FLASH;
	screen->modes |= ST7066U_DISPLAY;
	if (screen->geo.rows > 1 || screen->geo.split)
		screen->modes |= ST7066U_TWO_LINES;
	st7066u_screen_clear(screen);
}

/* Restore the screen, show both cursors, and ask for the controller to be initialised again. */
void st7066u_screen_reset(struct st7066u_screen *screen)
{
	st7066u_screen_restore(screen);
	screen->modes |= ST7066U_CURSOR | ST7066U_BLINK;
	screen->resets++;
}

/* Set up an empty screen of the shape @geo, with the display and the backlight on. */
void st7066u_screen_init(struct st7066u_screen *screen, const struct st7066u_geometry *geo)
{
	memset(screen, 0, sizeof(*screen));
	screen->geo = *geo;
	screen->modes = ST7066U_BACKLIGHT;
	st7066u_screen_restore(screen);
}

/* Set the direction of the text. A cursor that has overrun its row turns round on the last cell. */
void st7066u_screen_set_direction(struct st7066u_screen *screen, bool rtl)
{
	if (rtl == st7066u_screen_is_rtl(screen))
		return;

	st7066u_screen_set_mode(screen, ST7066U_RTL, rtl);
	if (screen->cursor.overran)
		st7066u_screen_move_x(screen, screen_row_start(screen));
}

/* Set what text does at the end of a row from now on. */
void st7066u_screen_set_overflow(struct st7066u_screen *screen, enum st7066u_overflow overflow)
{
	screen->overflow = overflow;
	screen_cancel_stale_scroll(screen);
}

/*
 * Set the first @count rows of the glyph in @slot, and keep its other rows. More
 * than eight rows run on into the next slot, as those of a 5x11 glyph do.
 */
void st7066u_screen_define(struct st7066u_screen *screen, int slot, const u8 *rows, int count)
{
	int i;

	for (i = 0; i < count; i++) {
		int address = slot * ST7066U_SLOT_SIZE + i;

		screen->glyphs[address] = rows[i] & ST7066U_DOTS;
		screen->defined |= BIT(address / ST7066U_SLOT_SIZE);
	}
}

/* Blank the glyph in @slot, and let the driver lend the slot again. */
void st7066u_screen_undefine(struct st7066u_screen *screen, int slot)
{
	memset(&screen->glyphs[slot * ST7066U_SLOT_SIZE], 0, ST7066U_SLOT_SIZE);
	screen->defined &= ~BIT(slot);
}
