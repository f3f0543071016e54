// SPDX-License-Identifier: GPL-2.0-only
/* What the installer's survey.sh, and our system.sh, know of this system. */
#include "system.h"

/* The Makefile turns the scripts into a string for each line. They only define shell functions. */
static const char * const script[] = {
#include <survey.h>
};

/* Returns the shell's command that defines those functions, and then calls one. */
static char *command_for(const char *function)
{
	char *command;
	size_t size;
	FILE *out;

	out = open_memstream(&command, &size);
	if (!out)
		die("out of memory");
	/* The installer's functions look under DESTDIR, which a user's build may have left set. */
	fputs("unset DESTDIR\n", out);
	for (size_t i = 0; i < ARRAY_SIZE(script); i++)
		fputs(script[i], out);
	fputs(function, out);
	if (fclose(out))
		die("out of memory");
	return command;
}

/* Calls one of the script's functions, and returns what that prints, less its last newline. */
char *survey_ask(const char *function)
{
	FILE *output = popen(command_for(function), "r");
	struct text text;

	if (!output)
		die("cannot run the shell: %m");
	text = text_read(fileno(output), "the shell's output");
	pclose(output);
	if (text_ends_with(text, '\n'))
		text_drop_last(&text);
	return text.data;
}

/* Returns the path of the config.txt that the firmware reads, or NULL if there is none. */
const char *survey_config_txt(void)
{
	static const char *folder;

	if (!folder)
		folder = survey_ask("firmware_folder");
	if (!*folder)
		return NULL;
	return format("%s/config.txt", folder);
}

/* Returns the names of the models' sections that this Pi reads in config.txt, as "pi4 pi400". */
static const char *survey_sections(void)
{
	static const char *sections;

	if (!sections)
		sections = survey_ask("board_sections");
	return sections;
}

/* Tells whether this is a Raspberry Pi, or anything else that boots by a config.txt. */
bool survey_on_pi(void)
{
	if (survey_config_txt())
		return true;
	return *survey_sections() != '\0';
}

/* Reads config.txt, or a file like it, as this Pi's firmware would. */
struct config_txt *survey_read(const char *path)
{
	return config_txt_read(path, survey_sections());
}

/* Returns what config.txt said at the first call. Where there is none, that is nothing. */
const struct config_txt *survey_config(void)
{
	static const struct config_txt none;
	static const struct config_txt *config;

	if (!config)
		config = survey_config_txt() ? survey_read(survey_config_txt()) : &none;
	return config;
}
