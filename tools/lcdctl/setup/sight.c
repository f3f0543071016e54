// SPDX-License-Identifier: GPL-2.0-only
/* setup: showing things on the panel, and asking the user what is seen. */
#include <string.h>

#include "setup.h"

#define SAINSMART_LIGHT	5	/* its pin on that maker's clone of the plate */

/* Each wiring is tried this often, since the knob may be found only in the meantime. */
#define ROUNDS		2

enum sight { SEES_HELLO = 1, SEES_DARK, SEES_NO_TEXT, SEES_JUNK };

/* The search for a wiring that shows text */
struct trial {
	struct setup *setup;
	struct glass glass;
	bool has_named_light, has_named_knob;	/* each piece of advice is given once */
};

static enum sight ask_what_is_seen(const char *picture, enum sight usual)
{
	printf("\nThe panel should now say %s\n"
	       "  1  It does\n"
	       "  2  Its backlight is off\n"
	       "  3  It is empty, or shows only blocks\n"
	       "  4  It shows other characters\n", picture);

	while (true) {
		const char *answer = ask_text("What do you see?", format("%d", usual));
		int sight;

		if (is_yes(answer))
			return SEES_HELLO;
		if (!value_number("answer", answer, SEES_HELLO, SEES_JUNK, &sight))
			return sight;
		puts("Please answer with a number from 1 to 4.");
	}
}

/* Changes the wiring to the one other way in which its light may be switched, if there is one. */
static bool choose_other_light(const struct setup *setup, struct wiring *wiring)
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

/* The wiring changes only if the user sees the light come on. */
static bool other_light_works(struct trial *trial, const char *picture)
{
	struct wiring other = trial->setup->wiring;

	if (!choose_other_light(trial->setup, &other))
		return false;
	glass_show(&trial->glass, &other, picture);
	puts("\nTrying the light another way.");
	if (!ask_yes("Has the backlight come on?", false))
		return false;
	trial->setup->wiring = other;
	return true;
}

static const char *cure_for_darkness(const struct wiring *wiring)
{
	const char *cure = "Check that the board has the supply that its maker names.";

	if (wiring->board->chip == ON_HEADER)
		cure = "The light needs power at the panel's pins 15 and 16.";
	else if (wiring->board->chip == PCF8574)
		cure = "Check that the jumper at the backpack's edge is on.";
	else if (wiring->board->chip != AIP31068)
		cure = "Look at the solder of the panel's pins 15 and 16.";
	return format("%s\nIf the panel has no light, look closely, and answer for the text alone.",
		      cure);
}

static void help_with_contrast(const struct setup *setup)
{
	if (setup->proved)
		puts("\nThe panel answers, so it is the contrast or the supply.");
	else
		puts("\nThat is most often the contrast.");

	if (setup->wiring.board->chip == ON_HEADER)
		puts("The contrast knob is the potentiometer on the panel's pin 3.");
	else
		puts("The contrast knob is the small square on the board, with a slot in it.");
	puts("Turn it slowly from one end to the other, until text appears.\n" NEEDS_5_V);
}

/* Reads the panel, if this wiring allows that. It gives up at a fault that it finds. */
static void measure(struct trial *trial)
{
	struct setup *setup = trial->setup;
	struct examination result;

	if (setup->proved || !examine_is_possible(&setup->wiring))
		return;
	glass_show(&trial->glass, &setup->wiring, "");
	result = examine(&trial->glass.port);
	if (result.fault.what)
		die_of(result.fault);

	setup->proved = result.answers;
	if (setup->proved)
		puts("The panel gives back a test pattern, so its wiring and solder are sound.");
}

/* Enter does not claim to see text on a panel that should have answered, or on a second guess. */
static enum sight usual_sight(const struct setup *setup, int guess)
{
	if (setup->proved || setup->cfg->yes)
		return SEES_HELLO;
	return guess > 0 || examine_is_possible(&setup->wiring) ? SEES_NO_TEXT : SEES_HELLO;
}

/*
 * Shows a picture, and helps for as long as there is new advice. A wrong wiring leaves
 * the last picture on the glass, so each guess has a picture of its own.
 */
static enum sight try_guess(struct trial *trial, int guess)
{
	const char *picture = guess == 0 ? "Hello!" : format("Hello %d", guess + 1);
	struct setup *setup = trial->setup;

	measure(trial);
	while (true) {
		enum sight sight;

		glass_show(&trial->glass, &setup->wiring, picture);
		sight = ask_what_is_seen(picture, usual_sight(setup, guess));
		if (sight == SEES_DARK && other_light_works(trial, picture))
			continue;

		if (sight == SEES_DARK && !trial->has_named_light) {
			printf("\n%s\n", cure_for_darkness(&setup->wiring));
			trial->has_named_light = true;
		} else if (sight == SEES_NO_TEXT && !trial->has_named_knob &&
			   setup->wiring.board->chip != AIP31068) {
			help_with_contrast(setup);
			trial->has_named_knob = true;
		} else {
			return sight;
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

static const char *cure_for_wires(const struct setup *setup, const struct wiring *wiring)
{
	struct overlay pins = wiring_overlay(wiring);
	const char *cure = "Look at the solder of its pins 4 (RS), 5 (R/W), 6 (E) and 11 to 14.";

	if (wiring->board->chip == AIP31068)
		return "An ST7032, as in the AQM0802, has this address too, and is not supported.";
	if (wiring->board->chip == ON_HEADER)
		cure = format("Check the wires of its pins 4 (RS), 6 (E) and 11 to 14.\n"
			      "Pin 5 (R/W) belongs at ground.%s", header_explain_numbers(&pins));
	return format("%s\nThis checks one wire at a time, with a multimeter:\n%s  %s", cure,
		      setup->running ? "  sudo modprobe -r " DRIVER "\n" : "",
		      wiretest_command(wiring));
}

/* This leaves the likeliest wiring on the pins, and so the light on. */
static noreturn void give_up(struct trial *trial, enum sight last)
{
	const struct setup *setup = trial->setup;
	const struct wiring *wiring = &setup->guesses[0];
	struct cause cause;

	glass_show(&trial->glass, wiring, "Hello!");
	if (last == SEES_DARK) {
		cause.what = "the backlight stays dark";
		cause.cure = cure_for_darkness(wiring);
	} else if (setup->proved) {
		cause.what = "it is the contrast or the supply";
		cause.cure = "The panel has the text. If it stays empty while you turn the knob\n"
			     "from end to end, its supply is too low.\n" NEEDS_5_V;
	} else {
		cause.what = "the panel shows no text, so the fault is in the power or the wires";
		cause.cure = format(NEEDS_5_V "\n%s", cure_for_wires(setup, wiring));
	}
	die_of(cause);
}

/* Tries each guess in turn, but no other once one has been proved. */
static enum sight try_all_guesses(struct trial *trial)
{
	struct setup *setup = trial->setup;
	enum sight sight = SEES_NO_TEXT;

	for (int i = 0; i < setup->guess_count && sight != SEES_HELLO; i++) {
		const struct board *board = setup->guesses[i].board;

		if (i > 0 && board != setup->guesses[i - 1].board)
			printf("\nTaking it for %s instead.\n", board->title);
		else if (i > 0)
			puts("\nTrying another way in which backpacks are wired.");

		setup->wiring = setup->guesses[i];
		sight = try_guess(trial, i);
		setup->guesses[i] = setup->wiring;
		if (setup->proved) {
			setup->guesses[0] = setup->wiring;
			setup->guess_count = 1;
		}
	}
	return sight;
}

static void settle_wiring(struct trial *trial)
{
	for (int round = 1; ; round++) {
		enum sight sight = try_all_guesses(trial);

		if (sight == SEES_HELLO)
			return;
		if (round == ROUNDS || sight == SEES_DARK)
			give_up(trial, sight);
		puts("\nOne more try. If there is a contrast knob, turn it until blocks appear,\n"
		     "and then a little back.");
	}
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
	printf("  %d  None of these\n", ROMS + 1);

	choice = ask_number("Which do you see?", 1, ROMS + 1, usual + 1);
	if (choice <= ROMS)
		overlay_set(&setup->preferences, "rom", roms[choice - 1].name);
	else
		puts("Plain letters and digits will work. Accents and signs may come out wrong.");
}

/* Turns the guesses into the wiring, the size and the ROM that the user has seen to be right. */
void setup_glass_ask(struct setup *setup)
{
	struct trial trial = { .setup = setup };

	settle_wiring(&trial);
	if (!wiring_names_a_size(&setup->given))
		setup_size_ask(setup, &trial.glass);
	if (!overlay_has(&setup->given, "rom"))
		settle_rom(setup, &trial.glass);

	/* This must differ from each try's picture, which a later run could mistake it for. */
	glass_show(&trial.glass, &setup->wiring, "Found it");
	glass_release(&trial.glass);
}
