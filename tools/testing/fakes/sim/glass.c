// SPDX-License-Identifier: GPL-2.0-only

#include "glass.h"

int glass_chips(const struct glass *glass)
{
	return glass->rows == 4 && glass->columns > 20 ? 2 : 1;
}

static void look_at(struct glass_cell *cell, const struct chip *chip, int line, int digit)
{
	int row, address = line * 0x40 + (digit + chip->shift) % (chip->n ? 40 : 80);
	bool tall = chip->f && !chip->n;

	*cell = (struct glass_cell) { .code = 0x20 };
	if (!chip->d || (line && !chip->n))
		return;

	cell->code = chip->ddram[address];
	for (row = 0; cell->code < 0x10 && row < (tall ? 11 : 8); row++)
		cell->dots[row] = chip->cgram[(cell->code & (tall ? 6 : 7)) * 8 + row] & 0x1f;
	if (!chip->in_cgram && chip->ac == address) {
		cell->underline = chip->c;
		cell->blink = chip->b;
	}
}

void glass_look(struct glass *glass, const struct chip *chips)
{
	int x, y, half = glass->columns / 2, third = glass->third_row ?: glass->columns;

	glass->dot_rows = chips->f && !chips->n ? 11 : 8;
	for (y = 0; y < glass->rows; y++) {
		for (x = 0; x < glass->columns; x++) {
			struct glass_cell *cell = &glass->cell[y][x];

			if (glass->split)
				look_at(cell, chips, x >= half, x % half);
			else if (glass_chips(glass) == 2)
				look_at(cell, &chips[y >= 2], y & 1, x);
			else
				look_at(cell, chips, y & 1, y >= 2 ? third + x : x);
		}
	}
}
