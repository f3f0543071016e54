// SPDX-License-Identifier: GPL-2.0-only
/* Makes one update: brings a whole panel in line with a frame, and restarts it when that fails. */

#include <linux/device.h>
#include <linux/jiffies.h>

#include "chips.h"
#include "hardware.h"

/* A refresh visits this many addresses before new text gets its turn. */
#define REFRESH_SLICE	8

/* A bus that took this long to fail is hung, and would take as long again. */
#define HUNG_JIFFIES	(HZ / 2)

static struct st7066u_bus *hardware_create_bus(struct device *dev,
					       const struct st7066u_wiring *wiring)
{
	struct st7066u_bus *bus;
	int ret;

	bus = st7066u_chips_create_bus(dev, wiring);
	if (bus)
		return bus;

	if (wiring->data_lines)
		return st7066u_gpio_create(dev, wiring);

	ret = dev_err_probe(dev, -EINVAL, "sitronix,controller: needs an AiP31068, and I2C\n");

	return ERR_PTR(ret);
}

/* Claims the transport and the backlight, for as long as @dev is bound. */
int st7066u_hardware_claim(struct st7066u_hardware *hw, struct device *dev,
			   const struct st7066u_wiring *wiring)
{
	bool light_is_gpio;
	int i;

	hw->dev = dev;
	hw->wiring = wiring;
	hw->bus = hardware_create_bus(dev, wiring);
	if (IS_ERR(hw->bus))
		return PTR_ERR(hw->bus);

	for (i = 0; i < wiring->controllers; i++)
		st7066u_controller_init(&hw->painters[i].ctrl, hw->bus, wiring, i);

	/* A transport that can switch the light has taken "backlight-gpios" for itself. */
	light_is_gpio = !hw->bus->ops->set_backlight;

	return st7066u_backlight_claim(&hw->light, dev, light_is_gpio);
}

/* Sends what the transport has queued, and returns the first error since the last restart. */
static int hardware_finish(struct st7066u_bus *bus)
{
	if (bus->used && !bus->error)
		bus->ops->finish(bus);
	bus->used = false;

	return bus->error;
}

/* A light that fails while the bus works is logged once, and is no reason to disturb the text. */
static void hardware_set_light(struct st7066u_hardware *hw)
{
	struct st7066u_bus *bus = hw->bus;
	int light_error, bus_error;

	if (bus->error)
		return;

	if (bus->ops->set_backlight)
		bus->ops->set_backlight(bus, hw->frame.backlight);
	light_error = st7066u_backlight_set(&hw->light, hw->frame.backlight);

	/* The light's line may be on the panel's own expander, so see whether that is there. */
	bus->used = true;
	bus_error = hardware_finish(bus);
	if (bus_error)
		return;

	if (light_error && !hw->light_failed)
		dev_err(hw->dev, "cannot switch the backlight (%pe)\n", ERR_PTR(light_error));
	hw->light_failed = light_error != 0;
}

static void hardware_paint(struct st7066u_hardware *hw)
{
	int i;

	for (i = 0; i < hw->wiring->controllers; i++)
		st7066u_painter_paint(&hw->painters[i], &hw->frame.image[i]);
}

/* Takes one step of a refresh, in which each controller has up to @count addresses visited. */
static int hardware_refresh(struct st7066u_hardware *hw, enum st7066u_step step, int count)
{
	struct st7066u_painter *painter;
	int i, ret;

	for (i = 0; i < hw->wiring->controllers; i++) {
		painter = &hw->painters[i];
		if (step == ST7066U_FIRST_STEP) {
			ret = st7066u_painter_start_refresh(painter, &hw->frame.image[i]);
			if (ret)
				return ret;
		}

		ret = st7066u_painter_refresh(painter, count);
		if (ret)
			return ret;
	}

	return 0;
}

/*
 * Ends an attempt to paint or to restart, and returns its result. @check_error
 * says what reading back has found, and means nothing if the bus has failed.
 */
static int hardware_end_attempt(struct st7066u_hardware *hw, int check_error)
{
	int ret;

	ret = hardware_finish(hw->bus);
	if (!ret)
		ret = check_error;

	hw->known = ret == 0;
	if (ret)
		WRITE_ONCE(hw->errors, hw->errors + 1);

	return ret;
}

/* Sets the panel up from nothing, as if its power had come this instant, and paints the frame. */
static int hardware_restart(struct st7066u_hardware *hw)
{
	unsigned int power_us = st7066u_controller_power_us(&hw->painters[0].ctrl);
	struct st7066u_bus *bus = hw->bus;
	int ret = 0;
	int i;

	bus->error = 0;
	bus->ops->restore(bus, power_us);
	for (i = 0; i < hw->wiring->controllers; i++)
		st7066u_painter_reset(&hw->painters[i], &hw->frame.image[i]);
	hw->resets = hw->frame.resets;

	hardware_paint(hw);
	hardware_set_light(hw);

	/* With read-back, a whole refresh shows whether a panel is really there. */
	if (hw->wiring->read_back)
		ret = hardware_refresh(hw, ST7066U_FIRST_STEP, ST7066U_ADDRESSES);

	return hardware_end_attempt(hw, ret);
}

/* Sends a working panel what has changed, and takes a step of a refresh if one is due. */
static int hardware_send_changes(struct st7066u_hardware *hw, enum st7066u_step step)
{
	bool retry_light = step == ST7066U_FIRST_STEP && hw->light_failed;
	struct st7066u_bus *bus = hw->bus;
	int ret = 0;

	hardware_paint(hw);
	if (hw->light.lit != hw->frame.backlight || retry_light)
		hardware_set_light(hw);

	if (step == ST7066U_FIRST_STEP && !bus->error)
		bus->ops->restore(bus, 0);
	if (step != ST7066U_NO_STEP)
		ret = hardware_refresh(hw, step, REFRESH_SLICE);

	return hardware_end_attempt(hw, ret);
}

/* A restart is needed if the controllers' state is unknown, or the user has asked for a reset. */
static bool hardware_needs_restart(const struct st7066u_hardware *hw)
{
	return !hw->known || hw->resets != hw->frame.resets;
}

static int hardware_send_or_restart(struct st7066u_hardware *hw, enum st7066u_step step)
{
	int ret;

	if (hardware_needs_restart(hw))
		return hardware_restart(hw);

	ret = hardware_send_changes(hw, step);
	if (!ret)
		return 0;

	/* Restarting over a hung bus would only keep the caller waiting for the same error. */
	if (time_after(jiffies, hw->bus->heartbeat + HUNG_JIFFIES))
		return ret;

	return hardware_restart(hw);
}

/* A run of failures is logged once, and again only if a wrong chip turns up during it. */
static void hardware_log_failure(struct st7066u_hardware *hw, int error)
{
	const struct st7066u_bus *bus = hw->bus;

	if (error == ST7066U_WRONG_CHIP && hw->last_error != ST7066U_WRONG_CHIP)
		dev_err(hw->dev,
			"the chip%s does not behave like %s: check the overlay and its pins, or add skip_chip_test\n",
			bus->where, bus->ops->chip);
	else if (!hw->last_error)
		dev_err(hw->dev, "the panel does not respond%s (%pe); will keep trying\n",
			bus->where, ERR_PTR(error));
}

/* Paints the frame, and takes a refresh one step on. */
int st7066u_hardware_update(struct st7066u_hardware *hw, enum st7066u_step step)
{
	bool failed_before = hw->last_error != 0;
	bool restarts = hardware_needs_restart(hw);
	int ret;

	ret = hardware_send_or_restart(hw, step);
	if (ret)
		hardware_log_failure(hw, ret);
	else if (restarts || step == ST7066U_FIRST_STEP)
		st7066u_backlight_heal(&hw->light, failed_before);
	hw->last_error = ret;

	return ret;
}

/* Makes the next update a restart. */
void st7066u_hardware_forget(struct st7066u_hardware *hw)
{
	hw->known = false;
}

/* Returns whether a refresh has addresses left to visit. A failure ends it. */
bool st7066u_hardware_is_refreshing(const struct st7066u_hardware *hw)
{
	int i;

	if (!hw->known)
		return false;

	for (i = 0; i < hw->wiring->controllers; i++) {
		if (st7066u_painter_is_refreshing(&hw->painters[i]))
			return true;
	}

	return false;
}

bool st7066u_hardware_shows_cursor(const struct st7066u_hardware *hw)
{
	int i;

	for (i = 0; i < hw->wiring->controllers; i++) {
		if (hw->frame.image[i].cursor != ST7066U_NONE)
			return true;
	}

	return false;
}
