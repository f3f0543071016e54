// SPDX-License-Identifier: GPL-2.0-only
/* doctor: follow each panel from its device tree node to its glass, and say where it stops. */
#include <endian.h>
#include <errno.h>
#include <glob.h>
#include <grp.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "gpio.h"
#include "lcdctl.h"

#define IN_TREE_DRIVER	"hd44780"
#define GPIO_CELLS	3	/* controller, line and flags, on a Pi and on a PCF8574 */

static int problems;

static void add_problem(const char *what, const char *cure)
{
	printf("problem: %s\n         %s\n", what, cure);
	problems++;
}

static void add_note(const char *what, const char *advice)
{
	printf("note:    %s\n         %s\n", what, advice);
}

static glob_t find(const char *pattern)
{
	glob_t found = {};

	glob(pattern, 0, NULL, &found);
	return found;
}

static unsigned int cell(struct text property, size_t index)
{
	unsigned int value = 0;

	if (property.len >= (index + 1) * sizeof(value))
		memcpy(&value, property.data + index * sizeof(value), sizeof(value));
	return be32toh(value);
}

static bool is_panel(const char *device)
{
	struct text list = read_file(format("%s/of_node/compatible", device));

	for (size_t i = 0; i < list.len; i += strlen(list.data + i) + 1)
		if (!strcmp(list.data + i, "sitronix,st7066u") ||
		    !strcmp(list.data + i, "hit,hd44780"))
			return true;
	return false;
}

static const char *chip_of(unsigned int phandle)
{
	glob_t chips = find("/sys/bus/gpio/devices/gpiochip*");

	for (size_t i = 0; i < chips.gl_pathc; i++)
		if (cell(read_file(format("%s/of_node/phandle", chips.gl_pathv[i])), 0) == phandle)
			return link_name(chips.gl_pathv[i]);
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
			    "For a backpack, check its wires and compare addr= with: i2cdetect -y 1");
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

static void check_lines(const char *device)
{
	static const char * const properties[] = {
		"enable-gpios", "rs-gpios", "rw-gpios", "data-gpios", "backlight-gpios",
	};

	for (size_t i = 0; i < ARRAY_SIZE(properties); i++) {
		struct text list = read_file(format("%s/of_node/%s", device, properties[i]));

		for (size_t at = 0; cell(list, at); at += GPIO_CELLS)
			if (!check_line(properties[i], cell(list, at), cell(list, at + 1)))
				return;
	}
}

static void check_unbound(const char *device)
{
	int before = problems;

	if (access("/sys/bus/platform/drivers/" DRIVER, F_OK))
		add_problem("the " DRIVER " module is not loaded",
			    "Run: sudo modprobe " DRIVER "; if it is not found, see: dkms status");
	check_lines(device);
	if (problems == before)
		add_problem("the driver has not taken the panel",
			    "It gives its reason in: sudo dmesg | grep " DRIVER);
}

/* Root's "echo >/dev/lcd" makes one when there is no driver, and the node then cannot appear. */
static bool is_stray_file(const char *node)
{
	struct stat file;

	return !stat(node, &file) && S_ISREG(file.st_mode);
}

static bool check_access(const char *path)
{
	struct group *group;
	struct stat file;

	if (!access(path, R_OK | W_OK))
		return true;
	if (stat(path, &file)) {
		add_problem(format("%s is missing", path), "Mount devtmpfs on /dev.");
		return false;
	}
	group = file.st_gid && file.st_mode & 0020 ? getgrgid(file.st_gid) : NULL;
	add_problem(format("no permission to write %s", path),
		    group ? format("Run: sudo usermod -aG %s $USER, then log in again.",
				   group->gr_name) :
			    "Use sudo, or install the udev rule (sudo make install) and reboot.");
	return false;
}

static bool is_blank(struct text screen)
{
	return strspn(screen.data, "\n ") == screen.len;
}

static void check_answer(const struct panel *panel)
{
	if (panel_is(panel, "status", "error")) {
		add_problem("the panel does not answer, or answers wrongly",
			    "Check its power and its wires; the text returns by itself when it does.");
		return;
	}
	if (panel_is(panel, "status", "verified"))
		puts("ok:      the controller answers, and holds the right text");
	else
		add_note("the bus is write-only: software cannot tell whether a panel is connected",
			 "If it shows one row of blocks, or junk, test the wires with: lcdctl wiretest");
	add_note("software cannot see the contrast",
		 "If the panel is blank or all blocks, turn the pot at its pin 3 from end to end.");
}

static void check_panel(const char *node)
{
	struct panel panel;

	printf("ok:      the " DRIVER " driver has it as %s\n", node);
	if (is_stray_file(node)) {
		add_problem(format("%s is an ordinary file, made before the driver came", node),
			    "Reboot, which removes it.");
		return;
	}
	if (!check_access(node))
		return;
	panel = panel_find(node);
	/* An idle panel's status is old news. The refresh cannot be seen, and sets it anew. */
	if (check_access(format("%s/refresh", panel.sysfs)))
		panel_try_set(&panel, "refresh", text_of("1"));

	if (panel_is(&panel, "display", "0"))
		add_problem("the display is off", format("Run: lcdctl -d %s set display on", node));
	else if (is_blank(panel_read(&panel)))
		add_note("the screen holds no text", format("Try: lcdctl -d %s print Hello", node));
	if (panel_is(&panel, "backlight", "0"))
		add_note("the backlight is off",
			 format("Try: lcdctl -d %s set backlight on", node));
	check_answer(&panel);
}

/* @only is the name of the one node to report on, or NULL. Returns whether it reported. */
static bool check_device(const char *device, const char *only)
{
	const char *driver = link_name(format("%s/driver", device));
	glob_t nodes = find(format("%s/misc/*", device));
	const char *node = nodes.gl_pathc ? link_name(nodes.gl_pathv[0]) : "";

	if (only && strcmp(only, node))
		return false;
	printf("ok:      the device tree has the panel '%s'\n", link_name(device));
	if (!strcmp(driver, IN_TREE_DRIVER))
		add_problem("the kernel's own " IN_TREE_DRIVER " driver holds the panel",
			    "In config.txt, change dtoverlay=hd44780-lcd to dtoverlay=" DRIVER
			    " and reboot.");
	else if (*node)
		check_panel(format("/dev/%s", node));
	else
		check_unbound(device);
	return true;
}

void cmd_doctor(const struct config *cfg)
{
	const char *only = cfg->device ? link_name(panel_find(cfg->device).sysfs) : NULL;
	glob_t devices = find("/sys/bus/platform/devices/*");
	int panels = 0;

	for (size_t i = 0; i < devices.gl_pathc; i++)
		if (is_panel(devices.gl_pathv[i]))
			panels += check_device(devices.gl_pathv[i], only);
	if (!panels)
		add_problem("no overlay is loaded: the device tree has no panel",
			    "Add dtoverlay=" DRIVER " (for a backpack, dtoverlay=" DRIVER
			    "-i2c) to config.txt and reboot.");
	if (problems)
		die("%d problem%s found", problems, problems == 1 ? "" : "s");
}
