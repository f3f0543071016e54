/* SPDX-License-Identifier: GPL-2.0-only */
/* The backlight of a Grove LCD and its kin, which is a second chip on the bus. */
#ifndef LCDCTL_LIGHT_H
#define LCDCTL_LIGHT_H

#include "wiring.h"
#include <stdbool.h>

#define LIGHT_CHIPS		5

struct light_write {
	unsigned char number, value;
};

struct light {
	int address;
	bool has_driver;	/* it is a PCA9633, which Linux can drive */
	const struct light_write *writes;	/* what makes it white */
	int count;
};

extern const struct light light_chips[LIGHT_CHIPS];

struct light light_pca9633_at(int address);
bool light_switch_on(int bus, const struct light *light);

#endif
