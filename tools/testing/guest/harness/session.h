/* SPDX-License-Identifier: GPL-2.0-only */
/* Running lcdctl as a user does: from a shell, and at its prompts. */
#ifndef E2E_SESSION_H
#define E2E_SESSION_H

#include "harness.h"

struct session {
	pid_t pid;
	int in, out, err;	/* the other ends of its standard streams */
	char output[4096], errors[1024];
	int length, seen;	/* of the output: all, and what has been awaited */
};

struct session *session_start(const char *command);
/* Waits for this text, further on in the output than the last. */
void session_await(struct session *s, const char *text);
void session_press_enter(struct session *s);
/* Closes its input, and returns its wait status. */
int session_end(struct session *s);

/* Each returns the output of a shell command. It must succeed, with nothing on standard error, */
char *succeeds(const char *command);
/* or exit with 1, and one line there that has this in it. */
char *is_refused(const char *command, const char *error);

struct example {
	const char *command, *result;
};

/* Each command succeeds on a panel that shows "old|text", and leaves its result on the glass. */
void check_printed(struct panel *p, const struct example *examples, int count);

/* lcdctl doctor finds this, and no other problem. */
void check_problem(const char *finding);

/* Runs a function without root's powers, as a member of this group alone. */
void as_user(gid_t group, void (*run)(void));

#define CHECK_HAS(text, part) do {					\
	const char *whole = (text), *wanted = (part);			\
									\
	if (!strstr(whole, wanted))					\
		FAIL("\"%s\" is not in \"%s\"", wanted, whole);		\
} while (0)

#endif
