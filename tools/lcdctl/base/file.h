/* SPDX-License-Identifier: GPL-2.0-only */
/* Looking at files, most of them in /sys and /dev. */
#ifndef LCDCTL_FILE_H
#define LCDCTL_FILE_H

#include <glob.h>

#include "text.h"

bool file_exists(const char *path);
glob_t file_glob(const char *pattern);
struct text file_read(const char *path);
const char *file_link_name(const char *path);

#endif
