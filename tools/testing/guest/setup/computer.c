// SPDX-License-Identifier: GPL-2.0-only
/* The guest, made up as a fresh Raspberry Pi or as another computer. */

#include <sched.h>
#include <sys/mount.h>
#include <sys/stat.h>

#include "setup.h"

#define PROGRAMS		"/mnt/programs"
#define FIRMWARE_LINE_MAX	98

static void mount_empty(const char *folder, const char *type)
{
	mkdir(folder, 0755);
	CHECK(!mount("none", folder, type, 0, NULL));
}

void put_file(const char *path, const char *text)
{
	FILE *file = fopen(path, "w");

	CHECK(file);
	fputs(text, file);
	CHECK(!fclose(file));
}

void add_program(const char *name, const char *commands)
{
	char *path = format(PROGRAMS "/%s", name);

	put_file(path, format("#!/bin/sh\n%s\n", commands));
	CHECK(!chmod(path, 0755));
}

void add_dtoverlay(void)
{
	add_program("dtoverlay", "IFS=,; echo \"<dtoverlay $*>\"");
}

void add_dtparam(const char *sim)
{
	add_program("dtparam", format("cd /sys/bus/platform/drivers/lcdsim-i2c; case $* in\n"
				      "i2c_arm=on) (sleep 1; echo %1$s >bind) & ;;\n"
				      "-r) echo %1$s >unbind ;;\n"
				      "*) false ;;\nesac", sim));
}

void load_i2c_dev(bool wanted)
{
	bool loaded = !access("/sys/module/i2c_dev", F_OK);

	if (wanted && !loaded)
		CHECK(!shell("insmod /modules/i2c-dev.ko"));
	if (!wanted && loaded)
		CHECK(!shell("rmmod i2c-dev"));
}

/* As on a fresh image, i2c-dev is not loaded, but modprobe can find it. */
void be_other_computer(void)
{
	CHECK(!unshare(CLONE_NEWNS));
	mount_empty("/dev/pts", "devpts");
	mount_empty("/boot", "ramfs");
	mount_empty("/etc", "ramfs");
	mount_empty("/mnt", "ramfs");
	mount_empty("/lib/modules", "ramfs");
	CHECK(!shell("cd /lib/modules && mkdir $(uname -r) && cd * && %s",
		     "ln -s /modules/i2c-dev.ko && echo i2c-dev.ko: >modules.dep"));
	load_i2c_dev(false);

	CHECK(!mkdir(PROGRAMS, 0755));
	CHECK(!mkdir("/mnt/home", 0755));
	CHECK(!chdir("/mnt/home"));
	setenv("PATH", PROGRAMS ":/bin", 1);
}

void be_pi(void)
{
	be_other_computer();
	CHECK(!mkdir("/boot/firmware", 0755));
	CHECK(!symlink("/overlays", "/boot/firmware/overlays"));
	put_file(CONFIG_TXT, STOCK_CONFIG);
}

static struct panel *wire_up_with_labels(struct spec spec, const char *header, const char *bus)
{
	struct panel *p;

	/* A label is of use only if its node has a phandle, which a reference gives it. */
	spec.nodes = format("__symbols__ { i2c1 = \"%s\"; gpio = \"%s\"; pwm = \"/sim0\"; }; %s %s",
			    bus, header, "user { uses = <&sim>; };", spec.nodes ?: "");
	spec.no_node = true;
	/* Behind a PCF8574 or the plate, setup may raise R/W. */
	spec.read_back = spec.bus == BUS_PCF8574 || spec.bus == BUS_PI_PLATE;
	p = panel_create(spec);

	/* The labels come by an overlay, so the kernel takes "gpio" for a reference. */
	expect_log("/__symbols__: could not find phandle");
	return p;
}

/*
 * The header's bus is number 0 here, so only its label can lead to it. With a bare
 * panel, a test may add an I2C bus as the second simulated board.
 */
struct panel *wire_up(struct spec spec)
{
	return wire_up_with_labels(spec, "/sim0", is_i2c(spec.bus) ? "/sim0" : "/sim1");
}

struct panel *wire_up_whole_pi(struct spec spec, const char *other)
{
	struct spec unused = { .no_node = true, .nodes = "user1 { uses = <&sim>; };" };
	struct panel *p;

	if (is_i2c(spec.bus)) {
		p = wire_up_with_labels(spec, "/sim1", "/sim0");
		unused.sim_properties = format("/delete-property/ nameless; %s", other);
	} else {
		p = wire_up(spec);
		unused.bus = BUS_PCF8574;
		unused.sim_properties = format("unplugged; %s", other);
	}
	panel_create(unused);
	return p;
}

void unwire_after_search(struct panel *p)
{
	peek(p);
	for (int i = 0; i < ARRAY_SIZE(p->state.chip); i++) {
		struct chip *chip = &p->state.chip[i];

		/* Whatever has happened, the panel must not be left driving its data lines. */
		CHECK(!chip->pins.e);
		memset(chip->count.violations, 0, sizeof(chip->count.violations));
	}
	poke(p);
	panel_destroy(p);
}

char *line_in_config(void)
{
	char *text = read_file(CONFIG_TXT);
	char *result = NULL;

	for (char *line = strtok(text, "\r\n"); line; line = strtok(NULL, "\r\n")) {
		const char *value = strchrnul(line, '=') + 1;

		CHECK(strlen(line) <= FIRMWARE_LINE_MAX);
		if (!strncmp(line, "dtoverlay=st7066u", strlen("dtoverlay=st7066u")))
			result = format("%s", value);
		else if (result && !strncmp(line, "dtparam=", strlen("dtparam=")))
			result = format("%s,%s", result, value);
	}
	CHECK(result);

	return result;
}

/* The last row is written too, since a wrong size would leave the first one right. */
void check_hello(struct panel *p)
{
	int last_row = p->spec.rows - 1;
	int last_column = p->spec.columns - 1;

	CHECK(!shell("echo Hello > %s", p->node));
	CHECK_TEXT(glass(p), format("Hello%.*s", last_row, "|||"));
	CHECK(p->state.backlight);

	put(p, format(LCD "x%dy%d;#", last_column, last_row));
	CHECK_EQ(look(p)->glass.cell[last_row][last_column].code, '#');
	CHECK_EQ(atoi(get(p, "columns")), p->spec.columns);
	CHECK_EQ(atoi(get(p, "rows")), p->spec.rows);
}

void check_after_boot(struct spec spec)
{
	struct panel *p;

	spec.line = line_in_config();
	p = panel_create(spec);
	check_hello(p);
	panel_destroy(p);
}

void check_wrote_only_to(struct panel *p, int address, int other_address)
{
	peek(p);
	for (int i = 0; i < ARRAY_SIZE(p->state.written); i++)
		if (p->state.written[i] && i != address && i != other_address)
			FAIL("a byte was written to 0x%02x", i);
	CHECK(!p->state.read[0x3e]);
}

void check_config(const char *expected)
{
	CHECK_TEXT(succeeds("cat " CONFIG_TXT), expected);
}

void check_no_file_changed(void)
{
	check_config(STOCK_CONFIG);
	CHECK_TEXT(succeeds("ls /boot/firmware"), "config.txt\noverlays\n");
}
