// SPDX-License-Identifier: GPL-2.0-only
/*
 * Conversion between bytes and cells.
 *
 * The kernel's own UTF-8 helpers are not used, because they need CONFIG_NLS and
 * cannot tell an unfinished character from a malformed one.
 */

#include <linux/bits.h>

#include "utf8.h"

/* The first byte of a character gives its length, and holds its highest bits. */
#define UTF8_LEAD_2		0xc0
#define UTF8_LEAD_3		0xe0
#define UTF8_LEAD_4		0xf0

/* Lower first bytes would start overlong forms, and higher ones lead beyond U+10FFFF. */
#define UTF8_LOWEST_LEAD	0xc2
#define UTF8_HIGHEST_LEAD	0xf4

/* Each of the following bytes holds six more bits. */
#define UTF8_TAIL		0x80
#define UTF8_TAIL_BITS		6
#define UTF8_TAIL_MASK		GENMASK(UTF8_TAIL_BITS - 1, 0)

/* These are the lowest characters that take three and four bytes. */
#define UTF8_FIRST_OF_3		0x800
#define UTF8_FIRST_OF_4		0x10000

/* This table gives the bits that mark a first byte, by the length of its character. */
static const u8 utf8_lead_marks[ST7066U_UTF8_MAX + 1] = {
	[2] = UTF8_LEAD_2,
	[3] = UTF8_LEAD_3,
	[4] = UTF8_LEAD_4,
};

/* Return the length of the character that @lead starts, or 1 if it starts no longer one. */
static int utf8_length(u8 lead)
{
	if (lead < UTF8_LOWEST_LEAD || lead > UTF8_HIGHEST_LEAD)
		return 1;
	if (lead < UTF8_LEAD_3)
		return 2;
	if (lead < UTF8_LEAD_4)
		return 3;

	return 4;
}

static bool utf8_is_tail(u8 byte)
{
	return (byte & ~UTF8_TAIL_MASK) == UTF8_TAIL;
}

/* Four first bytes allow only some second bytes. RFC 3629 lists these pairs in section 4. */
static bool utf8_may_follow(u8 lead, u8 second)
{
	switch (lead) {
	case 0xe0:
		return second >= 0xa0;	/* The others are overlong forms. */
	case 0xed:
		return second <= 0x9f;	/* The others are surrogates. */
	case 0xf0:
		return second >= 0x90;	/* The others are overlong forms. */
	case 0xf4:
		return second <= 0x8f;	/* The others are beyond U+10FFFF. */
	default:
		return true;
	}
}

/**
 * st7066u_utf8_decode() - decode the first character or raw code of a text
 * @bytes: the text
 * @count: the length of the text, at least 1
 * @utf8: whether the text is UTF-8; if it is not, every byte is a raw code
 * @ch: receives the character or raw code
 *
 * In UTF-8, an ASCII control and a byte that starts no valid character are raw codes.
 *
 * Return: the number of bytes taken, or 0 if the text ends inside a character.
 * In that case @ch receives the first byte as a raw code, which is what that
 * byte means if no more bytes come.
 */
int st7066u_utf8_decode(const u8 *bytes, size_t count, bool utf8, u32 *ch)
{
	u8 lead = bytes[0];
	int i, length;
	u32 value;

	*ch = ST7066U_RAW | lead;
	if (!utf8)
		return 1;

	length = utf8_length(lead);
	if (length == 1) {
		if (lead >= ' ' && lead <= '~')
			*ch = lead;
		return 1;
	}

	value = lead & ~utf8_lead_marks[length];
	for (i = 1; i < length; i++) {
		if (i == count)
			return 0;
		if (!utf8_is_tail(bytes[i]))
			return 1;
		if (i == 1 && !utf8_may_follow(lead, bytes[i]))
			return 1;

		value <<= UTF8_TAIL_BITS;
		value |= bytes[i] & UTF8_TAIL_MASK;
	}
	*ch = value;

	return length;
}

/**
 * st7066u_utf8_encode() - encode a character as UTF-8, or a raw code as its one byte
 * @ch: the character or raw code
 * @bytes: receives up to ST7066U_UTF8_MAX bytes, without a terminating NUL
 *
 * Return: the number of bytes written.
 */
int st7066u_utf8_encode(u32 ch, char *bytes)
{
	int i, length;

	if (ch < ST7066U_ASCII_END || (ch & ST7066U_RAW)) {
		bytes[0] = ch;
		return 1;
	}

	if (ch < UTF8_FIRST_OF_3)
		length = 2;
	else if (ch < UTF8_FIRST_OF_4)
		length = 3;
	else
		length = 4;

	for (i = length - 1; i > 0; i--) {
		bytes[i] = UTF8_TAIL | (ch & UTF8_TAIL_MASK);
		ch >>= UTF8_TAIL_BITS;
	}
	bytes[0] = utf8_lead_marks[length] | ch;

	return length;
}
