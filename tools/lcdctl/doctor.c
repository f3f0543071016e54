// SPDX-License-Identifier: GPL-2.0-only
/* doctor: follow each panel from its device tree node to its glass, and say where it stops. */
#include <grp.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "lcdctl.h"

#define IN_TREE_DRIVER	"hd44780"

static int problems;

void add_problem(const char *what, const char *cure)
{
	printf("problem: %s\n         %s\n", what, cure);
	problems++;
}

void add_note(const char *what, const char *advice)
{
	printf("note:    %s\n         %s\n", what, advice);
}

bool is_compatible(const char *node, const char *prefix)
{
	struct text list = file_read(format("%s/compatible", node));

	for (size_t i = 0; i < list.len; i += strlen(list.data + i) + 1)
		if (!strncmp(list.data + i, prefix, strlen(prefix)))
			return true;
	return false;
}

static bool is_panel(const char *device)
{
	char *node = format("%s/of_node", device);

	return is_compatible(node, DRIVER_COMPATIBLE) || is_compatible(node, "hit,hd44780");
}

/* Calls one of the installer's own checks, and returns what it prints. */
static char *ask_installer(const char *function)
{
	static const char script[] =
#include "survey.h"
		;
	FILE *output = popen(format("%s%s", script, function), "r");
	struct text text;

	if (!output)
		die("cannot run the shell: %m");
	text = text_read(fileno(output), "the shell's output");
	pclose(output);
	return text.data;
}

static void check_installation(void)
{
	char *findings = ask_installer("check_all");

	fputs(findings, stdout);
	for (; (findings = strstr(findings, "problem: ")); findings++)
		problems++;
}

static void report_no_overlay(void)
{
	if (*ask_installer("wanted_overlays"))
		add_problem("config.txt has the overlay, but the device tree has no panel",
			    "Reboot. If that does not help, the firmware says why in: sudo vclog -m");
	else
		add_problem("no overlay is loaded: the device tree has no panel",
			    format("Add dtoverlay=%1$s (for a backpack, dtoverlay=%1$s-i2c) %2$s.",
				   DRIVER, strtok(ask_installer("config_advice"), "\n")));
	look_for_backpack();
}

static void check_unbound(const char *device)
{
	int before = problems;

	if (access("/sys/bus/platform/drivers/" DRIVER, F_OK))
		add_problem("the " DRIVER " module is not loaded",
			    "Run: sudo modprobe " DRIVER "; if it is not found, see: dkms status");
	else if (check_i2c_chip(device, false))
		return;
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
		if (!check_i2c_chip(format("%s/device", panel->sysfs), true))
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
		 "If the panel is blank or all blocks, turn the contrast knob from end to end.");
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
	const char *driver = file_link_name(format("%s/driver", device));
	glob_t nodes = file_glob(format("%s/misc/*", device));
	const char *node = nodes.gl_pathc ? file_link_name(nodes.gl_pathv[0]) : "";

	if (only && strcmp(only, node))
		return false;
	printf("ok:      the device tree has the panel '%s'\n", file_link_name(device));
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
	const char *only = cfg->device ? file_link_name(panel_find(cfg->device).sysfs) : NULL;
	glob_t devices = file_glob("/sys/bus/platform/devices/*");
	int panels = 0;

	for (size_t i = 0; i < devices.gl_pathc; i++)
		if (is_panel(devices.gl_pathv[i]))
			panels += check_device(devices.gl_pathv[i], only);
	if (!panels)
		report_no_overlay();
	check_installation();
	if (problems)
		die("%d problem%s found", problems, problems == 1 ? "" : "s");
}
