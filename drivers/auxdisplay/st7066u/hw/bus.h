/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066U_BUS_H
#define ST7066U_BUS_H

#include "../frame.h"

struct device;
struct gpio_desc;
struct st7066u_config;

/* The level of RS in bit 0, that of R/W in bit 1 */
enum st7066u_access {
	ST7066U_WRITE_INSTRUCTION,
	ST7066U_WRITE_DATA,
	ST7066U_READ_STATUS,
	ST7066U_READ_DATA,
};

/**
 * struct st7066u_bus - the 6800 bus, shared by a panel's controllers
 * @lines: the data lines and then the enable lines, so that one call can set both
 * @control: RS, and R/W or NULL
 * @backlight: its line, or NULL
 * @width: the number of data lines
 * @enables: the number of enable lines
 * @access: what RS and R/W say at present
 * @can_sleep: a line is behind a slow bus
 * @used: there has been a strobe since the last st7066u_bus_finish()
 * @error: the first failure; all calls do nothing from then until st7066u_bus_reset()
 */
struct st7066u_bus {
	struct gpio_desc *lines[8 + ST7066U_MAX_CONTROLLERS];
	struct gpio_desc *control[2];
	struct gpio_desc *backlight;
	int width;
	int enables;
	enum st7066u_access access;
	bool can_sleep;
	bool used;
	int error;
};

int st7066u_bus_claim(struct st7066u_bus *bus, struct device *dev,
		      const struct st7066u_config *config);
void st7066u_bus_reset(struct st7066u_bus *bus);
void st7066u_bus_select(struct st7066u_bus *bus, enum st7066u_access access);
void st7066u_bus_strobe(struct st7066u_bus *bus, int enable, u8 byte);
void st7066u_bus_write(struct st7066u_bus *bus, int enable, u8 byte);
u8 st7066u_bus_read(struct st7066u_bus *bus, int enable);
void st7066u_bus_set_backlight(struct st7066u_bus *bus, bool on);
int st7066u_bus_finish(struct st7066u_bus *bus);

#endif
