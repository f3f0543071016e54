/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066U_MARQUEE_H
#define ST7066U_MARQUEE_H

#include "screen.h"

#define ST7066U_MAX_ROW_TEXT	256

/**
 * struct st7066u_marquee - a row's whole text, valid while &st7066u_screen.whole_rows says so
 * @text: its cells, allocated
 * @length: how many
 * @offset: the first one on the glass; negative during the pause at the start
 */
struct st7066u_marquee {
	u32 *text;
	int length;
	int offset;
};

int st7066u_marquee_parse(struct st7066u_marquee *row, const u8 *bytes, size_t count, bool utf8);
void st7066u_marquee_free(struct st7066u_marquee *row);
bool st7066u_marquee_set(struct st7066u_marquee *row, struct st7066u_screen *screen, int y,
			 struct st7066u_marquee *new);
int st7066u_marquee_get(const struct st7066u_marquee *row, const struct st7066u_screen *screen,
			int y, char *bytes);
bool st7066u_marquee_scrolls(const struct st7066u_marquee *row, const struct st7066u_screen *screen,
			     int y);
void st7066u_marquee_step(struct st7066u_marquee *row, struct st7066u_screen *screen, int y);

#endif
