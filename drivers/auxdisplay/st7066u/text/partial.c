// SPDX-License-Identifier: GPL-2.0-only
/*
 * Characters whose bytes arrive in more than one write.
 *
 * The byte 0xdf at the end of a write may be the raw code of the ROM's degree
 * sign, or the first half of a UTF-8 character. It is shown as a raw code at
 * once, and is taken back if the other half comes. Showing it may wrap or scroll
 * the text, so it is taken back with the help of two snapshots of the screen.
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

/* Tell whether another writer has moved the cursor, or overwritten the first byte shown. */
static bool partial_was_disturbed(const struct st7066u_partial *partial,
				  const struct st7066u_screen *screen)
{
	int cell = partial->cell[0];

	if (!partial->shown)
		return false;
	if (memcmp(&screen->cursor, &partial->after.cursor, sizeof(screen->cursor)))
		return true;

	return cell != ST7066U_NONE && screen->cells[cell] != partial->after.cells[cell];
}

/*
 * Undo the showing of the bytes, if any were shown. A marquee or sysfs may have
 * changed other cells or the shift since then, and those changes are kept.
 */
static void partial_take_back(const struct st7066u_partial *partial, struct st7066u_screen *screen)
{
	const struct st7066u_snapshot *before = &partial->before;
	const struct st7066u_snapshot *after = &partial->after;
	int cell;

	if (!partial->shown)
		return;

	for (cell = 0; cell < ST7066U_CELLS; cell++) {
		if (screen->cells[cell] == after->cells[cell])
			screen->cells[cell] = before->cells[cell];
	}
	screen->cursor = before->cursor;
	screen->whole_rows |= before->whole_rows & ~after->whole_rows;
	st7066u_screen_shift(screen, before->shift - after->shift);
}

/*
 * Put the finished character @ch in the place of the bytes that were shown, and
 * blank the cells that it does not need. Another writer has come between, so the
 * cursor stays where it is, and so does any cell that no longer holds its byte.
 */
static void partial_correct(const struct st7066u_partial *partial, struct st7066u_screen *screen,
			    u32 ch)
{
	u32 cells[ST7066U_MAX_CELLS];
	bool joining = false;
	int i, count;

	count = st7066u_unicode_add(ch, NULL, &joining, cells);

	for (i = 0; i < partial->shown; i++) {
		int cell = partial->cell[i];

		if (cell == ST7066U_NONE)
			continue;
		if (screen->cells[cell] != (ST7066U_RAW | partial->bytes[i]))
			continue;

		screen->cells[cell] = i < count ? cells[i] : ' ';
	}
}

/* Give up the unfinished character, if there is one, and leave its bytes as raw codes. */
void st7066u_partial_end(struct st7066u_partial *partial, struct st7066u_screen *screen)
{
	int i;

	for (i = partial->shown; i < partial->count; i++)
		st7066u_screen_put(screen, ST7066U_RAW | partial->bytes[i]);
	partial->count = 0;
	partial->shown = 0;
}

/*
 * Show the bytes of the unfinished character as raw codes, in a way that can be
 * taken back. This is for the end of a write, when more bytes may or may not come.
 */
void st7066u_partial_pause(struct st7066u_partial *partial, struct st7066u_screen *screen)
{
	int i;

	if (partial->shown == partial->count)
		return;
	if (partial_was_disturbed(partial, screen))
		return;

	partial_take_back(partial, screen);
	partial_snapshot(&partial->before, screen);
	for (i = 0; i < partial->count; i++) {
		st7066u_screen_put(screen, ST7066U_RAW | partial->bytes[i]);
		partial->cell[i] = screen->cursor.last;
	}
	partial->shown = partial->count;
	partial_snapshot(&partial->after, screen);
}

/*
 * Take one byte of text. If it finishes a character, put that character on the
 * screen. With @wide, a character that is wide on a terminal takes two cells.
 */
void st7066u_partial_put(struct st7066u_partial *partial, struct st7066u_screen *screen, u8 byte,
			 bool utf8, bool wide)
{
	int taken;
	u32 ch;

	partial->bytes[partial->count] = byte;
	taken = st7066u_utf8_decode(partial->bytes, partial->count + 1, utf8, &ch);

	/* A byte that does not continue the earlier bytes starts a character of its own. */
	if (taken == 1 && partial->count > 0) {
		st7066u_partial_end(partial, screen);
		partial->bytes[0] = byte;
		taken = st7066u_utf8_decode(partial->bytes, 1, utf8, &ch);
	}

	if (taken == 0) {
		partial->count++;
		return;
	}

	if (partial_was_disturbed(partial, screen)) {
		partial_correct(partial, screen, ch);
	} else {
		partial_take_back(partial, screen);
		if (wide)
			st7066u_screen_put_wide(screen, ch);
		else
			st7066u_screen_put(screen, ch);
	}
	partial->count = 0;
	partial->shown = 0;
}
