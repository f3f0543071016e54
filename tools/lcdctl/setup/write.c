// SPDX-License-Identifier: GPL-2.0-only
/* setup: writing the overlay where it lasts. */
#include <string.h>

#include "setup.h"

/*
 * Debian writes config.txt anew at each kernel update, and ends it with a file
 * of the user's. There, a line goes into both: one for now, and one to last.
 */
static struct setup_configs read_configs(void)
{
	const char *obeyed = survey_config_txt();
	const char *lasting = survey_ask("config_file");
	struct setup_configs configs = {};

	if (!obeyed)
		return configs;
	configs.files[0] = survey_read(obeyed);
	configs.count = 1;
	if (strcmp(obeyed, lasting)) {
		configs.files[1] = survey_read(lasting);
		configs.count = 2;
	}
	return configs;
}

/* Dies if the user does not want the files written. */
static void ask_leave(const struct save *save)
{
	const char *paths = save->files[0].path;

	for (int i = 1; i < save->count; i++)
		paths = format("%s and %s", paths, save->files[i].path);
	if (!ask_yes(format("Write it to %s?", paths), true))
		die("no file was changed");
}

static void write_files(struct save *save)
{
	save_all(save);
	for (int i = 0; i < save->count; i++)
		if (save->files[i].copy)
			printf("The old file is kept as %s.\n", save->files[i].copy);
}

/* What would stop setup at its end should come to light before the questions. */
void setup_check_files(const struct setup *setup)
{
	const struct config_txt *config = survey_config();
	const char *failure;

	die_if(config->fault);
	if (!setup->on_pi || setup->cfg->dry_run)
		return;
	if (!survey_config_txt()) {
		puts(survey_ask("check_firmware"));
		die("there is no config.txt to write to");
	}

	/* If the file has the right line already, nothing needs to be written. */
	failure = save_rehearse(config->own->path);
	if (failure && config->panel_count == 0)
		die("%s", failure);
	if (failure)
		printf("Setup will not be able to change the panel's line: %s\n\n", failure);
}

void setup_check_overlay_file(const struct setup *setup, const struct board *board)
{
	const char *report;

	if (!setup->on_pi || setup->cfg->dry_run)
		return;
	report = survey_ask(format("check_overlay %s", board->overlay));
	if (!*report)
		return;
	puts(report);
	die("the overlay %s is not installed; no file was changed", board->overlay);
}

/* Offers to switch the header's bus on from the next boot. */
void setup_save_i2c_on(const struct setup *setup)
{
	struct setup_configs configs = read_configs();
	struct save save = {};

	puts("\nThis line switches it on from the next boot:\n\ndtparam=i2c_arm=on\n");
	if (setup->cfg->dry_run)
		die("I2C is off; no file was changed");
	for (int i = 0; i < configs.count; i++) {
		if (!config_txt_ends_with(configs.files[i], "dtparam=i2c_arm=on"))
			config_txt_append(configs.files[i], "dtparam=i2c_arm=on");
		config_txt_save(configs.files[i], &save);
	}
	if (save.count > 0)
		ask_leave(&save);
	else
		puts("config.txt already has it. If you have rebooted since it was added, the\n"
		     "kernel says why I2C has not started in: sudo dmesg | grep -i i2c");
	write_files(&save);
}

/* The overlay switches its own bus on, but a Pi's bus 0 hangs on another that it leaves off. */
static bool needs_i2c_vc(const struct config_txt *config, const struct overlay *overlay)
{
	char *path = format("%s/", overlay_get(overlay, "i2c-path", ""));

	if (!starts_with(path, "i2c0/"))
		return false;
	return !config_txt_mentions(config, "i2c_vc=on") && !config_txt_mentions(config, "i2c0");
}

/* Puts the line into the files, but only in memory. Returns those that would change. */
static struct save edit_configs(const struct setup_configs *configs, const struct overlay *overlay)
{
	struct save save = {};

	for (int i = 0; i < configs->count; i++) {
		if (needs_i2c_vc(configs->files[i], overlay))
			config_txt_append(configs->files[i], "dtparam=i2c_vc=on");
		config_txt_put(configs->files[i], overlay);
		config_txt_save(configs->files[i], &save);
	}
	return save;
}

static void print_line(const struct setup_configs *configs, const struct overlay *overlay,
		       const struct overlay *old_line)
{
	const struct config_txt *config = configs->files[0];

	puts("\nThis tells Linux about the panel:\n");
	if (config && needs_i2c_vc(config, overlay))
		puts("dtparam=i2c_vc=on");
	puts(overlay_lines(overlay, "\n"));

	for (int i = 0; config && i < config->panel_count; i++) {
		const struct config_txt_panel *panel = &config->panels[i];
		const char *old = overlay_one_line(&panel->overlay);

		if (panel->replace && strcmp(old, overlay_one_line(overlay)))
			printf("It replaces: %s\n", old);
	}
	for (int i = 0; i < old_line->count; i++)
		if (!overlay_has(overlay, old_line->settings[i].name))
			printf("It leaves out %s, which no longer applies.\n",
			       overlay_format_setting(old_line->settings[i]));
}

static void save_on_pi(const struct setup *setup, const struct setup_configs *configs,
		       const struct overlay *overlay)
{
	struct save save;
	bool applied;

	print_line(configs, overlay, &setup->old);
	if (setup->cfg->dry_run)
		return;

	save = edit_configs(configs, overlay);
	if (save.count > 0)
		ask_leave(&save);
	else
		puts("config.txt already has it.");

	/* The line is written only after the driver has had its chance to refuse the board. */
	applied = setup_apply(setup, overlay);
	borrow_keep_bus();
	write_files(&save);
	setup_conclude(setup, overlay, applied);
}

static void say_how_to_load(const char *name)
{
	printf("\nOn Armbian, run this and reboot:\n"
	       "  sudo armbian-add-overlay %s.dts\n", name);
	printf("On a BeagleBone, run this:\n"
	       "  sudo dtc -@ -o /lib/firmware/%s.dtbo %s.dts\n", name, name);
	printf("and put these lines in /boot/uEnv.txt, with a number from 4 to 7 that is free:\n"
	       "  enable_uboot_overlays=1\n"
	       "  uboot_overlay_addr4=/lib/firmware/%s.dtbo\n", name);
}

static void save_elsewhere(const struct setup *setup, const struct overlay *overlay)
{
	const char *name = format(DRIVER "-%s", overlay_node(overlay));
	struct save save = {};
	char *source;

	if (setup->cfg->dry_run)
		printf("\nOn a Pi, its line would be:\n\n%s", overlay_lines(overlay, "\n"));
	if (setup->wiring.board->chip == ON_HEADER) {
		if (setup->cfg->dry_run)
			return;
		die("there is no config.txt; this bare panel needs an overlay written by hand");
	}

	source = dts_source(&setup->wiring, overlay, bus_full_path(setup->wiring.bus));
	printf("\nThis overlay tells Linux about the panel:\n\n%s\n", source);
	if (setup->cfg->dry_run)
		return;
	save_add(&save, format("%s.dts", name), text_of(source));
	if (save.count > 0)
		ask_leave(&save);
	write_files(&save);
	say_how_to_load(name);
	printf("After the reboot, try: echo Hello > %s\n", setup_lasting_path(setup, overlay));
}

void setup_save(struct setup *setup)
{
	struct setup_configs configs = read_configs();
	struct overlay overlay;

	for (int i = 0; i < configs.count; i++)
		earlier_mark(setup, configs.files[i]);
	overlay = setup_line_compose(setup, &configs);

	if (setup->on_pi)
		save_on_pi(setup, &configs, &overlay);
	else
		save_elsewhere(setup, &overlay);
}
