// SPDX-License-Identifier: GPL-2.0-only
/* The screen that LCDd is drawing, and the write that shows it. */
#include <stdio.h>
#include <string.h>

#include "../common/common.h"
#include "lcdproc.h"

#define GLYPH_SLOTS	8
#define CELL_BYTES	16

#define ESC		"\033"
#define COMMAND		ESC "[L"

/* These are LCDd's numbers. Any other kind of cursor shows as both a block and an underline. */
enum { CURSOR_OFF = 0, CURSOR_BLOCK = 4, CURSOR_UNDER = 5 };

static struct {
	/* Each cell is a string: a character and the accents that follow it, or empty if blank. */
	char cells[MAX_ROWS][MAX_COLUMNS][CELL_BYTES];
	int cursor, cursor_x, cursor_y;
	bool dark;
} frame;

/* Returns NULL for a position that is off the panel. */
static char *cell_at(int x, int y)
{
	if (x < 1 || x > panel.columns || y < 1 || y > panel.rows)
		return NULL;
	return frame.cells[y - 1][x - 1];
}

void st7066u_clear(void *lcdd)
{
	memset(frame.cells, 0, sizeof(frame.cells));
}

/* On a panel that takes no Unicode, @plain stands in for a character that is not ASCII. */
void frame_put(int x, int y, int ch, char plain)
{
	char *cell = cell_at(x, y);
	char *end;

	if (!cell)
		return;
	if (ch == '\t')
		ch = ' ';
	else if (is_control(ch))
		ch = '?';
	else if (ch > ASCII_LAST && panel_is_raw())
		ch = plain;
	end = utf8_put(cell, ch);
	*end = '\0';
}

/*
 * Puts a code of the panel's ROM, which must not be a control character. An escape
 * that does nothing follows it, so that it cannot form UTF-8 with the next cell's.
 */
void frame_put_code(int x, int y, unsigned char code)
{
	char *cell = cell_at(x, y);

	if (cell)
		sprintf(cell, "%c" ESC "[m", code);
}

void frame_add_accent(int x, int y, int ch)
{
	char *cell = cell_at(x, y);
	char *end;

	if (!cell || !*cell || panel_is_raw() || strlen(cell) + UTF8_MAX >= CELL_BYTES)
		return;
	end = utf8_put(cell + strlen(cell), ch);
	*end = '\0';
}

static bool is_among(const char *cell, const char **others, int count)
{
	for (int i = 0; i < count; i++)
		if (!strcmp(cell, others[i]))
			return true;
	return false;
}

/* Any character that is not ASCII may need a glyph slot. */
bool frame_may_need_all_slots(void)
{
	const char *seen[GLYPH_SLOTS];
	int count = 0;

	for (int y = 1; y <= panel.rows; y++) {
		for (int x = 1; x <= panel.columns; x++) {
			const char *cell = cell_at(x, y);

			if ((unsigned char)*cell <= ASCII_LAST || is_among(cell, seen, count))
				continue;
			seen[count] = cell;
			count++;
			if (count == GLYPH_SLOTS)
				return true;
		}
	}
	return false;
}

void st7066u_cursor(void *lcdd, int x, int y, int kind)
{
	if (!cell_at(x, y))
		kind = CURSOR_OFF;
	frame.cursor = kind;
	frame.cursor_x = x;
	frame.cursor_y = y;
}

void st7066u_backlight(void *lcdd, int on)
{
	frame.dark = !on;
}

/* Appends the cells of row @y to the bytes that end at @end, and returns their new end. */
static char *append_row(char *end, int y)
{
	end += sprintf(end, ESC "[%dH", y);
	for (int x = 1; x <= panel.columns; x++) {
		const char *cell = cell_at(x, y);

		if (!*cell)
			cell = " ";
		end = stpcpy(end, cell);
	}
	return end;
}

/* Every frame says everything, so a panel that has come back needs nothing more. */
void st7066u_flush(void *lcdd)
{
	char bytes[MAX_FRAME];
	char *end = stpcpy(bytes, "\f" COMMAND "c" COMMAND "b");

	for (int y = 1; y <= panel.rows; y++)
		end = append_row(end, y);

	if (frame.cursor != CURSOR_OFF) {
		end += sprintf(end, ESC "[%d;%dH", frame.cursor_y, frame.cursor_x);
		if (frame.cursor != CURSOR_BLOCK)
			end = stpcpy(end, COMMAND "C");
		if (frame.cursor != CURSOR_UNDER)
			end = stpcpy(end, COMMAND "B");
	}
	if (frame.dark)
		end = stpcpy(end, COMMAND "-");
	else
		end = stpcpy(end, COMMAND "+");
	helper_write(bytes, end - bytes);
}
