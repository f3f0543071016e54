/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066U_GEOMETRY_H
#define ST7066U_GEOMETRY_H

#include "../frame.h"

#define ST7066U_MAX_ROWS	4

/* Cells are numbered like DDRAM, one controller after the other. */
#define ST7066U_CELLS		(ST7066U_MAX_CONTROLLERS * ST7066U_CGRAM)

/**
 * struct st7066u_geometry - how the glass is wired to its controllers
 * @columns: of the glass
 * @rows: of the glass
 * @row_length: cells in a row, hidden ones included
 * @stride: where in their lines the third and fourth rows start
 * @controllers: how many share the glass
 * @split: the right half of the only row is the second line
 */
struct st7066u_geometry {
	int columns;
	int rows;
	int row_length;
	int stride;
	int controllers;
	bool split;
};

/**
 * struct st7066u_mapping - a character position on the glass
 * @cell: the cell that it shows
 * @controller: the controller that drives it
 * @address: where that controller fetches it from
 */
struct st7066u_mapping {
	int cell;
	int controller;
	int address;
};

void st7066u_geometry_complete(struct st7066u_geometry *geo, int buffer_width);
int st7066u_geometry_cell(const struct st7066u_geometry *geo, int x, int y);
bool st7066u_geometry_map(const struct st7066u_geometry *geo, int x, int y, int shift,
			  bool two_lines, struct st7066u_mapping *map);

#endif
