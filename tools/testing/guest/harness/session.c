// SPDX-License-Identifier: GPL-2.0-only
#include <grp.h>
#include <sys/wait.h>

#include "session.h"

#define USER	1000

struct session *session_start(const char *command)
{
	struct session *s = calloc(1, sizeof(*s));
	int in[2], out[2], err[2];

	context("%s", command);
	CHECK(!pipe2(in, O_CLOEXEC) && !pipe2(out, O_CLOEXEC) && !pipe2(err, O_CLOEXEC));
	s->pid = fork();
	if (!s->pid) {
		dup2(in[0], STDIN_FILENO);
		dup2(out[1], STDOUT_FILENO);
		dup2(err[1], STDERR_FILENO);
		execl("/bin/sh", "sh", "-c", command, NULL);
		_exit(127);
	}
	close(in[0]);
	close(out[1]);
	close(err[1]);
	s->in = in[1];
	s->out = out[0];
	s->err = err[0];

	return s;
}

static bool read_more(struct session *s)
{
	ssize_t count = read(s->out, s->output + s->length, sizeof(s->output) - 1 - s->length);

	if (count > 0)
		s->length += count;

	return count > 0;
}

void session_await(struct session *s, const char *text)
{
	char *found;

	while (!(found = strstr(s->output + s->seen, text))) {
		if (read_more(s))
			continue;
		session_end(s);
		FAIL("no \"%s\" in \"%s\"; errors: %s", text, s->output + s->seen, s->errors);
	}
	s->seen = found - s->output + strlen(text);
}

void session_press_enter(struct session *s)
{
	CHECK_EQ(write(s->in, "\n", 1), 1);
}

int session_end(struct session *s)
{
	int status;

	close(s->in);
	while (read_more(s))
		;
	CHECK_EQ(waitpid(s->pid, &status, 0), s->pid);
	CHECK(read(s->err, s->errors, sizeof(s->errors) - 1) >= 0);
	close(s->out);
	close(s->err);

	return status;
}

char *succeeds(const char *command)
{
	struct session *s = session_start(command);
	int status = session_end(s);

	if (status || *s->errors)
		FAIL("status %#x, \"%s\", after \"%s\"", status, s->errors, s->output);

	return s->output;
}

char *is_refused(const char *command, const char *error)
{
	struct session *s = session_start(command);
	int status = session_end(s);

	CHECK_HAS(s->errors, error);
	CHECK_TEXT(s->errors + strcspn(s->errors, "\n" ESC), "\n");
	CHECK_EQ(status, W_EXITCODE(1, 0));

	return s->output;
}

void check_printed(struct panel *p, const struct example *examples, int count)
{
	for (int i = 0; i < count; i++) {
		put(p, "\fold\ntext");
		CHECK_TEXT(succeeds(examples[i].command), "");
		CHECK_GLASS(p, examples[i].result);
	}
}

void as_user(gid_t group, void (*run)(void))
{
	pid_t child = fork();

	if (!child) {
		CHECK(!setgroups(0, NULL) && !setgid(group) && !setuid(USER));
		run();
		exit(0);
	}
	reap(child);
}

void check_problem(const char *finding)
{
	CHECK_HAS(is_refused("lcdctl doctor", "1 problem found"), format("problem: %s", finding));
}
