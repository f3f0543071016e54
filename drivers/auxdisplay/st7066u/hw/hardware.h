/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066U_HARDWARE_H
#define ST7066U_HARDWARE_H

#include "backlight.h"
#include "painter.h"

/**
 * enum st7066u_step - what an update does towards a refresh, once it has painted its frame
 * @ST7066U_NO_STEP: nothing
 * @ST7066U_FIRST_STEP: it sets every register again, and visits the first few addresses
 * @ST7066U_NEXT_STEP: it visits the next few addresses
 */
enum st7066u_step {
	ST7066U_NO_STEP,
	ST7066U_FIRST_STEP,
	ST7066U_NEXT_STEP,
};

/**
 * struct st7066u_hardware - a panel's controllers and backlight, which only its worker touches
 * @dev: the panel's device, for the log
 * @wiring: how the controllers are connected
 * @bus: the transport
 * @painters: one for each controller
 * @light: the backlight
 * @light_failed: the last attempt to switch the backlight failed, and the log has said so
 * @frame: what to show, which the caller sets before an update
 * @resets: the value of &st7066u_frame.resets that has been acted on
 * @known: the controllers hold what the painters think they do
 * @last_error: the result of the last update
 * @errors: counts the failed attempts to paint or to restart, for debugfs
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
	int last_error;
	unsigned long errors;
};

int st7066u_hardware_claim(struct st7066u_hardware *hw, struct device *dev,
			   const struct st7066u_wiring *wiring);
int st7066u_hardware_update(struct st7066u_hardware *hw, enum st7066u_step step);
void st7066u_hardware_forget(struct st7066u_hardware *hw);
bool st7066u_hardware_is_refreshing(const struct st7066u_hardware *hw);
bool st7066u_hardware_shows_cursor(const struct st7066u_hardware *hw);

#endif
