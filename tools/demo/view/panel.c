// SPDX-License-Identifier: GPL-2.0-only
/* The simulated panel's state, as a field of dots. */

#include <err.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "view.h"

#define CGRAM_CODES	0x10

static bool is_possible(const struct glass *glass)
{
	return glass->columns >= 1 && glass->columns <= GLASS_COLUMNS &&
	       glass->rows >= 1 && glass->rows <= GLASS_ROWS &&
	       (glass->dot_rows == 8 || glass->dot_rows == GLASS_DOT_ROWS);
}

void panel_read(const char *path, struct lcdsim_state *state)
{
	/* One read, for a state of one moment; a byte more, to notice a longer file. */
	char bytes[sizeof(*state) + 1] = {};
	ssize_t size;
	int fd;

	fd = open(path, O_RDONLY);
	if (fd < 0)
		err(EXIT_FAILURE, "%s", path);
	size = read(fd, bytes, sizeof(bytes));
	if (size < 0)
		err(EXIT_FAILURE, "%s", path);
	close(fd);

	memcpy(state, bytes, sizeof(*state));
	if (size != sizeof(*state) || !is_possible(&state->glass))
		errx(EXIT_FAILURE, "%s: not the state of a simulated panel", path);
}

/* In dots */
int panel_height(const struct glass *glass)
{
	return glass->rows * (glass->dot_rows + ROW_GAP) - ROW_GAP;
}

/* Whether the dot at @x, @y is dark. Between and around the cells none is. */
bool panel_dot(const struct glass *glass, int x, int y, bool blink_lit)
{
	int row_pitch = glass->dot_rows + ROW_GAP;
	const struct glass_cell *cell;
	const __u8 *dots;

	if (x < 0 || x >= glass->columns * CELL_PITCH || y < 0 || y >= panel_height(glass))
		return false;

	cell = &glass->cell[y / row_pitch][x / CELL_PITCH];
	x %= CELL_PITCH;
	y %= row_pitch;
	if (x >= CELL_WIDTH || y >= glass->dot_rows)
		return false;
	if ((cell->blink && blink_lit) || (cell->underline && y == glass->dot_rows - 1))
		return true;

	dots = cell->code < CGRAM_CODES ? cell->dots : rom_a00[cell->code].dots;
	return dots[y] >> (CELL_WIDTH - 1 - x) & 1;
}

/* A cell as one column of text. A glyph is only dots, so its code stands for it. */
const char *panel_text(const struct glass_cell *cell)
{
	static const char * const glyphs[] = {
		"₀", "₁", "₂", "₃", "₄", "₅", "₆", "₇"
	};

	if (cell->code < CGRAM_CODES)
		return glyphs[cell->code % 8];

	return rom_a00[cell->code].text ?: " ";
}

unsigned int panel_violations(const struct lcdsim_state *state)
{
	unsigned int sum = 0;
	int kind;

	for (kind = 0; kind < V_KINDS; kind++)
		sum += state->chip[0].count.violations[kind] +
		       state->chip[1].count.violations[kind];

	return sum;
}
