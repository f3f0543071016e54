// SPDX-License-Identifier: GPL-2.0-only
/* The GPIO lines on a Raspberry Pi's 40-pin header, and who uses them. */
#include <errno.h>
#include <libgen.h>
#include <string.h>

#include "system.h"

/* Returns the place of a line on the header: GPIO17, for one, is pin 11. */
int header_pin(int line)
{
	static const unsigned char pins[HEADER_LINES] = {
		27, 28, 3, 5, 7, 29, 31, 26, 24, 21, 19, 23, 32, 33,
		8, 10, 36, 11, 12, 35, 38, 40, 15, 16, 18, 22, 37, 13,
	};

	return pins[line];
}

/*
 * Many guides number the pins by their places on the header. Returns what those of
 * an overlay's pins would then be, in sentences with a space before each, or "".
 */
const char *header_explain_numbers(const struct overlay *overlay)
{
	const char *places = "";

	for (int signal = 0; signal < SIGNALS; signal++) {
		int pin = atoi(overlay_get(overlay, wiring_parameter_name(signal), ""));

		for (int line = 0; line < HEADER_LINES; line++)
			if (header_pin(line) == pin)
				places = format("%s Pin %d of the header is GPIO%d.", places,
						pin, line);
	}
	if (!*places)
		return "";
	return format(" Pins are GPIO numbers, not places on the header.%s", places);
}

/* Most device trees name a line by its number. Early ones of the Pi 5 name it by its pin. */
static bool has_header_name(struct gpiod_chip *chip, int offset)
{
	struct gpio_line line;

	if (!gpio_describe(chip, offset, &line))
		return false;
	return !strcmp(line.name, format("GPIO%d", offset)) ||
	       !strcmp(line.name, format("PIN%d", header_pin(offset)));
}

static bool is_header(struct gpiod_chip *chip)
{
	/* The other lines may be named by their use, such as SDA1 or TXD0. */
	static const int plain_lines[] = { 17, 18, 22, 23, 24, 25 };

	for (size_t i = 0; i < ARRAY_SIZE(plain_lines); i++)
		if (!has_header_name(chip, plain_lines[i]))
			return false;
	return true;
}

/*
 * Returns the path in /dev of the header's GPIO chip, or NULL if there is no such
 * header. The chip is known by the names of its lines, because its number varies.
 */
const char *header_find(void)
{
	glob_t paths = file_glob("/dev/gpiochip*");
	const char *denied = NULL;

	for (size_t i = 0; i < paths.gl_pathc; i++) {
		struct gpiod_chip *chip = gpio_open(paths.gl_pathv[i]);
		bool found;

		if (!chip) {
			if (errno == EACCES)
				denied = paths.gl_pathv[i];
			continue;
		}
		found = is_header(chip);
		gpio_close(chip);
		if (found)
			return paths.gl_pathv[i];
	}
	if (denied)
		die("cannot open %s: %s; use sudo", denied, strerror(EACCES));
	return NULL;
}

/* Up to the Pi 4, a group lists its pins as numbers. The Pi 5's are names such as "gpio18". */
static bool node_lists_pin(const char *node, int offset)
{
	for (size_t i = 0; i < tree_count_cells(node, "brcm,pins"); i++)
		if (tree_cell(node, "brcm,pins", i) == (unsigned int)offset)
			return true;
	return tree_has_string(node, "pins", format("gpio%d", offset));
}

/* A group lists its pins itself, or has a child node for each. */
static bool group_has_pin(const char *group, int offset)
{
	glob_t children = file_glob(format("%s/*/", group));

	for (size_t i = 0; i < children.gl_pathc; i++)
		if (node_lists_pin(children.gl_pathv[i], offset))
			return true;
	return node_lists_pin(group, offset);
}

static bool node_uses_pin(const char *node, const char *chip, int offset)
{
	for (size_t i = 0; i < tree_count_cells(node, "pinctrl-0"); i++) {
		const char *group = tree_node_of_phandle(chip, tree_cell(node, "pinctrl-0", i));

		if (group && group_has_pin(group, offset))
			return true;
	}
	return false;
}

/*
 * Returns the name of the device that uses a line in another function, such as I2S
 * or SPI, or NULL. @chip is the node of the line's GPIO chip.
 *
 * A Pi's kernel calls such a line free, and lets anyone take it from its device
 * in silence. Only the device tree knows: a device's pinctrl-0 refers to groups
 * of pins, which are nodes below the GPIO chip's.
 */
const char *pinmux_user(const char *chip, int offset)
{
	/* Only a node that is switched on has a device. */
	glob_t found = file_glob("/sys/bus/*/devices/*/of_node/pinctrl-0");

	for (size_t i = 0; i < found.gl_pathc; i++) {
		const char *device = dirname(dirname(found.gl_pathv[i]));
		const char *node = tree_node_of_device(device);

		/* The chip's own groups are mere defaults. A panel's are its own lines. */
		if (!node || !strcmp(node, chip) || device_is_panel(device))
			continue;
		if (!node_uses_pin(node, chip, offset))
			continue;
		if (strstr(file_link_name(node), "i2s"))
			return format("the sound card's bus, %s", file_link_name(node));
		return file_link_name(node);
	}
	return NULL;
}

/* Returns the node of the header's GPIO chip, or dies. */
const char *header_node(void)
{
	static const char *node;
	const char *path;

	if (node)
		return node;
	path = header_find();
	if (!path)
		die("there is no Pi's header; a bare panel needs an overlay written by hand");
	node = tree_node_of_device(format("/sys/bus/gpio/devices/%s", file_link_name(path)));
	if (!node)
		die("%s is not in the device tree, so no overlay can put a panel on it", path);
	return node;
}

/* Returns who has one of the header's lines, or NULL. A panel's lines count as free. */
const char *header_holder(int offset)
{
	const char *user = pinmux_user(header_node(), offset);
	struct gpiod_chip *chip;
	struct gpio_line line;

	/* The tree has I2C on its pins even when something else has got to them first. */
	if (user && !starts_with(user, "i2c"))
		return user;

	chip = gpio_open(header_find());
	if (!chip || !gpio_describe(chip, offset, &line))
		die("cannot look at GPIO%d: %m", offset);
	if (line.holder && !device_on_line(header_node(), offset)) {
		if (!user || strcmp(line.holder, "kernel"))
			user = format("'%s'", line.holder);
	}
	gpio_close(chip);
	return user;
}
