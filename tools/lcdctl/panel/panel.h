/* SPDX-License-Identifier: GPL-2.0-only */
/* The everyday commands, which reach a panel through the driver: by /dev/lcd and sysfs. */
#ifndef LCDCTL_PANEL_H
#define LCDCTL_PANEL_H

#include "../base/base.h"

/* panel.c: a panel that the driver has, with its device node and its sysfs attributes. */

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

/*
 * encoding.c: telling which encoding a text has. Encodings go by the names that iconv
 * gives them.
 */

/* This many bytes are enough to tell. */
#define ENCODING_EVIDENCE	4

const char *encoding_find(struct text *raw, const char *named, bool whole);

/* input.c: text as people type and save it, turned into valid UTF-8. */

/* These obey --encoding. With --fit they refuse no input, and make a '?' of a bad byte. */
struct text input_from_words(char **words, int count, const struct config *cfg);
struct text input_from_words_or_stdin(char **words, int count, const struct config *cfg);

/* @encoding is the user's --encoding, or NULL. @pause is given the listener's data. */
void input_follow(const char *encoding, const struct listener *listener, void (*pause)(void *));

/* escapes.c: taking colours, links and a terminal's other escape sequences out of a text. */

/* Where in a sequence a text has got to. A text starts outside any. */
enum escape_state {
	ESCAPE_NONE,
	ESCAPE_STARTED,		/* after ESC */
	ESCAPE_SHORT,		/* in a sequence such as "ESC ( B" */
	ESCAPE_CONTROL,		/* after "ESC [", as in a colour */
	ESCAPE_STRING,		/* after "ESC ]", as in a link or a window's title */
	ESCAPE_ENDED,		/* directly after a sequence */
};

bool escapes_swallow(enum escape_state *state, int ch);
void escapes_remove(struct text *text);

/*
 * row.c: the text of one row: harmless, counted in cells, and placed. The forms of print
 * share it.
 */

#define ROW_MAX_CELLS	256	/* the longest text that a row attribute takes */
#define ROW_MAX_BYTES	(UTF8_MAX * ROW_MAX_CELLS)

/* An empty row is all zeros. */
struct row {
	char text[MAX_COLUMNS + ROW_MAX_BYTES];	/* the indent, then the line */
	size_t len;
	int cells;				/* of the line, without the indent */
	struct cell_counter counter;
	bool cut;				/* some characters have found no room */
};

struct text row_text(const struct row *row);
void row_append(struct row *row, int ch);
void row_trim(struct row *row);
void row_take(struct row *row, struct text *rest, int columns);
void row_take_words(struct row *row, struct text *rest, int columns);
void row_align(struct row *row, int columns, enum align side);

/* page.c: the rows that one command replaces, and the two ways of getting them to the panel. */

#define SAVE_CURSOR	"\0337"
#define RESTORE_CURSOR	"\0338"

struct page {
	const struct config *cfg;
	struct panel *panel;
	bool raw;		/* the panel takes only ASCII */
	int refusal;		/* the errno with which the row attributes refuse writers, or 0 */
	int first, last;	/* the rows that are replaced */
	int next;		/* the row for the next line */
	struct row rows[MAX_ROWS];
};

void page_start(struct page *page, const struct config *cfg, struct panel *panel);
bool page_add_line(struct page *page, const struct row *line);
void page_show(const struct page *page);

/* print.c: the ordinary form of print, and the choice among the others. */

void print_compose(struct row *row, const struct page *page, struct text line, int number);
void print_no_room(const struct page *page, int number, int columns);

/*
 * print-big.c, print-field.c and print-follow.c: the forms of print that have a file of
 * their own. Each is given a blank page.
 */

#define A_CHARSET	"a charset, not raw; run 'lcdctl rom'"
#define OR_FIT		"; --fit shows as much as it can"

const char *print_big(struct page page, struct text text);
void print_field_check(const struct page *page);
void print_field(const struct page *page, struct text text);
void print_follow(struct page *page);

/* glyph-parse.c: reading a glyph from the forms in which people have one. */

#define GLYPH_WIDTH		5
#define GLYPH_HEIGHT		8
#define GLYPH_TALL_HEIGHT	11	/* with the font 5x11 */

struct glyph {
	int height;
	int rows[GLYPH_TALL_HEIGHT];	/* one bit a dot; the lowest is the rightmost */
};

struct glyph glyph_parse(struct text input, int height);

/* A command returns only if it has succeeded. */
void cmd_clear(const struct config *cfg);
void cmd_get(const struct config *cfg);
void cmd_glyph(const struct config *cfg);
void cmd_print(const struct config *cfg);
void cmd_rom(const struct config *cfg);
void cmd_set(const struct config *cfg);
void cmd_show(const struct config *cfg);
void cmd_status(const struct config *cfg);

#endif
