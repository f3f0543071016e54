// SPDX-License-Identifier: GPL-2.0-only
/* doctor: follow each panel from its device tree node to its glass, and say where it stops. */
#include <grp.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <unistd.h>

#include "doctor.h"

#define IN_TREE_DRIVER	"hd44780"
#define ROOT_GROUP	0
#define GROUP_MAY_WRITE	0020
#define CHECK_POWER	"Check its power and its wires."
#define WRITE_ONLY	"the bus is write-only: software cannot tell whether a panel is connected"
#define NOT_READ	"the board takes the text, but the panel behind it was not read back"

/* Finds out why no driver has a panel that is in the device tree. */
static void check_unbound(const char *device)
{
	int problems_before = findings_count_problems();

	if (file_exists("/sys/bus/platform/drivers/" DRIVER)) {
		bool chip_is_cause = connection_check_chip(device, false);

		if (chip_is_cause)
			return;
	} else {
		findings_problem("the " DRIVER " module is not loaded",
				 "Run: sudo modprobe st7066u; if it is not found, see: dkms status");
	}
	connection_check_lines(device);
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

/* Reports attributes that cannot be written. Returns whether they can. */
static bool check_attributes(const struct panel *panel)
{
	char *path = format("%s/refresh", panel->sysfs);
	struct statvfs mount;

	if (statvfs(path, &mount) || !(mount.f_flag & ST_RDONLY))
		return check_access(path);
	findings_note("/sys is read-only, so text can be shown, but not scrolled or set up",
		      format("For that, %s", panel_mount_advice(panel)));
	return false;
}

/* LCDproc's server sends its whole screen eight times a second. */
static void check_lcdd(void)
{
	if (*survey_ask("lcdd_processes"))
		findings_note("LCDproc's LCDd is running, and overwrites other text on its panel",
			      "To write to the panel yourself, run: sudo systemctl stop lcdproc");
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

/* Reports what is known of the hardware. Reading the panel needs a refresh to follow it. */
static void check_hardware(const struct panel *panel, const char *device, bool can_refresh)
{
	struct wiring wiring = device_wiring(device);
	int problems_before = findings_count_problems();
	bool has_failed = panel_is(panel, "status", "error");
	bool was_read = false;

	if (connection_check_chip(device, true))
		return;

	/* With read-back, a failure may be an open line. Without, the chip is not a PCF8574. */
	if (can_refresh && !panel_is(panel, "status", "verified") &&
	    (!has_failed || file_exists(format("%s/of_node/sitronix,read-back", device))))
		was_read = connection_check_panel(panel, wiring);
	if (findings_count_problems() > problems_before)
		return;

	if (has_failed) {
		findings_problem("the panel does not answer, or answers wrongly",
				 CHECK_POWER " If the board may be of another kind:\n" RUN_SETUP);
		return;
	}
	if (panel_is(panel, "status", "verified"))
		findings_ok("the controller answers, and holds the right text");
	else if (!was_read)
		findings_note(wiring.board->chip == ON_HEADER ? WRITE_ONLY : NOT_READ,
			      "If it shows no text, or junk, find out why with: sudo lcdctl setup");
	findings_note("software cannot see the contrast or the supply",
		      "If the panel is blank or all blocks, turn the contrast knob from end to end.\n"
		      NEEDS_5_V);
}

/* Checks a panel that the driver has, as the device node @node. */
static void check_bound(const char *device, const char *node)
{
	struct panel panel;
	bool can_refresh;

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
	can_refresh = check_attributes(&panel);
	if (can_refresh)
		panel_try_set(&panel, "refresh", text_of("1"));
	check_settings(&panel);
	check_lcdd();
	check_hardware(&panel, device, can_refresh);
}

static void report_in_tree_driver(void)
{
	const char *cure = "In its node, change the compatible to " DRIVER_COMPATIBLE ".";

	if (survey_on_pi())
		cure = "In config.txt, change hd44780-lcd to st7066u, and reboot.";
	findings_problem("the kernel's own " IN_TREE_DRIVER " driver holds the panel", cure);
}

static void check_panel(const char *device)
{
	const char *driver = file_link_name(format("%s/driver", device));
	const char *name = device_dev_name(device);
	struct wiring wiring = device_wiring(device);

	findings_ok(format("the device tree has the panel '%s', a %dx%d", file_link_name(device),
			   wiring.value[WIDTH], wiring.value[HEIGHT]));
	if (boot_has_changed(device))
		return;

	if (!strcmp(driver, IN_TREE_DRIVER))
		report_in_tree_driver();
	else if (*name)
		check_bound(device, format("/dev/%s", name));
	else
		check_unbound(device);
	connection_check_clashes(device);
}

void cmd_doctor(const struct config *cfg)
{
	struct device_list list = device_list();
	const char *only = NULL;
	int problems;

	if (cfg->device)
		only = file_link_name(panel_find(cfg->device).sysfs);

	for (int i = 0; i < list.count; i++)
		if (!only || !strcmp(only, device_dev_name(list.devices[i])))
			check_panel(list.devices[i]);
	boot_check_config_txt();

	/* On another computer, no bus is known to be the one that a panel would be on. */
	if (findings_count_problems() == 0) {
		if (list.count == 0)
			findings_problem("no overlay is loaded: the device tree has no panel",
					 RUN_SETUP);
		if (survey_on_pi() && !only)
			connection_look_for_boards(list.count > 0);
	}
	findings_pass_on(survey_ask("check_all"));

	problems = findings_count_problems();
	if (problems == 1)
		die("1 problem found");
	if (problems > 1)
		die("%d problems found", problems);
}
