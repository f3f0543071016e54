// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <string.h>

#include "doctor-bus.h"
#include "file.h"
#include "findings.h"
#include "gpio.h"
#include "i2c.h"
#include "lcdctl.h"
#include "tree.h"
#include "util.h"

#define NO_ADDRESS	0
#define CHECK_WIRES	"Check its four wires: GND, VCC, SDA to header pin 3 and SCL to pin 5."

/* The cells that name one GPIO line in a property, on a Pi and on an expander */
enum { GPIO_CELL_CHIP, GPIO_CELL_LINE, GPIO_CELL_FLAGS, GPIO_CELLS };

/* Returns the name of the GPIO chip whose node has this phandle, such as gpiochip0, or NULL. */
static const char *gpio_chip_of(unsigned int phandle)
{
	glob_t chips = file_glob("/sys/bus/gpio/devices/gpiochip*");

	for (size_t i = 0; i < chips.gl_pathc; i++) {
		char *node = format("%s/of_node", chips.gl_pathv[i]);

		if (tree_cell(node, "phandle", 0) == phandle)
			return file_link_name(chips.gl_pathv[i]);
	}
	return NULL;
}

/* Returns false if a check of the other lines would only repeat the finding. */
static bool check_line(const char *property, unsigned int phandle, unsigned int offset)
{
	const char *name = gpio_chip_of(phandle);
	struct gpiod_chip *chip;
	struct gpio_line line;

	if (!name) {
		findings_problem(format("the GPIO chip of %s is not there", property),
				 "Its own driver may say why in: sudo dmesg");
		return false;
	}
	chip = gpiod_chip_open(format("/dev/%s", name));
	if (!chip) {
		findings_note(format("cannot see whether the lines are free: /dev/%s: %s", name,
				     strerror(errno)),
			      "Run: sudo lcdctl doctor");
		return false;
	}
	if (!gpio_describe(chip, offset, &line))
		findings_problem(format("%s: %s has no line %u", property, name, offset),
				 "Correct the pin in config.txt: it is a GPIO number, not a header pin.");
	else if (line.holder)
		findings_problem(format("%s: line %u of %s is taken by '%s'", property, offset,
					name, line.holder),
				 "Stop that program, remove that overlay, or use a free pin.");
	gpiod_chip_close(chip);
	return true;
}

/* Checks each line that a property of the panel's node lists. Returns as check_line() does. */
static bool check_property(const char *node, const char *property)
{
	for (size_t first = 0; ; first += GPIO_CELLS) {
		unsigned int phandle = tree_cell(node, property, first + GPIO_CELL_CHIP);
		unsigned int offset = tree_cell(node, property, first + GPIO_CELL_LINE);

		if (phandle == 0)
			return true;
		if (!check_line(property, phandle, offset))
			return false;
	}
}

/* Returns the node of the I2C chip that a panel is behind, or NULL if it is behind none. */
static char *i2c_chip_node(const char *device)
{
	static const char * const i2c_chips[] = {
		DRIVER_COMPATIBLE "-", "icore,", "nxp,pcf857", "microchip,mcp230",
	};
	char *panel = format("%s/of_node", device);
	unsigned int phandle;
	char *chip;

	phandle = tree_cell(panel, "sitronix,controller", 0);
	if (phandle == 0)
		phandle = tree_cell(panel, "enable-gpios", GPIO_CELL_CHIP);
	chip = tree_node_of_phandle(TREE_ROOT, phandle);
	if (!chip)
		return NULL;

	for (size_t i = 0; i < ARRAY_SIZE(i2c_chips); i++)
		if (tree_is_compatible(chip, i2c_chips[i]))
			return chip;
	return NULL;
}

/* Reports each GPIO line of a panel that does not exist, or that something else has taken. */
void doctor_bus_check_lines(const char *device)
{
	static const char * const properties[] = {
		"enable-gpios", "rs-gpios", "rw-gpios", "data-gpios", "backlight-gpios",
	};
	const char *chip = i2c_chip_node(device);
	char *node = format("%s/of_node", device);

	/* The pins of a backpack that the driver addresses itself belong to no GPIO chip. */
	if (chip && tree_is_compatible(chip, DRIVER_COMPATIBLE))
		return;
	for (size_t i = 0; i < ARRAY_SIZE(properties); i++)
		if (!check_property(node, properties[i]))
			return;
}

/* Adds a note if the bus cannot be searched. Returns whether it can. */
static bool check_can_search(int bus)
{
	struct i2c_obstacle obstacle = i2c_obstacle(bus);

	if (!obstacle.what)
		return true;
	findings_note(format("cannot look for a backpack: %s", obstacle.what), obstacle.cure);
	return false;
}

/* Returns an address other than @except at which a backpack may be answering, or NO_ADDRESS. */
static int find_backpack(int bus, int except)
{
	/* The commonest come first. */
	static const int usual[] = {
		0x27, 0x3f, 0x20, 0x21, 0x22, 0x23, 0x24, 0x25, 0x26, 0x38, 0x39, 0x3a, 0x3b,
	};

	if (!check_can_search(bus))
		return NO_ADDRESS;
	for (size_t i = 0; i < ARRAY_SIZE(usual); i++)
		if (usual[i] != except && i2c_answers(bus, usual[i], false))
			return usual[i];
	return NO_ADDRESS;
}

/* This is for a system that has no overlay yet. */
void doctor_bus_look_for_backpack(void)
{
	int address = find_backpack(HEADER_BUS, NO_ADDRESS);

	if (address == NO_ADDRESS)
		return;
	findings_note(format("something answers at 0x%02x on the I2C bus, as a backpack would",
			     address),
		      format("Try: lcdctl wiretest addr=0x%02x", address));
}

/* Returns the folder in /sys of the I2C device that has this node, or NULL. */
static char *client_of(const char *node)
{
	glob_t clients = file_glob("/sys/bus/i2c/devices/*-00*");

	for (size_t i = 0; i < clients.gl_pathc; i++) {
		const char *its_node = tree_node_of_device(clients.gl_pathv[i]);

		if (its_node && !strcmp(its_node, node))
			return clients.gl_pathv[i];
	}
	return NULL;
}

static void report_silence(int bus, int address)
{
	int other = find_backpack(bus, address);
	const char *cure = CHECK_WIRES;

	if (other != NO_ADDRESS)
		cure = format("Something does at 0x%02x. Try addr=0x%02x on the dtoverlay line.",
			      other, other);
	findings_problem(format("nothing answers at 0x%02x on I2C bus %d", address, bus), cure);
}

/*
 * Checks the I2C chip of a panel that the driver has not taken or, if @bound,
 * of one that does not answer. Returns true if it has reported the chip as the cause.
 */
bool doctor_bus_check_chip(const char *device, bool bound)
{
	char *node = i2c_chip_node(device);
	int bus, address;
	char *client;

	if (!node)
		return false;
	client = client_of(node);
	if (!client) {
		findings_problem("I2C is off: the bus that the panel is on is not there",
				 "Check i2c-path=, and take any dtparam=i2c_arm=off out of config.txt.");
		return true;
	}
	if (!bound && file_exists(format("%s/driver", client)))
		return false;

	/* The name of an I2C device starts with the number of its bus, as in 1-0027. */
	bus = atoi(file_link_name(client));
	address = tree_cell(node, "reg", 0);

	/* An AiP31068 must not be read, so only the driver's own writes show that it is silent. */
	if (tree_is_compatible(node, "icore,") || address == AIP31068_ADDRESS) {
		if (!bound)
			return false;
		report_silence(bus, address);
		return true;
	}
	if (i2c_obstacle(bus).what) {
		findings_problem(format("the board at 0x%02x on I2C bus %d does not work",
					address, bus),
				 CHECK_WIRES);
		check_can_search(bus);
		return true;
	}
	if (!i2c_answers(bus, address, true)) {
		report_silence(bus, address);
		return true;
	}
	if (bound)
		return false;
	findings_problem(format("a chip answers at 0x%02x, but no driver has it", address),
			 "If it was plugged in late, reboot. If not, the kernel lacks its driver.");
	return true;
}
