// SPDX-License-Identifier: GPL-2.0-only
/* Every size on every bus, and loading onto a controller in any state. */

#include <sys/utsname.h>

#include "scene.h"

TEST(every_size_on_every_bus)
{
	static const struct spec sizes[] = {
		{ 8, 2 }, { 16, 1 }, { 16, 1, .split = true }, { 16, 2 }, { 16, 4 }, { 20, 2 },
		{ 20, 4 }, { 40, 2 }, { 80, 1 }, { 12, 3 }, { 40, 4 },
	};
	struct panel *p;
	struct spec spec;
	int i;

	for (i = 0; i < ARRAY_SIZE(sizes) * BUSES; i++) {
		spec = sizes[i / BUSES];
		spec.bus = i % BUSES;
		/* The other boards have no pin for a second enable line. */
		if (spec.bus > BUS_PCF8574 && spec.columns * spec.rows > 80)
			continue;

		context("%dx%d on bus %d", spec.columns, spec.rows, spec.bus);
		p = panel_create(spec);
		CHECK_EQ(atoi(get(p, "columns")), spec.columns);
		CHECK_EQ(atoi(get(p, "rows")), spec.rows);
		fill_and_check(p);
		panel_destroy(p);
	}
}

static void check_row_addresses(struct panel *p, int third)
{
	const __u8 *ddram = p->state.chip[0].ddram;

	put(p, "a\nb\nc\nd");
	CHECK_GLASS(p, "a|b|c|d");
	CHECK(ddram[0] == 'a' && ddram[0x40] == 'b');
	CHECK(ddram[third] == 'c' && ddram[0x40 + third] == 'd');
}

TEST(row_addresses)
{
	check_row_addresses(PANEL(16, 4), 0x10);
	check_row_addresses(PANEL(20, 4), 0x14);
	check_row_addresses(PANEL(16, 4, .properties = "internal-buffer-width = <20>;",
				  .sim_properties = "third-row = <20>;"), 0x14);
}

TEST(split_line_shifts_as_one)
{
	struct panel *p = PANEL(16, 1, .split = true);

	put(p, "0123456789abcdefgh" LCD "x8;" LCD "C");
	CHECK_TEXT(cursor(p), "8 0");
	CHECK_EQ(p->state.chip[0].ddram[0x40], '8');
	set(p, "shift", "2");
	CHECK_GLASS(p, "23456789abcdefgh");
	CHECK_TEXT(cursor(p), "6 0");
	CHECK_EQ(try_set(p, "font", "5x11"), EINVAL);
}

TEST(two_controllers)
{
	struct panel *p = PANEL(40, 4);

	set(p, "glyph1", "01 02 03 04 05 06 07 08");
	put(p, LCD "C\1é\n");
	CHECK_TEXT(cursor(p), "0 1");
	put(p, "\n\n\1é");
	CHECK_TEXT(cursor(p), "2 3");
	CHECK_TEXT(dots(p, 0, 0), "01 02 03 04 05 06 07 08");
	CHECK_TEXT(dots(p, 0, 3), dots(p, 0, 0));
	CHECK_TEXT(dots(p, 1, 3), dots(p, 1, 0));
	put(p, LCD "R");
	CHECK_GLASS(p, " \1\7||| \1\7");
}

TEST(lines_on_two_chips)
{
	fill_and_check(PANEL(.sim_properties = "b: b { gpio-controller; #gpio-cells = <2>; };",
			     .properties = "data-gpios = <&sim 6 0 &b 13 0 &sim 19 0 &b 26 0>;"
					   "rs-gpios = <&b 20 0>;"));
}

/* A link that is always asleep stands for a CPU that is called away between any two writes. */
PLAIN_TEST(lines_behind_posted_writes)
{
	struct panel *p;
	int i;

	for (i = 0; i < 8; i++) {
		context("case %d", i);
		p = PANEL(20, 4, i & 1 ? BUS_8 : BUS_4, .read_back = i & 2,
			  .sim_properties = format("link-sleeps-ns = <%d>;", i & 4 ? 32000 : 0));
		fill_and_check(p);
		set(p, "refresh", "1");
		panel_destroy(p);
	}
}

TEST(wiring_that_trips_the_array_fast_path)
{
	const char *wiring = "wiring = <255 255 255 255 0 5 6 13 20 255 21 255 255>;";

	fill_and_check(PANEL(.sim_properties = wiring,
			     .properties = "data-gpios = <&sim 0 0 &sim 5 0 &sim 6 0 &sim 13 0>;"));
}

TEST(load_in_any_state)
{
	struct chip *chip;
	struct panel *p;
	int bus, state;

	for (bus = 0; bus < BUSES; bus++) {
		p = PANEL(.bus = bus);
		chip = p->state.chip;
		for (state = 0; state < 18; state++) {
			context("bus %d, state %d", bus, state);
			panel_unbind(p);
			peek(p);
			chip->dl = state == 17;
			chip->half = state < 16;
			chip->first = (struct pins) { .db = state << 4 };
			chip->id = false;
			chip->s = true;
			chip->shift = 5;
			chip->n = state % 2;
			chip->clear_keeps_ac = state % 2;
			poke(p);
			CHECK_EQ(panel_bind(p, "st7066u"), 0);
			fill_and_check(p);
		}
		panel_destroy(p);
	}
}

TEST(unload_finishes_the_text_and_strobes_no_more)
{
	struct panel *p = PANEL(), *backpack = PANEL(.bus = BUS_PCF8574);
	int strobes, first_load = look(p)->chip[0].count.strobes;

	CHECK(!shell("echo bye! | tee /dev/lcd >/dev/lcd1 && rmmod st7066u"));
	CHECK_GLASS(p, "bye!|");
	CHECK_GLASS(backpack, "bye!|");
	CHECK(!p->state.chip[0].pins.e && !backpack->state.chip[0].pins.e);

	/* Loading takes no more strobes than on a fresh panel, and releasing the lines none. */
	strobes = p->state.chip[0].count.strobes;
	CHECK(!shell("insmod /modules/st7066u.ko"));
	CHECK_EQ(panel_bind(p, "st7066u"), EBUSY);
	CHECK_EQ(look(p)->chip[0].count.strobes, strobes + first_load);
	panel_unbind(p);
	CHECK_EQ(peek(p)->chip[0].count.strobes, strobes + first_load);
}

TEST(slow_and_fast_oscillators)
{
	static const int rates[] = { 50000, 125000, 350000 };
	struct panel *p;
	int i;

	for (i = 0; i < 2 * ARRAY_SIZE(rates); i++) {
		context("%d Hz", rates[i / 2]);
		p = PANEL(.read_back = i % 2,
			  .parameters = format("clock_frequency=%d", rates[i / 2]),
			  .sim_properties = format("oscillator = <%d>;", rates[i / 2]));
		fill_and_check(p);
		set(p, "refresh", "1");
		panel_destroy(p);
	}
}

/* Shows that the rig notices a driver that is too quick. */
PLAIN_TEST(a_slow_clone_needs_its_property)
{
	struct panel *p = PANEL(.sim_properties = "oscillator = <50000>;");

	put(p, "0123456789");
	CHECK(strcmp(glass(p), "0123456789|"));
	CHECK(p->state.chip[0].count.violations[V_BUSY]);
	forgive_violations(p);
}

TEST(greeting)
{
	struct panel *p = PANEL(40, 2);
	struct utsname system;

	CHECK(!uname(&system));
	CHECK_GLASS(p, format("%s|", system.release));
	read_screen(p);
	set(p, "position", "1 1");
	CHECK_GLASS(p, format("%s|", system.release));
	put(p, "x");
	CHECK_GLASS(p, "| x");

	CHECK(!write_file("/sys/module/st7066u/parameters/greeting", "21°\\nthere\n"));
	p = PANEL();
	CHECK_GLASS(p, "21\xdf|there");
	set(p, "row1", "row");
	put(p, "");
	CHECK_GLASS(p, "|row");

	CHECK(!write_file("/sys/module/st7066u/parameters/greeting", "\n"));
	CHECK_GLASS(PANEL(), "|");
	panel_destroy_all();
	CHECK(!shell("rmmod st7066u && insmod /modules/st7066u.ko"));
}

TEST(backlight_line)
{
	struct panel *p = PANEL(.backlight = true);

	CHECK(look(p)->backlight);
	put(p, LCD "-text");
	set(p, "refresh", "1");
	put(p, LCD "I");
	CHECK(!look(p)->backlight);

	put(p, LCD "*");
	sleep_ms(2000);
	put(p, LCD "*");
	sleep_ms(3900);
	CHECK(look(p)->backlight);
	CHECK_TEXT(get(p, "backlight"), "0");
	sleep_ms(500);
	CHECK(!look(p)->backlight);

	put(p, LCD "*" LCD "+");
	sleep_ms(5000);
	CHECK(look(p)->backlight);

	p = PANEL(.backlight = true, .properties = "backlight-gpios = <&sim 18 1>;");
	CHECK(!look(p)->backlight);
	put(p, LCD "-");
	CHECK(look(p)->backlight);

	p = PANEL(.bus = BUS_PCF8574);
	put(p, LCD "-text");
	CHECK(!look(p)->backlight);
}

static void check_lit_for_a_second(struct panel *p)
{
	sleep_ms(900);
	CHECK(look(p)->backlight);
	sleep_ms(300);
	CHECK(!look(p)->backlight);
}

TEST(backlight_timeout)
{
	struct panel *p = PANEL(.backlight = true, .parameters = "backlight_timeout_ms=1000");
	int i;

	check_lit_for_a_second(p);
	put(p, "\fnew");
	check_lit_for_a_second(p);
	CHECK_TEXT(get(p, "backlight"), "1");
	set(p, "row1", "a marquee, which goes on in the dark");
	check_lit_for_a_second(p);

	for (i = 0; i < 10; i++) {
		put(p, ESC "[Hnew" LCD "+");
		set(p, "row1", "a marquee, which goes on in the dark");
		set(p, "backlight_timeout_ms", "1000");
		set(p, "refresh", "1");
		sleep_ms(300);
		CHECK(!look(p)->backlight);
	}
	CHECK(strcmp(glass(p), "new|a marquee, which"));

	set(p, "row1", "a marquee, which goes on in the light");
	check_lit_for_a_second(p);
	set(p, "backlight", "1");
	check_lit_for_a_second(p);

	set(p, "backlight", "0");
	put(p, "more");
	CHECK(!look(p)->backlight);
	sleep_ms(2000);
	put(p, LCD "+");
	check_lit_for_a_second(p);

	set(p, "backlight_timeout_ms", "0");
	sleep_ms(60000);
	CHECK(look(p)->backlight);
}

TEST(backlight_device)
{
	struct panel *p = PANEL(.properties = "backlight = <&spare>, <&dimmer>;",
				.nodes = "spare: spare { status = \"disabled\"; };"
					 "dimmer: dimmer { compatible = \"pwm-backlight\";"
					 "pwms = <&sim 0 1000000 0>; brightness-levels = <0 30 100>;"
					 "default-brightness-level = <2>; };");

	CHECK_EQ(look(p)->duty, 100);
	CHECK(!write_file("/sys/class/backlight/dimmer/brightness", "1"));
	CHECK_EQ(look(p)->duty, 30);
	set(p, "backlight", "0");
	CHECK_EQ(look(p)->duty, 0);
	put(p, LCD "+");
	CHECK_EQ(look(p)->duty, 30);
}

TEST(the_node_auxdisplay_is_dev_lcd_whichever_probes_first)
{
	struct panel *first = PANEL();
	struct panel *second = PANEL();

	panel_unbind(first);
	panel_unbind(second);
	CHECK_EQ(panel_bind(second, "st7066u"), 0);
	CHECK_EQ(panel_bind(first, "st7066u"), 0);
	CHECK_TEXT(first->node, "/dev/lcd");
	CHECK_TEXT(second->node, "/dev/lcd1");
	panel_destroy(second);
	panel_destroy(first);

	/* A lone panel has that name whatever its node is called. */
	PANEL(.no_node = true);
	CHECK_TEXT(PANEL()->node, "/dev/lcd");
}
