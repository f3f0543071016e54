// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <iconv.h>
#include <string.h>
#include <unistd.h>

#include "input.h"
#include "utf8.h"
#include "util.h"

#define ICONV_FAILED		((size_t)-1)
#define DOS_END_OF_FILE		0x1a	/* Ctrl-Z */
#define UTF16_UNIT		2	/* bytes */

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

	if (raw.len % UTF16_UNIT != 0)
		return "UTF-8";
	/* One pair of bytes is too little to go by, unless one of them is NUL. */
	if (raw.len == UTF16_UNIT && !memchr(raw.data, '\0', raw.len))
		return "UTF-8";
	if (big_endian && !little_endian)
		return "UTF-16BE";
	if (little_endian && !big_endian)
		return "UTF-16LE";
	return "UTF-8";
}

static noreturn void die_undecodable(int line, unsigned char byte, const char *encoding)
{
	die("line %d: byte 0x%02x is not %s; name the encoding, as in --encoding cp1252",
	    line, byte, encoding);
}

static iconv_t open_converter(const char *encoding)
{
	iconv_t converter = iconv_open("UTF-8", encoding);

	if (converter == (iconv_t)-1)
		die("unknown encoding '%s'; iconv --list names them", encoding);
	return converter;
}

/* glibc lets through numbers beyond Unicode, which the driver would take for ROM codes. */
static void check_is_unicode(struct text text, const char *encoding)
{
	const char *pos = text.data;
	const char *end = text.data + text.len;

	while (pos < end) {
		const char *start = pos;
		int ch = utf8_next(&pos, end);

		if (ch == UTF8_INVALID)
			die_undecodable(text_line_number(text.data, start), *start, encoding);
	}
}

static struct text to_utf8(struct text raw, const char *encoding)
{
	iconv_t converter = open_converter(encoding);
	size_t room = UTF8_MAX * raw.len;
	struct text text = text_new(room);
	char *out = text.data;
	size_t result;

	result = iconv(converter, &raw.data, &raw.len, &out, &room);
	/* Some converters hold the last letter back, in case an accent follows. Ask for it. */
	if (result != ICONV_FAILED)
		iconv(converter, NULL, NULL, &out, &room);
	iconv_close(converter);
	text.len = out - text.data;

	if (raw.len > 0)
		die_undecodable(text_line_number(text.data, out), *raw.data, encoding);
	check_is_unicode(text, encoding);
	return text;
}

/* The classic Mac OS ends every line with CR alone. */
static void convert_mac_line_ends(struct text text)
{
	if (!text_ends_with(text, '\r') || memchr(text.data, '\n', text.len))
		return;
	for (size_t i = 0; i < text.len; i++)
		if (text.data[i] == '\r')
			text.data[i] = '\n';
}

/* A byte-order mark outranks the encoding that the user gave. */
static struct text decode(struct text raw, const char *encoding)
{
	const char *marked = take_mark(&raw);
	struct text text;

	if (marked)
		encoding = marked;
	else if (!encoding)
		encoding = unmarked_encoding(raw);
	text = to_utf8(raw, encoding);

	if (text_ends_with(text, DOS_END_OF_FILE))
		text_drop_last(&text);
	convert_mac_line_ends(text);
	return text;
}

struct text input_from_words(char **words, int count, const char *encoding)
{
	/* An argument cannot hold NUL, and so is never UTF-16. */
	if (!encoding)
		encoding = "UTF-8";
	return decode(text_join(words, count), encoding);
}

/* Reads standard input if there are no words, or if the only one is "-". */
struct text input_from_words_or_stdin(char **words, int count, const char *encoding)
{
	bool only_dash = count == 1 && !strcmp(words[0], "-");
	struct text raw;

	if (count > 0 && !only_dash)
		return input_from_words(words, count, encoding);

	raw = text_read(STDIN_FILENO, "standard input");
	/* Empty input is more likely from a command that failed than a wish for a blank screen. */
	if (raw.len == 0)
		die("standard input is empty");
	return decode(raw, encoding);
}

static void pass_on_characters(const char *pos, const char *end,
			       const struct input_listener *listener)
{
	while (pos < end) {
		int ch = utf8_next(&pos, end);

		if (ch == UTF8_INVALID)
			ch = '?';
		listener->character(ch, listener->data);
	}
}

/* Converts @raw for the listener. If it ends inside a character, those bytes stay in @raw. */
static void pass_on_bytes(iconv_t converter, struct text *raw,
			  const struct input_listener *listener)
{
	while (true) {
		char utf8[256];
		char *out = utf8;
		size_t room = sizeof(utf8);
		size_t result = iconv(converter, &raw->data, &raw->len, &out, &room);
		int error = errno;

		pass_on_characters(utf8, out, listener);
		if (result != ICONV_FAILED)
			return;
		/* EINVAL means that the rest of a character has not come yet. */
		if (error == EINVAL)
			return;
		/* EILSEQ is a byte that is not text. Any other error is a full buffer. */
		if (error == EILSEQ) {
			listener->character('?', listener->data);
			text_skip(raw, 1);
		}
	}
}

/*
 * Gives the listener each character of standard input as it comes, until the
 * input ends. A stream must not stop for one bad byte, so that becomes a '?'.
 */
void input_follow(const char *encoding, const struct input_listener *listener)
{
	bool at_start = true;
	iconv_t converter;
	char bytes[4096];
	size_t kept = 0;	/* bytes of an unfinished character, from the read before */

	if (!encoding)
		encoding = "UTF-8";
	converter = open_converter(encoding);

	while (true) {
		ssize_t count = read(STDIN_FILENO, bytes + kept, sizeof(bytes) - kept);
		struct text raw = { bytes, kept + count };

		if (count < 0)
			die("cannot read standard input: %m");
		if (count == 0)
			break;

		if (at_start) {
			const char *marked = take_mark(&raw);

			if (marked)
				converter = open_converter(marked);
			at_start = false;
		}
		pass_on_bytes(converter, &raw, listener);
		memmove(bytes, raw.data, raw.len);
		kept = raw.len;
		listener->pause(listener->data);
	}
	if (kept > 0)
		listener->character('?', listener->data);
}
