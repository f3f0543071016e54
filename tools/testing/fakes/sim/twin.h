/* SPDX-License-Identifier: GPL-2.0-only */
/* The chips on an I2C board, as the bus sees them. All calls come under the board's lock. */
#ifndef LCDSIM_TWIN_H
#define LCDSIM_TWIN_H

#include "board.h"

struct twin;

struct twin_kind {
	const char *name;
	u8 address;
	u32 wiring[WIRES];
	void (*power_on)(struct twin *twin);
	/* A byte, at the time of its acknowledge */
	void (*write)(struct twin *twin, s64 now, u8 byte);
	u8 (*read)(struct twin *twin, s64 now);
};

struct twin {
	const struct twin_kind *kind;
	struct board *board;
	u32 address;
	int index;		/* of the byte in its message */
	bool dead;		/* it answers no more until power is removed */
	u8 pointer;
	u8 registers[32];
};

extern const struct twin_kind pcf8574_kind, pcf8574_ti_kind, mcp23008_kind, pi_plate_kind;
extern const struct twin_kind aip31068_kind, pca9633_kind, later_light_kind;
extern const struct twin_kind relays_kind, pca9554_kind, sensor_kind, mux_kind;

#endif
