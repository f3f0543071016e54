/* SPDX-License-Identifier: GPL-2.0-only */
/* Reading a glyph from the forms in which people have one. */
#ifndef LCDCTL_GLYPH_H
#define LCDCTL_GLYPH_H

#include "text.h"

#define GLYPH_WIDTH		5
#define GLYPH_HEIGHT		8
#define GLYPH_TALL_HEIGHT	11	/* with the font 5x11 */

struct glyph {
	int height;
	int rows[GLYPH_TALL_HEIGHT];	/* one bit a dot; the lowest is the rightmost */
};

struct glyph glyph_parse(struct text input, int height);

#endif
