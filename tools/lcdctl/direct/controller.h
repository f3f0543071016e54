/* SPDX-License-Identifier: GPL-2.0-only */
/* Just enough of the controller's instructions to show text without the driver. */
#ifndef LCDCTL_CONTROLLER_H
#define LCDCTL_CONTROLLER_H

#include "port.h"

/* These waits are long enough for a clone that runs at 50 kHz: only the wiring is on trial. */
#define CONTROLLER_POWER_ON_US	50000
#define CONTROLLER_CLEAR_US	15000
#define CONTROLLER_EXECUTE_US	300

void controller_start(const struct port *port);
void controller_put(const struct port *port, int x, int y, unsigned char code);
void controller_rest(const struct port *port);

#endif
