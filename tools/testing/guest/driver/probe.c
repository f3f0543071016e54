// SPDX-License-Identifier: GPL-2.0-only
/* Probes that must fail, and cleanly. */

#include "harness.h"

#define GONE(property)	"/delete-property/ " property ";"

/* One line from the driver, and the one that the driver core adds to every failure */
static void expect_failure(const char *text)
{
	expect_log(text);
	expect_log("probe with driver st7066u failed");
}

TEST(a_wrong_device_tree_names_its_property)
{
	static const struct {
		const char *property, *source;
		struct spec spec;
	} cases[] = {
		{ "data-gpios", GONE("data-gpios") },
		{ "data-gpios", "data-gpios = <&sim 6 0 &sim 13 0 &sim 19 0>;" },
		{ "data-gpios", "data-gpios = <&sim 6 0 &sim 13 0 &sim 6 0 &sim 26 0>;" },
		{ "rs-gpios", GONE("rs-gpios") },
		{ "rs-gpios", "rs-gpios = <&sim 21 0>;" },
		{ "rs-gpios", "rs-gpios = <&sim 20 0 &sim 22 0>;" },
		{ "rw-gpios", "rw-gpios = <&sim 21 0>;" },
		{ "rw-gpios", "sitronix,read-back;" },
		{ "enable-gpios", GONE("enable-gpios") },
		{ "enable-gpios", "enable-gpios = <&sim 21 0 &sim 22 0>;" },
		{ "enable-gpios", "enable-gpios = <&sim 21 0 &sim 22 0 &sim 23 0>;" },
		{ "backlight-gpios", "backlight-gpios = <&sim 20 0>;" },
		{ "rs-gpios", "",
		  { .sim_properties = "hog { gpio-hog; gpios = <20 0>; input; };" } },
		{ "display-width-chars", GONE("display-width-chars") },
		{ "display-width-chars", "display-width-chars = <0>;" },
		{ "display-width-chars", "display-width-chars = <41>;" },
		{ "display-width-chars", "display-width-chars = <21>;", { 20, 4 } },
		{ "display-width-chars", "display-width-chars = <21>;", { 20, 3 } },
		{ "display-width-chars", "display-width-chars = <81>;", { 16, 1 } },
		{ "display-height-chars", "display-height-chars = <5>;" },
		{ "display-height-chars", "display-height-chars = <2 2>;" },
		{ "internal-buffer-width", "internal-buffer-width = <21>;", { 20, 4 } },
		{ "sitronix,split-line", "sitronix,split-line;" },
		{ "sitronix,split-line", "sitronix,split-line;", { 15, 1 } },
		{ "clock-frequency", "clock-frequency = <49999>;" },
		{ "sitronix,refresh-interval-ms", "sitronix,refresh-interval-ms = <1>;" },
		{ "sitronix,character-rom", "sitronix,character-rom = \"a01\";" },
		{ "label", "label;" },
	};
	struct panel *p;
	struct spec spec;
	int i;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		context("%s", cases[i].source);
		spec = cases[i].spec;
		spec.properties = cases[i].source;
		spec.no_probe = true;
		p = panel_create(spec);
		expect_failure(format(": %s: ", cases[i].property));
		CHECK_EQ(peek(p)->chip[0].count.strobes, 0);
		panel_destroy(p);
	}
}

/* The kernel cannot tell what does not exist from what is yet to come. */
/* The kernel complains each time that it, or the driver, looks at the property. */
static void expect_bad_phandle(int looks)
{
	while (looks--)
		expect_log("could not find phandle");
	expect_failure(": rw-gpios: ");
}

/* An old dtoverlay leaves such a phandle. Without the property, R/W would stay high. */
TEST(a_property_that_refers_to_nothing_is_an_error)
{
	PANEL(.properties = "rw-gpios = <0xdead 1 0>;", .no_probe = true);
	expect_bad_phandle(3);

	PANEL(.bus = BUS_PCF857X, .properties = "rw-gpios = <0xdead 1 0>;", .no_probe = true,
	      .sim_properties = "gpio@27 { compatible = \"sitronix,st7066u-pcf8574\"; };");
	expect_bad_phandle(2);
}

TEST(a_missing_supplier_defers_the_probe)
{
	PANEL(.properties = "rs-gpios = <&sim 99 0>;", .no_probe = true);
	CHECK(strstr(read_file(DEBUGFS "/devices_deferred"), "rs-gpios: "));
	PANEL(.properties = "backlight = <&sim>;", .no_probe = true);
	CHECK(strstr(read_file(DEBUGFS "/devices_deferred"), "backlight: "));
}

TEST(each_gpio_request_fails_in_turn)
{
	struct panel *p = PANEL(40, 4, BUS_8, .read_back = true, .backlight = true);
	int n;

	panel_unbind(p);
	for (n = 0; n < 8 + 2 + 3; n++) {
		control(p, "refuse %d", n);
		CHECK_EQ(panel_bind(p, "st7066u"), EIO);
		expect_failure("-gpios: ");
	}
	CHECK_EQ(panel_bind(p, "st7066u"), 0);
	put(p, "well");
	CHECK_GLASS(p, "well|||");
}

static struct panel *victim;
static int victim_fd;

static int try_bind(void)
{
	return pwrite(victim_fd, victim->device, strlen(victim->device), 0);
}

static int try_open(void)
{
	int fd = open(victim->node, O_WRONLY);

	return fd < 0 ? fd : close(fd);
}

static int try_write(void)
{
	return write(victim_fd, "text", 4);
}

/* Returns how many of the failed allocations were fatal to the call. */
static int fail_each_allocation(int (*call)(void), void (*tidy)(struct panel *))
{
	int n, fatal = 0, nth = open("/proc/self/fail-nth", O_RDWR);
	char left[16];

	for (n = 1;; n++) {
		context("allocation %d", n);
		CHECK(dprintf(nth, "%d", n) > 0);
		fatal += call() < 0;
		CHECK(pread(nth, left, sizeof(left), 0) > 0);
		CHECK(dprintf(nth, "0") > 0);
		tidy(victim);
		if (left[0] != '0')
			break;
	}
	close(nth);

	return fatal;
}

DEBUG_TEST(each_allocation_fails_in_turn)
{
	struct panel *first = PANEL();
	int fatal;

	CHECK(!write_file(DEBUGFS "/failslab/ignore-gfp-wait", "N"));
	CHECK(!write_file(DEBUGFS "/failslab/verbose", "0"));
	victim = PANEL(.backlight = true);

	CHECK(fail_each_allocation(try_open, panel_close) >= 3);
	victim_fd = open(victim->node, O_WRONLY);
	CHECK(fail_each_allocation(try_write, panel_close) >= 1);
	close(victim_fd);
	victim_fd = open("/sys/class/misc/lcd1/row1", O_WRONLY);
	CHECK(fail_each_allocation(try_write, panel_close) >= 2);
	close(victim_fd);

	panel_unbind(victim);
	victim_fd = open("/sys/bus/platform/drivers/st7066u/bind", O_WRONLY);
	fatal = fail_each_allocation(try_bind, panel_unbind);
	printf("# %d failed allocations each failed a probe\n", fatal);
	CHECK(fatal >= 20);
	forgive_log();

	CHECK_EQ(panel_bind(victim, "st7066u"), 0);
	CHECK_TEXT(victim->name, "lcd1");
	CHECK_TEXT(first->name, "lcd");
	put(victim, "well");
	CHECK_GLASS(victim, "well|");
}
