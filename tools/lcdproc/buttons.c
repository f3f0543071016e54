// SPDX-License-Identifier: GPL-2.0-only
/* The five buttons of Adafruit's plate, as keys. They raise no interrupt, so LCDd polls them. */
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <linux/gpio.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "lcdproc.h"

/* The plate's overlay gives these names to the first lines of its expander. */
static const char line_names[] = "SELECT\0RIGHT\0DOWN\0UP\0LEFT";

/* As LCDd is shipped, its menus need Escape, which opens them and goes back, but not Left. */
static const char * const keys[] = { "Enter", "Right", "Down", "Up", "Escape" };

#define ALL_BUTTONS	((1U << ARRAY_SIZE(keys)) - 1)

static char chip_path[PATH_MAX];
static int lines = NO_FD;	/* the request for the buttons' lines on that chip */
static unsigned int held;	/* a bit for each button that was down at the last look */

/* Tells whether the GPIO chip with this folder in /sys is a plate's. */
static bool is_plate(const char *chip_folder)
{
	char path[PATH_MAX], names[sizeof(line_names)];
	ssize_t count;
	int fd;

	snprintf(path, sizeof(path), "%s/../of_node/gpio-line-names", chip_folder);
	fd = open(path, O_RDONLY);
	if (fd < 0)
		return false;
	count = read(fd, names, sizeof(names));
	close(fd);
	return count == sizeof(names) && !memcmp(names, line_names, sizeof(names));
}

/* Looks among the chips that the panel is wired to. Fills in the device node of a plate's. */
static bool find_plate(const char *folder, char path[PATH_MAX])
{
	glob_t chips = {};
	bool found = false;

	snprintf(path, PATH_MAX, "%s/device/supplier:*/supplier/gpiochip*", folder);
	glob(path, 0, NULL, &chips);
	for (size_t i = 0; i < chips.gl_pathc && !found; i++) {
		found = is_plate(chips.gl_pathv[i]);
		snprintf(path, PATH_MAX, "/dev/%s", basename(chips.gl_pathv[i]));
	}
	globfree(&chips);
	return found;
}

/* Returns 0 or a negative errno. */
static int request_lines(void)
{
	struct gpio_v2_line_request request = {
		.offsets = { 0, 1, 2, 3, 4 },
		.num_lines = ARRAY_SIZE(keys),
		.consumer = "LCDd",
		.config.flags = GPIO_V2_LINE_FLAG_INPUT | GPIO_V2_LINE_FLAG_ACTIVE_LOW,
	};
	int chip = open(chip_path, O_RDONLY);
	int error = 0;

	if (chip < 0)
		return -errno;
	if (ioctl(chip, GPIO_V2_GET_LINE_IOCTL, &request))
		error = -errno;
	else
		lines = request.fd;
	close(chip);
	return error;
}

void buttons_close(void)
{
	if (lines != NO_FD)
		close(lines);
	lines = NO_FD;
}

/* Takes the buttons of the panel whose attributes are in @folder, if it has any. */
void buttons_open(const char *folder)
{
	char path[PATH_MAX];
	int error;

	if (!find_plate(folder, path)) {
		buttons_close();
		return;
	}
	/* After a reload, LCDd no longer has the right to ask for them again. */
	if (lines != NO_FD && !strcmp(path, chip_path))
		return;

	buttons_close();
	memcpy(chip_path, path, sizeof(chip_path));
	held = ALL_BUTTONS;
	error = request_lines();
	if (error)
		complain("cannot take the buttons on %s: %s", chip_path, strerror(-error));
}

/*
 * Returns the key of a button that has just gone down, or NULL. It counts only if it
 * is the only one, since the lines of a plate that has lost its power may all be low.
 */
const char *st7066u_get_key(void *lcdd)
{
	struct gpio_v2_line_values values = { .mask = ALL_BUTTONS };
	unsigned int before = held;

	if (lines == NO_FD)
		return NULL;
	if (ioctl(lines, GPIO_V2_LINE_GET_VALUES_IOCTL, &values)) {
		/* Other errors are the bus's, and pass. */
		if (errno == ENODEV) {
			complain("the buttons on %s have gone; restart LCDd", chip_path);
			buttons_close();
		}
		return NULL;
	}

	held = values.bits;
	if (before)
		return NULL;
	for (size_t i = 0; i < ARRAY_SIZE(keys); i++)
		if (held == 1U << i)
			return keys[i];
	return NULL;
}
