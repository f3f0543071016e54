// SPDX-License-Identifier: GPL-2.0-only
/* setup: which bus, and which address on it. Nothing here writes a byte to the bus. */
#include <string.h>
#include <unistd.h>

#include "setup.h"

#define BUS_WAIT_STEPS		30
#define BUS_WAIT_STEP_US	100000

#define NOW_ON \
	"I2C was off. It is now on, at GPIO2 and GPIO3, for as long as it is needed."
#define RELAY_WARNING \
	"Relay boards use the same chips, and a test would switch their relays."
#define PCF8574A_ADDRESS	0x3f

#define OTHER_PLACES	"If the board is on another bus, name that with --bus."
#define BARE_ON_PI	"For a bare panel, run: sudo lcdctl setup --overlay " DRIVER
#define BARE_ELSEWHERE	"For a bare panel, this computer needs an overlay that is written by hand."

/* Returns the header's bus, which it switches on for now if it can, or UNSET. */
static int switch_header_bus_on(void)
{
	if (bus_exists(bus_of_header()))
		return bus_of_header();
	if (geteuid() != ROOT_USER)
		die("I2C is off, and only root can switch it on; run: sudo lcdctl setup");
	if (cause_of_held_i2c_pin().what || !borrow_bus())
		return UNSET;

	/* The bus comes once its driver has been loaded. */
	for (int step = 0; step < BUS_WAIT_STEPS; step++) {
		if (bus_exists(bus_of_header())) {
			puts(NOW_ON);
			return bus_of_header();
		}
		usleep(BUS_WAIT_STEP_US);
	}
	return UNSET;
}

static void list_buses(glob_t buses)
{
	puts("This computer has these I2C buses:");
	for (size_t i = 0; i < buses.gl_pathc; i++) {
		const char *name = file_read(format("%s/name", buses.gl_pathv[i])).data;

		if (!name)
			name = "\n";
		printf("  %d  %s", bus_number(buses.gl_pathv[i]), name);
	}
}

/* Only the user knows which bus reaches the pins. The others may hold a power supply's chips. */
static int choose_among_buses(const struct setup *setup)
{
	glob_t buses = bus_list();

	if (buses.gl_pathc == 0)
		return UNSET;
	if (buses.gl_pathc == 1)
		return bus_number(buses.gl_pathv[0]);

	list_buses(buses);
	if (setup->cfg->yes || !isatty(STDIN_FILENO))
		die("name the panel's bus, as in --bus %d", bus_number(buses.gl_pathv[0]));
	while (true) {
		const char *answer = ask_text("Which of them is the panel on?", "none");

		if (!strcmp(answer, "none"))
			return UNSET;
		for (size_t i = 0; i < buses.gl_pathc; i++)
			if (!strcmp(answer, format("%d", bus_number(buses.gl_pathv[i]))))
				return bus_number(buses.gl_pathv[i]);
		puts("Please answer with one of those numbers.");
	}
}

/* Returns the bus to search, ready for use, or UNSET if there is none. */
static int choose_bus(const struct setup *setup)
{
	struct cause obstacle;
	int bus = setup->cfg->bus;

	if (bus != UNSET && !bus_exists(bus)) {
		if (bus_list().gl_pathc > 0)
			list_buses(bus_list());
		die("there is no I2C bus %d", bus);
	}
	if (bus == UNSET && setup->on_pi)
		bus = switch_header_bus_on();
	else if (bus == UNSET)
		bus = choose_among_buses(setup);
	if (bus == UNSET)
		return UNSET;

	bus_load_i2c_dev();
	obstacle = cause_of_bus(bus);
	if (obstacle.what)
		die("%s. %s", obstacle.what, obstacle.cure);
	return bus;
}

/* Returns what else than a panel is mostly found at an address, or NULL. */
static const char *likelier_owner(int address)
{
	switch (address) {
	case 0x23:
	case 0x38:
	case 0x39:
		return "a sensor";
	case 0x3b:
		return "a sound card";
	case 0x3c:
	case 0x3d:
		return "a graphic OLED";
	default:
		return NULL;
	}
}

/* Says what is usually found at an address. */
static const char *usual_owner(int address)
{
	if (likelier_owner(address))
		return format("often %s, but a backpack can be here", likelier_owner(address));

	switch (address) {
	case 0x27:
	case PCF8574A_ADDRESS:
		return "the usual address of a backpack";
	case AIP31068_ADDRESS:
		return "the address of a Grove, Waveshare or DFRobot LCD";
	case 0x20:
		return "one of Adafruit's boards, a backpack, or a relay board";
	default:
		return "a backpack or a relay board";
	}
}

static void list_addresses(int bus, const struct search *search)
{
	if (search->stuck)
		printf("%s.\n", cause_of_stuck_bus(bus).what);
	else if (search->answering.count == 0)
		printf("On I2C bus %d, nothing answers that could be a panel.\n", bus);
	else
		printf("On I2C bus %d, something answers at:\n", bus);

	for (int i = 0; i < search->answering.count; i++) {
		int address = search->answering.addresses[i];
		const char *panel = device_behind_client(bus_client(bus, address));

		if (panel)
			printf("  0x%02x  %s\n", address, device_title(panel));
		else
			printf("  0x%02x  %s\n", address, usual_owner(address));
	}
	if (search->taken.count > 0)
		printf("Other drivers have %s.\n", search_format(&search->taken));
	if (search->not_asked.count > 0)
		puts("This bus cannot look at 0x3a to 0x3f without risk, so a board may be there.");
}

/* This is all that setup does when there is nobody to ask. */
void setup_i2c_list(const struct setup *setup)
{
	int bus = choose_bus(setup);
	struct search search;

	if (bus == UNSET) {
		struct cause held = cause_of_held_i2c_pin();

		if (held.what)
			printf("%s.\n%s\n", held.what, held.cure);
		else
			puts("I2C is off, so there is no bus to search.");
		return;
	}
	search = search_bus(bus);
	list_addresses(bus, &search);
}

/* @what says where nothing has answered, for the case that the search shows no better cause. */
static noreturn void give_up_for_silence(int bus, const struct search *search, const char *what)
{
	struct cause locked;

	if (search->stuck)
		die_of(cause_of_stuck_bus(bus));
	locked = cause_of_locked_controller(bus);
	if (locked.what)
		die_of(locked);
	die_of((struct cause){ what, format("%s\n" OTHER_PLACES "\n%s", cure_for_silence(),
					    survey_on_pi() ? BARE_ON_PI : BARE_ELSEWHERE) });
}

/* Returns the address that the user gave as addr=, if a board can be there. */
static int check_named_address(const struct setup *setup, int bus)
{
	int address = UNSET;
	struct search search;

	value_address("addr", overlay_get(&setup->given, "addr", NULL), &address);
	switch (search_address(bus, address)) {
	case SEARCH_ANSWERS:
	case SEARCH_NOT_ASKED:
		return address;
	case SEARCH_TAKEN:
		die("address 0x%02x is taken by the driver '%s'", address,
		    file_link_name(format("%s/driver", bus_client(bus, address))));
	default:
		search = search_bus(bus);
		list_addresses(bus, &search);
		give_up_for_silence(bus, &search, format("nothing answers at 0x%02x on I2C bus %d",
							 address, bus));
	}
}

static bool ask_leave(int address, bool usual)
{
	char *question = format("Is the panel at 0x%02x, and may setup write to it?", address);

	return ask_yes(question, usual);
}

/* Returns the address that the user allows setup to write to, or UNSET. */
static int ask_for_address(const struct setup *setup, int bus, const struct search *search)
{
	const struct search_addresses *answering = &search->answering;
	bool has_warned = false;

	if (setup->cfg->yes && answering->count > 1)
		die("several addresses answer; name the panel's, as in addr=0x%02x",
		    answering->addresses[0]);
	if (setup->cfg->yes && answering->count == 0 && search->not_asked.count > 0)
		die("name the panel's address, as in addr=0x%02x", PCF8574A_ADDRESS);

	putchar('\n');
	if (answering->count > 1)
		puts("If you are not sure, stop, unplug the other boards, and start again.");
	for (int i = 0; i < answering->count; i++) {
		int address = answering->addresses[i];
		bool is_known = device_behind_client(bus_client(bus, address));
		bool is_likely = is_known || !likelier_owner(address) || setup->cfg->yes;

		if (!is_known && !has_warned) {
			puts(RELAY_WARNING);
			has_warned = true;
		}
		if (ask_leave(address, is_likely && answering->count == 1))
			return address;
	}

	if (search->not_asked.count > 0) {
		puts("A backpack with a PCF8574A is at 0x3f, and a Grove LCD at 0x3e.");
		if (ask_leave(PCF8574A_ADDRESS, false))
			return PCF8574A_ADDRESS;
		if (ask_leave(AIP31068_ADDRESS, false))
			return AIP31068_ADDRESS;
	}
	return UNSET;
}

static int count_lines(bool for_bare_panels)
{
	const struct config_txt *config = survey_config();
	int count = 0;

	for (int i = 0; i < config->panel_count; i++) {
		enum chip chip = wiring_board_of_line(config->panels[i].overlay.name)->chip;

		if (for_bare_panels ? chip == ON_HEADER : chip != ON_HEADER)
			count++;
	}
	return count;
}

/*
 * Asks whether the panel is a bare one, unless it cannot be. No test can find such a
 * panel, so Enter says no. A script that @may_guess takes one, unless config.txt has
 * a line for a board on I2C, whose wire may merely be loose.
 */
static bool is_bare(const struct setup *setup, bool may_guess)
{
	const struct config *cfg = setup->cfg;
	bool guess = cfg->yes && may_guess && count_lines(false) == 0;

	if (cfg->overlay || cfg->bus != UNSET || overlay_has(&setup->given, "addr"))
		return false;
	if (!header_find())
		return false;
	if (!ask_yes("Is it a bare panel, with a dozen wires and no board on its back?", guess))
		return false;
	if (guess)
		puts("That is a guess: a board on I2C with a loose wire would look the same.");
	return true;
}

/* Returns only if the user has a bare panel. */
static void do_without_bus(const struct setup *setup)
{
	struct cause held;

	if (!setup->on_pi)
		die("no I2C bus to search; switch one on as this computer's manual says");

	held = cause_of_held_i2c_pin();
	if (held.what)
		printf("%s.\n\n", held.what);
	else
		puts("I2C is off, and this system cannot switch it on while it runs.\n");
	if (is_bare(setup, held.what && count_lines(true) > 0))
		return;

	if (held.what)
		die_of(held);
	setup_save_i2c_on(setup);
	die("I2C is off until the next boot; reboot, and run this again");
}

static noreturn void give_up_for_lack_of_board(int bus, const struct search *search)
{
	const char *cure = "Run this again, and answer y for the panel's address.";
	int likeliest = search->answering.addresses[0];

	if (search->answering.count == 0)
		give_up_for_silence(bus, search, "no panel was found");

	if (likelier_owner(likeliest))
		cure = format("%s\nIf none is the panel's, it does not answer. %s", cure,
			      cure_for_silence());
	else
		cure = format("%s The likeliest is 0x%02x.", cure, likeliest);
	die_of((struct cause){ "no address was chosen, so nothing was tried", cure });
}

/* Makes the guesses for a board on I2C. Returns false if the user has a bare panel instead. */
bool setup_i2c_find(struct setup *setup)
{
	int bus = choose_bus(setup);
	struct search search;
	int address;

	if (bus == UNSET) {
		do_without_bus(setup);
		return false;
	}
	if (!bus_full_path(bus))
		die("I2C bus %d is not in the device tree, so no overlay can refer to it", bus);

	if (overlay_has(&setup->given, "addr")) {
		address = check_named_address(setup, bus);
	} else {
		search = search_bus(bus);
		list_addresses(bus, &search);
		address = ask_for_address(setup, bus, &search);
		if (address == UNSET && is_bare(setup, !search.stuck))
			return false;
		if (address == UNSET)
			give_up_for_lack_of_board(bus, &search);
	}
	setup_board_identify(setup, bus, address);
	return true;
}
