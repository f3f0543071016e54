// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl setup on each board, wiring and size, and with a person who makes mistakes. */

#include <sys/wait.h>

#include "setup.h"

#define LCDXIO_PINS	"pin_en=6,pin_rs=4,pin_rw=5,pin_d4=0,pin_d5=1,pin_d6=2,pin_d7=3,pin_bl=7"

struct board {
	const char *name;
	struct spec spec;
	int address, light_address;
	const char *line;
	int typed;		/* how many answers need more than Enter */
	bool searched;		/* wrong wirings are tried on it */
};

static void set_up_and_boot(const struct board *board)
{
	struct person person = { .address = board->address, .light_address = board->light_address };

	context("%s", board->name);
	put_file(CONFIG_TXT, STOCK_CONFIG);
	person.panel = wire_up(board->spec);
	set_up(&person, "");
	CHECK_TEXT(line_in_config(), board->line);
	CHECK_EQ(person.typed, board->typed);
	CHECK_HAS(person.transcript, "Now reboot");
	if (is_i2c(board->spec.bus))
		check_wrote_only_to(person.panel, board->address, board->light_address);

	if (board->searched)
		unwire_after_search(person.panel);
	else
		panel_destroy(person.panel);
	check_after_boot(board->spec);
}

PLAIN_TEST(lcdctl_setup_needs_only_enter_for_a_kit)
{
	struct spec kit = { .bus = BUS_PCF8574 };
	struct person person = { .address = 0x27 };

	/* I2C is off, and i2c-dev is not loaded. */
	be_pi();
	add_dtoverlay();
	add_dtparam("sim0");
	person.panel = wire_up(kit);
	panel_remove_bus(person.panel);

	set_up(&person, "");
	CHECK_EQ(person.questions, 5);
	CHECK_EQ(person.typed, 0);
	CHECK_TEXT(read_file(CONFIG_TXT), STOCK_CONFIG "dtoverlay=st7066u-i2c");
	CHECK_TEXT(format("%s\n", read_file(CONFIG_TXT ".bak")), STOCK_CONFIG);
	CHECK_HAS(person.transcript, "Try: echo Hello > /dev/lcd\n");

	CHECK_HAS(person.transcript, "The panel is ready");
	panel_await_binding(person.panel);
	CHECK_GLASS(person.panel, "Ready!|");
	check_hello(person.panel);
	panel_destroy(person.panel);
	check_after_boot(kit);
}

PLAIN_TEST(lcdctl_setup_finds_each_backpack)
{
	static const struct board boards[] = {
		{ "a PCF8574A", { .bus = BUS_PCF8574, .sim_properties = "address = <0x3f>;" },
		  0x3f, .line = "st7066u-i2c,addr=0x3f" },
		{ "TI's chip, on a bus with only SMBus",
		  { .bus = BUS_PCF8574, .sim_properties = "board = \"pcf8574-ti\"; smbus = <1>;" },
		  0x27, .line = "st7066u-i2c" },
		{ "a PNP", { .bus = BUS_PCF8574, .sim_properties = "light-pnp;" },
		  0x27, .line = "st7066u-i2c,bl_active_low=1" },
		{ "a FET, which only the person can tell",
		  { .bus = BUS_PCF8574, .sim_properties = "light-fet;" },
		  0x27, .line = "st7066u-i2c", .typed = 2 },
		{ "mjkdz", { .bus = BUS_PCF8574, .sim_properties = MJKDZ "address = <0x20>;" },
		  0x20, .line = "st7066u-i2c," MJKDZ_PINS ",bl_active_low=1,addr=0x20",
		  .searched = true },
		{ "LCDXIO", { .bus = BUS_PCF8574, .sim_properties = LCDXIO },
		  0x27, .line = "st7066u-i2c," LCDXIO_PINS ",bl_active_low=1", .searched = true },
		{ "LCDXIO with R/W grounded, which no test can find",
		  { .bus = BUS_PCF8574,
		    .sim_properties = "wiring = <255 255 255 255 0 1 2 3 4 255 6 255 255>;" },
		  0x27, .line = "st7066u-i2c," LCDXIO_PINS ",bl_active_low=1", .typed = 3,
		  .searched = true },
		{ "a PCF8574A at the Grove's address",
		  { .bus = BUS_PCF8574, .sim_properties = "address = <0x3e>;" },
		  0x3e, .line = "st7066u-i2c,addr=0x3e", .typed = 3, .searched = true },
	};

	be_pi();
	for (int i = 0; i < ARRAY_SIZE(boards); i++)
		set_up_and_boot(&boards[i]);
}

PLAIN_TEST(lcdctl_setup_finds_each_other_board)
{
	static const struct board boards[] = {
		{ "Adafruit's backpack", { .bus = BUS_MCP23008 },
		  0x20, .line = "st7066u-mcp23008" },
		{ "the plate", { .bus = BUS_PI_PLATE, .sim_properties = "address = <0x21>;" },
		  0x21, .line = "st7066u-pi-plate,addr=0x21" },
		{ "SainSmart's plate",
		  { .bus = BUS_PI_PLATE,
		    .sim_properties = "wiring = <255 255 255 255 12 11 10 9 15 14 13 255 5>;" },
		  0x20, .line = "st7066u-pi-plate,pin_bl=5", .typed = 2 },
		{ "Grove", { .bus = BUS_AIP31068 }, 0x3e, 0x62, .line = "st7066u-aip31068" },
		{ "Waveshare", { .bus = BUS_AIP31068, .sim_properties = "light-address = <0x60>;" },
		  0x3e, 0x60, .line = "st7066u-aip31068,light_addr=0x60" },
		{ "a Grove with a plain light",
		  { .bus = BUS_AIP31068, .sim_properties = "/delete-property/ light-address;" },
		  0x3e, .line = "st7066u-aip31068,light=off" },
	};

	be_pi();
	for (int i = 0; i < ARRAY_SIZE(boards); i++)
		set_up_and_boot(&boards[i]);
}

PLAIN_TEST(lcdctl_setup_settles_each_size)
{
	static const struct board boards[] = {
		{ "20x4", { 20, 4, BUS_PCF8574 }, 0x27,
		  .line = "st7066u-i2c,display_width=20,display_height=4", .typed = 3 },
		{ "16x4", { 16, 4, BUS_MCP23008 }, 0x20,
		  .line = "st7066u-mcp23008,display_height=4", .typed = 2 },
		{ "8x2", { 8, 2, BUS_PCF8574 }, 0x27,
		  .line = "st7066u-i2c,display_width=8", .typed = 2 },
		{ "16x1", { 16, 1, BUS_PCF8574 }, 0x27,
		  .line = "st7066u-i2c,display_height=1", .typed = 2 },
		{ "a split 16x1", { 16, 1, BUS_PCF8574, .split = true }, 0x27,
		  .line = "st7066u-i2c,split_line=1,display_height=1", .typed = 3 },
		{ "40x4", { 40, 4, BUS_PCF8574 }, 0x27,
		  .line = "st7066u-i2c,pin_en2=1,display_width=40,display_height=4", .typed = 4,
		  .searched = true },
		{ "a bare 40x4", { 40, 4 },
		  .line = "st7066u,pin_en2=22,display_width=40,display_height=4", .typed = 4 },
	};

	be_pi();
	for (int i = 0; i < ARRAY_SIZE(boards); i++)
		set_up_and_boot(&boards[i]);
}

/* The chip keeps its power, and so its mode, until the overlay has been applied. */
PLAIN_TEST(lcdctl_setup_knows_an_mcp_in_any_mode)
{
	static const struct {
		enum bus bus;
		const char *directions, *mode;
	} states[] = {
		{ BUS_MCP23008, "00 01", "05 20" },
		{ BUS_PI_PLATE, "00 1f 00", "0a 20" },
		{ BUS_PI_PLATE, "00 1f 00", "0a 80" },
		{ BUS_PI_PLATE, "00 1f 00", "0a a0" },
	};

	be_pi();
	add_dtoverlay();
	for (int i = 0; i < ARRAY_SIZE(states); i++) {
		struct person person = { .address = 0x20 };

		context("state %d", i);
		put_file(CONFIG_TXT, STOCK_CONFIG);
		person.panel = wire_up((struct spec) { .bus = states[i].bus });
		talk(person.panel, 0x20, states[i].directions, NULL, 0);
		talk(person.panel, 0x20, states[i].mode, NULL, 0);

		set_up(&person, "addr=0x20 display_width=16 rom=a00");
		CHECK_TEXT(line_in_config(), format("st7066u-%s", bus_names[states[i].bus]));
		panel_await_binding(person.panel);
		check_hello(person.panel);
		panel_destroy(person.panel);
	}
}

PLAIN_TEST(lcdctl_setup_leaves_the_neighbours_alone)
{
	struct spec spec = {
		.bus = BUS_PCF8574,
		.sim_properties = "address = <0x3f>; relays-address = <0x27>;"
				  "sensor-address = <0x23>;",
	};
	struct person person = { .address = 0x3f };
	struct person nobody = {};
	__u8 bytes[2];

	be_pi();
	person.panel = wire_up(spec);
	nobody.panel = person.panel;
	CHECK_HAS(succeeds("lcdctl setup"), "  0x27  the usual address of a backpack\n  0x3f  ");
	is_refused("lcdctl setup --yes", "several addresses answer; name the panel's");
	CHECK_HAS(is_refused("lcdctl doctor", "1 problem"), "answers at 0x27, 0x3f and 0x23");

	/* Pressing Enter throughout allows nothing. */
	converse(&nobody, "");
	CHECK_EQ(nobody.typed, 0);
	CHECK_EQ(nobody.status, FAILURE);
	CHECK_HAS(nobody.last_words, "no address was chosen");
	CHECK(!strstr(nobody.last_words, "four wires"));
	check_wrote_only_to(person.panel, -1, -1);

	set_up(&person, "");
	CHECK_TEXT(line_in_config(), "st7066u-i2c,addr=0x3f");
	check_wrote_only_to(person.panel, 0x3f, -1);
	CHECK(!person.panel->state.read[0x27] && !person.panel->state.read[0x23]);
	talk(person.panel, 0x27, "", bytes, 1);
	CHECK_EQ(bytes[0], 0xa5);
	talk(person.panel, 0x23, "", bytes, 2);
	CHECK_EQ(bytes[1], 0x34);
}

/* Some of these outputs read as the mode register of an MCP would. */
PLAIN_TEST(lcdctl_setup_stops_at_an_unknown_chip)
{
	static const int outputs[] = { 0xff, 0xfe, 0xa0, 0x20, 0x00 };
	struct panel *p;

	be_pi();
	p = wire_up((struct spec) {
		.bus = BUS_PCF8574,
		.sim_properties = "pca9554-address = <0x20>; sensor-address = <0x23>;",
	});
	talk(p, 0x20, "03 00", NULL, 0);
	for (int i = 0; i < ARRAY_SIZE(outputs); i++) {
		__u8 output, directions;

		talk(p, 0x20, format("01 %02x", outputs[i]), NULL, 0);
		is_refused("lcdctl setup --yes addr=0x20", "unknown chip at 0x20");
		talk(p, 0x20, "01", &output, 1);
		talk(p, 0x20, "03", &directions, 1);
		CHECK_EQ(output, outputs[i]);
		CHECK_EQ(directions, 0);
	}
	is_refused("lcdctl setup --yes addr=0x23", "unknown chip at 0x23");
	CHECK_TEXT(format("%s\n", read_file(CONFIG_TXT)), STOCK_CONFIG);
}

PLAIN_TEST(lcdctl_setup_forgives_wrong_answers)
{
	static const struct answer answers[] = {
		{ "may setup write", "maybe" },
		{ "may setup write", " Yes " },
		{ "What do you see", "7" },
		{ "What do you see", "hello" },
		/* The light is on. The other way puts it out, and the person says so. */
		{ "What do you see", "2" },
		{ "just like that", "n" },
		{ "the last number", "sixteen" },
		{ "the last number", "24" },
		{ "What do you see", "1" },
		{ }
	};
	struct spec spec = { 20, 4, BUS_PCF8574 };
	struct person person = { .address = 0x27, .rom = 1, .faint = true, .answers = answers };

	be_pi();
	person.panel = wire_up(spec);
	set_up(&person, "");
	CHECK_HAS(person.transcript, "Please answer y or n");
	CHECK_HAS(person.transcript, "a number from 1 to 4");
	CHECK_HAS(person.transcript, "it is the contrast or the supply");
	CHECK_HAS(person.transcript, "If the panel is 24x1");
	CHECK_TEXT(line_in_config(), "st7066u-i2c,display_width=20,display_height=4,rom=a02");
	panel_destroy(person.panel);
	check_after_boot(spec);
}

PLAIN_TEST(lcdctl_setup_ends_at_the_wires)
{
	struct person person = { .address = 0x27 };
	const char *contrast, *wiring, *wires, *command;

	be_pi();
	person.panel = wire_up((struct spec) {
		.bus = BUS_PCF8574,
		.sim_properties = "wiring = <255 255 255 255 4 5 6 7 0 1 2 255 255>;",
	});
	control(person.panel, "remove");
	converse(&person, "");
	CHECK_EQ(person.status, FAILURE);
	CHECK_TEXT(format("%s\n", read_file(CONFIG_TXT)), STOCK_CONFIG);

	contrast = strstr(person.transcript, "most often the contrast");
	CHECK(contrast);
	wiring = strstr(contrast, "Trying another way");
	CHECK(wiring);
	wires = strstr(wiring, "the power or the wires");
	CHECK(wires);

	/* The command that it ends with works as printed. */
	command = strstr(wires, "lcdctl wiretest");
	CHECK(command);
	CHECK_HAS(succeeds(format("yes '' | %.*s", (int)strcspn(command, "\n"), command)),
		  "E (panel pin 6) is high");
}

PLAIN_TEST(lcdctl_setup_asks_about_a_bare_panel)
{
	static const struct answer answers[] = {
		{ "Which pins", "pin_rs=38" },
		{ "Which pins", "rs=25" },
		{ "Which pins", "pin_rs=25, pin_en=24" },
		{ }
	};
	struct spec moved = {
		.sim_properties = "wiring = <255 255 255 255 6 13 19 26 25 255 24 255 255>;",
	};
	struct person person = {};
	struct panel *bus;

	be_pi();
	add_dtoverlay();
	person.panel = wire_up((struct spec) {});
	bus = PANEL(.bus = BUS_PCF8574, .no_node = true, .sim_properties = "unplugged;");
	set_up(&person, "");
	CHECK_EQ(person.typed, 1);
	CHECK_HAS(person.transcript, "GPIO21, header pin 40");
	CHECK_TEXT(line_in_config(), "st7066u");
	panel_await_binding(person.panel);
	check_hello(person.panel);

	/* The overlays must go in the reverse of the order in which they came. */
	panel_unbind(person.panel);
	close(person.panel->overlay);
	person.panel->overlay = -1;
	panel_destroy(bus);
	panel_destroy(person.panel);

	add_program("dtoverlay", "exit 1");
	person = (struct person) { .panel = wire_up(moved), .answers = answers };
	set_up(&person, "--overlay st7066u");
	CHECK_HAS(person.transcript, "invalid pin_rs '38': expected 0 to 27");
	CHECK_HAS(person.transcript, "It replaces: dtoverlay=st7066u\n");
	CHECK_HAS(person.transcript, "Now reboot");
	CHECK_TEXT(read_file(CONFIG_TXT), STOCK_CONFIG "dtoverlay=st7066u,pin_en=24,pin_rs=25");

	/* A second run offers those pins. */
	succeeds("lcdctl-gpiod2 setup --yes --overlay st7066u");
	CHECK_TEXT(read_file(CONFIG_TXT), STOCK_CONFIG "dtoverlay=st7066u,pin_en=24,pin_rs=25");
	panel_destroy(person.panel);
	check_after_boot(moved);
}

/* The kernel calls these lines free, as a Pi's does. */
PLAIN_TEST(lcdctl_setup_names_who_has_a_pin)
{
	static const char * const groups[] = {
		"i2s_pins: i2s { brcm,pins = <18 19 20 21>; };",
		"i2s_pins: i2s { pins = \"gpio18\", \"gpio19\", \"gpio20\", \"gpio21\"; };",
	};
	static const struct answer answers[] = {
		{ "Which pins", "pin_en=22 pin_rs=23 pin_d6=24" },
		{ }
	};
	struct spec spec = {
		.nodes = "i2s@7e203000 { compatible = \"i2s\"; pinctrl-0 = <&i2s_pins>; };",
	};
	const char *moved = "wiring = <255 255 255 255 6 13 24 26 23 255 22 255 255>;";
	struct person person;

	be_pi();
	for (int i = 0; i < ARRAY_SIZE(groups); i++) {
		spec.sim_properties = format("%s %s", moved, groups[i]);
		put_file(CONFIG_TXT, STOCK_CONFIG);
		person = (struct person) { .panel = wire_up(spec), .answers = answers };
		CHECK_HAS(is_refused("lcdctl setup --yes pin_d7=26", "another device has"),
			  "GPIO19 is taken by the sound card's bus, i2s@7e203000.");
		CHECK_EQ(peek(person.panel)->line_writes, 0);

		set_up(&person, "pin_d7=26 display_width=16 rom=a00");
		CHECK_HAS(person.transcript, "give these pins: pin_en=22 pin_rs=23 pin_d6=24\n");
		CHECK_TEXT(line_in_config(), "st7066u,pin_en=22,pin_rs=23,pin_d6=24");
		panel_destroy(person.panel);
	}

	put_file(CONFIG_TXT, STOCK_CONFIG);
	PANEL(.properties = "", .nodes = spec.nodes, .sim_properties = groups[0]);
	CHECK_HAS(is_refused("lcdctl doctor", "3 problems"),
		  "rs-gpios: GPIO20 also belongs to the sound card's bus, i2s@7e203000");
}
