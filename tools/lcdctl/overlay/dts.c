// SPDX-License-Identifier: GPL-2.0-only
/*
 * The source needs no preprocessor, and refers to no label of the computer's own
 * tree. So plain dtc compiles it, and U-Boot applies it to any tree.
 */
#include <string.h>

#include "overlay.h"

/* The indents of a node that the overlay adds, and of its properties */
#define NODE		"\t\t\t"
#define PROPERTY	"\t\t\t\t"

static void write_chip(FILE *out, const struct wiring *wiring)
{
	static const char * const compatibles[] = {
		[PCF8574]	= DRIVER_COMPATIBLE "-pcf8574",
		[MCP23008]	= DRIVER_COMPATIBLE "-mcp23008",
		[MCP23017]	= "microchip,mcp23017",
		[AIP31068]	= "icore,aip31068",
	};
	enum chip chip = wiring->board->chip;
	int address = wiring->value[ADDRESS];

	if (chip == AIP31068) {
		fprintf(out, NODE "lcd_chip: lcd-controller@%x {\n", address);
	} else {
		fprintf(out, NODE "lcd_chip: gpio@%x {\n", address);
		fprintf(out, PROPERTY "gpio-controller;\n");
		fprintf(out, PROPERTY "#gpio-cells = <2>;\n");
	}
	fprintf(out, PROPERTY "compatible = \"%s\";\n", compatibles[chip]);
	fprintf(out, PROPERTY "reg = <0x%02x>;\n", address);
	fprintf(out, NODE "};\n");
}

/* The LEDs follow the panel's backlight, through a trigger that has the name of its node. */
static void write_light(FILE *out, const struct overlay *overlay)
{
	/* The kernel's numbers for blue, green and red, which are on outputs 0, 1 and 2 */
	static const int colours[] = { 3, 2, 1 };
	int address = LIGHT_DEFAULT_ADDRESS;

	if (overlay_has(overlay, "light_addr"))
		value_address("light_addr", overlay_get(overlay, "light_addr", NULL), &address);

	fprintf(out, "\n" NODE "led-controller@%x {\n", address);
	fprintf(out, PROPERTY "compatible = \"nxp,pca9633\";\n");
	fprintf(out, PROPERTY "reg = <0x%02x>;\n", address);
	fprintf(out, PROPERTY "#address-cells = <1>;\n");
	fprintf(out, PROPERTY "#size-cells = <0>;\n");
	for (size_t i = 0; i < ARRAY_SIZE(colours); i++) {
		fprintf(out, "\n" PROPERTY "led@%zu {\n", i);
		fprintf(out, PROPERTY "\treg = <%zu>;\n", i);
		fprintf(out, PROPERTY "\tcolor = <%d>;\n", colours[i]);
		fprintf(out, PROPERTY "\tfunction = \"backlight\";\n");
		fprintf(out, PROPERTY "\tlinux,default-trigger = \"%s\";\n", overlay_node(overlay));
		fprintf(out, PROPERTY "};\n");
	}
	fprintf(out, NODE "};\n");
}

/* Writes a property that lists those of the signals @first to @last that are connected. */
static void write_lines(FILE *out, const struct wiring *wiring, const char *property,
			enum parameter first, enum parameter last)
{
	const char *separator = " = ";

	if (!wiring_has(wiring, first))
		return;
	fprintf(out, PROPERTY "%s", property);
	for (enum parameter signal = first; signal <= last; signal++) {
		bool active_low = signal == BL && wiring->value[BL_ACTIVE_LOW];

		if (!wiring_has(wiring, signal))
			continue;
		fprintf(out, "%s<&lcd_chip %d %d>", separator, wiring->value[signal], active_low);
		separator = ", ";
	}
	fprintf(out, ";\n");
}

static void write_preference(FILE *out, const struct overlay *overlay, struct setting setting)
{
	const struct preference *preference = preference_find(setting.name);

	if (!preference || !preference->property)
		return;
	/* A panel is raw when its node names no ROM. */
	if (preference->kind == PREFERENCE_ROM && !strcmp(setting.value, "raw"))
		return;

	if (preference->kind == PREFERENCE_NUMBER)
		fprintf(out, PROPERTY "%s = <%s>;\n", preference->property, setting.value);
	else if (preference->kind != PREFERENCE_FLAG)
		fprintf(out, PROPERTY "%s = \"%s\";\n", preference->property, setting.value);
	else if (preference_is_on(overlay, setting.name, false))
		fprintf(out, PROPERTY "%s;\n", preference->property);
}

static void write_panel(FILE *out, const struct wiring *wiring, struct overlay overlay)
{
	/* The Pi's overlays switch UTF-8 and healing on. The driver by itself does neither. */
	for (const struct preference *each = preferences; each->name; each++)
		if (each->usual && !overlay_has(&overlay, each->name))
			overlay_set(&overlay, each->name, each->usual);

	fprintf(out, NODE "%s {\n", overlay_node(&overlay));
	fprintf(out, PROPERTY "compatible = \"" DRIVER_COMPATIBLE "\";\n");
	fprintf(out, PROPERTY "display-width-chars = <%d>;\n", wiring->value[WIDTH]);
	fprintf(out, PROPERTY "display-height-chars = <%d>;\n", wiring->value[HEIGHT]);
	if (wiring->value[SPLIT_LINE])
		fprintf(out, PROPERTY "sitronix,split-line;\n");
	if (wiring->board->chip == AIP31068)
		fprintf(out, PROPERTY "sitronix,controller = <&lcd_chip>;\n");
	write_lines(out, wiring, "data-gpios", D4, D7);
	write_lines(out, wiring, "enable-gpios", EN, EN2);
	write_lines(out, wiring, "rs-gpios", RS, RS);
	write_lines(out, wiring, "rw-gpios", RW, RW);
	write_lines(out, wiring, "backlight-gpios", BL, BL);
	for (int i = 0; i < overlay.count; i++)
		write_preference(out, &overlay, overlay.settings[i]);
	fprintf(out, NODE "};\n");
}

static void open_fragment(FILE *out, int number, const char *target)
{
	fprintf(out, "\tfragment@%d {\n", number);
	fprintf(out, "\t\ttarget-path = \"%s\";\n\n", target);
	fprintf(out, "\t\t__overlay__ {\n");
}

static void close_fragment(FILE *out)
{
	fprintf(out, "\t\t};\n\t};\n");
}

/* @wiring is that of a board on the I2C bus at @bus_path. Of @overlay, only preferences count. */
char *dts_source(const struct wiring *wiring, const struct overlay *overlay, const char *bus_path)
{
	char *source;
	size_t size;
	FILE *out = open_memstream(&source, &size);

	if (!out)
		die("out of memory");
	fprintf(out, "// A character LCD on this computer's I2C bus, as lcdctl setup found it\n\n");
	fprintf(out, "/dts-v1/;\n/plugin/;\n\n/ {\n");

	open_fragment(out, 0, bus_path);
	fprintf(out, NODE "#address-cells = <1>;\n");
	fprintf(out, NODE "#size-cells = <0>;\n");
	fprintf(out, NODE "status = \"okay\";\n\n");
	write_chip(out, wiring);
	if (wiring->board->chip == AIP31068 && preference_is_on(overlay, "light", true))
		write_light(out, overlay);
	close_fragment(out);

	fprintf(out, "\n");
	open_fragment(out, 1, "/");
	write_panel(out, wiring, *overlay);
	close_fragment(out);

	fprintf(out, "};\n");
	if (fclose(out))
		die("out of memory");
	return source;
}
