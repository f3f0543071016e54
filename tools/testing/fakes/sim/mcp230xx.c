// SPDX-License-Identifier: GPL-2.0-only
/*
 * Adafruit's backpack, an MCP23008, and its Pi plate, an MCP23017 with two
 * ports. A message's first byte sets the address pointer, and each byte after
 * that moves it on, unless IOCON says otherwise.
 */

#include "twin.h"

enum { IODIR, IPOL, GPINTEN, DEFVAL, INTCON, IOCON, GPPU, INTF, INTCAP, GPIO, OLAT, REGISTERS };

#define IOCON_BANK	0x80
#define IOCON_SEQOP	0x20

/* The bits of IOCON that each chip has. The others read as 0. */
#define IOCON_23008	0x3e
#define IOCON_23017	0xfe

/* With BANK set, the registers of port B start here. The twin stores them like that always. */
#define PORT_B		0x10

#define NO_REGISTER	(-1)
#define PLATE_BUTTONS	0x1f

static int mcp_ports(const struct twin *twin)
{
	return twin->kind == &pi_plate_kind ? 2 : 1;
}

/* Until BANK is set, each register of an MCP23017's port A is followed by that of port B. */
static bool mcp_is_paired(const struct twin *twin)
{
	return mcp_ports(twin) == 2 && !(twin->registers[IOCON] & IOCON_BANK);
}

/* Returns where the register under the pointer is stored. Both ports share one IOCON. */
static int mcp_find_register(const struct twin *twin)
{
	int name = twin->pointer % PORT_B;
	int port = twin->pointer / PORT_B;

	if (mcp_is_paired(twin)) {
		name = twin->pointer / 2;
		port = twin->pointer % 2;
	}
	if (name >= REGISTERS || port >= mcp_ports(twin))
		return NO_REGISTER;
	if (name == IOCON)
		return IOCON;

	return port * PORT_B + name;
}

/* With SEQOP set the pointer stays, or goes to and fro within a pair. */
static void mcp_move_pointer(struct twin *twin)
{
	int last = (mcp_ports(twin) - 1) * PORT_B + OLAT;

	if (twin->registers[IOCON] & IOCON_SEQOP) {
		if (mcp_is_paired(twin))
			twin->pointer ^= 1;
		return;
	}

	if (mcp_is_paired(twin))
		last = 2 * REGISTERS - 1;

	if (twin->pointer == last)
		twin->pointer = 0;
	else if (twin->pointer == OLAT && !mcp_is_paired(twin))
		twin->pointer = PORT_B;
	else
		twin->pointer++;
}

static u32 mcp_both_ports(const struct twin *twin, int name)
{
	return twin->registers[name] | twin->registers[PORT_B + name] << 8;
}

static void mcp_power_on(struct twin *twin)
{
	twin->registers[IODIR] = 0xff;
	twin->registers[PORT_B + IODIR] = 0xff;
	twin->board->lit_low = mcp_ports(twin) == 2;
	board_preset(twin->board, 0, 0);
}

static void mcp_store(struct twin *twin, int at, u8 byte)
{
	switch (at % PORT_B) {
	case IOCON:
		twin->registers[at] = byte & (mcp_ports(twin) == 2 ? IOCON_23017 : IOCON_23008);
		break;
	case INTF:
	case INTCAP:
		break;
	case GPIO:
		twin->registers[at - GPIO + OLAT] = byte;
		break;
	default:
		twin->registers[at] = byte;
	}
}

static void mcp_write(struct twin *twin, s64 now, u8 byte)
{
	int at = mcp_find_register(twin);

	if (!twin->index) {
		twin->pointer = byte;
		return;
	}

	if (at != NO_REGISTER)
		mcp_store(twin, at, byte);
	mcp_move_pointer(twin);
	board_set(twin->board, now, GENMASK(8 * mcp_ports(twin) - 1, 0), mcp_both_ports(twin, OLAT),
		  ~mcp_both_ports(twin, IODIR));
}

/* A button's line that has no pull-up reads as if it were pressed. IPOL inverts the inputs. */
static u8 mcp_read_pins(struct twin *twin, s64 now, int port)
{
	u32 levels = board_get(twin->board, now, 0xff << 8 * port);

	if (mcp_ports(twin) == 2) {
		levels &= ~PLATE_BUTTONS;
		levels |= mcp_both_ports(twin, GPPU) & ~twin->board->pressed & PLATE_BUTTONS;
	}
	levels ^= mcp_both_ports(twin, IPOL) & mcp_both_ports(twin, IODIR);

	return levels >> 8 * port;
}

static u8 mcp_read(struct twin *twin, s64 now)
{
	int at = mcp_find_register(twin);

	mcp_move_pointer(twin);
	if (at == NO_REGISTER)
		return 0;
	if (at % PORT_B == GPIO)
		return mcp_read_pins(twin, now, at / PORT_B);

	return twin->registers[at];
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
