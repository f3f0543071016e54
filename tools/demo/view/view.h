/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDVIEW_VIEW_H
#define LCDVIEW_VIEW_H

#include <stdio.h>

#include "../../testing/fakes/sim/lcdsim.h"

#define CELL_WIDTH	5
/* From one cell to the next, in dots; the excess is bare glass. */
#define CELL_PITCH	(CELL_WIDTH + 1)
#define ROW_GAP		2

struct rom_character {
	const char *text;		/* NULL for a blank cell */
	__u8 dots[GLASS_DOT_ROWS];	/* bit 4 is leftmost */
};

struct terminal {
	int columns;
	bool colour;
	bool compact;		/* leave out the rows' text unless it fits beside the panel */
	bool blink_lit;		/* the half of its period in which a blinking cell is solid */
};

/* rom.c */
extern const struct rom_character rom_a00[256];

/* panel.c */
void panel_read(const char *path, struct lcdsim_state *state);
int panel_height(const struct glass *glass);
bool panel_dot(const struct glass *glass, int x, int y, bool blink_lit);
const char *panel_text(const struct glass_cell *cell);
unsigned int panel_violations(const struct lcdsim_state *state);

/* terminal.c */
void terminal_draw(FILE *out, const struct lcdsim_state *state, const struct terminal *terminal);

/* svg.c */
void svg_draw(FILE *out, const struct lcdsim_state *state);

/* watch.c */
void watch(const char *path, struct terminal *terminal);

#endif
