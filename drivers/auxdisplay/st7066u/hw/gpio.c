// SPDX-License-Identifier: GPL-2.0-only
/*
 * The 6800 bus on GPIO lines: a SoC's, or those of any expander with a driver.
 *
 * An expander's levels are set by the array call, even for one line: it alone
 * returns errors on every kernel. It gets no array_info, whose fast path drives
 * the wrong lines for wiring such as 0, 5, 6, 13 in Linux 6.12.
 */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/jiffies.h>
#include <linux/slab.h>

#include "bus.h"

/* The worst case of the controller's and the modules' datasheets, in ns */
#define T_C		1200	/* enable cycle */
#define T_PW		480	/* enable pulse; covers tDSW (80) and tDDR (320) */
#define T_AS		40	/* address set-up */
#define T_H		10	/* address and data hold */

/* ndelay() can fall short by two ticks of its timer, which runs at 19.2 MHz on a Pi. */
#define DELAY_SLACK	105

/* How long an expander is taken on trust in the middle of an update */
#define TRUST_JIFFIES	(HZ / 5)

/* The levels of &gpio_bus.control */
#define LEVEL_RS	BIT(0)
#define LEVEL_RW	BIT(1)

/**
 * struct gpio_bus - a panel's lines
 * @bus: what all transports have
 * @arrays: the lines of each property, in the order in which they were claimed
 * @claimed: how many properties
 * @lines: the data lines and then the enable lines, so that one call can set both
 * @control: RS, and R/W or NULL
 * @width: the number of data lines
 * @enables: the number of enable lines
 * @levels: those of @control at present
 * @witness: a line on an expander, which can be an input and is not E; or NULL
 * @trusted: in jiffies, until when the expander need not be checked
 */
struct gpio_bus {
	struct st7066u_bus bus;
	struct gpio_descs *arrays[4];
	int claimed;
	struct gpio_desc *lines[8 + ST7066U_MAX_CONTROLLERS];
	struct gpio_desc *control[2];
	int width;
	int enables;
	unsigned long levels;
	struct gpio_desc *witness;
	unsigned long trusted;
};

static struct gpio_bus *to_gpio_bus(struct st7066u_bus *bus)
{
	return container_of(bus, struct gpio_bus, bus);
}

static void lines_set(struct gpio_bus *gb, struct gpio_desc **lines, int count,
		      unsigned long levels)
{
	if (!gb->bus.error)
		gb->bus.error = gpiod_set_array_value_cansleep(count, lines, NULL, &levels);
}

/*
 * Returns once @line has its new level. A Pi 5's writes are posted, and can
 * arrive late and all at once; a read is answered only after they have.
 */
static void lines_flush(struct gpio_bus *gb, struct gpio_desc *line)
{
	if (gb->bus.quick || !gpiod_cansleep(line))
		gpiod_get_raw_value(line);
}

static void lines_delay(unsigned int ns)
{
	ndelay(ns + DELAY_SLACK);
}

static void lines_drive(struct gpio_bus *gb, struct gpio_desc **lines, int count, bool level)
{
	for (; count && !gb->bus.error; lines++, count--)
		if (*lines)
			gb->bus.error = gpiod_direction_output(*lines, level);
}

static void lines_release(struct gpio_bus *gb, struct gpio_desc **lines, int count)
{
	for (; count && !gb->bus.error; lines++, count--)
		gb->bus.error = gpiod_direction_input(*lines);
}

/*
 * An expander's driver may hide a level that it failed to set, and answer from
 * its cache when nothing changes. A real change of direction must reach the
 * chip, and restores the others' if the chip has lost power. E is low.
 */
static void lines_check(struct gpio_bus *gb)
{
	bool is_rs = gb->witness == gb->control[0];

	if (gb->witness && (is_rs || !(gb->levels & LEVEL_RW))) {
		lines_delay(T_H);
		lines_release(gb, &gb->witness, 1);
		lines_drive(gb, &gb->witness, 1, is_rs && gb->levels & LEVEL_RS);
		lines_delay(T_AS);
	}
	gb->trusted = jiffies + TRUST_JIFFIES;
}

/* Otherwise a whole frame would go to a hung bus, one time-out after the other. */
static void lines_check_if_due(struct gpio_bus *gb)
{
	if (gb->witness && time_after(jiffies, gb->trusted))
		lines_check(gb);
}

/* We let go of the data lines before R/W rises, and take them back after it falls. */
static void lines_select(struct gpio_bus *gb, unsigned long levels)
{
	if (levels == gb->levels)
		return;

	lines_delay(T_H);
	if (levels & ~gb->levels & LEVEL_RW)
		lines_release(gb, gb->lines, gb->width);
	lines_set(gb, gb->control, gb->control[1] ? 2 : 1, levels);
	lines_flush(gb, gb->control[0]);
	lines_delay(T_AS);
	if (gb->levels & ~levels & LEVEL_RW)
		lines_drive(gb, gb->lines, gb->width, false);
	gb->levels = levels;
	lines_check_if_due(gb);
}

static void lines_begin(struct gpio_bus *gb, enum st7066u_access access, unsigned long rw)
{
	if (!gb->bus.used)
		gb->trusted = jiffies + TRUST_JIFFIES;
	lines_select(gb, rw | (access == ST7066U_DATA ? LEVEL_RS : 0));
	st7066u_bus_wait(&gb->bus);
}

/*
 * Between a byte's halves, a late fall of E shortens nothing: the cycle counts
 * from its rise. After the last, the execution time completes the cycle.
 */
static void lines_end_strobe(struct gpio_bus *gb, int enable, bool last)
{
	struct gpio_desc **e = &gb->lines[gb->width + enable];

	if (gb->bus.quick)
		gpiod_set_value(*e, 0);
	else
		lines_set(gb, e, 1, 0);
	if (last)
		lines_flush(gb, *e);
	else
		lines_delay(T_C - T_PW);
	lines_check_if_due(gb);
}

/* Data is latched as E falls, so it may change as E rises: an expander then needs two writes. */
static void lines_put(struct gpio_bus *gb, int enable, u8 levels, bool last)
{
	int e = gb->width + enable;

	lines_set(gb, gb->lines, e + 1, levels | BIT(e));
	lines_flush(gb, gb->lines[e]);
	lines_delay(T_PW);
	lines_end_strobe(gb, enable, last);
}

static u8 lines_get(struct gpio_bus *gb, int enable, bool last)
{
	struct gpio_desc **e = &gb->lines[gb->width + enable];
	unsigned long levels = 0;

	lines_set(gb, e, 1, 1);
	lines_flush(gb, *e);
	lines_delay(T_PW);
	if (!gb->bus.error)
		gb->bus.error = gpiod_get_array_value_cansleep(gb->width, gb->lines, NULL, &levels);
	lines_end_strobe(gb, enable, last);

	return levels;
}

static void gpio_bus_write(struct st7066u_bus *bus, int enable, enum st7066u_access access, u8 byte,
			   unsigned int us)
{
	struct gpio_bus *gb = to_gpio_bus(bus);

	lines_begin(gb, access, 0);
	if (gb->width == 4 && access != ST7066U_ONE_STROBE) {
		lines_put(gb, enable, byte >> 4, false);
		byte <<= 4;
	}
	lines_put(gb, enable, byte >> (8 - gb->width), true);
	bus->ready = ktime_add_us(ktime_get(), us);
}

static u8 gpio_bus_read(struct st7066u_bus *bus, int enable, enum st7066u_access access,
			unsigned int us)
{
	struct gpio_bus *gb = to_gpio_bus(bus);
	u8 byte = 0;

	lines_begin(gb, access, LEVEL_RW);
	if (gb->width == 4)
		byte = lines_get(gb, enable, false) << 4;
	byte |= lines_get(gb, enable, true);
	bus->ready = ktime_add_us(ktime_get(), us);

	return byte;
}

static void gpio_bus_restore(struct st7066u_bus *bus, unsigned int power_us)
{
	struct gpio_bus *gb = to_gpio_bus(bus);

	lines_drive(gb, &gb->lines[gb->width], gb->enables, false);
	lines_delay(T_H);
	lines_drive(gb, gb->control, ARRAY_SIZE(gb->control), false);
	gb->levels = 0;
	if (!gb->witness)
		lines_drive(gb, gb->lines, gb->width, false);
	if (power_us)
		bus->ready = ktime_add_us(ktime_get(), power_us);
	if (!gb->witness)
		return;

	/*
	 * After a failure the driver's cache can say that E and R/W are low
	 * while the panel still drives the data lines. A pulse on RS takes
	 * the cached levels to the chip before any line becomes an output.
	 */
	st7066u_bus_wait(bus);
	lines_set(gb, gb->control, 1, LEVEL_RS);
	lines_set(gb, gb->control, 1, 0);
	lines_check(gb);
	lines_drive(gb, gb->lines, gb->width, false);
}

/* A chip that has no cache, but hides a failed level, does report a failed direction. */
static void gpio_bus_finish(struct st7066u_bus *bus)
{
	struct gpio_bus *gb = to_gpio_bus(bus);

	if (gb->levels & LEVEL_RW)
		lines_select(gb, 0);
	lines_check(gb);
	lines_drive(gb, &gb->lines[gb->width], 1, false);
}

static const struct st7066u_bus_ops gpio_bus_ops = {
	.restore = gpio_bus_restore,
	.write = gpio_bus_write,
	.read = gpio_bus_read,
	.finish = gpio_bus_finish,
};

/* Claims the lines of a property, which must have @count of them. */
static int lines_claim(struct gpio_bus *gb, struct device *dev, const char *name,
		       struct gpio_desc **lines, int count, bool may_witness)
{
	struct gpio_descs *array = gpiod_get_array(dev, name, GPIOD_OUT_LOW);
	int i;

	if (IS_ERR(array))
		return dev_err_probe(dev, PTR_ERR(array), "%s-gpios: a line %s\n", name,
				     PTR_ERR(array) == -EBUSY ? "is repeated or in use" :
								"is missing or unusable");
	gb->arrays[gb->claimed++] = array;
	if (array->ndescs != count)
		return dev_err_probe(dev, -EINVAL, "%s-gpios: has %u lines, not %d\n", name,
				     array->ndescs, count);

	for (i = 0; i < count; i++) {
		lines[i] = array->desc[i];
		if (!gpiod_cansleep(lines[i]))
			continue;

		gb->bus.quick = false;
		if (may_witness && !gb->witness)
			gb->witness = lines[i];
	}

	return 0;
}

static void gpio_bus_release(void *data)
{
	struct gpio_bus *gb = data;

	while (gb->claimed)
		gpiod_put_array(gb->arrays[--gb->claimed]);
	kfree(gb);
}

/*
 * An expander powers up with every line high. Claiming E first, which also
 * releases it last, keeps it low whenever another line changes hands.
 */
struct st7066u_bus *st7066u_gpio_create(struct device *dev, const struct st7066u_wiring *wiring)
{
	struct gpio_bus *gb;
	int ret;

	gb = kzalloc(sizeof(*gb), GFP_KERNEL);
	if (!gb || devm_add_action_or_reset(dev, gpio_bus_release, gb))
		return ERR_PTR(-ENOMEM);

	gb->bus.ops = &gpio_bus_ops;
	gb->bus.quick = true;
	gb->width = wiring->data_lines;
	gb->enables = wiring->controllers;

	ret = lines_claim(gb, dev, "enable", &gb->lines[gb->width], gb->enables, false);
	if (!ret && gpiod_count(dev, "rw") > 0)
		ret = lines_claim(gb, dev, "rw", &gb->control[1], 1, false);
	if (!ret)
		ret = lines_claim(gb, dev, "rs", &gb->control[0], 1, true);
	if (!ret)
		ret = lines_claim(gb, dev, "data", gb->lines, gb->width, true);
	if (ret)
		return ERR_PTR(ret);

	/* A shift register has only outputs. The first restore turns the line back. */
	if (gb->witness && gpiod_direction_input(gb->witness))
		gb->witness = NULL;

	return &gb->bus;
}
