// SPDX-License-Identifier: GPL-2.0-only
/* setup: showing things on the panel, and asking the user what is seen. */
#include <string.h>

#include "setup.h"

#define SAINSMART_LIGHT	5	/* its pin on that maker's clone of the plate */

enum sight { SEES_HELLO = 1, SEES_DARK, SEES_NO_TEXT, SEES_JUNK };

static enum sight ask_what_is_seen(void)
{
	puts("\nThe panel should now say Hello!\n"
	     "  1  It does\n"
	     "  2  Its backlight is off\n"
	     "  3  It is empty, or shows only blocks\n"
	     "  4  It shows other characters");
	return ask_number("What do you see?", SEES_HELLO, SEES_JUNK, SEES_HELLO);
}

/* Changes the wiring to the one other way in which its light may be switched, if there is one. */
static bool try_other_light(const struct setup *setup, struct wiring *wiring)
{
	enum chip chip = wiring->board->chip;

	if (chip == MCP23017 && !overlay_has(&setup->given, "pin_bl")) {
		if (wiring->value[BL] == SAINSMART_LIGHT)
			wiring->value[BL] = wiring->board->preset[BL];
		else
			wiring->value[BL] = SAINSMART_LIGHT;
		return true;
	}
	if (chip == MCP23008 || !wiring_has(wiring, BL))
		return false;
	if (overlay_has(&setup->given, "bl_active_low"))
		return false;
	wiring->value[BL_ACTIVE_LOW] = !wiring->value[BL_ACTIVE_LOW];
	return true;
}

static void help_with_light(const struct wiring *wiring)
{
	puts("\nSetup knows no other way to switch this light on.");
	if (wiring->board->chip == ON_HEADER)
		puts("It needs power at the panel's pins 15 and 16.");
	else if (wiring->board->chip == PCF8574)
		puts("Check that the jumper at the backpack's edge is on, and that it has 5 V.");
	puts("Some panels have no light. Look closely, and answer for the text alone.");
}

static void help_with_contrast(const struct wiring *wiring)
{
	puts("\nThat is most often the contrast.");
	if (wiring->board->chip == ON_HEADER)
		puts("The knob is the potentiometer whose middle leg goes to the panel's pin 3.");
	else
		puts("The knob is the small square on the board, with a slot for a screwdriver.");
	puts("Turn it slowly from one end to the other. If no text appears, leave it where\n"
	     "blocks just begin to show.");
}

/*
 * Shows Hello, and helps until the user sees it or this wiring is ruled out. It
 * may change the wiring's light. @contrast_known is set once the knob has been tried.
 */
static bool try_wiring(const struct setup *setup, struct glass *glass, struct wiring *wiring,
		       bool *contrast_known)
{
	const struct wiring at_first = *wiring;
	bool tried_other_light = false;

	while (true) {
		glass_show(glass, wiring, "Hello!");
		switch (ask_what_is_seen()) {
		case SEES_HELLO:
			return true;
		case SEES_DARK:
			if (!tried_other_light && try_other_light(setup, wiring)) {
				puts("\nTrying the light another way.");
			} else {
				*wiring = at_first;
				help_with_light(wiring);
			}
			tried_other_light = true;
			break;
		case SEES_NO_TEXT:
			/* An AiP31068's board has no knob. */
			if (*contrast_known || wiring->board->chip == AIP31068)
				return false;
			help_with_contrast(wiring);
			*contrast_known = true;
			break;
		case SEES_JUNK:
			return false;
		}
	}
}

/* Returns the command that holds one wire of this panel high at a time. */
static const char *wiretest_command(const struct wiring *wiring)
{
	struct overlay overlay = wiring_overlay(wiring);
	const char *command = "sudo lcdctl wiretest --hold";

	/* wiretest takes the bus by its number, and needs even the usual address. */
	if (wiring->board->chip != ON_HEADER) {
		command = format("%s --bus %d --overlay %s", command, wiring->bus, overlay.name);
		overlay_set(&overlay, "addr", format("0x%02x", wiring->value[ADDRESS]));
	}
	for (int i = 0; i < overlay.count; i++)
		command = format("%s %s", command, overlay_format_setting(overlay.settings[i]));
	return command;
}

static noreturn void give_up(const struct wiring *likeliest)
{
	enum chip chip = likeliest->board->chip;

	puts("\nThere is nothing more to try, so the fault is in the power or the wires.\n"
	     "Most panels need 5 V between their pins 1 and 2, and show nothing on 3.3 V.");
	if (chip == AIP31068)
		puts("An ST7032, as in the AQM0802, has this address too, and is not supported.");
	else if (chip == ON_HEADER)
		puts("R/W, pin 5, must be at ground, and the data wires on pins 11 to 14.");
	else
		puts("Look at the solder between the board and the panel.");

	if (chip != AIP31068)
		printf("This checks one wire at a time, with a multimeter:\n  %s\n",
		       wiretest_command(likeliest));
	die("the panel shows no text; no file was changed");
}

static void settle_wiring(struct setup *setup, struct glass *glass)
{
	bool contrast_known = false;

	for (int i = 0; i < setup->guess_count; i++) {
		const struct board *board = setup->guesses[i].board;

		if (i > 0 && board != setup->guesses[i - 1].board)
			printf("\nTaking it for %s instead.\n", board->title);
		else if (i > 0)
			puts("\nTrying another way in which backpacks are wired.");

		setup->wiring = setup->guesses[i];
		if (try_wiring(setup, glass, &setup->wiring, &contrast_known))
			return;
	}
	give_up(&setup->guesses[0]);
}

static void settle_rom(struct setup *setup, struct glass *glass)
{
	const char *old = overlay_get(&setup->old, "rom", roms[0].name);
	int usual = rom_find(old);
	int choice;

	/* The old line asks for no ROM at all, which is a choice that no picture can overrule. */
	if (!strcmp(old, "raw"))
		return;
	if (usual == UNSET)
		usual = 0;

	glass_show(glass, &setup->wiring, ROM_TELLING_CODES);
	puts("\nPanels differ in the characters that are built in. Yours now shows four of them.");
	for (int i = 0; i < ROMS; i++) {
		const char * const *looks = roms[i].looks;

		printf("  %d  %s %s %s %s   %s\n", i + 1, looks[0], looks[1], looks[2], looks[3],
		       roms[i].remark);
	}
	choice = ask_number("Which do you see?", 1, ROMS, usual + 1);
	overlay_set(&setup->preferences, "rom", roms[choice - 1].name);
}

/* Turns the guesses into the wiring, the size and the ROM that the user has seen to be right. */
void setup_glass_ask(struct setup *setup)
{
	struct glass glass = {};

	settle_wiring(setup, &glass);
	if (!wiring_names_a_size(&setup->given))
		setup_size_ask(setup, &glass);
	if (!overlay_has(&setup->given, "rom"))
		settle_rom(setup, &glass);

	glass_show(&glass, &setup->wiring, "Hello!");
	glass_release(&glass);
}
