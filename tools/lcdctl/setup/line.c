// SPDX-License-Identifier: GPL-2.0-only
/* setup: the overlay's parameters, from what was found, what was given and what was there. */
#include <string.h>

#include "setup.h"

/* Takes over the parameters that the wiring does not hold, as far as this board has them. */
static void add_preferences(struct overlay *overlay, const struct wiring *wiring,
			    const struct overlay *from)
{
	for (int i = 0; i < from->count; i++) {
		struct setting setting = from->settings[i];
		const struct preference *preference = preference_find(setting.name);

		if (!preference || !(preference->boards & BIT(wiring->board->chip)))
			continue;
		/* An old line may have a bad value. Its names stay as the user has written them. */
		if (preference->kind == PREFERENCE_NAME ||
		    !preference_check(setting_as_read(setting)))
			overlay_set(overlay, setting.name, setting.value);
	}
}

/* Returns why the preferences that the user has given do not go with a wiring, or NULL. */
const char *setup_line_check(const struct setup *setup, const struct wiring *wiring)
{
	for (int i = 0; i < setup->given.count; i++) {
		const char *name = setup->given.settings[i].name;
		const struct preference *preference = preference_find(name);

		if (preference && !(preference->boards & BIT(wiring->board->chip)))
			return format("%s has no parameter '%s'; leave it out",
				      wiring->board->overlay, name);
	}
	if (preference_is_on(&setup->given, "read_back", false) && !wiring_has(wiring, RW))
		return "read_back needs pin_rw";
	if (!setup->on_pi && overlay_has(&setup->given, "pin_pwm"))
		return "pin_pwm is for a Raspberry Pi";
	return NULL;
}

/* Keeps each of the old line's settings for the wiring that still holds, as it is written. */
static void keep_old_wiring(struct overlay *overlay, const struct wiring *wiring,
			    const struct overlay *old)
{
	bool is_for_dimmer = !wiring_has(wiring, BL) && overlay_has(old, "pin_pwm");

	if (!old->name || wiring_board_of_line(old->name) != wiring->board)
		return;

	for (int i = 0; i < old->count; i++) {
		struct setting setting = old->settings[i];
		enum parameter parameter = wiring_find_parameter(setting.name);
		struct wiring changed = *wiring;

		if (parameter == PARAMETERS || (wiring->board->fixed & BIT(parameter)))
			continue;
		if (wiring_set(&changed, parameter, setting_as_read(setting).value))
			continue;
		if (changed.value[parameter] == wiring->value[parameter] ||
		    (parameter == BL_ACTIVE_LOW && is_for_dimmer))
			overlay_set(overlay, setting.name, setting.value);
	}
}

/* A line need not say what the overlay does anyway, unless the old one did. */
static void drop_if_usual(struct overlay *overlay, const struct overlay *old, const char *name,
			  const char *usual)
{
	if (!strcmp(overlay_get(overlay, name, ""), usual) &&
	    strcmp(overlay_get(old, name, ""), usual))
		overlay_remove(overlay, name);
}

/* What the user gives outranks what was found out, and that outranks the old line. */
static struct overlay gather_parameters(const struct setup *setup)
{
	const struct wiring *wiring = &setup->wiring;
	struct overlay overlay = bus_overlay(wiring);
	struct overlay old = setup->old;

	keep_old_wiring(&overlay, wiring, &old);

	/* Reading back is safe on the wiring that it was chosen for, and needs R/W. */
	if (!old.name || strcmp(old.name, overlay.name) || !wiring_has(wiring, RW))
		overlay_remove(&old, "read_back");

	add_preferences(&overlay, wiring, &old);
	add_preferences(&overlay, wiring, &setup->preferences);
	add_preferences(&overlay, wiring, &setup->given);
	drop_if_usual(&overlay, &old, "rom", roms[0].name);
	drop_if_usual(&overlay, &old, "light", "on");
	drop_if_usual(&overlay, &old, "light_addr", format("0x%02x", LIGHT_DEFAULT_ADDRESS));
	return overlay;
}

/* Tells whether another panel will have a node of this name after the next boot. */
static bool is_node_taken(const struct setup *setup, const struct setup_configs *configs,
			  const char *node)
{
	bool is_replaced = setup->running && !strcmp(node, file_link_name(setup->running));

	for (int file = 0; file < configs->count; file++) {
		const struct config_txt *config = configs->files[file];

		for (int i = 0; i < config->panel_count; i++) {
			if (strcmp(node, overlay_node(&config->panels[i].overlay)))
				continue;
			if (!config->panels[i].replace)
				return true;
			is_replaced = true;
		}
	}
	/* A node that no line accounts for comes from some other overlay. */
	return !is_replaced && tree_has_top_node(node);
}

static const char *ask_for_label(const char *usual)
{
	puts("\nThis is a further panel. A label gives it a lasting name, in /dev/lcd-by-label/.");
	while (true) {
		const char *label = ask_text("What shall its label be?", usual);
		const char *error = preference_check((struct setting){ "label", label });

		if (!error)
			return label;
		puts("Please use only letters, digits, - and _.");
	}
}

/* Returns what will make another panel at the next boot, or NULL. The first panel is preferred. */
static const char *find_other_panel(const struct setup *setup, const struct setup_configs *configs)
{
	const struct config_txt *config = configs->files[0];
	const char *other = NULL;

	for (int i = 0; config && i < config->panel_count; i++) {
		const struct overlay *line = &config->panels[i].overlay;

		if (config->panels[i].replace)
			continue;
		if (!other || !strcmp(overlay_node(line), OVERLAY_DEFAULT_NODE))
			other = format("the line %s", overlay_one_line(line));
	}
	if (!other && is_node_taken(setup, configs, OVERLAY_DEFAULT_NODE))
		return "another overlay.";
	return other;
}

/* Two panels with one node would be merged. So a further panel gets a node, and a label. */
static void name_panel(struct setup *setup, const struct setup_configs *configs,
		       struct overlay *overlay)
{
	const char *label;
	int number = 1;

	/* Without a config.txt, only the running tree remembers what this panel was called. */
	if (configs->count == 0 && setup->running && !overlay_has(overlay, "node"))
		overlay_set(overlay, "node", file_link_name(setup->running));

	label = overlay_node(overlay);
	if (is_node_taken(setup, configs, overlay_node(overlay))) {
		if (overlay_has(&setup->given, "node"))
			die("another panel has the node '%s'", overlay_node(overlay));
		while (is_node_taken(setup, configs, format(OVERLAY_DEFAULT_NODE "%d", number)))
			number++;
		overlay_set(overlay, "node", format(OVERLAY_DEFAULT_NODE "%d", number));
		label = format("panel%d", number + 1);
	}

	setup->other_panel = find_other_panel(setup, configs);
	if (!setup->other_panel || !strcmp(overlay_node(overlay), OVERLAY_DEFAULT_NODE))
		return;
	if (!overlay_has(overlay, "label"))
		overlay_set(overlay, "label", ask_for_label(label));
}

/* The panels of @configs that give way to this one must have been marked. */
struct overlay setup_line_compose(struct setup *setup, const struct setup_configs *configs)
{
	struct overlay overlay = gather_parameters(setup);

	/* The size may have taken R/W's pin since this was last checked. */
	die_if(setup_line_check(setup, &setup->wiring));
	name_panel(setup, configs, &overlay);
	return overlay;
}
