// SPDX-License-Identifier: GPL-2.0-only
/*
 * Where the rows and columns of the glass lie in the controllers' memory.
 *
 * A controller has at most two lines, and rows 0 and 1 are the starts of those.
 * Rows 2 and 3 are either the two lines of a second controller, or are "folded":
 * row 2 is the rest of the first line, and row 3 the rest of the second.
 */

#include <linux/minmax.h>

#include "geometry.h"

#define CONTROLLER_LINES	2

static bool geometry_is_folded(const struct st7066u_geometry *geo)
{
	return geo->rows > CONTROLLER_LINES && geo->controllers == 1;
}

/**
 * st7066u_geometry_complete() - work out the stride and the row length of a panel
 * @geo: the geometry, whose other members the caller has set
 * @buffer_width: the property "internal-buffer-width", or 0 if it is absent
 */
void st7066u_geometry_complete(struct st7066u_geometry *geo, int buffer_width)
{
	if (geometry_is_folded(geo)) {
		geo->row_length = geo->columns;
		geo->stride = buffer_width ?: geo->columns;
	} else {
		bool two_lines = geo->rows > 1;

		geo->row_length = st7066u_line_size(two_lines);
		geo->stride = 0;
	}

	if (buffer_width)
		geo->row_length = min(geo->row_length, buffer_width);
}

/* Return the controller that drives row @y. */
static int geometry_controller(const struct st7066u_geometry *geo, int y)
{
	return geo->controllers == 1 ? 0 : y / CONTROLLER_LINES;
}

/* Return the line of its controller, 0 or 1, in which row @y lies. */
static int geometry_line(int y)
{
	return y % CONTROLLER_LINES;
}

/* Return how far into its line row @y starts. */
static int geometry_row_offset(const struct st7066u_geometry *geo, int y)
{
	return y < CONTROLLER_LINES ? 0 : geo->stride;
}

/* Return the first cell of row @y, which must be on the panel. The row's other cells follow it. */
int st7066u_geometry_first_cell(const struct st7066u_geometry *geo, int y)
{
	int address = geometry_line(y) * ST7066U_SECOND_LINE + geometry_row_offset(geo, y);

	return geometry_controller(geo, y) * ST7066U_CONTROLLER_CELLS + address;
}

/*
 * Return the cell that holds column @x of row @y, or ST7066U_NONE if that is off
 * the panel. @y must not be negative.
 */
int st7066u_geometry_cell(const struct st7066u_geometry *geo, int x, int y)
{
	if (x < 0 || x >= geo->row_length || y >= geo->rows)
		return ST7066U_NONE;

	return st7066u_geometry_first_cell(geo, y) + x;
}

/**
 * st7066u_geometry_map() - find what a position on the glass shows
 * @geo: the panel's geometry
 * @x: the column on the glass
 * @y: the row on the glass
 * @shift: how many columns the display is shifted to the left
 * @two_lines: whether the controllers are in two-line mode
 * @map: receives the cell, the controller and the address
 *
 * Return: false if the position is dark, as the second line is in one-line mode.
 */
bool st7066u_geometry_map(const struct st7066u_geometry *geo, int x, int y, int shift,
			  bool two_lines, struct st7066u_mapping *map)
{
	int line, offset;

	if (geo->split) {
		int half = geo->columns / 2;

		line = x / half;
		offset = x % half;
	} else {
		line = geometry_line(y);
		offset = geometry_row_offset(geo, y) + x;
	}
	offset = (offset + shift) % st7066u_line_size(two_lines);

	map->controller = geometry_controller(geo, y);
	map->address = line * ST7066U_SECOND_LINE + offset;

	/* A split row is kept as one run of cells, so that a shift carries text over its middle. */
	if (geo->split)
		map->cell = (x + shift) % ST7066U_DDRAM_SIZE;
	else
		map->cell = map->controller * ST7066U_CONTROLLER_CELLS + map->address;

	return two_lines || line == 0;
}
