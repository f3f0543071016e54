// SPDX-License-Identifier: GPL-2.0-only
/*
 * The bus as two GPIO lines, SDA and SCL, for the kernel's i2c-gpio to drive.
 * This follows their edges as a chip does, and hands the bytes to the twins.
 */

#include <linux/gpio/driver.h>
#include <linux/timekeeping.h>

#include "adapter.h"

enum { SDA, SCL, LINES };

/* What the byte under way is */
enum phase { IDLE, ADDRESS, WRITING, READING };

/* The board's lock covers all of this. */
struct wires {
	struct gpio_chip gc;
	struct bus *bus;
	bool released[LINES];	/* by the host, so that the pull-up raises the line */
	bool chip_pulls_sda;
	enum phase phase;
	int clocks;		/* of this byte so far; the ninth is its acknowledge */
	u8 byte;
	struct twin *twin;	/* that has been addressed */
};

static bool sda_is_high(const struct wires *wires)
{
	return wires->released[SDA] && !wires->chip_pulls_sda;
}

/* Eight bits have passed. A chip that has received them acknowledges. */
static void end_byte(struct wires *wires)
{
	wires->chip_pulls_sda = false;
	if (wires->phase == ADDRESS) {
		wires->twin = bus_find(wires->bus, wires->byte >> 1);
		if (!wires->twin) {
			wires->phase = IDLE;
			return;
		}
		wires->twin->index = 0;
		wires->chip_pulls_sda = true;
	} else if (wires->phase == WRITING) {
		wires->twin->kind->write(wires->twin, ktime_get_ns(), wires->byte);
		wires->twin->index++;
		wires->chip_pulls_sda = true;
	}
}

/* The acknowledge has passed. */
static void begin_byte(struct wires *wires)
{
	bool wants_read = wires->byte & 1;

	wires->clocks = 0;
	wires->chip_pulls_sda = false;
	if (wires->phase == ADDRESS && wants_read)
		wires->phase = READING;
	else if (wires->phase == ADDRESS)
		wires->phase = WRITING;

	if (wires->phase == READING) {
		wires->byte = wires->twin->kind->read(wires->twin, ktime_get_ns());
		wires->twin->index++;
	}
}

static void clock_rises(struct wires *wires)
{
	wires->clocks++;
	if (wires->phase != READING && wires->clocks <= BITS_PER_BYTE) {
		wires->byte <<= 1;
		if (sda_is_high(wires))
			wires->byte |= 1;
	}
	/* The host ends a read by not acknowledging. */
	if (wires->phase == READING && wires->clocks > BITS_PER_BYTE && sda_is_high(wires))
		wires->phase = IDLE;
}

static void clock_falls(struct wires *wires)
{
	if (wires->clocks == BITS_PER_BYTE)
		end_byte(wires);
	else if (wires->clocks > BITS_PER_BYTE)
		begin_byte(wires);

	if (wires->phase == READING && wires->clocks < BITS_PER_BYTE)
		wires->chip_pulls_sda = !(wires->byte & BIT(BITS_PER_BYTE - 1 - wires->clocks));
}

static void line_changes(struct wires *wires, unsigned int line, bool high)
{
	if (line == SDA) {
		/* While the clock is high, a fall is a start and a rise is a stop. */
		if (!wires->released[SCL])
			return;
		wires->phase = high ? IDLE : ADDRESS;
		wires->clocks = 0;
	} else if (wires->phase != IDLE && high) {
		clock_rises(wires);
	} else if (wires->phase != IDLE) {
		clock_falls(wires);
	}
}

static void wires_set(struct gpio_chip *gc, unsigned int line, int level)
{
	struct wires *wires = gpiochip_get_data(gc);
	bool high = level;
	unsigned long flags;

	spin_lock_irqsave(&wires->bus->board->lock, flags);
	if (wires->released[line] != high) {
		wires->released[line] = high;
		line_changes(wires, line, high);
	}
	spin_unlock_irqrestore(&wires->bus->board->lock, flags);
}

static int wires_get(struct gpio_chip *gc, unsigned int line)
{
	struct wires *wires = gpiochip_get_data(gc);
	unsigned long flags;
	bool high;

	spin_lock_irqsave(&wires->bus->board->lock, flags);
	if (line == SDA)
		high = sda_is_high(wires);
	else
		high = wires->released[SCL];
	spin_unlock_irqrestore(&wires->bus->board->lock, flags);

	return high;
}

static int wires_input(struct gpio_chip *gc, unsigned int line)
{
	wires_set(gc, line, 1);

	return 0;
}

static int wires_output(struct gpio_chip *gc, unsigned int line, int level)
{
	wires_set(gc, line, level);

	return 0;
}

int bitbang_add(struct device *dev, struct bus *bus)
{
	struct wires *wires = devm_kzalloc(dev, sizeof(*wires), GFP_KERNEL);

	if (!wires)
		return -ENOMEM;

	wires->bus = bus;
	wires->released[SDA] = true;
	wires->released[SCL] = true;
	wires->gc = (struct gpio_chip) {
		.label = dev_name(dev),
		.parent = dev,
		.owner = THIS_MODULE,
		.base = -1,
		.ngpio = LINES,
		.direction_input = wires_input,
		.direction_output = wires_output,
		.get = wires_get,
		.set = wires_set,
	};

	return devm_gpiochip_add_data(dev, &wires->gc, wires);
}
