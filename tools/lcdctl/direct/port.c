// SPDX-License-Identifier: GPL-2.0-only
/* The way to a panel's pins without the driver: GPIO lines, or a chip on an I2C bus. */
#include <limits.h>
#include <string.h>
#include <unistd.h>

#include "direct.h"

#define EVERY_SIGNAL	(BIT(SIGNALS) - 1)

/* This is enough for long wires. On I2C, each message takes longer by itself. */
#define SETTLE_US	10

/* @name is the user's --chip: a path, a name in /dev, or NULL for the Pi's header. */
static struct gpiod_chip *open_gpio_chip(const char *name)
{
	struct gpiod_chip *chip;

	if (!name)
		name = header_find();
	if (!name)
		die("no GPIO chip has the line names of a Pi's header; name one with --chip");
	if (strchr(name, '/'))
		chip = gpio_open(name);
	else
		chip = gpio_open(format("/dev/%s", name));
	if (!chip)
		die("cannot open GPIO chip '%s': %m", name);
	return chip;
}

static void check_line_is_free(struct gpiod_chip *chip, const char *parameter, int offset)
{
	struct gpio_line line;
	const char *hint = "";

	if (!gpio_describe(chip, offset, &line))
		die("invalid %s '%d': the chip has no such line", parameter, offset);
	if (!line.holder)
		return;
	/* The driver holds E under this name. */
	if (!strcmp(line.holder, "enable"))
		hint = "; if that is the driver, first run: sudo modprobe -r " DRIVER;
	die("%s: line %d is taken by '%s'%s", parameter, offset, line.holder, hint);
}

/* Requests the lines of the signals that are connected, in the signals' order, all low. */
static void open_lines(struct port *port, const char *chip_name)
{
	struct gpiod_chip *chip = open_gpio_chip(chip_name);
	const struct wiring *wiring = &port->wiring;
	unsigned int offsets[SIGNALS];
	int count = 0;

	for (int signal = 0; signal < SIGNALS; signal++) {
		if (!wiring_has(wiring, signal))
			continue;
		check_line_is_free(chip, wiring_parameter_name(signal), wiring->value[signal]);
		offsets[count] = wiring->value[signal];
		count++;
	}
	port->chip = chip;
	port->outputs = gpio_request(chip, offsets, count, 0);
	if (!port->outputs)
		die("cannot request the lines: %m");
}

static void drive_lines(const struct port *port, unsigned int signals)
{
	unsigned int levels = 0;
	int index = 0;		/* among the lines that open_lines() requested */

	for (int signal = 0; signal < SIGNALS; signal++) {
		if (!wiring_has(&port->wiring, signal))
			continue;
		if (signals & BIT(signal))
			levels |= BIT(index);
		index++;
	}
	if (!gpio_set(port->outputs, levels))
		die("cannot set the lines: %m");
}

static noreturn void die_of_silence(const struct port *port)
{
	die("nothing answers at 0x%02x on I2C bus %d: %m; run 'lcdctl doctor'",
	    port->wiring.value[ADDRESS], port->wiring.bus);
}

/* Sends two bytes to the board's I2C chip. */
void port_write_pair(const struct port *port, unsigned char first, unsigned char second)
{
	if (!i2c_write_pair(port->fd, first, second))
		die_of_silence(port);
}

/* Returns a bit for each pin of the expander that carries one of these signals. */
static unsigned int pins_of(const struct wiring *wiring, unsigned int signals)
{
	unsigned int pins = 0;

	for (int signal = 0; signal < SIGNALS; signal++)
		if (wiring_has(wiring, signal) && (signals & BIT(signal)))
			pins |= BIT(wiring->value[signal]);
	return pins;
}

static unsigned int unused_pins(const struct wiring *wiring)
{
	return ~pins_of(wiring, EVERY_SIGNAL);
}

/* The pins that carry no signal stay high, which on a PCF8574 makes them inputs. */
static void drive_pcf8574(const struct port *port, unsigned int signals)
{
	unsigned int pins = pins_of(&port->wiring, signals) | unused_pins(&port->wiring);

	if (!i2c_write_byte(port->fd, pins))
		die_of_silence(port);
}

static void set_mcp_register(const struct port *port, int number, unsigned int pins)
{
	if (port->wiring.board->chip == MCP23008) {
		port_write_pair(port, number, pins);
		return;
	}
	port_write_pair(port, MCP23017_A(number), pins);
	port_write_pair(port, MCP23017_B(number), pins >> CHAR_BIT);
}

/* Raises these signals, lowers all others, and waits for them to settle. */
void port_drive(const struct port *port, unsigned int signals)
{
	switch (port->wiring.board->chip) {
	case ON_HEADER:
		drive_lines(port, signals);
		usleep(SETTLE_US);
		break;
	case PCF8574:
		drive_pcf8574(port, signals);
		break;
	case MCP23008:
	case MCP23017:
		set_mcp_register(port, MCP_OLAT, pins_of(&port->wiring, signals));
		break;
	case AIP31068:
		/* This controller is on the bus itself, and has no pins to drive. */
		break;
	}
}

/* Lets the panel drive the data lines, or takes them back. A PCF8574 only needs them high. */
void port_listen(const struct port *port, bool listen)
{
	unsigned int inputs = listen ? pins_of(&port->wiring, DATA_SIGNALS) : 0;

	if (port->wiring.board->chip != MCP23017)
		return;
	set_mcp_register(port, MCP_GPPU, inputs);
	set_mcp_register(port, MCP_IODIR, unused_pins(&port->wiring) | inputs);
}

/* Returns the levels of DB4 to DB7, as a number from 0 to 15. Those of a plate are on port B. */
unsigned int port_sense(const struct port *port)
{
	bool is_plate = port->wiring.board->chip == MCP23017;
	unsigned int pins, half = 0;
	unsigned char byte;

	if (is_plate && !i2c_write_byte(port->fd, MCP23017_B(MCP_GPIO)))
		die_of_silence(port);
	if (!i2c_read(port->fd, &byte, sizeof(byte)))
		die_of_silence(port);

	pins = is_plate ? byte << CHAR_BIT : byte;
	for (int signal = D4; signal <= D7; signal++)
		if (pins & BIT(port->wiring.value[signal]))
			half |= BIT(signal - D4);
	return half;
}

/*
 * Another library may have left an MCP23017 in a mode that the kernel's driver
 * does not expect, and that lasts as long as the chip has power.
 */
static void reset_mcp23017_modes(const struct port *port)
{
	/* With BANK set, this is IOCON. Without, it holds port B's levels, which go low anyway. */
	port_write_pair(port, MCP_BANK_B + MCP_IOCON, 0);
	set_mcp_register(port, MCP_IOCON, 0);
	set_mcp_register(port, MCP_IPOL, 0);
}

static void open_i2c_board(struct port *port)
{
	enum chip chip = port->wiring.board->chip;

	port->fd = i2c_open(port->wiring.bus, port->wiring.value[ADDRESS]);

	if (chip == MCP23017)
		reset_mcp23017_modes(port);
	/* A PCF8574 powers up with every pin high, and E must fall before RS and R/W do. */
	if (chip == PCF8574)
		port_drive(port, EVERY_SIGNAL & ~(BIT(EN) | BIT(EN2)));
	port_drive(port, 0);
	/* An MCP's pins become outputs only now that their levels are set. */
	if (chip == MCP23008 || chip == MCP23017)
		set_mcp_register(port, MCP_IODIR, unused_pins(&port->wiring));
}

/* Takes hold of a panel, and lowers all its signals. @gpio_chip is the user's --chip, or NULL. */
struct port port_open(const struct wiring *wiring, const char *gpio_chip)
{
	struct port port = { .wiring = *wiring, .fd = NO_FD };

	if (wiring->board->chip == ON_HEADER)
		open_lines(&port, gpio_chip);
	else
		open_i2c_board(&port);
	return port;
}

/* Takes hold of a PCF8574 that the driver has, and leaves its pins as they are. */
struct port port_open_beside_driver(const struct wiring *wiring)
{
	return (struct port){
		.wiring = *wiring,
		.fd = i2c_open_beside_driver(wiring->bus, wiring->value[ADDRESS]),
	};
}

/* The pins of an I2C board stay as they are. GPIO lines may float from now on. */
void port_close(const struct port *port)
{
	if (port->wiring.board->chip == ON_HEADER) {
		gpio_release(port->outputs);
		gpio_close(port->chip);
	} else {
		close(port->fd);
	}
}
