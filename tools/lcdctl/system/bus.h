/* SPDX-License-Identifier: GPL-2.0-only */
/* The computer's I2C buses: their numbers, their nodes in the device tree, and their use. */
#ifndef LCDCTL_BUS_H
#define LCDCTL_BUS_H

#include "wiring.h"
#include <glob.h>
#include <stdbool.h>

/* Why a bus cannot be used, and what to do about it. @what is NULL if the bus can be used. */
struct bus_obstacle {
	const char *what;
	const char *cure;
};

/* A bus is given by its number. Those that return one return UNSET if there is no such bus. */
glob_t bus_list(void);
int bus_number(const char *folder);
int bus_of_header(void);
int bus_of_path(const char *path);
const char *bus_full_path(int bus);
struct overlay bus_overlay(const struct wiring *wiring);
char *bus_client(int bus, int address);
char *bus_device_node(int bus);
void bus_load_i2c_dev(void);
struct bus_obstacle bus_obstacle(int bus);

#endif
