// SPDX-License-Identifier: GPL-2.0-only
/* Brings a whole panel in line with a frame, and starts it afresh when that fails. */

#include <linux/backlight.h>
#include <linux/device.h>

#include "../config.h"
#include "update.h"

/* The addresses that a refresh visits before new text gets its turn */
#define REFRESH_SLICE	8

int st7066u_hardware_claim(struct st7066u_hardware *hw, struct device *dev,
			   const struct st7066u_config *config)
{
	int i;

	hw->backlight = devm_of_find_backlight(dev);
	if (IS_ERR(hw->backlight))
		return dev_err_probe(dev, PTR_ERR(hw->backlight), "backlight: no such device\n");

	for (i = 0; i < config->geo.controllers; i++)
		hw->painters[i].ctrl = (struct st7066u_controller) {
			.bus = &hw->bus,
			.enable = i,
			.clock_hz = config->clock_hz,
			.read_back = config->read_back,
		};

	return st7066u_bus_claim(&hw->bus, dev, config);
}

static int hardware_light(struct st7066u_hardware *hw, bool on)
{
	hw->lit = on;
	st7066u_bus_set_backlight(&hw->bus, on);

	return on ? backlight_enable(hw->backlight) : backlight_disable(hw->backlight);
}

static int hardware_paint(struct st7066u_hardware *hw, enum st7066u_refresh refresh, int slice)
{
	int i, ret = 0;

	for (i = 0; i < hw->bus.enables; i++)
		st7066u_painter_paint(&hw->painters[i], &hw->frame.image[i]);
	if (!hw->known || hw->lit != hw->frame.backlight)
		ret = hardware_light(hw, hw->frame.backlight);

	for (i = 0; !ret && i < hw->bus.enables; i++) {
		if (refresh == ST7066U_REFRESH_WANTED)
			ret = st7066u_painter_start_refresh(&hw->painters[i], &hw->frame.image[i]);
		if (!ret && refresh != ST7066U_REFRESH_IDLE)
			ret = st7066u_painter_refresh(&hw->painters[i], slice);
	}

	return st7066u_bus_finish(&hw->bus) ?: ret;
}

/* Assumes nothing: power may have come back this instant. What can be verified, is. */
static int hardware_restart(struct st7066u_hardware *hw)
{
	bool verify = hw->painters[0].ctrl.read_back;
	int i;

	st7066u_bus_reset(&hw->bus);
	for (i = 0; i < hw->bus.enables; i++)
		st7066u_controller_await_power(&hw->painters[i].ctrl);
	for (i = 0; i < hw->bus.enables; i++)
		st7066u_painter_reset(&hw->painters[i], &hw->frame.image[i]);
	hw->resets = hw->frame.resets;

	return hardware_paint(hw, verify ? ST7066U_REFRESH_WANTED : ST7066U_REFRESH_IDLE,
			      ST7066U_ADDRESSES);
}

/* Paints the frame, and takes a refresh one step on. An error has survived a restart. */
int st7066u_hardware_update(struct st7066u_hardware *hw, enum st7066u_refresh refresh)
{
	int ret;

	if (hw->known && hw->resets == hw->frame.resets) {
		if (!hardware_paint(hw, refresh, REFRESH_SLICE))
			return 0;
		WRITE_ONCE(hw->errors, hw->errors + 1);
	}

	hw->known = false;
	ret = hardware_restart(hw);
	if (ret)
		WRITE_ONCE(hw->errors, hw->errors + 1);
	hw->known = !ret;

	return ret;
}

bool st7066u_hardware_is_refreshing(const struct st7066u_hardware *hw)
{
	int i;

	for (i = 0; hw->known && i < hw->bus.enables; i++)
		if (st7066u_painter_is_refreshing(&hw->painters[i]))
			return true;

	return false;
}

/* A backlight that stays lit is no reason to stay awake, so its error is not reported. */
void st7066u_hardware_suspend(struct st7066u_hardware *hw)
{
	hardware_light(hw, false);
	hw->known = false;
}
