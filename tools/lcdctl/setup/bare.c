// SPDX-License-Identifier: GPL-2.0-only
/* setup: the pins of a bare panel on a Pi's header. */
#include <string.h>

#include "setup.h"

#define AS_SHOWN	"as shown"

static bool uses_line(const struct wiring *wiring, int offset)
{
	for (int signal = 0; signal < SIGNALS; signal++)
		if (wiring->value[signal] == offset)
			return true;
	return false;
}

/* Returns a line that neither this wiring nor anything else uses, or UNSET. */
static int find_free_line(const struct wiring *wiring)
{
	/* None of these belongs to I2C, I2S, the first SPI bus or the serial console. */
	static const int spare[] = { 22, 23, 24, 25, 27, 17, 5, 16, 26, 6, 12, 13 };

	for (size_t i = 0; i < ARRAY_SIZE(spare); i++) {
		if (uses_line(wiring, spare[i]) || device_on_line(header_node(), spare[i]))
			continue;
		if (!header_holder(spare[i]))
			return spare[i];
	}
	return UNSET;
}

/* Names each line that another device holds, and a free one in its place. Returns how many. */
static int report_clashes(const struct wiring *wiring)
{
	struct wiring better = *wiring;
	const char *changes = "", *other_cure = NULL;
	int clashes = 0;

	for (int signal = 0; signal < SIGNALS; signal++) {
		const char *holder;
		int line;

		if (!wiring_has(wiring, signal))
			continue;
		holder = header_holder(wiring->value[signal]);
		if (!holder)
			continue;
		clashes++;
		if (cure_for_holder(holder))
			other_cure = cure_for_holder(holder);
		printf("GPIO%d is taken by %s.\n", wiring->value[signal], holder);

		line = find_free_line(&better);
		if (line == UNSET)
			continue;
		better.value[signal] = line;
		printf("  Move the wire of %s to GPIO%d, header pin %d, which is free.\n",
		       wiring_signal_name(signal), line, header_pin(line));
		changes = format("%s %s=%d", changes, wiring_parameter_name(signal), line);
	}
	if (*changes)
		printf("Move wires only with the power off. Then give these pins:%s\n", changes);
	if (other_cure)
		printf("The wires can also stay. %s\n", other_cure);
	return clashes;
}

static void print_pins(const struct wiring *wiring)
{
	puts("\n  Panel           Raspberry Pi             Parameter");
	for (int signal = 0; signal < SIGNALS; signal++) {
		const char *name = wiring_signal_name(signal);
		int line = wiring->value[signal];
		const char *panel;

		if (line == UNSET)
			continue;
		if (signal == BL)
			name = "Backlight";
		if (wiring_panel_pin(signal) != UNSET)
			name = format("%s, pin %d", name, wiring_panel_pin(signal));
		printf("  %-15s %-24s %s=%d", name,
		       format("GPIO%d, header pin %d", line, header_pin(line)),
		       wiring_parameter_name(signal), line);

		panel = device_on_line(header_node(), line);
		if (panel)
			printf("  (%s)", device_title(panel));
		putchar('\n');
	}
	if (!wiring_has(wiring, RW))
		puts("  R/W, pin 5      Ground. Otherwise a 5 V panel can damage the Pi.");
	putchar('\n');
}

/* Applies the settings that concern the wiring, or returns why no panel can be wired so. */
static const char *apply_pins(struct wiring *wiring, const struct overlay *pins)
{
	struct wiring changed = *wiring;
	const char *error = wiring_apply(&changed, pins);

	if (!error)
		error = wiring_check(&changed);
	if (error)
		return format("%s.%s", error, header_explain_numbers(pins));
	*wiring = changed;
	return NULL;
}

/* Applies the user's answer, such as "pin_rs=25 pin_en=24". Returns an error message, or NULL. */
static const char *change_pins(struct wiring *wiring, const char *answer)
{
	struct overlay changes = {};

	overlay_set_list(&changes, answer);
	for (int i = 0; i < changes.count; i++)
		if (wiring_find_parameter(changes.settings[i].name) == PARAMETERS)
			return "give only the pins that differ, as in pin_rs=25 pin_en=24.";
	return apply_pins(wiring, &changes);
}

/* Asks until the answer makes sense. Returns whether it has changed the wiring. */
static bool ask_for_changes(struct wiring *wiring)
{
	puts("If yours differ, type them, with GPIO numbers: pin_rs=25 pin_en=24");
	while (true) {
		const char *answer = ask_text("Which pins is the panel on?", AS_SHOWN);
		const char *error;

		if (!strcmp(answer, AS_SHOWN) || is_yes(answer))
			return false;
		error = change_pins(wiring, answer);
		if (!error)
			return true;
		printf("That does not work: %s\n", error);
	}
}

/* Shows the pins again after each change, until the user accepts them. */
static void ask_for_pins(struct wiring *wiring)
{
	bool changed;
	int clashes;

	do {
		print_pins(wiring);
		clashes = report_clashes(wiring);
		changed = ask_for_changes(wiring);
	} while (changed);

	if (clashes > 0)
		die("another device has some of those pins; free them or move the wires");
}

/* Takes the lines of a wiring from any panel that has them. */
static void borrow_lines(struct setup *setup, const struct wiring *wiring)
{
	for (int signal = 0; signal < SIGNALS; signal++) {
		const char *panel = device_on_line(header_node(), wiring->value[signal]);

		if (!panel)
			continue;
		borrow_device(panel);
		if (!setup->running)
			setup->running = panel;
	}
}

/* Makes the lines of a changed wiring ready for use. Returns an error message, or NULL. */
const char *setup_bare_prepare(struct setup *setup, const struct wiring *wiring)
{
	if (report_clashes(wiring) > 0)
		return "another device has that line";
	borrow_lines(setup, wiring);
	return NULL;
}

/* Returns the wiring of the first bare panel in config.txt, or else the overlay's default. */
static struct wiring usual_wiring(void)
{
	const struct config_txt *config = survey_config();

	for (int i = 0; i < config->panel_count; i++) {
		struct wiring wiring = bus_wiring_of_line(&config->panels[i].overlay);

		if (wiring.board->chip == ON_HEADER && !wiring_check(&wiring))
			return wiring;
	}
	return wiring_default(ON_HEADER);
}

/* Makes the one guess that there is for a bare panel. */
void setup_bare_find(struct setup *setup)
{
	struct wiring wiring = wiring_default(ON_HEADER);

	if (!wiring_names_a_pin(&setup->given))
		wiring = usual_wiring();
	die_if(apply_pins(&wiring, &setup->given));

	/* The panel may be on the pins of the I2C bus. */
	borrow_give_bus_back();

	ask_for_pins(&wiring);
	die_if(setup_line_check(setup, &wiring));
	borrow_lines(setup, &wiring);
	setup->guesses[0] = wiring;
	setup->guess_count = 1;
}
