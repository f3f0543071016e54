// SPDX-License-Identifier: GPL-2.0-only
/* Looking at files, most of them in /sys and /dev. */
#include <fcntl.h>
#include <libgen.h>
#include <stdlib.h>
#include <unistd.h>

#include "base.h"

bool file_exists(const char *path)
{
	return access(path, F_OK) == 0;
}

/* Returns the paths that match a shell pattern, which may be none. */
glob_t file_glob(const char *pattern)
{
	glob_t found = {};

	glob(pattern, 0, NULL, &found);
	return found;
}

/* Returns all of a file. If it cannot be opened, the text's data is NULL and errno says why. */
struct text file_read(const char *path)
{
	int fd = open(path, O_RDONLY);
	struct text text = {};

	if (fd < 0)
		return text;
	text = text_read(fd, path);
	close(fd);
	return text;
}

/* Returns the last component of where a link leads, or "" if there is no such link. */
const char *file_link_name(const char *path)
{
	char *target = realpath(path, NULL);

	if (!target)
		return "";
	return basename(target);
}

/* Returns where a page of the manual is installed, or else its place among the sources. */
const char *file_of_manual(const char *page)
{
	char *program = realpath("/proc/self/exe", NULL);
	char *in_sources = format("Documentation/%s", page);
	char *installed;

	if (!program)
		return in_sources;
	installed = format("%s/share/doc/lcdctl/%s", dirname(dirname(program)), in_sources);
	return file_exists(installed) ? installed : in_sources;
}
