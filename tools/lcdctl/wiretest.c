// SPDX-License-Identifier: GPL-2.0-only
/* wiretest: drive the panel from userspace, to prove the wiring before there is a driver. */
#include <errno.h>
#include <glob.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "gpio.h"
#include "lcdctl.h"

#define CLEAR_DISPLAY		0x01
#define ENTRY_INCREMENT		0x06
#define DISPLAY_OFF		0x08
#define DISPLAY_ON		0x0c
#define FUNCTION_SET		0x20
#define FUNCTION_8_BITS		0x10
#define FUNCTION_2_LINES	0x08
#define SET_DDRAM_ADDRESS	0x80
#define SECOND_LINE		0x40

/* Long enough for a 50 kHz clone and for long wires: only the wiring is on trial. */
#define POWER_ON_US		50000
#define CLEAR_US		15000
#define EXECUTE_US		300
#define EDGE_US			10

#define UNSET			-1
#define HEADER_LINES		28

/* The signals come first, and E first among them: it must be low before the others move. */
enum {
	EN, EN2, RS, RW, D0, D1, D2, D3, D4, D5, D6, D7, BL, SIGNALS,
	BL_ACTIVE_LOW = SIGNALS, SPLIT_LINE, WIDTH, HEIGHT, PARAMETERS
};

/* The overlay's parameters and their defaults */
static const struct parameter {
	const char *name;
	int preset;
	const char *signal;
} parameters[PARAMETERS] = {
	[EN]		= { "pin_en",		21,	"E (panel pin 6)" },
	[EN2]		= { "pin_en2",		UNSET,	"E2" },
	[RS]		= { "pin_rs",		20,	"RS (panel pin 4)" },
	[RW]		= { "pin_rw",		UNSET,	"R/W (panel pin 5)" },
	[D0]		= { "pin_d0",		UNSET,	"DB0 (panel pin 7)" },
	[D1]		= { "pin_d1",		UNSET,	"DB1 (panel pin 8)" },
	[D2]		= { "pin_d2",		UNSET,	"DB2 (panel pin 9)" },
	[D3]		= { "pin_d3",		UNSET,	"DB3 (panel pin 10)" },
	[D4]		= { "pin_d4",		6,	"DB4 (panel pin 11)" },
	[D5]		= { "pin_d5",		13,	"DB5 (panel pin 12)" },
	[D6]		= { "pin_d6",		19,	"DB6 (panel pin 13)" },
	[D7]		= { "pin_d7",		26,	"DB7 (panel pin 14)" },
	[BL]		= { "pin_bl",		UNSET,	"the backlight's switch" },
	[BL_ACTIVE_LOW]	= { "bl_active_low",	0,	NULL },
	[SPLIT_LINE]	= { "split_line",	0,	NULL },
	[WIDTH]		= { "display_width",	16,	NULL },
	[HEIGHT]	= { "display_height",	2,	NULL },
};

struct wiring {
	int value[PARAMETERS];
	struct gpio_outputs *outputs;
};

static bool has(const struct wiring *w, int signal)
{
	return w->value[signal] != UNSET;
}

static int parse_flag(const char *name, const char *value)
{
	if (!value || !strcmp(value, "1") || !strcmp(value, "on"))
		return 1;
	if (!strcmp(value, "0") || !strcmp(value, "off"))
		return 0;
	die("invalid %s '%s': expected on or off", name, value);
}

static void parse_parameter(struct wiring *w, char *value, int last_line)
{
	const char *name = strsep(&value, "=");
	int i = 0;

	while (strcmp(name, parameters[i].name))
		if (++i == PARAMETERS)
			die("wiretest has no parameter '%s'; see lcdctl(1)", name);
	if (i < SIGNALS)
		w->value[i] = parse_number(name, value ?: "", 0, last_line);
	else if (i < WIDTH)
		w->value[i] = parse_flag(name, value);
	else
		w->value[i] = parse_number(name, value ?: "", 1,
					   i == WIDTH ? MAX_COLUMNS : MAX_ROWS);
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

static void parse_wiring(struct wiring *w, const struct config *cfg)
{
	char *list = text_join(cfg->args, cfg->num_args).data;

	for (int i = 0; i < PARAMETERS; i++)
		w->value[i] = parameters[i].preset;
	for (char *word = strtok(list, ", "); word; word = strtok(NULL, ", "))
		parse_parameter(w, word, cfg->chip ? 0xffff : HEADER_LINES - 1);
	check_wiring(w);
}

/* Device trees name other lines by their use (SDA1, TXD0), but these by number on every Pi. */
static bool is_header(struct gpiod_chip *chip)
{
	static const unsigned int offsets[] = { 17, 18, 22, 23, 24, 25 };
	struct gpio_line line;

	for (size_t i = 0; i < ARRAY_SIZE(offsets); i++)
		if (!gpio_describe(chip, offsets[i], &line) ||
		    strcmp(line.name, format("GPIO%u", offsets[i])))
			return false;
	return true;
}

static struct gpiod_chip *open_header(void)
{
	const char *denied = NULL;
	glob_t found = {};

	glob("/dev/gpiochip*", 0, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc; i++) {
		struct gpiod_chip *chip = gpiod_chip_open(found.gl_pathv[i]);

		if (chip && is_header(chip))
			return chip;
		if (chip)
			gpiod_chip_close(chip);
		else if (errno == EACCES)
			denied = found.gl_pathv[i];
	}
	if (denied)
		die("cannot open %s: %s; use sudo", denied, strerror(EACCES));
	die("no GPIO chip has the line names of a Raspberry Pi header; name one with --chip");
}

static struct gpiod_chip *open_chip(const char *name)
{
	struct gpiod_chip *chip = gpiod_chip_open(strchr(name, '/') ? name :
						  format("/dev/%s", name));

	if (!chip)
		die("cannot open GPIO chip '%s': %m", name);
	return chip;
}

/* From one bit a signal to one bit a requested line */
static unsigned int pack(const struct wiring *w, unsigned int signals)
{
	unsigned int levels = 0, count = 0;

	for (int i = 0; i < SIGNALS; i++)
		if (has(w, i))
			levels |= !!(signals & BIT(i)) << count++;
	return levels;
}

static void claim(struct wiring *w, struct gpiod_chip *chip)
{
	unsigned int offsets[SIGNALS];
	struct gpio_line line;
	int count = 0;

	for (int i = 0; i < SIGNALS; i++) {
		if (!has(w, i))
			continue;
		if (!gpio_describe(chip, w->value[i], &line))
			die("invalid %s '%d': the chip has no such line", parameters[i].name,
			    w->value[i]);
		if (line.holder)
			die("%s: line %d is taken by '%s'%s", parameters[i].name, w->value[i],
			    line.holder, strcmp(line.holder, "enable") ? "" :
			    "; if that is the driver, first run: sudo modprobe -r " DRIVER);
		offsets[count++] = w->value[i];
	}
	w->outputs = gpio_request(chip, offsets, count, 0);
	if (!w->outputs)
		die("cannot request the lines: %m");
	usleep(POWER_ON_US);
}

static void drive(const struct wiring *w, unsigned int signals, int us)
{
	if (!gpio_set(w->outputs, pack(w, signals)))
		die("cannot set the lines: %m");
	usleep(us);
}

/* @control holds RS and the enable lines to pulse. R/W stays low, so the panel never drives. */
static void strobe(const struct wiring *w, unsigned int control, unsigned int byte, int us)
{
	unsigned int levels = (control & BIT(RS)) | byte << D0;

	if (!w->value[BL_ACTIVE_LOW])
		levels |= BIT(BL);
	drive(w, levels, EDGE_US);
	drive(w, levels | control, EDGE_US);
	drive(w, levels, us);
}

static void send(const struct wiring *w, unsigned int control, unsigned int byte, int us)
{
	if (!has(w, D0)) {
		strobe(w, control, byte, EDGE_US);
		byte = byte << 4 & 0xf0;
	}
	strobe(w, control, byte, us);
}

/* The datasheet's reset by instruction. Its first strobe may complete a clear or a home. */
static void initialize(const struct wiring *w)
{
	unsigned int both = BIT(EN) | BIT(EN2), function = FUNCTION_SET;

	for (int i = 0; i < 3; i++)
		strobe(w, both, FUNCTION_SET | FUNCTION_8_BITS, CLEAR_US);
	if (has(w, D0))
		function |= FUNCTION_8_BITS;
	else
		strobe(w, both, FUNCTION_SET, EXECUTE_US);
	if (w->value[HEIGHT] > 1 || w->value[SPLIT_LINE])
		function |= FUNCTION_2_LINES;
	send(w, both, function, EXECUTE_US);
	send(w, both, DISPLAY_OFF, EXECUTE_US);
	send(w, both, CLEAR_DISPLAY, CLEAR_US);
	send(w, both, ENTRY_INCREMENT, EXECUTE_US);
	send(w, both, DISPLAY_ON, EXECUTE_US);
}

static void put_cell(const struct wiring *w, int x, int y, char code)
{
	int width = w->value[WIDTH], address = y % 2 * SECOND_LINE + x;
	unsigned int enable = BIT(EN);

	if (w->value[SPLIT_LINE] && x >= width / 2)
		address += SECOND_LINE - width / 2;
	else if (y >= 2 && has(w, EN2))
		enable = BIT(EN2);
	else if (y >= 2)
		address += width;
	send(w, enable, SET_DDRAM_ADDRESS | address, EXECUTE_US);
	send(w, enable | BIT(RS), code, EXECUTE_US);
}

static void show_pattern(const struct wiring *w)
{
	/* The same in every ROM, and no two neighbouring rows alike */
	static const char pattern[] =
		"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
	char expected[MAX_ROWS * (MAX_COLUMNS + 1)];
	size_t len = 0, cell = 0;

	initialize(w);
	for (int y = 0; y < w->value[HEIGHT]; y++) {
		for (int x = 0; x < w->value[WIDTH]; x++) {
			expected[len] = pattern[cell++ % strlen(pattern)];
			put_cell(w, x, y, expected[len++]);
		}
		expected[len++] = '\n';
	}
	puts("The panel should now show:");
	draw_screen((struct text){ expected, len }, w->value[WIDTH], true);
	puts("If it is blank or all blocks, turn the contrast pot. If that does not help, or the\n"
	     "characters are wrong, check each wire with 'lcdctl wiretest --hold'.");

	/* Once released, E may float and scramble the pattern. */
	if (isatty(STDIN_FILENO)) {
		puts("Press Enter to release the lines.");
		wait_for_enter(-1);
	}
}

static void hold_lines(const struct wiring *w, bool header)
{
	static const unsigned char header_pins[HEADER_LINES] = {
		27, 28, 3, 5, 7, 29, 31, 26, 24, 21, 19, 23, 32, 33,
		8, 10, 36, 11, 12, 35, 38, 40, 15, 16, 18, 22, 37, 13,
	};

	puts("Measure at the panel, against its ground. One line is high at a time, and the\n"
	     "others are at 0 V. Press Enter for the next.");
	for (int i = 0; i < SIGNALS; i++) {
		const char *signal = parameters[i].signal;
		bool more;

		if (!has(w, i))
			continue;
		drive(w, BIT(i), EDGE_US);
		/* A 40x4 has another connector. */
		printf("%.*s is high: ", (int)(has(w, EN2) && i != BL ? strcspn(signal, " ") :
					       strlen(signal)), signal);
		if (header)
			printf("GPIO%d, header pin %d\n", w->value[i], header_pins[w->value[i]]);
		else
			printf("line %d\n", w->value[i]);
		more = wait_for_enter(-1);
		/* Never R/W and E high together: a 5 V panel would drive the data lines. */
		drive(w, 0, CLEAR_US);
		if (!more)
			die("standard input ended before the last line was measured");
	}
}

/* The firmware reads 98 characters of a line, so a long one goes on in dtparam lines. */
static void print_overlay(const struct wiring *w)
{
	int len;

	puts("If all is right, put this in config.txt and reboot:");
	len = printf("dtoverlay=" DRIVER);
	for (int i = 0; i < PARAMETERS; i++) {
		char *setting = format("%s=%d", parameters[i].name, w->value[i]);

		if (w->value[i] == parameters[i].preset)
			continue;
		if (len + 1 + strlen(setting) > 98)
			len = printf("\ndtparam=%s", setting) - 1;
		else
			len += printf(",%s", setting);
	}
	putchar('\n');
}

void cmd_wiretest(const struct config *cfg)
{
	struct gpiod_chip *chip;
	struct wiring wiring;

	parse_wiring(&wiring, cfg);
	chip = cfg->chip ? open_chip(cfg->chip) : open_header();
	claim(&wiring, chip);
	if (cfg->hold)
		hold_lines(&wiring, !cfg->chip);
	else
		show_pattern(&wiring);
	print_overlay(&wiring);
}
