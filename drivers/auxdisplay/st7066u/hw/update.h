/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066U_UPDATE_H
#define ST7066U_UPDATE_H

#include "painter.h"

struct backlight_device;

enum st7066u_refresh {
	ST7066U_REFRESH_IDLE,
	ST7066U_REFRESH_WANTED,
	ST7066U_REFRESH_UNDER_WAY,
};

/**
 * struct st7066u_hardware - a panel's controllers and backlight; one caller at a time
 * @bus: the lines
 * @painters: one for each of the bus's enable lines
 * @backlight: a device that dims, or NULL
 * @frame: what to show, set by the caller
 * @resets: the value of &st7066u_frame.resets that has been acted on
 * @known: the painters' copies can be trusted
 * @lit: the state of the backlight
 * @errors: failed updates and restarts, for debugfs
 */
struct st7066u_hardware {
	struct st7066u_bus bus;
	struct st7066u_painter painters[ST7066U_MAX_CONTROLLERS];
	struct backlight_device *backlight;
	struct st7066u_frame frame;
	unsigned int resets;
	bool known;
	bool lit;
	unsigned long errors;
};

int st7066u_hardware_claim(struct st7066u_hardware *hw, struct device *dev,
			   const struct st7066u_config *config);
int st7066u_hardware_update(struct st7066u_hardware *hw, enum st7066u_refresh refresh);
bool st7066u_hardware_is_refreshing(const struct st7066u_hardware *hw);
void st7066u_hardware_suspend(struct st7066u_hardware *hw);

#endif
