// SPDX-License-Identifier: GPL-2.0-only
/* Bars, big digits and icons. They are all Unicode text, which the kernel's driver draws. */
#include "../common/common.h"
#include "lcdproc.h"

#define PROMILLE	1000

/* These are LCDd's numbers. */
enum { ICON_HEART_OPEN = 0x108, ICON_HEART_FILLED };

struct bar {
	const char *steps;	/* a character for each number of dots, from 1 to a full cell */
	int full;		/* the dots in a cell, along the bar */
	int dx, dy;		/* from one cell to the next */
};

static void put_bar(const struct bar *bar, int x, int y, int cells, int promille)
{
	long dots = ((long)cells * bar->full * promille + PROMILLE / 2) / PROMILLE;

	for (int i = 0; i < cells && dots > 0; i++) {
		int in_cell = bar->full;
		char plain = '#';

		if (dots < bar->full)
			in_cell = dots;
		if (2 * in_cell < bar->full)
			plain = ' ';
		frame_put(x, y, utf8_at(bar->steps, in_cell - 1), plain);
		x += bar->dx;
		y += bar->dy;
		dots -= in_cell;
	}
}

void st7066u_hbar(void *lcdd, int x, int y, int cells, int promille, int pattern)
{
	static const struct bar across = { "▏▎▌▊█", CELL_WIDTH, .dx = 1 };

	put_bar(&across, x, y, cells, promille);
}

void st7066u_vbar(void *lcdd, int x, int y, int cells, int promille, int pattern)
{
	static const struct bar upwards = { "▁▂▃▄▅▆▇█", CELL_HEIGHT, .dy = -1 };

	put_bar(&upwards, x, y, cells, promille);
}

void st7066u_num(void *lcdd, int x, int symbol)
{
	int height = big_height(panel.rows);

	if (symbol < 0 || symbol > BIG_COLON)
		return;
	if (panel.rows < height || panel_is_raw()) {
		frame_put(x + big_width(symbol) / 2, 1, "0123456789:"[symbol], '?');
		return;
	}
	for (int y = 0; y < height; y++)
		for (int i = 0; i < big_width(symbol); i++)
			frame_put(x + i, 1 + y, big_cell(symbol, i, y, height), '?');
}

/* Returns the character for one of LCDd's icons, or 0. */
static int icon_character(int icon)
{
	/* The icons of a group have consecutive numbers. */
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

	for (int i = ARRAY_SIZE(groups) - 1; i >= 0; i--)
		if (icon >= groups[i].first)
			return utf8_at(groups[i].pictures, icon - groups[i].first);
	return 0;
}

/* For an icon that is refused, LCDd uses ASCII of its own. */
int st7066u_icon(void *lcdd, int x, int y, int icon)
{
	bool heart = icon == ICON_HEART_OPEN || icon == ICON_HEART_FILLED;
	int ch = icon_character(icon);

	if (!ch || panel_is_raw())
		return -1;
	/* The heartbeat is drawn last, and must not take a slot from a bar or a digit. */
	if (heart && frame_may_need_all_slots())
		return -1;
	frame_put(x, y, ch, '?');
	return 0;
}
