// SPDX-License-Identifier: GPL-2.0-only
/* Text in any encoding that iconv knows, handed on one character at a time. */
#include <errno.h>
#include <string.h>

#include "common.h"

#define NO_CONVERTER	((iconv_t)-1)
#define ICONV_FAILED	((size_t)-1)
#define CHUNK		256	/* bytes of UTF-8 */

/* Returns the number of bytes that the shortest character of an encoding has. */
static size_t unit_of(const char *encoding)
{
	if (strcasestr(encoding, "UTF-16") || strcasestr(encoding, "UTF16"))
		return UTF16_UNIT;
	if (strcasestr(encoding, "UTF-32") || strcasestr(encoding, "UTF32"))
		return UTF32_UNIT;
	return 1;
}

/* Returns false if there is no such encoding. */
bool converter_open(struct converter *converter, const char *encoding)
{
	converter->iconv = iconv_open("UTF-8", encoding);
	converter->unit = unit_of(encoding);
	return converter->iconv != NO_CONVERTER;
}

void converter_close(struct converter *converter)
{
	iconv_close(converter->iconv);
}

static void pass_on_bad_byte(const struct listener *listener, unsigned char byte)
{
	if (listener->bad_byte)
		listener->bad_byte(byte, listener->data);
	else
		listener->character('?', listener->data);
}

/* glibc lets through numbers beyond Unicode, so even its output can have bad bytes. */
static void pass_on_utf8(const struct listener *listener, const char *pos, const char *end)
{
	while (pos < end) {
		unsigned char first = *pos;
		int ch = utf8_next(&pos, end);

		if (ch == UTF8_INVALID)
			pass_on_bad_byte(listener, first);
		else
			listener->character(ch, listener->data);
	}
}

/*
 * Converts some bytes for the listener. If they end inside a character, this returns
 * the number of that character's bytes, which the caller gives again with the rest.
 *
 * iconv() should stop in front of a bad byte, but glibc's CP949 can stop behind one.
 * So a byte is skipped only once a call has failed without getting any further.
 */
size_t converter_feed(struct converter *converter, const char *bytes, size_t count,
		      const struct listener *listener)
{
	char *in = (char *)bytes;
	bool has_stopped = false;

	while (true) {
		char utf8[CHUNK], *out = utf8;
		size_t room = sizeof(utf8);
		const char *start = in;
		size_t result = iconv(converter->iconv, &in, &count, &out, &room);
		int error = result == ICONV_FAILED ? errno : 0;
		bool is_stuck = error == EILSEQ && in == start && count > 0;

		if (has_stopped && !is_stuck)
			pass_on_bad_byte(listener, start[-1]);
		pass_on_utf8(listener, utf8, out);
		if (error != EILSEQ && error != E2BIG)
			return count;

		has_stopped = error == EILSEQ && !is_stuck;
		if (is_stuck) {
			size_t skipped = count < converter->unit ? count : converter->unit;

			pass_on_bad_byte(listener, *in);
			in += skipped;
			count -= skipped;
		}
	}
}

/* Converts the last bytes of a text. The converter can then start on another. */
void converter_finish(struct converter *converter, const char *bytes, size_t count,
		      const struct listener *listener)
{
	size_t unfinished = converter_feed(converter, bytes, count, listener);
	char utf8[CHUNK], *out = utf8;
	size_t room = sizeof(utf8);

	/* Some converters hold the last letter back, in case an accent follows. Ask for it. */
	iconv(converter->iconv, NULL, NULL, &out, &room);
	pass_on_utf8(listener, utf8, out);
	if (unfinished > 0)
		pass_on_bad_byte(listener, bytes[count - unfinished]);
}
