/* SPDX-License-Identifier: GPL-2.0-only */
/* How a panel is wired, in the terms of the overlays' parameters. */
#ifndef LCDCTL_WIRING_H
#define LCDCTL_WIRING_H

#include "lcdctl.h"

/*
 * The parameters. The first SIGNALS of them each give the pin of one of the
 * panel's signals. E comes first, because it must be low before the others move.
 */
enum parameter {
	EN, EN2, RS, RW, D0, D1, D2, D3, D4, D5, D6, D7, BL,
	BL_ACTIVE_LOW, SPLIT_LINE, WIDTH, HEIGHT, ADDRESS,
	PARAMETERS
};

#define SIGNALS	(BL + 1)

/* What the panel's signals are connected to */
enum chip { ON_HEADER, PCF8574, MCP23008, MCP23017, AIP31068 };

/* A kind of board, and the overlay that describes it */
struct board {
	const char *overlay;
	enum chip chip;
	int pins;			/* how many the chip has */
	unsigned int fixed;		/* a bit for each parameter that the overlay lacks */
	int preset[PARAMETERS];		/* the overlay's defaults */
};

struct wiring {
	const struct board *board;
	int value[PARAMETERS];		/* UNSET for a signal that is not connected */
	int bus;			/* the number of the I2C bus */
};

bool wiring_has(const struct wiring *wiring, enum parameter parameter);
const char *wiring_parameter_name(enum parameter parameter);
struct wiring wiring_parse(const struct config *cfg);
void wiring_print(const struct wiring *wiring);

#endif
