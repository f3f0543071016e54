// SPDX-License-Identifier: GPL-2.0-only
/*
 * state COLUMNS ROWS DOT_ROWS: print a panel's state for lcdview to draw. Its first cells are
 * an L, a glyph of one diagonal, a blank with the cursor, a blinking blank and the ROM's tall g.
 */

#include <stdio.h>
#include <stdlib.h>

#include "../../../testing/fakes/sim/lcdsim.h"

static struct lcdsim_state state = {
	.glass.cell[0] = {
		{ .code = 'L' },
		{ .code = 0x0b, .dots = { 0x10, 0x08, 0x04, 0x02, 0x01 } },
		{ .code = ' ', .underline = true },
		{ .code = ' ', .blink = true },
		{ .code = 0xe7 },
	},
	.chip[0].count.violations[V_BUSY] = 1,
	.chip[1].count.violations[V_KINDS - 1] = 2,
};

int main(int argc, char **argv)
{
	if (argc != 4)
		return EXIT_FAILURE;

	state.glass.columns = atoi(argv[1]);
	state.glass.rows = atoi(argv[2]);
	state.glass.dot_rows = atoi(argv[3]);

	return fwrite(&state, sizeof(state), 1, stdout) == 1 ? EXIT_SUCCESS : EXIT_FAILURE;
}
