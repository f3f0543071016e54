// SPDX-License-Identifier: GPL-2.0-only
/* The device tree of a simulated panel, and of the driver's node for it. */

#include "firmware.h"
#include "harness.h"

#define BLOB	"/tmp/panel.dtb"

const char * const bus_names[BUSES] = {
	"4-bit", "8-bit", "pcf8574", "pcf857x", "mcp23008", "mcp23s08", "pi-plate", "aip31068",
};

/* No overlay is shipped for these, so their node is written here, as a user would write it. */
static bool is_users_expander(enum bus bus)
{
	return bus == BUS_PCF857X || bus == BUS_MCP23S08;
}

static const char *board_name(enum bus bus)
{
	if (bus == BUS_PCF857X)
		return bus_names[BUS_PCF8574];
	if (bus == BUS_MCP23S08)
		return bus_names[BUS_MCP23008];

	return bus_names[bus];
}

static bool has_two_enables(const struct spec *spec)
{
	return spec->rows == 4 && spec->columns > 20;
}

static void write_sim(FILE *dts, const struct panel *p, bool first)
{
	const struct spec *spec = &p->spec;

	fprintf(dts, "sim: %s { columns = <%d>; rows = <%d>; %s %s\n", p->sim, spec->columns,
		spec->rows, spec->split ? "split;" : "", first ? "" : "nameless;");
	if (!is_i2c(spec->bus)) {
		fprintf(dts, "compatible = \"lcdsim,header\"; gpio-controller; #gpio-cells = <2>;");
		fprintf(dts, "#pwm-cells = <3>; wiring = <%s 6 13 19 26 20 %d 21 %d %d>; };\n",
			spec->bus == BUS_8 ? "0 5 12 16" : "255 255 255 255",
			spec->rw ? 23 : LCDSIM_OPEN, has_two_enables(spec) ? 22 : LCDSIM_OPEN,
			spec->backlight ? 18 : LCDSIM_OPEN);
		return;
	}

	fprintf(dts, "compatible = \"lcdsim,i2c\"; clock-frequency = <100000>; board = \"%s\";\n",
		board_name(spec->bus));
	fprintf(dts, "#address-cells = <1>; #size-cells = <0>; status = \"okay\";\n");
	if (has_two_enables(spec))
		fprintf(dts, "wiring = <255 255 255 255 4 5 6 7 0 255 2 1 3>;\n");
	/* A second Grove LCD goes without its light, whose LEDs would have the first's names. */
	if (spec->bus == BUS_AIP31068 && access("/sys/class/leds/red:backlight", F_OK))
		fprintf(dts, "light-address = <0x62>;\n");
	if (spec->bus == BUS_PCF857X)
		fprintf(dts, "pcf: gpio@27 { compatible = \"nxp,pcf8574\"; reg = <0x27>; %s };\n",
			"gpio-controller; #gpio-cells = <2>;");
	if (spec->bus == BUS_MCP23S08)
		fprintf(dts, "mcp: gpio@20 { compatible = \"microchip,mcp23008\"; %s };\n",
			"reg = <0x20>; gpio-controller; #gpio-cells = <2>;");
	fprintf(dts, "};\n");
}

static void write_header_lines(FILE *dts, const struct spec *spec)
{
	fprintf(dts, "data-gpios = <%s &sim 6 0 &sim 13 0 &sim 19 0 &sim 26 0>;\n",
		spec->bus == BUS_8 ? "&sim 0 0 &sim 5 0 &sim 12 0 &sim 16 0" : "");
	fprintf(dts, "rs-gpios = <&sim 20 0>; enable-gpios = <&sim 21 0 %s>;\n",
		has_two_enables(spec) ? "&sim 22 0" : "");
	if (spec->rw)
		fprintf(dts, "rw-gpios = <&sim 23 0>;\n");
	if (spec->backlight)
		fprintf(dts, "backlight-gpios = <&sim 18 0>;\n");
}

static void write_backpack_lines(FILE *dts)
{
	fprintf(dts, "data-gpios = <&pcf 4 0 &pcf 5 0 &pcf 6 0 &pcf 7 0>;\n");
	fprintf(dts, "rs-gpios = <&pcf 0 0>; rw-gpios = <&pcf 1 0>;\n");
	fprintf(dts, "enable-gpios = <&pcf 2 0>; backlight-gpios = <&pcf 3 0>;\n");
}

static void write_adafruit_lines(FILE *dts)
{
	fprintf(dts, "data-gpios = <&mcp 3 0 &mcp 4 0 &mcp 5 0 &mcp 6 0>;\n");
	fprintf(dts, "rs-gpios = <&mcp 1 0>; enable-gpios = <&mcp 2 0>;\n");
	fprintf(dts, "backlight-gpios = <&mcp 7 0>;\n");
}

static void write_node(FILE *dts, const struct panel *p)
{
	const struct spec *spec = &p->spec;

	CHECK(!spec->parameters && (!is_i2c(spec->bus) || is_users_expander(spec->bus)));
	fprintf(dts, "lcd: %s { compatible = \"%s\";\n", p->device,
		spec->compatible ?: "sitronix,st7066u");
	fprintf(dts, "display-width-chars = <%d>; display-height-chars = <%d>;\n", spec->columns,
		spec->rows);
	fprintf(dts, "%s %s %s\n", spec->raw ? "" : "sitronix,character-rom = \"a00\";",
		spec->split ? "sitronix,split-line;" : "",
		spec->read_back ? "sitronix,read-back;" : "");
	if (spec->bus == BUS_PCF857X)
		write_backpack_lines(dts);
	else if (spec->bus == BUS_MCP23S08)
		write_adafruit_lines(dts);
	else
		write_header_lines(dts, spec);
	fprintf(dts, "};\n");
}

/* The kernel finds an overlay's labels here. The simulated panel's node needs a phandle too. */
static void write_labels(FILE *dts, const struct panel *p)
{
	fprintf(dts, "__symbols__ { gpio = \"/%1$s\"; i2c1 = \"/%1$s\"; pwm = \"/%1$s\"; };\n",
		p->sim);
	fprintf(dts, "%s-user { uses = <&sim>; };\n", p->sim);
}

static void *own_overlay(const struct panel *p, bool first)
{
	const struct spec *spec = &p->spec;
	FILE *dts = popen("dtc -q -O dtb -o " BLOB, "w");

	fprintf(dts, "/dts-v1/; /plugin/; / { fragment@0 { target-path = \"/\"; __overlay__ {\n");
	write_sim(dts, p, first);
	fprintf(dts, "%s\n", spec->nodes ?: "");
	if (spec->run_time)
		write_labels(dts, p);
	else if (!spec->no_node)
		write_node(dts, p);
	fprintf(dts, "}; }; }; &sim { %s };\n", spec->sim_properties ?: "");
	if (spec->properties)
		fprintf(dts, "&lcd { %s };\n", spec->properties);
	CHECK_EQ(pclose(dts), 0);

	return tree_load(BLOB);
}

/* What a user would put in config.txt */
static char *overlay_line(const struct panel *p)
{
	const struct spec *spec = &p->spec;
	char *line;

	if (spec->line)
		return format("%s", spec->line);

	if (spec->bus == BUS_PCF8574)
		line = format("st7066u-i2c%s", has_two_enables(spec) ? ",pin_en2=1" : "");
	else if (is_i2c(spec->bus))
		line = format("st7066u-%s", bus_names[spec->bus]);
	else
		line = format("st7066u%s%s%s%s", has_two_enables(spec) ? ",pin_en2=22" : "",
			      spec->bus == BUS_8 ? ",pin_d0=0,pin_d1=5,pin_d2=12,pin_d3=16" : "",
			      spec->rw ? ",pin_rw=23" : "", spec->backlight ? ",pin_bl=18" : "");

	return format("%s,node=%s,display_width=%d,display_height=%d,refresh_ms=0%s%s%s,%s", line,
		      p->device, spec->columns, spec->rows, spec->raw ? ",rom=raw" : "",
		      spec->split ? ",split_line" : "", spec->read_back ? ",read_back" : "",
		      spec->parameters ?: "");
}

/*
 * The firmware applies the shipped overlay to a tree of the simulated panel
 * alone, which stands for all of a Pi's controllers. The result becomes an
 * overlay for the running kernel, with phandles that the kernel will restore.
 */
static void *shipped_overlay(const struct panel *p, bool first)
{
	int delta = atoi(read_file(DEBUGFS "/lcdsim/phandle")), node;
	FILE *dts = popen("dtc -q -@ -O dtb -o " BLOB, "w");
	void *tree, *overlay;

	fprintf(dts, "/dts-v1/; / {\n");
	write_sim(dts, p, first);
	fprintf(dts, "%s\n", p->spec.nodes ?: "");
	fprintf(dts, "}; gpio: &sim { phandle = <%d>; %s }; i2c1: &sim { }; pwm: &sim { };\n",
		delta + 1, p->spec.sim_properties ?: "");
	CHECK_EQ(pclose(dts), 0);

	tree = tree_load(BLOB);
	firmware_apply(tree, "/overlays", overlay_line(p));
	CHECK(!fdt_del_node(tree, fdt_path_offset(tree, "/__symbols__")));
	tree_move_phandles(tree, -delta);

	overlay = malloc(fdt_totalsize(tree));
	CHECK(!fdt_create_empty_tree(overlay, fdt_totalsize(tree)));
	node = fdt_add_subnode(overlay, 0, "fragment@0");
	CHECK(!fdt_setprop_string(overlay, node, "target-path", "/"));
	tree_merge(overlay, fdt_add_subnode(overlay, node, "__overlay__"), tree, 0);
	free(tree);

	return overlay;
}

int tree_give(void *overlay)
{
	int fd = open(DEBUGFS "/lcdsim/overlay", O_WRONLY | O_CLOEXEC);

	CHECK(!fdt_pack(overlay));
	CHECK_EQ(write(fd, overlay, fdt_totalsize(overlay)), fdt_totalsize(overlay));
	free(overlay);

	return fd;
}

void tree_apply(struct panel *p, bool first)
{
	const struct spec *spec = &p->spec;

	if (spec->run_time) {
		p->sim_overlay = tree_give(own_overlay(p, first));
		p->overlay = tree_give(firmware_prepare("/overlays", overlay_line(p)));
	} else if (spec->compatible || spec->properties || spec->no_node ||
		   is_users_expander(spec->bus)) {
		p->overlay = tree_give(own_overlay(p, first));
	} else {
		p->overlay = tree_give(shipped_overlay(p, first));
	}
}

void tree_add_node(struct panel *p, void *overlay)
{
	CHECK(!p->sim_overlay);
	p->sim_overlay = p->overlay;
	p->overlay = tree_give(overlay);
}

void tree_remove_node(struct panel *p)
{
	panel_unbind(p);
	close(p->overlay);
	p->overlay = p->sim_overlay;
	p->sim_overlay = 0;
}
