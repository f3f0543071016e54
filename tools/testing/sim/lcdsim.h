/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * lcdsim.ko as userspace sees it. A device tree node makes one simulated panel:
 *
 *	compatible	"lcdsim,header": a GPIO controller with lines GPIO0 to GPIO27
 *			"lcdsim,backpack": an I2C adapter with a PCF8574 at 0x27
 *	columns, rows	the glass
 *	split		a one-row glass driven as two lines
 *	third-row	its first address, if it does not follow the first row
 *	nameless	a header whose lines have no names, as all but one should be
 *	oscillator	in Hz, 190000 if absent
 *	wiring		the lines of DB0 to DB7, RS, R/W, E, E2 and the backlight, with
 *			LCDSIM_OPEN for none; if absent, as the overlays expect
 *
 * A header is a PWM controller too, and a child node makes it a second GPIO
 * controller, one that sleeps, for the same lines.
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
	bool backlight;		/* the level of its line; true if that is not wired */
	__u32 duty;		/* of the header's PWM output, in percent */
	__u32 levels;		/* of all lines, bit n for line n */
	__u32 line_writes;	/* GPIO calls or I2C transfers that reached the panel */
	__u32 changes;		/* while watching: strobes that changed a character's look */
	/* while watching: a bit for each glyph code whose dots changed under this cell */
	__u16 redrawn[GLASS_ROWS][GLASS_COLUMNS];
	__u32 faults;		/* injected so far */
};

#endif
