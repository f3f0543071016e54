// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl: control a character LCD through the st7066u driver. */
#include <ctype.h>
#include <getopt.h>
#include <limits.h>
#include <string.h>

#include "direct/direct.h"
#include "doctor/doctor.h"
#include "panel/panel.h"
#include "setup/setup.h"

/* "+" stops getopt at the first argument, and ":" makes it report a missing value. */
#define SHORT_OPTIONS	"+:d:r:C:a:e:obfFwjAc:HO:B:ynhv"
#define HELP_LINE	"  %-22s %s\n"

static const struct command {
	const char *name;
	void (*run)(const struct config *cfg);
	const char *options;	/* the letters of the options that it takes */
	int min_args, max_args;
	const char *synopsis, *summary, *example;
} commands[] = {
	{ "setup", cmd_setup, "ynOB", 0, INT_MAX, "[PARAM=N...]",
	  "find the panel, try it, and make it work from now on",
	  "sudo lcdctl setup --yes addr=0x27 20x4" },
	{ "print", cmd_print, "drCaeobfFw", 0, INT_MAX, "[TEXT...]",
	  "show the text, or standard input; each line takes a row",
	  "lcdctl print --row 1 --align right 21.5°C" },
	{ "clear", cmd_clear, "dr", 0, 0, "",
	  "clear the screen, or one row",
	  "lcdctl clear --row 1" },
	{ "show", cmd_show, "d", 0, 0, "",
	  "draw the screen in the terminal",
	  "lcdctl show" },
	{ "status", cmd_status, "dj", 0, 0, "",
	  "list all settings and their values",
	  "lcdctl status --json" },
	{ "get", cmd_get, "d", 1, INT_MAX, "NAME...",
	  "print settings",
	  "lcdctl get columns rows" },
	{ "set", cmd_set, "d", 2, INT_MAX, "NAME VALUE...",
	  "change a setting",
	  "lcdctl set display on" },
	{ "glyph", cmd_glyph, "de", 1, INT_MAX, "SLOT [ROW...|-]",
	  "show or define a character of your own, in slot 0 to 7",
	  "lcdctl glyph 1 00 0a 1f 1f 0e 04 00 00" },
	{ "rom", cmd_rom, "dA", 0, 0, "",
	  "find out which built-in character set the panel has",
	  "lcdctl rom --all" },
	{ "doctor", cmd_doctor, "d", 0, 0, "",
	  "say why nothing shows, and what to do",
	  "sudo lcdctl doctor" },
	{ "wiretest", cmd_wiretest, "cHOB", 0, INT_MAX, "[PARAM=N...]",
	  "test the wiring without the driver; addr=0x27 for a backpack",
	  "sudo lcdctl wiretest pin_rs=25 pin_en=24" },
};

static const struct option options[] = {
	{ "device",	required_argument,	NULL, 'd' },
	{ "row",	required_argument,	NULL, 'r' },
	{ "column",	required_argument,	NULL, 'C' },
	{ "align",	required_argument,	NULL, 'a' },
	{ "encoding",	required_argument,	NULL, 'e' },
	{ "one-line",	no_argument,		NULL, 'o' },
	{ "big",	no_argument,		NULL, 'b' },
	{ "follow",	no_argument,		NULL, 'f' },
	{ "fit",	no_argument,		NULL, 'F' },
	{ "wrap",	no_argument,		NULL, 'w' },
	{ "json",	no_argument,		NULL, 'j' },
	{ "all",	no_argument,		NULL, 'A' },
	{ "chip",	required_argument,	NULL, 'c' },
	{ "hold",	no_argument,		NULL, 'H' },
	{ "overlay",	required_argument,	NULL, 'O' },
	{ "bus",	required_argument,	NULL, 'B' },
	{ "yes",	no_argument,		NULL, 'y' },
	{ "dry-run",	no_argument,		NULL, 'n' },
	{ "help",	no_argument,		NULL, 'h' },
	{ "version",	no_argument,		NULL, 'v' },
	/* A release took these abbreviations, and a later option would make them ambiguous. */
	{ "c",		required_argument,	NULL, 'c' },
	{ "d",		required_argument,	NULL, 'd' },
	{ "f",		no_argument,		NULL, 'f' },
	{ }
};

static const struct option_help {
	const char *option;	/* its letter is the second character */
	const char *commands;	/* those that this text is for, or NULL for all that take it */
	const char *text;
} option_helps[] = {
	{ "-d, --device PANEL", NULL, "such as /dev/lcd1, lcd1 or a label (default: /dev/lcd)" },
	{ "-r, --row N", "print", "start at this row; the top one is 0" },
	{ "-r, --row N", "clear", "only this row; the top one is 0" },
	{ "-C, --column N", "print", "start at this column, and leave the rest of the row" },
	{ "-o, --one-line", "print", "turn newlines into spaces" },
	{ "-F, --fit", "print", "never refuse the text; show what can be shown" },
	{ "-w, --wrap", "print", "break long lines at spaces, and do not scroll" },
	{ "-b, --big", "print", "large digits, as in 12:34" },
	{ "-f, --follow", "print", "show each line of standard input as it comes" },
	{ "-a, --align SIDE", "print", "left, center or right" },
	{ "-e, --encoding NAME", "print, glyph", "the input's encoding, such as cp1252" },
	{ "-j, --json", "status", "print one JSON object" },
	{ "-A, --all", "rom", "page through all 256 codes" },
	{ "-c, --chip CHIP", "wiretest", "this GPIO chip, not the Raspberry Pi header" },
	{ "-H, --hold", "wiretest", "hold one line high at a time, for a multimeter" },
	{ "-O, --overlay NAME", "setup, wiretest", "the kind of board, such as st7066u-i2c" },
	{ "-B, --bus N", "setup, wiretest", "this I2C bus, not the header's" },
	{ "-y, --yes", "setup", "ask nothing; for scripts" },
	{ "-n, --dry-run", "setup", "print the line, and change no file" },
};

/* Returns NULL if there is no such command. */
static const struct command *find_command(const char *name)
{
	for (size_t i = 0; name && i < ARRAY_SIZE(commands); i++)
		if (!strcmp(name, commands[i].name))
			return &commands[i];
	return NULL;
}

static const char *usage_of(const struct command *command)
{
	return format("%s%s%s", command->name, *command->synopsis ? " " : "", command->synopsis);
}

static void print_general_help(void)
{
	puts("Usage: lcdctl COMMAND [OPTION...] [ARGUMENT...]\n\n"
	     "Control an HD44780 or ST7066U character LCD.\n\n"
	     "Commands:");
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		printf(HELP_LINE, usage_of(&commands[i]), commands[i].summary);

	puts("\nOptions:");
	for (size_t i = 0; i < ARRAY_SIZE(option_helps); i++) {
		const struct option_help *help = &option_helps[i];

		printf(HELP_LINE, help->option,
		       help->commands ? format("%s: %s", help->commands, help->text) : help->text);
	}
	printf(HELP_LINE, "-h, --help", "print this help, or that of a command");
	printf(HELP_LINE, "-v, --version", "print the version");
	puts("\nFor one command: lcdctl help COMMAND. For all details: man lcdctl");
}

static void print_command_help(const struct command *command)
{
	printf("Usage: lcdctl %s\n\n", usage_of(command));
	printf("%c%s.\n\nOptions:\n", toupper(command->summary[0]), command->summary + 1);
	for (size_t i = 0; i < ARRAY_SIZE(option_helps); i++) {
		const struct option_help *help = &option_helps[i];

		if (!strchr(command->options, help->option[1]))
			continue;
		if (!help->commands || strstr(help->commands, command->name))
			printf(HELP_LINE, help->option, help->text);
	}
	printf("\nExample:\n  %s\n\nFor all details: man lcdctl\n", command->example);
}

/* @name is the word that may be a command, or NULL. */
static noreturn void help_and_exit(const char *name)
{
	const struct command *command = find_command(name);

	if (command)
		print_command_help(command);
	else
		print_general_help();
	exit(EXIT_SUCCESS);
}

static enum align parse_align(const char *value)
{
	if (!strcmp(value, "left"))
		return ALIGN_LEFT;
	if (!strcmp(value, "center") || !strcmp(value, "centre"))
		return ALIGN_CENTER;
	if (!strcmp(value, "right"))
		return ALIGN_RIGHT;
	die("invalid alignment '%s': expected left, center or right", value);
}

/* @option is what getopt_long() made of the command line's @word. */
static void parse_option(struct config *cfg, int option, const char *word)
{
	switch (option) {
	case 'd':
		cfg->device = optarg;
		break;
	case 'r':
		cfg->row = value_number_or_die("row", optarg, 0, MAX_ROWS - 1);
		break;
	case 'C':
		cfg->column = value_number_or_die("column", optarg, 0, MAX_COLUMNS - 1);
		break;
	case 'a':
		cfg->align = parse_align(optarg);
		break;
	case 'e':
		cfg->encoding = optarg;
		break;
	case 'o':
		cfg->one_line = true;
		break;
	case 'b':
		cfg->big = true;
		break;
	case 'f':
		cfg->follow = true;
		break;
	case 'F':
		cfg->fit = true;
		break;
	case 'w':
		cfg->wrap = true;
		break;
	case 'O':
		cfg->overlay = optarg;
		break;
	case 'B':
		cfg->bus = value_number_or_die("bus", optarg, 0, INT_MAX);
		break;
	case 'j':
		cfg->json = true;
		break;
	case 'A':
		cfg->all = true;
		break;
	case 'c':
		cfg->chip = optarg;
		break;
	case 'H':
		cfg->hold = true;
		break;
	case 'y':
		cfg->yes = true;
		break;
	case 'n':
		cfg->dry_run = true;
		break;
	case 'v':
		puts("lcdctl " VERSION);
		exit(EXIT_SUCCESS);
	case ':':
		die("option '%s' needs a value", word);
	default:
		die("unknown option '%s'; if it is text, put -- before it", word);
	}
}

/* A negative number is no option: "set shift -2", "print -5°C". */
static bool is_option(const char *word)
{
	if (word[0] != '-' || word[1] == '\0')
		return false;
	return !isdigit((unsigned char)word[1]);
}

/*
 * Puts the options into @cfg, and marks their letters in @given. The other words,
 * the command first, become the arguments in @cfg. Options and words may be mixed.
 */
static void parse_words(struct config *cfg, bool *given, int argc, char **argv)
{
	bool after_dashes = false;

	cfg->args = calloc(argc, sizeof(*cfg->args));
	if (!cfg->args)
		die("out of memory");

	while (optind < argc) {
		char *word = argv[optind];

		if (after_dashes || !is_option(word)) {
			cfg->literal = after_dashes && cfg->num_args > 0;
			cfg->args[cfg->num_args] = word;
			cfg->num_args++;
			optind++;
		} else if (!strcmp(word, "--")) {
			after_dashes = true;
			optind++;
		} else {
			int option = getopt_long(argc, argv, SHORT_OPTIONS, options, NULL);

			if (option == 'h')
				help_and_exit(cfg->num_args > 0 ? cfg->args[0] : argv[optind]);
			parse_option(cfg, option, word);
			given[option] = true;
		}
	}
}

/* Takes the first argument off @cfg, and returns the command that it names. */
static const struct command *take_command(struct config *cfg)
{
	const struct command *command;

	if (cfg->num_args == 0)
		die("no command given; see lcdctl --help");
	if (!strcmp(cfg->args[0], "help"))
		help_and_exit(cfg->args[1]);

	command = find_command(cfg->args[0]);
	if (!command)
		die("unknown command '%s'; see lcdctl --help", cfg->args[0]);
	cfg->command = command->name;
	cfg->args++;
	cfg->num_args--;
	return command;
}

static void check_usage(const struct command *command, const struct config *cfg, const bool *given)
{
	for (const struct option *option = options; option->name; option++)
		if (given[option->val] && !strchr(command->options, option->val))
			die("%s has no option '--%s'", command->name, option->name);
	if (cfg->num_args > command->max_args)
		die("unexpected argument '%s'", cfg->args[command->max_args]);
	if (cfg->num_args < command->min_args)
		die("usage: lcdctl %s %s", command->name, command->synopsis);
}

int main(int argc, char **argv)
{
	struct config cfg = { .row = UNSET, .column = UNSET, .bus = UNSET };
	const struct command *command;
	bool given[UCHAR_MAX] = {};

	parse_words(&cfg, given, argc, argv);
	command = take_command(&cfg);
	check_usage(command, &cfg, given);
	command->run(&cfg);

	fflush(stdout);
	if (ferror(stdout))
		die("cannot write standard output: %m");
	return EXIT_SUCCESS;
}
