// SPDX-License-Identifier: GPL-2.0-only
/* show: the screen, drawn in the terminal. */

#include "panel.h"

void cmd_show(const struct config *cfg)
{
	struct panel panel = panel_find(cfg->device);
	bool raw = panel_is(&panel, "charset", "raw");

	draw_screen(panel_read(&panel), panel.columns, raw);
	if (panel_is(&panel, "display", "0"))
		puts("The display is off.");
}
