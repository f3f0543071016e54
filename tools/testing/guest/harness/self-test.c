// SPDX-License-Identifier: GPL-2.0-only
/* The harness itself. run.sh expects the first of these tests to fail, and the second to pass. */
#include "firmware.h"
#include "setup.h"

DEFINE_TEST("harness", fails_and_leaves_a_mess)
{
	struct panel *p;

	be_pi();
	p = wire_up((struct spec) { .bus = BUS_PCF8574 });
	tree_add_node(p, firmware_prepare("/overlays", "st7066u-i2c"));
	panel_await_binding(p);
	CHECK(!shell("rmmod leds-gpio && echo stray >/dev/lcd1"));

	/* This process is outside the test's group, and keeps the panel and the overlays open. */
	put(p, "old");
	if (fork() == 0) {
		setsid();
		pause();
	}
	FAIL("on purpose");
}

DEFINE_TEST("harness", starts_afresh)
{
	struct panel *first = PANEL(.bus = BUS_PI_PLATE);
	struct panel *second = PANEL();

	CHECK_TEXT(first->node, "/dev/lcd");
	CHECK(!access("/sys/module/leds_gpio", F_OK));
	check_hello(first);
	check_hello(second);
}
