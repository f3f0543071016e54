/* SPDX-License-Identifier: GPL-2.0-only */
/* The forms of print that have a file of their own. */
#ifndef LCDCTL_PRINT_H
#define LCDCTL_PRINT_H

#include "lcdctl.h"
#include "panel.h"

void print_big(const struct config *cfg, const struct panel *panel, struct text text);
void print_follow(const struct config *cfg, const struct panel *panel);

#endif
