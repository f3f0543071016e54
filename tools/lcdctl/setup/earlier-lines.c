// SPDX-License-Identifier: GPL-2.0-only
/* setup: the panels that config.txt already has. Is one of them this panel, or an attempt at it? */
#include <string.h>

#include "setup.h"

static bool share_a_line(const struct wiring *one, const struct wiring *other)
{
	for (int signal = 0; signal < SIGNALS; signal++)
		for (int its = 0; its < SIGNALS; its++)
			if (wiring_has(one, signal) && one->value[signal] == other->value[its])
				return true;
	return false;
}

/* Two panels cannot be at one place: at one address of a bus, or on the same GPIO lines. */
static bool at_same_place(const struct wiring *one, const struct wiring *other)
{
	bool one_is_bare = one->board->chip == ON_HEADER;
	bool other_is_bare = other->board->chip == ON_HEADER;

	if (one_is_bare && other_is_bare)
		return share_a_line(one, other);
	if (one_is_bare || other_is_bare)
		return false;
	return one->bus == other->bus && one->value[ADDRESS] == other->value[ADDRESS];
}

static bool are_same_line(const struct overlay *one, const struct overlay *other)
{
	return !strcmp(overlay_one_line(one), overlay_one_line(other));
}

/* Marks the panels of a file that the new line replaces. */
void earlier_mark(const struct setup *setup, struct config_txt *config)
{
	for (int i = 0; i < config->panel_count; i++) {
		struct config_txt_panel *panel = &config->panels[i];
		struct wiring wiring = bus_wiring_of_line(&panel->overlay);

		panel->replace = at_same_place(&wiring, &setup->wiring);
		for (int n = 0; n < setup->attempt_count; n++)
			if (are_same_line(&panel->overlay, setup->attempts[n]))
				panel->replace = true;
	}
}

static enum search_reply look_for(const struct wiring *wiring)
{
	enum { LAST_ADDRESS = 0x7f };
	int address = wiring->value[ADDRESS];

	if (wiring->board->chip == ON_HEADER || cause_of_bus(wiring->bus).what)
		return SEARCH_NOT_ASKED;
	if (address <= 0 || address > LAST_ADDRESS)
		return SEARCH_SILENT;
	return search_address(wiring->bus, address);
}

/* A sensor can answer at a panel's address. Only the driver can tell the two apart. */
static bool is_refused_by_driver(const struct wiring *wiring)
{
	const char *device = device_behind_client(bus_client(wiring->bus, wiring->value[ADDRESS]));
	const char *status;

	if (!device)
		return false;
	status = file_read(format("%s/misc/%s/status", device, device_dev_name(device))).data;
	return status && starts_with(status, "error");
}

/*
 * Finds out whether a line for another place was a wrong guess at this panel. Enter keeps
 * only a panel that has shown itself. A script keeps any, unless its address is silent on
 * a bus that is known to work.
 */
static bool is_failed_attempt(const struct setup *setup, const struct overlay *line)
{
	struct wiring wiring = bus_wiring_of_line(line);
	enum search_reply reply = look_for(&wiring);
	bool keep;

	if (setup->cfg->yes)
		keep = reply != SEARCH_SILENT || wiring.bus != setup->guesses[0].bus;
	else
		keep = reply == SEARCH_ANSWERS && !is_refused_by_driver(&wiring);

	printf("\nconfig.txt already has a line for a panel:\n  %s\n", overlay_one_line(line));
	if (reply == SEARCH_SILENT || reply == SEARCH_ANSWERS)
		printf("%s answers at its address, 0x%02x.\n",
		       reply == SEARCH_SILENT ? "Nothing" : "Something", wiring.value[ADDRESS]);
	return !ask_yes("Do you have a second panel, for which that line should stay?", keep);
}

/* The size that the old line gives becomes the first to be tried, unless the user gives one. */
static void take_old_size(struct setup *setup, const struct wiring *old)
{
	if (wiring_names_a_size(&setup->given))
		return;
	for (int i = 0; i < setup->guess_count; i++) {
		struct wiring sized = setup->guesses[i];

		sized.value[WIDTH] = old->value[WIDTH];
		sized.value[HEIGHT] = old->value[HEIGHT];
		sized.value[SPLIT_LINE] = old->value[SPLIT_LINE];
		if (!wiring_check(&sized))
			setup->guesses[i] = sized;
	}
}

/* Returns the index of the guess with the same board and pins, or else the number of guesses. */
static int find_like_guess(const struct setup *setup, const struct wiring *wiring)
{
	for (int i = 0; i < setup->guess_count; i++) {
		const struct wiring *guess = &setup->guesses[i];

		/* The light's pin comes last, and is no part of the likeness. */
		if (guess->board == wiring->board &&
		    !memcmp(guess->value, wiring->value, BL * sizeof(*guess->value)))
			return i;
	}
	return setup->guess_count;
}

static bool can_be_proved(const struct wiring *wiring)
{
	struct examination result;
	struct glass glass = {};

	if (!examine_is_possible(wiring))
		return false;
	glass_show(&glass, wiring, "");
	result = examine(&glass.port);
	glass_release(&glass);
	return result.answers && !result.fault.what;
}

/*
 * An old line for this board may hold what no test can find, such as the true
 * polarity of the light. It replaces the guess that is like it. It is tried first,
 * unless the panel has answered on another wiring and cannot be read on this one.
 */
static void take_old_wiring(struct setup *setup, struct wiring old)
{
	const char *error = wiring_apply(&old, &setup->given);
	int index = find_like_guess(setup, &old);

	if (error || wiring_check(&old))
		return;
	if (index == setup->guess_count) {
		/* The line is for another chip than the one that is there. */
		if (old.board != setup->guesses[0].board)
			return;
		if (setup->first_answers && !can_be_proved(&old))
			return;
		setup->first_answers = false;
		setup->guess_count++;
	}

	while (index > 0 && !setup->first_answers) {
		setup->guesses[index] = setup->guesses[index - 1];
		index--;
	}
	setup->guesses[index] = old;
}

/* A bare panel's pins have been settled with the user, but for those that have no default. */
static void take_old_optional_pins(struct setup *setup, const struct wiring *old)
{
	struct wiring wiring = setup->guesses[0];

	for (int signal = 0; signal < SIGNALS; signal++)
		if (!wiring_has(&wiring, signal))
			wiring.value[signal] = old->value[signal];
	if (!wiring_has(&setup->guesses[0], BL))
		wiring.value[BL_ACTIVE_LOW] = old->value[BL_ACTIVE_LOW];

	if (!wiring_check(&wiring) && !setup_bare_prepare(setup, &wiring))
		setup->guesses[0] = wiring;
}

/* Decides which lines give way, and lets the last of them amend the guesses. */
void earlier_choose(struct setup *setup)
{
	const struct config_txt *config = survey_config();
	const struct overlay *here = NULL;
	struct wiring old;

	for (int i = 0; i < config->panel_count; i++) {
		const struct overlay *line = &config->panels[i].overlay;
		struct wiring wiring = bus_wiring_of_line(line);

		if (at_same_place(&wiring, &setup->guesses[0])) {
			here = line;
		} else if (is_failed_attempt(setup, line)) {
			setup->attempts[setup->attempt_count] = line;
			setup->attempt_count++;
			setup->old = *line;
		}
	}
	if (here)
		setup->old = *here;
	if (!setup->old.name)
		return;

	old = bus_wiring_of_line(&setup->old);
	take_old_size(setup, &old);
	if (here && old.board->chip == ON_HEADER)
		take_old_optional_pins(setup, &old);
	else if (here)
		take_old_wiring(setup, old);
}
