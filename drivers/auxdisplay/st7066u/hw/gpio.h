/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066U_GPIO_H
#define ST7066U_GPIO_H

#include "bus.h"

struct st7066u_bus *st7066u_gpio_create(struct device *dev, const struct st7066u_wiring *wiring);

#endif
