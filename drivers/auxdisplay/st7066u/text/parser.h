/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066U_PARSER_H
#define ST7066U_PARSER_H

#include "partial.h"

#define ST7066U_MAX_PARAMETERS	4

enum st7066u_parser_state {
	ST7066U_IN_TEXT,
	ST7066U_AFTER_BACKSPACE,
	ST7066U_AFTER_SGR,	/* ESC [ m has just ended */
	ST7066U_IN_ESCAPE,	/* ESC */
	ST7066U_IN_STRING,	/* ESC ] and its kind */
	ST7066U_IN_CSI,		/* ESC [ */
	ST7066U_IN_COMMAND,	/* ESC [ L */
	ST7066U_IN_POSITION,	/* ESC [ L x, ESC [ L y */
	ST7066U_IN_GLYPH,	/* ESC [ L G */
};

/**
 * struct st7066u_sequence - an escape sequence, as far as it has come
 * @state: what kind it is
 * @length: its bytes after ESC
 * @opener: the first of them, or the kind of a string
 * @rubbed_out: what a \b erased just before it, or 0
 * @ignored: it is malformed or means nothing here, and is only read to its end
 * @private: a CSI sequence that starts with '?'
 * @number: its numbers: CSI parameters, x and y, or a glyph's slot; -1 where there is none
 * @index: the number being read
 * @rows: a glyph's rows
 * @digits: how many hex digits are in @rows
 */
struct st7066u_sequence {
	enum st7066u_parser_state state;
	int length;
	u8 opener;
	u32 rubbed_out;
	bool ignored;
	bool private;
	int number[ST7066U_MAX_PARAMETERS];
	int index;
	u8 rows[ST7066U_SLOT_SIZE];
	int digits;
};

/* One for each writer. All zeroes is the initial state. */
struct st7066u_parser {
	struct st7066u_sequence sequence;
	struct st7066u_partial partial;
};

bool st7066u_parser_is_control(u8 byte);
void st7066u_parser_feed(struct st7066u_parser *parser, struct st7066u_screen *screen,
			 const u8 *bytes, size_t count, bool utf8);

/* terminal.c */
void st7066u_terminal_csi(const struct st7066u_sequence *seq, struct st7066u_screen *screen,
			  u8 final);
void st7066u_terminal_escape(struct st7066u_screen *screen, u8 final);

#endif
