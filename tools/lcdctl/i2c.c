// SPDX-License-Identifier: GPL-2.0-only
#include <fcntl.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <linux/i2c-dev.h>
#include <linux/i2c.h>

#include "file.h"
#include "i2c.h"
#include "util.h"

static char *bus_node(int bus)
{
	return format("/dev/i2c-%d", bus);
}

struct i2c_obstacle i2c_obstacle(int bus)
{
	struct i2c_obstacle obstacle = {};

	if (!file_exists(format("/sys/bus/i2c/devices/i2c-%d", bus))) {
		obstacle.what = format("I2C is off: there is no bus %d", bus);
		obstacle.cure = "Add dtparam=i2c_arm=on to config.txt and reboot.";
	} else if (!file_exists(bus_node(bus))) {
		obstacle.what = "i2c-dev is not loaded";
		obstacle.cure = "Run: sudo modprobe i2c-dev";
	} else if (access(bus_node(bus), R_OK | W_OK)) {
		obstacle.what = format("no permission to use %s", bus_node(bus));
		obstacle.cure = "Use sudo.";
	}
	return obstacle;
}

/* Returns a file that talks to one address. Dies if it cannot, or if a driver has the address. */
int i2c_open(int bus, int address)
{
	struct i2c_obstacle obstacle = i2c_obstacle(bus);
	int fd;

	if (obstacle.what)
		die("%s. %s", obstacle.what, obstacle.cure);
	fd = open(bus_node(bus), O_RDWR);
	if (fd < 0)
		die("cannot open %s: %m", bus_node(bus));
	if (ioctl(fd, I2C_SLAVE, address)) {
		char *link = format("/sys/bus/i2c/devices/%d-%04x/driver", bus, address);

		die("address 0x%02x is taken by the driver '%s'; remove its dtoverlay line",
		    address, file_link_name(link));
	}
	return fd;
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

/* Finds out by a read whether a chip is there, since a write could change the chip. */
bool i2c_answers(int bus, int address, bool even_if_in_use)
{
	unsigned long choose = I2C_SLAVE;
	union i2c_smbus_data data;
	bool answers = false;
	int fd;

	/* A read would lock an AiP31068 up. */
	if (address == AIP31068_ADDRESS)
		return false;
	if (even_if_in_use)
		choose = I2C_SLAVE_FORCE;

	fd = open(bus_node(bus), O_RDWR);
	if (fd < 0)
		return false;
	if (ioctl(fd, choose, address) == 0)
		answers = transfer(fd, I2C_SMBUS_READ, I2C_SMBUS_BYTE, 0, &data);
	close(fd);
	return answers;
}
