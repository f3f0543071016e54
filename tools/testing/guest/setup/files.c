// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl setup: what it does to config.txt, to a running panel, and in scripts. */

#include <signal.h>
#include <sys/mount.h>
#include <sys/wait.h>

#include "setup.h"

#define CUSTOM		"/etc/default/raspi-firmware-custom"
#define GPIO_GROUP	997

static const struct spec backpack = { .bus = BUS_PCF8574 };

static void needs_root(void)
{
	is_refused("lcdctl setup --yes", "run: sudo lcdctl setup");
}

PLAIN_TEST(lcdctl_setup_in_a_script)
{
	static const char * const refusals[][2] = {
		{ "addr=27", "invalid addr '27'" },
		{ "addr=0x3f", "nothing answers at 0x3f on I2C bus 0" },
		{ "--bus 7", "there is no I2C bus 7" },
		{ "colour=red", "no parameter 'colour'" },
		{ "rom=a01", "invalid rom 'a01'" },
		{ "label=a/b", "invalid label 'a/b'" },
		{ "refresh_ms=50", "invalid refresh_ms '50'" },
		{ "i2c-path=i2c0", "as in --bus 3" },
		{ "-O st7066u addr=0x27", "a bare panel has neither" },
	};
	struct panel *p;
	char *output;

	be_pi();
	p = wire_up((struct spec) { 20, 4, BUS_PCF8574 });
	for (int i = 0; i < ARRAY_SIZE(refusals); i++)
		is_refused(format("lcdctl setup --yes %s", refusals[i][0]), refusals[i][1]);
	as_user(GPIO_GROUP, needs_root);
	CHECK_HAS(succeeds("lcdctl setup addr=0x27"), "  0x27  ");
	check_wrote_only_to(p, -1, -1);

	CHECK_TEXT(succeeds("lcdctl setup --yes --dry-run | grep ^dtoverlay="),
		   "dtoverlay=st7066u-i2c\n");
	is_refused("lcdctl setup --yes light=off", "st7066u-i2c has no parameter 'light'");
	check_no_file_changed();

	CHECK(!mount(NULL, "/boot", NULL, MS_REMOUNT | MS_RDONLY, NULL));
	is_refused("lcdctl setup --yes", "Read-only file system; it is as it was");
	CHECK(!mount(NULL, "/boot", NULL, MS_REMOUNT, NULL));

	/* This dtoverlay succeeds, but no panel comes of it. */
	add_program("dtoverlay", "");
	output = succeeds("lcdctl setup -y display_width=20,display_height=4 label=hall rom=0b");
	CHECK_HAS(strstr(output, "has not appeared.") ?: "", "Now reboot");
	CHECK_TEXT(line_in_config(),
		   "st7066u-i2c,display_width=20,display_height=4,label=hall,rom=0b");
}

PLAIN_TEST(lcdctl_setup_can_be_stopped_at_any_question)
{
	static const struct answer declines[] = { { "Write it to", "n" }, { } };
	static const struct answer ends_input[] = { { "What do you see", "\004" }, { } };
	struct person person;
	struct panel *p;

	be_pi();
	p = PANEL(.bus = BUS_PCF8574, .read_back = true);
	for (int question = 1; question <= 5; question++) {
		context("question %d", question);
		person = (struct person) { p, 0x27, .interrupts_at = question };
		converse(&person, "--bus 0");
		CHECK_EQ(person.status, W_EXITCODE(0, SIGINT));
		check_no_file_changed();
		/* The driver has its panel back. */
		check_hello(p);
		put(p, "\f");
		panel_close(p);
	}

	person = (struct person) { p, 0x27, .answers = declines };
	converse(&person, "--bus 0");
	CHECK_EQ(person.status, W_EXITCODE(1, 0));
	person = (struct person) { p, 0x27, .answers = ends_input };
	converse(&person, "--bus 0");
	CHECK_HAS(person.transcript, "the input has ended");
	check_no_file_changed();
	check_hello(p);
	panel_destroy(p);

	/* lcdctl holds a bare panel's lines when the signal comes. */
	p = PANEL();
	person = (struct person) { p, .interrupts_at = 2 };
	converse(&person, "--overlay st7066u");
	CHECK_EQ(person.status, W_EXITCODE(0, SIGINT));
	check_hello(p);
}

PLAIN_TEST(lcdctl_setup_replaces_its_own_line)
{
	static const struct spec specs[] = {
		{ 20, 4, BUS_PCF8574, .sim_properties = "light-fet;" },
		{ .bus = BUS_MCP23008 },
		{ .bus = BUS_PI_PLATE },
		{ .bus = BUS_AIP31068 },
	};
	static const int addresses[] = { 0x27, 0x20, 0x20, 0x3e };

	be_pi();
	add_dtoverlay();
	for (int i = 0; i < ARRAY_SIZE(specs); i++) {
		struct person person = { wire_up(specs[i]), addresses[i], 0x62 };
		char *first;

		context("%s", bus_names[specs[i].bus]);
		put_file(CONFIG_TXT, STOCK_CONFIG);
		set_up(&person, "label=hall");
		panel_await_binding(person.panel);
		first = succeeds("cat " CONFIG_TXT);

		/* The driver has the board now, and all that was found out stays. */
		person = (struct person) { person.panel, addresses[i], 0x62 };
		set_up(&person, "");
		CHECK_EQ(person.typed, 0);
		CHECK_HAS(person.transcript, "already has it.\n\nThe panel is ready");
		check_config(first);
		check_hello(person.panel);
		panel_destroy(person.panel);
	}
}

PLAIN_TEST(lcdctl_setup_mends_a_wrong_line)
{
	struct person person = { .address = 0x20 };

	be_pi();
	add_dtoverlay();
	put_file(CONFIG_TXT, "a=1\r\ndtoverlay=st7066u-i2c,backlight_timeout_ms=60000\r\nb=2");
	person.panel = PANEL(.bus = BUS_MCP23008, .line = line_in_config());
	expect_log("does not respond at 0x27");
	check_problem("nothing answers at 0x27 on I2C bus 0\n"
		      "         Something does at 0x20. Run: sudo lcdctl setup");
	panel_destroy(person.panel);

	person.panel = wire_up((struct spec) { .bus = BUS_MCP23008 });
	set_up(&person, "");
	CHECK_EQ(person.typed, 0);
	CHECK_HAS(person.transcript, "Nothing answers at its address, 0x27");
	check_config("a=1\r\ndtoverlay=st7066u-mcp23008,backlight_timeout_ms=60000\r\nb=2");
}

PLAIN_TEST(lcdctl_setup_names_a_second_panel)
{
	static const struct answer answers[] = {
		{ "label", "my panel" }, { "label", "rear" }, { }
	};
	struct person person = { .address = 0x27, .has_second_panel = true, .answers = answers };
	struct panel *first, *second;

	be_pi();
	put_file(CONFIG_TXT, "dtoverlay=st7066u\n");
	person.panel = wire_up(backpack);
	set_up(&person, "");
	check_config("dtoverlay=st7066u\ndtoverlay=st7066u-i2c,node=auxdisplay1,label=rear\n");
	CHECK_HAS(person.transcript, "echo Hello > /dev/lcd-by-label/rear");
	succeeds("lcdctl setup --yes rom=a02");
	check_config("dtoverlay=st7066u\n"
		     "dtoverlay=st7066u-i2c,node=auxdisplay1,label=rear,rom=a02\n");
	is_refused("lcdctl setup --yes node=auxdisplay", "another panel has the node");
	panel_destroy(person.panel);

	first = PANEL(.line = "st7066u");
	second = PANEL(.bus = BUS_PCF8574, .line = line_in_config());
	check_hello(first);
	check_hello(second);
	CHECK_TEXT(get(second, "label"), "rear");
}

/* The relay board stands for the first backpack: setup only sees that it answers. */
PLAIN_TEST(lcdctl_setup_parts_two_lines_without_a_node)
{
	be_pi();
	put_file(CONFIG_TXT, "dtoverlay=st7066u-i2c\ndtoverlay=st7066u-i2c,addr=0x3f\n");
	wire_up((struct spec) {
		.bus = BUS_PCF8574,
		.sim_properties = "address = <0x3f>; relays-address = <0x27>;",
	});
	CHECK_HAS(is_refused("lcdctl doctor", "2 problems"),
		  "two lines of config.txt make one panel, 'auxdisplay'");

	succeeds("lcdctl setup --yes addr=0x3f");
	check_config("dtoverlay=st7066u-i2c\n"
		     "dtoverlay=st7066u-i2c,addr=0x3f,node=auxdisplay1,label=panel2\n");
	is_refused("lcdctl doctor", "1 problem");
}

PLAIN_TEST(lcdctl_setup_on_debian_writes_where_it_lasts)
{
	be_pi();
	succeeds("mkdir -p /etc/default /etc/kernel/postinst.d");
	put_file("/etc/kernel/postinst.d/z50-raspi-firmware", "cat " CUSTOM "\n");
	wire_up(backpack);

	succeeds("lcdctl setup --yes");
	CHECK_TEXT(read_file(CUSTOM), "dtoverlay=st7066u-i2c");
	succeeds("lcdctl setup --yes rom=a02");
	CHECK_TEXT(read_file(CUSTOM), "dtoverlay=st7066u-i2c,rom=a02");
	check_config(STOCK_CONFIG "dtoverlay=st7066u-i2c,rom=a02\n");
	CHECK_TEXT(succeeds("cat " CONFIG_TXT ".bak"), STOCK_CONFIG);
}

PLAIN_TEST(lcdctl_setup_ignores_destdir)
{
	be_pi();
	wire_up(backpack);
	succeeds("DESTDIR=/tmp/stage lcdctl setup --yes");
	check_config(STOCK_CONFIG "dtoverlay=st7066u-i2c\n");
}

PLAIN_TEST(lcdctl_setup_switches_i2c_on_for_the_next_boot)
{
	be_pi();
	panel_remove_bus(wire_up(backpack));
	for (int run = 0; run < 2; run++) {
		is_refused("lcdctl setup --yes", "reboot, and run this again");
		check_config(STOCK_CONFIG "dtparam=i2c_arm=on\n");
	}
}
