// SPDX-License-Identifier: GPL-2.0-only
/*
 * Starting the driver, with the settings in LCDd.conf.
 *
 * On SIGHUP, LCDd closes its drivers and starts them again, but by then it has
 * given up root. So this library is linked to stay loaded, and keeps its helper
 * and its buttons from one start to the next.
 */
#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "lcdproc.h"

#define OWN_SECTION	"st7066u"
#define LAST_VALUE	-1	/* of a key that a section has more than once */

const char *api_version = "0.5";
const char *symbol_prefix = "st7066u_";
int stay_in_foreground;
int supports_multiple;

struct panel panel;
static bool started;

bool panel_is_raw(void)
{
	return !strcmp(panel.charset, "raw");
}

/*
 * Returns the name that follows Driver=, which is also that of the driver's section.
 * LCDd's record is a list of pointers, and its length differs between builds of the
 * same version. In all of them the name comes directly after get_info().
 */
static const char *driver_name(void *lcdd)
{
	void **pointer = lcdd;

	while (*pointer != (void *)st7066u_get_info)
		pointer++;
	return pointer[1];
}

/* Returns the section that a key is taken from: the driver's if it is there, or else ours. */
static const char *section_of(void *lcdd, const char *key)
{
	const char *name = driver_name(lcdd);

	if (config_get_string(name, key, LAST_VALUE, NULL))
		return name;
	return OWN_SECTION;
}

static const char *setting(void *lcdd, const char *key, const char *fallback)
{
	return config_get_string(section_of(lcdd, key), key, LAST_VALUE, fallback);
}

static bool is_device(const char *path)
{
	struct stat node;

	return !stat(path, &node) && S_ISCHR(node.st_mode);
}

/*
 * At boot, LCDd may start before the kernel's driver, and nothing would start it again
 * if it ended. Waiting here holds up only an LCDd that uses this driver.
 */
static void wait_for_node(const char *path)
{
	if (strncmp(path, "/dev/", strlen("/dev/")) || is_device(path))
		return;

	complain("waiting for %s; if it does not come, run 'lcdctl doctor'", path);
	while (!is_device(path))
		sleep(1);
	/* udev now gives the node its group, from which the helper takes its rights. */
	sleep(1);
}

int st7066u_init(void *lcdd)
{
	const char *path = setting(lcdd, "Device", "/dev/lcd");
	const char *encoding = setting(lcdd, "Encoding", NULL);
	char folder[PATH_MAX];
	int error;

	if (started) {
		complain("[%s] is not started: one LCDd drives only one panel", driver_name(lcdd));
		return -1;
	}
	if (!text_set_encoding(encoding)) {
		complain("unknown Encoding '%s': give rom, or a name from iconv --list", encoding);
		return -1;
	}

	wait_for_node(path);
	error = node_find(path, folder);
	if (!error)
		error = helper_start(path, &panel);
	if (error == -ENOTTY) {
		complain("%s is not a panel of the st7066u driver", path);
		return -1;
	}
	if (error) {
		complain("%s: %s; run 'lcdctl doctor'", path, strerror(-error));
		return -1;
	}

	if (config_get_bool(section_of(lcdd, "Buttons"), "Buttons", LAST_VALUE, true))
		buttons_open(folder);
	else
		buttons_close();
	started = true;
	return 0;
}

void st7066u_close(void *lcdd)
{
	started = false;
}

const char *st7066u_get_info(void *lcdd)
{
	return "A character LCD of the st7066u kernel driver";
}

int st7066u_width(void *lcdd)
{
	return panel.columns;
}

int st7066u_height(void *lcdd)
{
	return panel.rows;
}

int st7066u_cellwidth(void *lcdd)
{
	return CELL_WIDTH;
}

int st7066u_cellheight(void *lcdd)
{
	return CELL_HEIGHT;
}
