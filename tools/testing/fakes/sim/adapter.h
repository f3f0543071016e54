/* SPDX-License-Identifier: GPL-2.0-only */
/* A simulated I2C bus, for the two things that can drive it: an adapter, and two GPIO lines. */
#ifndef LCDSIM_ADAPTER_H
#define LCDSIM_ADAPTER_H

#include <linux/i2c.h>

#include "twin.h"

/* The chips that a bus can have. The panel's own comes first. */
enum { TWIN_PANEL, TWIN_LIGHT, TWIN_RELAYS, TWIN_PCA9554, TWIN_SENSOR, TWIN_MUX, TWINS };

struct bus {
	struct i2c_adapter adapter;
	struct i2c_adapter_quirks quirks;
	struct board *board;
	struct twin twins[TWINS];
	u32 mux_channel;	/* that the other chips are on, if there is a multiplexer */
	u32 bit_ns;
	u32 longest;
	u32 smbus;
	bool cuts;
	bool sda_low;
};

struct twin *bus_find(struct bus *bus, u16 address);
int bitbang_add(struct device *dev, struct bus *bus);

#endif
