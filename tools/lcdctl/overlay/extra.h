/* SPDX-License-Identifier: GPL-2.0-only */
/* The overlays' parameters that say nothing of the wiring. setup passes them on. */
#ifndef LCDCTL_EXTRA_H
#define LCDCTL_EXTRA_H

#include "wiring.h"

enum extra_kind { EXTRA_NUMBER, EXTRA_FLAG, EXTRA_ADDRESS, EXTRA_NAME, EXTRA_ROM };

struct extra {
	const char *name;
	const char *property;	/* the panel's property that it sets, or NULL */
	enum extra_kind kind;
	unsigned int boards;	/* BIT(chip) for each board whose overlay has it */
	int min, max;		/* of a number */
};

const struct extra *extra_find(const char *name);
const char *extra_check(struct setting setting);
bool extra_is_on(const struct overlay *overlay, const char *name, bool otherwise);

#endif
