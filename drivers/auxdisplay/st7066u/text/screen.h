/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066U_SCREEN_H
#define ST7066U_SCREEN_H

#include <linux/minmax.h>

#include "utf8.h"
#include "geometry.h"

/* Coordinates stop here, far off any panel. */
#define ST7066U_FAR		9999

enum st7066u_mode {
	ST7066U_DISPLAY		= BIT(0),
	ST7066U_CURSOR		= BIT(1),
	ST7066U_BLINK		= BIT(2),
	ST7066U_BACKLIGHT	= BIT(3),
	ST7066U_FLASH		= BIT(4),	/* a request; whoever acts on it clears it */
	ST7066U_LARGE_FONT	= BIT(5),
	ST7066U_TWO_LINES	= BIT(6),
	ST7066U_RTL		= BIT(7),
	ST7066U_SHIFT_ON_WRITE	= BIT(8),
	ST7066U_INSERT		= BIT(9),
};

enum st7066u_overflow {
	ST7066U_CLIP,
	ST7066U_WRAP,
	ST7066U_SCROLL,
};

/**
 * struct st7066u_cursor - where the next character goes
 * @x: its column, which may be off the panel
 * @y: its row, likewise
 * @rest_x: where a newline starts to blank; a carriage return leaves this behind
 * @last: the cell just written, which an accent would join, or ST7066U_NONE
 * @joining: a zero-width joiner has followed it
 * @overran: text, and not a move, took it past the edge of the glass
 * @scroll_due: it is below the last row, and the rows move up when more text comes
 */
struct st7066u_cursor {
	s16 x;
	s16 y;
	s16 rest_x;
	s16 last;
	bool joining;
	bool overran;
	bool scroll_due;
} __packed;	/* compared as memory */

/**
 * struct st7066u_screen - what the user has asked the panel to show
 * @geo: the panel's shape
 * @cells: the text
 * @cursor: the text cursor
 * @saved: a copy of it that a program has asked for
 * @shift: columns to the left, 0 to 79
 * @modes: a set of &enum st7066u_mode
 * @overflow: what happens at the end of a row
 * @glyphs: the user's dots, laid out as in CGRAM
 * @defined: a bit for each slot that the user has defined
 * @whole_rows: a bit for each row that was set whole and not touched since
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

/* The columns that can be both written and seen */
static inline int st7066u_screen_width(const struct st7066u_screen *screen)
{
	return min(screen->geo.columns, screen->geo.row_length);
}

static inline bool st7066u_screen_is_tall(const struct st7066u_screen *screen)
{
	return (screen->modes & (ST7066U_LARGE_FONT | ST7066U_TWO_LINES)) == ST7066U_LARGE_FONT;
}

static inline void st7066u_screen_set_mode(struct st7066u_screen *screen, unsigned int modes,
					   bool on)
{
	screen->modes = on ? screen->modes | modes : screen->modes & ~modes;
}

static inline bool st7066u_screen_map(const struct st7066u_screen *screen, int x, int y,
				      struct st7066u_mapping *map)
{
	return st7066u_geometry_map(&screen->geo, x, y, screen->shift,
				    screen->modes & ST7066U_TWO_LINES, map);
}

/* The content of the cell that a position on the glass shows */
static inline u32 st7066u_screen_shown(const struct st7066u_screen *screen, int x, int y)
{
	struct st7066u_mapping map;

	return st7066u_screen_map(screen, x, y, &map) ? screen->cells[map.cell] : ' ';
}

void st7066u_screen_init(struct st7066u_screen *screen, const struct st7066u_geometry *geo);
void st7066u_screen_restore(struct st7066u_screen *screen);
void st7066u_screen_reset(struct st7066u_screen *screen);
void st7066u_screen_clear(struct st7066u_screen *screen);
void st7066u_screen_erase(struct st7066u_screen *screen, int y, int from, int to);
void st7066u_screen_erase_rest(struct st7066u_screen *screen);
void st7066u_screen_scroll(struct st7066u_screen *screen, int top, int count);
void st7066u_screen_slide(struct st7066u_screen *screen, int count);

void st7066u_screen_put(struct st7066u_screen *screen, u32 ch);
void st7066u_screen_newline(struct st7066u_screen *screen);
void st7066u_screen_return(struct st7066u_screen *screen);
u32 st7066u_screen_backspace(struct st7066u_screen *screen);

void st7066u_screen_home(struct st7066u_screen *screen);
void st7066u_screen_move(struct st7066u_screen *screen, int x, int y);
void st7066u_screen_move_x(struct st7066u_screen *screen, int x);
void st7066u_screen_step(struct st7066u_screen *screen, int dx);
void st7066u_screen_get_position(const struct st7066u_screen *screen, int *x, int *y);
int st7066u_screen_set_position(struct st7066u_screen *screen, int x, int y);
int st7066u_screen_cursor_cell(const struct st7066u_screen *screen);

void st7066u_screen_shift(struct st7066u_screen *screen, int columns);
void st7066u_screen_set_direction(struct st7066u_screen *screen, bool rtl);
void st7066u_screen_set_overflow(struct st7066u_screen *screen, enum st7066u_overflow overflow);
void st7066u_screen_define(struct st7066u_screen *screen, int slot, const u8 *rows, int count);
void st7066u_screen_undefine(struct st7066u_screen *screen, int slot);

#endif
