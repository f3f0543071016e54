// SPDX-License-Identifier: GPL-2.0-only
/* setup: which board is at the address that the user has agreed to, and how it is wired. */
#include <unistd.h>

#include "setup.h"

/* The board that is being looked at */
struct place {
	int bus, address;
	int fd;
	const char *error;	/* why the parameters have ruled out a guess */
};

/* Adds a guess, with the user's parameters applied, unless they rule it out. */
static void add_guess(struct setup *setup, struct place *place, struct wiring wiring)
{
	const char *error = wiring_apply(&wiring, &setup->given);

	if (!error)
		error = wiring_check(&wiring);
	if (!error)
		error = setup_line_check(setup, &wiring);
	if (error) {
		if (!place->error)
			place->error = error;
		return;
	}
	wiring.bus = place->bus;
	wiring.value[ADDRESS] = place->address;
	setup->guesses[setup->guess_count] = wiring;
	setup->guess_count++;
}

/* With one of these pins given, the user knows the wiring, and the others have their defaults. */
static bool is_told_wiring(const struct overlay *given)
{
	static const enum parameter pins[] = { EN, RS, RW, D4, D5, D6, D7 };

	for (size_t i = 0; i < ARRAY_SIZE(pins); i++)
		if (overlay_has(given, wiring_parameter_name(pins[i])))
			return true;
	return false;
}

/* Returns the index of the known wiring that the panel answers on, or UNSET. */
static int find_answering_wiring(int fd)
{
	for (int i = 0; i < PCF8574_WIRINGS; i++) {
		struct wiring wiring = identify_known_wiring(i);

		if (identify_wiring(fd, &wiring))
			return i;
		/* On another wiring, that test may have given the controller an instruction. */
		usleep(CONTROLLER_CLEAR_US);
	}
	return UNSET;
}

static void add_known_wiring(struct setup *setup, struct place *place, int index, bool may_read)
{
	struct wiring wiring = identify_known_wiring(index);

	if (may_read)
		wiring.value[BL_ACTIVE_LOW] = identify_light_is_active_low(place->fd, &wiring);
	add_guess(setup, place, wiring);
}

static void guess_pcf8574(struct setup *setup, struct place *place)
{
	bool may_read = place->address != AIP31068_ADDRESS;
	int first = UNSET;

	if (is_told_wiring(&setup->given)) {
		add_guess(setup, place, wiring_default(PCF8574));
	} else {
		if (may_read)
			first = find_answering_wiring(place->fd);
		setup->first_answers = first != UNSET;
		if (setup->first_answers)
			add_known_wiring(setup, place, first, may_read);
		for (int i = 0; i < PCF8574_WIRINGS; i++)
			if (i != first)
				add_known_wiring(setup, place, i, may_read);
	}

	/* The tests have moved the light's pin, and setup may end before it shows anything. */
	if (may_read)
		identify_switch_light_on(place->fd, first == UNSET ? 0 : first);
}

static enum chip choose_chip(const struct setup *setup, const struct place *place)
{
	enum chip chip;

	if (setup->cfg->overlay)
		return wiring_board_of_option(setup->cfg->overlay)->chip;
	/* A read would lock an AiP31068 up, so no test is possible at its address. */
	if (place->address == AIP31068_ADDRESS)
		return AIP31068;

	if (!identify_chip(place->fd, place->address, &chip)) {
		printf("\nThe chip at 0x%02x is none that a known board has.\n"
		       "If it is the panel's, switch its power off and on, and try again.\n"
		       "If that does not help, name the kind of board with --overlay.\n",
		       place->address);
		die("unknown chip at 0x%02x; no file was changed", place->address);
	}
	return chip;
}

/* Tells whether a light's chip is there. One that a panel's overlay has claimed is borrowed. */
static bool light_answers(const struct setup *setup, int bus, int address)
{
	char *client = bus_client(bus, address);

	if (setup->running && tree_is_compatible(format("%s/of_node", client), "nxp,pca9633"))
		borrow_device(client);
	return search_address(bus, address) == SEARCH_ANSWERS;
}

/* Returns the chip of the light, if one answers that the user allows setup to write to. */
static const struct light *ask_for_light(const struct setup *setup, int bus)
{
	bool was_off = !preference_is_on(&setup->old, "light", true);
	const struct light *found[LIGHT_CHIPS];
	int count = 0;

	for (int i = 0; i < LIGHT_CHIPS; i++) {
		if (light_answers(setup, bus, light_chips[i].address)) {
			found[count] = &light_chips[i];
			count++;
		}
	}
	if (count > 1 && setup->cfg->yes)
		die("several chips could be the light; give light_addr= or light=off");
	if (count > 0)
		puts("Its backlight is a second chip, with an address of its own.");

	for (int i = 0; i < count; i++) {
		/* For a chip that Linux could drive, the old line's light=off was a choice. */
		bool usual = count == 1 && !(was_off && found[i]->has_driver);

		if (ask_yes(format("Is that the one at 0x%02x, and may setup write to it?",
				   found[i]->address), usual))
			return found[i];
	}
	return NULL;
}

/* Lights the PCA9633 at a line's light_addr. Returns false if there is no such line or chip. */
static bool switch_named_light_on(const struct setup *setup, const struct overlay *line, int bus)
{
	struct setting setting = { "light_addr", overlay_get(line, "light_addr", NULL) };
	struct light light;
	int address;

	if (value_address(setting.name, setting_as_read(setting).value, &address))
		return false;
	light = light_pca9633_at(address);
	return light_answers(setup, bus, address) && light_switch_on(bus, &light);
}

/* Lights a Grove LCD or its kin, and notes what the overlay has to be told about the light. */
void setup_board_find_light(struct setup *setup)
{
	int bus = setup->guesses[0].bus;
	const struct light *light;

	if (!preference_is_on(&setup->given, "light", true))
		return;
	if (overlay_has(&setup->given, "light_addr")) {
		if (!switch_named_light_on(setup, &setup->given, bus))
			die("no light answers at %s on I2C bus %d",
			    overlay_get(&setup->given, "light_addr", NULL), bus);
		overlay_set(&setup->preferences, "light", "on");
		return;
	}
	if (preference_is_on(&setup->old, "light", true) &&
	    switch_named_light_on(setup, &setup->old, bus))
		return;

	light = ask_for_light(setup, bus);
	if (light && !light_switch_on(bus, light))
		die("the light at 0x%02x does not answer: %m", light->address);

	overlay_set(&setup->preferences, "light", light && light->has_driver ? "on" : "off");
	if (light && light->has_driver)
		overlay_set(&setup->preferences, "light_addr", format("0x%02x", light->address));
	else if (light)
		printf("Linux has no driver for this light. It is on until the board loses power.\n"
		       "To light it at each boot, see 'The light of a later Grove' in\n%s\n",
		       file_of_manual("recipes.md"));
}

/* Makes the guesses for the board at an address that setup may write to. */
void setup_board_identify(struct setup *setup, int bus, int address)
{
	struct place place = { .bus = bus, .address = address };
	char *client = bus_client(bus, address);
	enum chip chip;

	setup->running = device_behind_client(client);
	if (setup->running) {
		borrow_device(setup->running);
		borrow_device(client);
	}
	place.fd = i2c_open(bus, address);
	chip = choose_chip(setup, &place);

	if (chip == PCF8574)
		guess_pcf8574(setup, &place);
	else
		add_guess(setup, &place, wiring_default(chip));
	/* A PCF8574A can have the AiP31068's address too. */
	if (chip == AIP31068 && !setup->cfg->overlay)
		guess_pcf8574(setup, &place);
	close(place.fd);
	if (setup->guess_count == 0)
		die("%s", place.error);

	if (address == AIP31068_ADDRESS || setup->cfg->overlay)
		printf("\nTaking it for %s.\n", setup->guesses[0].board->title);
	else
		printf("\nIt is %s.\n", setup->guesses[0].board->title);
}
