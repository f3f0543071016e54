// SPDX-License-Identifier: GPL-2.0-only
/* A panel of the driver: its device node and its sysfs attributes. */
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <libgen.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "lcdctl.h"

#define ASK_DOCTOR	"; run 'lcdctl doctor'"

glob_t find(const char *pattern)
{
	glob_t found = {};

	glob(pattern, 0, NULL, &found);
	return found;
}

/* The data is NULL if the file cannot be opened. */
struct text read_file(const char *path)
{
	int fd = open(path, O_RDONLY);
	struct text text = {};

	if (fd >= 0) {
		text = text_read(fd, path);
		close(fd);
	}
	return text;
}

/* The last component of where a link leads, or "" if there is no such link. */
char *link_name(const char *path)
{
	char *target = realpath(path, NULL);

	return target ? basename(target) : "";
}

void die_access(const char *verb, const char *path)
{
	die("cannot %s %s: %s%s", verb, path, strerror(errno),
	    errno == EACCES || errno == EIO ? ASK_DOCTOR : "");
}

static char *node_by_label(const char *label)
{
	char *node = NULL;
	glob_t found = find("/sys/class/misc/lcd*");

	for (size_t i = 0; i < found.gl_pathc && !node; i++) {
		struct panel panel = { .sysfs = found.gl_pathv[i] };

		if (panel_has(&panel, "label") && panel_is(&panel, "label", label))
			node = format("/dev/%s", link_name(panel.sysfs));
	}
	globfree(&found);
	return node;
}

struct panel panel_find(const char *device)
{
	struct panel panel = { .writer = -1 };
	struct stat node;

	device = device ?: "/dev/lcd";
	if (strchr(device, '/'))
		panel.node = format("%s", device);
	else
		panel.node = node_by_label(device) ?: format("/dev/%s", device);
	if (stat(panel.node, &node))
		die("no panel '%s': %s" ASK_DOCTOR, device, strerror(errno));

	/* Checked before any open(), so that a mistyped name cannot harm another device. */
	panel.sysfs = realpath(format("/sys/dev/char/%u:%u", major(node.st_rdev),
				      minor(node.st_rdev)), NULL);
	if (!S_ISCHR(node.st_mode) || !panel.sysfs ||
	    strcmp(link_name(format("%s/device/driver", panel.sysfs)), DRIVER))
		die("'%s' is not a panel of the " DRIVER " driver" ASK_DOCTOR, device);

	panel.columns = parse_number("width", panel_get(&panel, "columns").data, 1, MAX_COLUMNS);
	panel.rows = parse_number("height", panel_get(&panel, "rows").data, 1, MAX_ROWS);
	return panel;
}

bool panel_has(const struct panel *panel, const char *name)
{
	return !access(format("%s/%s", panel->sysfs, name), F_OK);
}

/* Returns the value without its newline. */
struct text panel_get(const struct panel *panel, const char *name)
{
	char *path = format("%s/%s", panel->sysfs, name);
	struct text value = read_file(path);

	if (!value.data)
		die_access("read", path);
	if (value.len && value.data[value.len - 1] == '\n')
		value.data[--value.len] = '\0';
	return value;
}

bool panel_is(const struct panel *panel, const char *name, const char *value)
{
	return !strcmp(panel_get(panel, name).data, value);
}

/* Returns 0 or a negative errno. */
int panel_try_set(const struct panel *panel, const char *name, struct text value)
{
	char line[4096], path[PATH_MAX];
	int fd, error = 0;

	/* sysfs would cut a longer write short, and an empty one never reaches the driver. */
	if (value.len >= sizeof(line))
		return -EINVAL;
	memcpy(line, value.data, value.len);
	line[value.len] = '\n';

	snprintf(path, sizeof(path), "%s/%s", panel->sysfs, name);
	fd = open(path, O_WRONLY);
	if (fd < 0)
		return -errno;
	if (write(fd, line, value.len + 1) < 0)
		error = -errno;
	close(fd);
	return error;
}

void panel_set_text(const struct panel *panel, const char *name, struct text value)
{
	errno = -panel_try_set(panel, name, value);
	if (errno)
		die_access("set", name);
}

void panel_set(const struct panel *panel, const char *name, const char *value)
{
	panel_set_text(panel, name, text_of(value));
}

static int open_node(const struct panel *panel, int flags)
{
	int fd = open(panel->node, flags);

	if (fd < 0)
		die_access("open", panel->node);
	return fd;
}

/* What the glass shows: full rows, a newline after each. */
struct text panel_read(const struct panel *panel)
{
	int fd = open_node(panel, O_RDONLY);
	struct text screen = text_read(fd, panel->node);

	close(fd);
	return screen;
}

/* A hit,hd44780 node takes one writer at a time. This makes us that one, until we exit. */
void panel_open(struct panel *panel)
{
	if (panel->writer < 0)
		panel->writer = open_node(panel, O_WRONLY);
}

/* Escapes and control bytes in the text are obeyed. */
void panel_write(struct panel *panel, struct text text)
{
	panel_open(panel);
	if (write(panel->writer, text.data, text.len) != (ssize_t)text.len)
		die_access("write", panel->node);
}

/* Waits for the glass, so that a bus failure becomes the exit status. */
void panel_sync(const struct panel *panel)
{
	int fd = open_node(panel, O_RDONLY);

	if (fsync(fd))
		die_access("update", panel->node);
	close(fd);
}
