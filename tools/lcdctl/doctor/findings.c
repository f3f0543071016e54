// SPDX-License-Identifier: GPL-2.0-only
/* What doctor reports: one line for each finding, and below it what to do. */
#include <stdio.h>
#include <string.h>

#include "doctor.h"

#define PROBLEM	"problem: "

static int problems;

void findings_ok(const char *what)
{
	printf("ok:      %s\n", what);
}

static void print_advice(const char *advice)
{
	struct text rest = text_of(advice);
	struct text line;

	while (text_next_line(&rest, &line))
		printf("         %.*s\n", (int)line.len, line.data);
}

/* A note is worth knowing, but does not make doctor fail. */
void findings_note(const char *what, const char *advice)
{
	printf("note:    %s\n", what);
	print_advice(advice);
}

void findings_problem(const char *what, const char *cure)
{
	printf(PROBLEM "%s\n", what);
	print_advice(cure);
	problems++;
}

void findings_cause(struct cause cause)
{
	findings_problem(cause.what, cause.cure);
}

/* Prints a report of the installer's, which has the same form, and counts its problems. */
void findings_pass_on(const char *report)
{
	if (*report)
		puts(report);
	for (const char *pos = strstr(report, PROBLEM); pos; pos = strstr(pos + 1, PROBLEM))
		problems++;
}

int findings_count_problems(void)
{
	return problems;
}
