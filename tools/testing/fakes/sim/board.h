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
	u32 data_lines;		/* a bit for each that is wired */
	bool weak_high;		/* the host's high is only a pull-up, as a PCF8574's is */
	bool lit_low;		/* the backlight is on while its line is driven low */
	bool light_fet;		/* a FET switches it, and draws no current from its line */
	bool light_chip;	/* a chip of its own drives it, and says whether it is lit */
	/* Resets the chips that share the panel's supply, or is NULL */
	void (*power_on)(struct board *board);
	void *host;

	spinlock_t lock;	/* covers all below */
	struct lcdsim_state state;
	bool unplugged;		/* the host's side cannot be reached */
	u32 hang_ms;		/* nor can anything on its bus, which takes this long to say */
	u32 pressed;		/* lines that a button ties to ground */
	bool absent;		/* the lines work, and lead nowhere */
	int refuse;		/* requests until one fails, or negative */

	enum fault fault;	/* the next one */
	u32 fault_after;	/* strobes until then */
	u32 fault_detail;
	enum fault distortion;	/* of the strobe under way */

	int misread;		/* reads until one has a wrong bit, or negative */
	u32 misread_bit;
	int nacks;		/* long messages that are still to be refused */

	bool watching;
	struct glass before;
};

struct board *board_create(struct device *dev, const u32 *wiring);
void board_set(struct board *board, s64 now, u32 mask, u32 levels, u32 outputs);
void board_put_byte(struct board *board, s64 now, bool rs, u8 byte);
u32 board_get(struct board *board, s64 now, u32 mask);
u32 board_misread(struct board *board, u32 lines);
void board_preset(struct board *board, u32 levels, u32 outputs);
void board_cycle_power(struct board *board, s64 now, bool host_too);
void board_inject(struct board *board, s64 now);
void board_report(struct board *board, struct device *dev);

int control_register(struct board *board, struct device *dev);
void probes_register(void);

extern struct dentry *lcdsim_debugfs;
extern struct platform_driver header_driver, adapter_driver;

#endif
