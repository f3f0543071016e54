// SPDX-License-Identifier: GPL-2.0-only
/*
 * A process that does nothing but write frames to one panel.
 *
 * It opens the node for each frame, so that the module can be reloaded. LCDd
 * itself could not: it gives up root once its drivers have started.
 */
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "lcdproc.h"

static int channel = -1;
static pid_t writer;

/* Returns 0 or an errno. */
static int write_frame(const char *path, const char *frame, ssize_t size)
{
	int fd = open(path, O_WRONLY | O_NOCTTY), error = 0;
	struct stat node;

	if (fd < 0)
		return errno;
	if (fstat(fd, &node) || !S_ISCHR(node.st_mode))
		error = ENODEV;
	else if (write(fd, frame, size) < 0)
		error = errno;
	close(fd);
	return error;
}

/* It outlives the signal that stops LCDd, for the sake of LCDd's last screen. */
static void serve(const char *path, int fd)
{
	char frame[MAX_FRAME];
	int error, last_error = 0;
	ssize_t size;

	signal(SIGHUP, SIG_IGN);
	signal(SIGINT, SIG_IGN);
	signal(SIGTERM, SIG_IGN);
	dup2(fd, STDIN_FILENO);
	closefrom(STDERR_FILENO + 1);
	while ((size = read(STDIN_FILENO, frame, sizeof(frame))) > 0) {
		error = write_frame(path, frame, size);
		if (error && !last_error)
			complain("cannot write %s: %s; will keep trying", path, strerror(error));
		last_error = error;
	}
}

bool writer_start(const char *path)
{
	int ends[2];

	if (access(path, W_OK) || socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends))
		return false;
	writer = fork();
	if (!writer) {
		close(ends[0]);
		serve(path, ends[1]);
		_exit(0);
	}
	close(ends[1]);
	channel = ends[0];
	return writer > 0;
}

void writer_send(const char *frame, size_t size)
{
	send(channel, frame, size, MSG_NOSIGNAL);
}

void writer_stop(void)
{
	if (channel >= 0)
		close(channel);
	if (writer > 0)
		waitpid(writer, NULL, 0);
	channel = -1;
	writer = 0;
}
