// SPDX-License-Identifier: GPL-2.0-only
/* lcdview: draw a simulated panel, dot by dot. */

#include <err.h>
#include <getopt.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "view.h"

#define EXIT_USAGE	2

static const char usage[] =
	"Usage: lcdview [--watch | --svg] STATE\n"
	"Draw a simulated panel. STATE is /sys/kernel/debug/lcdsim/*/state, or a copy.\n"
	"\n"
	"  -w, --watch  keep the panel at the top of the terminal, and run $SHELL below\n"
	"  -s, --svg    print a picture\n"
	"  -h, --help   print this\n"
	"\n"
	"In the text of the rows, a small digit is the glyph of that number.\n";

/* Return the short name of the option that says what to do, or 0. */
static int parse_options(int argc, char **argv)
{
	static const struct option options[] = {
		{ "watch", no_argument, NULL, 'w' },
		{ "svg", no_argument, NULL, 's' },
		{ "help", no_argument, NULL, 'h' },
		{}
	};
	int option, mode = 0;

	while ((option = getopt_long(argc, argv, "wsh", options, NULL)) != -1) {
		if (option == '?')
			exit(EXIT_USAGE);
		if (option == 'h') {
			fputs(usage, stdout);
			exit(EXIT_SUCCESS);
		}
		if (mode && mode != option)
			errx(EXIT_USAGE, "--watch and --svg do not go together");
		mode = option;
	}
	if (argc - optind != 1)
		errx(EXIT_USAGE, "expected one state file; see --help");

	return mode;
}

int main(int argc, char **argv)
{
	struct terminal terminal = { .blink_lit = true };
	int mode = parse_options(argc, argv);
	struct lcdsim_state state;
	struct winsize size = {};

	/* A pipe, or a serial console, has no size. */
	ioctl(STDOUT_FILENO, TIOCGWINSZ, &size);
	terminal.columns = size.ws_col ?: 80;
	terminal.colour = isatty(STDOUT_FILENO) && !getenv("NO_COLOR");

	if (mode == 'w') {
		if (!isatty(STDOUT_FILENO))
			errx(EXIT_USAGE, "--watch needs a terminal");
		watch(argv[optind], &terminal);
		return EXIT_SUCCESS;
	}

	panel_read(argv[optind], &state);
	if (mode == 's')
		svg_draw(stdout, &state);
	else
		terminal_draw(stdout, &state, &terminal);
	if (fflush(stdout) || ferror(stdout))
		err(EXIT_FAILURE, "standard output");

	return EXIT_SUCCESS;
}
