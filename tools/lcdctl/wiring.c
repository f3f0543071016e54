// SPDX-License-Identifier: GPL-2.0-only
/* wiretest's parameters: from the command line, and back into a line for config.txt. */
#include <string.h>

#include "i2c.h"
#include "wiring.h"

#define DEVICE_TREE	"/sys/firmware/devicetree/base"
#define ALL_SIGNALS	(BIT(SIGNALS) - 1)

const struct parameter parameters[PARAMETERS] = {
	[EN]		= { "pin_en", "E (panel pin 6)" },
	[EN2]		= { "pin_en2", "E2" },
	[RS]		= { "pin_rs", "RS (panel pin 4)" },
	[RW]		= { "pin_rw", "R/W (panel pin 5)" },
	[D0]		= { "pin_d0", "DB0 (panel pin 7)" },
	[D1]		= { "pin_d1", "DB1 (panel pin 8)" },
	[D2]		= { "pin_d2", "DB2 (panel pin 9)" },
	[D3]		= { "pin_d3", "DB3 (panel pin 10)" },
	[D4]		= { "pin_d4", "DB4 (panel pin 11)" },
	[D5]		= { "pin_d5", "DB5 (panel pin 12)" },
	[D6]		= { "pin_d6", "DB6 (panel pin 13)" },
	[D7]		= { "pin_d7", "DB7 (panel pin 14)" },
	[BL]		= { "pin_bl", "the backlight's switch" },
	[BL_ACTIVE_LOW]	= { "bl_active_low", NULL },
	[SPLIT_LINE]	= { "split_line", NULL },
	[WIDTH]		= { "display_width", NULL },
	[HEIGHT]	= { "display_height", NULL },
	[ADDRESS]	= { "addr", NULL },
};

/* The overlays' defaults, in the order of the parameters */
static const struct board boards[] = {
	{ DRIVER, ON_HEADER, HEADER_LINES, BIT(ADDRESS),
	  { 21, UNSET, 20, UNSET, [D0 ... D3] = UNSET, 6, 13, 19, 26, UNSET, 0, 0, 16, 2, UNSET } },
	{ DRIVER "-i2c", PCF8574, 8, BIT(D0) | BIT(D1) | BIT(D2) | BIT(D3),
	  { 2, UNSET, 0, 1, [D0 ... D3] = UNSET, 4, 5, 6, 7, 3, 0, 0, 16, 2, 0x27 } },
	{ DRIVER "-mcp23008", MCP23008, 8, ALL_SIGNALS | BIT(BL_ACTIVE_LOW),
	  { 2, UNSET, 1, UNSET, [D0 ... D3] = UNSET, 3, 4, 5, 6, 7, 0, 0, 16, 2, 0x20 } },
	{ DRIVER "-pi-plate", MCP23017, 16, ALL_SIGNALS & ~BIT(BL),
	  { 13, UNSET, 15, 14, [D0 ... D3] = UNSET, 12, 11, 10, 9, 6, 1, 0, 16, 2, 0x20 } },
	{ DRIVER "-aip31068", AIP31068, 0, ALL_SIGNALS | BIT(BL_ACTIVE_LOW),
	  { [EN ... BL] = UNSET, 0, 0, 16, 2, AIP31068_ADDRESS } },
};

static int parse_flag(const char *name, const char *value)
{
	if (!value || !strcmp(value, "1") || !strcmp(value, "on"))
		return 1;
	if (!strcmp(value, "0") || !strcmp(value, "off"))
		return 0;
	die("invalid %s '%s': expected on or off", name, value);
}

/* i2cdetect prints 27 for 0x27, and the firmware would take that for decimal. */
static int parse_address(const char *value)
{
	char *end;
	long address = strtol(value, &end, 16);

	if (strncasecmp(value, "0x", 2) || *end || address < 0x08 || address > 0x77)
		die("invalid addr '%s': expected 0x08 to 0x77, as in addr=0x27", value);
	return address;
}

/* Returns which it was. */
static int parse_parameter(struct wiring *w, char *value, int last_line)
{
	const char *name = strsep(&value, "=");
	int i = 0;

	while (strcmp(name, parameters[i].name))
		if (++i == PARAMETERS)
			die("wiretest has no parameter '%s'; see lcdctl(1)", name);
	if (w->board->fixed & BIT(i))
		die("%s has no parameter '%s'", w->board->overlay, name);
	if (i < SIGNALS)
		w->value[i] = parse_number(name, value ?: "", 0, last_line);
	else if (i < WIDTH)
		w->value[i] = parse_flag(name, value);
	else if (i == ADDRESS)
		w->value[i] = parse_address(value ?: "");
	else
		w->value[i] = parse_number(name, value ?: "", 1,
					   i == WIDTH ? MAX_COLUMNS : MAX_ROWS);
	return i;
}

static void check_wiring(const struct wiring *w)
{
	int width = w->value[WIDTH], height = w->value[HEIGHT];
	bool two_controllers = height == 4 && width > 20;

	for (int i = 0; i < SIGNALS; i++)
		for (int j = 0; j < i; j++)
			if (has(w, i) && w->value[i] == w->value[j])
				die("%s and %s are both '%d'", parameters[j].name,
				    parameters[i].name, w->value[i]);
	for (int i = D1; i <= D3; i++)
		if (has(w, i) != has(w, D0))
			die("an 8-bit bus needs all of pin_d0 to pin_d3");
	if (width > (height == 1 ? 80 : height == 3 ? 20 : 40))
		die("no controller drives a panel of '%dx%d'", width, height);
	if (has(w, EN2) != two_controllers)
		die("pin_en2 goes with 4 rows of more than 20 columns, and the size is '%dx%d'",
		    width, height);
	if (w->value[SPLIT_LINE] && (height != 1 || width % 2))
		die("split_line needs one row of even width, not '%dx%d'", width, height);
	if (w->value[BL_ACTIVE_LOW] && !has(w, BL))
		die("bl_active_low needs pin_bl");
}

static const struct board *find_board(const char *overlay)
{
	for (size_t i = 0; i < ARRAY_SIZE(boards); i++)
		if (!strcmp(overlay, boards[i].overlay))
			return &boards[i];
	die("no overlay is called '%s'; see lcdctl(1)", overlay);
}

void wiring_parse(struct wiring *w, const struct config *cfg)
{
	char *list = text_join(cfg->args, cfg->num_args).data;
	bool i2c = strstr(list, "addr") || cfg->bus >= 0;
	unsigned int given = 0;

	w->board = find_board(cfg->overlay ?: i2c ? DRIVER "-i2c" : DRIVER);
	w->bus = cfg->bus < 0 ? HEADER_BUS : cfg->bus;
	memcpy(w->value, w->board->preset, sizeof(w->value));
	for (char *word = strtok(list, ", "); word; word = strtok(NULL, ", "))
		given |= BIT(parse_parameter(w, word, cfg->chip ? 0xffff : w->board->pins - 1));

	if (w->board->chip == ON_HEADER ? cfg->bus >= 0 : !!cfg->chip)
		die("--bus is for an I2C board, and --chip for GPIO lines");
	if (w->board->chip != ON_HEADER && !(given & BIT(ADDRESS)))
		die("name the board's address, as in addr=0x%02x; lcdctl doctor looks for it",
		    w->value[ADDRESS]);
	if (w->board->chip == AIP31068 && cfg->hold)
		die("this board has no lines to hold");
	/* As in the overlay, the second E takes the place of R/W. */
	if (w->board->chip == PCF8574 && given & BIT(EN2) && !(given & BIT(RW)))
		w->value[RW] = UNSET;
	check_wiring(w);
}

/* The firmware reads 98 characters of a line, so a long one goes on in dtparam lines. */
static void print_setting(int *len, const char *setting)
{
	if (*len + 1 + strlen(setting) > 98)
		*len = printf("\ndtparam=%s", setting) - 1;
	else
		*len += printf(",%s", setting);
}

void wiring_print(const struct wiring *w)
{
	char *bus_node = realpath(format("/sys/bus/i2c/devices/i2c-%d/of_node", w->bus), NULL);
	int len;

	puts("If all is right, put this in config.txt and reboot:");
	len = printf("dtoverlay=%s", w->board->overlay);
	for (int i = 0; i < PARAMETERS; i++) {
		/* With a second E, R/W has no default. */
		bool usual = w->value[i] == w->board->preset[i] && !(i == RW && has(w, EN2));

		if (!usual && has(w, i))
			print_setting(&len, format(i == ADDRESS ? "%s=0x%02x" : "%s=%d",
						   parameters[i].name, w->value[i]));
	}
	if (w->bus != HEADER_BUS && bus_node)
		print_setting(&len, format("i2c-path=%s", bus_node + strlen(DEVICE_TREE)));
	putchar('\n');
}
