/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066U_CHIPS_H
#define ST7066U_CHIPS_H

#include "bus.h"

#if IS_ENABLED(CONFIG_I2C)

struct st7066u_bus *st7066u_chips_create_bus(struct device *dev,
					     const struct st7066u_wiring *wiring);
int st7066u_chips_register(void);
void st7066u_chips_unregister(void);

#else

static inline struct st7066u_bus *st7066u_chips_create_bus(struct device *dev,
							   const struct st7066u_wiring *wiring)
{
	return NULL;
}

static inline int st7066u_chips_register(void)
{
	return 0;
}

static inline void st7066u_chips_unregister(void)
{
}

#endif

#endif
