/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066U_ROWS_H
#define ST7066U_ROWS_H

#include "screen.h"

#define ST7066U_MAX_ROW_TEXT	256

/**
 * struct st7066u_row - a row's whole text, which counts while &st7066u_screen.whole_rows says so
 * @text: its cells, allocated
 * @length: how many
 * @offset: the first one on the glass; negative during the pause at the start
 */
struct st7066u_row {
	u32 *text;
	int length;
	int offset;
};

int st7066u_row_parse(struct st7066u_row *row, const u8 *bytes, size_t count, bool utf8);
void st7066u_row_free(struct st7066u_row *row);
void st7066u_row_set(struct st7066u_row *row, struct st7066u_screen *screen, int y,
		     struct st7066u_row *new);
int st7066u_row_get(const struct st7066u_row *row, const struct st7066u_screen *screen, int y,
		    char *bytes);
bool st7066u_row_scrolls(const struct st7066u_row *row, const struct st7066u_screen *screen, int y);
void st7066u_row_step(struct st7066u_row *row, struct st7066u_screen *screen, int y);

#endif
