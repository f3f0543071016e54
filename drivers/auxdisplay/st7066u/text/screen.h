/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066U_SCREEN_H
#define ST7066U_SCREEN_H

#include <linux/minmax.h>

#include "geometry.h"
#include "utf8.h"

/* No coordinate grows beyond this one, which is far off any panel. */
#define ST7066U_FAR		9999

/**
 * enum st7066u_mode - the switches of a screen
 * @ST7066U_DISPLAY: the text shows
 * @ST7066U_CURSOR: the cursor shows as an underline
 * @ST7066U_BLINK: the cursor shows as a blinking block
 * @ST7066U_BACKLIGHT: the user wants the backlight on
 * @ST7066U_FLASH: the user has asked for a flash of the backlight; the code that
 *	starts the flash clears this bit
 * @ST7066U_LARGE_FONT: the user wants the 5x11 font, which only one-line mode has
 * @ST7066U_TWO_LINES: the controller drives two lines, and not one
 * @ST7066U_RTL: text runs from right to left
 * @ST7066U_SHIFT_ON_WRITE: each character that is written shifts the display
 * @ST7066U_INSERT: a new character pushes the rest of its row to the right
 */
enum st7066u_mode {
	ST7066U_DISPLAY		= BIT(0),
	ST7066U_CURSOR		= BIT(1),
	ST7066U_BLINK		= BIT(2),
	ST7066U_BACKLIGHT	= BIT(3),
	ST7066U_FLASH		= BIT(4),
	ST7066U_LARGE_FONT	= BIT(5),
	ST7066U_TWO_LINES	= BIT(6),
	ST7066U_RTL		= BIT(7),
	ST7066U_SHIFT_ON_WRITE	= BIT(8),
	ST7066U_INSERT		= BIT(9),
};

/**
 * enum st7066u_overflow - what text does when it reaches the edge of the glass
 * @ST7066U_CLIP: it goes on into the row's hidden columns, and is then dropped
 * @ST7066U_WRAP: it goes on in the next row, and after the last row in the first
 * @ST7066U_SCROLL: it goes on in the next row, and after the last row all rows move up
 */
enum st7066u_overflow {
	ST7066U_CLIP,
	ST7066U_WRAP,
	ST7066U_SCROLL,
};

/**
 * struct st7066u_cursor - where the next character goes
 * @x: the column, which may be off the panel
 * @y: the row, which may be off the panel
 * @rest_x: the column from which a newline blanks the row. A carriage return
 *	changes @x and not @rest_x, so that "\r\n" keeps the row's text.
 * @last: the cell that was just written, which an accent would join, or ST7066U_NONE
 * @lead: what the cell before @last was given, if the last character took two cells; else 0
 * @joining: a zero-width joiner has followed the character in @last
 * @overran: the cursor was pushed past the edge of the glass, and not placed there
 * @scroll_due: the cursor is below the last row, and the rows move up when more text comes
 *
 * The structure is packed because partial.c compares cursors with memcmp().
 */
struct st7066u_cursor {
	s16 x;
	s16 y;
	s16 rest_x;
	s16 last;
	u32 lead;
	bool joining;
	bool overran;
	bool scroll_due;
} __packed;

/**
 * struct st7066u_screen - what the user has asked the panel to show
 * @geo: the panel's shape
 * @cells: the text, as characters and raw codes; see st7066u_geometry_cell()
 * @cursor: the text cursor
 * @saved: the copy of the cursor that a program has saved with an escape
 * @shift: how many columns the text is shifted to the left, from 0 to 79
 * @modes: a set of &enum st7066u_mode
 * @overflow: what text does at the end of a row
 * @glyphs: the dots of the user's glyphs, laid out as in CGRAM
 * @defined: a bit for each glyph slot that the user has defined
 * @whole_rows: a bit for each row that st7066u_marquee_set() has set, and that
 *	nothing has written to since
 * @resets: how often the user has asked for a reset
 */
struct st7066u_screen {
	struct st7066u_geometry geo;
	u32 cells[ST7066U_CELLS];
	struct st7066u_cursor cursor;
	struct st7066u_cursor saved;
	int shift;
	unsigned int modes;
	enum st7066u_overflow overflow;
	u8 glyphs[ST7066U_CGRAM_SIZE];
	u8 defined;
	u8 whole_rows;
	unsigned int resets;
};

/* Return the number of columns that can be both written and seen. */
static inline int st7066u_screen_width(const struct st7066u_screen *screen)
{
	return min(screen->geo.columns, screen->geo.row_length);
}

/* Tell whether the 5x11 font is in use. The controller has it only in one-line mode. */
static inline bool st7066u_screen_is_tall(const struct st7066u_screen *screen)
{
	return (screen->modes & ST7066U_LARGE_FONT) && !(screen->modes & ST7066U_TWO_LINES);
}

/* Switch all of @modes on or off. */
static inline void st7066u_screen_set_mode(struct st7066u_screen *screen, unsigned int modes,
					   bool on)
{
	if (on)
		screen->modes |= modes;
	else
		screen->modes &= ~modes;
}

/* Do what st7066u_geometry_map() does, with the screen's present shift and line mode. */
static inline bool st7066u_screen_map(const struct st7066u_screen *screen, int x, int y,
				      struct st7066u_mapping *map)
{
	bool two_lines = screen->modes & ST7066U_TWO_LINES;

	return st7066u_geometry_map(&screen->geo, x, y, screen->shift, two_lines, map);
}

/* Return the content of the cell that a position on the glass shows, or a blank if it is dark. */
static inline u32 st7066u_screen_shown(const struct st7066u_screen *screen, int x, int y)
{
	struct st7066u_mapping map;

	return st7066u_screen_map(screen, x, y, &map) ? screen->cells[map.cell] : ' ';
}

/* Moving the cursor */
void st7066u_screen_move(struct st7066u_screen *screen, int x, int y);
void st7066u_screen_move_x(struct st7066u_screen *screen, int x);
void st7066u_screen_home(struct st7066u_screen *screen);
void st7066u_screen_step_left(struct st7066u_screen *screen);
void st7066u_screen_step_right(struct st7066u_screen *screen);
void st7066u_screen_save_cursor(struct st7066u_screen *screen);
void st7066u_screen_restore_cursor(struct st7066u_screen *screen,
				   const struct st7066u_cursor *saved);
void st7066u_screen_get_position(const struct st7066u_screen *screen, int *x, int *y);
int st7066u_screen_set_position(struct st7066u_screen *screen, int x, int y);
int st7066u_screen_cursor_cell(const struct st7066u_screen *screen);

/* Erasing and moving text */
void st7066u_screen_erase(struct st7066u_screen *screen, int y, int from, int to);
void st7066u_screen_erase_row(struct st7066u_screen *screen, int y);
void st7066u_screen_erase_rest(struct st7066u_screen *screen);
void st7066u_screen_clear(struct st7066u_screen *screen);
void st7066u_screen_scroll_up(struct st7066u_screen *screen, int top, int count);
void st7066u_screen_scroll_down(struct st7066u_screen *screen, int top, int count);
void st7066u_screen_insert_blanks(struct st7066u_screen *screen, int count);
void st7066u_screen_delete_cells(struct st7066u_screen *screen, int count);
void st7066u_screen_shift(struct st7066u_screen *screen, int columns);

/* Writing text */
void st7066u_screen_newline(struct st7066u_screen *screen);
void st7066u_screen_return(struct st7066u_screen *screen);
u32 st7066u_screen_backspace(struct st7066u_screen *screen);
void st7066u_screen_put(struct st7066u_screen *screen, u32 ch);
void st7066u_screen_put_wide(struct st7066u_screen *screen, u32 ch);

/* Modes and glyphs */
void st7066u_screen_restore(struct st7066u_screen *screen);
void st7066u_screen_reset(struct st7066u_screen *screen);
void st7066u_screen_init(struct st7066u_screen *screen, const struct st7066u_geometry *geo);
void st7066u_screen_set_direction(struct st7066u_screen *screen, bool rtl);
void st7066u_screen_set_overflow(struct st7066u_screen *screen, enum st7066u_overflow overflow);
void st7066u_screen_define(struct st7066u_screen *screen, int slot, const u8 *rows, int count);
void st7066u_screen_undefine(struct st7066u_screen *screen, int slot);

/* These are the steps of writing a character, which repeat.c takes for many at once. */
bool st7066u_screen_is_rtl(const struct st7066u_screen *screen);
int st7066u_screen_direction(const struct st7066u_screen *screen);
void st7066u_screen_touch_row(struct st7066u_screen *screen, int y);
bool st7066u_screen_wrap_is_due(const struct st7066u_screen *screen);
bool st7066u_screen_cursor_is_on_glass(const struct st7066u_screen *screen);
void st7066u_screen_push_right(const struct st7066u_screen *screen, u32 *row, int x, int count);
void st7066u_screen_advance(struct st7066u_screen *screen, int count);
void st7066u_screen_make_room(struct st7066u_screen *screen);

/* repeat.c */
void st7066u_repeat(struct st7066u_screen *screen, int count);

#endif
