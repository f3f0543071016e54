// SPDX-License-Identifier: GPL-2.0-only
/* What lies between the driver and the panel: GPIO lines, or a chip on I2C. */
#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "doctor.h"

#define CHECK_WIRES	"Check its four wires: GND, VCC, SDA and SCL, which are easily swapped."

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
				 "Stop that program, remove that overlay, or use a free pin.");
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
					 "Only one of them can work. Move that wire. " RUN_SETUP);
	}
}

/* Makes the bus ready to be searched. If it cannot, it adds a note and returns false. */
static bool prepare_search(int bus)
{
	struct cause obstacle;

	bus_load_i2c_dev();
	obstacle = cause_of_bus(bus);
	if (!obstacle.what)
		return true;
	if (geteuid() != ROOT_USER)
		obstacle.cure = "Run: sudo lcdctl doctor";
	findings_note(format("cannot look for a board: %s", obstacle.what), obstacle.cure);
	return false;
}

/* This is for a Pi that has no overlay yet. */
void connection_look_for_board(void)
{
	int bus = bus_of_header();
	struct search search;

	if (!prepare_search(bus))
		return;
	search = search_bus(bus);
	if (search.answering.count > 0)
		findings_note(format("something answers at %s on I2C bus %d, as a panel would",
				     search_format(&search.answering), bus),
			      "setup finds out which board it is.");
}

/* An address does not tell which board it is, so only setup can say what the line should be. */
static void report_silence(int bus, int address)
{
	struct search search = search_bus(bus);
	const char *cure = CHECK_WIRES;

	if (search.answering.count > 0)
		cure = format("Something does at %s. " RUN_SETUP, search_format(&search.answering));
	else if (search.not_asked.count > 0)
		cure = "It may be at an address that this bus cannot search. " RUN_SETUP;
	findings_problem(format("nothing answers at 0x%02x on I2C bus %d", address, bus), cure);
}

static void report_no_bus(void)
{
	const char *cure = "Check the bus's path in the overlay, and that the bus is switched on.";

	if (survey_on_pi())
		cure = "Take any dtparam=i2c_arm=off out of config.txt, and check i2c-path=.";
	findings_problem("I2C is off: the bus that the panel is on is not there", cure);
}

/* Reports the chip at an address, unless it answers and a driver has it. Returns whether it did. */
static bool check_address(int bus, int address, bool bound)
{
	const char *board = format("the board at 0x%02x on I2C bus %d", address, bus);

	if (!prepare_search(bus)) {
		findings_problem(format("%s does not work", board), RUN_SETUP);
		return true;
	}
	switch (search_address(bus, address)) {
	case SEARCH_SILENT:
		report_silence(bus, address);
		return true;
	case SEARCH_STUCK:
		findings_problem(format("I2C bus %d is stuck: SDA or SCL is held low", bus),
				 CHECK_WIRES);
		return true;
	case SEARCH_ANSWERS:
		if (bound)
			return false;
		findings_problem(format("a chip answers at 0x%02x, but no driver has it", address),
				 "If it was plugged in late, reboot. If not, the kernel lacks its driver,\n"
				 FINDINGS_INDENT "or it is another kind of board. " RUN_SETUP);
		return true;
	default:
		findings_problem(format("%s does not work", board), RUN_SETUP);
		return true;
	}
}

/*
 * Checks the I2C chip of a panel that the driver has not taken or, if @bound,
 * of one that does not answer. Returns true if it has reported the chip as the cause.
 */
bool connection_check_chip(const char *device, bool bound)
{
	const char *node = device_i2c_chip(device);
	const char *client;
	int bus;

	if (!node)
		return false;
	client = device_of_node("/sys/bus/i2c/devices/*-00*", node);
	if (!client) {
		report_no_bus();
		return true;
	}
	if (!bound && file_exists(format("%s/driver", client)))
		return false;

	/* The name of an I2C device starts with the number of its bus, as in 1-0027. */
	bus = atoi(file_link_name(client));
	return check_address(bus, tree_cell(node, "reg", 0), bound);
}
