// SPDX-License-Identifier: GPL-2.0-only
/* Chips that share a panel's bus, and that nothing of ours may disturb. */

#include "twin.h"

/* A relay board with a PCF8574. Some of its relays are on. */
static void relays_power_on(struct twin *twin)
{
	twin->registers[0] = 0xa5;
}

static void latch_byte(struct twin *twin, s64 now, u8 byte)
{
	twin->registers[0] = byte;
}

static u8 read_latch(struct twin *twin, s64 now)
{
	return twin->registers[0];
}

const struct twin_kind relays_kind = {
	.power_on = relays_power_on,
	.write = latch_byte,
	.read = read_latch,
};

/* A PCA9554 heeds only the low bits of a register's number, and never moves on to the next. */
enum { PCA9554_INPUT, PCA9554_OUTPUT, PCA9554_POLARITY, PCA9554_CONFIG, PCA9554_REGISTERS };

static void pca9554_power_on(struct twin *twin)
{
	twin->registers[PCA9554_OUTPUT] = 0xff;
	twin->registers[PCA9554_CONFIG] = 0xff;
}

static void pca9554_write(struct twin *twin, s64 now, u8 byte)
{
	if (twin->index == 0)
		twin->pointer = byte % PCA9554_REGISTERS;
	else
		twin->registers[twin->pointer] = byte;
}

/* A pin that is an input is pulled up. */
static u8 pca9554_read(struct twin *twin, s64 now)
{
	if (twin->pointer == PCA9554_INPUT)
		return twin->registers[PCA9554_OUTPUT] | twin->registers[PCA9554_CONFIG];

	return twin->registers[twin->pointer];
}

const struct twin_kind pca9554_kind = {
	.power_on = pca9554_power_on,
	.write = pca9554_write,
	.read = pca9554_read,
};

/*
 * A light sensor like the BH1750 has no registers: each byte is a command. A read
 * gives the two bytes of its measurement, until any command spoils that.
 */
static void sensor_power_on(struct twin *twin)
{
	twin->registers[0] = 0x12;
	twin->registers[1] = 0x34;
}

static void sensor_write(struct twin *twin, s64 now, u8 byte)
{
	twin->registers[0] = 0;
	twin->registers[1] = 0;
}

static u8 sensor_read(struct twin *twin, s64 now)
{
	if (twin->index > 1)
		return 0xff;

	return twin->registers[twin->index];
}

const struct twin_kind sensor_kind = {
	.power_on = sensor_power_on,
	.write = sensor_write,
	.read = sensor_read,
};

/* A PCA9548 has one register, with a bit for each channel that is connected. At first none is. */
static void mux_power_on(struct twin *twin)
{
	twin->registers[0] = 0;
}

const struct twin_kind mux_kind = {
	.power_on = mux_power_on,
	.write = latch_byte,
	.read = read_latch,
};
