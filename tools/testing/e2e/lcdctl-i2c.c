// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl wiretest and doctor, for the owner of an I2C board. */

#include "lcdctl.h"

#define PATTERN	"0123456789ABCDEF|GHIJKLMNOPQRSTUV"

static void load_i2c_dev(bool wanted)
{
	if (wanted == !!access("/sys/module/i2c_dev", F_OK))
		CHECK(!shell(wanted ? "insmod /modules/i2c-dev.ko" : "rmmod i2c-dev"));
}

/* The header's bus is number 1, so another comes first. */
static void take_bus_0(void)
{
	PANEL(.bus = BUS_PCF8574, .no_node = true, .sim_properties = "address = <0x3f>;");
}

static void check_wrote_only_to(struct panel *p, int address)
{
	for (int i = 0; i < ARRAY_SIZE(p->state.written); i++)
		CHECK(!peek(p)->written[i] || i == address);
	CHECK(!p->state.read[0x3e]);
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
		CHECK(p->state.backlight);
		check_wrote_only_to(p, boards[i].address);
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

PLAIN_TEST(lcdctl_doctor_looks_for_a_backpack)
{
	struct panel *p;

	CHECK_HAS(is_refused("lcdctl doctor", "1 problem"), "I2C is off");
	take_bus_0();
	p = PANEL(.bus = BUS_PCF8574, .no_node = true, .sim_properties = "address = <0x3f>;");
	load_i2c_dev(false);
	CHECK_HAS(is_refused("lcdctl doctor", "1 problem"), "Run: sudo modprobe i2c-dev");
	load_i2c_dev(true);
	CHECK_HAS(is_refused("lcdctl doctor", "1 problem"), "Try: lcdctl wiretest addr=0x3f");
	check_wrote_only_to(p, -1);
	panel_destroy(p);

	p = PANEL(.bus = BUS_AIP31068, .no_node = true);
	CHECK(!strstr(is_refused("lcdctl doctor", "1 problem"), "answers"));
	check_wrote_only_to(p, -1);
}

PLAIN_TEST(lcdctl_doctor_finds_a_board_at_another_address)
{
	struct panel *p = PANEL(.bus = BUS_PCF8574, .sim_properties = "address = <0x3f>;");

	expect_log("does not respond at 0x27");
	load_i2c_dev(false);
	CHECK_HAS(is_refused("lcdctl doctor", "1 problem"), "Run: sudo modprobe i2c-dev");
	load_i2c_dev(true);
	check_problem("nothing answers at 0x27 on I2C bus 0\n         Something does at 0x3f.");
	check_wrote_only_to(p, 0x27);
	control(p, "unplug");
	check_problem("nothing answers at 0x27 on I2C bus 0\n         Check its four wires");
	panel_destroy(p);

	/* The line for a backpack, and a Grove LCD; the reverse; and a backpack's panel loose */
	p = PANEL(.bus = BUS_PCF8574, .sim_properties = "board = \"aip31068\";");
	check_problem("nothing answers at 0x27");
	check_wrote_only_to(p, 0x27);
	panel_destroy(p);
	p = PANEL(.bus = BUS_AIP31068, .parameters = "light=off", .sim_properties = "unplugged;");
	check_problem("nothing answers at 0x3e");
	check_wrote_only_to(p, 0x3e);
	panel_destroy(p);
	p = PANEL(.bus = BUS_PCF8574, .read_back = true);
	control(p, "remove");
	check_problem("the panel does not answer");
	forgive_log();
}

PLAIN_TEST(lcdctl_doctor_finds_an_expander_without_its_driver)
{
	struct panel *p = PANEL(.bus = BUS_PI_PLATE, .sim_properties = "unplugged;",
				.no_probe = true);

	load_i2c_dev(true);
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
