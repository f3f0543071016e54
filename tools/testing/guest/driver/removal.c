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
