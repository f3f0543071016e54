/* SPDX-License-Identifier: GPL-2.0-only */
/* How a panel is wired, in the terms of the overlays' parameters. */
#ifndef LCDCTL_WIRING_H
#define LCDCTL_WIRING_H

#include "lcdctl.h"

#define UNSET		-1
#define HEADER_LINES	28

/* The signals come first, and E first among them: it must be low before the others move. */
enum {
	EN, EN2, RS, RW, D0, D1, D2, D3, D4, D5, D6, D7, BL, SIGNALS,
	BL_ACTIVE_LOW = SIGNALS, SPLIT_LINE, WIDTH, HEIGHT, ADDRESS, PARAMETERS
};

struct board {
	const char *overlay;
	enum { ON_HEADER, PCF8574, MCP23008, MCP23017, AIP31068 } chip;
	int pins;
	unsigned int fixed;	/* a bit for each parameter that its overlay lacks */
	int preset[PARAMETERS];
};

struct wiring {
	const struct board *board;
	int value[PARAMETERS];
	int bus;
	struct gpio_outputs *outputs;	/* of the header */
	int fd;				/* of an I2C board */
};

extern const struct parameter {
	const char *name;
	const char *signal;
} parameters[PARAMETERS];

static inline bool has(const struct wiring *w, int signal)
{
	return w->value[signal] != UNSET;
}

void wiring_parse(struct wiring *w, const struct config *cfg);
void wiring_print(const struct wiring *w);

#endif
