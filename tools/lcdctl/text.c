// SPDX-License-Identifier: GPL-2.0-only
/* Text as people save it, turned into UTF-8 lines. */
#include <errno.h>
#include <iconv.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "lcdctl.h"

#define MAX_INPUT	65536

/* Decodes one character. A byte that starts none is stepped over, and gives -1. */
int utf8_next(const char **pos, const char *end)
{
	static const int least[] = { 0, 0x80, 0x800, 0x10000 };
	const char *p = *pos;
	int ch = (unsigned char)*p++;
	int more = (ch >= 0xc0) + (ch >= 0xe0) + (ch >= 0xf0);

	*pos = p;
	if (ch < 0x80)
		return ch;
	if (!more || ch > 0xf4 || end - p < more)
		return -1;
	ch &= 0x3f >> more;
	for (int i = 0; i < more; i++, p++) {
		if ((*p & 0xc0) != 0x80)
			return -1;
		ch = ch << 6 | (*p & 0x3f);
	}
	if (ch < least[more] || ch > 0x10ffff || (ch >= 0xd800 && ch <= 0xdfff))
		return -1;
	*pos = p;
	return ch;
}

bool is_control(int ch)
{
	return (ch >= 0 && ch < 0x20) || (ch >= 0x7f && ch < 0xa0);
}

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

/* The words, or standard input if there are none or only "-". */
struct text text_input(char **words, int count)
{
	struct text text;

	if (count > 1 || (count && strcmp(words[0], "-")))
		return text_join(words, count);

	/* More likely a command that failed than a wish for a blank screen */
	text = text_read(STDIN_FILENO, "standard input");
	if (!text.len)
		die("standard input is empty");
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
	if (raw.len % 2 || big == little)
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

static struct text to_utf8(struct text raw, const char *encoding)
{
	iconv_t converter = iconv_open("UTF-8", encoding);
	size_t room = 4 * raw.len;
	struct text text = text_new(room);
	char *out = text.data;

	if (converter == (iconv_t)-1)
		die("unknown encoding '%s'; iconv --list names them", encoding);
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
struct text text_decode(struct text raw, const char *encoding)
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
