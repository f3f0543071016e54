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
