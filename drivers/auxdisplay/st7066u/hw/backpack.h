/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066U_BACKPACK_H
#define ST7066U_BACKPACK_H

#include "i2c.h"

#define ST7066U_BACKPACK_DATA_LINES	4

/**
 * struct st7066u_backpack - a panel on the eight pins of an I2C expander
 * @i2c: the queue, in which each byte is a state of the pins
 * @read_levels: sends what is queued, and returns the levels of the pins
 * @data: the pin of each of DB4 to DB7
 * @enable: the pin of each controller's E
 * @rs: the pin of RS
 * @rw: the pin of R/W, or 0
 * @backlight: the pin that switches the backlight, or 0
 * @all_data: the four pins in @data
 * @used: all of these pins
 * @inverted: the pins that are active low, and the unused ones, which so rest high
 * @active: the pins that are active in the last byte queued
 * @skip_test: the user vouches for the chip
 * @refused: the chip has failed its test twice running
 * @no_registers: the chip should have registers, but its last test found none
 *
 * Pins are given as masks of the expander's port.
 */
struct st7066u_backpack {
	struct st7066u_i2c i2c;
	u8 (*read_levels)(struct st7066u_i2c *i2c);
	u8 data[ST7066U_BACKPACK_DATA_LINES];
	u8 enable[ST7066U_MAX_CONTROLLERS];
	u8 rs;
	u8 rw;
	u8 backlight;
	u8 all_data;
	u8 used;
	u8 inverted;
	u8 active;
	bool skip_test;
	bool refused;
	bool no_registers;
};

static inline struct st7066u_backpack *to_st7066u_backpack(struct st7066u_bus *bus)
{
	return container_of(bus, struct st7066u_backpack, i2c.bus);
}

int st7066u_backpack_claim_pins(struct st7066u_backpack *pack, struct device *dev,
				const struct st7066u_wiring *wiring);

void st7066u_backpack_set(struct st7066u_backpack *pack, u8 pins, u8 active);
u8 st7066u_backpack_get(struct st7066u_backpack *pack);
void st7066u_backpack_begin_byte(struct st7066u_backpack *pack, enum st7066u_access access,
				 bool reading);
void st7066u_backpack_rest(struct st7066u_backpack *pack);
void st7066u_backpack_find_limit(struct st7066u_backpack *pack, int shortest);
void st7066u_backpack_test_chip(struct st7066u_backpack *pack,
				bool (*identify)(struct st7066u_backpack *pack));

/* These serve as a transport's operations. */
void st7066u_backpack_write(struct st7066u_bus *bus, int enable, enum st7066u_access access,
			    u8 byte, unsigned int us);
void st7066u_backpack_set_backlight(struct st7066u_bus *bus, bool on);
void st7066u_backpack_finish(struct st7066u_bus *bus);

#endif
