/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066U_CONFIG_H
#define ST7066U_CONFIG_H

#include "hw/bus.h"
#include "text/charset.h"

struct device;

#define ST7066U_MIN_REFRESH_MS	100

/* No interval or time-out may be longer than a day. */
#define ST7066U_MAX_MS		(24 * 60 * 60 * 1000)

/**
 * struct st7066u_config - what the firmware says about a panel
 * @geo: the panel's shape
 * @charset: the character ROM that the panel starts with
 * @label: the panel's stable name, or NULL; valid while the driver is bound
 * @wiring: how the panel is connected
 * @refresh_ms: the time between refreshes, or 0 for none
 * @backlight_timeout_ms: how long new text keeps the light on, or 0 for ever
 * @one_writer: a second open for writing gets EBUSY, as it does from the hd44780 driver
 */
struct st7066u_config {
	struct st7066u_geometry geo;
	struct st7066u_charset charset;
	const char *label;
	struct st7066u_wiring wiring;
	u32 refresh_ms;
	u32 backlight_timeout_ms;
	bool one_writer;
};

static inline bool st7066u_config_is_refresh_interval(u32 ms)
{
	/* Zero switches refreshing off. */
	return !ms || (ms >= ST7066U_MIN_REFRESH_MS && ms <= ST7066U_MAX_MS);
}

int st7066u_config_read(struct st7066u_config *config, struct device *dev);

#endif
