// SPDX-License-Identifier: GPL-2.0-only
/* A panel that the driver has: its device node and its sysfs attributes. */
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "panel.h"

#define DEFAULT_NODE	"/dev/lcd"
#define ASK_DOCTOR	"; run 'lcdctl doctor'"
#define SYSFS_MAX_WRITE	4096

/* Returns how to give a container the panel's attributes. */
const char *panel_mount_advice(const struct panel *panel)
{
	char *folder = format("/sys/class/misc/%s", file_link_name(panel->sysfs));

	return format("give the container -v %s:%s", folder, folder);
}

/* Dies of the errno @error, and says what cures it or points to the doctor, if either can help. */
void panel_die(const struct panel *panel, const char *verb, const char *what, int error)
{
	if (error == EROFS)
		die("cannot %s %s: /sys is read-only; %s", verb, what, panel_mount_advice(panel));
	if (error == EACCES || error == EIO)
		die("cannot %s %s: %s" ASK_DOCTOR, verb, what, strerror(error));
	die("cannot %s %s: %s", verb, what, strerror(error));
}

/* Returns the device node that the user means by a path, a label or a name such as lcd1. */
static char *node_of(const char *device)
{
	glob_t folders;

	if (strchr(device, '/'))
		return format("%s", device);

	folders = file_glob("/sys/class/misc/lcd*");
	for (size_t i = 0; i < folders.gl_pathc; i++) {
		struct panel panel = { .sysfs = folders.gl_pathv[i] };

		if (panel_has(&panel, "label") && panel_is(&panel, "label", device))
			return format("/dev/%s", file_link_name(panel.sysfs));
	}
	return format("/dev/%s", device);
}

/* Returns the sysfs folder of a device node, or NULL if the node is not one of the driver's. */
static char *folder_of(const struct stat *node)
{
	char *link = format("/sys/dev/char/%u:%u", major(node->st_rdev), minor(node->st_rdev));
	const char *driver = file_link_name(format("%s/device/driver", link));

	if (!S_ISCHR(node->st_mode) || strcmp(driver, DRIVER))
		return NULL;
	return realpath(link, NULL);
}

static int get_size(const struct panel *panel, const char *name, int max)
{
	return value_number_or_die(name, panel_get(panel, name).data, 1, max);
}

/* @device is the user's --device, or NULL. */
struct panel panel_find(const char *device)
{
	struct panel panel = { .writer = NO_FD };
	struct stat node;

	if (!device)
		device = DEFAULT_NODE;
	panel.node = node_of(device);
	if (stat(panel.node, &node))
		die("no panel '%s': %s" ASK_DOCTOR, device, strerror(errno));

	/* This check comes before any open(), so that a mistyped name cannot harm a device. */
	panel.sysfs = folder_of(&node);
	if (!panel.sysfs)
		die("'%s' is not a panel of the " DRIVER " driver" ASK_DOCTOR, device);

	panel.columns = get_size(&panel, "columns", MAX_COLUMNS);
	panel.rows = get_size(&panel, "rows", MAX_ROWS);
	return panel;
}

bool panel_has(const struct panel *panel, const char *name)
{
	return file_exists(format("%s/%s", panel->sysfs, name));
}

/* Returns the value of an attribute, without its newline. */
struct text panel_get(const struct panel *panel, const char *name)
{
	char *path = format("%s/%s", panel->sysfs, name);
	struct text value = file_read(path);

	if (!value.data)
		panel_die(panel, "read", path, errno);
	if (text_ends_with(value, '\n'))
		text_drop_last(&value);
	return value;
}

bool panel_is(const struct panel *panel, const char *name, const char *value)
{
	return !strcmp(panel_get(panel, name).data, value);
}

/* Writes an attribute, and returns 0 or a negative errno. */
int panel_try_set(const struct panel *panel, const char *name, struct text value)
{
	char line[SYSFS_MAX_WRITE];
	char path[PATH_MAX];
	int error = 0;
	int fd;

	/* sysfs would cut a longer write short. */
	if (value.len >= sizeof(line))
		return -EINVAL;
	/* A newline always follows the value, because an empty write never reaches the driver. */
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
	int error = panel_try_set(panel, name, value);

	if (error)
		panel_die(panel, "set", name, -error);
}

void panel_set(const struct panel *panel, const char *name, const char *value)
{
	panel_set_text(panel, name, text_of(value));
}

static int open_node(const struct panel *panel, int flags)
{
	int fd = open(panel->node, flags);

	if (fd < 0)
		panel_die(panel, "open", panel->node, errno);
	return fd;
}

/* Returns what the glass shows: full rows, with a newline after each. */
struct text panel_read(const struct panel *panel)
{
	int fd = open_node(panel, O_RDONLY);
	struct text screen = text_read(fd, panel->node);

	close(fd);
	return screen;
}

/* Opens the node for writing until lcdctl exits. A hit,hd44780 node takes only one writer. */
void panel_open(struct panel *panel)
{
	if (panel->writer == NO_FD)
		panel->writer = open_node(panel, O_WRONLY);
}

/* Writes to the device node, which obeys the escapes and control bytes in the text. */
void panel_write(struct panel *panel, struct text text)
{
	panel_open(panel);
	if (write(panel->writer, text.data, text.len) != (ssize_t)text.len)
		panel_die(panel, "write", panel->node, errno);
}

/* Waits for the glass, so that a bus failure becomes the exit status. */
void panel_sync(const struct panel *panel)
{
	int fd = open_node(panel, O_RDONLY);

	if (fsync(fd))
		panel_die(panel, "update", panel->node, errno);
	close(fd);
}
