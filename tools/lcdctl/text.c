// SPDX-License-Identifier: GPL-2.0-only
/* Text as people save it, turned into UTF-8 lines. */
#include <errno.h>
#include <iconv.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "lcdctl.h"

#define MAX_INPUT	65536

static struct text text_new(size_t capacity)
{
	struct text text = { .data = calloc(capacity + 1, 1) };

	if (!text.data)
		die("out of memory");
	return text;
}

struct text text_of(const char *string)
{
	return (struct text){ (char *)string, strlen(string) };
}

struct text text_read(int fd, const char *name)
{
	struct text text = text_new(MAX_INPUT + 1);
	ssize_t count;

	while ((count = read(fd, text.data + text.len, MAX_INPUT + 1 - text.len))) {
		if (count < 0)
			die("cannot read %s: %m", name);
		text.len += count;
		if (text.len > MAX_INPUT)
			die("%s is longer than %d bytes", name, MAX_INPUT);
	}
	return text;
}

struct text text_join(char **words, int count)
{
	struct text text;
	size_t size = 0;

	for (int i = 0; i < count; i++)
		size += strlen(words[i]) + 1;
	text = text_new(size);
	for (int i = 0; i < count; i++) {
		if (i)
			text.data[text.len++] = ' ';
		text.len = stpcpy(text.data + text.len, words[i]) - text.data;
	}
	return text;
}

/* Removes a byte-order mark, and returns the encoding that it stands for. */
static const char *take_mark(struct text *raw)
{
	static const struct {
		const char *encoding, *mark;
		size_t len;
	} marks[] = {
		{ "UTF-8", "\xef\xbb\xbf", 3 },
		{ "UTF-32LE", "\xff\xfe\0\0", 4 },	/* before UTF-16LE, its prefix */
		{ "UTF-32BE", "\0\0\xfe\xff", 4 },
		{ "UTF-16LE", "\xff\xfe", 2 },
		{ "UTF-16BE", "\xfe\xff", 2 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(marks); i++) {
		if (raw->len >= marks[i].len && !memcmp(raw->data, marks[i].mark, marks[i].len)) {
			raw->data += marks[i].len;
			raw->len -= marks[i].len;
			return marks[i].encoding;
		}
	}
	return NULL;
}

/*
 * In UTF-16, every other byte of Latin, Greek or Cyrillic is 0, 1, 3 or 4. No
 * other encoding of text is made of those control bytes, so this is no guess.
 */
static const char *unmarked_encoding(struct text raw)
{
	size_t pages[2] = {}, units = raw.len / 2;
	bool big, little;

	for (size_t i = 0; i < raw.len; i++)
		pages[i % 2] += (unsigned char)raw.data[i] <= 4 && raw.data[i] != 2;
	big = pages[0] > units / 2;
	little = pages[1] > units / 2;
	if (raw.len % 2 || big == little || (units == 1 && !memchr(raw.data, 0, 2)))
		return "UTF-8";
	return big ? "UTF-16BE" : "UTF-16LE";
}

static noreturn void die_undecodable(struct text good, char byte, const char *encoding)
{
	int line = 1;

	for (size_t i = 0; i < good.len; i++)
		line += good.data[i] == '\n';
	die("line %d: byte 0x%02x is not %s; name the encoding, as in --encoding cp1252",
	    line, (unsigned char)byte, encoding);
}

static iconv_t open_converter(const char *encoding)
{
	iconv_t converter = iconv_open("UTF-8", encoding);

	if (converter == (iconv_t)-1)
		die("unknown encoding '%s'; iconv --list names them", encoding);
	return converter;
}

static struct text to_utf8(struct text raw, const char *encoding)
{
	iconv_t converter = open_converter(encoding);
	size_t room = 4 * raw.len;
	struct text text = text_new(room);
	char *out = text.data;

	/* Some converters hold the last letter back, in case an accent follows. */
	if (iconv(converter, &raw.data, &raw.len, &out, &room) != (size_t)-1)
		iconv(converter, NULL, NULL, &out, &room);
	iconv_close(converter);
	text.len = out - text.data;
	if (raw.len)
		die_undecodable(text, *raw.data, encoding);

	/* glibc lets through numbers beyond Unicode, which the driver would take for ROM codes. */
	for (const char *pos = text.data; pos < out;)
		if (utf8_next(&pos, out) < 0)
			die_undecodable((struct text){ text.data, pos - text.data }, pos[-1],
					encoding);
	return text;
}

/* Returns valid UTF-8. What the text says of itself outranks the encoding given, if any. */
static struct text text_decode(struct text raw, const char *encoding)
{
	struct text text;

	encoding = take_mark(&raw) ?: encoding;
	text = to_utf8(raw, encoding ?: unmarked_encoding(raw));

	/* DOS ends a file with Ctrl-Z, and the classic Mac OS ends every line with CR alone. */
	if (text.len && text.data[text.len - 1] == '\x1a')
		text.data[--text.len] = '\0';
	if (text.len && text.data[text.len - 1] == '\r' && !memchr(text.data, '\n', text.len))
		for (size_t i = 0; i < text.len; i++)
			if (text.data[i] == '\r')
				text.data[i] = '\n';
	return text;
}

/* An argument cannot hold NUL, and so is never UTF-16. */
struct text text_of_words(char **words, int count, const char *encoding)
{
	return text_decode(text_join(words, count), encoding ?: "UTF-8");
}

/* The words, or standard input if there are none or only "-"; as valid UTF-8. */
struct text text_input(char **words, int count, const char *encoding)
{
	struct text text;

	if (count > 1 || (count && strcmp(words[0], "-")))
		return text_of_words(words, count, encoding);

	/* More likely a command that failed than a wish for a blank screen */
	text = text_read(STDIN_FILENO, "standard input");
	if (!text.len)
		die("standard input is empty");
	return text_decode(text, encoding);
}

/* Converts what it can of @raw. What is left is the start of a character. */
static void follow_bytes(iconv_t converter, struct text *raw, void (*take)(int, void *), void *data)
{
	char utf8[256], *out;
	size_t room;
	int error;

	do {
		out = utf8;
		room = sizeof(utf8);
		error = 0;
		if (iconv(converter, &raw->data, &raw->len, &out, &room) == (size_t)-1)
			error = errno;
		for (const char *pos = utf8; pos < out;) {
			int ch = utf8_next(&pos, out);

			take(ch < 0 ? '?' : ch, data);
		}
		if (error == EILSEQ) {
			take('?', data);
			raw->data++;
			raw->len--;
		}
	} while (error && error != EINVAL);
}

/*
 * Hands on each character of standard input as it comes, and EOF whenever no
 * more is at hand. A log is no reason to stop: a byte that is not text is '?'.
 */
void text_follow(const char *encoding, void (*take)(int ch, void *data), void *data)
{
	iconv_t converter = open_converter(encoding ?: "UTF-8");
	struct text raw = {};
	bool first = true;
	char bytes[4096];
	ssize_t count;

	while ((count = read(STDIN_FILENO, bytes + raw.len, sizeof(bytes) - raw.len))) {
		if (count < 0)
			die("cannot read standard input: %m");
		raw = (struct text){ bytes, raw.len + count };
		encoding = first ? take_mark(&raw) : NULL;
		if (encoding)
			converter = open_converter(encoding);
		first = false;
		follow_bytes(converter, &raw, take, data);
		memmove(bytes, raw.data, raw.len);
		take(EOF, data);
	}
	if (raw.len)
		take('?', data);
}

/* Takes the first line off the text, without its ending. */
bool text_next_line(struct text *rest, struct text *line)
{
	char *newline = memchr(rest->data, '\n', rest->len);
	size_t len = newline ? (size_t)(newline - rest->data) : rest->len;

	if (!rest->len)
		return false;
	*line = (struct text){ rest->data, len };
	rest->data += len + !!newline;
	rest->len -= len + !!newline;
	while (line->len && line->data[line->len - 1] == '\r')
		line->len--;
	return true;
}
