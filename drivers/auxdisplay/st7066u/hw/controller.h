/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066U_CONTROLLER_H
#define ST7066U_CONTROLLER_H

#include "bus.h"

/**
 * struct st7066u_controller - one controller on a bus
 * @bus: where it is; errors collect there
 * @wiring: how it is connected
 * @enable: which enable line is its own
 * @instruction_us: the time that most instructions take it
 * @data_us: the time that a byte of its RAM takes it
 * @two_lines: its line mode
 * @poll: its busy flag is worth polling
 * @address: where its address counter points, or ST7066U_NONE
 * @fetched: it has the byte at @address ready to be read
 * @transfers: bytes written and read, for debugfs
 */
struct st7066u_controller {
	struct st7066u_bus *bus;
	const struct st7066u_wiring *wiring;
	int enable;
	unsigned int instruction_us;
	unsigned int data_us;
	bool two_lines;
	bool poll;
	int address;
	bool fetched;
	unsigned long transfers;
};

void st7066u_controller_init(struct st7066u_controller *ctrl, struct st7066u_bus *bus,
			     const struct st7066u_wiring *wiring, int enable);
unsigned int st7066u_controller_power_us(struct st7066u_controller *ctrl);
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
