// SPDX-License-Identifier: GPL-2.0-only
/*
 * A folder that stands in for /sys and /dev, so that lcdctl runs without a kernel. The
 * variable FAKE_ROOT names it. Its attributes are plain files, which refuse nothing.
 *
 * The linker's --wrap sends each of lcdctl's calls that take a path here.
 */
#include <fcntl.h>
#include <limits.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "sysfs.h"

static bool is_below(const char *path, const char *start)
{
	return !strncmp(path, start, strlen(start));
}

/* The result lasts until the next call. */
static const char *moved(const char *path)
{
	static char buffer[PATH_MAX];

	if (!is_below(path, "/sys/") && !is_below(path, "/dev/"))
		return path;
	snprintf(buffer, sizeof(buffer), "%s%s", getenv("FAKE_ROOT"), path);
	return buffer;
}

int __wrap_access(const char *path, int mode)
{
	return __real_access(moved(path), mode);
}

int __wrap_glob(const char *pattern, int flags, int (*failed)(const char *, int), glob_t *found)
{
	return __real_glob(moved(pattern), flags, failed, found);
}

/* A write replaces all that an attribute held. */
int __wrap_open(const char *path, int flags, mode_t mode)
{
	if ((flags & O_ACCMODE) == O_WRONLY)
		flags |= O_TRUNC;
	return __real_open(moved(path), flags, mode);
}

char *__wrap_realpath(const char *path, char *resolved)
{
	return __real_realpath(moved(path), resolved);
}

/* Each file in /dev passes for the character device 0:0. */
int __wrap_stat(const char *path, struct stat *status)
{
	if (__real_stat(moved(path), status))
		return -1;
	if (is_below(path, "/dev/"))
		status->st_mode = S_IFCHR | (status->st_mode & ~S_IFMT);
	return 0;
}
