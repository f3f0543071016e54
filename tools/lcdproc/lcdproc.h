/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A driver for LCDproc's LCDd 0.5. LCDd counts columns and rows from 1, and the
 * first argument of each of its calls is its own record of this driver.
 */
#ifndef ST7066U_LCDPROC_H
#define ST7066U_LCDPROC_H

#include <limits.h>
#include <stdbool.h>
#include <stddef.h>

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof((array)[0]))
#define NO_FD			-1

#define MAX_ROWS	4
#define MAX_COLUMNS	80
#define MAX_CELLS	160
#define CELL_WIDTH	5	/* dots */
#define CELL_HEIGHT	8

/* The kernel's driver takes this many bytes in one piece. */
#define MAX_FRAME	4096

struct panel {
	int columns, rows;
	char charset[16];	/* the name of its ROM, or "raw" if it takes no Unicode */
};

#pragma GCC visibility push(default)

/* LCDd has these, and exports them to its drivers. */
enum { REPORT_ERROR = 1 };
void report(int level, const char *format, ...);
const char *config_get_string(const char *section, const char *key, int skip, const char *fallback);
short config_get_bool(const char *section, const char *key, int skip, short fallback);

/* LCDd finds these by name. */
extern const char *api_version, *symbol_prefix;
extern int stay_in_foreground, supports_multiple;

int st7066u_init(void *lcdd);
void st7066u_close(void *lcdd);
const char *st7066u_get_info(void *lcdd);
const char *st7066u_get_key(void *lcdd);
int st7066u_width(void *lcdd);
int st7066u_height(void *lcdd);
int st7066u_cellwidth(void *lcdd);
int st7066u_cellheight(void *lcdd);
void st7066u_clear(void *lcdd);
void st7066u_string(void *lcdd, int x, int y, const char *text);
void st7066u_chr(void *lcdd, int x, int y, char ch);
void st7066u_hbar(void *lcdd, int x, int y, int cells, int promille, int pattern);
void st7066u_vbar(void *lcdd, int x, int y, int cells, int promille, int pattern);
void st7066u_num(void *lcdd, int x, int symbol);
int st7066u_icon(void *lcdd, int x, int y, int icon);
void st7066u_cursor(void *lcdd, int x, int y, int kind);
void st7066u_backlight(void *lcdd, int on);
void st7066u_flush(void *lcdd);

#pragma GCC visibility pop

/* A complaint goes to LCDd's log. */
#define complain(text, ...)	report(REPORT_ERROR, "st7066u: " text, ##__VA_ARGS__)

/* driver.c */
extern struct panel panel;
bool panel_is_raw(void);

/* frame.c */
void frame_put(int x, int y, int ch, char plain);
void frame_put_code(int x, int y, unsigned char code);
void frame_add_accent(int x, int y, int ch);
bool frame_may_need_all_slots(void);

/* text.c */
bool text_set_encoding(const char *name);

/* buttons.c */
void buttons_open(const char *folder);
void buttons_close(void);

/* node.c */
int node_find(const char *path, char folder[PATH_MAX]);
int node_describe(const char *path, struct panel *description);
int node_write(const char *path, const char *frame, size_t size);

/* helper.c */
int helper_start(const char *path, struct panel *description);
void helper_write(const char *frame, size_t size);

#endif
