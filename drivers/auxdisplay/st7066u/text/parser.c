// SPDX-License-Identifier: GPL-2.0-only
/* The protocol of /dev/lcd: control characters, ESC [ L commands and ECMA-48 sequences. */

#include <linux/ctype.h>
#include <linux/kernel.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "../compat.h"
#include "parser.h"

#define ASCII_BEL		0x07
#define ASCII_ESC		0x1b

/* Where a sequence that never ends is given up; a hyperlink can come close. */
#define MAX_SEQUENCE		4096
/* The same for a malformed ESC [ L command, where hd44780 gives up too */
#define MAX_BAD_COMMAND		24

#define DEC_CURSOR_VISIBLE	25

static const struct {
	char on, off;
	enum st7066u_mode mode;
} parser_switches[] = {
	{ 'D', 'd', ST7066U_DISPLAY },
	{ 'C', 'c', ST7066U_CURSOR },
	{ 'B', 'b', ST7066U_BLINK },
	{ '+', '-', ST7066U_BACKLIGHT },
	{ 'F', 'f', ST7066U_LARGE_FONT },
	{ 'N', 'n', ST7066U_TWO_LINES },
};

static void parser_add_digit(struct st7066u_sequence *seq, u8 digit)
{
	int *number = &seq->number[seq->index];

	*number = min(max(*number, 0) * 10 + digit - '0', ST7066U_FAR);
}

static void parser_erase_in_row(struct st7066u_screen *screen, int part)
{
	int x = screen->cursor.x;

	if (part <= 2)
		st7066u_screen_erase(screen, screen->cursor.y, part == 0 ? x : 0,
				     part == 1 ? x : ST7066U_FAR);
}

static void parser_erase_in_screen(struct st7066u_screen *screen, int part)
{
	int y;

	if (part == 2)
		st7066u_screen_clear(screen);
	if (part >= 2)
		return;

	parser_erase_in_row(screen, part);
	for (y = 0; y < screen->geo.rows; y++)
		if (part == 0 ? y > screen->cursor.y : y < screen->cursor.y)
			st7066u_screen_erase(screen, y, 0, ST7066U_FAR);
}

static void parser_run_csi(struct st7066u_sequence *seq, struct st7066u_screen *screen, u8 final)
{
	int first = max(seq->number[0], 1), second = max(seq->number[1], 1);
	int right = screen->geo.columns - 1, bottom = screen->geo.rows - 1;
	int x = screen->cursor.x, y = screen->cursor.y;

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
		y += final == 'A' ? -first : first;
		st7066u_screen_move(screen, min(x, right), clamp(y, 0, bottom));
		break;
	case 'C':
	case 'D':
		x += final == 'D' ? -first : first;
		st7066u_screen_move_x(screen, clamp(x, 0, right));
		break;
	case 'G':
		st7066u_screen_move_x(screen, first - 1);
		break;
	case 'J':
		parser_erase_in_screen(screen, max(seq->number[0], 0));
		break;
	case 'K':
		parser_erase_in_row(screen, max(seq->number[0], 0));
		break;
	}
}

static void parser_run_private(struct st7066u_sequence *seq, struct st7066u_screen *screen,
			       u8 final)
{
	int i;

	for (i = 0; i <= seq->index; i++)
		if (seq->number[i] == DEC_CURSOR_VISIBLE && (final == 'h' || final == 'l'))
			st7066u_screen_set_mode(screen, ST7066U_CURSOR, final == 'h');
}

/* This and the following each take one byte of a sequence, and return the next state. */
static enum st7066u_parser_state parser_escape(struct st7066u_sequence *seq, u8 byte)
{
	if (seq->length == 1 && byte == '[')
		return ST7066U_IN_CSI;
	if (seq->length == 1 && strchr("]PX^_", byte))
		return ST7066U_IN_STRING;

	return byte < '0' ? ST7066U_IN_ESCAPE : ST7066U_IN_TEXT;
}

static enum st7066u_parser_state parser_csi(struct st7066u_sequence *seq,
					    struct st7066u_screen *screen, u8 byte)
{
	bool first = seq->length == 2;

	if (first && byte == 'L')
		return ST7066U_IN_COMMAND;

	if (byte >= '@') {
		if (!seq->ignored && seq->private)
			parser_run_private(seq, screen, byte);
		else if (!seq->ignored)
			parser_run_csi(seq, screen, byte);
		return ST7066U_IN_TEXT;
	}

	if (isdigit(byte))
		parser_add_digit(seq, byte);
	else if (byte == ';' && seq->index < ST7066U_MAX_PARAMETERS - 1)
		seq->index++;
	else if (byte == '?' && first)
		seq->private = true;
	else
		seq->ignored = true;

	return ST7066U_IN_CSI;
}

static enum st7066u_parser_state parser_command(struct st7066u_sequence *seq,
						struct st7066u_screen *screen, u8 byte)
{
	int i;

	for (i = 0; i < ARRAY_SIZE(parser_switches); i++)
		if (byte == parser_switches[i].on || byte == parser_switches[i].off)
			st7066u_screen_set_mode(screen, parser_switches[i].mode,
						byte == parser_switches[i].on);

	switch (byte) {
	case '*':
		st7066u_screen_set_mode(screen, ST7066U_FLASH, true);
		break;
	case 'l':
	case 'r':
		st7066u_screen_step(screen, byte == 'l' ? -1 : 1);
		break;
	case 'L':
	case 'R':
		st7066u_screen_shift(screen, byte == 'L' ? 1 : -1);
		break;
	case 'k':
		st7066u_screen_erase_rest(screen);
		break;
	case 'I':
		st7066u_screen_reset(screen);
		break;
	case 'x':
	case 'y':
		seq->index = byte - 'x';
		return ST7066U_IN_POSITION;
	case 'G':
		return ST7066U_IN_GLYPH;
	}

	return ST7066U_IN_TEXT;
}

static enum st7066u_parser_state parser_position(struct st7066u_sequence *seq,
						 struct st7066u_screen *screen, u8 byte)
{
	int x = seq->number[0] < 0 ? screen->cursor.x : seq->number[0];
	int y = seq->number[1];

	if (isdigit(byte)) {
		parser_add_digit(seq, byte);
		return ST7066U_IN_POSITION;
	}

	/* The axis that ends here must have had a number. */
	if (seq->number[seq->index] < 0)
		seq->ignored = true;

	if (byte == 'x' || byte == 'y') {
		seq->index = byte - 'x';
		seq->number[seq->index] = -1;
	} else if (byte != ';') {
		seq->ignored = true;
	} else {
		if (!seq->ignored && y < 0)
			st7066u_screen_move_x(screen, x);
		else if (!seq->ignored)
			st7066u_screen_move(screen, x, y);
		return ST7066U_IN_TEXT;
	}

	return ST7066U_IN_POSITION;
}

static enum st7066u_parser_state parser_glyph(struct st7066u_sequence *seq,
					      struct st7066u_screen *screen, u8 byte)
{
	int digit = hex_to_bin(byte);

	if (byte == ';') {
		if (!seq->ignored)
			st7066u_screen_define(screen, seq->number[0], seq->rows, seq->digits / 2);
		return ST7066U_IN_TEXT;
	}

	if (seq->number[0] < 0) {
		seq->number[0] = byte - '0';
		seq->ignored |= digit < 0 || digit >= ST7066U_SLOTS;
	} else if (digit >= 0 && seq->digits < 2 * ST7066U_SLOT_SIZE) {
		seq->rows[seq->digits / 2] |= seq->digits % 2 ? digit : digit << 4;
		seq->digits++;
	} else if (digit < 0 && byte != ' ' && seq->length >= MAX_BAD_COMMAND) {
		/* Its semicolon was forgotten, and this is text. */
		return ST7066U_IN_TEXT;
	}

	return ST7066U_IN_GLYPH;
}

/* Returns false for a byte that is no part of a sequence, and so breaks off any that is open. */
static bool parser_sequence(struct st7066u_sequence *seq, struct st7066u_screen *screen, u8 byte)
{
	enum st7066u_parser_state state = seq->state;

	seq->state = ST7066U_IN_TEXT;
	if (state == ST7066U_IN_TEXT || ++seq->length > MAX_SEQUENCE)
		return false;
	if (state >= ST7066U_IN_POSITION && seq->ignored && seq->length > MAX_BAD_COMMAND)
		return false;
	if (state == ST7066U_IN_STRING ? byte == '\n' || byte == ASCII_ESC :
					 byte < ' ' || byte > '~')
		return false;

	switch (state) {
	case ST7066U_IN_ESCAPE:
		seq->state = parser_escape(seq, byte);
		break;
	case ST7066U_IN_CSI:
		seq->state = parser_csi(seq, screen, byte);
		break;
	case ST7066U_IN_COMMAND:
		seq->state = parser_command(seq, screen, byte);
		break;
	case ST7066U_IN_POSITION:
		seq->state = parser_position(seq, screen, byte);
		break;
	case ST7066U_IN_GLYPH:
		seq->state = parser_glyph(seq, screen, byte);
		break;
	default:
		/* The other terminator of a string, ESC \, is a sequence of its own. */
		seq->state = byte == ASCII_BEL ? ST7066U_IN_TEXT : ST7066U_IN_STRING;
	}

	return true;
}

static void parser_control(struct st7066u_sequence *seq, struct st7066u_screen *screen, u8 byte)
{
	switch (byte) {
	case '\b':
		st7066u_screen_backspace(screen);
		break;
	case '\t':
		st7066u_screen_put(screen, ' ');
		break;
	case '\n':
		st7066u_screen_newline(screen);
		break;
	case '\f':
		st7066u_screen_clear(screen);
		break;
	case '\r':
		st7066u_screen_return(screen);
		break;
	case ASCII_ESC:
		*seq = (struct st7066u_sequence) {
			.state = ST7066U_IN_ESCAPE,
			.number = { [0 ... ST7066U_MAX_PARAMETERS - 1] = -1 },
		};
		break;
	}
}

/* The other bytes below 0x20 are character codes. */
bool st7066u_parser_is_control(u8 byte)
{
	return byte == '\b' || byte == '\t' || byte == '\n' || byte == '\f' || byte == '\r' ||
	       byte == ASCII_ESC;
}

void st7066u_parser_feed(struct st7066u_parser *parser, struct st7066u_screen *screen,
			 const u8 *bytes, size_t count, bool utf8)
{
	for (; count; bytes++, count--) {
		if (parser_sequence(&parser->sequence, screen, *bytes))
			continue;

		if (st7066u_parser_is_control(*bytes)) {
			st7066u_partial_end(&parser->partial, screen);
			parser_control(&parser->sequence, screen, *bytes);
		} else {
			st7066u_partial_put(&parser->partial, screen, *bytes, utf8);
		}
	}
	st7066u_partial_pause(&parser->partial, screen);
}
