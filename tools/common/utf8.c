// SPDX-License-Identifier: GPL-2.0-only
/* UTF-8, whatever the locale. */

#include <string.h>

#include "common.h"

#define UNICODE_LAST		0x10ffff
#define SURROGATE_FIRST		0xd800
#define SURROGATE_LAST		0xdfff
#define CONTROL_DELETE		0x7f
#define CONTROL_C1_LAST		0x9f

/* The form of a character that takes a given number of bytes */
struct utf8_form {
	int tag;	/* the high bits of the first byte */
	int mask;	/* the other bits of the first byte, which belong to the character */
	int least;	/* the first character that needs this many bytes */
};

static const struct utf8_form utf8_forms[UTF8_MAX + 1] = {
	[1] = { .tag = 0x00, .mask = 0x7f, .least = 0 },
	[2] = { .tag = 0xc0, .mask = 0x1f, .least = 0x80 },
	[3] = { .tag = 0xe0, .mask = 0x0f, .least = 0x800 },
	[4] = { .tag = 0xf0, .mask = 0x07, .least = 0x10000 },
};

/* Returns the length of a character that starts with this byte, or 0 if none can. */
static int utf8_length(unsigned char first)
{
	for (int len = 1; len <= UTF8_MAX; len++)
		if ((first & ~utf8_forms[len].mask) == utf8_forms[len].tag)
			return len;
	return 0;
}

/*
 * Decodes the character at *pos, and moves *pos past it. If no valid character
 * starts there, it moves past one byte and returns UTF8_INVALID.
 */
int utf8_next(const char **pos, const char *end)
{
	const char *start = *pos;
	int len = utf8_length(start[0]);
	int ch;

	*pos = start + 1;
	if (len == 0 || end - start < len)
		return UTF8_INVALID;

	ch = start[0] & utf8_forms[len].mask;
	for (int i = 1; i < len; i++) {
		unsigned char byte = start[i];

		if ((byte & ~UTF8_TAIL_MASK) != UTF8_TAIL_TAG)
			return UTF8_INVALID;
		ch = (ch << UTF8_TAIL_BITS) | (byte & UTF8_TAIL_MASK);
	}
	if (ch < utf8_forms[len].least || ch > UNICODE_LAST)
		return UTF8_INVALID;
	if (ch >= SURROGATE_FIRST && ch <= SURROGATE_LAST)
		return UTF8_INVALID;

	*pos = start + len;
	return ch;
}

/* Returns the character with this index, or 0 if the text is shorter. */
int utf8_at(const char *text, int index)
{
	const char *end = text + strlen(text);

	for (int i = 0; text < end; i++) {
		int ch = utf8_next(&text, end);

		if (i == index)
			return ch;
	}
	return 0;
}

/* Encodes one character at @to, and returns the end of what it wrote. */
char *utf8_put(char *to, int ch)
{
	int len = 1;

	while (len < UTF8_MAX && ch >= utf8_forms[len + 1].least)
		len++;
	for (int i = len - 1; i > 0; i--) {
		to[i] = UTF8_TAIL_TAG | (ch & UTF8_TAIL_MASK);
		ch >>= UTF8_TAIL_BITS;
	}
	to[0] = utf8_forms[len].tag | ch;
	return to + len;
}

bool is_control(int ch)
{
	if (ch >= 0 && ch < ' ')
		return true;
	return ch >= CONTROL_DELETE && ch <= CONTROL_C1_LAST;
}
