// SPDX-License-Identifier: GPL-2.0-only
/* show: the screen, drawn in the terminal. */
#include <stdio.h>

#include "lcdctl.h"

static void draw_edge(const char *left, const char *right, int columns)
{
	fputs(left, stdout);
	while (columns--)
		fputs("─", stdout);
	puts(right);
}

/* A terminal can draw neither a glyph nor a bare ROM code, so their numbers follow the row. */
static void draw_row(struct text row, int columns, bool raw)
{
	const char *pos = row.data, *end = pos + row.len;
	unsigned char codes[MAX_COLUMNS];
	int count = 0;

	fputs("│", stdout);
	while (columns--) {
		const char *start = pos;
		int ch;

		if (pos == end) {
			putchar(' ');
			continue;
		}
		ch = utf8_next(&pos, raw ? pos + 1 : end);
		if (ch < 0 || is_control(ch)) {
			codes[count++] = pos[-1];
			fputs("▒", stdout);
		} else {
			fwrite(start, 1, pos - start, stdout);
		}
	}
	fputs("│", stdout);
	for (int i = 0; i < count; i++)
		printf(codes[i] < GLYPHS ? " glyph%d" : " 0x%02x", codes[i]);
	putchar('\n');
}

void draw_screen(struct text screen, int columns, bool raw)
{
	struct text row;

	draw_edge("┌", "┐", columns);
	while (text_next_line(&screen, &row))
		draw_row(row, columns, raw);
	draw_edge("└", "┘", columns);
}

void cmd_show(const struct config *cfg)
{
	struct panel panel = panel_find(cfg->device);

	draw_screen(panel_read(&panel), panel.columns, panel_is(&panel, "charset", "raw"));
	if (panel_is(&panel, "display", "0"))
		puts("The display is off.");
}
