// SPDX-License-Identifier: GPL-2.0-only
/*
 * Adafruit's backpack, an MCP23008, and its Pi plate, an MCP23017 with its two
 * ports' registers interleaved. A message's first byte selects a register, and
 * each byte after that moves on to the next.
 */

#include "twin.h"

enum { IODIR, GPPU = 6, GPIO = 9, OLAT, REGISTERS };

#define PLATE_BUTTONS	0x1f

static int mcp_ports(const struct twin *twin)
{
	return twin->kind == &pi_plate_kind ? 2 : 1;
}

static u32 mcp_value(const struct twin *twin, int name)
{
	const u8 *bytes = &twin->registers[name * mcp_ports(twin)];

	return mcp_ports(twin) == 2 ? bytes[0] | bytes[1] << 8 : bytes[0];
}

static int mcp_next_register(struct twin *twin)
{
	int at = twin->pointer % (REGISTERS * mcp_ports(twin));

	twin->pointer = at + 1;

	return at;
}

static void mcp_power_on(struct twin *twin)
{
	memset(twin->registers, 0xff, mcp_ports(twin));
	twin->board->lit_low = mcp_ports(twin) == 2;
	board_preset(twin->board, 0, 0);
}

static void mcp_write(struct twin *twin, s64 now, u8 byte)
{
	int at, ports = mcp_ports(twin);

	if (!twin->index) {
		twin->pointer = byte;
		return;
	}

	at = mcp_next_register(twin);
	twin->registers[at / ports == GPIO ? at + ports : at] = byte;
	board_set(twin->board, now, GENMASK(8 * ports - 1, 0), mcp_value(twin, OLAT),
		  ~mcp_value(twin, IODIR));
}

/* A button's line that has no pull-up reads as if it were pressed. */
static u8 mcp_read(struct twin *twin, s64 now)
{
	int at = mcp_next_register(twin), ports = mcp_ports(twin), shift = at % ports * 8;
	u32 levels;

	if (at / ports != GPIO)
		return twin->registers[at];

	levels = board_get(twin->board, now, 0xff << shift);
	if (ports == 2)
		levels = (levels & ~PLATE_BUTTONS) |
			 (mcp_value(twin, GPPU) & ~twin->board->pressed & PLATE_BUTTONS);

	return levels >> shift;
}

const struct twin_kind mcp23008_kind = {
	"mcp23008", 0x20,
	{ [0 ... 3] = LCDSIM_OPEN, 3, 4, 5, 6, 1, LCDSIM_OPEN, 2, LCDSIM_OPEN, 7 },
	mcp_power_on, mcp_write, mcp_read,
};

const struct twin_kind pi_plate_kind = {
	"pi-plate", 0x20,
	{ [0 ... 3] = LCDSIM_OPEN, 12, 11, 10, 9, 15, 14, 13, LCDSIM_OPEN, 6 },
	mcp_power_on, mcp_write, mcp_read,
};
