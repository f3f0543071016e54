// SPDX-License-Identifier: GPL-2.0-only
/* The stages that touch no hardware, compiled again so that the driver need export nothing. */

#include "../text/build.c"
