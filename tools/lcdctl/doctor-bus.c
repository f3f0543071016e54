// SPDX-License-Identifier: GPL-2.0-only
/* doctor: what lies between the driver and the panel, GPIO lines or a chip on an I2C bus. */
#include <endian.h>
#include <errno.h>
#include <ftw.h>
#include <string.h>
#include <unistd.h>

#include "gpio.h"
#include "lcdctl.h"

#define GPIO_CELLS	3	/* controller, line and flags, on a Pi and on an expander */

#define TRY_ADDRESS	"Something does at 0x%1$02x. Try addr=0x%1$02x on the dtoverlay line."
#define CHECK_WIRES	"Check its four wires: GND, VCC, SDA to header pin 3 and SCL to pin 5."

static unsigned int cell(struct text property, size_t index)
{
	unsigned int value = 0;

	if (property.len >= (index + 1) * sizeof(value))
		memcpy(&value, property.data + index * sizeof(value), sizeof(value));
	return be32toh(value);
}

static const char *chip_of(unsigned int phandle)
{
	glob_t chips = file_glob("/sys/bus/gpio/devices/gpiochip*");

	for (size_t i = 0; i < chips.gl_pathc; i++)
		if (cell(file_read(format("%s/of_node/phandle", chips.gl_pathv[i])), 0) == phandle)
			return file_link_name(chips.gl_pathv[i]);
	return NULL;
}

/* Returns false if the other lines would only repeat the finding. */
static bool check_line(const char *property, unsigned int phandle, unsigned int offset)
{
	const char *name = chip_of(phandle);
	struct gpiod_chip *chip;
	struct gpio_line line;

	if (!name) {
		add_problem(format("the GPIO chip of %s is not there", property),
			    "Its own driver may say why in: sudo dmesg");
		return false;
	}
	chip = gpiod_chip_open(format("/dev/%s", name));
	if (!chip) {
		add_note(format("cannot see whether the lines are free: /dev/%s: %s", name,
				strerror(errno)), "Run: sudo lcdctl doctor");
		return false;
	}
	if (!gpio_describe(chip, offset, &line))
		add_problem(format("%s: %s has no line %u", property, name, offset),
			    "Correct the pin in config.txt: it is a GPIO number, not a header pin.");
	else if (line.holder)
		add_problem(format("%s: line %u of %s is taken by '%s'", property, offset, name,
				   line.holder),
			    "Stop that program, remove that overlay, or use a free pin.");
	gpiod_chip_close(chip);
	return true;
}

/* The addresses of backpacks, the commonest first; 0 if none but @except answers */
static int find_backpack(int bus, int except)
{
	static const int usual[] = {
		0x27, 0x3f, 0x20, 0x21, 0x22, 0x23, 0x24, 0x25, 0x26, 0x38, 0x39, 0x3a, 0x3b,
	};

	for (size_t i = 0; i < ARRAY_SIZE(usual); i++)
		if (usual[i] != except && i2c_answers(bus, usual[i], false))
			return usual[i];
	return 0;
}

/* Says so if the bus cannot be looked at. */
static bool can_look_at(int bus)
{
	const char *cure, *obstacle = i2c_obstacle(bus, &cure);

	if (obstacle)
		add_note(format("cannot look for a backpack: %s", obstacle), cure);
	return !obstacle;
}

/* When there is no overlay yet */
void look_for_backpack(void)
{
	int address = can_look_at(HEADER_BUS) ? find_backpack(HEADER_BUS, 0) : 0;

	if (address)
		add_note(format("something answers at 0x%02x on the I2C bus, as a backpack would",
				address), format("Try: lcdctl wiretest addr=0x%02x", address));
}

static unsigned int wanted_phandle;
static char *found_node;

static int match_node(const char *path, const struct stat *file, int kind, struct FTW *where)
{
	(void)file;
	if (kind != FTW_F || strcmp(path + where->base, "phandle") ||
	    cell(file_read(path), 0) != wanted_phandle)
		return 0;
	found_node = format("%.*s", where->base - 1, path);
	return 1;
}

/* The device tree node of the I2C chip that a panel is behind, or NULL */
static char *chip_node(const char *device)
{
	wanted_phandle = cell(file_read(format("%s/of_node/sitronix,controller", device)), 0) ?:
			 cell(file_read(format("%s/of_node/enable-gpios", device)), 0);
	if (nftw("/sys/firmware/devicetree/base", match_node, 16, FTW_PHYS) != 1)
		return NULL;
	return is_compatible(found_node, DRIVER_COMPATIBLE "-") ||
	       is_compatible(found_node, "icore,") || is_compatible(found_node, "nxp,pcf857") ||
	       is_compatible(found_node, "microchip,mcp230") ? found_node : NULL;
}

void check_lines(const char *device)
{
	static const char * const properties[] = {
		"enable-gpios", "rs-gpios", "rw-gpios", "data-gpios", "backlight-gpios",
	};
	const char *node = chip_node(device);

	/* The pins of a backpack that the driver addresses itself are no GPIO chip's. */
	if (node && is_compatible(node, DRIVER_COMPATIBLE))
		return;
	for (size_t i = 0; i < ARRAY_SIZE(properties); i++) {
		struct text list = file_read(format("%s/of_node/%s", device, properties[i]));

		for (size_t at = 0; cell(list, at); at += GPIO_CELLS)
			if (!check_line(properties[i], cell(list, at), cell(list, at + 1)))
				return;
	}
}

static char *client_of(const char *node)
{
	glob_t clients = file_glob("/sys/bus/i2c/devices/*-00*");

	for (size_t i = 0; i < clients.gl_pathc; i++)
		if (!strcmp(realpath(format("%s/of_node", clients.gl_pathv[i]), NULL) ?: "", node))
			return clients.gl_pathv[i];
	return NULL;
}

static void report_silence(int bus, int address)
{
	int other = can_look_at(bus) ? find_backpack(bus, address) : 0;

	add_problem(format("nothing answers at 0x%02x on I2C bus %d", address, bus),
		    other ? format(TRY_ADDRESS, other) : CHECK_WIRES);
}

/* For a panel that is not bound, or does not answer. Returns whether its I2C chip is why. */
bool check_i2c_chip(const char *device, bool bound)
{
	char *node = chip_node(device), *client = node ? client_of(node) : NULL;
	const char *cure, *name;
	int bus, address;

	if (!node)
		return false;
	if (!client) {
		add_problem("I2C is off: the bus that the panel is on is not there",
			    "Check i2c-path=, and take any dtparam=i2c_arm=off out of config.txt.");
		return true;
	}

	name = file_link_name(client);
	bus = atoi(name);
	address = cell(file_read(format("%s/reg", node)), 0);
	if (!bound && *file_link_name(format("%s/driver", client)))
		return false;
	/* The driver's own writes are all that may ask this kind. */
	if (is_compatible(node, "icore,") || address == AIP31068_ADDRESS) {
		if (bound)
			report_silence(bus, address);
		return bound;
	}

	if (i2c_obstacle(bus, &cure)) {
		add_problem(format("the board at 0x%02x on I2C bus %d does not work", address, bus),
			    CHECK_WIRES);
		can_look_at(bus);
	} else if (!i2c_answers(bus, address, true)) {
		report_silence(bus, address);
	} else if (!bound) {
		add_problem(format("a chip answers at 0x%02x, but no driver has it", address),
			    "If it was plugged in late, reboot. If not, the kernel lacks its driver.");
	} else {
		return false;
	}
	return true;
}
