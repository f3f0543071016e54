/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066U_CONTROLLER_H
#define ST7066U_CONTROLLER_H

#include "bus.h"

/**
 * struct st7066u_controller - one controller on a bus
 * @bus: the transport, which also collects the errors
 * @wiring: how the panel is connected
 * @enable: the number of this controller's enable line
 * @instruction_us: the time that most instructions take
 * @data_us: the time that writing or reading a byte of RAM takes
 * @two_lines: the controller is in two-line mode
 * @poll: the busy flag is worth polling
 * @address: where the address counter points, or ST7066U_NONE if that is unknown
 * @fetched: the controller has the byte at @address ready to be read
 * @transfers: counts the bytes written and read, for debugfs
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
