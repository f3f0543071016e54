// SPDX-License-Identifier: GPL-2.0-only
/* doctor: follow each panel from its device tree node to its glass, and say where it stops. */
#include <grp.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "doctor-bus.h"
#include "file.h"
#include "findings.h"
#include "installer.h"
#include "lcdctl.h"
#include "panel.h"
#include "tree.h"
#include "util.h"

#define IN_TREE_DRIVER	"hd44780"
#define ROOT_GROUP	0
#define GROUP_MAY_WRITE	0020
#define WRITE_ONLY	"the bus is write-only: software cannot tell whether a panel is connected"

static bool is_panel(const char *device)
{
	char *node = format("%s/of_node", device);

	return tree_is_compatible(node, DRIVER_COMPATIBLE) ||
	       tree_is_compatible(node, "hit,hd44780");
}

static void report_no_overlay(void)
{
	const char *wanted = installer_ask("wanted_overlays");

	if (*wanted)
		findings_problem("config.txt has the overlay, but the device tree has no panel",
				 "Reboot. If that does not help, the firmware says why in: sudo vclog -m");
	else
		findings_problem("no overlay is loaded: the device tree has no panel",
				 format("Add dtoverlay=%s (for a backpack, dtoverlay=%s-i2c) %s.",
					DRIVER, DRIVER, installer_ask("config_advice")));
	doctor_bus_look_for_backpack();
}

/* Finds out why no driver has a panel that is in the device tree. */
static void check_unbound(const char *device)
{
	int problems_before = findings_count_problems();

	if (file_exists("/sys/bus/platform/drivers/" DRIVER)) {
		bool chip_is_cause = doctor_bus_check_chip(device, false);

		if (chip_is_cause)
			return;
	} else {
		findings_problem("the " DRIVER " module is not loaded",
				 "Run: sudo modprobe st7066u; if it is not found, see: dkms status");
	}
	doctor_bus_check_lines(device);
	if (findings_count_problems() == problems_before)
		findings_problem("the driver has not taken the panel",
				 "It gives its reason in: sudo dmesg | grep " DRIVER);
}

/*
 * If root runs "echo >/dev/lcd" while there is no driver, the shell makes an
 * ordinary file of that name. The device node then cannot appear.
 */
static bool is_stray_file(const char *node)
{
	struct stat file;

	if (stat(node, &file))
		return false;
	return S_ISREG(file.st_mode);
}

static const char *how_to_get_access(const struct stat *file)
{
	struct group *group = getgrgid(file->st_gid);
	bool group_may_write = file->st_mode & GROUP_MAY_WRITE;

	if (group && group_may_write && file->st_gid != ROOT_GROUP)
		return format("Run: sudo usermod -aG %s $USER, then log in again.", group->gr_name);
	return "Use sudo, or install the udev rule (sudo make install) and reboot.";
}

/* Reports a file that this user cannot read and write. Returns whether the user can. */
static bool check_access(const char *path)
{
	struct stat file;

	if (access(path, R_OK | W_OK) == 0)
		return true;
	if (stat(path, &file))
		findings_problem(format("%s is missing", path), "Mount devtmpfs on /dev.");
	else
		findings_problem(format("no permission to write %s", path),
				 how_to_get_access(&file));
	return false;
}

static bool is_blank(struct text screen)
{
	return strspn(screen.data, "\n ") == screen.len;
}

/* Reports the settings that would make a sound panel look dead. */
static void check_settings(const struct panel *panel)
{
	if (panel_is(panel, "display", "0"))
		findings_problem("the display is off",
				 format("Run: lcdctl -d %s set display on", panel->node));
	else if (is_blank(panel_read(panel)))
		findings_note("the screen holds no text",
			      format("Try: lcdctl -d %s print Hello", panel->node));
	if (panel_is(panel, "backlight", "0"))
		findings_note("the backlight is off",
			      format("Try: lcdctl -d %s set backlight on", panel->node));
}

/* Reports what the driver knows of the hardware. */
static void check_status(const struct panel *panel)
{
	if (panel_is(panel, "status", "error")) {
		char *device = format("%s/device", panel->sysfs);
		bool chip_is_cause = doctor_bus_check_chip(device, true);

		if (!chip_is_cause)
			findings_problem("the panel does not answer, or answers wrongly",
					 "Check its power and its wires; the text returns by itself when it does.");
		return;
	}
	if (panel_is(panel, "status", "verified"))
		findings_ok("the controller answers, and holds the right text");
	else
		findings_note(WRITE_ONLY,
			      "If it shows one row of blocks, or junk, test the wires with: lcdctl wiretest");
	findings_note("software cannot see the contrast",
		      "If the panel is blank or all blocks, turn the contrast knob from end to end.");
}

/* Checks a panel that the driver has, as the device node @node. */
static void check_bound(const char *node)
{
	struct panel panel;

	findings_ok(format("the " DRIVER " driver has it as %s", node));
	if (is_stray_file(node)) {
		findings_problem(format("%s is an ordinary file, made before the driver came",
					node),
				 "Reboot, which removes it.");
		return;
	}
	if (!check_access(node))
		return;

	panel = panel_find(node);
	/* An idle panel's status may be old. A refresh renews it, and changes nothing visible. */
	if (check_access(format("%s/refresh", panel.sysfs)))
		panel_try_set(&panel, "refresh", text_of("1"));
	check_settings(&panel);
	check_status(&panel);
}

/* Returns the name of a panel's device node, such as lcd1, or "" if it has none. */
static const char *node_name(const char *device)
{
	glob_t nodes = file_glob(format("%s/misc/*", device));

	if (nodes.gl_pathc == 0)
		return "";
	return file_link_name(nodes.gl_pathv[0]);
}

static void check_panel(const char *device)
{
	const char *driver = file_link_name(format("%s/driver", device));
	const char *name = node_name(device);

	findings_ok(format("the device tree has the panel '%s'", file_link_name(device)));
	if (!strcmp(driver, IN_TREE_DRIVER))
		findings_problem("the kernel's own " IN_TREE_DRIVER " driver holds the panel",
				 "In config.txt, change dtoverlay=hd44780-lcd to dtoverlay=st7066u and reboot.");
	else if (*name)
		check_bound(format("/dev/%s", name));
	else
		check_unbound(device);
}

void cmd_doctor(const struct config *cfg)
{
	glob_t devices = file_glob("/sys/bus/platform/devices/*");
	const char *only = NULL;
	bool found_panel = false;
	int problems;

	if (cfg->device)
		only = file_link_name(panel_find(cfg->device).sysfs);

	for (size_t i = 0; i < devices.gl_pathc; i++) {
		const char *device = devices.gl_pathv[i];

		if (!is_panel(device))
			continue;
		if (only && strcmp(only, node_name(device)))
			continue;
		check_panel(device);
		found_panel = true;
	}
	if (!found_panel)
		report_no_overlay();
	findings_pass_on(installer_ask("check_all"));

	problems = findings_count_problems();
	if (problems == 1)
		die("1 problem found");
	if (problems > 1)
		die("%d problems found", problems);
}
