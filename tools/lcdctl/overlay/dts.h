/* SPDX-License-Identifier: GPL-2.0-only */
/* An overlay's source for a computer that is no Pi, and so has no parameters to pass. */
#ifndef LCDCTL_DTS_H
#define LCDCTL_DTS_H

#include "wiring.h"

char *dts_source(const struct wiring *wiring, const struct overlay *overlay, const char *bus_path);

#endif
