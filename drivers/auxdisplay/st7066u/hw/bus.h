/* SPDX-License-Identifier: GPL-2.0-only */
/* The ways of reaching a panel's controllers, behind one table of operations. */
#ifndef ST7066U_BUS_H
#define ST7066U_BUS_H

#include <linux/errno.h>
#include <linux/hrtimer.h>
#include <linux/sched.h>

#include "../frame.h"

struct device;
struct st7066u_bus;

/* The datasheet allows a controller's oscillator, fOSC, to be this slow. */
#define ST7066U_SLOWEST_HZ	190000

/* This is a bus's error when its chip answers, but not as the one that the firmware names. */
#define ST7066U_WRONG_CHIP	(-EMEDIUMTYPE)

/**
 * struct st7066u_wiring - how a panel is connected, and what it can take
 * @controllers: how many controllers it has, each with an enable line
 * @data_lines: 4 or 8; or 0 if the controller has an I2C interface of its own
 * @clock_hz: the slowest that the controllers' oscillators run
 * @read_back: the controllers may be read, and so may drive the data lines
 */
struct st7066u_wiring {
	int controllers;
	int data_lines;
	u32 clock_hz;
	bool read_back;
};

/**
 * enum st7066u_access - what a byte on the bus is
 * @ST7066U_INSTRUCTION: RS is low; a read gives the busy flag and the address counter
 * @ST7066U_DATA: RS is high
 * @ST7066U_ONE_STROBE: an instruction in one strobe, so that four lines carry only its upper half
 */
enum st7066u_access {
	ST7066U_INSTRUCTION,
	ST7066U_DATA,
	ST7066U_ONE_STROBE,
};

/**
 * struct st7066u_bus_ops - one transport
 * @chip: what the chip is called in the log, if @restore can find that it is another
 * @restore: brings the lines to rest, whatever state the chip that drives them is in. A
 *	@power_us other than 0 says that power may just have come, and that the lines must
 *	rest for that long.
 * @write: sends or queues a byte for the controller with the enable line number @enable. The
 *	transport lets @us pass before the next byte, so that the controller can carry it out.
 * @read: fetches a byte, and lets @us pass as @write does; NULL if the transport cannot read
 * @set_backlight: switches the backlight; NULL unless the transport has a pin for it
 * @finish: sends what is queued, and makes sure that the chip is still there
 *
 * An operation reports a failure in &st7066u_bus.error, and none is called while that is set.
 */
struct st7066u_bus_ops {
	const char *chip;
	void (*restore)(struct st7066u_bus *bus, unsigned int power_us);
	void (*write)(struct st7066u_bus *bus, int enable, enum st7066u_access access, u8 byte,
		      unsigned int us);
	u8 (*read)(struct st7066u_bus *bus, int enable, enum st7066u_access access,
		   unsigned int us);
	void (*set_backlight)(struct st7066u_bus *bus, bool on);
	void (*finish)(struct st7066u_bus *bus);
};

/**
 * struct st7066u_bus - the start of a transport's own state
 * @ops: the transport's operations
 * @where: the chip's address for the log, such as " at 0x27 on i2c-1"; empty for GPIO lines
 * @quick: all lines are a SoC's own, so a read takes less time than an instruction
 * @used: something has been sent since the last &st7066u_bus_ops.finish
 * @error: the first failure, which stays until the panel is restarted
 * @ready: the time at which the controllers will take the next byte
 * @heartbeat: in jiffies, when the update under way began or last got a byte further
 */
struct st7066u_bus {
	const struct st7066u_bus_ops *ops;
	const char *where;
	bool quick;
	bool used;
	int error;
	ktime_t ready;
	unsigned long heartbeat;
};

struct st7066u_bus *st7066u_gpio_create(struct device *dev, const struct st7066u_wiring *wiring);

/* Sleeps until the controllers will take the next byte. */
static inline void st7066u_bus_wait(struct st7066u_bus *bus)
{
	int ret;

	if (bus->error || !ktime_before(ktime_get(), bus->ready))
		return;

	/* Any wake-up ends the sleep, but only the timer's makes it return 0. */
	do {
		set_current_state(TASK_IDLE);
		ret = schedule_hrtimeout(&bus->ready, HRTIMER_MODE_ABS);
	} while (ret);
}

#endif
