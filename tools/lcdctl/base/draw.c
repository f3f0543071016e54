// SPDX-License-Identifier: GPL-2.0-only
/* Drawing a screen in the terminal. */
#include "base.h"

/* These look like the voicing marks of kana, but do not join the character before them. */
#define SPACING_VOICED_MARK		"゛"
#define SPACING_SEMI_VOICED_MARK	"゜"

struct frame {
	int columns;
	bool raw;			/* each byte is a cell, and not part of UTF-8 */
	bool wide[MAX_COLUMNS];		/* some row has a wide character in this column */
};

/* Returns the character at *pos and moves past it. After the row's end, all cells are blank. */
static int next_cell(const struct frame *frame, const char **pos, const char *end)
{
	if (*pos == end)
		return ' ';
	if (frame->raw)
		return utf8_next(pos, *pos + 1);
	return utf8_next(pos, end);
}

static void find_wide_columns(struct frame *frame, struct text screen)
{
	struct text row;

	while (text_next_line(&screen, &row)) {
		const char *pos = row.data;

		for (int x = 0; x < frame->columns; x++) {
			int ch = next_cell(frame, &pos, row.data + row.len);

			if (is_wide(ch))
				frame->wide[x] = true;
		}
	}
}

static void draw_edge(const struct frame *frame, const char *left, const char *right)
{
	fputs(left, stdout);
	for (int x = 0; x < frame->columns; x++) {
		fputs("─", stdout);
		if (frame->wide[x])
			fputs("─", stdout);
	}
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

		if (ch == UTF8_INVALID || is_control(ch)) {
			codes[count] = pos[-1];
			count++;
			fputs("▒", stdout);
		} else if (ch == ST7066U_VOICED_MARK) {
			fputs(SPACING_VOICED_MARK, stdout);
		} else if (ch == ST7066U_SEMI_VOICED_MARK) {
			fputs(SPACING_SEMI_VOICED_MARK, stdout);
		} else if (ch == ' ') {
			putchar(' ');
		} else {
			fwrite(start, 1, pos - start, stdout);
		}
		if (frame->wide[x] && !is_wide(ch))
			putchar(' ');
	}
	fputs("│", stdout);
	for (int i = 0; i < count; i++) {
		if (codes[i] < GLYPHS)
			printf(" glyph%d", codes[i]);
		else
			printf(" 0x%02x", codes[i]);
	}
	putchar('\n');
}

/* Draws the lines of @screen in a frame. If @raw, each of its bytes is one cell. */
void draw_screen(struct text screen, int columns, bool raw)
{
	struct frame frame = { .columns = columns, .raw = raw };
	struct text row;

	find_wide_columns(&frame, screen);
	draw_edge(&frame, "┌", "┐");
	while (text_next_line(&screen, &row))
		draw_row(&frame, row);
	draw_edge(&frame, "└", "┘");
}
