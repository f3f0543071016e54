// SPDX-License-Identifier: GPL-2.0-only
/*
 * The 6800 bus on GPIO lines.
 *
 * Levels are set by the array call, even for one line: it alone returns errors
 * on every kernel. It gets no array_info, whose fast path drives the wrong
 * lines for wiring such as 0, 5, 6, 13 in Linux 6.12.
 */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>

#include "bus.h"
#include "../config.h"

/* The worst case of the controller's and the modules' datasheets, in ns */
#define T_C		1200	/* enable cycle */
#define T_PW		480	/* enable pulse; covers tDSW (80) and tDDR (320) */
#define T_AS		40	/* address set-up */
#define T_H		10	/* address and data hold */

/* ndelay() can fall short by two ticks of its timer, which runs at 19.2 MHz on a Pi. */
#define DELAY_SLACK	105

/* Claims the lines of a property, which must have @count of them. */
static int bus_claim_lines(struct st7066u_bus *bus, struct device *dev, const char *name,
			   struct gpio_desc **lines, int count)
{
	struct gpio_descs *array = devm_gpiod_get_array(dev, name, GPIOD_OUT_LOW);
	int i;

	if (IS_ERR(array))
		return dev_err_probe(dev, PTR_ERR(array), "%s-gpios: a line %s\n", name,
				     PTR_ERR(array) == -EBUSY ? "is repeated or in use" :
								"is missing or unusable");
	if (array->ndescs != count)
		return dev_err_probe(dev, -EINVAL, "%s-gpios: has %u lines, not %d\n", name,
				     array->ndescs, count);

	for (i = 0; i < count; i++) {
		lines[i] = array->desc[i];
		bus->can_sleep |= gpiod_cansleep(lines[i]);
	}

	return 0;
}

/*
 * An expander powers up with every line high. Claiming E first, which also
 * releases it last, keeps it low whenever another line changes hands.
 */
int st7066u_bus_claim(struct st7066u_bus *bus, struct device *dev,
		      const struct st7066u_config *config)
{
	int ret;

	bus->width = config->data_lines;
	bus->enables = config->geo.controllers;

	ret = bus_claim_lines(bus, dev, "enable", &bus->lines[bus->width], bus->enables);
	if (!ret && gpiod_count(dev, "rw") > 0)
		ret = bus_claim_lines(bus, dev, "rw", &bus->control[1], 1);
	if (!ret)
		ret = bus_claim_lines(bus, dev, "rs", &bus->control[0], 1);
	if (!ret)
		ret = bus_claim_lines(bus, dev, "data", bus->lines, bus->width);
	if (ret)
		return ret;

	bus->backlight = devm_gpiod_get_optional(dev, "backlight", GPIOD_OUT_HIGH);
	if (IS_ERR(bus->backlight))
		return dev_err_probe(dev, PTR_ERR(bus->backlight),
				     "backlight-gpios: cannot claim the line\n");

	return 0;
}

static void bus_set(struct st7066u_bus *bus, struct gpio_desc **lines, int count,
		    unsigned long levels, unsigned int hold_ns)
{
	if (bus->error)
		return;

	bus->error = gpiod_set_array_value_cansleep(count, lines, NULL, &levels);
	ndelay(hold_ns + DELAY_SLACK);
}

static void bus_drive(struct st7066u_bus *bus, struct gpio_desc **lines, int count, bool level)
{
	for (; count && !bus->error; lines++, count--)
		if (*lines)
			bus->error = gpiod_direction_output(*lines, level);
}

static void bus_release_data(struct st7066u_bus *bus)
{
	int i;

	for (i = 0; i < bus->width && !bus->error; i++)
		bus->error = gpiod_direction_input(bus->lines[i]);
}

/* Drives every line low afresh: the GPIO chip may have lost power too. */
void st7066u_bus_reset(struct st7066u_bus *bus)
{
	bus->error = 0;
	bus->access = ST7066U_WRITE_INSTRUCTION;
	bus_drive(bus, &bus->lines[bus->width], bus->enables, false);
	bus_drive(bus, bus->control, ARRAY_SIZE(bus->control), false);
	bus_drive(bus, bus->lines, bus->width, false);
}

/* We let go of the data lines before R/W rises, and take them back after it falls. */
void st7066u_bus_select(struct st7066u_bus *bus, enum st7066u_access access)
{
	bool was_reading = bus->access >= ST7066U_READ_STATUS;
	bool reading = access >= ST7066U_READ_STATUS;

	if (access == bus->access)
		return;

	if (reading && !was_reading)
		bus_release_data(bus);
	bus_set(bus, bus->control, bus->control[1] ? 2 : 1, access, T_AS);
	if (was_reading && !reading)
		bus_drive(bus, bus->lines, bus->width, false);
	bus->access = access;
}

static void bus_end_strobe(struct st7066u_bus *bus, int enable, unsigned int low_ns)
{
	bus_set(bus, &bus->lines[bus->width + enable], 1, 0, low_ns);
	bus->used = true;
}

/* Data is latched as E falls, so it may change as E rises: an expander then needs two writes. */
static void bus_put(struct st7066u_bus *bus, int enable, u8 levels, unsigned int low_ns)
{
	bus_set(bus, bus->lines, bus->width + enable + 1, levels | BIT(bus->width + enable), T_PW);
	bus_end_strobe(bus, enable, low_ns);
}

/*
 * One strobe: on four lines, the upper half of @byte alone. Here and in a whole
 * write, the caller's execution wait completes the last enable cycle.
 */
void st7066u_bus_strobe(struct st7066u_bus *bus, int enable, u8 byte)
{
	bus_put(bus, enable, byte >> (8 - bus->width), T_H);
}

void st7066u_bus_write(struct st7066u_bus *bus, int enable, u8 byte)
{
	if (bus->width == 4) {
		bus_put(bus, enable, byte >> 4, T_C - T_PW);
		byte <<= 4;
	}
	st7066u_bus_strobe(bus, enable, byte);
}

static u8 bus_get(struct st7066u_bus *bus, int enable)
{
	unsigned long levels = 0;

	bus_set(bus, &bus->lines[bus->width + enable], 1, 1, T_PW);
	if (!bus->error)
		bus->error = gpiod_get_array_value_cansleep(bus->width, bus->lines, NULL, &levels);
	bus_end_strobe(bus, enable, T_C - T_PW);

	return levels;
}

u8 st7066u_bus_read(struct st7066u_bus *bus, int enable)
{
	u8 first = bus_get(bus, enable);

	return bus->width == 4 ? first << 4 | bus_get(bus, enable) : first;
}

void st7066u_bus_set_backlight(struct st7066u_bus *bus, bool on)
{
	bus_drive(bus, &bus->backlight, 1, on);
}

/*
 * Leaves the bus at rest, and returns the first error since the last reset.
 * Many GPIO drivers cannot report a level that they failed to set, but do
 * report a direction: setting E's once more shows whether the chip is there.
 */
int st7066u_bus_finish(struct st7066u_bus *bus)
{
	if (bus->access >= ST7066U_READ_STATUS)
		st7066u_bus_select(bus, ST7066U_WRITE_INSTRUCTION);
	if (bus->used)
		bus_drive(bus, &bus->lines[bus->width], 1, false);
	bus->used = false;

	return bus->error;
}
