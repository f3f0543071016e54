// SPDX-License-Identifier: GPL-2.0-only
/* The Grove LCD and its kin: an AiP31068, and a PCA9633 for the light. */

#include "twin.h"

#define ONE_BYTE_FOLLOWS	0x80
#define REGISTER_SELECT		0x40

enum { CONTROL, AWAITING_CONTROL };

static void aip31068_power_on(struct twin *twin)
{
}

static void aip31068_write(struct twin *twin, s64 now, u8 byte)
{
	u8 *state = twin->registers;

	if (!twin->index || state[AWAITING_CONTROL]) {
		state[CONTROL] = byte;
		state[AWAITING_CONTROL] = false;
		return;
	}

	if (twin->index > 1 && !(state[CONTROL] & REGISTER_SELECT))
		twin->board->state.chained_instructions++;
	board_put_byte(twin->board, now, state[CONTROL] & REGISTER_SELECT, byte);
	state[AWAITING_CONTROL] = state[CONTROL] & ONE_BYTE_FOLLOWS;
}

static u8 aip31068_read(struct twin *twin, s64 now)
{
	twin->dead = true;

	return 0xff;
}

const struct twin_kind aip31068_kind = {
	"aip31068", 0x3e, { [0 ... WIRES - 1] = LCDSIM_OPEN },
	aip31068_power_on, aip31068_write, aip31068_read,
};

enum { MODE1, MODE2, PWM0, LEDOUT = 8 };

#define MODE1_SLEEP	0x10
#define REGISTER_MASK	0x0f

/* No output works while the oscillator sleeps. */
static void pca9633_shine(struct twin *twin)
{
	struct lcdsim_state *state = &twin->board->state;
	const u8 *registers = twin->registers;
	bool was_lit = state->backlight;
	int i, mode;

	for (i = 0; i < 4; i++) {
		mode = registers[MODE1] & MODE1_SLEEP ? 0 : registers[LEDOUT] >> 2 * i & 3;
		state->light[i] = mode == 0 ? 0 : mode == 1 ? 255 : registers[PWM0 + i];
	}

	/* The fourth output is not connected. */
	state->backlight = state->light[0] || state->light[1] || state->light[2];
	if (was_lit && !state->backlight)
		state->blackouts++;
}

static void pca9633_power_on(struct twin *twin)
{
	twin->board->light_chip = true;
	twin->registers[MODE1] = 0x11;
	twin->registers[MODE2] = 0x05;
	pca9633_shine(twin);
}

static void pca9633_write(struct twin *twin, s64 now, u8 byte)
{
	if (twin->index)
		twin->registers[twin->pointer] = byte;
	else
		twin->pointer = byte & REGISTER_MASK;
	pca9633_shine(twin);
}

static u8 pca9633_read(struct twin *twin, s64 now)
{
	return twin->registers[twin->pointer];
}

const struct twin_kind pca9633_kind = {
	.power_on = pca9633_power_on,
	.write = pca9633_write,
	.read = pca9633_read,
};
