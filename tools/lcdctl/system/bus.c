// SPDX-License-Identifier: GPL-2.0-only
/* The computer's I2C buses: their numbers, their nodes in the device tree, and their use. */
#include <string.h>
#include <unistd.h>

#include "system.h"

#define I2C_DEVICES		"/sys/bus/i2c/devices"
#define USUAL_HEADER_BUS	1

static char *folder_of(int bus)
{
	return format(I2C_DEVICES "/i2c-%d", bus);
}

bool bus_exists(int bus)
{
	return bus != UNSET && file_exists(folder_of(bus));
}

/* Returns the folders in /sys of all buses. */
glob_t bus_list(void)
{
	return file_glob(I2C_DEVICES "/i2c-[0-9]*");
}

/* Returns the number of the bus that has this folder. */
int bus_number(const char *folder)
{
	return atoi(strrchr(folder, '-') + 1);
}

/* Returns the path of a bus in the device tree, or NULL if it is not in the tree. */
const char *bus_full_path(int bus)
{
	char *node = tree_node_of_device(folder_of(bus));

	if (!node)
		return NULL;
	return node + strlen(TREE_ROOT);
}

/*
 * Returns a path for i2c-path=, or NULL. Full paths change between kernels, so
 * this one starts with the alias that reaches furthest, as in i2c1/mux@70/i2c@2.
 */
static const char *bus_short_path(int bus)
{
	glob_t aliases = file_glob(TREE_ROOT "/aliases/i2c[0-9]*");
	const char *full = bus_full_path(bus);
	const char *best = full;
	size_t best_len = 0;

	if (!full)
		return NULL;
	for (size_t i = 0; i < aliases.gl_pathc; i++) {
		const char *target = file_read(aliases.gl_pathv[i]).data;
		size_t len;

		if (!target || !starts_with(format("%s/", full), format("%s/", target)))
			continue;
		len = strlen(target);
		if (len > best_len) {
			best = format("%s%s", file_link_name(aliases.gl_pathv[i]), full + len);
			best_len = len;
		}
	}
	return best;
}

/* Returns the bus at a path of the device tree. The path may start with an alias. */
int bus_of_path(const char *path)
{
	glob_t buses = bus_list();

	if (path[0] != '/') {
		int len = strcspn(path, "/");
		const char *target = file_read(format(TREE_ROOT "/aliases/%.*s", len, path)).data;

		if (!target)
			return UNSET;
		path = format("%s%s", target, path + len);
	}
	for (size_t i = 0; i < buses.gl_pathc; i++) {
		int bus = bus_number(buses.gl_pathv[i]);
		const char *its_path = bus_full_path(bus);

		if (its_path && !strcmp(its_path, path))
			return bus;
	}
	return UNSET;
}

/*
 * Returns the bus on pins 3 and 5 of a Pi's header. Its number is 1 only in
 * Raspberry Pi's own device trees, but its node has the label i2c1 in all.
 * On another computer that label can stand for any bus, and says nothing.
 */
int bus_of_header(void)
{
	const char *path = file_read(TREE_ROOT "/__symbols__/i2c1").data;

	if (!path || !survey_on_pi())
		return USUAL_HEADER_BUS;
	return bus_of_path(path);
}

/* Returns the overlay for a wiring, with an i2c-path if it is on another bus than the header's. */
struct overlay bus_overlay(const struct wiring *wiring)
{
	struct overlay overlay = wiring_overlay(wiring);
	const char *path;

	if (wiring->board->chip == ON_HEADER || wiring->bus == bus_of_header())
		return overlay;
	path = bus_short_path(wiring->bus);
	if (path)
		overlay_set(&overlay, "i2c-path", path);
	return overlay;
}

/* Returns the wiring that a line of config.txt describes, as far as the line makes sense. */
struct wiring bus_wiring_of_line(const struct overlay *line)
{
	struct wiring wiring = wiring_default(wiring_board_of_line(line->name)->chip);
	const char *path = overlay_get(line, "i2c-path", NULL);
	struct overlay as_read = *line;

	for (int i = 0; i < line->count; i++)
		as_read.settings[i] = setting_as_read(line->settings[i]);
	wiring_apply(&wiring, &as_read);

	/* Without a pin for the light, its polarity concerns only the dimmer. */
	if (!wiring_has(&wiring, BL))
		wiring.value[BL_ACTIVE_LOW] = false;
	if (wiring.board->chip == ON_HEADER)
		return wiring;

	/* Even an address that no chip can have says where the line looks for its panel. */
	if (overlay_has(line, "addr"))
		wiring.value[ADDRESS] = strtol(overlay_get(line, "addr", NULL), NULL, 0);
	wiring.bus = path ? bus_of_path(path) : bus_of_header();
	return wiring;
}

/* Returns the folder that the kernel has in /sys for a device at this address, if it knows one. */
char *bus_client(int bus, int address)
{
	return format(I2C_DEVICES "/%d-%04x", bus, address);
}

char *bus_device_node(int bus)
{
	return format("/dev/i2c-%d", bus);
}

/* The module i2c-dev lets programs use the buses. A fresh system does not load it by itself. */
void bus_load_i2c_dev(void)
{
	static const char * const modprobe[] = { "modprobe", "-q", "i2c-dev", NULL };

	if (geteuid() == ROOT_USER && !file_exists("/sys/class/i2c-dev"))
		program_run(modprobe);
}
