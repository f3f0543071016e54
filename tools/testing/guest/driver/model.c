// SPDX-License-Identifier: GPL-2.0-only
/* The simulated chip itself: every limit is met to the nanosecond, and then missed by one. */

#include "harness.h"

#define US	1000LL
#define MS	(1000 * US)

static struct chip chip;
static struct pins pins;
static long long now;

/* Waits, and then shows the chip the pins. */
static void after(long long ns)
{
	now += ns;
	chip_set_pins(&chip, now, pins);
}

static void edge(long long ns, bool level)
{
	pins.e = level;
	after(ns);
}

static void strobe(long long ns, bool rs, __u8 db)
{
	pins = (struct pins) { .rs = rs, .db = db, .driven = 0xff };
	after(ns / 2);
	edge(ns - ns / 2, true);
	edge(500, false);
}

static void start_read(long long ns, bool rs)
{
	pins = (struct pins) { .rs = rs, .rw = true };
	after(ns / 2);
	edge(ns - ns / 2, true);
}

static __u8 read_byte(long long ns, bool rs)
{
	__u8 db;

	start_read(ns, rs);
	db = chip_sample(&chip, now + 400);
	edge(500, false);

	return db;
}

static void instruct(__u8 code)
{
	strobe(10 * MS, false, code);
}

static void start(int hz)
{
	now = 0;
	chip_init(&chip, hz, 0xff);
	instruct(0x80);
}

static void power_on(int off)
{
	chip_power_on(&chip, now);
	pins.rs = true;
	after(40 * MS - off);
}

static void first_reset_wait(int off)
{
	chip_power_on(&chip, now);
	strobe(100 * MS, false, 0x30);
	strobe(4100 * US - off, false, 0x30);
}

static void second_reset_wait(int off)
{
	first_reset_wait(0);
	strobe(100 * US - off, false, 0x30);
}

static void instruction_time(int off)
{
	strobe(55264 - off, true, 'x');
	CHECK_EQ(chip.ddram[0], off ? ' ' : 'x');
}

static void write_time(int off)
{
	strobe(MS, true, 'x');
	strobe(60527 - off, true, 'y');
}

static void clear_time(int off)
{
	instruct(0x01);
	strobe(2157895 - off, true, 'x');
}

static void home_time_of_a_clone(int off)
{
	start(50000);
	instruct(0x02);
	strobe(8200 * US - off, true, 'x');
}

static void enable_cycle(int off)
{
	instruct(0x20);
	instruct(0x80);
	strobe(700 - off, false, 0x00);
}

static void write_pulse(int off)
{
	edge(MS, true);
	edge(460 - off, false);
}

static void read_pulse(int off)
{
	start_read(MS, false);
	edge(480 - off, false);
}

static void address_setup(int off)
{
	pins.rs = true;
	after(MS);
	edge(40 - off, true);
}

static void address_hold(int off)
{
	pins.rs = true;
	after(10 - off);
}

static void address_under_enable(int off)
{
	edge(MS, true);
	pins.rs = off;
	after(100);
}

static void data_setup(int off)
{
	edge(MS, true);
	pins.db = 0x81;
	after(500);
	edge(80 - off, false);
}

static void data_hold(int off)
{
	pins.db = 0x81;
	after(10 - off);
}

static void read_delay(int off)
{
	start_read(MS, true);
	chip_sample(&chip, now + 320 - off);
}

static void flag_delay(int off)
{
	read_byte(80 * US - off, false);
}

static void flag_held(int off)
{
	start_read(MS, false);
	do
		chip_sample(&chip, now + US);
	while (off--);
}

static void contention(int off)
{
	start_read(MS, true);
	pins.driven = off;
	after(100);
}

static void floating(int off)
{
	pins.driven -= off;
	edge(MS, true);
	edge(500, false);
}

static void halves(int off)
{
	instruct(0x20);
	instruct(0x80);
	strobe(MS, off, 0x00);
}

static void no_such_address(int off)
{
	chip.n = true;
	instruct(0xa7 + off);
	strobe(MS, true, 'x');
}

static void stale_read(int off)
{
	strobe(MS, true, 'x');
	if (!off)
		instruct(0x80);
	read_byte(MS, true);
}

TEST(model_catches_each_violation)
{
	static const struct {
		enum violation kind;
		void (*run)(int off);
	} limits[] = {
		{ V_POWER_ON, power_on },
		{ V_RESET_WAIT, first_reset_wait },
		{ V_RESET_WAIT, second_reset_wait },
		{ V_BUSY, instruction_time },
		{ V_BUSY, write_time },
		{ V_BUSY, clear_time },
		{ V_BUSY, home_time_of_a_clone },
		{ V_CYCLE, enable_cycle },
		{ V_PULSE, write_pulse },
		{ V_PULSE, read_pulse },
		{ V_ADDRESS_SETUP, address_setup },
		{ V_ADDRESS_HOLD, address_hold },
		{ V_ADDRESS_HOLD, address_under_enable },
		{ V_DATA_SETUP, data_setup },
		{ V_DATA_HOLD, data_hold },
		{ V_READ_EARLY, read_delay },
		{ V_FLAG_EARLY, flag_delay },
		{ V_FLAG_HELD, flag_held },
		{ V_CONTENTION, contention },
		{ V_FLOATING, floating },
		{ V_HALVES, halves },
		{ V_NO_SUCH_ADDRESS, no_such_address },
		{ V_STALE_READ, stale_read },
	};
	int i, off, kind, tried = 0;

	for (i = 0; i < ARRAY_SIZE(limits); i++) {
		tried |= 1 << limits[i].kind;
		for (off = 0; off < 2; off++) {
			start(190000);
			limits[i].run(off);
			for (kind = 0; kind < V_KINDS; kind++) {
				context("limit %d, off by %d: %s", i, off, violation_name(kind));
				CHECK_EQ(chip.count.violations[kind],
					 off && kind == limits[i].kind);
			}
		}
	}
	CHECK_EQ(tried, (1 << V_KINDS) - 1);
}

/* Those effects of the eleven instructions that the driver never calls on */
TEST(model_runs_each_instruction)
{
	start(270000);
	instruct(0x38);
	CHECK(!chip.n);
	instruct(0x20);
	instruct(0x30);
	instruct(0x80);
	CHECK(chip.n && chip.dl);
	instruct(0xa7);
	strobe(MS, true, 'a');
	CHECK_EQ(read_byte(MS, false), 0x40);
	instruct(0x10);
	CHECK_EQ(read_byte(MS, true), 'a');

	instruct(0x05);
	instruct(0x80);
	strobe(MS, true, 'b');
	CHECK(chip.ac == 0x67 && chip.shift == 79);
	instruct(0x14);
	instruct(0x1c);
	CHECK(chip.ac == 0 && chip.shift == 78);

	instruct(0x40);
	strobe(MS, true, 0x15);
	CHECK(chip.cgram[0] == 0x15 && chip.ac == 0x3f && chip.shift == 78);

	instruct(0x03);
	CHECK_EQ(read_byte(100 * US, false), 0x80);
	CHECK(!chip.shift && !chip.id && chip.ddram[0] == 'b');
	instruct(0x01);
	CHECK(chip.id && chip.s && chip.ddram[0] == ' ');
}
