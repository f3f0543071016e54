/* SPDX-License-Identifier: GPL-2.0-only */
/* Talking to one address of an I2C bus, through i2c-dev. */
#ifndef LCDCTL_I2C_H
#define LCDCTL_I2C_H

#include "wiring.h"
#include <stdbool.h>
#include <stddef.h>

int i2c_open(int bus, int address);
int i2c_open_beside_driver(int bus, int address);

/* These return false, and set errno, if the transfer fails. */
bool i2c_write_nothing(int fd);
bool i2c_write_byte(int fd, unsigned char byte);
bool i2c_write_pair(int fd, unsigned char first, unsigned char second);
bool i2c_read(int fd, unsigned char *bytes, size_t count);

#endif
