/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066U_CONTROLLER_H
#define ST7066U_CONTROLLER_H

#include <linux/ktime.h>

#include "bus.h"

/* The datasheet's lowest fOSC */
#define ST7066U_SLOWEST_HZ	190000

/**
 * struct st7066u_controller - one controller on a bus
 * @bus: where it is; errors collect there
 * @enable: which enable line is its own
 * @clock_hz: the slowest that its oscillator runs
 * @read_back: it may be read
 * @two_lines: its line mode
 * @poll: its busy flag is worth polling
 * @ready: when it takes the next strobe
 * @address: where its address counter points, or ST7066U_NONE
 * @fetched: it has the byte at @address ready to be read
 * @transfers: bytes written and read, for debugfs
 */
struct st7066u_controller {
	struct st7066u_bus *bus;
	int enable;
	u32 clock_hz;
	bool read_back;
	bool two_lines;
	bool poll;
	ktime_t ready;
	int address;
	bool fetched;
	unsigned long transfers;
};

void st7066u_controller_await_power(struct st7066u_controller *ctrl);
void st7066u_controller_reset(struct st7066u_controller *ctrl, u8 function);
void st7066u_controller_resync(struct st7066u_controller *ctrl, u8 function);
bool st7066u_controller_answers(struct st7066u_controller *ctrl);

void st7066u_controller_set_function(struct st7066u_controller *ctrl, u8 function);
void st7066u_controller_set_display(struct st7066u_controller *ctrl, u8 display);
void st7066u_controller_home(struct st7066u_controller *ctrl);
void st7066u_controller_shift(struct st7066u_controller *ctrl, int columns);
void st7066u_controller_seek(struct st7066u_controller *ctrl, int address);
void st7066u_controller_write(struct st7066u_controller *ctrl, int address, u8 value);
u8 st7066u_controller_read(struct st7066u_controller *ctrl, int address);

#endif
