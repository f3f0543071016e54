// SPDX-License-Identifier: GPL-2.0-only
/* The clients' text, in the encoding that LCDd.conf names. */
#include <string.h>

#include "../common/common.h"
#include "lcdproc.h"

#define ASCII_ESC	0x1b
#define FIRST_ROM_CODE	0x10	/* The codes below are glyphs and controls. */
#define YEN_SIGN	0xa5
#define RIGHT_ARROW	0x2192

static enum {
	GUESSED,	/* UTF-8 wherever it is valid, and otherwise Latin-1 */
	UTF8,
	ROM_CODES,
	CODE_PAGE,
} encoding;

/* This is open while the encoding is a code page. */
static struct converter converter;

/* @name is the value of Encoding=, or NULL. Returns false if there is no such encoding. */
bool text_set_encoding(const char *name)
{
	if (encoding == CODE_PAGE)
		converter_close(&converter);
	encoding = GUESSED;

	if (!name)
		return true;
	if (!strcasecmp(name, "rom"))
		encoding = ROM_CODES;
	else if (!strcasecmp(name, "UTF-8") || !strcasecmp(name, "UTF8"))
		encoding = UTF8;
	else if (converter_open(&converter, name))
		encoding = CODE_PAGE;
	else
		return false;
	return true;
}

/* A byte that is not UTF-8 is taken for Latin-1. */
static void put_utf8(int x, int y, const char *text, const char *end)
{
	struct cell_counter counter = {};

	while (text < end) {
		unsigned char first = *text;
		int ch = utf8_next(&text, end);
		unsigned int letter, voicing_mark;

		if (ch == UTF8_INVALID)
			ch = first;
		if (count_cells(&counter, ch) == 0) {
			if (ch != ST7066U_JOINER && !st7066u_is_pictograph(ch))
				frame_add_accent(x - 1, y, ch);
			continue;
		}
		if (x > panel.columns)
			return;

		letter = ch;
		voicing_mark = st7066u_split_kana(&letter);
		frame_put(x, y, letter, '?');
		x++;
		if (voicing_mark) {
			frame_put(x, y, voicing_mark, '?');
			x++;
		}
	}
}

/* Latin-1 text is hardly ever valid UTF-8 by chance. */
static bool has_utf8(const char *text, const char *end)
{
	while (text < end)
		if (utf8_next(&text, end) > ASCII_LAST)
			return true;
	return false;
}

static bool is_utf8_tail(unsigned char byte)
{
	return (byte & ~UTF8_TAIL_MASK) == UTF8_TAIL_TAG;
}

/* LCDd cuts titles and scrolling text by bytes, and so can leave half a character at each end. */
static void put_utf8_without_halves(int x, int y, const char *text, const char *end)
{
	const char *last, *after_last;

	while (is_utf8_tail(*text))
		text++;
	if (text == end)
		return;

	last = end - 1;
	while (is_utf8_tail(*last))
		last--;
	after_last = last;
	if (utf8_next(&after_last, end) == UTF8_INVALID)
		end = last;
	put_utf8(x, y, text, end);
}

struct utf8_buffer {
	char bytes[MAX_FRAME];
	char *end;
};

/* What does not fit the buffer is off the panel. */
static void append_character(int ch, void *data)
{
	struct utf8_buffer *utf8 = data;

	if (utf8->end + UTF8_MAX <= utf8->bytes + sizeof(utf8->bytes))
		utf8->end = utf8_put(utf8->end, ch);
}

/* A byte that the code page lacks becomes a '?'. */
static void put_code_page(int x, int y, const char *text)
{
	struct utf8_buffer utf8 = { .end = utf8.bytes };
	struct listener listener = { .character = append_character, .data = &utf8 };

	converter_finish(&converter, text, strlen(text), &listener);
	put_utf8(x, y, utf8.bytes, utf8.end);
}

/*
 * The kernel's driver takes the codes of ASCII for text. Two ROMs have other signs
 * at two of those codes, so those signs are sent as Unicode.
 */
static void put_rom_code(int x, int y, unsigned char code)
{
	bool has_yen = !strcmp(panel.charset, "a00") || !strcmp(panel.charset, "0e");

	if (code < FIRST_ROM_CODE || code == ASCII_ESC)
		frame_put(x, y, code, '?');
	else if (code == '\\' && has_yen)
		frame_put(x, y, YEN_SIGN, '?');
	else if (code == '~' && has_yen)
		frame_put(x, y, RIGHT_ARROW, '?');
	else
		frame_put_code(x, y, code);
}

void st7066u_string(void *lcdd, int x, int y, const char *text)
{
	const char *end = text + strlen(text);

	if (encoding == ROM_CODES) {
		for (int i = 0; text[i] && x <= panel.columns; i++, x++)
			put_rom_code(x, y, text[i]);
	} else if (encoding == CODE_PAGE) {
		put_code_page(x, y, text);
	} else if (encoding == UTF8 || has_utf8(text, end)) {
		put_utf8_without_halves(x, y, text, end);
	} else {
		put_utf8(x, y, text, end);
	}
}

void st7066u_chr(void *lcdd, int x, int y, char ch)
{
	const char text[] = { ch, '\0' };

	st7066u_string(lcdd, x, y, text);
}
