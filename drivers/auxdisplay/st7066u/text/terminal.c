// SPDX-License-Identifier: GPL-2.0-only
/*
 * What a terminal's sequences do to a screen.
 *
 * The names in capitals are those of ECMA-48 and of DEC's terminals. The entry
 * in tools/terminfo/ describes the same sequences to programs.
 */

#include <linux/minmax.h>

#include "parser.h"

/* "ESC [ 4 h" switches insertion on. */
#define MODE_INSERT			4

/* "ESC [ ? 25 h" shows the cursor, and a full-screen program starts with "ESC [ ? 1049 h". */
#define PRIVATE_MODE_CURSOR		25
#define PRIVATE_MODE_FULL_SCREEN	1049

/* A character is repeated at most this often, which fills the largest panel twice. */
#define MAX_REPEAT		320

/* The parameter of ED and EL says which part of the screen or of the row they erase. */
enum terminal_part {
	PART_FROM_CURSOR = 0,
	PART_UP_TO_CURSOR = 1,
	PART_ALL = 2,
};

/* Return a parameter that counts from 1. Both 0 and a missing number mean 1. */
static int terminal_count(const struct st7066u_sequence *seq, int index)
{
	return max(seq->number[index], 1);
}

/* Return the parameter of ED or EL. */
static int terminal_part(const struct st7066u_sequence *seq)
{
	return seq->number[0] == ST7066U_NONE ? PART_FROM_CURSOR : seq->number[0];
}

static void terminal_erase_in_row(struct st7066u_screen *screen, int part)
{
	int x = screen->cursor.x;
	int y = screen->cursor.y;

	switch (part) {
	case PART_FROM_CURSOR:
		st7066u_screen_erase(screen, y, x, ST7066U_FAR);
		break;
	case PART_UP_TO_CURSOR:
		st7066u_screen_erase(screen, y, 0, x);
		break;
	case PART_ALL:
		st7066u_screen_erase_row(screen, y);
		break;
	}
}

static void terminal_erase_in_screen(struct st7066u_screen *screen, int part)
{
	int y;

	switch (part) {
	case PART_FROM_CURSOR:
		terminal_erase_in_row(screen, part);
		for (y = screen->cursor.y + 1; y < screen->geo.rows; y++)
			st7066u_screen_erase_row(screen, y);
		break;
	case PART_UP_TO_CURSOR:
		terminal_erase_in_row(screen, part);
		for (y = 0; y < screen->cursor.y && y < screen->geo.rows; y++)
			st7066u_screen_erase_row(screen, y);
		break;
	case PART_ALL:
		st7066u_screen_clear(screen);
		break;
	}
}

/* Move the cursor to row @y. A cursor beyond the right edge comes back to the last column. */
static void terminal_move_y(struct st7066u_screen *screen, int y)
{
	int x = min_t(int, screen->cursor.x, screen->geo.columns - 1);

	st7066u_screen_move(screen, x, y);
}

/* Move the cursor down by @rows, or up if that is negative, as far as the edge. */
static void terminal_step_y(struct st7066u_screen *screen, int rows)
{
	int y = clamp(screen->cursor.y + rows, 0, screen->geo.rows - 1);

	terminal_move_y(screen, y);
}

/* Move the cursor right by @columns, or left if that is negative, as far as the edge. */
static void terminal_step_x(struct st7066u_screen *screen, int columns)
{
	int x = clamp(screen->cursor.x + columns, 0, screen->geo.columns - 1);

	st7066u_screen_move_x(screen, x);
}

/* Move the cursor down one row. On the last row, move the text up instead. */
static void terminal_index(struct st7066u_screen *screen)
{
	if (screen->cursor.y >= screen->geo.rows - 1)
		st7066u_screen_scroll_up(screen, 0, 1);
	terminal_step_y(screen, 1);
}

/* Move the cursor up one row. On the first row, move the text down instead. */
static void terminal_reverse_index(struct st7066u_screen *screen)
{
	if (screen->cursor.y == 0)
		st7066u_screen_scroll_down(screen, 0, 1);
	terminal_step_y(screen, -1);
}

/*
 * Move the cursor to a row and a column, which count from 1. With neither of
 * them, go home, which is the top right corner if the text runs right to left.
 */
static void terminal_set_position(const struct st7066u_sequence *seq, struct st7066u_screen *screen)
{
	int y = terminal_count(seq, 0) - 1;
	int x = terminal_count(seq, 1) - 1;

	if (seq->number[0] == ST7066U_NONE && seq->number[1] == ST7066U_NONE)
		st7066u_screen_home(screen);
	else
		st7066u_screen_move(screen, x, y);
}

/*
 * Put back the character that a backspace erased just before this sequence.
 * Curses fills the last cell of some terminals by stepping back over a character
 * with a backspace and then inserting, and it expects the step to erase nothing.
 */
static void terminal_undo_backspace(const struct st7066u_sequence *seq,
				    struct st7066u_screen *screen)
{
	int cell;

	if (!seq->rubbed_out)
		return;

	cell = st7066u_geometry_cell(&screen->geo, screen->cursor.x, screen->cursor.y);
	if (cell != ST7066U_NONE)
		screen->cells[cell] = seq->rubbed_out;
}

/* Tell whether @mode is among the parameters of SM or RM. */
static bool terminal_names_mode(const struct st7066u_sequence *seq, int mode)
{
	int i;

	for (i = 0; i <= seq->index; i++) {
		if (seq->number[i] == mode)
			return true;
	}

	return false;
}

/*
 * Note that a full-screen program starts or ends. Such a program shows the cursor
 * as it ends, since a terminal's normally shows, so the cursor is put back as it
 * was. Unlike on a terminal, the program's last text stays.
 */
static void terminal_set_full_screen(struct st7066u_full_screen *full_screen,
				     struct st7066u_screen *screen, bool on)
{
	if (on == full_screen->on)
		return;

	full_screen->on = on;
	if (on) {
		full_screen->cursor = screen->cursor;
		full_screen->underline = screen->modes & ST7066U_CURSOR;
	} else {
		st7066u_screen_restore_cursor(screen, &full_screen->cursor);
		st7066u_screen_set_mode(screen, ST7066U_CURSOR, full_screen->underline);
	}
}

/* End the modes that a full-screen program has left on, as it does if it is killed. */
void st7066u_terminal_abandon(const struct st7066u_full_screen *full_screen,
			      struct st7066u_screen *screen)
{
	st7066u_screen_set_mode(screen, ST7066U_CURSOR, full_screen->underline);
	st7066u_screen_set_mode(screen, ST7066U_INSERT, false);
}

/* Carry out a sequence that starts with "ESC [ ?". Only SM and RM mean anything here. */
static void terminal_private(struct st7066u_parser *parser, struct st7066u_screen *screen, u8 final)
{
	bool on = final == 'h';

	if (final != 'h' && final != 'l')
		return;

	if (terminal_names_mode(&parser->sequence, PRIVATE_MODE_FULL_SCREEN))
		terminal_set_full_screen(&parser->full_screen, screen, on);
	if (terminal_names_mode(&parser->sequence, PRIVATE_MODE_CURSOR))
		st7066u_screen_set_mode(screen, ST7066U_CURSOR, on);
}

static void terminal_set_insert(const struct st7066u_sequence *seq, struct st7066u_screen *screen,
				bool on)
{
	if (!terminal_names_mode(seq, MODE_INSERT))
		return;

	st7066u_screen_set_mode(screen, ST7066U_INSERT, on);
	if (on)
		terminal_undo_backspace(seq, screen);
}

/* Carry out the control sequence that ends with the byte @final, or drop it if it is unknown. */
void st7066u_terminal_csi(struct st7066u_parser *parser, struct st7066u_screen *screen, u8 final)
{
	const struct st7066u_sequence *seq = &parser->sequence;
	int count = terminal_count(seq, 0);
	int x = screen->cursor.x;
	int y = screen->cursor.y;

	if (seq->private) {
		terminal_private(parser, screen, final);
		return;
	}

	switch (final) {
	case 'A':	/* CUU: cursor up */
		terminal_step_y(screen, -count);
		break;
	case 'B':	/* CUD: cursor down */
		terminal_step_y(screen, count);
		break;
	case 'C':	/* CUF: cursor right */
		terminal_step_x(screen, count);
		break;
	case 'D':	/* CUB: cursor left */
		terminal_step_x(screen, -count);
		break;
	case 'E':	/* CNL: cursor next line */
		terminal_step_y(screen, count);
		st7066u_screen_move_x(screen, 0);
		break;
	case 'F':	/* CPL: cursor preceding line */
		terminal_step_y(screen, -count);
		st7066u_screen_move_x(screen, 0);
		break;
	case 'G':	/* CHA: cursor character absolute */
	case '`':	/* HPA: character position absolute */
		st7066u_screen_move_x(screen, count - 1);
		break;
	case 'd':	/* VPA: line position absolute */
		terminal_move_y(screen, count - 1);
		break;
	case 'H':	/* CUP: cursor position */
	case 'f':	/* HVP: character and line position */
		terminal_set_position(seq, screen);
		break;
	case 's':	/* SCOSC: save cursor */
		st7066u_screen_save_cursor(screen);
		break;
	case 'u':	/* SCORC: restore cursor */
		st7066u_screen_restore_cursor(screen, &screen->saved);
		break;
	case 'J':	/* ED: erase in page */
		terminal_erase_in_screen(screen, terminal_part(seq));
		break;
	case 'K':	/* EL: erase in line */
		terminal_erase_in_row(screen, terminal_part(seq));
		break;
	case 'X':	/* ECH: erase character */
		st7066u_screen_erase(screen, y, x, x + count - 1);
		break;
	case '@':	/* ICH: insert character */
		terminal_undo_backspace(seq, screen);
		st7066u_screen_insert_blanks(screen, count);
		break;
	case 'P':	/* DCH: delete character */
		st7066u_screen_delete_cells(screen, count);
		break;
	case 'L':	/* IL: insert line */
		st7066u_screen_scroll_down(screen, y, count);
		st7066u_screen_move_x(screen, 0);
		break;
	case 'M':	/* DL: delete line */
		st7066u_screen_scroll_up(screen, y, count);
		st7066u_screen_move_x(screen, 0);
		break;
	case 'S':	/* SU: scroll up */
		st7066u_screen_scroll_up(screen, 0, count);
		break;
	case 'T':	/* SD: scroll down */
		st7066u_screen_scroll_down(screen, 0, count);
		break;
	case 'b':	/* REP: repeat */
		st7066u_repeat(screen, min(count, MAX_REPEAT));
		break;
	case 'h':	/* SM: set mode */
		terminal_set_insert(seq, screen, true);
		break;
	case 'l':	/* RM: reset mode */
		terminal_set_insert(seq, screen, false);
		break;
	}
}

/* Carry out the sequence of ESC and the one byte @final, or drop it if it is unknown. */
void st7066u_terminal_escape(struct st7066u_parser *parser, struct st7066u_screen *screen,
			     u8 final)
{
	switch (final) {
	case '7':	/* DECSC: save cursor */
		st7066u_screen_save_cursor(screen);
		break;
	case '8':	/* DECRC: restore cursor */
		st7066u_screen_restore_cursor(screen, &screen->saved);
		break;
	case 'D':	/* IND: index */
		terminal_index(screen);
		break;
	case 'E':	/* NEL: next line */
		terminal_index(screen);
		st7066u_screen_move_x(screen, 0);
		break;
	case 'M':	/* RI: reverse line feed */
		terminal_reverse_index(screen);
		break;
	case 'c':	/* RIS: reset to initial state */
		st7066u_screen_restore(screen);
		parser->full_screen.on = false;
		break;
	}
}
