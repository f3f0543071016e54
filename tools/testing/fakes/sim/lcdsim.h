/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * lcdsim.ko as userspace sees it. A device tree node makes one simulated panel:
 *
 *	compatible	"lcdsim,header": a GPIO controller with lines GPIO0 to GPIO27
 *			"lcdsim,i2c": an I2C adapter, with a board on its bus
 *	columns, rows	the glass
 *	split		a one-row glass driven as two lines
 *	third-row	its first address, if it does not follow the first row
 *	grounded	the data lines that are not wired are tied low, not left open
 *	light-pnp	a PNP transistor switches the backlight, so it is lit by a low line
 *	light-fet	a FET switches it; with neither of these, an NPN does
 *	nameless	a header whose lines have no names, as all but one should be
 *	oscillator	in Hz, 190000 if absent
 *	wiring		the lines of DB0 to DB7, RS, R/W, E, E2 and the backlight, with
 *			LCDSIM_OPEN for none; if absent, as the overlays expect
 *
 * A header is a PWM controller too, and a child node that is a gpio-controller
 * makes it a second one, which sleeps, for the same lines. It may have:
 *
 *	link-sleeps-ns	its writes are posted over a link that sleeps when idle this long
 *	broken-light	it is a backlight device too, which always fails
 *
 * An adapter has:
 *
 *	board		pcf8574, pcf8574-ti, mcp23008, pi-plate or aip31068
 *	address		the board's, if it is not the usual one
 *	light-address	that of a PCA9633, if there is one; or at 0x30, 0x2d and 0x6b, that
 *			of a later board's light
 *	relays-address, pca9554-address, sensor-address
 *			those of other chips on the bus, if there are any
 *	mux-channel	all those chips are on this channel of a PCA9548 at 0x70
 *	bit-banged	it is no adapter but a GPIO chip, whose lines are SDA and SCL
 *	bus-hz		its clock, 100000 if absent; it ignores clock-frequency
 *	longest		the longest message that it takes. Of a longer one it sends
 *			nothing and fails, or with "cuts" sends that many bytes.
 *	declares	it tells the I2C core of that limit
 *	smbus		it has no plain I2C, but SMBus with 1, 2 or 33 bytes at most
 *	sda-low		something holds SDA low, so every address seems to answer
 *	unplugged	the board is not there at first
 *
 * It appears in debugfs as lcdsim/<node name>/, with these files:
 *
 *	state		one read() at offset 0 gives a struct lcdsim_state; writing
 *			one back replaces the chips
 *	control		takes the commands listed in control.c
 */
#ifndef LCDSIM_H
#define LCDSIM_H

#include "glass.h"

#define LCDSIM_OPEN	255

struct lcdsim_state {
	struct glass glass;
	struct chip chip[2];
	bool backlight;		/* lit; true if its line is not wired and it has no chip */
	__u32 duty;		/* of the header's PWM output, in percent */
	__u32 levels;		/* of all lines, bit n for line n */
	__u32 line_writes;	/* GPIO calls or I2C transfers that reached the panel */
	__u32 changes;		/* while watching: strobes that changed a character's look */
	/* while watching: a bit for each glyph code whose dots changed under this cell */
	__u16 redrawn[GLASS_ROWS][GLASS_COLUMNS];
	__u32 faults;		/* injected so far */
	__u32 outputs;		/* the lines that the host drives */
	__u8 light[4];		/* what a PCA9633's outputs give, from 0 to 255 */
	__u32 blackouts;	/* how often they have all gone dark */

	/* Of an I2C bus */
	__u32 transfers;
	__u32 bytes;		/* addresses included */
	__u32 longest;		/* message, since "watch" */
	__u32 longest_combined;	/* message that a repeated start followed */
	__u32 chained_instructions;	/* that an AiP31068 got after another byte of a message */
	__u8 registers[32];	/* of an MCP230xx, as they are numbered while BANK is set */
	bool written[128];	/* a byte was sent to this address, answered or not */
	bool read[128];
};

#endif
