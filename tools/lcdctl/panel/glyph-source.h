/* SPDX-License-Identifier: GPL-2.0-only */
/* Blanking all of a glyph's source code but its rows. */
#ifndef LCDCTL_GLYPH_SOURCE_H
#define LCDCTL_GLYPH_SOURCE_H

#include <stdbool.h>

void glyph_source_blank_odd_spaces(char *source);
bool glyph_source_isolate_rows(char *source);

#endif
