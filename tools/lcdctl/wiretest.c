// SPDX-License-Identifier: GPL-2.0-only
/* wiretest: drive the panel from userspace, to prove the wiring before there is a driver. */
#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "gpio.h"
#include "i2c.h"
#include "wiring.h"

#define CLEAR_DISPLAY		0x01
#define ENTRY_INCREMENT		0x06
#define DISPLAY_OFF		0x08
#define DISPLAY_ON		0x0c
#define FUNCTION_SET		0x20
#define FUNCTION_8_BITS		0x10
#define FUNCTION_2_LINES	0x08
#define SET_DDRAM_ADDRESS	0x80
#define SECOND_LINE		0x40

/* An MCP23017 has each register twice, so its numbers are doubled. */
#define MCP_IODIR		0x00
#define MCP_OLAT		0x0a
#define AIP31068_RS		0x40

/* Long enough for a 50 kHz clone and for long wires: only the wiring is on trial. */
#define POWER_ON_US		50000
#define CLEAR_US		15000
#define EXECUTE_US		300
#define EDGE_US			10

static const unsigned char header_pins[HEADER_LINES] = {
	27, 28, 3, 5, 7, 29, 31, 26, 24, 21, 19, 23, 32, 33,
	8, 10, 36, 11, 12, 35, 38, 40, 15, 16, 18, 22, 37, 13,
};

/*
 * Device trees name other lines by their use (SDA1, TXD0), but these by their
 * number, or on early trees of the Pi 5 by their place on the header.
 */
static bool is_header(struct gpiod_chip *chip)
{
	static const unsigned int offsets[] = { 17, 18, 22, 23, 24, 25 };
	struct gpio_line line;

	for (size_t i = 0; i < ARRAY_SIZE(offsets); i++)
		if (!gpio_describe(chip, offsets[i], &line) ||
		    (strcmp(line.name, format("GPIO%u", offsets[i])) &&
		     strcmp(line.name, format("PIN%d", header_pins[offsets[i]]))))
			return false;
	return true;
}

static struct gpiod_chip *open_header(void)
{
	const char *denied = NULL;
	glob_t found = file_glob("/dev/gpiochip*");

	for (size_t i = 0; i < found.gl_pathc; i++) {
		struct gpiod_chip *chip = gpiod_chip_open(found.gl_pathv[i]);

		if (chip && is_header(chip))
			return chip;
		if (chip)
			gpiod_chip_close(chip);
		else if (errno == EACCES)
			denied = found.gl_pathv[i];
	}
	if (denied)
		die("cannot open %s: %s; use sudo", denied, strerror(EACCES));
	die("no GPIO chip has the line names of a Raspberry Pi header; name one with --chip");
}

static struct gpiod_chip *open_chip(const char *name)
{
	struct gpiod_chip *chip = gpiod_chip_open(strchr(name, '/') ? name :
						  format("/dev/%s", name));

	if (!chip)
		die("cannot open GPIO chip '%s': %m", name);
	return chip;
}

/* From one bit a signal to one bit a requested line */
static unsigned int pack(const struct wiring *w, unsigned int signals)
{
	unsigned int levels = 0, count = 0;

	for (int i = 0; i < SIGNALS; i++)
		if (has(w, i))
			levels |= !!(signals & BIT(i)) << count++;
	return levels;
}

static void claim(struct wiring *w, struct gpiod_chip *chip)
{
	unsigned int offsets[SIGNALS];
	struct gpio_line line;
	int count = 0;

	for (int i = 0; i < SIGNALS; i++) {
		if (!has(w, i))
			continue;
		if (!gpio_describe(chip, w->value[i], &line))
			die("invalid %s '%d': the chip has no such line", parameters[i].name,
			    w->value[i]);
		if (line.holder)
			die("%s: line %d is taken by '%s'%s", parameters[i].name, w->value[i],
			    line.holder, strcmp(line.holder, "enable") ? "" :
			    "; if that is the driver, first run: sudo modprobe -r " DRIVER);
		offsets[count++] = w->value[i];
	}
	w->outputs = gpio_request(chip, offsets, count, 0);
	if (!w->outputs)
		die("cannot request the lines: %m");
}

static void send_i2c(const struct wiring *w, int count, int first, int second)
{
	if (count == 1 ? !i2c_write_byte(w->fd, first) : !i2c_write_pair(w->fd, first, second))
		die("nothing answers at 0x%02x on I2C bus %d: %m; run 'lcdctl doctor'",
		    w->value[ADDRESS], w->bus);
}

/* From one bit a signal to one bit a pin of the expander */
static unsigned int spread(const struct wiring *w, unsigned int signals)
{
	unsigned int pins = 0;

	for (int i = 0; i < SIGNALS; i++)
		if (has(w, i) && signals & BIT(i))
			pins |= BIT(w->value[i]);
	return pins;
}

static void set_mcp_register(const struct wiring *w, int name, unsigned int pins)
{
	int ports = w->board->pins / 8;

	for (int port = 0; port < ports; port++)
		send_i2c(w, 2, name * ports + port, pins >> 8 * port);
}

static void drive(const struct wiring *w, unsigned int signals, int us)
{
	if (w->board->chip == PCF8574)
		send_i2c(w, 1, spread(w, signals) | ~spread(w, ~0U), 0);
	else if (w->board->chip != ON_HEADER)
		set_mcp_register(w, MCP_OLAT, spread(w, signals));
	else if (!gpio_set(w->outputs, pack(w, signals)))
		die("cannot set the lines: %m");
	usleep(us);
}

/* A PCF8574 powers up with every pin high, and E must fall before RS and R/W do. */
static void claim_i2c(struct wiring *w)
{
	w->fd = i2c_open(w->bus, w->value[ADDRESS]);
	if (w->board->chip == AIP31068)
		return;
	if (w->board->chip == PCF8574)
		drive(w, ~(BIT(EN) | BIT(EN2)), EDGE_US);
	drive(w, 0, EDGE_US);
	if (w->board->chip != PCF8574)
		set_mcp_register(w, MCP_IODIR, ~spread(w, ~0U));
}

/* @control holds RS and the enable lines to pulse. R/W stays low, so the panel never drives. */
static void strobe(const struct wiring *w, unsigned int control, unsigned int byte, int us)
{
	unsigned int levels = (control & BIT(RS)) | byte << D0;

	if (w->board->chip == AIP31068) {
		send_i2c(w, 2, control & BIT(RS) ? AIP31068_RS : 0, byte);
		usleep(us);
		return;
	}
	if (!w->value[BL_ACTIVE_LOW])
		levels |= BIT(BL);
	drive(w, levels, EDGE_US);
	drive(w, levels | control, EDGE_US);
	drive(w, levels, us);
}

static bool is_narrow(const struct wiring *w)
{
	return has(w, D4) && !has(w, D0);
}

static void send(const struct wiring *w, unsigned int control, unsigned int byte, int us)
{
	if (is_narrow(w)) {
		strobe(w, control, byte, EDGE_US);
		byte = byte << 4 & 0xf0;
	}
	strobe(w, control, byte, us);
}

/* The datasheet's reset by instruction. Its first strobe may complete a clear or a home. */
static void initialize(const struct wiring *w)
{
	unsigned int both = BIT(EN) | BIT(EN2), function = FUNCTION_SET;

	for (int i = 0; i < 3; i++)
		strobe(w, both, FUNCTION_SET | FUNCTION_8_BITS, CLEAR_US);
	if (!is_narrow(w))
		function |= FUNCTION_8_BITS;
	else
		strobe(w, both, FUNCTION_SET, EXECUTE_US);
	if (w->value[HEIGHT] > 1 || w->value[SPLIT_LINE])
		function |= FUNCTION_2_LINES;
	send(w, both, function, EXECUTE_US);
	send(w, both, DISPLAY_OFF, EXECUTE_US);
	send(w, both, CLEAR_DISPLAY, CLEAR_US);
	send(w, both, ENTRY_INCREMENT, EXECUTE_US);
	send(w, both, DISPLAY_ON, EXECUTE_US);
}

static void put_cell(const struct wiring *w, int x, int y, char code)
{
	int width = w->value[WIDTH], address = y % 2 * SECOND_LINE + x;
	unsigned int enable = BIT(EN);

	if (w->value[SPLIT_LINE] && x >= width / 2)
		address += SECOND_LINE - width / 2;
	else if (y >= 2 && has(w, EN2))
		enable = BIT(EN2);
	else if (y >= 2)
		address += width;
	send(w, enable, SET_DDRAM_ADDRESS | address, EXECUTE_US);
	send(w, enable | BIT(RS), code, EXECUTE_US);
}

static void show_pattern(const struct wiring *w)
{
	/* The same in every ROM, and no two neighbouring rows alike */
	static const char pattern[] =
		"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
	char expected[MAX_ROWS * (MAX_COLUMNS + 1)];
	size_t len = 0, cell = 0;

	initialize(w);
	for (int y = 0; y < w->value[HEIGHT]; y++) {
		for (int x = 0; x < w->value[WIDTH]; x++) {
			expected[len] = pattern[cell++ % strlen(pattern)];
			put_cell(w, x, y, expected[len++]);
		}
		expected[len++] = '\n';
	}
	puts("The panel should now show:");
	show_screen((struct text){ expected, len }, w->value[WIDTH], true);
	puts("If it is blank or all blocks, turn the contrast knob. If that does not help, or the\n"
	     "characters are wrong, check each wire with 'lcdctl wiretest --hold'.");

	/* Once released, E may float and scramble the pattern. */
	if (w->board->chip == ON_HEADER && isatty(STDIN_FILENO)) {
		puts("Press Enter to release the lines.");
		wait_for_enter(-1);
	}
}

static void hold_lines(const struct wiring *w, bool header)
{
	puts("Measure at the panel, against its ground. One line is high at a time, and the\n"
	     "others are at 0 V. Press Enter for the next.");
	for (int i = 0; i < SIGNALS; i++) {
		const char *signal = parameters[i].signal;
		bool more;

		if (!has(w, i))
			continue;
		drive(w, BIT(i), EDGE_US);
		/* A 40x4 has another connector. */
		printf("%.*s is high: ", (int)(has(w, EN2) && i != BL ? strcspn(signal, " ") :
					       strlen(signal)), signal);
		if (header)
			printf("GPIO%d, header pin %d\n", w->value[i], header_pins[w->value[i]]);
		else
			printf("line %d\n", w->value[i]);
		more = wait_for_enter(-1);
		/* Never R/W and E high together: a 5 V panel would drive the data lines. */
		drive(w, 0, CLEAR_US);
		if (!more)
			die("standard input ended before the last line was measured");
	}
}

void cmd_wiretest(const struct config *cfg)
{
	struct wiring wiring;

	wiring_parse(&wiring, cfg);
	if (wiring.board->chip == ON_HEADER)
		claim(&wiring, cfg->chip ? open_chip(cfg->chip) : open_header());
	else
		claim_i2c(&wiring);
	usleep(POWER_ON_US);
	if (cfg->hold)
		hold_lines(&wiring, wiring.board->chip == ON_HEADER && !cfg->chip);
	else
		show_pattern(&wiring);
	wiring_print(&wiring);
}
