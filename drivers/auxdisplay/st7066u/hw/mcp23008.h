/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066U_MCP23008_H
#define ST7066U_MCP23008_H

#include "i2c.h"

struct st7066u_bus *st7066u_mcp23008_create(struct device *dev, struct i2c_client *client,
					    const struct st7066u_wiring *wiring);

#endif
