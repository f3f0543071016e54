/* SPDX-License-Identifier: GPL-2.0-only */
/* Showing one picture after another on a panel, without the driver. */
#ifndef LCDCTL_GLASS_H
#define LCDCTL_GLASS_H

#include "port.h"

/* It starts as all zeros. The panel's lines are held between pictures, so that E cannot float. */
struct glass {
	struct port port;
	bool open;
};

void glass_show(struct glass *glass, const struct wiring *wiring, const char *text);
void glass_release(struct glass *glass);

#endif
