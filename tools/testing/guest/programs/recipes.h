/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef E2E_RECIPES_H
#define E2E_RECIPES_H

#include "harness.h"

#define RECIPE	"/tmp/recipe"

/* Saves as RECIPE the first block in that language under a heading of the manual. */
void recipe_extract(const char *page, const char *heading, const char *language);
/* Loads the driver again, with the options that a page of the manual has for modprobe. */
void recipe_load_module(const char *page);

#endif
