/* SPDX-License-Identifier: GPL-2.0-only */
/* The GPIO lines on a Raspberry Pi's 40-pin header. */
#ifndef LCDCTL_HEADER_H
#define LCDCTL_HEADER_H

#include "wiring.h"
#include "gpio.h"

int header_pin(int line);
const char *header_find(void);

#endif
