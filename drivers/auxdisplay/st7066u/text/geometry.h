/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066U_GEOMETRY_H
#define ST7066U_GEOMETRY_H

#include "../frame.h"

#define ST7066U_MAX_ROWS	4

/*
 * Cells are numbered like the addresses of DDRAM, gaps included, and the cells of
 * the second controller follow those of the first.
 */
#define ST7066U_CONTROLLER_CELLS	ST7066U_CGRAM
#define ST7066U_CELLS			(ST7066U_MAX_CONTROLLERS * ST7066U_CONTROLLER_CELLS)

/**
 * struct st7066u_geometry - how the glass is wired to its controllers
 * @columns: the number of columns on the glass
 * @rows: the number of rows on the glass
 * @row_length: the number of cells in a row, hidden ones included
 * @stride: how far into the controller's two lines the third and fourth rows start
 * @controllers: the number of controllers that share the glass
 * @split: the glass has one row, whose right half is the controller's second line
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
 * struct st7066u_mapping - where a position on the glass gets its character from
 * @cell: the cell that the position shows
 * @controller: the controller that drives the position
 * @address: the DDRAM address from which that controller fetches the character
 */
struct st7066u_mapping {
	int cell;
	int controller;
	int address;
};

void st7066u_geometry_complete(struct st7066u_geometry *geo, int buffer_width);
int st7066u_geometry_first_cell(const struct st7066u_geometry *geo, int y);
int st7066u_geometry_cell(const struct st7066u_geometry *geo, int x, int y);
bool st7066u_geometry_map(const struct st7066u_geometry *geo, int x, int y, int shift,
			  bool two_lines, struct st7066u_mapping *map);

#endif
