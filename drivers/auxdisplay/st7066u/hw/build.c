// SPDX-License-Identifier: GPL-2.0-only
/* This folder as one file; ../build.c says why. */

#include "backlight.c"
#include "controller.c"
#include "gpio.c"
#include "hardware.c"
#include "painter.c"
#include "supplier.c"
#include "worker.c"

#if IS_ENABLED(CONFIG_I2C)
#include "aip31068.c"
#include "backpack.c"
#include "chips.c"
#include "i2c.c"
#include "mcp23008.c"
#include "pcf8574.c"
#endif

#if IS_ENABLED(CONFIG_LEDS_TRIGGERS)
#include "trigger.c"
#endif

#if IS_ENABLED(CONFIG_I2C) && IS_ENABLED(CONFIG_LEDS_TRIGGERS)
#include "pca9633.c"
#endif
