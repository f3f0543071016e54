// SPDX-License-Identifier: GPL-2.0-only
/*
 * The lights of the later Grove and DFRobot boards. No datasheet was at hand, so
 * each is lit only by exactly what its maker's library writes before the colour.
 */

#include "twin.h"

#define COLOURS		3

/* The chip at 0x6b has a reset register beyond the others. Its twin notes the reset here. */
#define RESET_AT_0X6B	0x2f
#define HAS_BEEN_RESET	31

static void shine(struct twin *twin, bool ready, int first_colour)
{
	struct lcdsim_state *state = &twin->board->state;
	int i;

	state->backlight = false;
	for (i = 0; i < COLOURS; i++) {
		state->light[i] = 0;
		if (ready)
			state->light[i] = twin->registers[first_colour + i];
		if (state->light[i])
			state->backlight = true;
	}
}

static void update(struct twin *twin)
{
	static const u8 ready_at_0x6b[] = { 0x20, 0x00, 0x01, 0x04 };
	const u8 *registers = twin->registers;
	bool ready;

	switch (twin->address) {
	case 0x30:
		shine(twin, registers[0] == 0x07 && registers[4] == 0x15, 6);
		break;
	case 0x2d:
		shine(twin, true, 1);
		break;
	default:
		ready = !memcmp(registers, ready_at_0x6b, sizeof(ready_at_0x6b));
		shine(twin, ready && registers[HAS_BEEN_RESET] && registers[7] == 0xff, 4);
	}
}

static void later_light_power_on(struct twin *twin)
{
	twin->board->light_chip = true;
	update(twin);
}

static void later_light_write(struct twin *twin, s64 now, u8 byte)
{
	if (twin->index == 0) {
		twin->pointer = byte;
	} else if (twin->pointer == RESET_AT_0X6B) {
		memset(twin->registers, 0, sizeof(twin->registers));
		twin->registers[HAS_BEEN_RESET] = true;
	} else if (twin->pointer < HAS_BEEN_RESET) {
		twin->registers[twin->pointer] = byte;
	}
	update(twin);
}

static u8 later_light_read(struct twin *twin, s64 now)
{
	return 0xff;
}

const struct twin_kind later_light_kind = {
	.power_on = later_light_power_on,
	.write = later_light_write,
	.read = later_light_read,
};
