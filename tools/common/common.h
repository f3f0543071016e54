/* SPDX-License-Identifier: GPL-2.0-only */
/* What lcdctl and LCDd's driver share. It calls nothing of either. */
#ifndef ST7066U_COMMON_H
#define ST7066U_COMMON_H

#include <iconv.h>
#include <stdbool.h>
#include <stddef.h>

#include "../../drivers/auxdisplay/st7066u/text/clusters.h"

/* utf8.c: UTF-8, whatever the locale. */

#define UTF8_MAX		4	/* bytes in one character */
#define UTF8_INVALID		-1

#define ASCII_LAST		0x7f

/* Each byte after a character's first is 10xxxxxx, and carries six bits. */
#define UTF8_TAIL_TAG		0x80
#define UTF8_TAIL_BITS		6
#define UTF8_TAIL_MASK		0x3f

int utf8_next(const char **pos, const char *end);
int utf8_at(const char *text, int index);
char *utf8_put(char *to, int ch);
bool is_control(int ch);

/* convert.c: text in any encoding that iconv knows, handed on one character at a time. */

#define UTF16_UNIT	2	/* bytes */
#define UTF32_UNIT	4

struct converter {
	iconv_t iconv;
	size_t unit;		/* the bytes of the encoding's shortest character */
};

/* Whom a converter tells. Without @bad_byte, a byte that is not text becomes a '?'. */
struct listener {
	void (*character)(int ch, void *data);
	void (*bad_byte)(unsigned char byte, void *data);
	void *data;
};

bool converter_open(struct converter *converter, const char *encoding);
size_t converter_feed(struct converter *converter, const char *bytes, size_t count,
		      const struct listener *listener);
void converter_finish(struct converter *converter, const char *bytes, size_t count,
		      const struct listener *listener);
void converter_close(struct converter *converter);

/* cells.c: how many cells the driver gives each character of a text. */

/* What count_cells() remembers of a text so far. It starts as all zeros. */
struct cell_counter {
	int last;		/* the last character that took a cell */
	bool after_joiner;	/* the character before was a zero-width joiner */
};

int count_cells(struct cell_counter *counter, int ch);
bool is_wide(int ch);

/* big.c: large digits. A digit is three cells wide, the gap to its neighbour included. */

#define BIG_DIGIT_WIDTH	3
#define BIG_LOW		2	/* the two heights that there are, in rows */
#define BIG_HIGH	4

/* A symbol is a digit from 0 to 9, or one of these. */
enum { BIG_COLON = 10, BIG_MINUS, BIG_DEGREE, BIG_C, BIG_F, BIG_SYMBOLS };

int big_height(int rows);
int big_width(int symbol);
int big_cell(int symbol, int x, int y, int height);

#endif
