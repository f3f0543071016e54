// SPDX-License-Identifier: GPL-2.0-only
/*
 * A panel's device node and its attributes. Each function here returns 0 or a
 * negative errno, which is -ENOTTY if the path leads to something that is not a panel.
 */
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "lcdproc.h"

/* Fills in the folder of the node's attributes. */
static int find_folder(const struct stat *node, char folder[PATH_MAX])
{
	char link[PATH_MAX], driver[PATH_MAX];

	if (!S_ISCHR(node->st_mode))
		return -ENOTTY;
	snprintf(folder, PATH_MAX, "/sys/dev/char/%u:%u", major(node->st_rdev),
		 minor(node->st_rdev));
	stpcpy(stpcpy(link, folder), "/device/driver");
	if (!realpath(link, driver) || strcmp(basename(driver), "st7066u"))
		return -ENOTTY;
	return 0;
}

int node_find(const char *path, char folder[PATH_MAX])
{
	struct stat node;

	if (stat(path, &node))
		return -errno;
	return find_folder(&node, folder);
}

/* Reads an attribute into @text, without its newline. */
static int read_attribute(const char *folder, const char *name, char *text, size_t size)
{
	char path[2 * PATH_MAX];
	ssize_t count;
	int fd, error;

	snprintf(path, sizeof(path), "%s/%s", folder, name);
	fd = open(path, O_RDONLY);
	if (fd < 0)
		return -errno;
	count = read(fd, text, size - 1);
	error = -errno;
	close(fd);
	if (count < 0)
		return error;

	text[count] = '\0';
	text[strcspn(text, "\n")] = '\0';
	return 0;
}

int node_describe(const char *path, struct panel *description)
{
	char folder[PATH_MAX], columns[8] = "", rows[8] = "";
	int error;

	error = node_find(path, folder);
	if (error)
		return error;
	if (access(path, W_OK))
		return -errno;

	error = read_attribute(folder, "columns", columns, sizeof(columns));
	if (error)
		return error;
	error = read_attribute(folder, "rows", rows, sizeof(rows));
	if (error)
		return error;
	description->columns = atoi(columns);
	description->rows = atoi(rows);
	if (description->columns > MAX_COLUMNS || description->rows > MAX_ROWS ||
	    description->columns * description->rows > MAX_CELLS)
		return -ENOTTY;

	return read_attribute(folder, "charset", description->charset,
			      sizeof(description->charset));
}

/* @place is a descriptor made with O_PATH. It cannot be repointed between the check and the use. */
static int write_to_place(int place, const char *frame, size_t size)
{
	char folder[PATH_MAX], path[sizeof("/proc/self/fd/-2147483648")];
	struct stat node;
	int fd, error;

	if (fstat(place, &node))
		return -errno;
	error = find_folder(&node, folder);
	if (error)
		return error;

	snprintf(path, sizeof(path), "/proc/self/fd/%d", place);
	fd = open(path, O_WRONLY);
	if (fd < 0)
		return -errno;
	if (write(fd, frame, size) < 0)
		error = -errno;
	close(fd);
	return error;
}

/*
 * The node is opened for each frame, so that the module can be reloaded. The path may
 * have come to lead elsewhere meanwhile, and some devices act on being merely opened.
 */
int node_write(const char *path, const char *frame, size_t size)
{
	int place = open(path, O_PATH);
	int error;

	if (place < 0)
		return -errno;
	error = write_to_place(place, frame, size);
	close(place);
	return error;
}
