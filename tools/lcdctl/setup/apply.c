// SPDX-License-Identifier: GPL-2.0-only
/* setup: applying the overlay to a running Pi, or else saying that it has to reboot. */
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "setup.h"

#define PANEL_WAIT_STEPS	50
#define PANEL_WAIT_STEP_US	100000

static enum program_result run_dtoverlay(const struct overlay *overlay)
{
	enum { FIRST_SETTING = 2 };
	/* One more word is left NULL, to end the list. */
	const char *words[FIRST_SETTING + OVERLAY_MAX_SETTINGS + 1] = {
		"dtoverlay", overlay->name
	};

	for (int i = 0; i < overlay->count; i++)
		words[FIRST_SETTING + i] = overlay_format_setting(overlay->settings[i]);
	return program_run(words);
}

/* Returns the device node of the panel with this node in the tree, or NULL if it has none. */
static const char *dev_path(const char *node)
{
	char *device = format("/sys/bus/platform/devices/%s", node);
	char *path = format("/dev/%s", device_dev_name(device));
	struct stat file;

	if (stat(path, &file) || !S_ISCHR(file.st_mode))
		return NULL;
	return path;
}

/* Applies the overlay to the running kernel. Returns the panel's device node, or NULL. */
static const char *apply(const struct overlay *overlay)
{
	if (run_dtoverlay(overlay) != PROGRAM_SUCCEEDED)
		return NULL;
	/* udev has to load the module first. */
	for (int step = 0; step < PANEL_WAIT_STEPS; step++) {
		const char *path = dev_path(overlay_node(overlay));

		if (path)
			return path;
		usleep(PANEL_WAIT_STEP_US);
	}
	puts("The overlay was applied, but the panel has not appeared.");
	return NULL;
}

/* config.txt may have been changed since the boot. The size and the chip's E would show that. */
static bool is_running_as_found(const struct setup *setup, const char *node)
{
	enum { GPIO_CELL_LINE = 1 };
	const struct wiring *wiring = &setup->wiring;
	char *folder = format(TREE_ROOT "/%s", node);
	int width = tree_cell(folder, "display-width-chars", 0);
	int height = tree_cell(folder, "display-height-chars", 0);
	int enable = tree_cell(folder, "enable-gpios", GPIO_CELL_LINE);

	if (!setup->running || strcmp(node, file_link_name(setup->running)))
		return false;
	if (wiring_has(wiring, EN) && enable != wiring->value[EN])
		return false;
	return width == wiring->value[WIDTH] && height == wiring->value[HEIGHT];
}

/* @changed tells whether config.txt had to be changed for this overlay. */
void setup_apply(const struct setup *setup, const struct overlay *overlay, bool changed)
{
	const char *node = overlay_node(overlay);
	const char *label = overlay_get(overlay, "label", NULL);
	const char *path = NULL;

	borrow_give_back();
	borrow_keep_bus();
	/* What the firmware has put into the tree cannot be taken out while Linux runs. */
	if (!setup->running && !tree_has_top_node(node))
		path = apply(overlay);
	else if (!changed && is_running_as_found(setup, node))
		path = dev_path(node);

	if (path) {
		puts("\nThe panel is ready, now and after each boot.");
		printf("Try: echo Hello > %s\n", path);
		return;
	}
	path = "/dev/lcd";
	if (label)
		path = format("/dev/lcd-by-label/%s", label);
	puts("\nNow reboot:        sudo reboot");
	printf("Then try:          echo Hello > %s\n", path);
	puts("If nothing shows:  sudo lcdctl doctor");
}
