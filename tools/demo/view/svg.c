// SPDX-License-Identifier: GPL-2.0-only
/* The panel as a picture. One unit is one dot. */

#include "view.h"

#define MARGIN		3	/* of bare glass */
#define BEZEL		4
#define PIXELS_PER_DOT	5

static void draw_module(FILE *out, const struct lcdsim_state *state, int width, int height)
{
	int border = MARGIN + BEZEL;

	fprintf(out, "<rect x='%d' y='%d' width='%d' height='%d' rx='2' fill='#222'/>\n",
		-border, -border, width + 2 * border, height + 2 * border);
	fprintf(out, "<rect x='%d' y='%d' width='%d' height='%d' rx='1' fill='%s'/>\n",
		-MARGIN, -MARGIN, width + 2 * MARGIN, height + 2 * MARGIN,
		state->backlight ? "#acd441" : "#66784e");
	fprintf(out, "<text x='%d' y='%d.8' text-anchor='end' fill='#bbb' font-size='2.4' ",
		width + MARGIN, height + border - 2);
	fputs("font-family='sans-serif'>simulated</text>\n", out);
}

/* Clear dots show faintly, as they do on real glass. */
static void draw_cells(FILE *out, const struct glass *glass)
{
	int x, y;

	fputs("<defs><path id='c' d='", out);
	for (y = 0; y < glass->dot_rows; y++)
		fprintf(out, "M0 %dh%d", y, CELL_WIDTH);
	fputs("'/></defs>\n<g stroke-opacity='.09'>\n", out);
	for (y = 0; y < panel_height(glass); y += glass->dot_rows + ROW_GAP) {
		for (x = 0; x < glass->columns; x++)
			fprintf(out, "<use href='#c' x='%d' y='%d'/>", x * CELL_PITCH, y);
		fputc('\n', out);
	}
	fputs("</g>\n", out);
}

/* Each run of dark dots is one line, which the dash pattern cuts up again. */
static void draw_dots(FILE *out, const struct glass *glass, int width, int height)
{
	int x, y, run;

	fputs("<path d='", out);
	for (y = 0; y < height; y++) {
		for (x = 0; x < width; x += run + 1) {
			for (run = 0; panel_dot(glass, x + run, y, true);)
				run++;
			if (run)
				fprintf(out, "M%d %dh%d", x, y, run);
		}
		fputc('\n', out);
	}
	fputs("'/>\n", out);
}

void svg_draw(FILE *out, const struct lcdsim_state *state)
{
	const struct glass *glass = &state->glass;
	int width = glass->columns * CELL_PITCH - 1, height = panel_height(glass);
	int border = MARGIN + BEZEL;

	fprintf(out, "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' ",
		(width + 2 * border) * PIXELS_PER_DOT, (height + 2 * border) * PIXELS_PER_DOT);
	fprintf(out, "viewBox='%d %d %d %d'>\n", -border, -border, width + 2 * border,
		height + 2 * border);
	fprintf(out, "<title>A simulated %dx%d character LCD</title>\n", glass->columns,
		glass->rows);
	draw_module(out, state, width, height);
	fputs("<g transform='translate(0 .4)' fill='none' stroke='#14230a' ", out);
	fputs("stroke-width='.8' stroke-dasharray='.8 .2'>\n", out);
	draw_cells(out, glass);
	draw_dots(out, glass, width, height);
	fputs("</g>\n</svg>\n", out);
}
