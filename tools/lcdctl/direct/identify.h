/* SPDX-License-Identifier: GPL-2.0-only */
/* Telling the chips of the boards apart, and the wirings of a PCF8574. */
#ifndef LCDCTL_IDENTIFY_H
#define LCDCTL_IDENTIFY_H

#include "wiring.h"

#define PCF8574_WIRINGS	3

/* These write to the chip that @fd talks to, so the user must have agreed. */
bool identify_chip(int fd, int address, enum chip *chip);
bool identify_wiring(int fd, const struct wiring *wiring);
bool identify_light_is_active_low(int fd, const struct wiring *wiring);

struct wiring identify_known_wiring(int index);

#endif
