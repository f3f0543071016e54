// SPDX-License-Identifier: GPL-2.0-only
/*
 * decode COLUMNS ROWS RS E DB... < TRACE
 *
 * Wires the simulated controller to these GPIOs of a BCM2835, replays QEMU's
 * trace of register writes, and prints the glass. Any violation is a failure.
 *
 * The trace counts whole microseconds, so each write is put at least 2 us after
 * the one before. That checks order and execution times. The bus's nanosecond
 * times are checked on the virt board, in virtual time.
 */

#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../fakes/sim/glass.h"

#define GPFSEL0		0x00
#define GPFSEL2		0x08
#define GPSET0		0x1c
#define GPCLR0		0x28
#define FSEL_OUTPUT	1
#define HEADER_GPIOS	28

#define SLOWEST_HZ	190000
#define MIN_STEP_US	2

struct wiring {
	__u32 rs, e, db[8];	/* one bit each, or none */
	__u32 all;
	__u8 wired;
};

struct port {
	__u32 outputs, levels;
};

static int parse_int(const char *text, int min, int max)
{
	char *end;
	long value = strtol(text, &end, 10);

	if (end == text || *end || value < min || value > max)
		errx(2, "'%s' is not a number from %d to %d", text, min, max);

	return value;
}

static __u32 wire(struct wiring *wiring, const char *gpio)
{
	__u32 bit = 1U << parse_int(gpio, 0, HEADER_GPIOS - 1);

	wiring->all |= bit;

	return bit;
}

static void port_write(struct port *port, unsigned int reg, __u32 value)
{
	int i;

	if (reg == GPSET0) {
		port->levels |= value;
	} else if (reg == GPCLR0) {
		port->levels &= ~value;
	} else if (reg <= GPFSEL2) {
		for (i = 0; i < 10; i++, value >>= 3) {
			__u32 bit = 1U << ((reg - GPFSEL0) / 4 * 10 + i);

			port->outputs &= ~bit;
			if ((value & 7) == FSEL_OUTPUT)
				port->outputs |= bit;
		}
	}
}

static struct pins port_pins(const struct port *port, const struct wiring *wiring)
{
	__u32 high = port->levels & port->outputs;
	struct pins pins = { .rs = high & wiring->rs, .e = high & wiring->e };
	int i;

	for (i = 0; i < 8; i++) {
		pins.db |= !!(high & wiring->db[i]) << i;
		pins.driven |= !!(port->outputs & wiring->db[i]) << i;
	}

	return pins;
}

static bool next_write(long long *us, unsigned int *reg, __u32 *value)
{
	long long seconds;
	char line[256];

	while (fgets(line, sizeof(line), stdin)) {
		if (!strstr(line, "name 'bcm2835_gpio'"))
			continue;
		if (sscanf(line, "%*d@%lld.%lld:%*s cpu %*d mr %*s addr %x value %x",
			   &seconds, us, reg, value) != 4)
			errx(2, "not a timestamped write: %s", line);
		*us += seconds * 1000000;
		*reg &= 0xfff;
		return true;
	}

	return false;
}

/* The worst case: the panel gets its power only as the first of its lines is claimed. */
static void replay(struct chip *chip, const struct wiring *wiring)
{
	long long us, last = 0, now = 0;
	struct port port = {};
	unsigned int reg;
	__u32 value;

	while (!(port.outputs & wiring->all) && next_write(&last, &reg, &value))
		port_write(&port, reg, value);
	chip_power_on(chip, now);
	chip_set_pins(chip, now, port_pins(&port, wiring));

	for (; next_write(&us, &reg, &value); last = us) {
		now += 1000 * (us - last > MIN_STEP_US ? us - last : MIN_STEP_US);
		port_write(&port, reg, value);
		chip_set_pins(chip, now, port_pins(&port, wiring));
	}
}

static void print_glass(const struct glass *glass)
{
	int x, y;

	for (y = 0; y < glass->rows; y++) {
		putchar('|');
		for (x = 0; x < glass->columns; x++) {
			__u8 code = glass->cell[y][x].code;

			printf(code >= ' ' && code <= '}' ? "%c" : "<%02x>", code);
		}
		puts("|");
	}
}

static bool report_violations(const struct chip *chip)
{
	bool any = false;
	int kind;

	for (kind = 0; kind < V_KINDS; kind++) {
		if (!chip->count.violations[kind])
			continue;
		warnx("violation: %s (%u)", violation_name(kind), chip->count.violations[kind]);
		any = true;
	}

	return any;
}

int main(int argc, char **argv)
{
	struct wiring wiring = {};
	struct glass glass = {};
	int i, width = argc - 5;
	struct chip chip;

	if (width != 4 && width != 8)
		errx(2, "usage: decode COLUMNS ROWS RS E [DB0 DB1 DB2 DB3] DB4 DB5 DB6 DB7");

	glass.rows = parse_int(argv[2], 1, GLASS_ROWS);
	glass.columns = parse_int(argv[1], 1, GLASS_COLUMNS / (glass.rows > 2 ? 4 : glass.rows));
	wiring.rs = wire(&wiring, argv[3]);
	wiring.e = wire(&wiring, argv[4]);
	for (i = 8 - width; i < 8; i++) {
		wiring.db[i] = wire(&wiring, argv[argc - 8 + i]);
		wiring.wired |= 1 << i;
	}

	chip_init(&chip, SLOWEST_HZ, wiring.wired);
	replay(&chip, &wiring);
	glass_look(&glass, &chip);
	print_glass(&glass);

	return report_violations(&chip);
}
