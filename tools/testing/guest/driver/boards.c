// SPDX-License-Identifier: GPL-2.0-only
/* The lights and buttons of Adafruit's plate and of the Grove LCD. */

#include "session.h"

#define PLATE_GREEN	0x080
#define PLATE_BLUE	0x100

/* With libgpiod 1, or 2 */
#define GET_LINE	"if [ -e /bin/gpiofind ]; then gpioget -l $(gpiofind %1$s);" \
			"else gpioget -l --numeric %1$s; fi"

/* The LED core sets a chip that sleeps from a work of its own. */
static void set_led(const char *colour, const char *value)
{
	CHECK_EQ(write_file(format("/sys/class/leds/%s:backlight/brightness", colour), value), 0);
	sleep_ms(100);
}

static unsigned int plate_colours(struct panel *p)
{
	return look(p)->outputs & ~p->state.levels & (PLATE_GREEN | PLATE_BLUE);
}

TEST(the_lights_of_a_plate)
{
	struct panel *p = PANEL(.bus = BUS_PI_PLATE);

	CHECK(look(p)->backlight);
	set_led("green", "1");
	CHECK_EQ(plate_colours(p), PLATE_GREEN);
	set(p, "backlight", "0");
	put(p, "text");
	set(p, "refresh", "1");
	set_led("blue", "1");
	CHECK_EQ(plate_colours(p), PLATE_GREEN | PLATE_BLUE);
	CHECK(!p->state.backlight);
	CHECK_GLASS(p, "text|");
}

PLAIN_TEST(the_buttons_of_a_plate)
{
	static const char * const names[] = { "SELECT", "RIGHT", "DOWN", "UP", "LEFT" };
	struct panel *p = PANEL(.bus = BUS_PI_PLATE);
	int i, down;

	for (down = 0; down < ARRAY_SIZE(names); down++) {
		control(p, "press %d", 1 << down);
		for (i = 0; i < ARRAY_SIZE(names); i++)
			CHECK_TEXT(succeeds(format(GET_LINE, names[i])), i == down ? "1\n" : "0\n");
	}
}

static char *colour(struct panel *p)
{
	const __u8 *outputs = p->state.light;

	look(p);
	sleep_ms(100);
	peek(p);

	return format("%d %d %d", outputs[2], outputs[1], outputs[0]);
}

TEST(the_light_of_a_grove_lcd)
{
	struct panel *first = PANEL();
	struct panel *p = PANEL(.bus = BUS_AIP31068);

	CHECK_TEXT(colour(p), "255 255 255");
	set(first, "backlight", "0");
	set_led("green", "100");
	set_led("blue", "0");
	set(p, "refresh", "1");
	CHECK_TEXT(colour(p), "255 100 0");
	set(p, "backlight", "0");
	CHECK_TEXT(colour(p), "0 0 0");
	set(p, "backlight", "1");
	CHECK_TEXT(colour(p), "255 255 0");

	control(p, "unplug");
	CHECK_EQ(try_set(p, "refresh", "1"), EIO);
	expect_log("does not respond");
	control(p, "plug");
	sleep_ms(3000);
	CHECK_TEXT(colour(p), "255 255 0");
}

static void blink_power_and_refresh(struct panel *p)
{
	control(p, "plug");
	CHECK_TEXT(colour(p), "0 0 0");
	set(p, "refresh", "1");
}

TEST(a_refresh_gives_a_grove_lcd_its_colour_back)
{
	struct panel *p = PANEL(.bus = BUS_AIP31068);
	unsigned int blackouts;

	/* The blue LED leaves its trigger on the way. */
	set_led("green", "100");
	set_led("blue", "0");
	set_led("blue", "30");
	blink_power_and_refresh(p);
	CHECK_TEXT(colour(p), "255 100 30");

	blackouts = p->state.blackouts;
	set(p, "refresh", "1");
	CHECK_TEXT(colour(p), "255 100 30");
	CHECK_EQ(p->state.blackouts, blackouts);

	set_led("blue", "0");
	set(p, "backlight", "0");
	CHECK_TEXT(colour(p), "0 0 0");
	blink_power_and_refresh(p);
	CHECK_TEXT(colour(p), "0 0 0");
	set(p, "backlight", "1");
	CHECK_TEXT(colour(p), "255 255 0");
}

PLAIN_TEST(a_light_chip_elsewhere_late_or_unwanted)
{
	struct panel *p;

	CHECK(!shell("rmmod leds-pca963x"));
	p = PANEL(.bus = BUS_AIP31068, .sim_properties = "light-address = <0x60>;",
		  .parameters = "light_addr=0x60");
	CHECK(!shell("insmod /modules/leds-pca963x.ko"));
	CHECK_TEXT(colour(p), "255 255 255");
	CHECK(!p->state.written[0x62]);

	p = PANEL(.bus = BUS_AIP31068, .parameters = "light=off");
	put(p, "text");
	CHECK_GLASS(p, "text|");
	CHECK(!p->state.written[0x62]);
}
