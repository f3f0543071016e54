// SPDX-License-Identifier: GPL-2.0-only
/* A writer keeps the panel's lock for seconds, because other work has taken its CPU. */

#include <sched.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/wait.h>

#include "harness.h"

#define SECOND		1000000000LL

/* This is longer than the driver waits for a bus that makes no progress. */
#define HOG_SECONDS	4

static void set_policy(int policy, int priority)
{
	struct sched_param parameters = { .sched_priority = priority };

	CHECK(!sched_setscheduler(0, policy, &parameters));
}

/* Each byte in this pipe starts one write. */
static int starter[2];

/* The text is the dearest kind, so that one write lasts much longer than a slice of CPU time. */
static void write_when_idle(int fd)
{
	static const char unit[] = "x" ESC "[320b";
	static char text[4096];
	char byte;
	int i;

	for (i = 0; i < ARRAY_SIZE(text); i++)
		text[i] = unit[i % strlen(unit)];
	set_policy(SCHED_IDLE, 0);
	while (read(starter[0], &byte, 1) == 1)
		CHECK_EQ(write(fd, text, sizeof(text)), sizeof(text));
}

static void hog_the_cpu(int seconds)
{
	long long end = now_ns() + seconds * SECOND;
	int i;

	CHECK(!setpriority(PRIO_PROCESS, 0, -20));
	while (now_ns() < end)
		for (i = 0; i < 1000000; i++)
			asm("");
}

static bool has_ended(pid_t child)
{
	siginfo_t info = { };

	CHECK(!waitid(P_PID, child, &info, WEXITED | WNOHANG | WNOWAIT));

	return info.si_pid;
}

/* Returns whether fsync() really was held up, which depends on where the writer was stopped. */
static bool open_and_sync_behind_a_writer(struct panel *p)
{
	long long waited;
	pid_t hog;
	int fd;

	/* The worker is busy with the first screen, and will need the lock for the second. */
	sleep_ms(500);
	put(p, "\fa" ESC "[79b");
	sleep_ms(5);
	put(p, "\fb");

	/* The hog comes when the writer has just taken that lock. */
	CHECK_EQ(write(starter[1], "", 1), 1);
	sleep_ms(1 + pick(3));
	hog = spawn(hog_the_cpu, HOG_SECONDS);
	sleep_ms(200);

	fd = open(p->node, O_WRONLY);
	CHECK(fd >= 0);
	CHECK(!has_ended(hog));

	waited = now_ns();
	CHECK_EQ(fsync(fd), 0);
	waited = now_ns() - waited;
	close(fd);
	reap(hog);

	return waited > (HOG_SECONDS - 0.5) * SECOND;
}

DEBUG_TEST(a_slow_writer_holds_up_no_open_and_is_no_bus_error)
{
	struct panel *p = PANEL(20, 4, BUS_PCF8574);
	int tries;

	set(p, "overflow", "scroll");
	put(p, ESC "[4h");
	CHECK(!pipe(starter));
	spawn(write_when_idle, p->fd);
	set_policy(SCHED_FIFO | SCHED_RESET_ON_FORK, 1);
	for (tries = 0; !open_and_sync_behind_a_writer(p); tries++)
		CHECK(tries < 10);
	CHECK_EQ(counter(p, "errors"), 0);
}
