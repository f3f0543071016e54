// SPDX-License-Identifier: GPL-2.0-only
/* The simulated controller, for timing_test.c */

#include "chip.c"
