/* SPDX-License-Identifier: GPL-2.0-only */
/* doctor: what lies between the driver and the panel, GPIO lines or a chip on an I2C bus. */
#ifndef LCDCTL_DOCTOR_BUS_H
#define LCDCTL_DOCTOR_BUS_H

#include <stdbool.h>

/* @device is the panel's folder under /sys/bus/platform/devices. */
void connection_check_lines(const char *device);
void connection_check_clashes(const char *device);
bool connection_check_chip(const char *device, bool bound);
void connection_look_for_board(void);

#endif
