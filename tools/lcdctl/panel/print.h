/* SPDX-License-Identifier: GPL-2.0-only */
/* The forms of print that have a file of their own. Each is given a blank page. */
#ifndef LCDCTL_PRINT_H
#define LCDCTL_PRINT_H

#include "page.h"

#define A_CHARSET	"a charset, not raw; run 'lcdctl rom'"

const char *print_big_obstacle(const struct page *page);
void print_big(struct page *page, struct text text);
void print_follow(struct page *page);

#endif
