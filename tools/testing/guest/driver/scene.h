/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef E2E_SCENE_H
#define E2E_SCENE_H

#include "harness.h"

#define HEART	"00 0a 1f 1f 0e 04 00 00"

/* Something of everything that a panel can lose */
void show_scene(struct panel *p);
void check_scene(struct panel *p);
/* Every cell gets a character of its own, and must show it. */
void fill_and_check(struct panel *p);
/* On every bus, without read-back and with it */
void on_each_wiring(void (*run)(struct panel *p));

#endif
