// SPDX-License-Identifier: GPL-2.0-only
/* The GPIO chip or the I2C adapter goes away under a panel, and comes back. */

#include "scene.h"

#define ROUNDS	3

/* The kernel's own link from a panel to its GPIO chip lasts only for the first round. */
static void lose_the_bus(struct panel *p)
{
	int round;

	for (round = 0; round < ROUNDS; round++) {
		put(p, "pending");
		panel_remove_bus(p);
		CHECK(!panel_is_bound(p));
		CHECK(access("/sys/class/leds/green:backlight", F_OK));
		CHECK_ERRNO(write(p->fd, "x", 1), ENODEV);
		panel_close(p);

		panel_return_bus(p);
		if (!is_direct(p->spec.bus))
			panel_bind(p, "st7066u");
		panel_await_binding(p);
		put(p, format("round %d", round));
		CHECK_GLASS(p, format("round %d|", round));
	}
}

TEST(a_panel_unbinds_each_time_that_its_bus_goes)
{
	on_each_wiring(lose_the_bus);
}

TEST(a_panel_unbinds_each_time_that_the_chip_of_its_light_goes)
{
	const char *nodes = "lamp { compatible = \"lcdsim,i2c\"; board = \"pcf8574\";"
			    "#address-cells = <1>; #size-cells = <0>;"
			    "switch: gpio@27 { compatible = \"nxp,pcf8574\"; reg = <0x27>;"
			    "gpio-controller; #gpio-cells = <2>; }; };";
	struct panel *p = PANEL(.nodes = nodes, .properties = "backlight-gpios = <&switch 3 0>;");
	int round;

	for (round = 0; round < ROUNDS; round++) {
		CHECK_EQ(write_file("/sys/bus/platform/drivers/lcdsim-i2c/unbind", "lamp"), 0);
		CHECK(!panel_is_bound(p));
		CHECK_EQ(write_file("/sys/bus/platform/drivers/lcdsim-i2c/bind", "lamp"), 0);
		panel_bind(p, "st7066u");
		panel_await_binding(p);
	}
}

TEST(a_panel_that_waits_for_its_chip_returns_with_the_bus)
{
	struct panel *p = PANEL(.bus = BUS_PCF8574);

	CHECK(!shell("cd /sys/bus/i2c/drivers/st7066u && echo *-0027 >unbind"));
	CHECK_EQ(panel_bind(p, "st7066u"), EAGAIN);
	panel_remove_bus(p);
	panel_return_bus(p);
	panel_await_binding(p);
	fill_and_check(p);
	panel_close(p);
	CHECK(!shell("rmmod st7066u && insmod /modules/st7066u.ko"));
}

static void remove_overlay_while_open(struct panel *p)
{
	/* The labels come by an overlay, so the kernel takes "gpio" for a reference. */
	expect_log("/__symbols__: could not find phandle");
	put(p, "pending");
	close(p->overlay);
	p->overlay = p->sim_overlay;
	p->sim_overlay = 0;
	CHECK(access(p->node, F_OK));
	CHECK_ERRNO(write(p->fd, "x", 1), ENODEV);
	CHECK_GLASS(p, "pending|");
	panel_destroy(p);
}

TEST(an_overlay_is_removed_from_a_panel_that_is_open)
{
	static const enum bus buses[] = {
		BUS_4, BUS_PCF8574, BUS_MCP23008, BUS_PI_PLATE, BUS_AIP31068,
	};
	int i;

	for (i = 0; i < ARRAY_SIZE(buses); i++) {
		context("%s", bus_names[buses[i]]);
		remove_overlay_while_open(PANEL(.bus = buses[i], .run_time = true));
	}
}

TEST(a_returning_bus_brings_back_only_its_own_panel)
{
	struct panel *other = PANEL(.bus = BUS_PCF8574);
	struct panel *p = PANEL(.bus = BUS_PCF8574);

	panel_unbind(other);
	panel_remove_bus(p);
	panel_return_bus(p);
	panel_await_binding(p);
	sleep_ms(1000);
	CHECK(!panel_is_bound(other));
}
