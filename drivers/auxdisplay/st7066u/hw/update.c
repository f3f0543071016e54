// SPDX-License-Identifier: GPL-2.0-only
/* One update: brings a whole panel in line with a frame, and restarts it when that fails. */

#include <linux/device.h>
#include <linux/jiffies.h>

#include "chips.h"
#include "gpio.h"
#include "update.h"

/* The addresses that a refresh visits before new text gets its turn */
#define REFRESH_SLICE	8

/* A bus that took this long to fail is hung, and would take as long again. */
#define HUNG_JIFFIES	(HZ / 2)

int st7066u_hardware_claim(struct st7066u_hardware *hw, struct device *dev,
			   const struct st7066u_wiring *wiring)
{
	int i;

	hw->dev = dev;
	hw->wiring = wiring;
	hw->bus = st7066u_chips_create_bus(dev, wiring);
	if (!hw->bus && !wiring->data_lines)
		return dev_err_probe(dev, -EINVAL,
				     "sitronix,controller: needs an AiP31068, and I2C\n");

	hw->bus = hw->bus ?: st7066u_gpio_create(dev, wiring);
	if (IS_ERR(hw->bus))
		return PTR_ERR(hw->bus);

	for (i = 0; i < wiring->controllers; i++)
		st7066u_controller_init(&hw->painters[i].ctrl, hw->bus, wiring, i);

	return st7066u_backlight_claim(&hw->light, dev, !hw->bus->ops->set_backlight);
}

static int update_finish(struct st7066u_bus *bus)
{
	if (bus->used && !bus->error)
		bus->ops->finish(bus);
	bus->used = false;

	return bus->error;
}

/* A light that fails while the bus works is no reason to disturb the text. */
static void update_light(struct st7066u_hardware *hw)
{
	struct st7066u_bus *bus = hw->bus;
	int ret;

	if (bus->ops->set_backlight)
		bus->ops->set_backlight(bus, hw->frame.backlight);
	ret = st7066u_backlight_set(&hw->light, hw->frame.backlight);
	bus->used = true;
	if (update_finish(bus))
		return;

	if (ret && !hw->light_failed)
		dev_err(hw->dev, "cannot switch the backlight (%pe)\n", ERR_PTR(ret));
	hw->light_failed = ret;
}

static int update_refresh(struct st7066u_hardware *hw, enum st7066u_step step, int slice)
{
	int i, ret = 0;

	for (i = 0; !ret && i < hw->wiring->controllers; i++) {
		if (step == ST7066U_FIRST_STEP)
			ret = st7066u_painter_start_refresh(&hw->painters[i], &hw->frame.image[i]);
		if (!ret && step != ST7066U_NO_STEP)
			ret = st7066u_painter_refresh(&hw->painters[i], slice);
	}

	return update_finish(hw->bus) ?: ret;
}

static void update_paint(struct st7066u_hardware *hw, bool light_too)
{
	int i;

	for (i = 0; i < hw->wiring->controllers; i++)
		st7066u_painter_paint(&hw->painters[i], &hw->frame.image[i]);
	if (!hw->bus->error && (light_too || hw->light.lit != hw->frame.backlight))
		update_light(hw);
}

/* Assumes nothing: power may have come back this instant. What can be verified, is. */
static int update_restart(struct st7066u_hardware *hw)
{
	struct st7066u_bus *bus = hw->bus;
	int i;

	bus->error = 0;
	bus->ops->restore(bus, st7066u_controller_power_us(&hw->painters[0].ctrl));
	for (i = 0; i < hw->wiring->controllers; i++)
		st7066u_painter_reset(&hw->painters[i], &hw->frame.image[i]);
	hw->resets = hw->frame.resets;
	update_paint(hw, true);

	return update_refresh(hw, hw->wiring->read_back ? ST7066U_FIRST_STEP : ST7066U_NO_STEP,
			      ST7066U_ADDRESSES);
}

static int update_step(struct st7066u_hardware *hw, enum st7066u_step step)
{
	struct st7066u_bus *bus = hw->bus;

	update_paint(hw, step == ST7066U_FIRST_STEP && hw->light_failed);
	if (step == ST7066U_FIRST_STEP && !bus->error)
		bus->ops->restore(bus, 0);

	return update_refresh(hw, step, REFRESH_SLICE);
}

static int update_note(struct st7066u_hardware *hw, int ret)
{
	hw->known = !ret;
	if (ret)
		WRITE_ONCE(hw->errors, hw->errors + 1);

	return ret;
}

/* Paints the frame, and takes a refresh one step on. */
int st7066u_hardware_update(struct st7066u_hardware *hw, enum st7066u_step step)
{
	int ret;

	if (hw->known && hw->resets == hw->frame.resets) {
		ret = update_note(hw, update_step(hw, step));
		if (!ret || time_after(jiffies, hw->bus->heartbeat + HUNG_JIFFIES))
			return ret;
	}

	return update_note(hw, update_restart(hw));
}

bool st7066u_hardware_is_refreshing(const struct st7066u_hardware *hw)
{
	int i;

	for (i = 0; hw->known && i < hw->wiring->controllers; i++)
		if (st7066u_painter_is_refreshing(&hw->painters[i]))
			return true;

	return false;
}
