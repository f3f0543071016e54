// SPDX-License-Identifier: GPL-2.0-only
/* New strings, fatal errors and the Enter key. */
#include <ctype.h>
#include <poll.h>
#include <string.h>
#include <unistd.h>

#include "base.h"

/* Messages quote the user's input, which must not break the line or drive the terminal. */
static char *harmless(char *message)
{
	for (char *c = message; *c; c++)
		if (iscntrl((unsigned char)*c))
			*c = '?';
	return message;
}

void die_with_message(char *message)
{
	fflush(stdout);
	errx(EXIT_FAILURE, "%s", harmless(message));
}

/* This is how setup gives up. The cure follows the error's line, on standard output. */
void die_of(struct cause cause)
{
	putchar('\n');
	fflush(stdout);
	warnx("%s; no file was changed", harmless(format("%s", cause.what)));
	puts(cause.cure);
	exit(EXIT_FAILURE);
}

/* Takes the result of a function that returns an error message, or NULL for success. */
void die_if(const char *error)
{
	if (error)
		die("%s", error);
}

bool starts_with(const char *string, const char *prefix)
{
	return !strncmp(string, prefix, strlen(prefix));
}

/* Returns the signals with which a user or a closed terminal ends a program. */
sigset_t fatal_signals(void)
{
	static const int numbers[] = { SIGHUP, SIGINT, SIGQUIT, SIGPIPE, SIGTERM };
	sigset_t signals;

	sigemptyset(&signals);
	for (size_t i = 0; i < ARRAY_SIZE(numbers); i++)
		sigaddset(&signals, numbers[i]);
	return signals;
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
