/* SPDX-License-Identifier: GPL-2.0-only */
/* What every part of lcdctl uses. lcdctl's other folders may all call this one. */
#ifndef LCDCTL_BASE_H
#define LCDCTL_BASE_H

#include <err.h>
#include <glob.h>
#include <signal.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <stdnoreturn.h>

#include "../../common/common.h"

/* The driver's limits, and the command line as main.c has parsed it */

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
	const char *command;
	const char *device;
	const char *encoding;
	const char *chip;
	const char *overlay;
	int bus;		/* or UNSET */
	int row;		/* or UNSET */
	int column;		/* or UNSET */
	enum align align;
	bool json, all, hold, one_line, big, follow, fit, wrap, yes, dry_run;
	bool literal;		/* the last argument came after "--", so "-" is text */
	char **args;		/* what follows the command, less the options */
	int num_args;
};

/* util.c: new strings, fatal errors and the Enter key. */

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof((array)[0]))
#define BIT(n)			(1U << (n))

#define DECIMAL_BASE	10
#define HEX_BASE	16
#define NO_FD		-1
#define ROOT_USER	0

/*
 * Formats like printf(), and returns a new string. lcdctl is short-lived, and
 * leaves such strings for its exit to free. Code that runs for each line of
 * "print --follow" must therefore not use this.
 */
#define format(...) ({					\
	char *formatted;				\
							\
	if (asprintf(&formatted, __VA_ARGS__) < 0)	\
		err(EXIT_FAILURE, NULL);		\
	formatted;					\
})

/* Prints one line on standard error, and exits with status 1. */
#define die(...)	die_with_message(format(__VA_ARGS__))

/* Why something does not work, and what to do about it. @what is NULL if nothing is wrong. */
struct cause {
	const char *what;
	const char *cure;	/* whole sentences, on one line or several */
};

noreturn void die_with_message(char *message);
noreturn void die_of(struct cause cause);
void die_if(const char *error);
bool starts_with(const char *string, const char *prefix);
sigset_t fatal_signals(void);
bool wait_for_enter(int cancel_fd);

/* text.c: a string with a length. It can therefore hold NUL, which is the code of glyph 0. */

/* A text that these functions make has a NUL after its last byte. A line of one has not. */
struct text {
	char *data;
	size_t len;
};

struct text text_new(size_t capacity);
struct text text_of(const char *string);
struct text text_read_start(int fd, const char *name);
struct text text_read(int fd, const char *name);
struct text text_join(char **words, int count);
bool text_ends_with(struct text text, char last);
void text_drop_last(struct text *text);
void text_skip(struct text *text, size_t count);
bool text_next_line(struct text *rest, struct text *line);
int text_line_number(const char *start, const char *pos);

/* file.c: looking at files, most of them in /sys and /dev. */

bool file_exists(const char *path);
glob_t file_glob(const char *pattern);
struct text file_read(const char *path);
const char *file_link_name(const char *path);
const char *file_of_manual(const char *page);

/* value.c: the kinds of value that the overlays' parameters and lcdctl's options take. */

/*
 * Each of these stores what @value means and returns NULL, or stores nothing and
 * returns an error message. @name is what that message calls the value.
 */
const char *value_number(const char *name, const char *value, int min, int max, int *number);
const char *value_flag(const char *name, const char *value, int *flag);
const char *value_address(const char *name, const char *value, int *address);

int value_number_or_die(const char *name, const char *value, int min, int max);

/* roms.c: the character ROMs, and four codes that look different in each. */

#define ROMS			5
#define ROM_TELLING_CODES	"\x7e \xe0 \xe4 \xef"

struct rom {
	const char *name;
	const char *looks[4];	/* of the telling codes */
	const char *remark;
};

/* The commonest comes first. */
extern const struct rom roms[ROMS];

int rom_find(const char *name);

/* draw.c: drawing a screen in the terminal. */

void draw_screen(struct text screen, int columns, bool raw);

#endif
