// SPDX-License-Identifier: GPL-2.0-only
/* The forms of the sequences are those of ECMA-48. */
#include <string.h>

#include "panel.h"

#define ASCII_BEL		0x07
#define ASCII_SI		0x0f
#define ASCII_ESC		0x1b

/* A short sequence, and a control sequence, end at a character this high or higher. */
#define FIRST_SHORT_FINAL	'0'
#define FIRST_CONTROL_FINAL	'@'

/* After ESC, each of these starts a string. */
#define STRING_OPENERS		"]PX^_"

/* Returns the state after a printable ASCII character within a sequence that is no string. */
static enum escape_state next_state(enum escape_state state, int ch)
{
	if (state == ESCAPE_STARTED && ch == '[')
		return ESCAPE_CONTROL;
	if (state == ESCAPE_STARTED && strchr(STRING_OPENERS, ch))
		return ESCAPE_STRING;
	if (state == ESCAPE_CONTROL && ch < FIRST_CONTROL_FINAL)
		return ESCAPE_CONTROL;
	if (ch < FIRST_SHORT_FINAL)
		return ESCAPE_SHORT;
	return ESCAPE_ENDED;
}

/*
 * Takes the next character or byte of a text, and tells whether it is part of a
 * sequence. The end of a line breaks any sequence off, so that one which was cut
 * short cannot swallow later lines.
 */
bool escapes_swallow(enum escape_state *state, int ch)
{
	enum escape_state before = *state;

	*state = ESCAPE_NONE;
	if (ch == ASCII_ESC) {
		*state = ESCAPE_STARTED;
		return true;
	}
	if (before == ESCAPE_NONE || ch == '\n' || ch == '\r')
		return false;

	/* For some terminals, "tput sgr0" sends SI after the sequence. */
	if (before == ESCAPE_ENDED)
		return ch == ASCII_SI;

	/* A string ends with BEL, or with "ESC \", which is a sequence of its own. */
	if (before == ESCAPE_STRING) {
		if (ch != ASCII_BEL)
			*state = ESCAPE_STRING;
		return true;
	}

	if (ch < ' ' || ch > '~')
		return false;
	*state = next_state(before, ch);
	return true;
}

void escapes_remove(struct text *text)
{
	enum escape_state state = ESCAPE_NONE;
	size_t kept = 0;

	for (size_t i = 0; i < text->len; i++) {
		if (escapes_swallow(&state, (unsigned char)text->data[i]))
			continue;
		text->data[kept] = text->data[i];
		kept++;
	}
	text->len = kept;
	text->data[kept] = '\0';
}
