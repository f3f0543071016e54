// SPDX-License-Identifier: GPL-2.0-only
/*
 * A second process, which opens the panel for LCDd.
 *
 * LCDd itself cannot, because it becomes the user nobody once its drivers have
 * started. The helper keeps just the rights that the panel's node asks for, and
 * whatever LCDd tells it, it writes to nothing but a panel.
 */
#include <dirent.h>
#include <errno.h>
#include <grp.h>
#include <linux/capability.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include "lcdproc.h"

#define ROOT		0
#define NOBODY		65534
#define GROUP_MAY_WRITE	0020

/* LCDd sends an order, and waits for its answer. One without a frame asks for a description. */
struct order {
	char path[PATH_MAX];
	size_t size;
	char frame[MAX_FRAME];
};

struct answer {
	int error;		/* 0 or a negative errno */
	struct panel description;
};

/* These are LCDd's. */
static pid_t helper;
static int channel = NO_FD;
static struct order order;
static int last_error;

/*
 * Becomes nobody in the node's group, or the node's owner if the group may not write.
 * That owner may be root, so the capabilities are given up as well.
 */
static bool drop_rights(const struct stat *node)
{
	struct __user_cap_header_struct header = { .version = _LINUX_CAPABILITY_VERSION_3 };
	struct __user_cap_data_struct none[_LINUX_CAPABILITY_U32S_3] = {};
	uid_t user = node->st_uid;

	if (node->st_mode & GROUP_MAY_WRITE)
		user = NOBODY;
	if (geteuid() == ROOT) {
		if (setgroups(0, NULL) || setgid(node->st_gid) || setuid(user))
			return false;
	}
	if (syscall(SYS_capset, &header, none))
		return false;

	/* LCDd is nobody too, and must not be able to take the helper over with ptrace(). */
	if (prctl(PR_SET_DUMPABLE, 0))
		return false;
	return !prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0);
}

/* Carries out the orders that come on standard input, until LCDd has ended. */
static void serve(void)
{
	struct order given;

	while (read(STDIN_FILENO, &given, sizeof(given)) == sizeof(given)) {
		struct answer answer = {};

		given.path[PATH_MAX - 1] = '\0';
		if (given.size == 0)
			answer.error = node_describe(given.path, &answer.description);
		else if (given.size <= MAX_FRAME)
			answer.error = node_write(given.path, given.frame, given.size);
		send(STDIN_FILENO, &answer, sizeof(answer), MSG_NOSIGNAL);
	}
}

/* This does what closefrom() does, which glibc has only since 2.34. */
static bool close_inherited_files(void)
{
	DIR *files = opendir("/proc/self/fd");

	if (!files)
		return false;
	for (struct dirent *entry = readdir(files); entry; entry = readdir(files)) {
		int fd = atoi(entry->d_name);

		if (fd > STDERR_FILENO && fd != dirfd(files))
			close(fd);
	}
	closedir(files);
	return true;
}

/* The helper outlives the signal that stops LCDd, for the sake of LCDd's last screen. */
static void become_helper(int fd, const struct stat *node)
{
	signal(SIGHUP, SIG_IGN);
	signal(SIGINT, SIG_IGN);
	signal(SIGTERM, SIG_IGN);
	dup2(fd, STDIN_FILENO);
	if (!close_inherited_files() || !drop_rights(node))
		_exit(EXIT_FAILURE);
	serve();
	_exit(EXIT_SUCCESS);
}

/* Returns 0 or a negative errno. */
static int fork_helper(const char *path)
{
	enum { OURS, HELPERS };
	struct stat node;
	int ends[2], error;

	if (stat(path, &node) || socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends))
		return -errno;

	helper = fork();
	error = -errno;
	if (helper == 0) {
		close(ends[OURS]);
		become_helper(ends[HELPERS], &node);
	}
	close(ends[HELPERS]);
	if (helper < 0) {
		close(ends[OURS]);
		return error;
	}
	channel = ends[OURS];
	return 0;
}

/* Sends the order, and returns its answer. If the helper has ended, this says so. */
static struct answer ask_helper(void)
{
	struct answer answer;
	ssize_t count;

	count = TEMP_FAILURE_RETRY(send(channel, &order, sizeof(order), MSG_NOSIGNAL));
	if (count > 0)
		count = TEMP_FAILURE_RETRY(read(channel, &answer, sizeof(answer)));
	if (count > 0)
		return answer;

	complain("the process that writes to %s has ended; restart LCDd", order.path);
	close(channel);
	channel = NO_FD;
	waitpid(helper, NULL, 0);
	return (struct answer){ .error = -EPIPE };
}

/* Turns the helper to this panel, and starts it if need be. Returns 0 or a negative errno. */
int helper_start(const char *path, struct panel *description)
{
	struct answer answer;

	if (channel == NO_FD) {
		int error = fork_helper(path);

		if (error)
			return error;
	}

	snprintf(order.path, sizeof(order.path), "%s", path);
	order.size = 0;
	answer = ask_helper();
	*description = answer.description;
	return answer.error;
}

/* LCDd sends eight frames a second, so a failure is logged only when it begins. */
void helper_write(const char *frame, size_t size)
{
	int error;

	if (channel == NO_FD)
		return;
	memcpy(order.frame, frame, size);
	order.size = size;
	error = ask_helper().error;
	if (channel == NO_FD)
		return;

	if (error == -ENOTTY && !last_error)
		complain("%s is no longer a panel; will keep trying", order.path);
	else if (error && !last_error)
		complain("cannot write %s: %s; will keep trying", order.path, strerror(-error));
	last_error = error;
}
