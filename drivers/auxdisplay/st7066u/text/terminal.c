// SPDX-License-Identifier: GPL-2.0-only
/* What the ECMA-48 sequences do to a screen. tools/terminfo/ describes the same to programs. */

#include <linux/minmax.h>

#include "parser.h"

#define INSERTION_REPLACEMENT	4
#define DEC_CURSOR_VISIBLE	25

/* Twice the cells of the largest panel: more would only take time. */
#define MAX_REPEAT		320

static void terminal_erase_in_row(struct st7066u_screen *screen, int part)
{
	int x = screen->cursor.x;

	if (part <= 2)
		st7066u_screen_erase(screen, screen->cursor.y, part == 0 ? x : 0,
				     part == 1 ? x : ST7066U_FAR);
}

static void terminal_erase_in_screen(struct st7066u_screen *screen, int part)
{
	int y;

	if (part == 2)
		st7066u_screen_clear(screen);
	if (part >= 2)
		return;

	terminal_erase_in_row(screen, part);
	for (y = 0; y < screen->geo.rows; y++)
		if (part == 0 ? y > screen->cursor.y : y < screen->cursor.y)
			st7066u_screen_erase(screen, y, 0, ST7066U_FAR);
}

static void terminal_move_y(struct st7066u_screen *screen, int y)
{
	st7066u_screen_move(screen, min_t(int, screen->cursor.x, screen->geo.columns - 1), y);
}

static void terminal_step_y(struct st7066u_screen *screen, int dy)
{
	terminal_move_y(screen, clamp(screen->cursor.y + dy, 0, screen->geo.rows - 1));
}

/* One row down or up. At the edge, the text moves instead. */
static void terminal_index(struct st7066u_screen *screen, int dy)
{
	if (dy < 0 && screen->cursor.y == 0)
		st7066u_screen_scroll_down(screen, 0, 1);
	if (dy > 0 && screen->cursor.y >= screen->geo.rows - 1)
		st7066u_screen_scroll_up(screen, 0, 1);
	terminal_step_y(screen, dy);
}

static void terminal_repeat(struct st7066u_screen *screen, int count)
{
	u32 ch = screen->cursor.last < 0 ? 0 : screen->cells[screen->cursor.last];

	for (count = min(count, MAX_REPEAT); ch && count; count--)
		st7066u_screen_put(screen, ch);
}

static void terminal_restore_cursor(struct st7066u_screen *screen)
{
	screen->cursor = screen->saved;
	screen->cursor.last = ST7066U_NONE;
	st7066u_screen_set_overflow(screen, screen->overflow);
}

/*
 * Curses fills the last cell of some terminals by stepping back over it with \b
 * and inserting. The step must not have erased it.
 */
static void terminal_undo_backspace(const struct st7066u_sequence *seq,
				    struct st7066u_screen *screen)
{
	int cell = st7066u_geometry_cell(&screen->geo, screen->cursor.x, screen->cursor.y);

	if (seq->rubbed_out && cell >= 0)
		screen->cells[cell] = seq->rubbed_out;
}

static void terminal_set_modes(const struct st7066u_sequence *seq, struct st7066u_screen *screen,
			       bool on)
{
	int i;

	for (i = 0; i <= seq->index; i++) {
		if (seq->private && seq->number[i] == DEC_CURSOR_VISIBLE)
			st7066u_screen_set_mode(screen, ST7066U_CURSOR, on);
		if (seq->private || seq->number[i] != INSERTION_REPLACEMENT)
			continue;

		st7066u_screen_set_mode(screen, ST7066U_INSERT, on);
		if (on)
			terminal_undo_backspace(seq, screen);
	}
}

static void terminal_move(const struct st7066u_sequence *seq, struct st7066u_screen *screen,
			  u8 final)
{
	int first = max(seq->number[0], 1), second = max(seq->number[1], 1);
	int x = screen->cursor.x;

	switch (final) {
	case 'H':
	case 'f':
		if (seq->number[0] < 0 && seq->number[1] < 0)
			st7066u_screen_home(screen);
		else
			st7066u_screen_move(screen, second - 1, first - 1);
		break;
	case 'A':
	case 'B':
		terminal_step_y(screen, final == 'A' ? -first : first);
		break;
	case 'C':
	case 'D':
		x += final == 'D' ? -first : first;
		st7066u_screen_move_x(screen, clamp(x, 0, screen->geo.columns - 1));
		break;
	case 'E':
	case 'F':
		terminal_step_y(screen, final == 'F' ? -first : first);
		st7066u_screen_move_x(screen, 0);
		break;
	case 'G':
	case '`':
		st7066u_screen_move_x(screen, first - 1);
		break;
	case 'd':
		terminal_move_y(screen, first - 1);
		break;
	case 's':
		screen->saved = screen->cursor;
		break;
	case 'u':
		terminal_restore_cursor(screen);
		break;
	}
}

/* ESC [, the numbers in @seq, and @final */
void st7066u_terminal_csi(const struct st7066u_sequence *seq, struct st7066u_screen *screen,
			  u8 final)
{
	int count = max(seq->number[0], 1), x = screen->cursor.x, y = screen->cursor.y;

	if (final == 'h' || final == 'l')
		terminal_set_modes(seq, screen, final == 'h');
	if (seq->private)
		return;

	switch (final) {
	case 'J':
		terminal_erase_in_screen(screen, max(seq->number[0], 0));
		break;
	case 'K':
		terminal_erase_in_row(screen, max(seq->number[0], 0));
		break;
	case 'X':
		st7066u_screen_erase(screen, y, x, x + count - 1);
		break;
	case '@':
		terminal_undo_backspace(seq, screen);
		st7066u_screen_insert_blanks(screen, count);
		break;
	case 'P':
		st7066u_screen_delete_cells(screen, count);
		break;
	case 'L':
		st7066u_screen_scroll_down(screen, y, count);
		st7066u_screen_move_x(screen, 0);
		break;
	case 'M':
		st7066u_screen_scroll_up(screen, y, count);
		st7066u_screen_move_x(screen, 0);
		break;
	case 'S':
		st7066u_screen_scroll_up(screen, 0, count);
		break;
	case 'T':
		st7066u_screen_scroll_down(screen, 0, count);
		break;
	case 'b':
		terminal_repeat(screen, count);
		break;
	default:
		terminal_move(seq, screen, final);
	}
}

/* ESC and @final */
void st7066u_terminal_escape(struct st7066u_screen *screen, u8 final)
{
	switch (final) {
	case '7':
		screen->saved = screen->cursor;
		break;
	case '8':
		terminal_restore_cursor(screen);
		break;
	case 'D':
	case 'M':
		terminal_index(screen, final == 'M' ? -1 : 1);
		break;
	case 'E':
		terminal_index(screen, 1);
		st7066u_screen_move_x(screen, 0);
		break;
	case 'c':
		st7066u_screen_restore(screen);
		break;
	}
}
