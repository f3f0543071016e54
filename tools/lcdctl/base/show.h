/* SPDX-License-Identifier: GPL-2.0-only */
/* Drawing a screen in the terminal. */
#ifndef LCDCTL_SHOW_H
#define LCDCTL_SHOW_H

#include "text.h"

void draw_screen(struct text screen, int columns, bool raw);

#endif
