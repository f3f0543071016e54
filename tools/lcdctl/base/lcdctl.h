/* SPDX-License-Identifier: GPL-2.0-only */
/* The command line as main.c has parsed it, and the commands that act on it. */
#ifndef LCDCTL_H
#define LCDCTL_H

#include <stdbool.h>

#define DRIVER			"st7066u"
#define DRIVER_COMPATIBLE	"sitronix," DRIVER

#define MAX_ROWS	4
#define MAX_COLUMNS	80
#define GLYPHS		8

/* The value of a number that the user has not given */
#define UNSET		-1

enum align { ALIGN_LEFT, ALIGN_CENTER, ALIGN_RIGHT };

/* Most members hold the option of the same name. A string is NULL if it was not given. */
struct config {
	const char *device;
	const char *encoding;
	const char *chip;
	const char *overlay;
	int bus;		/* or UNSET */
	int row;		/* or UNSET */
	enum align align;
	bool json, all, hold, one_line, big, follow, fit, wrap, yes, dry_run;
	bool literal;		/* the last argument came after "--", so "-" is text */
	char **args;		/* what follows the command, less the options */
	int num_args;
};

/* A command returns only if it has succeeded. */
void cmd_clear(const struct config *cfg);
void cmd_doctor(const struct config *cfg);
void cmd_get(const struct config *cfg);
void cmd_glyph(const struct config *cfg);
void cmd_print(const struct config *cfg);
void cmd_rom(const struct config *cfg);
void cmd_set(const struct config *cfg);
void cmd_setup(const struct config *cfg);
void cmd_show(const struct config *cfg);
void cmd_status(const struct config *cfg);
void cmd_wiretest(const struct config *cfg);

#endif
