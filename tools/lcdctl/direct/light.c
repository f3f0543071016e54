// SPDX-License-Identifier: GPL-2.0-only
/* The backlight of a Grove LCD and its kin, which is a second chip on the bus. */
#include <unistd.h>

#include "direct.h"

/* Wake up, make three outputs fully bright, and connect them. */
static const struct light_write pca9633[] = {
	{ 0x00, 0x00 }, { 0x02, 0xff }, { 0x03, 0xff }, { 0x04, 0xff }, { 0x08, 0x2a },
};

/* The later boards' registers are known only from what their makers' libraries write. */
static const struct light_write grove_5[] = {
	{ 0x00, 0x07 }, { 0x04, 0x15 }, { 0x06, 0xff }, { 0x07, 0xff }, { 0x08, 0xff },
};

static const struct light_write at_0x2d[] = {
	{ 0x01, 0xff }, { 0x02, 0xff }, { 0x03, 0xff },
};

static const struct light_write at_0x6b[] = {
	{ 0x2f, 0x00 }, { 0x00, 0x20 }, { 0x01, 0x00 }, { 0x02, 0x01 }, { 0x03, 0x04 },
	{ 0x04, 0xff }, { 0x05, 0xff }, { 0x06, 0xff }, { 0x07, 0xff },
};

const struct light light_chips[LIGHT_CHIPS] = {
	{ LIGHT_DEFAULT_ADDRESS, true, pca9633, ARRAY_SIZE(pca9633) },
	{ 0x60, true, pca9633, ARRAY_SIZE(pca9633) },
	{ 0x30, false, grove_5, ARRAY_SIZE(grove_5) },
	{ 0x2d, false, at_0x2d, ARRAY_SIZE(at_0x2d) },
	{ 0x6b, false, at_0x6b, ARRAY_SIZE(at_0x6b) },
};

struct light light_pca9633_at(int address)
{
	return (struct light){ address, true, pca9633, ARRAY_SIZE(pca9633) };
}

/* Returns false if the chip does not take the writes. */
bool light_switch_on(int bus, const struct light *light)
{
	int fd = i2c_open(bus, light->address);
	bool taken = true;

	for (int i = 0; i < light->count && taken; i++)
		taken = i2c_write_pair(fd, light->writes[i].number, light->writes[i].value);
	close(fd);
	return taken;
}
