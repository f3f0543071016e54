/* SPDX-License-Identifier: GPL-2.0-only */
/* The GPIO lines on a Raspberry Pi's 40-pin header. */
#ifndef LCDCTL_HEADER_H
#define LCDCTL_HEADER_H

#include "gpio.h"

#define HEADER_LINES	28

int header_pin(int line);
const char *header_find(void);

#endif
