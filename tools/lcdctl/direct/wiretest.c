// SPDX-License-Identifier: GPL-2.0-only
/* wiretest: drive the panel from userspace, to prove the wiring before there is a driver. */
#include <string.h>
#include <unistd.h>

#include "direct.h"

#define PINS_OF_ANY_CHIP	0x10000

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
	draw_screen(expected, port->wiring.value[WIDTH], true);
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

	fputs(wiring_signal_name(signal), stdout);
	if (usual_connector && wiring_panel_pin(signal) != UNSET)
		printf(" (panel pin %d)", wiring_panel_pin(signal));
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

/* Without --overlay, an address or a bus means the common backpack. */
static enum chip choose_chip(const struct config *cfg, const struct overlay *given)
{
	if (cfg->overlay)
		return wiring_board_of_option(cfg->overlay)->chip;
	if (overlay_has(given, "addr") || cfg->bus != UNSET)
		return PCF8574;
	return ON_HEADER;
}

static void check_options(const struct config *cfg, const struct overlay *given,
			  const struct wiring *wiring)
{
	bool on_i2c = wiring->board->chip != ON_HEADER;

	for (int i = 0; i < given->count; i++)
		if (wiring_find_parameter(given->settings[i].name) == PARAMETERS)
			die("wiretest has no parameter '%s'; see lcdctl(1)",
			    given->settings[i].name);
	if ((on_i2c && cfg->chip) || (!on_i2c && cfg->bus != UNSET))
		die("--bus is for an I2C board, and --chip for GPIO lines");
	if (on_i2c && !overlay_has(given, "addr"))
		die("name the board's address, as in addr=0x%02x; lcdctl doctor looks for it",
		    wiring->value[ADDRESS]);
	if (wiring->board->chip == AIP31068 && cfg->hold)
		die("this board has no lines to hold");
}

/* Returns the wiring that the command line describes, or dies if no panel can be wired so. */
static struct wiring parse_wiring(const struct config *cfg)
{
	struct overlay given = {};
	struct wiring wiring;
	const char *error;

	overlay_set_list(&given, text_join(cfg->args, cfg->num_args).data);
	wiring = wiring_default(choose_chip(cfg, &given));
	wiring.bus = cfg->bus;
	if (cfg->bus == UNSET)
		wiring.bus = bus_of_header();
	if (cfg->chip)
		wiring.pins = PINS_OF_ANY_CHIP;

	error = wiring_apply(&wiring, &given);
	if (!error) {
		check_options(cfg, &given, &wiring);
		error = wiring_check(&wiring);
	}
	if (error && wiring.pins == HEADER_LINES)
		die("%s.%s", error, header_explain_numbers(&given));
	die_if(error);
	return wiring;
}

static void print_line(const struct wiring *wiring)
{
	struct overlay overlay = bus_overlay(wiring);

	if (survey_on_pi())
		puts("If all is right, put this in config.txt and reboot:");
	else
		puts("If all is right, run 'sudo lcdctl setup'. On a Pi, the line would be:");
	fputs(overlay_lines(&overlay, "\n"), stdout);
}

void cmd_wiretest(const struct config *cfg)
{
	struct wiring wiring = parse_wiring(cfg);
	struct port port = port_open(&wiring, cfg->chip);
	bool on_pi_header = wiring.board->chip == ON_HEADER && !cfg->chip;

	usleep(CONTROLLER_POWER_ON_US);
	if (cfg->hold)
		hold_lines(&port, on_pi_header);
	else
		show_pattern(&port);
	print_line(&wiring);
}
