// SPDX-License-Identifier: GPL-2.0-only
/*
 * Between bytes and cells. The kernel's own UTF-8 helpers need CONFIG_NLS, and
 * cannot tell an unfinished character from a malformed one.
 */

#include "utf8.h"

static int utf8_length(u8 lead)
{
	if (lead < 0xc2 || lead > 0xf4)
		return 1;

	return lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
}

/* The second byte rules out overlong forms, surrogates and all beyond U+10FFFF. */
static bool utf8_continues(const u8 *bytes, int i)
{
	u8 low = 0x80, high = 0xbf;

	if (i == 1) {
		low = bytes[0] == 0xe0 ? 0xa0 : bytes[0] == 0xf0 ? 0x90 : low;
		high = bytes[0] == 0xed ? 0x9f : bytes[0] == 0xf4 ? 0x8f : high;
	}

	return bytes[i] >= low && bytes[i] <= high;
}

/**
 * st7066u_utf8_decode() - take one cell's worth of bytes
 * @bytes: the text
 * @count: its length, at least 1
 * @utf8: false if every byte is a raw code; otherwise those that are not text are
 * @ch: the cell
 *
 * Return: the bytes taken. 0 if they end inside a character; @ch is then what
 * the first byte means should no more come.
 */
int st7066u_utf8_decode(const u8 *bytes, size_t count, bool utf8, u32 *ch)
{
	int i, length = utf8 ? utf8_length(bytes[0]) : 1;
	u32 value = bytes[0] & 0x7f >> length;

	*ch = ST7066U_RAW | bytes[0];
	if (length == 1) {
		if (utf8 && bytes[0] >= ' ' && bytes[0] <= '~')
			*ch = bytes[0];
		return 1;
	}

	for (i = 1; i < length; i++) {
		if (i == count)
			return 0;
		if (!utf8_continues(bytes, i))
			return 1;
		value = value << 6 | (bytes[i] & 0x3f);
	}
	*ch = value;

	return length;
}

/* Returns the number of bytes written, ST7066U_UTF8_MAX at most. */
int st7066u_utf8_encode(u32 ch, char *bytes)
{
	int i, length = ch < 0x800 ? 2 : ch < 0x10000 ? 3 : 4;

	if (ch < 0x80 || ch & ST7066U_RAW) {
		bytes[0] = ch;
		return 1;
	}

	for (i = length - 1; i; i--, ch >>= 6)
		bytes[i] = 0x80 | (ch & 0x3f);
	bytes[0] = 0xff00 >> length | ch;

	return length;
}
