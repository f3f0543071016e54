// SPDX-License-Identifier: GPL-2.0-only
/* The protocol of /dev/lcd: control characters, ESC [ L commands and ECMA-48 sequences. */

#include <linux/ctype.h>
#include <linux/kernel.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "../compat.h"
#include "parser.h"

#define ASCII_BEL		0x07
#define ASCII_SI		0x0f
#define ASCII_ESC		0x1b

/* Where a sequence that never ends is given up; a hyperlink can come close. */
#define MAX_SEQUENCE		4096
/* The same for a malformed ESC [ L command, where hd44780 gives up too */
#define MAX_BAD_COMMAND		24

/* ESC ] P and seven hex digits */
#define PALETTE_LENGTH		9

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

/* This and the following each take one byte of a sequence, and return the next state. */
static enum st7066u_parser_state parser_escape(struct st7066u_sequence *seq,
					       struct st7066u_screen *screen, u8 byte)
{
	if (seq->length == 1)
		seq->opener = byte;
	if (seq->length == 1 && byte == '[')
		return ST7066U_IN_CSI;
	if (seq->length == 1 && strchr("]PX^_", byte))
		return ST7066U_IN_STRING;
	if (seq->length == 1)
		st7066u_terminal_escape(screen, byte);

	return byte < '0' ? ST7066U_IN_ESCAPE : ST7066U_IN_TEXT;
}

static enum st7066u_parser_state parser_csi(struct st7066u_sequence *seq,
					    struct st7066u_screen *screen, u8 byte)
{
	bool first = seq->length == 2;

	if (first && byte == 'L')
		return ST7066U_IN_COMMAND;

	if (byte >= '@') {
		if (!seq->ignored)
			st7066u_terminal_csi(seq, screen, byte);
		return byte == 'm' ? ST7066U_AFTER_SGR : ST7066U_IN_TEXT;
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
		st7066u_screen_step_left(screen);
		break;
	case 'r':
		st7066u_screen_step_right(screen);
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

/* The other terminator of a string, ESC \, is a sequence of its own. */
static enum st7066u_parser_state parser_string(struct st7066u_sequence *seq, u8 byte)
{
	/* The Linux console's two palette sequences have no terminator. */
	if (seq->opener == ']' && seq->length == 2)
		seq->opener = byte == 'P' || byte == 'R' ? tolower(byte) : 0;
	if (seq->opener == 'r' || (seq->opener == 'p' && seq->length == PALETTE_LENGTH))
		return ST7066U_IN_TEXT;

	return byte == ASCII_BEL ? ST7066U_IN_TEXT : ST7066U_IN_STRING;
}

/* Returns false for a byte that is no part of a sequence, and so breaks off any that is open. */
static bool parser_sequence(struct st7066u_sequence *seq, struct st7066u_screen *screen, u8 byte)
{
	enum st7066u_parser_state state = seq->state;

	seq->state = ST7066U_IN_TEXT;
	/* Many terminals' "normal attributes" end with Shift In, which is otherwise glyph 7. */
	if (state == ST7066U_AFTER_SGR)
		return byte == ASCII_SI;
	if (state <= ST7066U_AFTER_BACKSPACE || ++seq->length > MAX_SEQUENCE)
		return false;
	if (state >= ST7066U_IN_POSITION && seq->ignored && seq->length > MAX_BAD_COMMAND)
		return false;
	if (state == ST7066U_IN_STRING ? byte == '\n' || byte == ASCII_ESC :
					 byte < ' ' || byte > '~')
		return false;

	switch (state) {
	case ST7066U_IN_ESCAPE:
		seq->state = parser_escape(seq, screen, byte);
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
		seq->state = parser_string(seq, byte);
	}

	return true;
}

static void parser_control(struct st7066u_sequence *seq, struct st7066u_screen *screen, u8 byte,
			   u32 rubbed_out)
{
	switch (byte) {
	case '\b':
		seq->rubbed_out = st7066u_screen_backspace(screen);
		seq->state = ST7066U_AFTER_BACKSPACE;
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
			.rubbed_out = rubbed_out,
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
	struct st7066u_sequence *seq = &parser->sequence;
	u32 rubbed_out;

	for (; count; bytes++, count--) {
		rubbed_out = seq->state == ST7066U_AFTER_BACKSPACE ? seq->rubbed_out : 0;
		if (parser_sequence(seq, screen, *bytes))
			continue;

		if (st7066u_parser_is_control(*bytes)) {
			st7066u_partial_end(&parser->partial, screen);
			parser_control(seq, screen, *bytes, rubbed_out);
		} else {
			st7066u_partial_put(&parser->partial, screen, *bytes, utf8);
		}
	}
	st7066u_partial_pause(&parser->partial, screen);
}
