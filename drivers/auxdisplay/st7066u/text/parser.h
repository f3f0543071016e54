/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066U_PARSER_H
#define ST7066U_PARSER_H

#include "partial.h"

/* A control sequence with more numbers than this is ignored. */
#define ST7066U_MAX_PARAMETERS	4

/**
 * enum st7066u_parser_state - what a writer has just sent
 * @ST7066U_IN_TEXT: nothing that gives the next byte a special meaning
 * @ST7066U_AFTER_BACKSPACE: a backspace, whose erasing the next sequence may undo
 * @ST7066U_AFTER_SGR: the whole of "ESC [ m", which sets a terminal's colours
 * @ST7066U_IN_ESCAPE: "ESC"
 * @ST7066U_IN_STRING: "ESC ]" or another start of a string, such as a window title
 * @ST7066U_IN_CSI: "ESC [", which starts a terminal's control sequence
 * @ST7066U_IN_COMMAND: "ESC [ L", which starts a panel command
 * @ST7066U_IN_POSITION: "ESC [ L x" or "ESC [ L y", the command that moves the cursor
 * @ST7066U_IN_GLYPH: "ESC [ L G", the command that defines a glyph
 */
enum st7066u_parser_state {
	ST7066U_IN_TEXT,
	ST7066U_AFTER_BACKSPACE,
	ST7066U_AFTER_SGR,
	ST7066U_IN_ESCAPE,
	ST7066U_IN_STRING,
	ST7066U_IN_CSI,
	ST7066U_IN_COMMAND,
	ST7066U_IN_POSITION,
	ST7066U_IN_GLYPH,
};

/**
 * struct st7066u_sequence - an escape sequence, as far as it has come
 * @state: the kind of the sequence
 * @length: the number of bytes that have followed ESC
 * @opener: the first byte after ESC
 * @fixed_length: the @length at which a string ends, or 0 if it needs a terminator
 * @rubbed_out: the content of the cell that a backspace erased just before ESC, or 0
 * @ignored: the sequence is malformed or means nothing here, and is only read to its end
 * @private: the sequence starts with "ESC [ ?"
 * @number: the parameters of a control sequence, or the x and y of a position;
 *	ST7066U_NONE for each that was not given
 * @index: the element of @number that is being read
 * @slot: the slot of the glyph that is being defined
 * @rows: the rows of that glyph
 * @digits: the number of hex digits that are in @rows
 */
struct st7066u_sequence {
	enum st7066u_parser_state state;
	int length;
	u8 opener;
	int fixed_length;
	u32 rubbed_out;
	bool ignored;
	bool private;
	int number[ST7066U_MAX_PARAMETERS];
	int index;
	int slot;
	u8 rows[ST7066U_SLOT_SIZE];
	int digits;
};

/**
 * struct st7066u_full_screen - the state of a writer that treats the panel as a terminal
 * @on: the writer has announced that with "ESC [ ? 1049 h", as curses does
 * @cursor: where the cursor was at that time
 * @underline: whether the cursor showed as an underline at that time
 *
 * This belongs to the writer and not to the screen, so that it ends with the
 * program even if that is killed.
 */
struct st7066u_full_screen {
	bool on;
	struct st7066u_cursor cursor;
	bool underline;
};

/**
 * struct st7066u_parser - what one writer has begun and not yet finished
 * @sequence: the writer's unfinished escape sequence
 * @partial: the writer's unfinished character
 * @full_screen: whether the writer is a full-screen program
 *
 * Each writer has its own parser, so that writers cannot break each other's
 * sequences. A new parser is all zeroes.
 */
struct st7066u_parser {
	struct st7066u_sequence sequence;
	struct st7066u_partial partial;
	struct st7066u_full_screen full_screen;
};

/* parser.c */
bool st7066u_parser_is_control(u8 byte);
void st7066u_parser_feed(struct st7066u_parser *parser, struct st7066u_screen *screen,
			 const u8 *bytes, size_t count, bool utf8);

/* terminal.c */
void st7066u_terminal_csi(struct st7066u_parser *parser, struct st7066u_screen *screen, u8 final);
void st7066u_terminal_escape(struct st7066u_parser *parser, struct st7066u_screen *screen,
			     u8 final);
void st7066u_terminal_abandon(const struct st7066u_full_screen *full_screen,
			      struct st7066u_screen *screen);

#endif
