// SPDX-License-Identifier: GPL-2.0-only
/* wiretest's parameters: from the command line, and back into a line for config.txt. */
#include <string.h>

#include "header.h"
#include "i2c.h"
#include "text.h"
#include "tree.h"
#include "util.h"
#include "value.h"
#include "wiring.h"

#define ALL_SIGNALS		(BIT(SIGNALS) - 1)
#define FIRST_ADDRESS		0x08
#define LAST_ADDRESS		0x77
#define LAST_LINE_OF_ANY_CHIP	0xffff
#define CONTROLLER_CELLS	80	/* the characters that one controller holds */
#define FIRMWARE_LINE_MAX	98	/* the firmware ignores the rest of a longer line */

static const char * const names[PARAMETERS] = {
	[EN]		= "pin_en",
	[EN2]		= "pin_en2",
	[RS]		= "pin_rs",
	[RW]		= "pin_rw",
	[D0]		= "pin_d0",
	[D1]		= "pin_d1",
	[D2]		= "pin_d2",
	[D3]		= "pin_d3",
	[D4]		= "pin_d4",
	[D5]		= "pin_d5",
	[D6]		= "pin_d6",
	[D7]		= "pin_d7",
	[BL]		= "pin_bl",
	[BL_ACTIVE_LOW]	= "bl_active_low",
	[SPLIT_LINE]	= "split_line",
	[WIDTH]		= "display_width",
	[HEIGHT]	= "display_height",
	[ADDRESS]	= "addr",
};

/* The defaults that all overlays share */
#define COMMON_PRESETS \
	[EN2] = UNSET, [D0 ... D3] = UNSET, [WIDTH] = 16, [HEIGHT] = 2

static const struct board boards[] = {
	[ON_HEADER] = {
		.overlay = DRIVER,
		.chip = ON_HEADER,
		.pins = HEADER_LINES,
		.fixed = BIT(ADDRESS),
		.preset = {
			COMMON_PRESETS, [ADDRESS] = UNSET,
			[EN] = 21, [RS] = 20, [RW] = UNSET, [BL] = UNSET,
			[D4] = 6, [D5] = 13, [D6] = 19, [D7] = 26,
		},
	},
	[PCF8574] = {
		.overlay = DRIVER "-i2c",
		.chip = PCF8574,
		.pins = 8,
		.fixed = BIT(D0) | BIT(D1) | BIT(D2) | BIT(D3),
		.preset = {
			COMMON_PRESETS, [ADDRESS] = 0x27,
			[EN] = 2, [RS] = 0, [RW] = 1, [BL] = 3,
			[D4] = 4, [D5] = 5, [D6] = 6, [D7] = 7,
		},
	},
	[MCP23008] = {
		.overlay = DRIVER "-mcp23008",
		.chip = MCP23008,
		.pins = 8,
		.fixed = ALL_SIGNALS | BIT(BL_ACTIVE_LOW),
		.preset = {
			COMMON_PRESETS, [ADDRESS] = 0x20,
			[EN] = 2, [RS] = 1, [RW] = UNSET, [BL] = 7,
			[D4] = 3, [D5] = 4, [D6] = 5, [D7] = 6,
		},
	},
	[MCP23017] = {
		.overlay = DRIVER "-pi-plate",
		.chip = MCP23017,
		.pins = 16,
		.fixed = ALL_SIGNALS & ~BIT(BL),
		.preset = {
			COMMON_PRESETS, [ADDRESS] = 0x20,
			[EN] = 13, [RS] = 15, [RW] = 14, [BL] = 6, [BL_ACTIVE_LOW] = true,
			[D4] = 12, [D5] = 11, [D6] = 10, [D7] = 9,
		},
	},
	[AIP31068] = {
		.overlay = DRIVER "-aip31068",
		.chip = AIP31068,
		.pins = 0,
		.fixed = ALL_SIGNALS | BIT(BL_ACTIVE_LOW),
		.preset = {
			COMMON_PRESETS, [ADDRESS] = AIP31068_ADDRESS,
			[EN] = UNSET, [RS] = UNSET, [RW] = UNSET, [BL] = UNSET,
			[D4 ... D7] = UNSET,
		},
	},
};

bool wiring_has(const struct wiring *wiring, enum parameter parameter)
{
	return wiring->value[parameter] != UNSET;
}

const char *wiring_parameter_name(enum parameter parameter)
{
	return names[parameter];
}

/* A flag with no value is on, as it is for the firmware. */
static bool parse_flag(const char *name, const char *value)
{
	if (!value || !strcmp(value, "1") || !strcmp(value, "on"))
		return true;
	if (!strcmp(value, "0") || !strcmp(value, "off"))
		return false;
	die("invalid %s '%s': expected on or off", name, value);
}

/* The 0x is required: i2cdetect prints 27 for 0x27, and the firmware would take that as decimal. */
static int parse_address(const char *value)
{
	bool has_prefix = starts_with(value, "0x") || starts_with(value, "0X");
	char *end;
	long address = strtol(value, &end, HEX_BASE);

	if (!has_prefix || *end || address < FIRST_ADDRESS || address > LAST_ADDRESS)
		die("invalid addr '%s': expected 0x08 to 0x77, as in addr=0x27", value);
	return address;
}

/* @value is what followed the "=", or NULL if there was none. */
static int parse_value(enum parameter parameter, const char *value, int last_pin)
{
	const char *name = names[parameter];

	if (parameter == BL_ACTIVE_LOW || parameter == SPLIT_LINE)
		return parse_flag(name, value);
	if (!value)
		value = "";

	switch (parameter) {
	case ADDRESS:
		return parse_address(value);
	case WIDTH:
		return value_number_or_die(name, value, 1, MAX_COLUMNS);
	case HEIGHT:
		return value_number_or_die(name, value, 1, MAX_ROWS);
	default:
		return value_number_or_die(name, value, 0, last_pin);
	}
}

static enum parameter find_parameter(const char *name)
{
	for (enum parameter parameter = 0; parameter < PARAMETERS; parameter++)
		if (!strcmp(name, names[parameter]))
			return parameter;
	die("wiretest has no parameter '%s'; see lcdctl(1)", name);
}

/* Takes a list such as "pin_rs=25,pin_en=24". Returns a bit for each parameter that it gave. */
static unsigned int parse_list(struct wiring *wiring, char *list, int last_pin)
{
	unsigned int given = 0;

	for (char *word = strtok(list, ", "); word; word = strtok(NULL, ", ")) {
		char *value = word;
		const char *name = strsep(&value, "=");
		enum parameter parameter = find_parameter(name);

		if (wiring->board->fixed & BIT(parameter))
			die("%s has no parameter '%s'", wiring->board->overlay, name);
		wiring->value[parameter] = parse_value(parameter, value, last_pin);
		given |= BIT(parameter);
	}
	return given;
}

static void check_pins(const struct wiring *wiring)
{
	const int *value = wiring->value;

	for (int signal = 0; signal < SIGNALS; signal++)
		for (int other = 0; other < signal; other++)
			if (wiring_has(wiring, signal) && value[signal] == value[other])
				die("%s and %s are both '%d'", names[other], names[signal],
				    value[signal]);
	for (int signal = D1; signal <= D3; signal++)
		if (wiring_has(wiring, signal) != wiring_has(wiring, D0))
			die("an 8-bit bus needs all of pin_d0 to pin_d3");
}

static int max_width(int height)
{
	switch (height) {
	case 1:
		return CONTROLLER_CELLS;
	case 3:
		/* Three rows are laid out as four are, on one controller. */
		return CONTROLLER_CELLS / 4;
	default:
		/* Two rows, or four rows on two controllers */
		return CONTROLLER_CELLS / 2;
	}
}

static void check_size(const struct wiring *wiring)
{
	int width = wiring->value[WIDTH];
	int height = wiring->value[HEIGHT];
	bool two_controllers = width * height > CONTROLLER_CELLS;

	if (width > max_width(height))
		die("no controller drives a panel of '%dx%d'", width, height);
	if (wiring_has(wiring, EN2) != two_controllers)
		die("pin_en2 goes with 4 rows of more than 20 columns, and the size is '%dx%d'",
		    width, height);
	if (wiring->value[SPLIT_LINE] && (height != 1 || width % 2 != 0))
		die("split_line needs one row of even width, not '%dx%d'", width, height);
}

static const struct board *find_board(const char *overlay)
{
	for (size_t i = 0; i < ARRAY_SIZE(boards); i++)
		if (!strcmp(overlay, boards[i].overlay))
			return &boards[i];
	die("no overlay is called '%s'; see lcdctl(1)", overlay);
}

/* Without --overlay, an address or a bus means the common backpack. */
static const struct board *choose_board(const struct config *cfg, const char *list)
{
	if (cfg->overlay)
		return find_board(cfg->overlay);
	if (strstr(list, "addr") || cfg->bus != UNSET)
		return &boards[PCF8574];
	return &boards[ON_HEADER];
}

static void check_options(const struct wiring *wiring, const struct config *cfg, unsigned int given)
{
	bool on_i2c = wiring->board->chip != ON_HEADER;

	if ((on_i2c && cfg->chip) || (!on_i2c && cfg->bus != UNSET))
		die("--bus is for an I2C board, and --chip for GPIO lines");
	if (on_i2c && !(given & BIT(ADDRESS)))
		die("name the board's address, as in addr=0x%02x; lcdctl doctor looks for it",
		    wiring->value[ADDRESS]);
	if (wiring->board->chip == AIP31068 && cfg->hold)
		die("this board has no lines to hold");
}

/* Returns the wiring that the command line describes, or dies if no panel can be wired so. */
struct wiring wiring_parse(const struct config *cfg)
{
	char *list = text_join(cfg->args, cfg->num_args).data;
	struct wiring wiring = { .board = choose_board(cfg, list), .bus = cfg->bus };
	int last_pin = wiring.board->pins - 1;
	unsigned int given;

	if (cfg->bus == UNSET)
		wiring.bus = HEADER_BUS;
	if (cfg->chip)
		last_pin = LAST_LINE_OF_ANY_CHIP;
	memcpy(wiring.value, wiring.board->preset, sizeof(wiring.value));
	given = parse_list(&wiring, list, last_pin);
	check_options(&wiring, cfg, given);

	/* As in the overlay, the second E takes the place of R/W. */
	if (wiring.board->chip == PCF8574 && (given & BIT(EN2)) && !(given & BIT(RW)))
		wiring.value[RW] = UNSET;

	check_pins(&wiring);
	check_size(&wiring);
	if (wiring.value[BL_ACTIVE_LOW] && !wiring_has(&wiring, BL))
		die("bl_active_low needs pin_bl");
	return wiring;
}

/* Tells whether the overlay would get this parameter wrong if it were not told. */
static bool needs_saying(const struct wiring *wiring, enum parameter parameter)
{
	if (!wiring_has(wiring, parameter))
		return false;
	/* With a second E, R/W has no default. */
	if (parameter == RW && wiring_has(wiring, EN2))
		return true;
	return wiring->value[parameter] != wiring->board->preset[parameter];
}

/* Adds a setting to the line. If the line is full, prints it and starts a dtparam line. */
static char *add_setting(char *line, const char *setting)
{
	char *longer = format("%s,%s", line, setting);

	if (strlen(longer) <= FIRMWARE_LINE_MAX)
		return longer;
	puts(line);
	return format("dtparam=%s", setting);
}

void wiring_print(const struct wiring *wiring)
{
	char *bus_node = tree_node_of_device(format("/sys/bus/i2c/devices/i2c-%d", wiring->bus));
	char *line = format("dtoverlay=%s", wiring->board->overlay);

	puts("If all is right, put this in config.txt and reboot:");
	for (enum parameter parameter = 0; parameter < PARAMETERS; parameter++) {
		int value = wiring->value[parameter];

		if (!needs_saying(wiring, parameter))
			continue;
		if (parameter == ADDRESS)
			line = add_setting(line, format("%s=0x%02x", names[parameter], value));
		else
			line = add_setting(line, format("%s=%d", names[parameter], value));
	}
	if (wiring->bus != HEADER_BUS && bus_node)
		line = add_setting(line, format("i2c-path=%s", bus_node + strlen(TREE_ROOT)));
	puts(line);
}
