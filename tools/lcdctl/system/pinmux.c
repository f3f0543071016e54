// SPDX-License-Identifier: GPL-2.0-only
/*
 * A Pi's kernel calls such a line free, and lets anyone take it from its device
 * in silence. Only the device tree knows: a device's pinctrl-0 refers to groups
 * of pins, which are nodes below the GPIO chip's.
 */
#include <libgen.h>
#include <string.h>

#include "device.h"
#include "file.h"
#include "pinmux.h"
#include "tree.h"
#include "util.h"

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

/* Returns the name of the device that has a line of the chip with the node @chip, or NULL. */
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
