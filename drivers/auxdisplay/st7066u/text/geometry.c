// SPDX-License-Identifier: GPL-2.0-only
/* Where rows and columns lie in the controllers' memory. */

#include <linux/minmax.h>

#include "geometry.h"

static bool geometry_is_folded(const struct st7066u_geometry *geo)
{
	return geo->rows > 2 && geo->controllers == 1;
}

/* Derives the rest from the size, the controllers and "internal-buffer-width", 0 if absent. */
void st7066u_geometry_complete(struct st7066u_geometry *geo, int buffer_width)
{
	if (geometry_is_folded(geo)) {
		geo->stride = buffer_width ?: geo->columns;
		geo->row_length = geo->columns;
	} else {
		geo->stride = 0;
		geo->row_length = st7066u_line_size(geo->rows > 1);
	}
	if (buffer_width)
		geo->row_length = min(geo->row_length, buffer_width);
}

static int geometry_controller(const struct st7066u_geometry *geo, int y)
{
	return geo->controllers > 1 ? y / 2 : 0;
}

/* The cell at a position in the text, or ST7066U_NONE if that is off the panel. */
int st7066u_geometry_cell(const struct st7066u_geometry *geo, int x, int y)
{
	if (x < 0 || x >= geo->row_length || y >= geo->rows)
		return ST7066U_NONE;

	return geometry_controller(geo, y) * ST7066U_CGRAM + y % 2 * ST7066U_SECOND_LINE +
	       y / 2 * geo->stride + x;
}

/* What a position on the glass shows. False if it is dark, as line 2 is in one-line mode. */
bool st7066u_geometry_map(const struct st7066u_geometry *geo, int x, int y, int shift,
			  bool two_lines, struct st7066u_mapping *map)
{
	int line = y % 2, offset = y / 2 * geo->stride + x;

	if (geo->split) {
		line = x / (geo->columns / 2);
		offset = x % (geo->columns / 2);
	}

	map->controller = geometry_controller(geo, y);
	map->address = line * ST7066U_SECOND_LINE +
			 (offset + shift) % st7066u_line_size(two_lines);
	/* A split row is kept as one line, so that a shift carries text across its middle. */
	if (geo->split)
		map->cell = (x + shift) % ST7066U_DDRAM_SIZE;
	else
		map->cell = map->controller * ST7066U_CGRAM + map->address;

	return two_lines || !line;
}
