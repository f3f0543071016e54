// SPDX-License-Identifier: GPL-2.0-only
/*
 * e2e KIND[,KIND] SHARD SHARDS [PATTERN]
 *
 * Runs every SHARDS-th test of those kinds whose name contains the pattern.
 */

#include <signal.h>
#include <stdarg.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <syslog.h>

#include "harness.h"

#define MAX_TESTS	512
#define TIME_LIMIT_S	7200

static struct test {
	const char *kind, *name;
	void (*run)(void);
} tests[MAX_TESTS];
static int test_count;

static char current_context[256];
static int kmsg;

void add_test(const char *kind, const char *name, void (*run)(void))
{
	if (test_count == MAX_TESTS)
		FAIL("too many tests");
	tests[test_count++] = (struct test) { kind, name, run };
}

void context(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vsnprintf(current_context, sizeof(current_context), format, args);
	va_end(args);
}

void fail_at(const char *file, int line, const char *format, ...)
{
	char message[16384], *c;
	va_list args;
	int length;

	length = snprintf(message, sizeof(message), "%s:%d: (%s) ", file, line, current_context);
	va_start(args, format);
	vsnprintf(message + length, sizeof(message) - length, format, args);
	va_end(args);

	printf("# ");
	for (c = message; *c; c++)
		printf(*c >= ' ' && *c <= '~' ? "%c" : "\\x%02x", *c);
	printf("\n");
	exit(1);
}

void check_equal(const char *file, int line, const char *what, long long got, long long expected)
{
	if (got != expected)
		fail_at(file, line, "%s is %lld, not %lld", what, got, expected);
}

void check_text(const char *file, int line, const char *got, const char *expected)
{
	if (strcmp(got, expected))
		fail_at(file, line, "got \"%s\", not \"%s\"", got, expected);
}

static const char *next_warning(void)
{
	static char record[8192];
	ssize_t length;

	while ((length = read(kmsg, record, sizeof(record) - 1)) > 0) {
		record[length] = '\0';
		*strchrnul(record, '\n') = '\0';
		/* In real time, that one says only that QEMU's host was busy. */
		if (atoi(record) <= LOG_WARNING && !strstr(record, ";hrtimer: interrupt took"))
			return strchr(record, ';') + 1;
	}

	return errno == EAGAIN ? NULL : "the log overflowed";
}

void expect_log(const char *text)
{
	const char *line = next_warning();

	if (!line || !strstr(line, text))
		FAIL("the log has \"%s\", not \"%s\"", line ?: "", text);
}

void forgive_log(void)
{
	lseek(kmsg, 0, SEEK_END);
}

pid_t spawn(void (*run)(int), int argument)
{
	pid_t child = fork();

	CHECK(child >= 0);
	if (child)
		return child;

	run(argument);
	exit(0);
}

void reap(pid_t child)
{
	int status;

	CHECK_EQ(waitpid(child, &status, 0), child);
	CHECK_EQ(status, 0);
}

void end_programs(void)
{
	signal(SIGTERM, SIG_IGN);
	kill(0, SIGTERM);
	while (wait(NULL) > 0)
		;
	signal(SIGTERM, SIG_DFL);
}

static void run_in_child(int index)
{
	setpgid(0, 0);
	alarm(TIME_LIMIT_S);
	tests[index].run();

	/* What it has left running goes first, and may have its panels open. */
	end_programs();
	panel_destroy_all();
}

/* Orphans become children of this process, and are reaped as they end. */
static int wait_for_test(pid_t test)
{
	int status;

	while (wait(&status) != test)
		;
	return status;
}

/* This ends every process but init and the caller, and returns once their files are closed. */
static void kill_leftovers(void)
{
	do {
		kill(-1, SIGKILL);
	} while (wait(NULL) > 0);
}

/* Returns whether the test has passed. Either way, it leaves nothing in the way of the next. */
static bool run_test(int index)
{
	const char *line;
	int status;

	status = wait_for_test(spawn(run_in_child, index));
	kill_leftovers();
	if (WIFSIGNALED(status))
		printf("# ended by signal %d\n", WTERMSIG(status));
	if (!access("/sys/module/hd44780", F_OK))
		status |= shell("rmmod hd44780 hd44780_common charlcd");
	for (; (line = next_warning()); status = 1)
		printf("# the kernel said: %s\n", line);

	/* A test that has failed may have stopped with a module unloaded, or a file in /dev. */
	if (status) {
		shell("start-afresh");
		forgive_log();
	}
	return !status;
}

int main(int argc, char **argv)
{
	int i, seen = 0;

	setlinebuf(stdout);
	CHECK(argc >= 4);
	CHECK(!prctl(PR_SET_CHILD_SUBREAPER, 1));
	kmsg = open("/dev/kmsg", O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	CHECK(kmsg >= 0);
	forgive_log();

	for (i = 0; i < test_count; i++) {
		if (!strstr(argv[1], tests[i].kind) || !strstr(tests[i].name, argv[4] ?: "") ||
		    seen++ % atoi(argv[3]) != atoi(argv[2]))
			continue;
		printf("%s %s\n", run_test(i) ? "ok" : "not ok", tests[i].name);
	}

	return 0;
}
