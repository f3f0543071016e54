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

/* config.c */
void config_device(char path[PATH_MAX]);

/* writer.c */
bool writer_start(const char *path);
void writer_send(const char *frame, size_t size);
void writer_stop(void);

#endif
