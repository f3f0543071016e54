/* SPDX-License-Identifier: GPL-2.0-only */
/* A Raspberry Pi's config.txt: reading the panels' lines in it, and changing them. */
#ifndef LCDCTL_CONFIG_TXT_H
#define LCDCTL_CONFIG_TXT_H

#include "overlay.h"
#include "save.h"

#define CONFIG_TXT_MAX_FILES	16
#define CONFIG_TXT_MAX_PANELS	32

/* config.txt itself, or a file that it includes */
struct config_txt_file {
	const char *path;
	const char *mark;	/* its byte-order mark, or "" */
	const char *line_end;	/* that of its first line */
};

/* A dtoverlay line for a panel, with the dtparam lines that continue it */
struct config_txt_panel {
	struct overlay overlay;
	bool replace;		/* the caller sets this before config_txt_put() */
};

struct config_txt_line {
	struct config_txt_file *file;
	const char *text;			/* with its line end */
	bool obeyed;				/* it is in no section for other boards */
	struct config_txt_panel *panel;		/* the panel that it belongs to, or NULL */
};

struct config_txt {
	struct config_txt_file files[CONFIG_TXT_MAX_FILES];
	int file_count;
	struct config_txt_panel panels[CONFIG_TXT_MAX_PANELS];
	int panel_count;
	struct config_txt_line *lines;		/* of all files, in the firmware's order */
	int line_count;
	bool ends_in_section;			/* a line added at the end needs an [all] first */
	const char *fault;			/* why it cannot be changed, or NULL */
};

struct config_txt *config_txt_read(const char *path, const char *sections);
const char *config_txt_content(const struct config_txt_line *line);
bool config_txt_is_panel_parameter(const char *name);

bool config_txt_mentions(const struct config_txt *config, const char *word);
bool config_txt_ends_with(const struct config_txt *config, const char *line);
void config_txt_append(struct config_txt *config, const char *line);
void config_txt_put(struct config_txt *config, const struct overlay *overlay);
void config_txt_save(const struct config_txt *config, struct save *save);

#endif
