// SPDX-License-Identifier: GPL-2.0-only
/* The adapter, the chip, the light and the panel are bound and unbound with no pause. */

#include "scene.h"

#define STEPS	120

#define CHIP	"chip: lcd@3e { compatible = \"icore,aip31068\"; reg = <0x3e>; };"
#define LIGHT	"light@62 { compatible = \"nxp,pca9633\"; reg = <0x62>;"			\
		"#address-cells = <1>; #size-cells = <0>;"					\
		"led@0 { reg = <0>; label = \"a\"; linux,default-trigger = \"auxdisplay\"; };"	\
		"led@1 { reg = <1>; label = \"b\"; linux,default-trigger = \"auxdisplay\"; }; };"
#define NODE	"auxdisplay { compatible = \"sitronix,st7066u\";"				\
		"sitronix,controller = <&chip>;"						\
		"display-width-chars = <16>; display-height-chars = <2>; };"

enum part { ADAPTER, CONTROLLER, LAMP, GLASS, PARTS };

/* The write fails if the part is already as it is asked to be, or cannot be. */
static void switch_part(enum part part, int bus, const char *file)
{
	static const char * const drivers[PARTS] = {
		"platform/drivers/lcdsim-i2c", "i2c/drivers/st7066u", "i2c/drivers/leds-pca963x",
		"platform/drivers/st7066u",
	};
	const char *devices[PARTS] = {
		"sim0", format("%d-003e", bus), format("%d-0062", bus), "auxdisplay",
	};

	write_file(format("/sys/bus/%s/%s", drivers[part], file), devices[part]);
}

static void rebind_at_random(const char *children)
{
	struct panel *p = PANEL(.bus = BUS_AIP31068, .no_node = true, .nodes = NODE,
				.sim_properties = children);
	int bus, i;

	panel_await_binding(p);
	CHECK(!shell("cd /sys/bus/i2c/drivers/st7066u && echo *-003e >/tmp/chip"));
	bus = atoi(read_file("/tmp/chip"));
	panel_forget_sim(p);

	/* The panel's probe is still under way when the adapter goes again. */
	for (i = 0; i < STEPS / 4; i++)
		switch_part(ADAPTER, bus, i % 2 ? "bind" : "unbind");

	seed(strlen(children) + *children);
	for (i = 0; i < STEPS; i++)
		switch_part(pick(PARTS), bus, pick(3) ? "bind" : "unbind");

	/* Whatever has happened, the panel returns with its adapter, and the module can go. */
	switch_part(ADAPTER, bus, "unbind");
	switch_part(ADAPTER, bus, "bind");
	panel_await_binding(p);
	fill_and_check(p);
	CHECK(p->state.backlight);
	panel_close(p);
	CHECK(!shell("rmmod st7066u && insmod /modules/st7066u.ko"));
	panel_destroy(p);
}

PARALLEL_TEST(rebinding_in_any_order_ends_with_a_panel)
{
	rebind_at_random(LIGHT CHIP);
	rebind_at_random(CHIP LIGHT);
}
