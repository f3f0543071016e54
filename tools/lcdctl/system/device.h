/* SPDX-License-Identifier: GPL-2.0-only */
/* The panels of the running device tree. Each is given as its folder in /sys. */
#ifndef LCDCTL_DEVICE_H
#define LCDCTL_DEVICE_H

#include <stdbool.h>

#define DEVICE_MAX_PANELS	32
#define DEVICE_MAX_LINES	16

struct device_list {
	const char *devices[DEVICE_MAX_PANELS];
	int count;
};

/* A GPIO line that a panel's node names */
struct device_line {
	const char *property;
	const char *chip;	/* the node of its GPIO chip, or NULL if there is no such node */
	int offset;
};

struct device_lines {
	struct device_line lines[DEVICE_MAX_LINES];
	int count;
};

bool device_is_panel(const char *device);
struct device_list device_list(void);
const char *device_dev_name(const char *device);
const char *device_title(const char *device);
struct device_lines device_lines(const char *device);
char *device_i2c_chip(const char *device);
const char *device_behind_client(const char *client);
const char *device_on_line(const char *chip, int offset);

#endif
