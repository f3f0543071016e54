// SPDX-License-Identifier: GPL-2.0-only
/*
 * Prints what lcdctl believes of the overlays and the driver, one fact on a line:
 *
 *	rom NAME
 *	parameter OVERLAY NAME [DEFAULT]
 */
#include "../../../lcdctl/overlay/overlay.h"

static void print_parameters(enum chip chip)
{
	const struct board *board = wiring_default(chip).board;

	for (enum parameter parameter = 0; parameter < PARAMETERS; parameter++) {
		if (board->fixed & BIT(parameter))
			continue;
		printf("parameter %s %s", board->overlay, wiring_parameter_name(parameter));
		if (board->preset[parameter] != UNSET)
			printf(" %d", board->preset[parameter]);
		putchar('\n');
	}
}

int main(int argc, char **argv)
{
	for (int i = 0; i < ROMS; i++)
		printf("rom %s\n", roms[i].name);

	for (enum chip chip = ON_HEADER; chip <= AIP31068; chip++) {
		const char *overlay = wiring_default(chip).board->overlay;

		print_parameters(chip);
		/* The arguments are names that may be preferences. */
		for (int i = 1; i < argc; i++) {
			const struct preference *preference = preference_find(argv[i]);

			if (preference && (preference->boards & BIT(chip)))
				printf("parameter %s %s\n", overlay, argv[i]);
		}
	}
	return EXIT_SUCCESS;
}
