/* SPDX-License-Identifier: GPL-2.0-only */
/* The overlays' parameters that say nothing of the wiring. setup passes them on. */
#ifndef LCDCTL_EXTRA_H
#define LCDCTL_EXTRA_H

#include "wiring.h"

enum preference_kind {
	PREFERENCE_NUMBER, PREFERENCE_FLAG, PREFERENCE_ADDRESS, PREFERENCE_NAME, PREFERENCE_ROM
};

struct preference {
	const char *name;
	const char *property;	/* the panel's property that it sets, or NULL */
	enum preference_kind kind;
	unsigned int boards;	/* BIT(chip) for each board whose overlay has it */
	int min, max;		/* of a number */
};

const struct preference *preference_find(const char *name);
const char *preference_check(struct setting setting);
bool preference_is_on(const struct overlay *overlay, const char *name, bool otherwise);

#endif
