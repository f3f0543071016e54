// SPDX-License-Identifier: GPL-2.0-only
/* The boards that the driver addresses itself, on every kind of I2C bus. */

#include "scene.h"

#define CLOCK(hz)	"bus-hz = <" #hz ">; clock-frequency = <" #hz ">;"
#define TI		"board = \"pcf8574-ti\";"

/* With the longest message that each chip should get for text; 0 if it cannot be used there */
static const struct {
	const char *bus;
	int pcf8574, aip31068, mcp23008;
} adapters[] = {
	{ CLOCK(10000), 32, 17, 32 },
	{ CLOCK(100000), 32, 17, 32 },
	{ CLOCK(400000), 32, 2, 32 },
	{ CLOCK(1000000), 32, 2, 32 },
	{ CLOCK(400000) "bus-hz = <250000>;", 32, 2, 32 },
	{ CLOCK(400000) "/delete-property/ clock-frequency;", 32, 2, 32 },
	{ "longest = <12>; declares;", 12, 12, 12 },
	{ "longest = <8>; declares;", 8, 8, 8 },
	{ "longest = <26>;", 16, 17, 16 },
	{ CLOCK(1000000) "longest = <26>; cuts;", 16, 2, 16 },
	{ CLOCK(1000000) "longest = <1>;", 1 },
	{ CLOCK(1000000) "smbus = <1>;", 1 },
	{ "smbus = <2>;", 2, 2, 2 },
	{ CLOCK(1000000) "smbus = <2>;", 2, 2, 2 },
	{ "smbus = <33>;", 32, 17, 32 },
	{ TI, 1 },
	{ TI CLOCK(1000000), 1 },
};

static void use_adapter(struct spec spec, int longest)
{
	struct panel *p = panel_create(spec);

	control(p, "watch");
	fill_and_check(p);
	CHECK_EQ(p->state.longest, longest);
	show_scene(p);
	control(p, "fault stray -1 0");
	forgive_violations(p);
	set(p, "refresh", "1");
	check_scene(p);
	CHECK_EQ(counter(p, "errors"), 0);
	CHECK(spec.bus != BUS_AIP31068 || !p->state.read[0x3e]);
	CHECK_EQ(p->state.chained_instructions, 0);
	CHECK(p->state.longest_combined <= 4);
	panel_destroy(p);
}

PLAIN_TEST(every_adapter_and_every_make)
{
	struct spec spec = { 16, 2 };
	int i;

	for (i = 0; i < 2 * ARRAY_SIZE(adapters); i++) {
		context("%s, variant %d", adapters[i / 2].bus, i % 2);
		spec.sim_properties = adapters[i / 2].bus;
		spec.bus = BUS_PCF8574;
		spec.parameters = NULL;
		spec.read_back = i % 2;
		use_adapter(spec, adapters[i / 2].pcf8574);

		spec.bus = BUS_MCP23008;
		spec.read_back = false;
		if (i % 2 && adapters[i / 2].mcp23008)
			use_adapter(spec, adapters[i / 2].mcp23008);

		spec.bus = BUS_AIP31068;
		spec.parameters = "light=off";
		if (i % 2 && adapters[i / 2].aip31068)
			use_adapter(spec, adapters[i / 2].aip31068);
	}
}

PLAIN_TEST(a_slow_clone_on_a_quick_bus)
{
	struct spec spec = {
		.parameters = "clock_frequency=50000",
		.sim_properties = CLOCK(1000000) "oscillator = <50000>;",
	};

	spec.bus = BUS_AIP31068;
	fill_and_check(panel_create(spec));
	spec.bus = BUS_MCP23008;
	fill_and_check(panel_create(spec));
	spec.bus = BUS_PCF8574;
	spec.read_back = true;
	fill_and_check(panel_create(spec));
}

/* Shows that the rig notices a bus that is quicker than the driver was told. */
PLAIN_TEST(the_clock_in_the_tree_matters)
{
	struct panel *p = PANEL(.bus = BUS_PCF8574, .sim_properties = "bus-hz = <1000000>;");

	CHECK(p->state.chip[0].count.violations[V_BUSY]);
	forgive_violations(p);
}

TEST(a_backpack_with_its_pins_in_any_order)
{
	static const char * const names[] = { "d4", "d5", "d6", "d7", "rs", "rw", "en", "bl" };
	int round, i, j, pins[8];
	char *wiring, *line;
	struct panel *p;

	for (round = 0; round < 8; round++) {
		seed(round);
		for (i = 0; i < 8; i++) {
			j = pick(i + 1);
			pins[i] = j == i ? i : pins[j];
			pins[j] = i;
		}
		wiring = format("wiring = <255 255 255 255 %d %d %d %d %d %d %d 255 %d>;", pins[0],
				pins[1], pins[2], pins[3], pins[4], pins[5], pins[6], pins[7]);
		line = format("addr=0x3f,bl_active_low=%d", round % 2);
		for (i = 0; i < 8; i++)
			line = format("%s,pin_%s=%d", line, names[i], pins[i]);
		p = PANEL(.bus = BUS_PCF8574, .read_back = true, .parameters = line,
			  .sim_properties = format("address = <0x3f>; %s %s", wiring,
						   round % 2 ? "light-pnp;" : ""));
		fill_and_check(p);
		CHECK_TEXT(get(p, "status"), "verified");
		CHECK(p->state.backlight);
		put(p, LCD "-");
		CHECK(!look(p)->backlight);
		CHECK(!p->state.written[0x27]);
		panel_destroy(p);
	}
}

TEST(wrong_pins_of_a_backpack_are_named)
{
	static const char * const cases[][2] = {
		{ "pin_rs=8", "rs-gpios: needs 1 of the backpack's pins" },
		{ "pin_d5=4", "data-gpios: a line is repeated" },
		{ "pin_bl=2", "backlight-gpios: a line is repeated" },
	};
	struct panel *p;
	int i;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		p = PANEL(.bus = BUS_PCF8574, .parameters = cases[i][0], .no_probe = true);
		expect_log(cases[i][1]);
		expect_log("probe with driver st7066u failed");
		CHECK_EQ(peek(p)->transfers, 0);
		panel_destroy(p);
	}
}

TEST(a_board_that_is_absent_at_boot)
{
	static const struct {
		enum bus bus;
		const char *line;
	} cases[] = {
		{ BUS_PCF8574, "does not respond at 0x27 on i2c-" },
		{ BUS_MCP23008, "does not respond at 0x20 on i2c-" },
		{ BUS_AIP31068, "does not respond at 0x3e on i2c-" },
	};
	struct panel *p;
	int i;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		p = PANEL(.bus = cases[i].bus, .sim_properties = "unplugged;");
		expect_log(cases[i].line);
		put(p, "early");
		sleep_ms(60000);
		CHECK_TEXT(get(p, "status"), "error");
		control(p, "plug");
		sleep_ms(3000);
		CHECK_GLASS(p, "early|");
		panel_destroy(p);
	}
}

PLAIN_TEST(a_backpack_is_where_programs_look_and_needs_no_expander_driver)
{
	struct panel *p;

	CHECK(!shell("rmmod gpio-pcf857x"));
	p = PANEL(20, 4, BUS_PCF8574);
	fill_and_check(p);
	CHECK(!shell("insmod /modules/gpio-pcf857x.ko"));
	CHECK_EQ(read_file("/sys/devices/platform/auxdisplay/of_node/display-width-chars")[3], 20);
	CHECK_EQ(read_file("/sys/devices/platform/auxdisplay/of_node/display-height-chars")[3], 4);
}

PLAIN_TEST(adafruits_backpack_needs_no_expander_driver)
{
	CHECK(!shell("rmmod pinctrl-mcp23s08_i2c"));
	fill_and_check(PANEL(20, 4, BUS_MCP23008));
	CHECK(!shell("insmod /modules/pinctrl-mcp23s08_i2c.ko"));
}

/* Without SEQOP, which a loss of power clears, a message's bytes go round all the registers. */
TEST(adafruits_backpack_heals_whatever_its_registers_hold)
{
	struct panel *p = PANEL(.bus = BUS_MCP23008);
	int round, reg;

	for (round = 0; round < 16; round++) {
		context("round %d", round);
		seed(round);
		show_scene(p);
		control(p, "plug");
		sleep_ms(100);
		for (reg = 0; round % 2 && reg <= 0x0a; reg++)
			talk(p, 0x20, format("%x %x", reg, pick(256)), NULL, 0);

		/* Text may set SEQOP by chance, so the first rounds send none. */
		if (round >= 4) {
			put(p, format("\f%016d", pick(1 << 30)));
			look(p);
			show_scene(p);
		}
		sleep_ms(100);
		set(p, "refresh", "1");
		check_scene(p);
		CHECK(p->state.backlight);
		forgive_violations(p);
	}
	CHECK_EQ(counter(p, "errors"), 0);
}

TEST(a_refresh_brings_long_messages_back_after_noise)
{
	struct panel *p = PANEL(.bus = BUS_PCF8574);

	fill_and_check(p);
	control(p, "nack 5");
	put(p, LCD "I");
	look(p);
	control(p, "watch");
	put(p, "In short messages");
	CHECK_EQ(look(p)->longest, 1);

	set(p, "refresh", "1");
	control(p, "watch");
	put(p, "\rAnd in long ones.");
	CHECK_EQ(look(p)->longest, 32);
}
