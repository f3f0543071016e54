// SPDX-License-Identifier: GPL-2.0-only
/* The stages that touch no hardware, compiled again so that the driver need export nothing. */

#include "cell.c"
#include "charset.c"
#include "decoder.c"
#include "font.c"
#include "geometry.c"
#include "parser.c"
#include "rom.c"
#include "rows.c"
#include "screen.c"
#include "unicode.c"
