/* SPDX-License-Identifier: GPL-2.0-only */
/* How a panel is wired, in the terms of the overlays' parameters. */
#ifndef LCDCTL_WIRING_H
#define LCDCTL_WIRING_H

#include "lcdctl.h"
#include "overlay.h"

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

#define HEADER_LINES		28	/* the GPIO lines of a Pi's header */
#define AIP31068_ADDRESS	0x3e
#define LIGHT_DEFAULT_ADDRESS	0x62	/* of the overlay's light_addr */

/* What the panel's signals are connected to */
enum chip { ON_HEADER, PCF8574, MCP23008, MCP23017, AIP31068 };

/* A kind of board, and the overlay that describes it */
struct board {
	const char *overlay;
	const char *title;		/* what a user would call it */
	enum chip chip;
	int pins;			/* how many the chip has */
	unsigned int fixed;		/* a bit for each parameter that the overlay lacks */
	int preset[PARAMETERS];		/* the overlay's defaults */
};

struct wiring {
	const struct board *board;
	int value[PARAMETERS];		/* UNSET for a signal that is not connected */
	int bus;			/* the number of the I2C bus */
	int pins;			/* how many the chip has */
};

const struct board *wiring_board_of_option(const char *overlay);
const struct board *wiring_board_of_line(const char *overlay);
enum parameter wiring_find_parameter(const char *name);
const char *wiring_parameter_name(enum parameter parameter);
const char *wiring_signal_name(enum parameter signal);
int wiring_panel_pin(enum parameter signal);
bool wiring_names_a_pin(const struct overlay *overlay);
bool wiring_names_a_size(const struct overlay *overlay);

struct wiring wiring_default(enum chip chip);
bool wiring_has(const struct wiring *wiring, enum parameter parameter);
struct overlay wiring_overlay(const struct wiring *wiring);

/* These return an error message, or NULL. */
const char *wiring_set(struct wiring *wiring, enum parameter parameter, const char *value);
const char *wiring_apply(struct wiring *wiring, const struct overlay *overlay);
const char *wiring_check(const struct wiring *wiring);

#endif
