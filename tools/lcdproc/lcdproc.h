/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066U_LCDPROC_H
#define ST7066U_LCDPROC_H

#include <limits.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>

/* What the kernel's driver takes in one piece */
#define MAX_FRAME	4096

#define complain(text, ...)	fprintf(stderr, "st7066u: " text "\n", ##__VA_ARGS__)

/* driver.c, in which LCDd finds these by name */
#pragma GCC visibility push(default)
extern const char *api_version, *symbol_prefix;
extern int stay_in_foreground, supports_multiple;

int st7066u_init(void *lcdd);
void st7066u_close(void *lcdd);
const char *st7066u_get_info(void *lcdd);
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

/* config.c */
void config_device(char path[PATH_MAX]);

/* writer.c */
bool writer_start(const char *path);
void writer_send(const char *frame, size_t size);
void writer_stop(void);

#endif
