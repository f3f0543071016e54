// SPDX-License-Identifier: GPL-2.0-only
#include <unistd.h>

#include "controller.h"
#include "glass.h"
#include "text.h"

void glass_release(struct glass *glass)
{
	if (glass->open)
		port_close(&glass->port);
	glass->open = false;
}

/* Starts the panel afresh with this wiring, and shows as much of @text as fits. */
void glass_show(struct glass *glass, const struct wiring *wiring, const char *text)
{
	struct text rest = text_of(text);

	glass_release(glass);
	glass->port = port_open(wiring, NULL);
	glass->open = true;
	usleep(CONTROLLER_POWER_ON_US);

	controller_start(&glass->port);
	for (int y = 0; y < wiring->value[HEIGHT]; y++) {
		struct text line = {};

		text_next_line(&rest, &line);
		for (int x = 0; x < wiring->value[WIDTH] && x < (int)line.len; x++)
			controller_put(&glass->port, x, y, line.data[x]);
	}
	controller_rest(&glass->port);
}
