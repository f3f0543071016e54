// SPDX-License-Identifier: GPL-2.0-only
/* The stages that touch no hardware, compiled again so that the driver need export nothing. */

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
