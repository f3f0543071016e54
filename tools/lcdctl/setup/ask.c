// SPDX-License-Identifier: GPL-2.0-only
/* Questions to the user. Each has a usual answer, which Enter gives. */
#include <ctype.h>
#include <string.h>

#include "setup.h"

static bool take_usual_answers;

/* From now on each question is printed with its usual answer, and nobody is waited for. */
void ask_nothing_more(void)
{
	take_usual_answers = true;
}

static char *trim(char *line)
{
	struct text text = text_of(line);

	while (text.len > 0 && isspace((unsigned char)text.data[text.len - 1]))
		text_drop_last(&text);
	return line + strspn(line, " \t");
}

/* Prints the question, and the @hint in brackets. Returns the answer, or @usual for none. */
const char *ask_with_hint(const char *question, const char *hint, const char *usual)
{
	char *line = NULL;
	size_t size = 0;

	printf("%s [%s] ", question, hint);
	if (take_usual_answers) {
		puts(usual);
		return usual;
	}
	fflush(stdout);
	if (getline(&line, &size, stdin) < 0) {
		putchar('\n');
		die("the input has ended; no file was changed");
	}
	line = trim(line);
	if (!*line)
		return usual;
	return line;
}

const char *ask_text(const char *question, const char *usual)
{
	return ask_with_hint(question, usual, usual);
}

bool is_yes(const char *answer)
{
	return !strcasecmp(answer, "y") || !strcasecmp(answer, "yes");
}

bool is_no(const char *answer)
{
	return !strcasecmp(answer, "n") || !strcasecmp(answer, "no");
}

bool ask_yes(const char *question, bool usual)
{
	const char *hint = usual ? "Y/n" : "y/N";

	while (true) {
		const char *answer = ask_with_hint(question, hint, usual ? "y" : "n");

		if (is_yes(answer) || is_no(answer))
			return is_yes(answer);
		puts("Please answer y or n.");
	}
}

int ask_number(const char *question, int min, int max, int usual)
{
	while (true) {
		const char *answer = ask_text(question, format("%d", usual));
		int number = usual;
		const char *error = value_number("answer", answer, min, max, &number);

		if (!error)
			return number;
		printf("Please answer with a number from %d to %d.\n", min, max);
	}
}
