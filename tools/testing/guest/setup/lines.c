// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl setup and doctor with the lines that config.txt already has, and with sloppy answers. */
#include <sys/mount.h>

#include "firmware.h"
#include "setup.h"

static const struct spec backpack = { .bus = BUS_PCF8574 };

static void leftover_bare_line(int unused)
{
	struct person person = { wire_up_whole_pi(backpack, ""), .only_presses_enter = true };
	char *output;

	put_file(CONFIG_TXT, "dtoverlay=st7066u\n");
	tree_give(firmware_prepare("/overlays", "st7066u"));
	panel_await_binding(person.panel);
	CHECK_HAS(succeeds("lcdctl doctor"), "answers at 0x27 on I2C bus 0, and no line claims it");

	set_up(&person, "");
	check_config("dtoverlay=st7066u-i2c\n");
	CHECK_HAS(person.last_words, "Now reboot");
	check_problem("that is not what config.txt now says: dtoverlay=st7066u-i2c");

	put_file(CONFIG_TXT, "dtoverlay=st7066u\n");
	output = succeeds("lcdctl setup --yes");
	check_config("dtoverlay=st7066u\ndtoverlay=st7066u-i2c,node=auxdisplay1,label=panel2\n");
	CHECK_HAS(output, "/dev/lcd is not this panel, but that of the line dtoverlay=st7066u\n");
	CHECK_HAS(output, "echo Hello > /dev/lcd-by-label/panel2\n");
}

PLAIN_TEST(lcdctl_setup_keeps_a_leftover_line_only_if_told)
{
	be_pi();
	reap(spawn(leftover_bare_line, 0));
}

PLAIN_TEST(lcdctl_setup_drops_no_parameter)
{
	static const struct {
		struct spec spec;
		const char *arguments, *before, *after;
	} cases[] = {
		{ { .bus = BUS_PCF8574, .sim_properties = "light-pnp;" }, "",
		  "st7066u-i2c,bl_active_low=true,read_back=yes,refresh_ms=0x1388" },
		{ { .bus = BUS_PCF8574 }, "", "st7066u-i2c,addr=39,display_width=0x10,rom=a00" },
		{ { .bus = BUS_AIP31068 }, "", "st7066u-aip31068,light=off" },
		{ { .bus = BUS_AIP31068, .sim_properties = "light-address = <0x61>;" }, "",
		  "st7066u-aip31068,light_addr=97" },
		{ { .backlight = true }, "pin_rs=20", "st7066u,pin_rw=23,pin_bl=18" },
		{ {}, "--overlay st7066u", "st7066u,pin_rw=23,bl_active_low,pin_pwm=12" },
		/* The driver refuses this value. */
		{ { .bus = BUS_PCF8574 }, "", "st7066u-i2c,refresh_ms=50", "st7066u-i2c" },
	};

	be_pi();
	for (int i = 0; i < ARRAY_SIZE(cases); i++) {
		struct panel *p = wire_up(cases[i].spec);
		char *output;

		put_file(CONFIG_TXT, format("dtoverlay=%s\n", cases[i].before));
		output = succeeds(format("lcdctl setup --yes %s # %d", cases[i].arguments, i));
		CHECK_TEXT(line_in_config(), cases[i].after ?: cases[i].before);
		CHECK_EQ(!!strstr(output, "It leaves out refresh_ms=50"), !!cases[i].after);
		panel_destroy(p);
	}
}

PLAIN_TEST(lcdctl_setup_finds_obstacles_before_it_asks)
{
	const char *first_question = "may setup write", *glass_question = "What do you see";
	struct panel *p;

	be_pi();
	p = wire_up(backpack);
	CHECK(!strstr(is_refused("lcdctl setup --yes light=off", "leave it out"), glass_question));
	CHECK(look(p)->backlight);

	/* A file may have no bytes at all, as on a full partition. */
	CHECK(!strstr(is_refused("trap '' XFSZ; ulimit -f 0; lcdctl setup --yes", "cannot write"),
		      first_question));
	CHECK(!mount(NULL, "/boot", NULL, MS_REMOUNT | MS_RDONLY, NULL));
	CHECK(!strstr(is_refused("lcdctl setup --yes", "sudo mount -o remount,rw"),
		      first_question));
	CHECK(!mount(NULL, "/boot", NULL, MS_REMOUNT, NULL));
	check_no_file_changed();

	/* A script whose line is there needs no more than to read it. */
	put_file(CONFIG_TXT, "dtoverlay=st7066u-i2c\n");
	CHECK(!mount(NULL, "/boot", NULL, MS_REMOUNT | MS_RDONLY, NULL));
	succeeds("lcdctl setup --yes");
	CHECK(!mount(NULL, "/boot", NULL, MS_REMOUNT, NULL));

	succeeds("rm /boot/firmware/overlays");
	CHECK(!strstr(is_refused("lcdctl setup --yes", "st7066u-i2c is not installed"),
		      glass_question));
}

PLAIN_TEST(lcdctl_setup_takes_answers_as_people_give_them)
{
	static const struct answer at_the_frame[] = {
		{ "What do you see", "y" }, { "just like that", "20x4" }, { "Which do", "6" }, { }
	};
	static const struct answer at_the_ruler[] = { { "the last number", "20X4" }, { } };
	const struct answer *answers[] = { at_the_frame, at_the_ruler, NULL };
	struct panel *p;

	be_pi();
	p = wire_up((struct spec) { 20, 4, BUS_PCF8574 });
	for (int i = 0; i < ARRAY_SIZE(answers); i++) {
		struct person person = { p, 0x27, .answers = answers[i] };

		put_file(CONFIG_TXT, STOCK_CONFIG);
		set_up(&person, answers[i] ? "addr=0x27" : "addr=0x27 20x4");
		CHECK_TEXT(line_in_config(), "st7066u-i2c,display_width=20,display_height=4");
	}
}

PLAIN_TEST(lcdctl_doctor_says_when_a_reboot_is_due)
{
	static const char * const changes[] = {
		"display_width=20", "addr=0x3f", "pin_rs=1,pin_rw=0", "bl_active_low", "rom=raw",
		"rom=a02", "refresh_ms=5000", "label=hall", "read_back",
	};
	struct panel *p;

	be_pi();
	p = wire_up(backpack);
	tree_add_node(p, firmware_prepare("/overlays", "st7066u-i2c"));
	panel_await_binding(p);
	CHECK_HAS(succeeds("lcdctl doctor"), "config.txt has no line for it");

	for (int i = 0; i < ARRAY_SIZE(changes); i++) {
		put_file(CONFIG_TXT, format("dtoverlay=st7066u-i2c,%s\n", changes[i]));
		check_problem(format("that is not what config.txt now says: %s\n%9sReboot",
				     read_file(CONFIG_TXT), ""));
	}
	put_file(CONFIG_TXT, "dtoverlay=st7066u-i2c\ndtoverlay=st7066u,node=rear\n");
	check_problem("config.txt has dtoverlay=st7066u,node=rear, but that panel is not running");

	put_file(CONFIG_TXT, "dtoverlay=st7066u-i2c,addr=39,refresh_ms=0x2710,read_back=no\n");
	succeeds("cd /lib/modules/* && cp /modules/st7066u.ko . && echo st7066u.ko: >>modules.dep");
	succeeds("lcdctl doctor");
	succeeds("sed -i 's/version=[0-9]\\./version=9./' /lib/modules/*/st7066u.ko");
	check_problem("the module that is running is not the one that is now installed\n"
		      "         Reboot.");
}
