/* SPDX-License-Identifier: GPL-2.0-only */
/* What every part of lcdctl uses: new strings, fatal errors and the Enter key. */
#ifndef LCDCTL_UTIL_H
#define LCDCTL_UTIL_H

#include <err.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <stdnoreturn.h>

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof((array)[0]))
#define BIT(n)			(1U << (n))

#define DECIMAL_BASE	10
#define HEX_BASE	16
#define NO_FD		-1
#define ROOT_USER	0

/*
 * Formats like printf(), and returns a new string. lcdctl is short-lived, and
 * leaves such strings for its exit to free. Code that runs for each line of
 * "print --follow" must therefore not use this.
 */
#define format(...) ({					\
	char *formatted;				\
							\
	if (asprintf(&formatted, __VA_ARGS__) < 0)	\
		err(EXIT_FAILURE, NULL);		\
	formatted;					\
})

/* Prints one line on standard error, and exits with status 1. */
#define die(...)	die_with_message(format(__VA_ARGS__))

noreturn void die_with_message(char *message);
void die_if(const char *error);
bool starts_with(const char *string, const char *prefix);
sigset_t fatal_signals(void);
bool wait_for_enter(int cancel_fd);

#endif
