/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_H
#define LCDCTL_H

#include <err.h>
#include <glob.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <stdnoreturn.h>

#include "utf8.h"

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof((array)[0]))
#define BIT(n)			(1U << (n))

#define DRIVER		"st7066u"
#define DRIVER_COMPATIBLE "sitronix," DRIVER
#define MAX_ROWS	4
#define MAX_COLUMNS	80
#define MAX_ROW_TEXT	256	/* characters that a row attribute takes */
#define GLYPHS		8

/* Each is also the number of halves of the spare width that go before the text. */
enum align { ALIGN_LEFT, ALIGN_CENTER, ALIGN_RIGHT };

struct config {
	const char *device;
	const char *encoding;
	const char *chip;
	const char *overlay;
	int bus;
	int row;		/* -1 if not given */
	enum align align;
	bool json, all, hold, one_line, big, follow;
	bool literal;		/* the last argument came after "--" */
	char **args;		/* what follows the command, less the options */
	int num_args;
};

/* Text can hold NUL, which is glyph 0. One more NUL always follows it. */
struct text {
	char *data;
	size_t len;
};

struct panel {
	char *node;
	char *sysfs;
	int columns, rows;
	int writer;		/* the node, once it is open for writing; else -1 */
};

/* A new string. The exit frees it, unless it is made once a line of --follow. */
#define format(...) ({					\
	char *formatted;				\
							\
	if (asprintf(&formatted, __VA_ARGS__) < 0)	\
		err(EXIT_FAILURE, NULL);		\
	formatted;					\
})

#define die(...)	fail(format(__VA_ARGS__))

/* main.c */
noreturn void fail(char *message);
int parse_number(const char *what, const char *value, int min, int max);
bool wait_for_enter(int cancel_fd);

/* text.c */
struct text text_of(const char *string);
struct text text_read(int fd, const char *name);
struct text text_join(char **words, int count);
struct text text_input(char **words, int count, const char *encoding);
struct text text_of_words(char **words, int count, const char *encoding);
void text_follow(const char *encoding, void (*take)(int ch, void *data), void *data);
bool text_next_line(struct text *rest, struct text *line);

/* panel.c */
glob_t find(const char *pattern);
struct text read_file(const char *path);
char *link_name(const char *path);
noreturn void die_access(const char *verb, const char *path);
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

/* i2c.c */
#define HEADER_BUS	1
#define AIP31068_ADDRESS 0x3e

const char *i2c_obstacle(int bus, const char **cure);
int i2c_open(int bus, int address);
bool i2c_send(int fd, const unsigned char *bytes, int count);
bool i2c_answers(int bus, int address, bool even_if_in_use);

/* doctor.c and doctor-bus.c */
bool is_compatible(const char *node, const char *prefix);
void add_problem(const char *what, const char *cure);
void add_note(const char *what, const char *advice);
void check_lines(const char *device);
bool check_i2c_chip(const char *device, bool bound);
void look_for_backpack(void);

/* show.c */
void draw_screen(struct text screen, int columns, bool raw);

void cmd_clear(const struct config *cfg);
void cmd_doctor(const struct config *cfg);
void cmd_get(const struct config *cfg);
void cmd_glyph(const struct config *cfg);
void cmd_print(const struct config *cfg);
void cmd_rom(const struct config *cfg);
void cmd_set(const struct config *cfg);
void cmd_show(const struct config *cfg);
void cmd_status(const struct config *cfg);
void cmd_wiretest(const struct config *cfg);

#endif
