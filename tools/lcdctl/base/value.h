/* SPDX-License-Identifier: GPL-2.0-only */
/* The kinds of value that the overlays' parameters and lcdctl's options take. */
#ifndef LCDCTL_VALUE_H
#define LCDCTL_VALUE_H

#include <stdbool.h>

/*
 * Each of these stores what @value means and returns NULL, or stores nothing and
 * returns an error message. @name is what that message calls the value.
 */
const char *value_number(const char *name, const char *value, int min, int max, int *number);
const char *value_flag(const char *name, const char *value, int *flag);
const char *value_address(const char *name, const char *value, int *address);

int value_number_or_die(const char *name, const char *value, int min, int max);

#endif
