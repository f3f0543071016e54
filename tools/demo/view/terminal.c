// SPDX-License-Identifier: GPL-2.0-only
/* The panel in block or braille characters, with the text of its rows. */

#include "view.h"

#define COLOUR_LIT	"\033[38;5;16;48;5;149m"
#define COLOUR_UNLIT	"\033[38;5;16;48;5;65m"
#define COLOUR_NONE	"\033[0m"

/* The columns of the frame, and of the margin inside it */
#define FRAME_WIDTH	4
/* Those that set off a row's text */
#define TEXT_FRAME_WIDTH	3

/* A way to put several dots in one character of the terminal */
struct raster {
	int width, height;
	void (*put)(FILE *out, unsigned int dots);	/* bit y * width + x */
};

struct drawing {
	FILE *out;
	const struct lcdsim_state *state;
	const struct terminal *terminal;
	const struct raster *raster;
	bool text_beside;
};

static void put_half_blocks(FILE *out, unsigned int dots)
{
	static const char * const blocks[] = { " ", "▀", "▄", "█" };

	fputs(blocks[dots], out);
}

static void put_braille(FILE *out, unsigned int dots)
{
	/* Braille numbers its dots down the columns, and the bottom two last. */
	static const __u8 braille_bits[] = { 0x01, 0x08, 0x02, 0x10, 0x04, 0x20, 0x40, 0x80 };
	unsigned int i, pattern = 0;

	for (i = 0; i < sizeof(braille_bits); i++)
		if (dots >> i & 1)
			pattern |= braille_bits[i];

	if (pattern)	/* U+2800 and up, in UTF-8 */
		fprintf(out, "\xe2%c%c", 0xa0 | pattern >> 6, 0x80 | (pattern & 0x3f));
	else
		fputc(' ', out);
}

static const struct raster half_blocks = { 1, 2, put_half_blocks };
static const struct raster braille = { 2, 4, put_braille };

static int width_of(const struct raster *raster, int cells)
{
	return cells * CELL_PITCH / raster->width + FRAME_WIDTH;
}

static void draw_edge(const struct drawing *d, int cells, const char *left, const char *right)
{
	int i;

	fputs(left, d->out);
	for (i = 2; i < width_of(d->raster, cells); i++)
		fputs("─", d->out);
	fprintf(d->out, "%s\n", right);
}

static void draw_text(const struct drawing *d, int row)
{
	int column;

	fputs(" |", d->out);
	for (column = 0; column < d->state->glass.columns; column++)
		fputs(panel_text(&d->state->glass.cell[row][column]), d->out);
	fputc('|', d->out);
}

static unsigned int dots_at(const struct drawing *d, int x, int y)
{
	int i, width = d->raster->width;
	unsigned int dots = 0;

	for (i = 0; i < width * d->raster->height; i++)
		dots |= panel_dot(&d->state->glass, x + i % width, y + i / width,
				  d->terminal->blink_lit) << i;

	return dots;
}

static void draw_line(const struct drawing *d, int first, int cells, int y)
{
	int x;

	fputs("│", d->out);
	if (d->terminal->colour)
		fputs(d->state->backlight ? COLOUR_LIT : COLOUR_UNLIT, d->out);
	fputc(' ', d->out);
	for (x = first * CELL_PITCH; x < (first + cells) * CELL_PITCH; x += d->raster->width)
		d->raster->put(d->out, dots_at(d, x, y));
	fputc(' ', d->out);
	if (d->terminal->colour)
		fputs(COLOUR_NONE, d->out);
	fputs("│", d->out);
}

static void draw_band(const struct drawing *d, int first, int cells)
{
	const struct glass *glass = &d->state->glass;
	int line;

	draw_edge(d, cells, "┌", "┐");
	for (line = 0; line * d->raster->height < panel_height(glass); line++) {
		draw_line(d, first, cells, line * d->raster->height);
		if (d->text_beside && line < glass->rows)
			draw_text(d, line);
		fputc('\n', d->out);
	}
	draw_edge(d, cells, "└", "┘");
}

void terminal_draw(FILE *out, const struct lcdsim_state *state, const struct terminal *terminal)
{
	struct drawing d = { .out = out, .state = state, .terminal = terminal };
	int columns = state->glass.columns, band = columns, first, row;

	d.raster = width_of(&half_blocks, columns) <= terminal->columns ? &half_blocks : &braille;
	d.text_beside = width_of(d.raster, columns) + TEXT_FRAME_WIDTH + columns <=
			terminal->columns;

	/* A panel that is too wide even in braille goes in bands, one below the other. */
	while (band > 1 && width_of(d.raster, band) > terminal->columns)
		band = (band + 1) / 2;
	for (first = 0; first < columns; first += band)
		draw_band(&d, first, band);

	for (row = 0; row < state->glass.rows && !d.text_beside && !terminal->compact; row++) {
		draw_text(&d, row);
		fputc('\n', out);
	}
	fprintf(out, " simulated %dx%d, backlight %s, violations: %u\n", columns,
		state->glass.rows, state->backlight ? "on" : "off", panel_violations(state));
}
