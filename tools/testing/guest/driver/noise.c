// SPDX-License-Identifier: GPL-2.0-only
/* Seeded faults, which two refreshes must heal. */

#include "scene.h"

static const char * const faults[] = { "stray", "lost", "rs", "data", "ram", "power" };

static void write_random_text(struct panel *p)
{
	put(p, format(LCD "x%dy%d;%c%s%c", pick(p->spec.columns), pick(p->spec.rows),
		      'A' + pick(26), pick(4) ? "-" : pick(2) ? "é" : "\1", '0' + pick(10)));
	if (!pick(4))
		put(p, format(LCD "%c", "LRCcBb"[pick(6)]));
}

/* Its twin gets the same text and no faults. Returns whether the fault did harm that showed. */
static bool fault_and_heal(struct panel *p, struct panel *twin, int number)
{
	unsigned int before = look(p)->faults;
	int kind, refreshes;
	bool harmed;

	seed(number);
	kind = pick(ARRAY_SIZE(faults));
	context("fault %d, %s", number, faults[kind]);
	control(p, "fault %s %d %d", faults[kind], pick(4) ? pick(12) - 1 : pick(60),
		pick(1 << 20));
	seed(~number);
	write_random_text(p);
	seed(~number);
	write_random_text(twin);

	/* A fault that the text did not reach falls into a refresh, which is then the first. */
	for (refreshes = 0; look(p)->faults == before; refreshes = 1)
		try_set(p, "refresh", "1");
	harmed = memcmp(&p->state.glass, &look(twin)->glass, sizeof(struct glass));

	/* Periodic refreshes are at least this far apart. */
	for (; refreshes < 2; refreshes++) {
		sleep_ms(100);
		if (refreshes)
			forgive_violations(p);
		try_set(p, "refresh", "1");
	}
	CHECK_TEXT(glass(p), glass(twin));
	CHECK(!memcmp(&p->state.glass, &twin->state.glass, sizeof(struct glass)));
	forgive_violations(p);

	return harmed;
}

static void inject_faults(enum bus bus, int count)
{
	struct panel *p, *twin = PANEL(8, 2, BUS_8);
	int i, read_back, harmed = 0, each = count / (1 + can_read_back(bus));

	set(twin, "glyph1", HEART);
	for (read_back = 0; read_back <= can_read_back(bus); read_back++) {
		p = PANEL(8, 2, bus, .read_back = read_back);
		set(p, "glyph1", HEART);
		put(p, "\f");
		put(twin, "\f" LCD "c" LCD "b");
		for (i = 0; i < each; i++)
			harmed += fault_and_heal(p, twin, (bus * 2 + read_back) * 1000 + i);
		CHECK_EQ(p->state.faults, each);
		panel_destroy(p);
	}
	printf("# %d faults, of which %d garbled the glass; all healed within two refreshes\n",
	       count, harmed);
	CHECK(harmed > count / 3);
}

DEBUG_TEST(faults_on_four_lines)
{
	inject_faults(BUS_4, 400);
}

DEBUG_TEST(faults_on_eight_lines)
{
	inject_faults(BUS_8, 400);
}

DEBUG_TEST(faults_on_a_pcf8574)
{
	inject_faults(BUS_PCF8574, 200);
}

DEBUG_TEST(faults_on_a_pcf8574_through_gpiolib)
{
	inject_faults(BUS_PCF857X, 50);
}

DEBUG_TEST(faults_on_an_mcp23008)
{
	inject_faults(BUS_MCP23008, 100);
}

DEBUG_TEST(faults_on_an_mcp23008_through_gpiolib)
{
	inject_faults(BUS_MCP23S08, 50);
}

DEBUG_TEST(faults_on_a_pi_plate)
{
	inject_faults(BUS_PI_PLATE, 50);
}

DEBUG_TEST(faults_on_an_aip31068)
{
	inject_faults(BUS_AIP31068, 100);
}

/* Flips a bit in read number @read of a refresh. Returns false if there are fewer reads. */
static bool misread_in_refresh(struct panel *p, int read, int bit)
{
	unsigned int faults = peek(p)->faults;
	unsigned int blackouts = p->state.blackouts;

	context("%s, read-back %d, bit %d of read %d", bus_names[p->spec.bus], p->spec.read_back,
		bit, read);
	control(p, "watch");
	control(p, "misread %d %d", read, bit);
	set(p, "refresh", "1");
	control(p, "misread -1 0");
	CHECK_EQ(counter(p, "errors"), 0);
	CHECK_EQ(look(p)->changes, 0);
	CHECK_EQ(p->state.blackouts, blackouts);
	CHECK_GLASS(p, "Temp\1|22\xdf");

	return p->state.faults != faults;
}

/* The first few reads have each bit flipped in turn, and every later one a seeded bit. */
static void misread_each_read(struct panel *p)
{
	int read, bit;

	set(p, "glyph1", HEART);
	put(p, "Temp\1\n22°");
	look(p);
	seed(p->spec.bus);
	for (read = 0; misread_in_refresh(p, read, pick(8)); read++) {
		for (bit = 0; read < 3 && bit < 8; bit++)
			misread_in_refresh(p, read, bit);
	}
	CHECK(read > 0 || !(p->spec.read_back || is_direct(p->spec.bus)));
}

PLAIN_TEST(one_misread_bit_never_shows_on_the_glass)
{
	on_each_wiring(misread_each_read);
}

/* A restart tests the chip, with fewer reads than this. */
PLAIN_TEST(one_misread_bit_does_not_fail_the_test_of_a_chip)
{
	struct panel *panels[] = { PANEL(.bus = BUS_PCF8574), PANEL(.bus = BUS_MCP23008) }, *p;
	int i;

	for (i = 0; i < 2 * 20 * 8; i++) {
		p = panels[i % 2];
		context("%s, read %d, bit %d", bus_names[p->spec.bus], i / 16, i / 2 % 8);
		control(p, "misread %d %d", i / 16, i / 2 % 8);
		put(p, LCD "Iwell");
		CHECK_GLASS(p, "well|");
		CHECK_EQ(counter(p, "errors"), 0);
	}
}
