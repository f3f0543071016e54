// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl setup and doctor when something is wrong with the panel, the bus or the pins. */
#include <signal.h>

#include "firmware.h"
#include "setup.h"

#define WORKING_LINE	"dtoverlay=st7066u-i2c,display_width=20,display_height=4\n"
#define OPEN_DB5	"wiring = <255 255 255 255 4 255 6 7 0 1 2 255 3>;"

static const struct spec backpack = { .bus = BUS_PCF8574 };

static bool has_bus(void)
{
	return !shell("ls /sys/bus/i2c/devices/i2c-* >/dev/null 2>&1");
}

/* The end of the process takes several overlays away in their proper order. */
static void in_own_boot(void (*run)(int))
{
	reap(spawn(run, 0));
}

static void boot_under(struct panel *p, const char *line)
{
	put_file(CONFIG_TXT, format("dtoverlay=%s\n", line));
	tree_add_node(p, firmware_prepare("/overlays", line));
	panel_await_binding(p);
}

PLAIN_TEST(lcdctl_setup_stays_with_a_proved_wiring)
{
	struct person late = { .address = 0x27, .faint = 2 };
	struct person weak = { .address = 0x27, .low_supply = true };

	be_pi();
	weak.panel = wire_up(backpack);
	converse(&weak, "");
	CHECK_EQ(weak.status, FAILURE);
	CHECK_HAS(weak.transcript, "The panel answers, so it is the contrast or the supply.");
	CHECK(strstr(weak.transcript, "5 V") < strstr(weak.transcript, "One more try"));
	CHECK(!strstr(weak.transcript, "jumper") && !strstr(weak.transcript, "another way"));
	CHECK(look(weak.panel)->backlight);
	check_no_file_changed();

	late.panel = weak.panel;
	set_up(&late, "addr=0x27");
	CHECK_EQ(late.typed, 2);
	CHECK_TEXT(line_in_config(), "st7066u-i2c");
}

/* Nothing can be read, so the other wirings are tried while the first picture stays. */
PLAIN_TEST(lcdctl_setup_finds_the_knob_late_with_rw_grounded)
{
	static const struct answer answers[] = {
		{ "What do you see", "3" }, { "What do you see", "3" }, { }
	};
	struct person person = { .address = 0x27, .answers = answers };

	be_pi();
	person.panel = wire_up((struct spec) {
		.bus = BUS_PCF8574,
		.sim_properties = "wiring = <255 255 255 255 4 5 6 7 0 255 2 255 3>;",
	});
	set_up(&person, "");
	CHECK_HAS(person.transcript, "should now say Hello 2");
	CHECK(!strstr(person.transcript, "jumper"));
	CHECK_TEXT(line_in_config(), "st7066u-i2c");
	unwire_after_search(person.panel);
}

PLAIN_TEST(lcdctl_setup_and_doctor_name_an_open_pin)
{
	const char *finding = "there is no connection to the panel's pin 12 (DB5)";
	struct panel *p;

	be_pi();
	p = wire_up((struct spec) { .bus = BUS_PCF8574, .sim_properties = OPEN_DB5 });
	CHECK_HAS(is_refused("lcdctl setup --yes", finding), "solder that joint");
	check_no_file_changed();
	CHECK(look(p)->backlight);

	boot_under(p, "st7066u-i2c");
	check_problem(finding);
	forgive_violations(p);
	tree_remove_node(p);

	boot_under(p, "st7066u-i2c,read_back");
	check_problem(finding);
	forgive_log();
	panel_unbind(p);
	forgive_violations(p);
	panel_destroy(p);

	wire_up((struct spec) {
		.bus = BUS_PI_PLATE,
		.sim_properties = "wiring = <255 255 255 255 255 11 10 255 15 14 13 255 6>;",
	});
	is_refused("lcdctl setup --yes addr=0x20", "pin 11 (DB4) and pin 14 (DB7)");
}

PLAIN_TEST(lcdctl_doctor_reads_a_backpack_and_leaves_it_as_it_was)
{
	struct panel *p;
	char *report;

	be_pi();
	p = wire_up((struct spec) { 20, 4, BUS_PCF8574 });
	boot_under(p, "st7066u-i2c,display_width=20,display_height=4");
	put(p, "\f0123456789abcdefghij\nsecond" LCD "-");

	report = succeeds("lcdctl doctor");
	CHECK_HAS(report, "a 20x4");
	CHECK_HAS(report, "its wiring is sound");
	CHECK(!strstr(report, "cannot tell whether"));
	put(p, "!");
	CHECK_GLASS(p, "0123456789abcdefghij|second!||");
	CHECK(!p->state.backlight);

	control(p, "remove");
	CHECK_HAS(succeeds("lcdctl doctor"), "the panel behind it cannot be read");
}

static void silent_bus(int unused)
{
	struct spec loose = { .bus = BUS_PCF8574, .sim_properties = "unplugged;" };
	struct person person = { wire_up_whole_pi(loose, ""), .only_presses_enter = true };
	struct panel header = { .sim = "sim1" };
	char *output;

	converse(&person, "");
	CHECK_EQ(person.status, FAILURE);
	CHECK_HAS(person.last_words, "four wires");
	check_no_file_changed();

	put_file(CONFIG_TXT, WORKING_LINE);
	CHECK_HAS(is_refused("lcdctl setup --yes", "no panel was found"), "four wires");
	check_config(WORKING_LINE);
	CHECK_EQ(peek(&header)->line_writes, 0);

	/* A script that names a bare panel adds it, and the silent board keeps its line. */
	succeeds("lcdctl setup --yes --overlay st7066u");
	check_config(WORKING_LINE "dtoverlay=st7066u,node=auxdisplay1,label=panel2\n");

	put_file(CONFIG_TXT, "");
	output = succeeds("lcdctl setup --yes");
	CHECK_HAS(output, "That is a guess");
	CHECK_HAS(output, "no one has seen it work");
	check_config("dtoverlay=st7066u\n");
}

PLAIN_TEST(lcdctl_setup_invents_no_panel_on_a_silent_bus)
{
	be_pi();
	in_own_boot(silent_bus);
}

PLAIN_TEST(lcdctl_setup_and_doctor_see_a_low_sda)
{
	const char *finding = "I2C bus 0 is stuck: SDA";
	struct panel *p;

	be_pi();
	p = wire_up((struct spec) { .bus = BUS_PCF8574, .sim_properties = "sda-low;" });
	CHECK(!strstr(is_refused("lcdctl setup --yes", finding), "0x27"));
	is_refused("lcdctl setup --yes addr=0x27", finding);
	CHECK_HAS(is_refused("lcdctl doctor", "2 problems"), finding);

	/* This driver never reads, and so believes that all is well. */
	boot_under(p, "st7066u-aip31068,light=off");
	check_problem(finding);
}

PLAIN_TEST(lcdctl_setup_is_not_ready_if_the_driver_refuses)
{
	struct person person = {};

	be_pi();
	add_dtoverlay();
	person.panel = wire_up(backpack);
	converse(&person, "--yes --overlay st7066u-mcp23008 addr=0x27");
	expect_log("does not behave like an MCP23008");
	CHECK_EQ(person.status, FAILURE);
	CHECK_HAS(person.transcript, "the driver cannot work the board");
	CHECK(!strstr(person.transcript, "ready"));
	CHECK(access("/dev/lcd", F_OK));
	check_no_file_changed();
	unwire_after_search(person.panel);
}

PLAIN_TEST(lcdctl_setup_says_if_no_one_has_seen_the_panel_work)
{
	struct person person = {};

	be_pi();
	add_dtoverlay();
	person.panel = wire_up((struct spec) { .bus = BUS_MCP23008 });
	converse(&person, "--yes");
	CHECK_EQ(person.status, 0);
	CHECK_HAS(person.transcript, "no one has seen it work");
	CHECK(!strstr(person.transcript, "is ready"));
	CHECK_GLASS(person.panel, "Ready!|");
}

static void held_gpio3(int unused)
{
	struct panel *p = wire_up_whole_pi(backpack, BUTTON);
	const char *finding = "because 'shutdown' has GPIO3, which is SCL";

	add_dtparam("sim0");
	panel_remove_bus(p);
	CHECK_HAS(is_refused("lcdctl setup --yes", finding), "gpio-shutdown,gpio_pin=");
	is_refused("lcdctl setup --yes --dry-run", finding);
	CHECK_HAS(succeeds("lcdctl setup"), finding);
	CHECK_HAS(is_refused("lcdctl doctor", "1 problem"), "gpio-shutdown,gpio_pin=");
	sleep_ms(2000);
	CHECK(!has_bus());
	check_no_file_changed();

	put_file(CONFIG_TXT, "dtoverlay=st7066u-i2c\n");
	tree_give(firmware_prepare("/overlays", "st7066u-i2c"));
	CHECK_HAS(is_refused("lcdctl doctor", "1 problem"), finding);
}

PLAIN_TEST(lcdctl_setup_and_doctor_name_who_holds_the_bus)
{
	be_pi();
	in_own_boot(held_gpio3);
}

PLAIN_TEST(lcdctl_setup_puts_the_bus_back)
{
	struct person person = { .address = 0x27, .interrupts_at = 2 };

	be_pi();
	add_dtparam("sim0");
	person.panel = wire_up(backpack);
	panel_remove_bus(person.panel);

	CHECK_HAS(succeeds("lcdctl setup"), "I2C was off. It is now on, at GPIO2 and GPIO3");
	CHECK(!has_bus());
	succeeds("lcdctl setup --yes --dry-run");
	CHECK(!has_bus());
	is_refused("lcdctl setup --yes addr=0x26", "nothing answers");
	CHECK(!has_bus());

	/* This person does not look, since an open file of the simulation would keep it bound. */
	person.answers = (const struct answer[]) { { "may setup write", "y" }, { } };
	converse(&person, "");
	CHECK_EQ(person.status, W_EXITCODE(0, SIGINT));
	CHECK(!has_bus());

	succeeds("lcdctl setup --yes");
	CHECK(has_bus());
}

static void bare_panel_on_the_bus_pins(int unused)
{
	static const struct answer answers[] = { { "Which pins", "pin_rs=2 pin_en=3" }, { } };
	struct spec spec = {
		.sim_properties = "wiring = <255 255 255 255 6 13 19 26 2 255 3 255 255>;"
				  "i2c_pins: i2c { brcm,pins = <2 3>; };",
		/* This stands for the bus's node, whose device is hidden while it is off. */
		.nodes = "i2c@7e804000 { compatible = \"pins\"; pinctrl-0 = <&i2c_pins>; };",
	};
	struct person person = { wire_up_whole_pi(spec, ""), .answers = answers };
	const char *sim = "/sys/bus/platform/drivers/lcdsim-i2c";

	CHECK(!shell("echo sim1 >%s/unbind; mkdir /mnt/none", sim));
	add_program("dtparam", format("node=/sys/devices/platform/i2c@7e804000; case $1 in\n"
				      "-r) echo sim1 >%1$s/unbind; mount --bind /mnt/none $node ;;\n"
				      "*) echo sim1 >%1$s/bind; umount $node ;;\nesac", sim));
	CHECK(!shell("mount --bind /mnt/none /sys/devices/platform/i2c@7e804000"));
	add_dtoverlay();
	set_up(&person, "");
	CHECK_TEXT(line_in_config(), "st7066u,pin_en=3,pin_rs=2");
	CHECK(!has_bus());

	/* The driver has those pins now. */
	CHECK(!strstr(succeeds("lcdctl setup --yes"), "It is now on"));
	CHECK_TEXT(line_in_config(), "st7066u,pin_en=3,pin_rs=2");
	CHECK(!shell("umount /sys/devices/platform/i2c@7e804000"));
}

PLAIN_TEST(lcdctl_setup_takes_a_bare_panel_on_the_pins_of_the_bus)
{
	be_pi();
	in_own_boot(bare_panel_on_the_bus_pins);
}

PLAIN_TEST(lcdctl_setup_and_doctor_name_the_line_that_locks_a_grove)
{
	const char *finding = "where config.txt has dtoverlay=st7066u-i2c,addr=0x3e";
	struct person person = { .address = 0x3e, .light_address = 0x62 };

	be_pi();
	person.panel = wire_up((struct spec) { .bus = BUS_AIP31068 });
	boot_under(person.panel, "st7066u-i2c,addr=0x3e");
	CHECK_HAS(is_refused("lcdctl doctor", "1 problem"), finding);
	CHECK_HAS(is_refused("lcdctl setup --yes", finding), "switch the power off and on");
	forgive_log();
	panel_destroy(person.panel);

	succeeds("sed -i s/st7066u-i2c/st7066u-aip31068/ " CONFIG_TXT);
	check_after_boot((struct spec) { .bus = BUS_AIP31068 });
}

PLAIN_TEST(lcdctl_setup_keeps_the_polarity_of_a_light_that_stays_dark)
{
	struct person person = { .address = 0x27, .no_light = true };

	be_pi();
	person.panel = wire_up(backpack);
	set_up(&person, "");
	CHECK_HAS(person.transcript, "the jumper");
	CHECK_TEXT(line_in_config(), "st7066u-i2c");
	CHECK(look(person.panel)->backlight);
}

PLAIN_TEST(lcdctl_setup_leaves_a_lone_sensor_alone)
{
	struct person person = { .only_presses_enter = true };

	be_pi();
	person.panel = wire_up((struct spec) {
		.bus = BUS_PCF8574,
		.sim_properties = "address = <0x10>; sensor-address = <0x38>;",
	});
	converse(&person, "");
	CHECK_HAS(person.last_words, "no address was chosen");
	CHECK_HAS(person.last_words, "four wires");
	check_wrote_only_to(person.panel, -1, -1);
}

PLAIN_TEST(lcdctl_setup_explains_the_two_numberings_and_spi)
{
	struct spec spec = {
		.sim_properties = "wiring = <255 255 255 255 6 13 19 26 7 255 21 255 255>;"
				  "spi_pins: spi { brcm,pins = <7 8>; };",
		.nodes = "spi@7e204000 { compatible = \"spi\"; pinctrl-0 = <&spi_pins>; };",
	};
	struct panel *p;

	be_pi();
	p = wire_up(spec);
	is_refused("lcdctl setup --yes pin_rs=38", "Pin 38 of the header is GPIO20.");
	is_refused("lcdctl wiretest pin_rs=38", "Pin 38 of the header is GPIO20.");
	is_refused("lcdctl setup --yes pin_rs=26 pin_en=24", "Pin 26 of the header is GPIO7.");
	CHECK_HAS(is_refused("lcdctl setup --yes pin_rs=7 pin_en=8", "another device has"),
		  "If nothing uses SPI, switch it off");

	boot_under(p, "st7066u,pin_rs=7");
	CHECK_HAS(is_refused("lcdctl doctor", "1 problem"), "If nothing uses SPI, switch it off");
}
