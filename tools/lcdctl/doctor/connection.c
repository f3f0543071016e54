// SPDX-License-Identifier: GPL-2.0-only
/* What lies between the driver and the panel: GPIO lines, or a chip on I2C. */
#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "doctor.h"

#define EXAMINATIONS	3
#define FREE_THE_LINE	"Stop that program, remove that overlay, or use a free pin."

static const char *cure_or(const char *holder, const char *otherwise)
{
	const char *cure = cure_for_holder(holder);

	return cure ? cure : otherwise;
}

/* Returns false if a check of the other lines would only repeat the finding. */
static bool check_line(const struct device_line *wanted)
{
	const char *folder = NULL;
	struct gpiod_chip *chip;
	struct gpio_line line;
	const char *name;

	if (wanted->chip)
		folder = device_of_node("/sys/bus/gpio/devices/gpiochip*", wanted->chip);
	if (!folder) {
		findings_problem(format("the GPIO chip of %s is not there", wanted->property),
				 "Its own driver may say why in: sudo dmesg");
		return false;
	}
	name = file_link_name(folder);
	chip = gpio_open(format("/dev/%s", name));
	if (!chip) {
		findings_note(format("cannot see whether the lines are free: /dev/%s: %s", name,
				     strerror(errno)),
			      "Run: sudo lcdctl doctor");
		return false;
	}
	if (!gpio_describe(chip, wanted->offset, &line))
		findings_problem(format("%s: %s has no line %d", wanted->property, name,
					wanted->offset),
				 "Correct the pin: it is a GPIO number, not a place on the header.");
	else if (line.holder)
		findings_problem(format("%s: line %d of %s is taken by '%s'", wanted->property,
					wanted->offset, name, line.holder),
				 cure_or(line.holder, FREE_THE_LINE));
	gpio_close(chip);
	return true;
}

/* Reports each GPIO line of a panel that does not exist, or that something else has taken. */
void connection_check_lines(const char *device)
{
	const char *chip = device_i2c_chip(device);
	struct device_lines list;

	/* The pins of a backpack that the driver addresses itself belong to no GPIO chip. */
	if (chip && tree_is_compatible(chip, DRIVER_COMPATIBLE))
		return;
	list = device_lines(device);
	for (int i = 0; i < list.count; i++)
		if (!check_line(&list.lines[i]))
			return;
}

/* Reports each line that a panel shares with a device such as a sound card. */
void connection_check_clashes(const char *device)
{
	struct device_lines list;

	if (device_i2c_chip(device))
		return;
	list = device_lines(device);
	for (int i = 0; i < list.count; i++) {
		const struct device_line *line = &list.lines[i];
		const char *user;

		if (!line->chip)
			continue;
		user = pinmux_user(line->chip, line->offset);
		if (user)
			findings_problem(format("%s: GPIO%d also belongs to %s", line->property,
						line->offset, user),
					 cure_or(user, "Only one of them can work. Move that wire. "
						 RUN_SETUP));
	}
}

/* Makes the bus ready to be searched. Returns why it cannot be, if so. */
static struct cause prepare_search(int bus)
{
	struct cause obstacle;

	bus_load_i2c_dev();
	obstacle = cause_of_bus(bus);
	if (obstacle.what && geteuid() != ROOT_USER)
		obstacle.cure = "Run: sudo lcdctl doctor";
	return obstacle;
}

static void note_obstacle(struct cause obstacle)
{
	findings_note(format("cannot look at the bus: %s", obstacle.what), obstacle.cure);
}

/* Names the boards on a Pi's bus that no line claims. With no panel at all, it says more. */
void connection_look_for_boards(bool has_panels)
{
	int bus = bus_of_header();
	struct cause obstacle = prepare_search(bus);
	struct search_addresses unclaimed = {};
	struct search search;

	if (obstacle.what) {
		struct cause held = cause_of_held_i2c_pin();

		if (!bus_exists(bus))
			obstacle.cure = "Setup switches it on.";
		if (!has_panels)
			note_obstacle(held.what && !bus_exists(bus) ? held : obstacle);
		return;
	}

	search = search_bus(bus);
	if (search.stuck && !has_panels)
		findings_cause(cause_of_stuck_bus(bus));
	for (int i = 0; i < search.answering.count; i++) {
		if (device_behind_client(bus_client(bus, search.answering.addresses[i])))
			continue;
		unclaimed.addresses[unclaimed.count] = search.answering.addresses[i];
		unclaimed.count++;
	}
	if (unclaimed.count > 0)
		findings_note(format("something answers at %s on I2C bus %d, and no line claims it",
				     search_format(&unclaimed), bus),
			      has_panels ? "If that is your panel's board: sudo lcdctl setup" :
					   "Setup finds out whether it is a panel.");
}

/* An address does not tell which board it is, so only setup can say what the line should be. */
static void report_silence(int bus, int address)
{
	struct cause locked = cause_of_locked_controller(bus);
	struct search search = search_bus(bus);
	const char *cure = cure_for_silence();

	if (locked.what && address == AIP31068_ADDRESS) {
		findings_cause(locked);
		return;
	}
	if (search.answering.count > 0)
		cure = format("Something does at %s. " RUN_SETUP, search_format(&search.answering));
	else if (search.not_asked.count > 0)
		cure = "It may be at an address that this bus cannot search. " RUN_SETUP;
	findings_problem(format("nothing answers at 0x%02x on I2C bus %d", address, bus), cure);
}

static void report_no_bus(void)
{
	const char *cure = "Check the bus's path in the overlay, and that the bus is switched on.";
	struct cause held = cause_of_held_i2c_pin();

	if (survey_on_pi())
		cure = "Take any dtparam=i2c_arm=off out of config.txt, and check i2c-path=.";
	if (held.what)
		findings_cause(held);
	else
		findings_problem("I2C is off: the bus that the panel is on is not there", cure);
}

/*
 * Checks the I2C chip of a panel that the driver has or, unless @bound, has not
 * taken. Returns true if it has reported a problem with the chip or its bus.
 */
bool connection_check_chip(const char *device, bool bound)
{
	struct wiring wiring = device_wiring(device);
	int address = wiring.value[ADDRESS];
	struct cause obstacle;

	if (wiring.board->chip == ON_HEADER)
		return false;
	if (wiring.bus == UNSET) {
		report_no_bus();
		return true;
	}
	if (!bound && file_exists(format("%s/driver", bus_client(wiring.bus, address))))
		return false;

	obstacle = prepare_search(wiring.bus);
	if (obstacle.what) {
		note_obstacle(obstacle);
		return false;
	}

	switch (search_address(wiring.bus, address)) {
	case SEARCH_SILENT:
		report_silence(wiring.bus, address);
		return true;
	case SEARCH_STUCK:
		findings_cause(cause_of_stuck_bus(wiring.bus));
		return true;
	case SEARCH_ANSWERS:
		if (bound)
			return false;
		findings_problem(format("a chip answers at 0x%02x, but no driver has it", address),
				 "If it was plugged in late, reboot. If not, the kernel lacks its\n"
				 "driver, or it is another kind of board. " RUN_SETUP);
		return true;
	default:
		return false;
	}
}

static bool shows_the_same(const struct panel *panel, struct text before)
{
	struct text now = panel_read(panel);

	return now.len == before.len && !memcmp(now.data, before.data, now.len);
}

/*
 * Reads the panel behind a PCF8574, beside the driver, and has a refresh put the
 * glass right again. Returns true if it has reported what it found.
 *
 * The driver may write in between, so a fault counts only if it repeats while the
 * text stands still. A plate is left alone, because its outputs could then fight.
 */
bool connection_check_panel(const struct panel *panel, struct wiring wiring)
{
	struct text screen = panel_read(panel);
	struct examination result = {};
	struct port port;

	if (wiring.board->chip != PCF8574 || !examine_is_possible(&wiring))
		return false;
	if (cause_of_bus(wiring.bus).what)
		return false;

	/* The test keeps the light on, so a light that is off is said to work the other way. */
	if (panel_is(panel, "backlight", "0"))
		wiring.value[BL_ACTIVE_LOW] = !wiring.value[BL_ACTIVE_LOW];
	port = port_open_beside_driver(&wiring);
	for (int i = 0; i < EXAMINATIONS && (!result.answers || result.fault.what); i++)
		result = examine(&port);
	port_close(&port);
	panel_try_set(panel, "refresh", text_of("1"));

	if (result.answers && !result.fault.what)
		findings_ok("the panel gives back a test pattern, so its wiring is sound");
	else if (!shows_the_same(panel, screen))
		return false;
	else if (result.answers)
		findings_cause(result.fault);
	else
		findings_note("the backpack answers, but the panel behind it cannot be read",
			      "If it shows no text, find out why with: sudo lcdctl setup");
	return true;
}
