// SPDX-License-Identifier: GPL-2.0-only
/* The common backpack: a PCF8574, whose port takes each byte at its acknowledge. */

#include "twin.h"

static void pcf8574_power_on(struct twin *twin)
{
	twin->board->weak_high = true;
	board_preset(twin->board, 0xff, 0xff);
}

static void pcf8574_write(struct twin *twin, s64 now, u8 byte)
{
	board_set(twin->board, now, 0xff, byte, 0xff);
}

/* Its datasheet says that further bytes are ignored. */
static void pcf8574_ti_write(struct twin *twin, s64 now, u8 byte)
{
	if (!twin->index)
		pcf8574_write(twin, now, byte);
}

/*
 * The base of an NPN transistor holds the backlight's pin down against the weak
 * pull-up. With a PNP or a FET the pin reads as it is set.
 */
static u8 pcf8574_read(struct twin *twin, s64 now)
{
	struct board *board = twin->board;
	u32 light = board->wiring[WIRE_BACKLIGHT];
	u8 levels = board_get(board, now, 0xff);

	if (light != LCDSIM_OPEN && !board->lit_low && !board->light_fet)
		levels &= ~BIT(light);

	return levels;
}

const struct twin_kind pcf8574_kind = {
	"pcf8574", 0x27,
	{ [0 ... 3] = LCDSIM_OPEN, 4, 5, 6, 7, 0, 1, 2, LCDSIM_OPEN, 3 },
	pcf8574_power_on, pcf8574_write, pcf8574_read,
};

const struct twin_kind pcf8574_ti_kind = {
	"pcf8574-ti", 0x27,
	{ [0 ... 3] = LCDSIM_OPEN, 4, 5, 6, 7, 0, 1, 2, LCDSIM_OPEN, 3 },
	pcf8574_power_on, pcf8574_ti_write, pcf8574_read,
};
