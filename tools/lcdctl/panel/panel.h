/* SPDX-License-Identifier: GPL-2.0-only */
/* A panel that the driver has: its device node and its sysfs attributes. */
#ifndef LCDCTL_PANEL_H
#define LCDCTL_PANEL_H

#include <stdnoreturn.h>

#include "text.h"

struct panel {
	char *node;		/* such as /dev/lcd */
	char *sysfs;		/* the folder of its attributes */
	int columns, rows;
	int writer;		/* the node, once it is open for writing; until then NO_FD */
};

/* All of these but panel_try_set() die if they fail. */
struct panel panel_find(const char *device);
bool panel_has(const struct panel *panel, const char *name);
struct text panel_get(const struct panel *panel, const char *name);
bool panel_is(const struct panel *panel, const char *name, const char *value);
int panel_try_set(const struct panel *panel, const char *name, struct text value);
void panel_set_text(const struct panel *panel, const char *name, struct text value);
void panel_set(const struct panel *panel, const char *name, const char *value);
struct text panel_read(const struct panel *panel);
void panel_open(struct panel *panel);
void panel_write(struct panel *panel, struct text text);
void panel_sync(const struct panel *panel);
const char *panel_mount_advice(const struct panel *panel);
noreturn void panel_die(const struct panel *panel, const char *verb, const char *what, int error);

#endif
