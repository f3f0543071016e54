/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066U_PARTIAL_H
#define ST7066U_PARTIAL_H

#include "screen.h"

/* A snapshot copies those members of a screen that putting text can change. */
struct st7066u_snapshot {
	u32 cells[ST7066U_CELLS];
	struct st7066u_cursor cursor;
	int shift;
	u8 whole_rows;
};

/**
 * struct st7066u_partial - one writer's unfinished UTF-8 character
 * @bytes: the bytes of the character that have come so far
 * @count: the number of those bytes
 * @shown: how many of those bytes stand on the screen as raw codes
 * @cell: the cell of each byte that is shown, or ST7066U_NONE if it fell off the panel
 * @before: the screen just before the bytes were shown
 * @after: the screen just after the bytes were shown
 */
struct st7066u_partial {
	u8 bytes[ST7066U_UTF8_MAX];
	int count;
	int shown;
	int cell[ST7066U_UTF8_MAX];
	struct st7066u_snapshot before;
	struct st7066u_snapshot after;
};

void st7066u_partial_put(struct st7066u_partial *partial, struct st7066u_screen *screen, u8 byte,
			 bool utf8, bool wide);
void st7066u_partial_pause(struct st7066u_partial *partial, struct st7066u_screen *screen);
void st7066u_partial_end(struct st7066u_partial *partial, struct st7066u_screen *screen);

#endif
