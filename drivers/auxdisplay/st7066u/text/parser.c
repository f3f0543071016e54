// SPDX-License-Identifier: GPL-2.0-only
/*
 * The protocol of /dev/lcd, which Documentation/escapes.md describes.
 *
 * The parser sorts a writer's bytes into text, control characters, panel commands
 * ("ESC [ L") and a terminal's sequences (ECMA-48). It hands the text to partial.c
 * and the terminal's sequences to terminal.c, and carries out the rest itself.
 */

#include <linux/ctype.h>
#include <linux/kernel.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "../compat.h"
#include "parser.h"

#define ASCII_BEL		0x07
#define ASCII_SI		0x0f
#define ASCII_ESC		0x1b

/* ECMA-48 ends an escape sequence, and a control sequence, at a byte this high or higher. */
#define FIRST_ESCAPE_FINAL	'0'
#define FIRST_CSI_FINAL		'@'

/* After ESC, each of these bytes starts a string: OSC, DCS, SOS, PM and APC. */
#define STRING_OPENERS		"]PX^_"

/* A sequence that never ends is given up after this many bytes. A hyperlink can come close. */
#define MAX_SEQUENCE		4096

/* A malformed panel command is given up sooner, where the kernel's hd44780 driver gives up. */
#define MAX_BAD_COMMAND		24

/* These bytes are counted from the one after ESC, as &st7066u_sequence.length is. */
#define SET_PALETTE_LENGTH	9	/* "] P" and seven hex digits */
#define RESET_PALETTE_LENGTH	2	/* "] R" */
#define GLYPH_SLOT_POSITION	4	/* "[ L G" and the slot */

#define DIGITS_PER_ROW		2
#define BITS_PER_DIGIT		4

/* A position keeps its coordinates in these elements of &st7066u_sequence.number. */
enum parser_axis {
	AXIS_X,
	AXIS_Y,
};

/* These panel commands switch a mode on or off. */
static const struct parser_switch {
	char on;
	char off;
	enum st7066u_mode mode;
} parser_switches[] = {
	{ 'D', 'd', ST7066U_DISPLAY },
	{ 'C', 'c', ST7066U_CURSOR },
	{ 'B', 'b', ST7066U_BLINK },
	{ '+', '-', ST7066U_BACKLIGHT },
	{ 'F', 'f', ST7066U_LARGE_FONT },
	{ 'N', 'n', ST7066U_TWO_LINES },
};

/* Append a decimal digit to the number being read, which stops growing at ST7066U_FAR. */
static void parser_add_digit(struct st7066u_sequence *seq, u8 digit)
{
	int number = seq->number[seq->index];

	if (number == ST7066U_NONE)
		number = 0;
	number = number * 10 + (digit - '0');
	seq->number[seq->index] = min(number, ST7066U_FAR);
}

/* Take a byte that follows ESC, and return the next state. */
static enum st7066u_parser_state parser_escape(struct st7066u_parser *parser,
					       struct st7066u_screen *screen, u8 byte)
{
	struct st7066u_sequence *seq = &parser->sequence;

	if (seq->length == 1) {
		seq->opener = byte;
		if (byte == '[')
			return ST7066U_IN_CSI;
		if (strchr(STRING_OPENERS, byte))
			return ST7066U_IN_STRING;

		st7066u_terminal_escape(parser, screen, byte);
	}

	/* A longer sequence, such as "ESC ( B", is read to its end and does nothing. */
	return byte < FIRST_ESCAPE_FINAL ? ST7066U_IN_ESCAPE : ST7066U_IN_TEXT;
}

/* Take a byte that follows "ESC [", and return the next state. */
static enum st7066u_parser_state parser_csi(struct st7066u_parser *parser,
					    struct st7066u_screen *screen, u8 byte)
{
	struct st7066u_sequence *seq = &parser->sequence;
	bool follows_bracket = seq->length == 2;

	if (follows_bracket && byte == 'L')
		return ST7066U_IN_COMMAND;

	if (byte >= FIRST_CSI_FINAL) {
		if (!seq->ignored)
			st7066u_terminal_csi(parser, screen, byte);
		if (byte == 'm')
			return ST7066U_AFTER_SGR;
		return ST7066U_IN_TEXT;
	}

	if (isdigit(byte))
		parser_add_digit(seq, byte);
	else if (byte == ';' && seq->index < ST7066U_MAX_PARAMETERS - 1)
		seq->index++;
	else if (follows_bracket && byte == '?')
		seq->private = true;
	else
		seq->ignored = true;

	return ST7066U_IN_CSI;
}

/* Switch the mode that a panel command's letter stands for, if it stands for any. */
static void parser_switch_mode(struct st7066u_screen *screen, u8 letter)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(parser_switches); i++) {
		const struct parser_switch *entry = &parser_switches[i];

		if (letter == entry->on)
			st7066u_screen_set_mode(screen, entry->mode, true);
		else if (letter == entry->off)
			st7066u_screen_set_mode(screen, entry->mode, false);
	}
}

/* Start to read the coordinate that @letter names, which is 'x' or 'y'. */
static void parser_start_axis(struct st7066u_sequence *seq, u8 letter)
{
	seq->index = letter == 'x' ? AXIS_X : AXIS_Y;
	seq->number[seq->index] = ST7066U_NONE;
}

/* Take the letter that follows "ESC [ L", and return the next state. */
static enum st7066u_parser_state parser_command(struct st7066u_sequence *seq,
						struct st7066u_screen *screen, u8 byte)
{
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
		st7066u_screen_shift(screen, 1);
		break;
	case 'R':
		st7066u_screen_shift(screen, -1);
		break;
	case 'k':
		st7066u_screen_erase_rest(screen);
		break;
	case 'I':
		st7066u_screen_reset(screen);
		break;
	case 'x':
	case 'y':
		parser_start_axis(seq, byte);
		return ST7066U_IN_POSITION;
	case 'G':
		return ST7066U_IN_GLYPH;
	default:
		parser_switch_mode(screen, byte);
		break;
	}

	return ST7066U_IN_TEXT;
}

/* Move the cursor to a position that has been read. A coordinate that is missing stays. */
static void parser_go_to_position(const struct st7066u_sequence *seq, struct st7066u_screen *screen)
{
	int x = seq->number[AXIS_X];
	int y = seq->number[AXIS_Y];

	if (x == ST7066U_NONE)
		x = screen->cursor.x;

	if (y == ST7066U_NONE)
		st7066u_screen_move_x(screen, x);
	else
		st7066u_screen_move(screen, x, y);
}

/* Take a byte of a position such as "ESC [ L x5y1;", and return the next state. */
static enum st7066u_parser_state parser_position(struct st7066u_sequence *seq,
						 struct st7066u_screen *screen, u8 byte)
{
	if (isdigit(byte)) {
		parser_add_digit(seq, byte);
		return ST7066U_IN_POSITION;
	}

	/* Any other byte ends a coordinate, which must have had at least one digit. */
	if (seq->number[seq->index] == ST7066U_NONE)
		seq->ignored = true;

	if (byte == ';') {
		if (!seq->ignored)
			parser_go_to_position(seq, screen);
		return ST7066U_IN_TEXT;
	}

	if (byte == 'x' || byte == 'y')
		parser_start_axis(seq, byte);
	else
		seq->ignored = true;

	return ST7066U_IN_POSITION;
}

/* Append a hex digit to the rows of a glyph. Digits beyond the last row are dropped. */
static void parser_add_glyph_digit(struct st7066u_sequence *seq, int digit)
{
	int row = seq->digits / DIGITS_PER_ROW;

	if (row == ST7066U_SLOT_SIZE)
		return;

	seq->rows[row] <<= BITS_PER_DIGIT;
	seq->rows[row] |= digit;
	seq->digits++;
}

/* Take a byte of a definition such as "ESC [ L G3000a1f;", and return the next state. */
static enum st7066u_parser_state parser_glyph(struct st7066u_sequence *seq,
					      struct st7066u_screen *screen, u8 byte)
{
	int digit = hex_to_bin(byte);

	if (byte == ';') {
		int whole_rows = seq->digits / DIGITS_PER_ROW;

		if (!seq->ignored)
			st7066u_screen_define(screen, seq->slot, seq->rows, whole_rows);
		return ST7066U_IN_TEXT;
	}

	if (seq->length == GLYPH_SLOT_POSITION) {
		if (digit >= 0 && digit < ST7066U_SLOTS)
			seq->slot = digit;
		else
			seq->ignored = true;
	} else if (digit >= 0) {
		parser_add_glyph_digit(seq, digit);
	} else if (byte != ' ' && seq->length >= MAX_BAD_COMMAND) {
		/* The writer has forgotten the semicolon, and has gone on with text. */
		return ST7066U_IN_TEXT;
	}

	return ST7066U_IN_GLYPH;
}

/*
 * Skip a byte of a string, and return the next state. A string ends with BEL or
 * with "ESC \". The latter needs no code here, because ESC breaks off any
 * sequence and "ESC \" is then a sequence of its own that does nothing.
 */
static enum st7066u_parser_state parser_string(struct st7066u_sequence *seq, u8 byte)
{
	/* The Linux console's two palette sequences have no terminator. */
	if (seq->opener == ']' && seq->length == 2) {
		if (byte == 'P')
			seq->fixed_length = SET_PALETTE_LENGTH;
		else if (byte == 'R')
			seq->fixed_length = RESET_PALETTE_LENGTH;
	}

	if (byte == ASCII_BEL || seq->length == seq->fixed_length)
		return ST7066U_IN_TEXT;

	return ST7066U_IN_STRING;
}

/* Tell whether @byte breaks off the open sequence. The sequence's length includes @byte. */
static bool parser_breaks_off(const struct st7066u_sequence *seq, u8 byte)
{
	if (seq->length > MAX_SEQUENCE)
		return true;

	if (seq->state == ST7066U_IN_STRING)
		return byte == '\n' || byte == ASCII_ESC;

	if (seq->state == ST7066U_IN_POSITION || seq->state == ST7066U_IN_GLYPH) {
		if (seq->ignored && seq->length > MAX_BAD_COMMAND)
			return true;
	}

	return byte < ' ' || byte > '~';
}

/* Take the next byte of the open sequence, and return the next state. */
static enum st7066u_parser_state parser_continue(struct st7066u_parser *parser,
						 struct st7066u_screen *screen, u8 byte)
{
	struct st7066u_sequence *seq = &parser->sequence;

	switch (seq->state) {
	case ST7066U_IN_ESCAPE:
		return parser_escape(parser, screen, byte);
	case ST7066U_IN_STRING:
		return parser_string(seq, byte);
	case ST7066U_IN_CSI:
		return parser_csi(parser, screen, byte);
	case ST7066U_IN_COMMAND:
		return parser_command(seq, screen, byte);
	case ST7066U_IN_POSITION:
		return parser_position(seq, screen, byte);
	case ST7066U_IN_GLYPH:
		return parser_glyph(seq, screen, byte);
	default:
		return ST7066U_IN_TEXT;
	}
}

/* Open a new sequence, and forget the last one. */
static void parser_start_sequence(struct st7066u_sequence *seq)
{
	u32 rubbed_out = 0;
	int i;

	if (seq->state == ST7066U_AFTER_BACKSPACE)
		rubbed_out = seq->rubbed_out;

	*seq = (struct st7066u_sequence) {
		.state = ST7066U_IN_ESCAPE,
		.rubbed_out = rubbed_out,
	};
	for (i = 0; i < ST7066U_MAX_PARAMETERS; i++)
		seq->number[i] = ST7066U_NONE;
}

/* Carry out a control character, and return the next state. */
static enum st7066u_parser_state parser_control(struct st7066u_parser *parser,
						struct st7066u_screen *screen, u8 byte)
{
	struct st7066u_sequence *seq = &parser->sequence;

	switch (byte) {
	case '\b':
		/* Curses steps back over digits that it means to keep. */
		if (parser->full_screen.on) {
			st7066u_screen_step_left(screen);
			break;
		}
		seq->rubbed_out = st7066u_screen_backspace(screen);
		return ST7066U_AFTER_BACKSPACE;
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
		parser_start_sequence(seq);
		return ST7066U_IN_ESCAPE;
	}

	return ST7066U_IN_TEXT;
}

/* Tell whether @byte is a control character. The other bytes below 0x20 are raw codes. */
bool st7066u_parser_is_control(u8 byte)
{
	switch (byte) {
	case '\b':
	case '\t':
	case '\n':
	case '\f':
	case '\r':
	case ASCII_ESC:
		return true;
	default:
		return false;
	}
}

/* Take any one byte, and return the next state. */
static enum st7066u_parser_state parser_take(struct st7066u_parser *parser,
					     struct st7066u_screen *screen, u8 byte, bool utf8)
{
	struct st7066u_sequence *seq = &parser->sequence;

	switch (seq->state) {
	case ST7066U_IN_TEXT:
	case ST7066U_AFTER_BACKSPACE:
		break;
	case ST7066U_AFTER_SGR:
		/* Many terminals end "normal attributes" with SI, which would show as glyph 7. */
		if (byte == ASCII_SI)
			return ST7066U_IN_TEXT;
		break;
	default:
		seq->length++;
		if (!parser_breaks_off(seq, byte))
			return parser_continue(parser, screen, byte);
		break;
	}

	if (st7066u_parser_is_control(byte)) {
		st7066u_partial_end(&parser->partial, screen);
		return parser_control(parser, screen, byte);
	}

	st7066u_partial_put(&parser->partial, screen, byte, utf8, parser->full_screen.on);

	return ST7066U_IN_TEXT;
}

/**
 * st7066u_parser_feed() - apply the bytes of one write to a screen
 * @parser: the writer's parser, which keeps what the bytes leave unfinished
 * @screen: the screen
 * @bytes: the bytes, which may begin or end inside a sequence or a character
 * @count: the number of bytes
 * @utf8: whether the text among the bytes is UTF-8, or else raw codes
 */
void st7066u_parser_feed(struct st7066u_parser *parser, struct st7066u_screen *screen,
			 const u8 *bytes, size_t count, bool utf8)
{
	size_t i;

	for (i = 0; i < count; i++)
		parser->sequence.state = parser_take(parser, screen, bytes[i], utf8);

	st7066u_partial_pause(&parser->partial, screen);
}
