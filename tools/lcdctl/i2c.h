/* SPDX-License-Identifier: GPL-2.0-only */
/* An I2C bus through i2c-dev, in the SMBus calls that every adapter has. */
#ifndef LCDCTL_I2C_H
#define LCDCTL_I2C_H

#include <stdbool.h>

#define HEADER_BUS		1
#define AIP31068_ADDRESS	0x3e

/* Why a bus cannot be used, and what to do about it. @what is NULL if the bus can be used. */
struct i2c_obstacle {
	const char *what;
	const char *cure;
};

struct i2c_obstacle i2c_obstacle(int bus);
int i2c_open(int bus, int address);
bool i2c_write_byte(int fd, unsigned char byte);
bool i2c_write_pair(int fd, unsigned char first, unsigned char second);
bool i2c_answers(int bus, int address, bool even_if_in_use);

#endif
