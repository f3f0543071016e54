// SPDX-License-Identifier: GPL-2.0-only
/* How a panel is wired, in the terms of the overlays' parameters. */
#include <string.h>

#include "overlay.h"

#define ALL_SIGNALS		(BIT(SIGNALS) - 1)
#define CONTROLLER_CELLS	80	/* the characters that one controller holds */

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

/* Each signal's name, and its pin on the usual 16-pin connector if it has one there */
static const struct {
	const char *name;
	int panel_pin;
} signals[SIGNALS] = {
	[EN]	= { "E", 6 },
	[EN2]	= { "E2", UNSET },
	[RS]	= { "RS", 4 },
	[RW]	= { "R/W", 5 },
	[D0]	= { "DB0", 7 },
	[D1]	= { "DB1", 8 },
	[D2]	= { "DB2", 9 },
	[D3]	= { "DB3", 10 },
	[D4]	= { "DB4", 11 },
	[D5]	= { "DB5", 12 },
	[D6]	= { "DB6", 13 },
	[D7]	= { "DB7", 14 },
	[BL]	= { "the backlight's switch", UNSET },
};

/* The defaults that all overlays share */
#define COMMON_PRESETS \
	[EN2] = UNSET, [D0 ... D3] = UNSET, [WIDTH] = 16, [HEIGHT] = 2

static const struct board boards[] = {
	[ON_HEADER] = {
		.overlay = DRIVER,
		.title = "a bare panel",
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
		.title = "a PCF8574, as on most backpacks",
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
		.title = "an MCP23008, as on Adafruit's backpack",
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
		.title = "an MCP23017, as on Adafruit's plate",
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
		.title = "an AiP31068, as on a Grove, Waveshare or DFRobot LCD",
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

static const struct board *find_board(const char *overlay)
{
	for (size_t i = 0; i < ARRAY_SIZE(boards); i++)
		if (!strcmp(overlay, boards[i].overlay))
			return &boards[i];
	return NULL;
}

/* Returns the board that --overlay names, or dies. */
const struct board *wiring_board_of_option(const char *overlay)
{
	const struct board *board = find_board(overlay);

	if (!board)
		die("no overlay is called '%s'; see lcdctl(1)", overlay);
	return board;
}

/*
 * Returns the board that an overlay in config.txt describes, or NULL if it is no
 * panel's. Raspberry Pi's own two overlays have our parameters and defaults.
 */
const struct board *wiring_board_of_line(const char *overlay)
{
	if (!strcmp(overlay, "hd44780-lcd"))
		return &boards[ON_HEADER];
	if (!strcmp(overlay, "hd44780-i2c-lcd"))
		return &boards[PCF8574];
	return find_board(overlay);
}

/* Returns PARAMETERS if no parameter of the wiring has this name. */
enum parameter wiring_find_parameter(const char *name)
{
	for (enum parameter parameter = 0; parameter < PARAMETERS; parameter++)
		if (!strcmp(name, names[parameter]))
			return parameter;
	return PARAMETERS;
}

const char *wiring_parameter_name(enum parameter parameter)
{
	return names[parameter];
}

const char *wiring_signal_name(enum parameter signal)
{
	return signals[signal].name;
}

/* Returns UNSET for a signal that the usual connector lacks. */
int wiring_panel_pin(enum parameter signal)
{
	return signals[signal].panel_pin;
}

bool wiring_names_a_pin(const struct overlay *overlay)
{
	for (int signal = 0; signal < SIGNALS; signal++)
		if (overlay_has(overlay, names[signal]))
			return true;
	return false;
}

bool wiring_names_a_size(const struct overlay *overlay)
{
	return overlay_has(overlay, names[WIDTH]) || overlay_has(overlay, names[HEIGHT]) ||
	       overlay_has(overlay, names[SPLIT_LINE]);
}

/* Takes a size as people write it, such as 20x4. Returns false if the word is none. */
bool wiring_parse_size(const char *word, int *width, int *height)
{
	int len = strcspn(word, "xX");

	if (!word[len] || value_number("width", format("%.*s", len, word), 1, MAX_COLUMNS, width))
		return false;
	return !value_number("height", word + len + 1, 1, MAX_ROWS, height);
}

/* Returns the wiring that a board's overlay has without parameters. It is on no bus yet. */
struct wiring wiring_default(enum chip chip)
{
	struct wiring wiring = { .board = &boards[chip], .bus = UNSET, .pins = boards[chip].pins };

	memcpy(wiring.value, boards[chip].preset, sizeof(wiring.value));
	return wiring;
}

bool wiring_has(const struct wiring *wiring, enum parameter parameter)
{
	return wiring->value[parameter] != UNSET;
}

/* Sets one parameter from its text, whether or not the board's overlay has it. */
const char *wiring_set(struct wiring *wiring, enum parameter parameter, const char *value)
{
	const char *name = names[parameter];
	int *result = &wiring->value[parameter];

	switch (parameter) {
	case BL_ACTIVE_LOW:
	case SPLIT_LINE:
		return value_flag(name, value, result);
	case ADDRESS:
		return value_address(name, value, result);
	case WIDTH:
		return value_number(name, value, 1, MAX_COLUMNS, result);
	case HEIGHT:
		return value_number(name, value, 1, MAX_ROWS, result);
	default:
		return value_number(name, value, 0, wiring->pins - 1, result);
	}
}

/* Sets those of an overlay's settings that concern the wiring. A bad one is left out. */
const char *wiring_apply(struct wiring *wiring, const struct overlay *overlay)
{
	const char *first_error = NULL;

	/* As in the overlay, the second E takes the place of R/W, unless that is given too. */
	if (wiring->board->chip == PCF8574 && overlay_has(overlay, names[EN2]))
		wiring->value[RW] = UNSET;

	for (int i = 0; i < overlay->count; i++) {
		struct setting setting = overlay->settings[i];
		enum parameter parameter = wiring_find_parameter(setting.name);
		const char *error;

		if (parameter == PARAMETERS)
			continue;
		if (wiring->board->fixed & BIT(parameter))
			error = format("%s has no parameter '%s'", wiring->board->overlay,
				       setting.name);
		else
			error = wiring_set(wiring, parameter, setting.value);
		if (!first_error)
			first_error = error;
	}
	return first_error;
}

static const char *check_pins(const struct wiring *wiring)
{
	const int *value = wiring->value;

	for (int signal = 0; signal < SIGNALS; signal++)
		for (int other = 0; other < signal; other++)
			if (wiring_has(wiring, signal) && value[signal] == value[other])
				return format("%s and %s are both '%d'", names[other],
					      names[signal], value[signal]);
	for (int signal = D1; signal <= D3; signal++)
		if (wiring_has(wiring, signal) != wiring_has(wiring, D0))
			return "an 8-bit bus needs all of pin_d0 to pin_d3";
	if (value[BL_ACTIVE_LOW] && !wiring_has(wiring, BL))
		return "bl_active_low needs pin_bl";
	return NULL;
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

static const char *check_size(const struct wiring *wiring)
{
	int width = wiring->value[WIDTH];
	int height = wiring->value[HEIGHT];
	bool two_controllers = width * height > CONTROLLER_CELLS;
	char *size = format("'%dx%d'", width, height);

	if (width > max_width(height))
		return format("no controller drives a panel of %s", size);
	if (wiring_has(wiring, EN2) != two_controllers)
		return format("pin_en2 goes with 4 rows of over 20 columns, and the size is %s",
			      size);
	if (wiring->value[SPLIT_LINE] && (height != 1 || width % 2 != 0))
		return format("split_line needs one row of even width, not %s", size);
	return NULL;
}

/* Returns why no panel can be wired so, or NULL. */
const char *wiring_check(const struct wiring *wiring)
{
	const char *error = check_pins(wiring);

	if (error)
		return error;
	return check_size(wiring);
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

/* Returns the overlay, with the fewest parameters, that describes all but the bus. */
struct overlay wiring_overlay(const struct wiring *wiring)
{
	struct overlay overlay = { .name = wiring->board->overlay };

	for (enum parameter parameter = 0; parameter < PARAMETERS; parameter++) {
		int value = wiring->value[parameter];

		if (!needs_saying(wiring, parameter))
			continue;
		if (parameter == ADDRESS)
			overlay_set(&overlay, names[parameter], format("0x%02x", value));
		else
			overlay_set(&overlay, names[parameter], format("%d", value));
	}
	return overlay;
}
