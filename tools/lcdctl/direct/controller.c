// SPDX-License-Identifier: GPL-2.0-only
/* Just enough of the controller's instructions to show text without the driver. */
#include <unistd.h>

#include "direct.h"

#define CLEAR_DISPLAY		0x01
#define ENTRY_INCREMENT		0x06
#define DISPLAY_OFF		0x08
#define DISPLAY_ON		0x0c
#define FUNCTION_SET		0x20
#define FUNCTION_8_BITS		0x10
#define FUNCTION_2_LINES	0x08
#define SET_DDRAM_ADDRESS	0x80

#define SECOND_LINE		0x40	/* the address at which it starts */
#define LINES			2	/* of one controller */
#define NIBBLE_BITS		4
#define RESET_STROBES		3
#define BOTH_CONTROLLERS	(BIT(EN) | BIT(EN2))

/* The control byte that goes before each byte for an AiP31068 */
#define AIP31068_INSTRUCTION	0x00
#define AIP31068_DATA		0x40

/* Returns the signals that must be high for the light to be on. */
static unsigned int light_on(const struct port *port)
{
	if (port->wiring.value[BL_ACTIVE_LOW])
		return 0;
	return BIT(BL);
}

/*
 * Puts a byte on DB0 to DB7, as far as they are connected, and pulses E. @control
 * has the bits of the enable lines to pulse, and that of RS if the byte is data.
 * R/W stays low, so the panel never drives the lines. The light is kept on.
 */
static void strobe(const struct port *port, unsigned int control, unsigned char byte)
{
	unsigned int signals = (control & BIT(RS)) | (byte << D0) | light_on(port);

	if (port->wiring.board->chip == AIP31068) {
		if (control & BIT(RS))
			port_write_pair(port, AIP31068_DATA, byte);
		else
			port_write_pair(port, AIP31068_INSTRUCTION, byte);
		return;
	}
	port_drive(port, signals);
	port_drive(port, signals | control);
	port_drive(port, signals);
}

static bool has_four_data_lines(const struct port *port)
{
	return wiring_has(&port->wiring, D4) && !wiring_has(&port->wiring, D0);
}

/* Sends a whole byte, and waits while the controller acts on it. @control is as for strobe(). */
static void send(const struct port *port, unsigned int control, unsigned char byte)
{
	strobe(port, control, byte);
	/* Four data lines have carried only the high half. The low half follows on them. */
	if (has_four_data_lines(port))
		strobe(port, control, byte << NIBBLE_BITS);
	usleep(CONTROLLER_EXECUTE_US);
}

/* Brings the controller from any state to an empty screen: the datasheet's reset by instruction. */
void controller_start(const struct port *port)
{
	unsigned int function = FUNCTION_SET;

	/* A strobe here may complete half an instruction from before, which could be a clear. */
	for (int i = 0; i < RESET_STROBES; i++) {
		strobe(port, BOTH_CONTROLLERS, FUNCTION_SET | FUNCTION_8_BITS);
		usleep(CONTROLLER_CLEAR_US);
	}
	if (has_four_data_lines(port)) {
		strobe(port, BOTH_CONTROLLERS, FUNCTION_SET);
		usleep(CONTROLLER_EXECUTE_US);
	} else {
		function |= FUNCTION_8_BITS;
	}
	if (port->wiring.value[HEIGHT] > 1 || port->wiring.value[SPLIT_LINE])
		function |= FUNCTION_2_LINES;

	send(port, BOTH_CONTROLLERS, function);
	send(port, BOTH_CONTROLLERS, DISPLAY_OFF);
	send(port, BOTH_CONTROLLERS, CLEAR_DISPLAY);
	usleep(CONTROLLER_CLEAR_US);
	send(port, BOTH_CONTROLLERS, ENTRY_INCREMENT);
	send(port, BOTH_CONTROLLERS, DISPLAY_ON);
}

/* Shows the character with this code in column @x of row @y. */
void controller_put(const struct port *port, int x, int y, unsigned char code)
{
	const struct wiring *wiring = &port->wiring;
	int width = wiring->value[WIDTH];
	int address = (y % LINES) * SECOND_LINE + x;
	unsigned int enable = BIT(EN);

	if (wiring->value[SPLIT_LINE] && x >= width / 2) {
		/* The right half of a split row is the controller's second line. */
		address = SECOND_LINE + x - width / 2;
	} else if (y >= LINES && wiring_has(wiring, EN2)) {
		/* The lower two rows have a controller of their own. */
		enable = BIT(EN2);
	} else if (y >= LINES) {
		/* The lower two rows continue the upper two. */
		address += width;
	}
	send(port, enable, SET_DDRAM_ADDRESS | address);
	send(port, enable | BIT(RS), code);
}

/*
 * Lowers all signals, and leaves the light on. If the wiring is not what it was
 * taken to be, the last byte could otherwise keep the true E and R/W high.
 */
void controller_rest(const struct port *port)
{
	const struct wiring *wiring = &port->wiring;
	unsigned int signals = light_on(port);

	/* The rarer backpacks have DB7 where most have the light, which is to stay on. */
	if (wiring->board->chip == PCF8574 && wiring->value[D7] == wiring->board->preset[BL])
		signals |= BIT(D7);
	port_drive(port, signals);
}

void controller_write_halves(const struct port *port, bool rs, const int *halves, int count)
{
	for (int i = 0; i < count; i++) {
		strobe(port, BIT(EN) | (rs ? BIT(RS) : 0), halves[i] << NIBBLE_BITS);
		usleep(CONTROLLER_EXECUTE_US);
	}
}

/* If a line is low even before E rises, the panel is not heard, and all lines count as high. */
void controller_read_halves(const struct port *port, bool rs, int *halves, int count)
{
	unsigned int signals = (rs ? BIT(RS) : 0) | BIT(RW) | DATA_SIGNALS | light_on(port);
	bool is_held_low;

	port_listen(port, true);
	port_drive(port, signals);
	is_held_low = port_sense(port) != ALL_HIGH;

	for (int i = 0; i < count; i++) {
		port_drive(port, signals | BIT(EN));
		halves[i] = is_held_low ? ALL_HIGH : port_sense(port);
		port_drive(port, signals);
		usleep(CONTROLLER_EXECUTE_US);
	}
	port_listen(port, false);
}

void glass_release(struct glass *glass)
{
	if (glass->open)
		port_close(&glass->port);
	glass->open = false;
}

/* Starts the panel afresh with this wiring, and shows as much of @text as fits. */
void glass_show(struct glass *glass, const struct wiring *wiring, const char *text)
{
	struct text rest = text_of(text);

	glass_release(glass);
	glass->port = port_open(wiring, NULL);
	glass->open = true;
	usleep(CONTROLLER_POWER_ON_US);

	controller_start(&glass->port);
	for (int y = 0; y < wiring->value[HEIGHT]; y++) {
		struct text line = {};

		text_next_line(&rest, &line);
		for (int x = 0; x < wiring->value[WIDTH] && x < (int)line.len; x++)
			controller_put(&glass->port, x, y, line.data[x]);
	}
	controller_rest(&glass->port);
}
