// SPDX-License-Identifier: GPL-2.0-only
/* Text as people type and save it, turned into valid UTF-8. */
#include <string.h>
#include <unistd.h>

#include "panel.h"

#define DOS_END_OF_FILE		0x1a	/* Ctrl-Z */
#define FOLLOW_BUFFER		4096	/* bytes */

#define NAME_IT	"name the encoding, as in --encoding cp1252"
#define OR_FIT_IF_CUT	", or give --fit if the text may be cut inside a letter"

/* A text while it is being converted to UTF-8 */
struct decoding {
	struct text text;
	const char *bad_place;		/* where the first bad byte would have gone, or NULL */
	unsigned char bad_byte;
};

static struct converter open_converter(const char *encoding)
{
	struct converter converter;

	if (!converter_open(&converter, encoding))
		die("unknown encoding '%s'; iconv --list names them", encoding);
	return converter;
}

static void append_character(int ch, void *data)
{
	struct text *text = &((struct decoding *)data)->text;
	char *end = utf8_put(text->data + text->len, ch);

	text->len = end - text->data;
}

static void note_bad_byte(unsigned char byte, void *data)
{
	struct decoding *decoding = data;

	if (!decoding->bad_place) {
		decoding->bad_place = decoding->text.data + decoding->text.len;
		decoding->bad_byte = byte;
	}
	append_character('?', decoding);
}

/* With --fit, whatever is not text becomes a '?'. */
static struct text to_utf8(struct text raw, const char *encoding, const struct config *cfg)
{
	/* TSCII makes up to four characters of one byte. */
	struct decoding decoding = { .text = text_new(4 * UTF8_MAX * raw.len) };
	struct listener listener = { append_character, note_bad_byte, &decoding };
	struct converter converter = open_converter(encoding);

	converter_finish(&converter, raw.data, raw.len, &listener);
	converter_close(&converter);
	if (decoding.bad_place && !cfg->fit)
		die("line %d: byte 0x%02x is not %s; " NAME_IT "%s",
		    text_line_number(decoding.text.data, decoding.bad_place), decoding.bad_byte,
		    encoding, strcmp(cfg->command, "print") ? "" : OR_FIT_IF_CUT);
	return decoding.text;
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
static struct text decode(struct text raw, const char *named, const struct config *cfg)
{
	const char *encoding = encoding_find(&raw, named, !cfg->fit);
	struct text text = to_utf8(raw, encoding, cfg);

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
	return decode(text_join(words, count), encoding, cfg);
}

/* Reads standard input if there are no words, or if the only one is "-". */
struct text input_from_words_or_stdin(char **words, int count, const struct config *cfg)
{
	bool only_dash = count == 1 && !strcmp(words[0], "-");
	struct text raw;

	if (count > 0 && !only_dash)
		return input_from_words(words, count, cfg);
	if (cfg->fit)
		return decode(text_read_start(STDIN_FILENO, "standard input"), cfg->encoding, cfg);

	raw = text_read(STDIN_FILENO, "standard input");
	/* Empty input is more likely from a command that failed than a wish for a blank screen. */
	if (raw.len == 0)
		die("standard input is empty");
	return decode(raw, cfg->encoding, cfg);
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
 * Gives the listener each character of standard input as it comes, until the input
 * ends. It calls @pause whenever no more input is at hand.
 */
void input_follow(const char *encoding, const struct listener *listener, void (*pause)(void *))
{
	char buffer[FOLLOW_BUFFER];
	struct text raw = { buffer, 0 };
	struct converter converter;
	bool more = true;

	/* A wrong name is reported at once, and not when the first line comes. */
	if (encoding) {
		converter = open_converter(encoding);
		converter_close(&converter);
	}

	while (more && !is_enough_to_start(raw))
		more = read_more(&raw, buffer);
	converter = open_converter(encoding_find(&raw, encoding, false));

	while (more) {
		size_t unfinished = converter_feed(&converter, raw.data, raw.len, listener);

		text_skip(&raw, raw.len - unfinished);
		pause(listener->data);
		more = read_more(&raw, buffer);
	}
	converter_finish(&converter, raw.data, raw.len, listener);
	converter_close(&converter);
}
