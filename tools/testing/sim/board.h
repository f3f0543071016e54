/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDSIM_BOARD_H
#define LCDSIM_BOARD_H

#include <linux/device.h>
#include <linux/spinlock.h>

#include "lcdsim.h"

/* The order of the "wiring" property */
enum wire { WIRE_RS = 8, WIRE_RW, WIRE_E, WIRE_E2, WIRE_BACKLIGHT, WIRES };

enum fault { FAULT_STRAY, FAULT_LOST, FAULT_RS, FAULT_DATA, FAULT_RAM, FAULT_POWER, FAULT_NONE };

/* A module, and the wires between it and up to 32 lines of the host. */
struct board {
	u32 wiring[WIRES];
	bool weak_high;		/* the host's high is only a pull-up, as a PCF8574's is */

	spinlock_t lock;	/* covers all below */
	struct lcdsim_state state;
	u32 outputs;		/* the lines that the host drives */
	bool unplugged;		/* the host's side cannot be reached */
	bool absent;		/* the lines work, and lead nowhere */
	int refuse;		/* requests until one fails, or negative */

	enum fault fault;	/* the next one */
	u32 fault_after;	/* strobes until then */
	u32 fault_detail;
	enum fault distortion;	/* of the strobe under way */

	bool watching;
	struct glass before;
};

struct board *board_create(struct device *dev, const u32 *wiring);
void board_set(struct board *board, u32 mask, u32 levels, u32 outputs);
u32 board_get(struct board *board);
void board_cycle_power(struct board *board);
void board_inject(struct board *board);
void board_report(struct board *board, struct device *dev);

int control_register(struct board *board, struct device *dev);
void probes_register(void);

extern struct dentry *lcdsim_debugfs;
extern struct platform_driver header_driver, backpack_driver;

#endif
