// SPDX-License-Identifier: GPL-2.0-only
/* Talking to one address of an I2C bus, through i2c-dev. */
#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <linux/i2c-dev.h>
#include <linux/i2c.h>

#include "system.h"

static int open_bus(int bus)
{
	int fd = open(bus_device_node(bus), O_RDWR | O_CLOEXEC);
	const char *reason = strerror(errno);
	struct cause obstacle;

	if (fd >= 0)
		return fd;
	obstacle = cause_of_bus(bus);
	if (obstacle.what)
		die("%s. %s", obstacle.what, obstacle.cure);
	die("cannot open %s: %s", bus_device_node(bus), reason);
}

/* Returns a file that talks to one address. Dies if it cannot, or if a driver has the address. */
int i2c_open(int bus, int address)
{
	int fd = open_bus(bus);

	if (ioctl(fd, I2C_SLAVE, address)) {
		const char *driver = file_link_name(format("%s/driver", bus_client(bus, address)));

		/* The device may be on the other side of a multiplexer. */
		if (!*driver)
			die("address 0x%02x is taken by a driver on a connected bus", address);
		die("address 0x%02x is taken by the driver '%s'; remove its dtoverlay line",
		    address, driver);
	}
	return fd;
}

/* Returns a file that talks to one address, even if a driver has it. Dies if it cannot. */
int i2c_open_beside_driver(int bus, int address)
{
	int fd = open_bus(bus);

	if (ioctl(fd, I2C_SLAVE_FORCE, address))
		die("cannot use address 0x%02x: %m", address);
	return fd;
}

/* Tells whether the adapter has one of the I2C_FUNC_ abilities. */
static bool adapter_can(int fd, unsigned long ability)
{
	unsigned long abilities = 0;

	ioctl(fd, I2C_FUNCS, &abilities);
	return abilities & ability;
}

/* Makes one SMBus transfer of the kind @size. Returns false, with errno, if it fails. */
static bool transfer(int fd, int direction, int size, int command, union i2c_smbus_data *data)
{
	struct i2c_smbus_ioctl_data call = {
		.read_write = direction,
		.command = command,
		.size = size,
		.data = data,
	};

	return ioctl(fd, I2C_SMBUS, &call) == 0;
}

/* Sends the address alone. It fails with EOPNOTSUPP on an adapter that cannot do that. */
bool i2c_write_nothing(int fd)
{
	if (!adapter_can(fd, I2C_FUNC_SMBUS_QUICK)) {
		errno = EOPNOTSUPP;
		return false;
	}
	return transfer(fd, I2C_SMBUS_WRITE, I2C_SMBUS_QUICK, 0, NULL);
}

bool i2c_write_byte(int fd, unsigned char byte)
{
	return transfer(fd, I2C_SMBUS_WRITE, I2C_SMBUS_BYTE, byte, NULL);
}

/* Sends two bytes in one message. For most chips they are a register and its value. */
bool i2c_write_pair(int fd, unsigned char first, unsigned char second)
{
	union i2c_smbus_data data = { .byte = second };

	return transfer(fd, I2C_SMBUS_WRITE, I2C_SMBUS_BYTE_DATA, first, &data);
}

/* Reads in one message or, on an adapter that has only SMBus, in one message a byte. */
bool i2c_read(int fd, unsigned char *bytes, size_t count)
{
	union i2c_smbus_data data;

	if (adapter_can(fd, I2C_FUNC_I2C))
		return read(fd, bytes, count) == (ssize_t)count;

	for (size_t i = 0; i < count; i++) {
		if (!transfer(fd, I2C_SMBUS_READ, I2C_SMBUS_BYTE, 0, &data))
			return false;
		bytes[i] = data.byte;
	}
	return true;
}
