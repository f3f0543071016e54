// SPDX-License-Identifier: GPL-2.0-only
/*
 * A driver for LCDproc's LCDd 0.5. Bars, icons and big digits are all Unicode
 * text, which the kernel's driver draws. LCDd counts columns and rows from 1.
 *
 * Each call's first argument is LCDd's own structure. It is never looked into.
 */
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>

#include "big.h"
#include "cells.h"
#include "lcdproc.h"

#define MAX_ROWS	4
#define MAX_COLUMNS	80
#define MAX_CELLS	160
#define GLYPH_SLOTS	8
#define CELL_WIDTH	5
#define CELL_HEIGHT	8

/* LCDd's numbers */
enum { CURSOR_OFF, CURSOR_BLOCK = 4, CURSOR_UNDER };
enum { ICON_HEART_OPEN = 0x108, ICON_HEART_FILLED };

const char *api_version = "0.5";
const char *symbol_prefix = "st7066u_";
int stay_in_foreground;
int supports_multiple;

static struct {
	char path[PATH_MAX];
	int columns, rows;
	bool raw;		/* it takes no Unicode */
	char cells[MAX_ROWS][MAX_COLUMNS][16];	/* a character, and the accents that follow it */
	int cursor, cursor_x, cursor_y;
	bool dark;
} panel;

/* The first line of one of the panel's attributes, or "" */
static const char *attribute(const struct stat *node, const char *name)
{
	static char text[PATH_MAX];
	FILE *file;

	snprintf(text, sizeof(text), "/sys/dev/char/%u:%u/%s", major(node->st_rdev),
		 minor(node->st_rdev), name);
	file = fopen(text, "re");
	if (!file || !fgets(text, sizeof(text), file))
		text[0] = '\0';
	if (file)
		fclose(file);
	return text;
}

int st7066u_init(void *lcdd)
{
	struct stat node;

	config_device(panel.path);
	if (stat(panel.path, &node)) {
		complain("%s: %s; run 'lcdctl doctor'", panel.path, strerror(errno));
		return -1;
	}
	panel.columns = atoi(attribute(&node, "columns"));
	panel.rows = atoi(attribute(&node, "rows"));
	panel.raw = !strcmp(attribute(&node, "charset"), "raw\n");
	if (panel.columns < 1 || panel.columns > MAX_COLUMNS || panel.rows < 1 ||
	    panel.rows > MAX_ROWS || panel.columns * panel.rows > MAX_CELLS) {
		complain("%s is not a panel of the st7066u driver", panel.path);
		return -1;
	}
	if (!writer_start(panel.path)) {
		complain("cannot write %s: %s", panel.path, strerror(errno));
		return -1;
	}
	return 0;
}

void st7066u_close(void *lcdd)
{
	writer_stop();
}

const char *st7066u_get_info(void *lcdd)
{
	return "A character LCD of the st7066u kernel driver";
}

int st7066u_width(void *lcdd)
{
	return panel.columns;
}

int st7066u_height(void *lcdd)
{
	return panel.rows;
}

int st7066u_cellwidth(void *lcdd)
{
	return CELL_WIDTH;
}

int st7066u_cellheight(void *lcdd)
{
	return CELL_HEIGHT;
}

void st7066u_clear(void *lcdd)
{
	memset(panel.cells, 0, sizeof(panel.cells));
}

/* NULL if it is off the panel */
static char *cell_at(int x, int y)
{
	return x >= 1 && x <= panel.columns && y >= 1 && y <= panel.rows ?
	       panel.cells[y - 1][x - 1] : NULL;
}

/* @plain stands in for what is not ASCII on a panel that takes no Unicode. */
static void put(int x, int y, int ch, char plain)
{
	char *cell = cell_at(x, y);

	if (is_control(ch))
		ch = ch == '\t' ? ' ' : '?';
	if (cell)
		*utf8_put(cell, panel.raw && ch > '~' ? plain : ch) = '\0';
}

static void add_accent(int x, int y, int ch)
{
	char *cell = cell_at(x, y);

	if (cell && *cell && !panel.raw && strlen(cell) + UTF8_MAX < sizeof(**panel.cells))
		*utf8_put(cell + strlen(cell), ch) = '\0';
}

/* Latin-1 text is hardly ever valid UTF-8 by chance. */
static bool has_utf8(const char *text, const char *end)
{
	while (text < end)
		if (utf8_next(&text, end) > 0x7f)
			return true;
	return false;
}

/* LCDd cuts titles and scrolling text by bytes, and so can leave half a character at each end. */
static void trim_halves(const char **text, const char **end)
{
	const char *last = *end, *next;

	while ((**text & 0xc0) == 0x80)
		(*text)++;
	while (last > *text && (*--last & 0xc0) == 0x80)
		;
	next = last;
	if (last < *end && utf8_next(&next, *end) < 0)
		*end = last;
}

void st7066u_string(void *lcdd, int x, int y, const char *text)
{
	const char *end = text + strlen(text);
	struct cell_counter counter = {};
	unsigned int kana, mark;
	int ch;

	if (has_utf8(text, end))
		trim_halves(&text, &end);
	while (text < end && x <= panel.columns + 1) {
		ch = utf8_next(&text, end);
		if (ch < 0)
			ch = (unsigned char)text[-1];
		kana = ch;
		mark = st7066u_split_kana(&kana);
		if (count_cells(&counter, ch))
			put(x++, y, kana, '?');
		else if (ch != ST7066U_JOINER && !st7066u_is_pictograph(ch))
			add_accent(x - 1, y, ch);
		if (mark)
			put(x++, y, mark, '?');
	}
}

void st7066u_chr(void *lcdd, int x, int y, char ch)
{
	put(x, y, (unsigned char)ch, '?');
}

/* @steps has a character for each number of dots, from 1 to a full cell. */
static void put_bar(int x, int y, int dx, int cells, int promille, const char *steps, int full)
{
	long dots = ((long)cells * full * promille + 500) / 1000;

	for (; dots > 0 && cells > 0; dots -= full, cells--, x += dx, y -= !dx)
		put(x, y, utf8_at(steps, (dots < full ? dots : full) - 1),
		    2 * dots >= full ? '#' : ' ');
}

void st7066u_hbar(void *lcdd, int x, int y, int cells, int promille, int pattern)
{
	put_bar(x, y, 1, cells, promille, "▏▎▌▊█", CELL_WIDTH);
}

void st7066u_vbar(void *lcdd, int x, int y, int cells, int promille, int pattern)
{
	put_bar(x, y, 0, cells, promille, "▁▂▃▄▅▆▇█", CELL_HEIGHT);
}

void st7066u_num(void *lcdd, int x, int symbol)
{
	int height = big_height(panel.rows);

	if (symbol < 0 || symbol > BIG_COLON)
		return;
	if (panel.rows < height || panel.raw) {
		put(x + big_width(symbol) / 2, 1, "0123456789:"[symbol], '?');
		return;
	}
	for (int y = 0; y < height; y++)
		for (int i = 0; i < big_width(symbol); i++)
			put(x + i, 1 + y, big_cell(symbol, i, y, height), '?');
}

/* How many different characters of the frame may need a glyph slot */
static int count_pictures(void)
{
	const char *seen[GLYPH_SLOTS], *cell;
	int count = 0, i;

	for (int at = 0; at < panel.rows * panel.columns && count < GLYPH_SLOTS; at++) {
		cell = panel.cells[at / panel.columns][at % panel.columns];
		for (i = 0; i < count && strcmp(cell, seen[i]); i++)
			;
		if (i == count && *cell & 0x80)
			seen[count++] = cell;
	}
	return count;
}

/* For an icon that is refused, LCDd uses ASCII of its own. */
int st7066u_icon(void *lcdd, int x, int y, int icon)
{
	static const struct {
		int first;
		const char *pictures;
	} groups[] = {
		{ 0x100, "█" },
		{ ICON_HEART_OPEN, "♡♥" },
		{ 0x110, "↑↓←→" },
		{ 0x120, "□✓▒" },
		{ 0x128, "▶◀" },
		{ 0x130, "…" },
		{ 0x200, "■⏸▶◀⏩⏪⏭⏮●" },
	};
	bool heart = icon == ICON_HEART_OPEN || icon == ICON_HEART_FILLED;

	/* The heartbeat is drawn last, and must not take a slot from a bar or a digit. */
	if (panel.raw || (heart && count_pictures() == GLYPH_SLOTS))
		return -1;
	for (size_t i = 0; i < sizeof(groups) / sizeof(*groups); i++) {
		int ch = icon < groups[i].first ? 0 :
			 utf8_at(groups[i].pictures, icon - groups[i].first);

		if (ch) {
			put(x, y, ch, '?');
			return 0;
		}
	}
	return -1;
}

void st7066u_cursor(void *lcdd, int x, int y, int kind)
{
	panel.cursor = cell_at(x, y) ? kind : CURSOR_OFF;
	panel.cursor_x = x;
	panel.cursor_y = y;
}

void st7066u_backlight(void *lcdd, int on)
{
	panel.dark = !on;
}

/* Every frame says everything, so a panel that has come back needs nothing more. */
void st7066u_flush(void *lcdd)
{
	bool underline = panel.cursor != CURSOR_OFF && panel.cursor != CURSOR_BLOCK;
	bool blink = panel.cursor != CURSOR_OFF && panel.cursor != CURSOR_UNDER;
	char frame[MAX_FRAME], *end = frame;

	end = stpcpy(end, "\f");
	for (int y = 0; y < panel.rows; y++) {
		end += sprintf(end, "\033[%dH", y + 1);
		for (int x = 0; x < panel.columns; x++)
			end = stpcpy(end, *panel.cells[y][x] ? panel.cells[y][x] : " ");
	}
	if (panel.cursor != CURSOR_OFF)
		end += sprintf(end, "\033[%d;%dH", panel.cursor_y, panel.cursor_x);
	end += sprintf(end, "\033[L%c\033[L%c\033[L%c", underline ? 'C' : 'c', blink ? 'B' : 'b',
		       panel.dark ? '-' : '+');
	writer_send(frame, end - frame);
}
