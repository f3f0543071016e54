/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A model of the ST7066U, written from its datasheet. It sees pins and a clock
 * and nothing else, and builds both in the kernel and as ordinary C.
 */
#ifndef LCDSIM_CHIP_H
#define LCDSIM_CHIP_H

#include <linux/types.h>
#ifndef __KERNEL__
#include <stdbool.h>
#endif

enum violation {
	V_POWER_ON,		/* a strobe, or a line high, in the first 40 ms */
	V_RESET_WAIT,		/* under 4.1 ms or 100 us in the reset by instruction */
	V_BUSY,			/* a strobe while busy; it is lost */
	V_CYCLE,		/* tC */
	V_PULSE,		/* tPW */
	V_ADDRESS_SETUP,	/* tAS */
	V_ADDRESS_HOLD,		/* tAH */
	V_DATA_SETUP,		/* tDSW */
	V_DATA_HOLD,		/* tH */
	V_READ_EARLY,		/* tDDR */
	V_FLAG_EARLY,		/* the busy flag read within 80 us of an instruction */
	V_FLAG_HELD,		/* the busy flag polled with E held high */
	V_CONTENTION,		/* both sides drive the data lines */
	V_FLOATING,		/* a write from data lines that nobody drives */
	V_HALVES,		/* RS or R/W differ between the halves of a byte */
	V_NO_SUCH_ADDRESS,	/* DDRAM accessed where there is none */
	V_STALE_READ,		/* RAM read without setting the address first */
	V_KINDS
};

struct pins {
	bool rs, rw, e;
	__u8 db;		/* DB7..DB0; one that nobody drives is pulled up */
	__u8 driven;		/* those that the host drives */
};

struct chip_counts {
	__u32 strobes;		/* falling edges of E */
	__u32 instructions;
	__u32 writes;		/* to DDRAM or CGRAM */
	__u32 reads;		/* of DDRAM or CGRAM */
	__u32 flag_reads;
	__u32 clears;
	__u32 rw_high;		/* rising edges of R/W */
	__u32 violations[V_KINDS];
};

struct chip {
	__u32 hz;
	__u8 wired;		/* the data lines that are connected: 0xf0 or 0xff */
	__u8 grounded;		/* of the others, those that are tied low instead of left open */
	bool flag_stuck;	/* a defect: the busy flag always reads 1 */
	bool function_free;	/* Sitronix's datasheet lacks Hitachi's rule for Function Set */
	bool clear_keeps_ac;	/* a clone whose Clear Display does not home the cursor */

	__u8 ddram[128];	/* by address */
	__u8 cgram[64];
	__u8 ac;
	bool in_cgram;
	bool dl, n, f, d, c, b, id, s;	/* the instructions' bits, by their datasheet names */
	__u8 shift;			/* to the left, 0 to 79 */

	bool half;		/* 4-bit mode: the first half of a byte has passed */
	struct pins first;	/* and these were the pins then */
	__u8 out;		/* the byte being read */
	bool dr_valid;
	bool function_open;	/* only function sets since power-on or a change of width */
	__u8 resets;		/* leading function sets since power-on; 3 once past them */

	struct pins pins;
	bool lost;		/* the strobe under way is being ignored */
	bool sampled;		/* the host has read the lines during this strobe */
	__s64 powered, reset_until, busy_until, executed;
	__s64 rose, fell, address_changed, data_changed;

	struct chip_counts count;
};

/* Times are nanoseconds on any one clock. */
void chip_init(struct chip *chip, __u32 hz, __u8 wired);
void chip_power_on(struct chip *chip, __s64 now);
void chip_set_pins(struct chip *chip, __s64 now, struct pins pins);
void chip_put_byte(struct chip *chip, __s64 now, bool rs, __u8 byte);
__u8 chip_sample(struct chip *chip, __s64 now);
const char *violation_name(enum violation kind);

#endif
