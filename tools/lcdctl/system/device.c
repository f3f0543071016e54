// SPDX-License-Identifier: GPL-2.0-only
/* The panels of the running device tree. Each is given as its folder in /sys. */
#include <string.h>

#include "system.h"

/* The cells that name one GPIO line in a property, on a Pi and on an expander */
enum { GPIO_CELL_CHIP, GPIO_CELL_LINE, GPIO_CELL_FLAGS, GPIO_CELLS };

bool device_is_panel(const char *device)
{
	char *node = format("%s/of_node", device);

	return tree_is_compatible(node, DRIVER_COMPATIBLE) ||
	       tree_is_compatible(node, "hit,hd44780");
}

static struct device_list find_panels(void)
{
	glob_t all = file_glob("/sys/bus/platform/devices/*");
	struct device_list list = {};

	for (size_t i = 0; i < all.gl_pathc && list.count < DEVICE_MAX_PANELS; i++) {
		if (device_is_panel(all.gl_pathv[i])) {
			list.devices[list.count] = all.gl_pathv[i];
			list.count++;
		}
	}
	return list;
}

/* Returns the panels that there were at the first call. */
struct device_list device_list(void)
{
	static struct device_list list;
	static bool known;

	if (!known)
		list = find_panels();
	known = true;
	return list;
}

/* A search of the whole tree is slow, and a panel's lines are mostly on one chip. */
static char *chip_of(unsigned int phandle)
{
	static unsigned int last_phandle;
	static char *last_node;

	if (phandle != last_phandle)
		last_node = tree_node_of_phandle(TREE_ROOT, phandle);
	last_phandle = phandle;
	return last_node;
}

/* Returns a panel's name in /dev, such as lcd1, or "" if it has none. */
const char *device_dev_name(const char *device)
{
	glob_t nodes = file_glob(format("%s/misc/*", device));

	if (nodes.gl_pathc == 0)
		return "";
	return file_link_name(nodes.gl_pathv[0]);
}

/* Returns what a message calls a panel. */
const char *device_title(const char *device)
{
	const char *name = device_dev_name(device);

	if (*name)
		return format("the panel /dev/%s", name);
	return format("the panel '%s'", file_link_name(device));
}

static void add_lines(struct device_lines *list, const char *node, const char *property)
{
	for (size_t first = 0; list->count < DEVICE_MAX_LINES; first += GPIO_CELLS) {
		unsigned int phandle = tree_cell(node, property, first + GPIO_CELL_CHIP);
		const char *chip;

		if (phandle == 0)
			return;
		chip = chip_of(phandle);
		/* Some chips, such as Allwinner's, number their lines in another way. */
		if (chip && tree_cell(chip, "#gpio-cells", 0) != GPIO_CELLS - 1)
			return;
		list->lines[list->count] = (struct device_line){
			.property = property,
			.chip = chip,
			.offset = tree_cell(node, property, first + GPIO_CELL_LINE),
		};
		list->count++;
	}
}

struct device_lines device_lines(const char *device)
{
	static const char * const properties[] = {
		"enable-gpios", "rs-gpios", "rw-gpios", "data-gpios", "backlight-gpios",
	};
	struct device_lines list = {};

	for (size_t i = 0; i < ARRAY_SIZE(properties); i++)
		add_lines(&list, format("%s/of_node", device), properties[i]);
	return list;
}

/* Returns the node of the I2C chip that a panel is behind, or NULL if it is behind none. */
char *device_i2c_chip(const char *device)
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
	chip = chip_of(phandle);
	if (!chip)
		return NULL;

	for (size_t i = 0; i < ARRAY_SIZE(i2c_chips); i++)
		if (tree_is_compatible(chip, i2c_chips[i]))
			return chip;
	return NULL;
}

/* Returns the panel behind the I2C device that has this folder in /sys, or NULL. */
const char *device_behind_client(const char *client)
{
	const char *node = tree_node_of_device(client);
	struct device_list list;

	if (!node)
		return NULL;
	list = device_list();
	for (int i = 0; i < list.count; i++) {
		const char *chip = device_i2c_chip(list.devices[i]);

		if (chip && !strcmp(chip, node))
			return list.devices[i];
	}
	return NULL;
}

static bool has_line(const char *device, const char *chip, int offset)
{
	struct device_lines list = device_lines(device);

	for (int i = 0; i < list.count; i++) {
		const struct device_line *line = &list.lines[i];

		if (line->chip && !strcmp(line->chip, chip) && line->offset == offset)
			return true;
	}
	return false;
}

/* Returns the panel that names a line of the GPIO chip with the node @chip, or NULL. */
const char *device_on_line(const char *chip, int offset)
{
	struct device_list list = device_list();

	for (int i = 0; i < list.count; i++)
		if (has_line(list.devices[i], chip, offset))
			return list.devices[i];
	return NULL;
}
