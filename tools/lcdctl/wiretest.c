// SPDX-License-Identifier: GPL-2.0-only
/* wiretest: drive the panel from userspace, to prove the wiring before there is a driver. */
#include <string.h>
#include <unistd.h>

#include "controller.h"
#include "header.h"
#include "show.h"
#include "util.h"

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

/* Fills the glass with a pattern, and returns that pattern as lines of text. */
static struct text fill_glass(const struct port *port)
{
	/* These characters are the same in every ROM, and make no two neighbouring rows alike. */
	static const char pattern[] =
		"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
	int width = port->wiring.value[WIDTH];
	int height = port->wiring.value[HEIGHT];
	struct text lines = text_new(height * (width + 1));

	controller_start(port);
	for (int y = 0; y < height; y++) {
		char *line = lines.data + lines.len;

		for (int x = 0; x < width; x++) {
			line[x] = pattern[(y * width + x) % strlen(pattern)];
			controller_put(port, x, y, line[x]);
		}
		line[width] = '\n';
		lines.len += width + 1;
	}
	return lines;
}

static void show_pattern(const struct port *port)
{
	struct text expected = fill_glass(port);

	puts("The panel should now show:");
	show_screen(expected, port->wiring.value[WIDTH], true);
	puts("If it is blank or all blocks, turn the contrast knob. If that does not help, or the\n"
	     "characters are wrong, check each wire with 'lcdctl wiretest --hold'.");

	/* Once lcdctl exits and releases the lines, E may float and scramble the pattern. */
	if (port->wiring.board->chip == ON_HEADER && isatty(STDIN_FILENO)) {
		puts("Press Enter to release the lines.");
		wait_for_enter(NO_FD);
	}
}

static void say_signal_is_high(const struct wiring *wiring, int signal, bool on_pi_header)
{
	/* A panel with a second E is a 40x4, which has another connector. */
	bool usual_connector = !wiring_has(wiring, EN2);
	int line = wiring->value[signal];

	fputs(signals[signal].name, stdout);
	if (usual_connector && signals[signal].panel_pin != UNSET)
		printf(" (panel pin %d)", signals[signal].panel_pin);
	if (on_pi_header)
		printf(" is high: GPIO%d, header pin %d\n", line, header_pin(line));
	else
		printf(" is high: line %d\n", line);
}

static void hold_lines(const struct port *port, bool on_pi_header)
{
	puts("Measure at the panel, against its ground. One line is high at a time, and the\n"
	     "others are at 0 V. Press Enter for the next.");
	for (int signal = 0; signal < SIGNALS; signal++) {
		bool pressed;

		if (!wiring_has(&port->wiring, signal))
			continue;
		port_drive(port, BIT(signal));
		say_signal_is_high(&port->wiring, signal, on_pi_header);
		pressed = wait_for_enter(NO_FD);

		/*
		 * All lines go low between two signals. If R/W and E were high together
		 * for a moment, a 5 V panel would drive the data lines.
		 */
		port_drive(port, 0);
		usleep(CONTROLLER_CLEAR_US);
		if (!pressed)
			die("standard input ended before the last line was measured");
	}
}

void cmd_wiretest(const struct config *cfg)
{
	struct wiring wiring = wiring_parse(cfg);
	struct port port = port_open(&wiring, cfg->chip);
	bool on_pi_header = wiring.board->chip == ON_HEADER && !cfg->chip;

	usleep(CONTROLLER_POWER_ON_US);
	if (cfg->hold)
		hold_lines(&port, on_pi_header);
	else
		show_pattern(&port);
	wiring_print(&wiring);
}
