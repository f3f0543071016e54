// SPDX-License-Identifier: GPL-2.0-only
/*
 * The 6800 bus on GPIO lines: a SoC's, or those of any expander with a driver.
 *
 * Levels are always set by the array call, even for one line, because it alone
 * returns errors on every kernel. It gets no array_info, whose fast path drives
 * the wrong lines for wiring such as 0, 5, 6, 13 in Linux 6.12.
 */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/jiffies.h>
#include <linux/property.h>

#include "bus.h"
#include "supplier.h"

/* The worst case of the controller's and the modules' datasheets, in ns */
#define T_C		1200	/* enable cycle */
#define T_PW		480	/* enable pulse; covers tDSW (80) and tDDR (320) */
#define T_AS		40	/* address set-up */
#define T_H		10	/* address and data hold */

/* ndelay() can fall short by two ticks of its timer, which runs at 19.2 MHz on a Pi. */
#define DELAY_SLACK_NS	105

/* In the middle of an update, an expander goes unchecked for this long. */
#define TRUST_JIFFIES	(HZ / 5)

#define MAX_DATA_LINES	8

/* These index &gpio_bus.control, and number the bits of &gpio_bus.levels. */
enum { CONTROL_RS, CONTROL_RW, CONTROL_LINES };

/**
 * struct gpio_bus - a panel's lines
 * @bus: what all transports have
 * @lines: the data lines and then the enable lines, so that one call can set both
 * @control: RS and, if it is wired, R/W
 * @width: the number of data lines
 * @enables: the number of enable lines
 * @controls: the number of lines in @control
 * @levels: the present levels of the lines in @control
 * @witness: the line by which lines_check() tests an expander, or NULL if there is no such line
 * @trusted: in jiffies, until when the expander need not be checked
 */
struct gpio_bus {
	struct st7066u_bus bus;
	struct gpio_desc *lines[MAX_DATA_LINES + ST7066U_MAX_CONTROLLERS];
	struct gpio_desc *control[CONTROL_LINES];
	int width;
	int enables;
	int controls;
	unsigned long levels;
	struct gpio_desc *witness;
	unsigned long trusted;
};

static struct gpio_bus *to_gpio_bus(struct st7066u_bus *bus)
{
	return container_of(bus, struct gpio_bus, bus);
}

/* Returns the place of a controller's enable line in &gpio_bus.lines. */
static struct gpio_desc **lines_enable(struct gpio_bus *gb, int enable)
{
	return &gb->lines[gb->width + enable];
}

static void lines_set(struct gpio_bus *gb, struct gpio_desc **lines, int count,
		      unsigned long levels)
{
	if (gb->bus.error)
		return;

	gb->bus.error = gpiod_set_array_value_cansleep(count, lines, NULL, &levels);
}

static u8 lines_get_data(struct gpio_bus *gb)
{
	unsigned long levels = 0;

	if (gb->bus.error)
		return 0;

	gb->bus.error = gpiod_get_array_value_cansleep(gb->width, gb->lines, NULL, &levels);

	return levels;
}

static void lines_make_outputs(struct gpio_bus *gb, struct gpio_desc **lines, int count, bool level)
{
	int i;

	for (i = 0; i < count && !gb->bus.error; i++)
		gb->bus.error = gpiod_direction_output(lines[i], level);
}

static void lines_make_inputs(struct gpio_bus *gb, struct gpio_desc **lines, int count)
{
	int i;

	for (i = 0; i < count && !gb->bus.error; i++)
		gb->bus.error = gpiod_direction_input(lines[i]);
}

/*
 * Returns once @line has its new level. A Pi 5's writes are posted, and can
 * arrive late and all at once; a read is answered only after they have. A write
 * to an expander has arrived by the time that it returns.
 */
static void lines_flush(struct gpio_desc *line)
{
	if (!gpiod_cansleep(line))
		gpiod_get_raw_value(line);
}

static void lines_delay(unsigned int ns)
{
	ndelay(ns + DELAY_SLACK_NS);
}

static bool lines_are_reading(const struct gpio_bus *gb)
{
	return gb->levels & BIT(CONTROL_RW);
}

/*
 * Finds out whether an expander is still there, by making one of its lines an
 * input and then an output again. E must be low.
 *
 * An expander's driver may hide a level that it failed to set, and answer from
 * its cache when nothing changes. A real change of direction must reach the
 * chip, and restores the other lines' directions if the chip has lost power.
 */
static void lines_check(struct gpio_bus *gb)
{
	bool level = false;

	if (!gb->witness)
		return;

	/* RS must get its level back. A data line must stay an input while the panel drives it. */
	if (gb->witness == gb->control[CONTROL_RS])
		level = gb->levels & BIT(CONTROL_RS);
	else if (lines_are_reading(gb))
		return;

	lines_delay(T_H);
	lines_make_inputs(gb, &gb->witness, 1);
	lines_make_outputs(gb, &gb->witness, 1, level);
	lines_delay(T_AS);
	gb->trusted = jiffies + TRUST_JIFFIES;
}

/* Without these checks, a whole frame would go to a hung bus, one time-out after the other. */
static void lines_check_if_due(struct gpio_bus *gb)
{
	if (gb->witness && time_after(jiffies, gb->trusted))
		lines_check(gb);
}

/* Sets RS and R/W. The data lines are let go before R/W rises, and taken back after it falls. */
static void lines_select(struct gpio_bus *gb, unsigned long levels)
{
	bool was_reading = lines_are_reading(gb);
	bool reading = levels & BIT(CONTROL_RW);

	if (levels == gb->levels)
		return;

	lines_delay(T_H);
	if (reading && !was_reading)
		lines_make_inputs(gb, gb->lines, gb->width);

	lines_set(gb, gb->control, gb->controls, levels);
	lines_flush(gb->control[CONTROL_RS]);
	lines_delay(T_AS);

	if (was_reading && !reading)
		lines_make_outputs(gb, gb->lines, gb->width, false);

	gb->levels = levels;
	lines_check_if_due(gb);
}

/* Sets the lines up for a byte, and waits until the controller will take it. */
static void lines_begin_byte(struct gpio_bus *gb, enum st7066u_access access, bool reading)
{
	unsigned long levels = 0;

	/* The last update ended with a check, so this one starts out with trust. */
	if (!gb->bus.used)
		gb->trusted = jiffies + TRUST_JIFFIES;

	if (access == ST7066U_DATA)
		levels |= BIT(CONTROL_RS);
	if (reading)
		levels |= BIT(CONTROL_RW);
	lines_select(gb, levels);

	st7066u_bus_wait(&gb->bus);
}

/*
 * Lowers E. The controller starts work when a byte's @last strobe ends, so that
 * edge must have arrived before the wait is timed. After the first of two
 * strobes only the enable cycle matters, and that counts from the rise.
 */
static void lines_end_strobe(struct gpio_bus *gb, int enable, bool last)
{
	struct gpio_desc **e = lines_enable(gb, enable);

	lines_set(gb, e, 1, 0);
	if (last)
		lines_flush(*e);
	else
		lines_delay(T_C - T_PW);

	lines_check_if_due(gb);
}

/* Data is latched as E falls, so it may change as E rises. That saves an expander one write. */
static void lines_write_strobe(struct gpio_bus *gb, int enable, u8 data, bool last)
{
	int e_index = gb->width + enable;

	lines_set(gb, gb->lines, e_index + 1, data | BIT(e_index));
	lines_flush(gb->lines[e_index]);
	lines_delay(T_PW);
	lines_end_strobe(gb, enable, last);
}

static u8 lines_read_strobe(struct gpio_bus *gb, int enable, bool last)
{
	struct gpio_desc **e = lines_enable(gb, enable);
	u8 data;

	lines_set(gb, e, 1, 1);
	lines_flush(*e);
	lines_delay(T_PW);
	data = lines_get_data(gb);
	lines_end_strobe(gb, enable, last);

	return data;
}

static void gpio_bus_write(struct st7066u_bus *bus, int enable, enum st7066u_access access, u8 byte,
			   unsigned int us)
{
	struct gpio_bus *gb = to_gpio_bus(bus);

	lines_begin_byte(gb, access, false);
	if (gb->width == 8) {
		lines_write_strobe(gb, enable, byte, true);
	} else if (access == ST7066U_ONE_STROBE) {
		lines_write_strobe(gb, enable, byte >> 4, true);
	} else {
		lines_write_strobe(gb, enable, byte >> 4, false);
		lines_write_strobe(gb, enable, byte & 0x0f, true);
	}
	bus->ready = ktime_add_us(ktime_get(), us);
}

static u8 gpio_bus_read(struct st7066u_bus *bus, int enable, enum st7066u_access access,
			unsigned int us)
{
	struct gpio_bus *gb = to_gpio_bus(bus);
	u8 byte = 0;

	lines_begin_byte(gb, access, true);
	if (gb->width == 4)
		byte = lines_read_strobe(gb, enable, false) << 4;
	byte |= lines_read_strobe(gb, enable, true);
	bus->ready = ktime_add_us(ktime_get(), us);

	return byte;
}

/*
 * After a failure, the cache of an expander's driver can say that E and R/W are
 * low while the panel still drives the data lines. A pulse on RS takes the
 * cached levels to the chip before any line becomes an output.
 */
static void lines_restore_expander(struct gpio_bus *gb)
{
	/* No line may rise until the controller has had its time after power-on. */
	st7066u_bus_wait(&gb->bus);
	lines_set(gb, &gb->control[CONTROL_RS], 1, 1);
	lines_set(gb, &gb->control[CONTROL_RS], 1, 0);
	lines_check(gb);
	lines_make_outputs(gb, gb->lines, gb->width, false);
}

static void gpio_bus_restore(struct st7066u_bus *bus, unsigned int power_us)
{
	struct gpio_bus *gb = to_gpio_bus(bus);

	lines_make_outputs(gb, lines_enable(gb, 0), gb->enables, false);
	lines_delay(T_H);
	lines_make_outputs(gb, gb->control, gb->controls, false);
	gb->levels = 0;
	if (!gb->witness)
		lines_make_outputs(gb, gb->lines, gb->width, false);

	if (power_us)
		bus->ready = ktime_add_us(ktime_get(), power_us);

	if (gb->witness)
		lines_restore_expander(gb);
}

static void gpio_bus_finish(struct st7066u_bus *bus)
{
	struct gpio_bus *gb = to_gpio_bus(bus);

	if (lines_are_reading(gb))
		lines_select(gb, 0);
	lines_check(gb);

	/* A chip that has no cache may still hide a failed level, but not a failed direction. */
	lines_make_outputs(gb, lines_enable(gb, 0), 1, false);
}

static const struct st7066u_bus_ops gpio_bus_ops = {
	.restore = gpio_bus_restore,
	.write = gpio_bus_write,
	.read = gpio_bus_read,
	.finish = gpio_bus_finish,
};

/* Claims the lines of the property "@name-gpios", which must have @count of them. */
static int lines_claim(struct gpio_bus *gb, struct device *dev, const char *name,
		       struct gpio_desc **lines, int count)
{
	struct gpio_descs *array;
	int i, ret;

	array = devm_gpiod_get_array(dev, name, GPIOD_OUT_LOW);
	if (array == ERR_PTR(-EBUSY))
		return dev_err_probe(dev, -EBUSY, "%s-gpios: a line is repeated or in use\n", name);
	if (IS_ERR(array))
		return dev_err_probe(dev, PTR_ERR(array),
				     "%s-gpios: a line is missing or unusable\n", name);
	if (array->ndescs != count)
		return dev_err_probe(dev, -EINVAL, "%s-gpios: has %u lines, not %d\n", name,
				     array->ndescs, count);

	for (i = 0; i < count; i++) {
		lines[i] = array->desc[i];
		ret = st7066u_supplier_link_line(dev, lines[i]);
		if (ret)
			return dev_err_probe(dev, ret, "%s-gpios: a line's chip is not ready\n",
					     name);

		if (gpiod_cansleep(lines[i]))
			gb->bus.quick = false;
	}

	return 0;
}

/*
 * An expander powers up with every line high. Claiming E first, which also
 * releases it last, keeps it low whenever another line changes hands.
 */
static int lines_claim_all(struct gpio_bus *gb, struct device *dev)
{
	int ret;

	ret = lines_claim(gb, dev, "enable", lines_enable(gb, 0), gb->enables);
	if (ret)
		return ret;

	gb->controls = 1;

	/* A property that refers to nothing counts as no lines, but must not be passed over. */
	if (gpiod_count(dev, "rw") > 0 || device_property_count_u32(dev, "rw-gpios") > 0) {
		ret = lines_claim(gb, dev, "rw", &gb->control[CONTROL_RW], 1);
		if (ret)
			return ret;

		gb->controls++;
	}

	ret = lines_claim(gb, dev, "rs", &gb->control[CONTROL_RS], 1);
	if (ret)
		return ret;

	return lines_claim(gb, dev, "data", gb->lines, gb->width);
}

/* Returns a line that is on an expander and does no harm as an input, or NULL. */
static struct gpio_desc *lines_find_witness(struct gpio_bus *gb)
{
	int i;

	if (gpiod_cansleep(gb->control[CONTROL_RS]))
		return gb->control[CONTROL_RS];

	for (i = 0; i < gb->width; i++) {
		if (gpiod_cansleep(gb->lines[i]))
			return gb->lines[i];
	}

	return NULL;
}

/* Returns a transport that lasts while @dev is bound, or an error pointer. */
struct st7066u_bus *st7066u_gpio_create(struct device *dev, const struct st7066u_wiring *wiring)
{
	struct gpio_desc *witness;
	struct gpio_bus *gb;
	int ret;

	gb = devm_kzalloc(dev, sizeof(*gb), GFP_KERNEL);
	if (!gb)
		return ERR_PTR(-ENOMEM);

	gb->bus.ops = &gpio_bus_ops;
	gb->bus.where = "";
	gb->bus.quick = true;
	gb->width = wiring->data_lines;
	gb->enables = wiring->controllers;

	ret = lines_claim_all(gb, dev);
	if (ret)
		return ERR_PTR(ret);

	/*
	 * A shift register has only outputs, so see whether the witness can be
	 * an input. The first restore makes it an output again.
	 */
	witness = lines_find_witness(gb);
	if (witness) {
		ret = gpiod_direction_input(witness);
		if (!ret)
			gb->witness = witness;
	}

	return &gb->bus;
}
