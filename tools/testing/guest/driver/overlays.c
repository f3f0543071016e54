// SPDX-License-Identifier: GPL-2.0-only
/* The shipped overlays, applied to the running kernel as Raspberry Pi's dtoverlay does it. */

#include "scene.h"

PLAIN_TEST(every_overlay_applies_at_run_time)
{
	static const struct spec specs[] = {
		{ .bus = BUS_4 },
		{ 40, 4, BUS_8, .read_back = true, .backlight = true },
		{ .bus = BUS_PCF8574, .read_back = true },
		{ 40, 4, BUS_PCF8574 },
		{ .bus = BUS_PCF8574, .read_back = true,
		  .parameters = "addr=0x3f,pin_rs=1,pin_rw=0,rom=a02,label=rear,i2c-path=/sim0",
		  .sim_properties = "address = <0x3f>;"
				    "wiring = <255 255 255 255 4 5 6 7 1 0 2 255 3>;" },
		{ .bus = BUS_MCP23008, .raw = true },
		{ .bus = BUS_PI_PLATE, .parameters = "addr=0x21",
		  .sim_properties = "address = <0x21>;" },
		{ .bus = BUS_AIP31068 },
	};
	struct panel *p;
	struct spec spec;
	int i;

	for (i = 0; i < ARRAY_SIZE(specs); i++) {
		context("case %d", i);
		spec = specs[i];
		spec.run_time = true;
		p = panel_create(spec);

		/* The labels come by an overlay, so the kernel takes "gpio" for a reference. */
		expect_log("/__symbols__: could not find phandle");
		fill_and_check(p);
		sleep_ms(100);
		CHECK(look(p)->backlight);
		panel_destroy(p);
	}
}
