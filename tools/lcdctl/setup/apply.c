// SPDX-License-Identifier: GPL-2.0-only
/* setup: applying the overlay to a running Pi, and seeing that text then reaches the panel. */
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "setup.h"

#define PANEL_WAIT_STEPS	50
#define PANEL_WAIT_STEP_US	100000

#define READY_TEXT		"Ready!"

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

/* Returns the device node of a line's panel, or NULL if it has none. */
static const char *dev_path(const struct overlay *overlay)
{
	const char *device = device_of_line(overlay);
	struct stat file;
	char *path;

	if (!device)
		return NULL;
	path = format("/dev/%s", device_dev_name(device));
	if (stat(path, &file) || !S_ISCHR(file.st_mode))
		return NULL;
	return path;
}

/*
 * Returns the same, but gives udev some time. It may have to load the module, or to put
 * the node in the place of a file that was made while setup had the panel.
 */
static const char *await_dev_path(const struct overlay *overlay)
{
	for (int step = 0; step < PANEL_WAIT_STEPS; step++) {
		const char *path = dev_path(overlay);

		if (path)
			return path;
		usleep(PANEL_WAIT_STEP_US);
	}
	return NULL;
}

/* The cursor goes back to the start, so that the user's first line replaces this one. */
static bool takes_text(const char *path)
{
	struct panel panel = panel_find(path);

	panel_write(&panel, text_of("\f" READY_TEXT "\r"));
	close(panel.writer);
	if (panel_is(&panel, "status", "error"))
		return false;
	panel_sync(&panel);
	return true;
}

/*
 * Has the driver show a text, and returns true. Returns false if that must wait for a
 * reboot. If the driver cannot work the panel, this takes the overlay back and gives up.
 */
bool setup_apply(const struct setup *setup, const struct overlay *overlay)
{
	static const char * const remove_last[] = { "dtoverlay", "-r", NULL };
	const char *path = NULL;
	bool applied = false;

	borrow_give_back();
	/* What the firmware has put into the tree cannot be taken out while Linux runs. */
	if (!setup->running && !tree_has_top_node(overlay_node(overlay)))
		applied = run_dtoverlay(overlay) == PROGRAM_SUCCEEDED;
	if (applied || device_of_line(overlay))
		path = await_dev_path(overlay);
	if (applied && !path)
		printf("%s\nThe overlay was applied, but the panel has not appeared.\n",
		       survey_ask("check_module"));

	if (!path || !device_runs_as(device_of_line(overlay), overlay))
		return false;
	if (takes_text(path))
		return true;

	if (applied)
		program_run(remove_last);
	die_of((struct cause){
		format("the driver cannot work the board as %s", setup->wiring.board->title),
		"If you have named the board with --overlay, run this again without that.\n"
		"Otherwise a wire is loose. The driver says more in: sudo dmesg | grep " DRIVER,
	});
}

/* Returns the path that leads to this panel after each boot. */
const char *setup_lasting_path(const struct setup *setup, const struct overlay *overlay)
{
	if (!setup->other_panel || !strcmp(overlay_node(overlay), OVERLAY_DEFAULT_NODE))
		return "/dev/lcd";
	return format("/dev/lcd-by-label/%s", overlay_get(overlay, "label", NULL));
}

/* @applied is the result of setup_apply(). */
void setup_conclude(const struct setup *setup, const struct overlay *overlay, bool applied)
{
	const char *path = setup_lasting_path(setup, overlay);
	bool is_known_to_work = setup->proved || !setup->cfg->yes;
	bool is_first = !strcmp(path, "/dev/lcd");

	/* A panel whose line has gone keeps /dev/lcd until the reboot. */
	if (applied && is_first && strcmp(dev_path(overlay), path))
		applied = false;

	if (!is_first)
		printf("\n/dev/lcd is not this panel, but that of %s\n", setup->other_panel);
	if (!is_known_to_work)
		puts("\nThis panel cannot be read, so no one has seen it work yet.");

	if (!applied) {
		puts("\nNow reboot:        sudo reboot");
		printf("Then try:          echo Hello > %s\n", path);
		puts("If nothing shows:  sudo lcdctl doctor");
		return;
	}
	if (is_known_to_work)
		puts("\nThe panel is ready, now and after each boot. It says " READY_TEXT);
	else
		puts("It should now say " READY_TEXT);
	printf("Try: echo Hello > %s\n", path);
}
