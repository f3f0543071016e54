// SPDX-License-Identifier: GPL-2.0-only
#include "installer.h"
#include "text.h"
#include "util.h"

/* The Makefile turns the script into a string. It only defines shell functions. */
static const char script[] = {
#include "survey.h"
};

/* Calls one of the script's functions, and returns what that prints, less its last newline. */
char *installer_ask(const char *function)
{
	FILE *output = popen(format("%s%s", script, function), "r");
	struct text text;

	if (!output)
		die("cannot run the shell: %m");
	text = text_read(fileno(output), "the shell's output");
	pclose(output);
	if (text_ends_with(text, '\n'))
		text_drop_last(&text);
	return text.data;
}
