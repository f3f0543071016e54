// SPDX-License-Identifier: GPL-2.0-only
/* Text as people type and save it, turned into valid UTF-8. */
#include <errno.h>
#include <iconv.h>
#include <string.h>
#include <unistd.h>

#include "panel.h"

#define ICONV_FAILED		((size_t)-1)
#define DOS_END_OF_FILE		0x1a	/* Ctrl-Z */
#define FOLLOW_BUFFER		4096	/* bytes */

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
static void pass_on_bytes(iconv_t converter, const char *encoding, struct text *raw,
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
			text_skip(raw, encoding_unit(encoding));
		}
	}
}

/* The input has ended, with @left bytes of an unfinished character. */
static void pass_on_end(iconv_t converter, size_t left, const struct input_listener *listener)
{
	char utf8[UTF8_MAX];
	char *out = utf8;
	size_t room = sizeof(utf8);

	/* This asks for a last letter that the converter has held back. */
	iconv(converter, NULL, NULL, &out, &room);
	pass_on_characters(utf8, out, listener);
	if (left > 0)
		listener->character('?', listener->data);
}

static void append_character(int ch, void *data)
{
	struct text *text = data;
	char *end = utf8_put(text->data + text->len, ch);

	text->len = end - text->data;
}

/* Does what to_utf8() does, but makes a '?' of whatever is not text. */
static struct text to_utf8_leniently(struct text raw, const char *encoding)
{
	/* TSCII makes up to four characters of one byte. */
	struct text text = text_new(4 * UTF8_MAX * raw.len);
	struct input_listener listener = { .character = append_character, .data = &text };
	iconv_t converter = open_converter(encoding);

	pass_on_bytes(converter, encoding, &raw, &listener);
	pass_on_end(converter, raw.len, &listener);
	iconv_close(converter);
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

/* @named is the encoding that the user has named, or NULL. */
static struct text decode(struct text raw, const char *named, bool lenient)
{
	const char *encoding = encoding_find(&raw, named, !lenient);
	struct text text;

	if (lenient)
		text = to_utf8_leniently(raw, encoding);
	else
		text = to_utf8(raw, encoding);

	if (text_ends_with(text, DOS_END_OF_FILE))
		text_drop_last(&text);
	convert_mac_line_ends(text);
	return text;
}

struct text input_from_words(char **words, int count, const struct config *cfg)
{
	const char *encoding = cfg->encoding;

	/* An argument cannot hold NUL, and so is never UTF-16. */
	if (!encoding)
		encoding = "UTF-8";
	return decode(text_join(words, count), encoding, cfg->fit);
}

/* Reads standard input if there are no words, or if the only one is "-". */
struct text input_from_words_or_stdin(char **words, int count, const struct config *cfg)
{
	bool only_dash = count == 1 && !strcmp(words[0], "-");
	struct text raw;

	if (count > 0 && !only_dash)
		return input_from_words(words, count, cfg);
	if (cfg->fit)
		return decode(text_read_start(STDIN_FILENO, "standard input"), cfg->encoding, true);

	raw = text_read(STDIN_FILENO, "standard input");
	/* Empty input is more likely from a command that failed than a wish for a blank screen. */
	if (raw.len == 0)
		die("standard input is empty");
	return decode(raw, cfg->encoding, false);
}

/* Moves @raw to the start of @buffer, and adds more input. Returns false if the input has ended. */
static bool read_more(struct text *raw, char buffer[FOLLOW_BUFFER])
{
	ssize_t count;

	memmove(buffer, raw->data, raw->len);
	raw->data = buffer;
	count = read(STDIN_FILENO, buffer + raw->len, FOLLOW_BUFFER - raw->len);
	if (count < 0)
		die("cannot read standard input: %m");
	raw->len += count;
	return count > 0;
}

/* The encoding is told from the first few bytes, unless there is something to show before those. */
static bool is_enough_to_start(struct text raw)
{
	if (raw.len >= ENCODING_EVIDENCE)
		return true;
	return memchr(raw.data, '\n', raw.len) || memchr(raw.data, '\r', raw.len);
}

/*
 * Gives the listener each character of standard input as it comes, until the
 * input ends. A stream must not stop for one bad byte, so that becomes a '?'.
 */
void input_follow(const char *encoding, const struct input_listener *listener)
{
	char buffer[FOLLOW_BUFFER];
	struct text raw = { buffer, 0 };
	iconv_t converter;
	bool more = true;

	/* A wrong name is reported at once, and not when the first line comes. */
	if (encoding)
		iconv_close(open_converter(encoding));

	while (more && !is_enough_to_start(raw))
		more = read_more(&raw, buffer);
	encoding = encoding_find(&raw, encoding, false);
	converter = open_converter(encoding);

	pass_on_bytes(converter, encoding, &raw, listener);
	while (more) {
		listener->pause(listener->data);
		more = read_more(&raw, buffer);
		pass_on_bytes(converter, encoding, &raw, listener);
	}
	pass_on_end(converter, raw.len, listener);
}
