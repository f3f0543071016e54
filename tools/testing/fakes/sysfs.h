/* SPDX-License-Identifier: GPL-2.0-only */
/* The linker gives these names to the C library's own functions, which sysfs.c stands in for. */
#ifndef FAKE_SYSFS_H
#define FAKE_SYSFS_H

#include <glob.h>
#include <sys/stat.h>

int __real_access(const char *path, int mode);
int __real_glob(const char *pattern, int flags, int (*failed)(const char *, int), glob_t *found);
int __real_open(const char *path, int flags, ...);
char *__real_realpath(const char *path, char *resolved);
int __real_stat(const char *path, struct stat *status);

#endif
