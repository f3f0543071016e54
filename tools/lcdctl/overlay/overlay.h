/* SPDX-License-Identifier: GPL-2.0-only */
/* An overlay with its parameters: what one dtoverlay line of config.txt says. */
#ifndef LCDCTL_OVERLAY_H
#define LCDCTL_OVERLAY_H

#include <stdbool.h>

#define OVERLAY_MAX_SETTINGS	64
#define OVERLAY_DEFAULT_NODE	"auxdisplay"

/* One parameter, as in addr=0x27 */
struct setting {
	const char *name;
	const char *value;	/* NULL if the name stands alone, which switches a flag on */
};

struct overlay {
	const char *name;
	struct setting settings[OVERLAY_MAX_SETTINGS];
	int count;
};

char *overlay_format_setting(struct setting setting);
void overlay_set(struct overlay *overlay, const char *name, const char *value);
void overlay_set_list(struct overlay *overlay, const char *list);
void overlay_set_line(struct overlay *overlay, const char *list);
void overlay_remove(struct overlay *overlay, const char *name);
bool overlay_has(const struct overlay *overlay, const char *name);
const char *overlay_get(const struct overlay *overlay, const char *name, const char *otherwise);
const char *overlay_node(const struct overlay *overlay);
char *overlay_one_line(const struct overlay *overlay);
char *overlay_lines(const struct overlay *overlay, const char *line_end);

#endif
