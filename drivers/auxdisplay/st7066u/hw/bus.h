/* SPDX-License-Identifier: GPL-2.0-only */
/* The ways of reaching a panel's controllers, behind one table of operations. */
#ifndef ST7066U_BUS_H
#define ST7066U_BUS_H

#include <linux/hrtimer.h>
#include <linux/sched.h>

#include "../frame.h"

struct device;
struct st7066u_bus;

/* The datasheet's lowest fOSC */
#define ST7066U_SLOWEST_HZ	190000

/**
 * struct st7066u_wiring - how a panel is connected, and what it can take
 * @controllers: how many there are, each with an enable line
 * @data_lines: 4 or 8; or 0 if the controller has an I2C interface of its own
 * @clock_hz: the slowest that their oscillators run
 * @read_back: they may drive the data lines
 */
struct st7066u_wiring {
	int controllers;
	int data_lines;
	u32 clock_hz;
	bool read_back;
};

enum st7066u_access {
	ST7066U_INSTRUCTION,	/* RS low; a read gives the busy flag and the address */
	ST7066U_DATA,		/* RS high */
	ST7066U_ONE_STROBE,	/* an instruction, of which four lines carry only the upper half */
};

/**
 * struct st7066u_bus_ops - one transport
 * @restore: assumes nothing of the chip that drives the lines, and brings them to rest. If
 *	@power_us is not 0, power may just have come, and they rest that long.
 * @write: sends a byte, which the controller needs @us to carry out. It may be queued.
 * @read: likewise fetches one; NULL if the wiring never allows it
 * @set_backlight: NULL unless the transport has a pin for it
 * @finish: sends what is queued, and makes sure that it had somewhere to go
 *
 * None is called while &st7066u_bus.error is set.
 */
struct st7066u_bus_ops {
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
 * @ops: its operations
 * @where: its I2C address, in words that can follow a verb in the log, or NULL
 * @quick: it is all on a SoC's own lines, which never sleep and never fail
 * @used: something has been sent since the last &st7066u_bus_ops.finish
 * @error: the first failure, which sticks until the panel is restarted
 * @ready: when the controllers take the next byte
 * @heartbeat: in jiffies, when an update began or last got a byte further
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

static inline void st7066u_bus_wait(struct st7066u_bus *bus)
{
	if (bus->error || !ktime_before(ktime_get(), bus->ready))
		return;

	/* Any wake-up ends the sleep, but only the timer's makes it return 0. */
	do
		set_current_state(TASK_IDLE);
	while (schedule_hrtimeout(&bus->ready, HRTIMER_MODE_ABS));
}

/* Each gives a transport that lasts while @dev is bound, or an error pointer. */
struct st7066u_bus *st7066u_gpio_create(struct device *dev, const struct st7066u_wiring *wiring);

#if IS_ENABLED(CONFIG_I2C)
/* This one gives NULL if the device tree names no chip that the driver addresses itself. */
struct st7066u_bus *st7066u_i2c_create(struct device *dev, const struct st7066u_wiring *wiring);
int st7066u_i2c_register(void);
void st7066u_i2c_unregister(void);
#else
static inline struct st7066u_bus *st7066u_i2c_create(struct device *dev,
						     const struct st7066u_wiring *wiring)
{
	return NULL;
}

static inline int st7066u_i2c_register(void) { return 0; }
static inline void st7066u_i2c_unregister(void) { }
#endif

#endif
