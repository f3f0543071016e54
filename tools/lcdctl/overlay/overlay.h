/* SPDX-License-Identifier: GPL-2.0-only */
/* What a dtoverlay line says, and the files that it goes in. Nothing here looks at /sys. */
#ifndef LCDCTL_OVERLAY_H
#define LCDCTL_OVERLAY_H

#include "../base/base.h"

/* line.c: an overlay with its parameters, as one dtoverlay line of config.txt names it. */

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

/* wiring.c: how a panel is wired, in the terms of the overlays' parameters. */

/*
 * The parameters. The first SIGNALS of them each give the pin of one of the
 * panel's signals. E comes first, because it must be low before the others move.
 */
enum parameter {
	EN, EN2, RS, RW, D0, D1, D2, D3, D4, D5, D6, D7, BL,
	BL_ACTIVE_LOW, SPLIT_LINE, WIDTH, HEIGHT, ADDRESS,
	PARAMETERS
};

#define SIGNALS	(BL + 1)

#define HEADER_LINES		28	/* the GPIO lines of a Pi's header */
#define AIP31068_ADDRESS	0x3e
#define LIGHT_DEFAULT_ADDRESS	0x62	/* of the overlay's light_addr */

/* What the panel's signals are connected to */
enum chip { ON_HEADER, PCF8574, MCP23008, MCP23017, AIP31068 };

/* A kind of board, and the overlay that describes it */
struct board {
	const char *overlay;
	const char *title;		/* what a user would call it */
	enum chip chip;
	int pins;			/* how many the chip has */
	unsigned int fixed;		/* a bit for each parameter that the overlay lacks */
	int preset[PARAMETERS];		/* the overlay's defaults */
};

struct wiring {
	const struct board *board;
	int value[PARAMETERS];		/* UNSET for a signal that is not connected */
	int bus;			/* the number of the I2C bus */
	int pins;			/* how many the chip has */
};

const struct board *wiring_board_of_option(const char *overlay);
const struct board *wiring_board_of_line(const char *overlay);
enum parameter wiring_find_parameter(const char *name);
const char *wiring_parameter_name(enum parameter parameter);
const char *wiring_signal_name(enum parameter signal);
int wiring_panel_pin(enum parameter signal);
bool wiring_names_a_pin(const struct overlay *overlay);
bool wiring_names_a_size(const struct overlay *overlay);
bool wiring_parse_size(const char *word, int *width, int *height);

struct wiring wiring_default(enum chip chip);
bool wiring_has(const struct wiring *wiring, enum parameter parameter);
struct overlay wiring_overlay(const struct wiring *wiring);

/* These return an error message, or NULL. */
const char *wiring_set(struct wiring *wiring, enum parameter parameter, const char *value);
const char *wiring_apply(struct wiring *wiring, const struct overlay *overlay);
const char *wiring_check(const struct wiring *wiring);

/* preferences.c: the overlays' parameters that say nothing of the wiring. setup passes them on. */

enum preference_kind {
	PREFERENCE_NUMBER, PREFERENCE_FLAG, PREFERENCE_ADDRESS, PREFERENCE_NAME, PREFERENCE_ROM
};

struct preference {
	const char *name;
	const char *property;	/* the panel's property that it sets, or NULL */
	enum preference_kind kind;
	unsigned int boards;	/* BIT(chip) for each board whose overlay has it */
	int min, max;		/* of a number */
	const char *usual;	/* what the overlays give the property if it is not set, or NULL */
};

/* The list ends with an entry that has no name. */
extern const struct preference preferences[];

struct setting setting_as_read(struct setting setting);
const struct preference *preference_find(const char *name);
const char *preference_check(struct setting setting);
bool preference_is_on(const struct overlay *overlay, const char *name, bool otherwise);

/* save.c: replacing files whole or not at all, and with a copy of what they held. */

#define SAVE_MAX_FILES	32

struct save_file {
	const char *path;
	struct text text;	/* what it is to hold */
	struct text before;	/* what it holds now; the data is NULL if it does not exist */
	const char *copy;	/* where save_all() has put what it held, or NULL */
	const char *draft;	/* where the new text waits until all is ready */
};

struct save {
	struct save_file files[SAVE_MAX_FILES];
	int count;
};

void save_add(struct save *save, const char *path, struct text text);
const char *save_rehearse(const char *path);
void save_all(struct save *save);

/*
 * config-txt-read.c and config-txt-edit.c: a Raspberry Pi's config.txt: reading the
 * panels' lines in it, and changing them.
 */

#define CONFIG_TXT_MAX_FILES	16
#define CONFIG_TXT_MAX_PANELS	32

/* config.txt itself, or a file that it includes */
struct config_txt_file {
	const char *path;
	const char *mark;	/* its byte-order mark, or "" */
	const char *line_end;	/* that of its first line */
	bool ends_in_section;	/* a line added at its end needs an [all] first */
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
	struct config_txt_file *own;		/* the file that new lines go into */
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

/* dts.c: an overlay's source for a computer that is no Pi, and so has no parameters to pass. */

char *dts_source(const struct wiring *wiring, const struct overlay *overlay, const char *bus_path);

#endif
