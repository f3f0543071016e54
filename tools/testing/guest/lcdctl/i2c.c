// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl wiretest and doctor, for the owner of an I2C board. */

#include "firmware.h"
#include "setup.h"

#define PATTERN	"0123456789ABCDEF|GHIJKLMNOPQRSTUV"

/* In a tree without labels, the header's bus is taken to be number 1. So another comes first. */
static void take_bus_0(void)
{
	PANEL(.bus = BUS_PCF8574, .no_node = true, .sim_properties = "address = <0x3f>;");
}

PLAIN_TEST(lcdctl_wiretest_drives_each_board)
{
	static const struct {
		struct spec spec;
		int address;
		const char *arguments, *line;
	} boards[] = {
		{ { .bus = BUS_PCF8574 }, 0x27, "addr=0x27", "dtoverlay=st7066u-i2c" },
		{ { .bus = BUS_PCF8574, .sim_properties = "address = <0x3f>; smbus = <1>;"
		    "wiring = <255 255 255 255 0 1 2 3 6 5 4 255 7>;" }, 0x3f,
		  "addr=0x3f,pin_d4=0,pin_d5=1,pin_d6=2,pin_d7=3,pin_rs=6,pin_rw=5,pin_en=4,pin_bl=7",
		  "pin_rw=5,pin_d4=0,pin_d5=1,pin_d6=2,pin_d7=3,pin_bl=7\ndtparam=addr=0x3f" },
		{ { .bus = BUS_MCP23008 }, 0x20, "-O st7066u-mcp23008 addr=0x20", "u-mcp23008" },
		{ { .bus = BUS_PI_PLATE }, 0x20, "-O st7066u-pi-plate addr=0x20", "u-pi-plate" },
		{ { .bus = BUS_AIP31068 }, 0x3e, "-O st7066u-aip31068 addr=0x3e", "u-aip31068" },
	};
	struct panel *p;
	struct spec spec;

	take_bus_0();
	load_i2c_dev(false);
	is_refused("lcdctl wiretest -B 0 addr=0x3f", "i2c-dev is not loaded. Run: sudo modprobe");
	load_i2c_dev(true);
	is_refused("lcdctl wiretest -B 0 addr=0x27", "nothing answers at 0x27 on I2C bus 0");
	CHECK_HAS(succeeds("lcdctl wiretest -B 0 addr=0x3f"), "i2c,addr=0x3f,i2c-path=/sim0\n");

	for (int i = 0; i < ARRAY_SIZE(boards); i++) {
		spec = boards[i].spec;
		spec.no_node = true;
		p = panel_create(spec);
		CHECK_HAS(succeeds(format("lcdctl wiretest %s", boards[i].arguments)),
			  format("%s\n", boards[i].line));
		CHECK_GLASS(p, PATTERN);
		/* A Grove's light is at an address that the user has not named. */
		CHECK_EQ(p->state.backlight, spec.bus != BUS_AIP31068);
		check_wrote_only_to(p, boards[i].address, -1);
		panel_destroy(p);
	}

	p = PANEL(40, 4, BUS_PCF8574, .no_node = true);
	CHECK_HAS(succeeds("lcdctl wiretest addr=0x27 pin_en2=1 display_width=40 display_height=4"),
		  "i2c,pin_en2=1,display_width=40,display_height=4\n");
	CHECK_EQ(peek(p)->glass.cell[3][39].code, 'Z');
	panel_destroy(p);

	PANEL(.bus = BUS_PCF8574);
	is_refused("lcdctl wiretest addr=0x27", "0x27 is taken by the driver 'st7066u'");
}

PLAIN_TEST(lcdctl_wiretest_puts_a_plate_in_banks_right)
{
	struct panel *p = wire_up((struct spec) { .bus = BUS_PI_PLATE });
	enum { IOCON = 5 };

	be_pi();
	load_i2c_dev(true);
	talk(p, 0x20, "0a a0", NULL, 0);
	CHECK_HAS(succeeds("lcdctl wiretest -O st7066u-pi-plate addr=0x20"), "u-pi-plate\n");
	CHECK_GLASS(p, PATTERN);
	CHECK_EQ(p->state.registers[IOCON], 0);
}

PLAIN_TEST(lcdctl_wiretest_takes_bus_1_on_another_computer)
{
	struct panel *labelled = wire_up((struct spec) { .bus = BUS_PCF8574 });
	struct panel *p = PANEL(.bus = BUS_PCF8574, .no_node = true);

	be_other_computer();
	load_i2c_dev(true);
	succeeds("lcdctl wiretest addr=0x27");
	CHECK_GLASS(p, PATTERN);
	CHECK_EQ(peek(labelled)->transfers, 0);
}

static void is_told_to_use_sudo(void)
{
	CHECK_HAS(is_refused("lcdctl doctor", "1 problem"), "Run: sudo lcdctl doctor");
}

PLAIN_TEST(lcdctl_doctor_looks_for_a_board)
{
	static const struct {
		struct spec spec;
		const char *finding;
	} boards[] = {
		{ { .bus = BUS_PCF8574, .sim_properties = "address = <0x3f>;" }, "at 0x3f" },
		{ { .bus = BUS_AIP31068 }, "at 0x3e" },
	};

	be_pi();
	CHECK_HAS(is_refused("lcdctl doctor", "1 problem"), "I2C is off");
	for (int i = 0; i < ARRAY_SIZE(boards); i++) {
		struct panel *p = wire_up(boards[i].spec);
		char *output;

		load_i2c_dev(false);
		as_user(0, is_told_to_use_sudo);
		output = is_refused("lcdctl doctor", "1 problem");
		CHECK_HAS(output, boards[i].finding);
		CHECK_HAS(output, "Run: sudo lcdctl setup");
		check_wrote_only_to(p, -1, -1);
		panel_destroy(p);
	}
}

/* Each has the line for the common backpack. */
PLAIN_TEST(lcdctl_doctor_finds_a_board_at_another_address)
{
	static const struct {
		const char *properties;
		int address;
	} boards[] = {
		{ "address = <0x3f>;", 0x3f },
		{ "address = <0x3c>;", 0x3c },
		{ "address = <0x3e>;", 0x3e },
		{ "board = \"aip31068\";", 0x3e },
		{ "board = \"pi-plate\";", 0x20 },
	};
	struct panel *p;

	be_pi();
	for (int i = 0; i < ARRAY_SIZE(boards); i++) {
		p = PANEL(.bus = BUS_PCF8574, .sim_properties = boards[i].properties);
		expect_log("does not respond at 0x27");
		load_i2c_dev(false);
		check_problem(format("nothing answers at 0x27 on I2C bus 0\n%9s%s0x%02x. %s", "",
				     "Something does at ", boards[i].address,
				     "Run: sudo lcdctl setup"));
		check_wrote_only_to(p, 0x27, -1);
		control(p, "unplug");
		check_problem("nothing answers at 0x27 on I2C bus 0\n"
			      "         Switch the power off");
		panel_destroy(p);
	}

	p = PANEL(.bus = BUS_AIP31068, .parameters = "light=off", .sim_properties = "unplugged;");
	check_problem("nothing answers at 0x3e");
	check_wrote_only_to(p, 0x3e, -1);
	panel_destroy(p);
	p = PANEL(.bus = BUS_PCF8574, .read_back = true);
	control(p, "remove");
	check_problem("the panel does not answer");
	forgive_log();
}

/* The address is right, and the board is not. */
PLAIN_TEST(lcdctl_doctor_sends_another_board_to_setup)
{
	struct person person = { .address = 0x20 };

	be_pi();
	put_file(CONFIG_TXT, "dtoverlay=st7066u-i2c,addr=0x20\n");
	person.panel = wire_up((struct spec) { .bus = BUS_MCP23008 });
	tree_add_node(person.panel, firmware_prepare("/overlays", line_in_config()));
	panel_await_binding(person.panel);
	CHECK_HAS(is_refused("lcdctl doctor", "1 problem"), "Run: sudo lcdctl setup");
	expect_log("does not behave like a PCF8574");
	set_up(&person, "");
	CHECK_TEXT(read_file(CONFIG_TXT), "dtoverlay=st7066u-mcp23008");
	CHECK_HAS(person.transcript, "Now reboot");

	/* Until that reboot, the driver has the board back under the wrong overlay. */
	CHECK_TEXT(get(person.panel, "status"), "error");
	expect_log("does not behave like a PCF8574");
}

PLAIN_TEST(lcdctl_doctor_finds_an_expander_without_its_driver)
{
	struct panel *p = PANEL(.bus = BUS_PI_PLATE, .sim_properties = "unplugged;",
				.no_probe = true);

	be_pi();
	check_problem("nothing answers at 0x20");
	control(p, "plug");
	check_problem("a chip answers at 0x20, but no driver has it");
	panel_destroy(p);

	p = PANEL(.bus = BUS_PCF8574);
	panel_unbind(p);
	check_problem("the driver has not taken the panel");
	panel_forget_sim(p);
	CHECK(!write_file("/sys/bus/platform/drivers/lcdsim-i2c/unbind", p->sim));
	check_problem("I2C is off");
}
