// SPDX-License-Identifier: GPL-2.0-only
/*
 * setup: from a wired panel to text. It finds the board, tries it without the
 * driver, asks what the glass shows, and then writes and applies the overlay.
 *
 * What can be measured is measured. The user is asked only for the rest.
 */
#include <string.h>
#include <unistd.h>

#include "setup.h"

/* Refuses a bad name or value before any board is touched. */
static void check_setting(const struct overlay *given, struct setting setting)
{
	enum parameter parameter = wiring_find_parameter(setting.name);
	/* No board has more pins than the header. */
	struct wiring any = wiring_default(ON_HEADER);

	if (parameter != PARAMETERS) {
		const char *error = wiring_set(&any, parameter, setting.value);

		if (error)
			die("%s.%s", error, header_explain_numbers(given));
	} else if (preference_find(setting.name)) {
		die_if(preference_check(setting));
	} else if (!strcmp(setting.name, "i2c-path")) {
		die("name the bus by its number, as in --bus 3; setup works out its i2c-path");
	} else {
		die("setup has no parameter '%s'; see lcdctl(1)", setting.name);
	}
}

/* Takes the parameters from the command line, where 20x4 stands for the two of a size. */
static struct overlay parse_parameters(const struct config *cfg)
{
	struct overlay words = {}, given = {};

	overlay_set_list(&words, text_join(cfg->args, cfg->num_args).data);
	for (int i = 0; i < words.count; i++) {
		struct setting word = words.settings[i];
		int width, height;

		if (!word.value && wiring_parse_size(word.name, &width, &height)) {
			overlay_set(&given, "display_width", format("%d", width));
			overlay_set(&given, "display_height", format("%d", height));
		} else {
			check_setting(&words, word);
			overlay_set(&given, word.name, word.value);
		}
	}
	return given;
}

/* As for wiretest, pins with no address and no bus are those of the header. */
static bool is_told_panel_is_bare(const struct setup *setup)
{
	const struct config *cfg = setup->cfg;
	bool names_i2c = overlay_has(&setup->given, "addr") || cfg->bus != UNSET;

	if (!cfg->overlay)
		return !names_i2c && wiring_names_a_pin(&setup->given);
	if (wiring_board_of_option(cfg->overlay)->chip != ON_HEADER)
		return false;
	if (names_i2c)
		die("a bare panel has neither an address nor a bus");
	return true;
}

static void find_panel(struct setup *setup, bool bare)
{
	if (!bare) {
		bool found = setup_i2c_find(setup);

		if (found)
			return;
	}
	setup_bare_find(setup);
}

void cmd_setup(const struct config *cfg)
{
	struct setup setup = { .cfg = cfg, .on_pi = survey_on_pi() };
	bool bare;

	/* What is printed must come in order with what other programs print. */
	setlinebuf(stdout);
	setup.given = parse_parameters(cfg);
	bare = is_told_panel_is_bare(&setup);

	if (!cfg->yes && !isatty(STDIN_FILENO)) {
		setup_i2c_list(&setup);
		puts("To set a panel up, run this at a terminal, or add --yes.");
		return;
	}
	if (geteuid() != ROOT_USER && !cfg->dry_run)
		die("this needs root; run: sudo lcdctl setup");
	setup_check_files(&setup);

	if (cfg->yes)
		ask_nothing_more();
	else
		puts("Enter takes the answer in brackets. Ctrl-C stops, and changes no file.\n");

	find_panel(&setup, bare);
	setup_check_overlay_file(&setup, setup.guesses[0].board);
	earlier_choose(&setup);
	if (setup.guesses[0].board->chip == AIP31068)
		setup_board_find_light(&setup);
	setup_glass_ask(&setup);
	setup_save(&setup);
}
