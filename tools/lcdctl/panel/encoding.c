// SPDX-License-Identifier: GPL-2.0-only
/* Telling which encoding a text has. Encodings go by the names that iconv gives them. */
#include <string.h>

#include "panel.h"

/* Removes a byte-order mark, and returns the encoding that it stands for, or NULL. */
static const char *take_mark(struct text *raw)
{
	static const struct {
		const char *encoding, *mark;
		size_t len;
	} marks[] = {
		{ "UTF-8", "\xef\xbb\xbf", 3 },
		/* This mark starts with that of UTF-16LE, so it must come before it. */
		{ "UTF-32LE", "\xff\xfe\0\0", 4 },
		{ "UTF-32BE", "\0\0\xfe\xff", 4 },
		{ "UTF-16LE", "\xff\xfe", 2 },
		{ "UTF-16BE", "\xfe\xff", 2 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(marks); i++) {
		if (raw->len >= marks[i].len && !memcmp(raw->data, marks[i].mark, marks[i].len)) {
			text_skip(raw, marks[i].len);
			return marks[i].encoding;
		}
	}
	return NULL;
}

/* Tells whether this is the high byte of a Latin, Greek or Cyrillic letter in UTF-16. */
static bool is_high_byte(char byte)
{
	enum { LATIN = 0x00, LATIN_EXTENDED = 0x01, GREEK = 0x03, CYRILLIC = 0x04 };

	return byte == LATIN || byte == LATIN_EXTENDED || byte == GREEK || byte == CYRILLIC;
}

/* Tells whether most pairs of bytes have such a high byte at @offset, which is 0 or 1. */
static bool has_high_bytes_at(struct text raw, size_t offset)
{
	size_t units = raw.len / UTF16_UNIT;
	size_t count = 0;

	for (size_t i = offset; i < raw.len; i += UTF16_UNIT)
		if (is_high_byte(raw.data[i]))
			count++;
	return count > units / 2;
}

/*
 * Returns the encoding of a text that has no byte-order mark. The high bytes of
 * UTF-16 are control codes in every other encoding, and no text is half made of
 * those, so this is no guess.
 */
static const char *unmarked_encoding(struct text raw)
{
	bool big_endian = has_high_bytes_at(raw, 0);
	bool little_endian = has_high_bytes_at(raw, 1);

	/* One pair of bytes is too little to go by, unless one of them is NUL. */
	if (raw.len == UTF16_UNIT && !memchr(raw.data, '\0', raw.len))
		return "UTF-8";
	if (big_endian && !little_endian)
		return "UTF-16BE";
	if (little_endian && !big_endian)
		return "UTF-16LE";
	return "UTF-8";
}

/*
 * Returns the encoding of a text, and removes its byte-order mark. A mark outranks
 * the encoding that the user has @named, which may be NULL. A text that is not
 * @whole may end inside a character.
 */
const char *encoding_find(struct text *raw, const char *named, bool whole)
{
	const char *marked = take_mark(raw);
	struct text pairs = { raw->data, raw->len - raw->len % UTF16_UNIT };

	if (marked)
		return marked;
	if (named)
		return named;
	if (whole && pairs.len != raw->len)
		return "UTF-8";
	return unmarked_encoding(pairs);
}
