// SPDX-License-Identifier: GPL-2.0-only
/*
 * Text that arrives in pieces.
 *
 * A write that ends in 0xdf may mean the ROM's degree sign, or be the first
 * half of a character. It is shown as the former, and taken back if the other
 * half comes. Showing it may have wrapped or scrolled, hence the snapshots.
 */

#include <linux/string.h>

#include "partial.h"
#include "unicode.h"

static void partial_snapshot(struct st7066u_snapshot *snapshot, const struct st7066u_screen *screen)
{
	memcpy(snapshot->cells, screen->cells, sizeof(snapshot->cells));
	snapshot->cursor = screen->cursor;
	snapshot->shift = screen->shift;
	snapshot->whole_rows = screen->whole_rows;
}

/* Fails if another writer has come between. What a marquee or sysfs changed is kept. */
static bool partial_take_back(struct st7066u_partial *partial, struct st7066u_screen *screen)
{
	const struct st7066u_snapshot *before = &partial->before, *after = &partial->after;
	int i = partial->cell[0];

	if (!partial->shown)
		return true;
	if (memcmp(&screen->cursor, &after->cursor, sizeof(screen->cursor)) ||
	    (i >= 0 && screen->cells[i] != after->cells[i]))
		return false;

	for (i = 0; i < ST7066U_CELLS; i++)
		if (screen->cells[i] == after->cells[i])
			screen->cells[i] = before->cells[i];
	screen->cursor = before->cursor;
	screen->whole_rows |= before->whole_rows & ~after->whole_rows;
	st7066u_screen_shift(screen, before->shift - after->shift);

	return true;
}

/* The cursor is another writer's by now: mend only those cells that still hold our bytes. */
static void partial_correct(struct st7066u_partial *partial, struct st7066u_screen *screen, u32 ch)
{
	u32 cells[ST7066U_MAX_CELLS];
	bool joining = false;
	int i, cell, count = st7066u_unicode_add(ch, NULL, &joining, cells);

	for (i = 0; i < partial->shown; i++) {
		cell = partial->cell[i];
		if (cell >= 0 && screen->cells[cell] == (ST7066U_RAW | partial->bytes[i]))
			screen->cells[cell] = i < count ? cells[i] : ' ';
	}
}

/* No more of the character will come: its bytes were raw codes after all. */
void st7066u_partial_end(struct st7066u_partial *partial, struct st7066u_screen *screen)
{
	int i;

	for (i = partial->shown; i < partial->count; i++)
		st7066u_screen_put(screen, ST7066U_RAW | partial->bytes[i]);
	partial->count = 0;
	partial->shown = 0;
}

/* More may come later: show what there is, in a way that can be taken back. */
void st7066u_partial_pause(struct st7066u_partial *partial, struct st7066u_screen *screen)
{
	int i;

	if (partial->shown == partial->count || !partial_take_back(partial, screen))
		return;

	partial_snapshot(&partial->before, screen);
	for (i = 0; i < partial->count; i++) {
		st7066u_screen_put(screen, ST7066U_RAW | partial->bytes[i]);
		partial->cell[i] = screen->cursor.last;
	}
	partial->shown = partial->count;
	partial_snapshot(&partial->after, screen);
}

void st7066u_partial_put(struct st7066u_partial *partial, struct st7066u_screen *screen, u8 byte,
			 bool utf8)
{
	int taken;
	u32 ch;

	partial->bytes[partial->count] = byte;
	taken = st7066u_utf8_decode(partial->bytes, partial->count + 1, utf8, &ch);
	if (taken == 1 && partial->count) {
		st7066u_partial_end(partial, screen);
		partial->bytes[0] = byte;
		taken = st7066u_utf8_decode(partial->bytes, 1, utf8, &ch);
	}
	if (!taken) {
		partial->count++;
		return;
	}

	if (partial_take_back(partial, screen))
		st7066u_screen_put(screen, ch);
	else
		partial_correct(partial, screen, ch);
	partial->count = 0;
	partial->shown = 0;
}
