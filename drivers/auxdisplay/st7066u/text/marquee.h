/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066U_MARQUEE_H
#define ST7066U_MARQUEE_H

#include "screen.h"

/* The text of a row that is set whole has at most this many cells. */
#define ST7066U_MAX_ROW_TEXT	256

/**
 * struct st7066u_marquee - the text of a row that was set whole
 * @text: the cells of the text, in allocated memory
 * @length: the number of those cells
 * @offset: the index in @text of the first cell on the glass. It is negative, and
 *	counts up to 0, while the marquee pauses at its start.
 *
 * The text is out of date once the row's bit in &st7066u_screen.whole_rows is clear.
 */
struct st7066u_marquee {
	u32 *text;
	int length;
	int offset;
};

int st7066u_marquee_parse(struct st7066u_marquee *row, const u8 *bytes, size_t count, bool utf8);
void st7066u_marquee_free(struct st7066u_marquee *row);
void st7066u_marquee_carry_on(struct st7066u_marquee *new, const struct st7066u_marquee *rows,
			      const struct st7066u_screen *screen);
bool st7066u_marquee_set(struct st7066u_marquee *row, struct st7066u_screen *screen, int y,
			 struct st7066u_marquee *new);
int st7066u_marquee_get(const struct st7066u_marquee *row, const struct st7066u_screen *screen,
			int y, char *bytes);
bool st7066u_marquee_scrolls(const struct st7066u_marquee *row, const struct st7066u_screen *screen,
			     int y);
void st7066u_marquee_step(struct st7066u_marquee *row, struct st7066u_screen *screen, int y);

#endif
