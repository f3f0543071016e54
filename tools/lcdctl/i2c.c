// SPDX-License-Identifier: GPL-2.0-only
/* An I2C bus through i2c-dev, in the SMBus calls that every adapter has. */
#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <linux/i2c-dev.h>
#include <linux/i2c.h>

#include "lcdctl.h"

static char *bus_node(int bus)
{
	return format("/dev/i2c-%d", bus);
}

/* Why the bus cannot be used, or NULL */
const char *i2c_obstacle(int bus, const char **cure)
{
	if (access(format("/sys/bus/i2c/devices/i2c-%d", bus), F_OK)) {
		*cure = "Add dtparam=i2c_arm=on to config.txt and reboot.";
		return format("I2C is off: there is no bus %d", bus);
	}
	if (access(bus_node(bus), F_OK)) {
		*cure = "Run: sudo modprobe i2c-dev";
		return "i2c-dev is not loaded";
	}
	if (access(bus_node(bus), R_OK | W_OK)) {
		*cure = "Use sudo.";
		return format("no permission to use %s", bus_node(bus));
	}
	return NULL;
}

/* Unlike I2C_RDWR, this keeps off an address that a driver has. */
int i2c_open(int bus, int address)
{
	const char *cure, *obstacle = i2c_obstacle(bus, &cure);
	int fd;

	if (obstacle)
		die("%s. %s", obstacle, cure);
	fd = open(bus_node(bus), O_RDWR);
	if (fd < 0)
		die("cannot open %s: %m", bus_node(bus));
	if (ioctl(fd, I2C_SLAVE, address))
		die("address 0x%02x is taken by the driver '%s'; remove its dtoverlay line",
		    address,
		    file_link_name(format("/sys/bus/i2c/devices/%d-%04x/driver", bus, address)));
	return fd;
}

static bool transfer(int fd, int direction, int command, int size, int byte)
{
	union i2c_smbus_data data = { .byte = byte };
	struct i2c_smbus_ioctl_data call = { direction, command, size, &data };

	return !ioctl(fd, I2C_SMBUS, &call);
}

/* One byte or two */
bool i2c_send(int fd, const unsigned char *bytes, int count)
{
	return transfer(fd, I2C_SMBUS_WRITE, bytes[0],
			count == 1 ? I2C_SMBUS_BYTE : I2C_SMBUS_BYTE_DATA, bytes[count - 1]);
}

/* Asks by reading, since a write could change a chip. A read would lock an AiP31068 up. */
bool i2c_answers(int bus, int address, bool even_if_in_use)
{
	bool answers;
	int fd;

	if (address == AIP31068_ADDRESS)
		return false;
	fd = open(bus_node(bus), O_RDWR);
	answers = !ioctl(fd, even_if_in_use ? I2C_SLAVE_FORCE : I2C_SLAVE, address) &&
		  transfer(fd, I2C_SMBUS_READ, 0, I2C_SMBUS_BYTE, 0);
	close(fd);
	return answers;
}
