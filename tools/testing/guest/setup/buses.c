// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl setup on other buses and on other computers, and the manual's lines for those. */

#include <glob.h>

#include "firmware.h"
#include "recipes.h"
#include "setup.h"

/* These give the size and the ROM, so that little is sent over a slow bus. */
#define BRIEFLY		"--yes display_width=16 rom=a00"

static int bus_at(const char *path)
{
	glob_t buses;

	CHECK(!glob("/sys/bus/i2c/devices/i2c-*", 0, NULL, &buses));
	for (size_t i = 0; i < buses.gl_pathc; i++) {
		char *node = realpath(format("%s/of_node", buses.gl_pathv[i]), NULL);

		if (node && !strcmp(node, format("/sys/firmware/devicetree/base%s", path)))
			return atoi(strrchr(buses.gl_pathv[i], '-') + 1);
	}
	FAIL("no bus is at %s", path);
}

/* setup must come to the lines that the manual gives under this heading, and they must work. */
static void check_other_bus(const char *heading, struct spec spec, const char *path)
{
	const char *nodes = spec.nodes;
	char *manual;
	struct panel *p;

	recipe_extract("overlays", heading, "ini");
	manual = succeeds("cat " RECIPE);
	succeeds("grep ^dtoverlay=i2c " RECIPE " >" CONFIG_TXT " || true");

	spec.nodes = format("__symbols__ { i2c1 = \"/off\"; }; %s", nodes);
	spec.no_node = true;
	spec.read_back = true;
	p = panel_create(spec);
	succeeds(format("lcdctl setup " BRIEFLY " --bus %d", bus_at(path)));
	CHECK_TEXT(succeeds("cat " CONFIG_TXT), manual);
	panel_destroy(p);

	spec.nodes = nodes;
	spec.no_node = false;
	spec.read_back = false;
	check_after_boot(spec);
}

PLAIN_TEST(lcdctl_setup_on_bus_0)
{
	struct spec spec = { .bus = BUS_PCF8574, .nodes = "aliases { i2c0 = \"/sim0\"; };" };

	be_pi();
	check_other_bus("Bus 0", spec, "/sim0");
}

PLAIN_TEST(lcdctl_setup_on_i2c_gpio)
{
	struct spec spec = {
		.bus = BUS_PCF8574,
		.sim_properties = "bit-banged; gpio-controller; #gpio-cells = <2>;",
		.nodes = "i2c@3 { compatible = \"i2c-gpio\"; i2c-gpio,delay-us = <2>;"
			 "sda-gpios = <&sim 0 6>; scl-gpios = <&sim 1 6>;"
			 "#address-cells = <1>; #size-cells = <0>; };",
	};

	be_pi();
	CHECK(!shell("insmod /modules/i2c-algo-bit.ko && insmod /modules/i2c-gpio.ko"));
	check_other_bus("Any two pins", spec, "/i2c@3");
	CHECK(!shell("rmmod i2c-gpio i2c-algo-bit"));
}

PLAIN_TEST(lcdctl_setup_behind_a_multiplexer)
{
	struct spec spec = {
		.bus = BUS_PCF8574,
		.sim_properties = "mux-channel = <1>;"
			"mux@70 { compatible = \"nxp,pca9548\"; reg = <0x70>;"
			"#address-cells = <1>; #size-cells = <0>;"
			"i2c@1 { reg = <1>; #address-cells = <1>; #size-cells = <0>; }; };",
		.nodes = "aliases { i2c1 = \"/sim0\"; };",
	};

	be_pi();
	CHECK(!shell("insmod /modules/i2c-mux.ko && insmod /modules/i2c-mux-pca954x.ko"));
	check_other_bus("A multiplexer", spec, "/sim0/mux@70/i2c@1");
	CHECK(!shell("rmmod i2c-mux-pca954x i2c-mux"));
}

/* Such an adapter can find a chip only by reading it. */
PLAIN_TEST(lcdctl_setup_on_a_bus_that_cannot_search)
{
	struct spec spec = { .bus = BUS_AIP31068, .sim_properties = "smbus = <2>;" };
	struct person person = { .address = 0x3e, .light_address = 0x62 };

	be_pi();
	person.panel = wire_up(spec);
	is_refused("lcdctl setup --yes", "name the panel's address");
	set_up(&person, "");
	CHECK_TEXT(line_in_config(), "st7066u-aip31068");
	check_wrote_only_to(person.panel, 0x3e, 0x62);
	for (int address = 0x3a; address <= 0x3f; address++)
		CHECK(!person.panel->state.read[address]);

	control(person.panel, "hang 10");
	is_refused("lcdctl setup --yes", "I2C bus 0 is stuck");
}

PLAIN_TEST(lcdctl_setup_on_another_computer)
{
	static const struct answer answers[] = { { "Which of them", "9" }, { "Which", "1" }, { } };
	static const struct spec specs[] = {
		{ 20, 4, BUS_PCF8574, .sim_properties = "light-pnp;" },
		{ .bus = BUS_MCP23008 },
		{ .bus = BUS_PI_PLATE },
		{ .bus = BUS_AIP31068, .sim_properties = "light-address = <0x60>;" },
	};
	static const int addresses[] = { 0x27, 0x20, 0x20, 0x3e };
	struct panel *power_supply;

	be_other_computer();
	power_supply = PANEL(.bus = BUS_MCP23008, .no_node = true);
	CHECK(!strstr(is_refused("lcdctl doctor", "1 problem"), "config.txt"));

	for (int i = 0; i < ARRAY_SIZE(specs); i++) {
		struct person person = { NULL, addresses[i], 0x60, .answers = answers };
		struct spec spec = specs[i];
		struct panel *p;

		spec.no_node = true;
		spec.read_back = spec.bus == BUS_PCF8574 || spec.bus == BUS_PI_PLATE;
		p = panel_create(spec);
		person.panel = p;
		is_refused("lcdctl setup --yes", "name the panel's bus");
		set_up(&person, "");
		CHECK_HAS(person.transcript, "sudo armbian-add-overlay st7066u-auxdisplay.dts");
		CHECK_HAS(person.transcript, "uboot_overlay_addr4=/lib/firmware/st7066u-");
		CHECK(!strstr(person.transcript, "config.txt"));

		/* dtc must have nothing to say of it. */
		succeeds("dtc -o overlay.dtbo st7066u-auxdisplay.dts");
		tree_add_node(p, tree_load("overlay.dtbo"));
		COPY(p->device, "auxdisplay");
		panel_await_binding(p);
		check_hello(p);
		put(p, "\f21°");
		CHECK_HAS(glass(p), "21\337|");
		CHECK_TEXT(get(p, "refresh_interval_ms"), "10000");
		CHECK(!strstr(succeeds("lcdctl doctor"), "config.txt"));
		panel_destroy(p);
	}
	CHECK_EQ(peek(power_supply)->transfers, 0);
}

PLAIN_TEST(lcdctl_setup_and_the_recipe_light_a_later_grove)
{
	static const int addresses[] = { 0x30, 0x2d, 0x6b };
	/* The guest's lcdctl is in /bin, as if its PREFIX were the root. */
	const char *manual = "/share/doc/lcdctl/Documentation/recipes.md";

	succeeds(format("mkdir -p $(dirname %s)", manual));
	succeeds(format("cp /doc/recipes.md %s", manual));
	be_pi();
	for (int i = 0; i < ARRAY_SIZE(addresses); i++) {
		struct spec spec = {
			.bus = BUS_AIP31068,
			.sim_properties = strdup(format("light-address = <%d>;", addresses[i])),
		};
		struct person person = { wire_up(spec), 0x3e, addresses[i] };
		struct panel *p;

		context("0x%02x", addresses[i]);
		set_up(&person, "display_width=16 rom=a00");
		CHECK_EQ(person.typed, 0);
		CHECK_HAS(person.transcript, "The light of a later Grove");
		CHECK_HAS(person.transcript, manual);
		CHECK_TEXT(line_in_config(), "st7066u-aip31068,light=off");
		panel_destroy(person.panel);

		spec.line = line_in_config();
		p = panel_create(spec);
		CHECK(!p->state.backlight);
		load_i2c_dev(false);
		recipe_extract("recipes", "The light of a later Grove", "sh");
		CHECK(!shell("sed -i 's/^bus=1/bus=0/; s/^light=0x30/light=0x%02x/' " RECIPE,
			     addresses[i]));
		CHECK(!shell("sh -e " RECIPE));
		check_hello(p);
		check_wrote_only_to(p, 0x3e, addresses[i]);
		panel_destroy(p);
	}
}
