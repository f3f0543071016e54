// SPDX-License-Identifier: GPL-2.0-only
/* show: the screen, drawn in the terminal. */
#include <stdio.h>

#include "lcdctl.h"

/* A column is drawn double if any row has a wide character in it. */
struct frame {
	int columns;
	bool raw;
	bool wide[MAX_COLUMNS];
};

/* Kana and kanji take two of a terminal's columns. wcwidth() would need a UTF-8 locale. */
static bool is_wide(int ch)
{
	return (ch >= 0x3000 && ch <= 0x9fff) || (ch >= 0xff01 && ch <= 0xff60);
}

static int next_cell(const struct frame *frame, const char **pos, const char *end)
{
	return *pos == end ? ' ' : utf8_next(pos, frame->raw ? *pos + 1 : end);
}

static void measure_row(struct frame *frame, struct text row)
{
	const char *pos = row.data;

	for (int x = 0; x < frame->columns; x++)
		frame->wide[x] |= is_wide(next_cell(frame, &pos, row.data + row.len));
}

static void draw_edge(const struct frame *frame, const char *left, const char *right)
{
	fputs(left, stdout);
	for (int x = 0; x < frame->columns; x++)
		fputs(frame->wide[x] ? "──" : "─", stdout);
	puts(right);
}

/* A terminal can draw neither a glyph nor a bare ROM code, so their numbers follow the row. */
static void draw_row(const struct frame *frame, struct text row)
{
	unsigned char codes[MAX_COLUMNS];
	const char *pos = row.data;
	int count = 0;

	fputs("│", stdout);
	for (int x = 0; x < frame->columns; x++) {
		const char *start = pos;
		int ch = next_cell(frame, &pos, row.data + row.len);

		if (ch < 0 || is_control(ch)) {
			codes[count++] = pos[-1];
			fputs("▒", stdout);
		} else if (ch == ' ') {
			putchar(' ');
		} else {
			fwrite(start, 1, pos - start, stdout);
		}
		if (frame->wide[x] && !is_wide(ch))
			putchar(' ');
	}
	fputs("│", stdout);
	for (int i = 0; i < count; i++)
		printf(codes[i] < GLYPHS ? " glyph%d" : " 0x%02x", codes[i]);
	putchar('\n');
}

void show_screen(struct text screen, int columns, bool raw)
{
	struct frame frame = { .columns = columns, .raw = raw };
	struct text row;

	for (struct text rest = screen; text_next_line(&rest, &row);)
		measure_row(&frame, row);

	draw_edge(&frame, "┌", "┐");
	while (text_next_line(&screen, &row))
		draw_row(&frame, row);
	draw_edge(&frame, "└", "┘");
}

void cmd_show(const struct config *cfg)
{
	struct panel panel = panel_find(cfg->device);

	show_screen(panel_read(&panel), panel.columns, panel_is(&panel, "charset", "raw"));
	if (panel_is(&panel, "display", "0"))
		puts("The display is off.");
}
