// SPDX-License-Identifier: GPL-2.0-only
/* This folder as one file; ../build.c says why. */

#include "charset.c"
#include "geometry.c"
#include "marquee.c"
#include "parser.c"
#include "partial.c"
#include "pictures.c"
#include "render.c"
#include "repeat.c"
#include "rom.c"
#include "screen.c"
#include "slots.c"
#include "terminal.c"
#include "unicode.c"
#include "utf8.c"
