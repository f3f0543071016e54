// SPDX-License-Identifier: GPL-2.0-only
/* glyph: define one of the eight characters of the user's own, or draw it in the terminal. */
#include <string.h>

#include "panel.h"

static void define(const struct panel *panel, const char *name, struct text input)
{
	int height = GLYPH_HEIGHT;
	const char *hex = "";
	struct glyph glyph;

	if (panel_is(panel, "font", "5x11"))
		height = GLYPH_TALL_HEIGHT;
	glyph = glyph_parse(input, height);

	for (int y = 0; y < height; y++)
		hex = format("%s%02x", hex, glyph.rows[y]);
	panel_set(panel, name, hex);
	panel_sync(panel);
}

static void draw_row(unsigned long dots)
{
	for (int bit = GLYPH_WIDTH - 1; bit >= 0; bit--) {
		if (dots & BIT(bit))
			putchar('#');
		else
			putchar('.');
	}
	putchar('\n');
}

static void draw(const struct panel *panel, const char *name)
{
	struct text hex = panel_get(panel, name);

	if (hex.len == 0)
		die("%s is not defined; give its rows, or - to read standard input", name);
	for (char *row = strtok(hex.data, " "); row; row = strtok(NULL, " "))
		draw_row(strtoul(row, NULL, HEX_BASE));
}

void cmd_glyph(const struct config *cfg)
{
	int slot = value_number_or_die("slot", cfg->args[0], 0, GLYPHS - 1);
	struct panel panel = panel_find(cfg->device);
	char *name = format("glyph%d", slot);
	char **words = cfg->args + 1;
	int count = cfg->num_args - 1;

	if (count == 0)
		draw(&panel, name);
	else
		define(&panel, name, input_from_words_or_stdin(words, count, cfg));
}
