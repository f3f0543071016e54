// SPDX-License-Identifier: GPL-2.0-only
/* Files, time and chance. */

#include <stdarg.h>
#include <sys/wait.h>
#include <time.h>

#include "harness.h"

#define SCRATCH_SIZE	8192

static unsigned long long random_state = 1;

static char *scratch(void)
{
	static char buffers[32][SCRATCH_SIZE];
	static unsigned int next;

	return buffers[next++ % ARRAY_SIZE(buffers)];
}

static char *vformat(const char *format, va_list args)
{
	char *text = scratch();

	CHECK(vsnprintf(text, SCRATCH_SIZE, format, args) < SCRATCH_SIZE);

	return text;
}

char *format(const char *format, ...)
{
	va_list args;
	char *text;

	va_start(args, format);
	text = vformat(format, args);
	va_end(args);

	return text;
}

int shell(const char *format, ...)
{
	va_list args;
	int status;

	va_start(args, format);
	status = system(vformat(format, args));
	va_end(args);

	return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

char *read_file(const char *path)
{
	int fd = open(path, O_RDONLY), length = 0, count;
	char *text = scratch();

	while ((count = read(fd, text + length, SCRATCH_SIZE - 1 - length)) > 0)
		length += count;
	if (count < 0)
		FAIL("cannot read %s", path);
	close(fd);
	text[length - (length && text[length - 1] == '\n')] = '\0';

	return text;
}

int write_bytes(const char *path, const void *bytes, size_t count)
{
	int error, fd = open(path, O_WRONLY | (strncmp(path, "/tmp/", 5) ? 0 : O_CREAT | O_TRUNC),
			     0644);
	ssize_t written;

	if (fd < 0)
		return errno;

	written = write(fd, bytes, count);
	error = written < 0 ? errno : 0;
	close(fd);
	CHECK(error || written == (ssize_t)count);

	return error;
}

int write_file(const char *path, const char *text)
{
	return write_bytes(path, text, strlen(text));
}

void sleep_ms(int ms)
{
	usleep(ms * 1000);
}

long long now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);

	return now.tv_sec * 1000000000LL + now.tv_nsec;
}

/* The counter has 32 bits, and so must be read once in every four busy seconds. */
long long busy_ns(void)
{
	static long long total;
	static int fd;
	char text[32] = "";

	fd = fd ?: open(DEBUGFS "/lcdsim/instructions", O_RDONLY);
	CHECK(pread(fd, text, sizeof(text) - 1, 0) > 0);
	total += (__u32)(atoll(text) - total);

	return total;
}

long long busy_ns_over(int ms)
{
	long long before = busy_ns();

	sleep_ms(ms);

	return busy_ns() - before;
}

void seed(unsigned int value)
{
	random_state = (value + 1) * 0x9e3779b97f4a7c15ULL;
}

int pick(int choices)
{
	random_state ^= random_state << 13;
	random_state ^= random_state >> 7;
	random_state ^= random_state << 17;

	return (random_state >> 24) % choices;
}

bool debug_kernel(void)
{
	return !access(DEBUGFS "/kmemleak", F_OK);
}
