// SPDX-License-Identifier: GPL-2.0-only
#include <ctype.h>
#include <poll.h>
#include <string.h>
#include <unistd.h>

#include "util.h"

/* Messages quote the user's input, which must not break the line or drive the terminal. */
void die_with_message(char *message)
{
	for (char *c = message; *c; c++)
		if (iscntrl((unsigned char)*c))
			*c = '?';
	fflush(stdout);
	errx(EXIT_FAILURE, "%s", message);
}

bool starts_with(const char *string, const char *prefix)
{
	return !strncmp(string, prefix, strlen(prefix));
}

/* Returns a decimal number from @min to @max, or dies with a message that calls it @what. */
int parse_number(const char *what, const char *value, int min, int max)
{
	char *end;
	long number = strtol(value, &end, DECIMAL_BASE);

	if (end == value || *end || number < min || number > max)
		die("invalid %s '%s': expected %d to %d", what, value, min, max);
	return number;
}

/*
 * Reads standard input up to a newline. Returns false if the input ends first,
 * or if @cancel_fd becomes readable. @cancel_fd may be NO_FD.
 */
bool wait_for_enter(int cancel_fd)
{
	enum { INPUT, CANCEL };
	struct pollfd fds[] = {
		[INPUT] = { .fd = STDIN_FILENO, .events = POLLIN },
		[CANCEL] = { .fd = cancel_fd, .events = POLLIN },
	};
	char c;

	fflush(stdout);
	do {
		if (poll(fds, ARRAY_SIZE(fds), -1) < 0)
			return false;
		if (fds[CANCEL].revents)
			return false;
		if (read(STDIN_FILENO, &c, 1) != 1)
			return false;
	} while (c != '\n');
	return true;
}
