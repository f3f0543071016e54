/* SPDX-License-Identifier: GPL-2.0-only */
/* What a person sees on a module built around one or two controllers. */
#ifndef LCDSIM_GLASS_H
#define LCDSIM_GLASS_H

#include "chip.h"

#define GLASS_ROWS	4
#define GLASS_COLUMNS	80
#define GLASS_DOT_ROWS	11

struct glass_cell {
	__u8 code;			/* 0x20 where the glass is not driven */
	__u8 dots[GLASS_DOT_ROWS];	/* for codes below 0x10, from CGRAM; bit 4 is leftmost */
	bool underline, blink;
};

struct glass {
	/* How the module is made; 4 rows of more than 20 have two controllers. */
	__u8 columns, rows;
	bool split;			/* one row, whose right half is the second line */
	__u8 third_row;			/* where it starts in line 1; 0: after the first */

	/* Filled by glass_look() */
	__u8 dot_rows;			/* 8 or 11 */
	struct glass_cell cell[GLASS_ROWS][GLASS_COLUMNS];
};

int glass_chips(const struct glass *glass);
void glass_look(struct glass *glass, const struct chip *chips);

#endif
