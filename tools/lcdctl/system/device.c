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

/* Returns the folder in /sys, among those that match @pattern, of the device with this node. */
const char *device_of_node(const char *pattern, const char *node)
{
	glob_t devices = file_glob(pattern);

	for (size_t i = 0; i < devices.gl_pathc; i++) {
		const char *its_node = tree_node_of_device(devices.gl_pathv[i]);

		if (its_node && !strcmp(its_node, node))
			return devices.gl_pathv[i];
	}
	return NULL;
}

/* Returns the running panel that has the node which a line of config.txt names, or NULL. */
const char *device_of_line(const struct overlay *line)
{
	char *device = format("/sys/bus/platform/devices/%s", overlay_node(line));

	return device_is_panel(device) ? device : NULL;
}

/* @node is that of a panel's I2C chip, or NULL. */
static enum chip chip_kind(const char *node)
{
	if (!node)
		return ON_HEADER;
	if (tree_is_compatible(node, "icore,"))
		return AIP31068;
	if (tree_is_compatible(node, "microchip,mcp23017"))
		return MCP23017;
	if (tree_is_compatible(node, DRIVER_COMPATIBLE "-mcp23008") ||
	    tree_is_compatible(node, "microchip,"))
		return MCP23008;
	return PCF8574;
}

/* Sets the signals from @first to @last to the lines of a property, as far as it has any. */
static void read_lines(struct wiring *wiring, const char *node, const char *property,
		       enum parameter first, enum parameter last)
{
	size_t count = tree_count_cells(node, property) / GPIO_CELLS;

	for (size_t i = 0; first + i <= last; i++) {
		size_t cell = i * GPIO_CELLS + GPIO_CELL_LINE;

		wiring->value[first + i] = i < count ? (int)tree_cell(node, property, cell) : UNSET;
	}
}

/* Returns the wiring that a running panel's node describes. Its bus is UNSET while that is off. */
struct wiring device_wiring(const char *device)
{
	const char *node = format("%s/of_node", device);
	const char *chip = device_i2c_chip(device);
	struct wiring wiring = wiring_default(chip_kind(chip));
	bool has_8_bits = tree_count_cells(node, "data-gpios") > (D7 - D4 + 1) * GPIO_CELLS;

	read_lines(&wiring, node, "enable-gpios", EN, EN2);
	read_lines(&wiring, node, "rs-gpios", RS, RS);
	read_lines(&wiring, node, "rw-gpios", RW, RW);
	read_lines(&wiring, node, "data-gpios", has_8_bits ? D0 : D4, D7);
	read_lines(&wiring, node, "backlight-gpios", BL, BL);
	wiring.value[BL_ACTIVE_LOW] = tree_cell(node, "backlight-gpios", GPIO_CELL_FLAGS) & 1;
	wiring.value[SPLIT_LINE] = file_exists(format("%s/sitronix,split-line", node));
	wiring.value[WIDTH] = tree_cell(node, "display-width-chars", 0);
	wiring.value[HEIGHT] = tree_cell(node, "display-height-chars", 0);

	if (chip) {
		const char *client = device_of_node("/sys/bus/i2c/devices/*-00*", chip);

		wiring.value[ADDRESS] = tree_cell(chip, "reg", 0);
		/* The name of an I2C device starts with the number of its bus, as in 1-0027. */
		if (client)
			wiring.bus = atoi(file_link_name(client));
	}
	return wiring;
}

static bool has_preference(const char *node, const struct preference *preference,
			   const struct overlay *line)
{
	const char *wanted = overlay_get(line, preference->name, preference->usual);
	const char *found = file_read(format("%s/%s", node, preference->property)).data;

	if (preference->kind == PREFERENCE_FLAG)
		return preference_is_on(line, preference->name, false) == !!found;
	if (preference->kind == PREFERENCE_ROM && !found)
		found = "raw";
	if (!wanted || !found)
		return wanted == found;
	if (preference->kind == PREFERENCE_NUMBER)
		return tree_cell(node, preference->property, 0) == strtoul(wanted, NULL, 0);
	return !strcmp(wanted, found);
}

/* Tells whether a running panel is what a line of config.txt would make of it at a boot. */
bool device_runs_as(const char *device, const struct overlay *line)
{
	struct wiring running = device_wiring(device);
	struct wiring wanted = bus_wiring_of_line(line);
	const char *node = format("%s/of_node", device);
	bool is_ours = starts_with(line->name, DRIVER);

	if (is_ours != tree_is_compatible(node, DRIVER_COMPATIBLE) || running.board != wanted.board)
		return false;
	/* In a tree without labels, the number of the header's bus is only a guess. */
	if (running.bus != UNSET && running.bus != wanted.bus &&
	    (bus_exists(wanted.bus) || overlay_has(line, "i2c-path")))
		return false;
	/* Raspberry Pi's own overlays have lines and defaults that lcdctl does not know. */
	if (!is_ours)
		return true;

	for (const struct preference *each = preferences; each->name; each++)
		if (each->property && !has_preference(node, each, line))
			return false;
	return !memcmp(running.value, wanted.value, sizeof(running.value));
}
