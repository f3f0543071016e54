/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066U_UPDATE_H
#define ST7066U_UPDATE_H

#include "backlight.h"
#include "painter.h"

/* What an update does towards a refresh */
enum st7066u_step {
	ST7066U_NO_STEP,
	ST7066U_FIRST_STEP,
	ST7066U_NEXT_STEP,
};

/**
 * struct st7066u_hardware - a panel's controllers and backlight, which only its worker touches
 * @dev: for the log
 * @wiring: how they are connected
 * @bus: the transport
 * @painters: one for each controller
 * @light: the backlight
 * @light_failed: setting it did, and the log has said so
 * @frame: what to show, set by the caller
 * @resets: the value of &st7066u_frame.resets that has been acted on
 * @known: the painters' copies can be trusted
 * @errors: failed updates and restarts, for debugfs
 */
struct st7066u_hardware {
	struct device *dev;
	const struct st7066u_wiring *wiring;
	struct st7066u_bus *bus;
	struct st7066u_painter painters[ST7066U_MAX_CONTROLLERS];
	struct st7066u_backlight light;
	bool light_failed;
	struct st7066u_frame frame;
	unsigned int resets;
	bool known;
	unsigned long errors;
};

int st7066u_hardware_claim(struct st7066u_hardware *hw, struct device *dev,
			   const struct st7066u_wiring *wiring);
int st7066u_hardware_update(struct st7066u_hardware *hw, enum st7066u_step step);
bool st7066u_hardware_is_refreshing(const struct st7066u_hardware *hw);

#endif
