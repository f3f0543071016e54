// SPDX-License-Identifier: GPL-2.0-only
/*
 * From a screen to a frame. Only what is on the glass is rendered, so hidden
 * text costs neither slots nor bus time until a shift reveals it.
 */

#include <linux/string.h>

#include "charset.h"
#include "pictures.h"

static void render_glyphs(const struct st7066u_charset *charset,
			  const struct st7066u_screen *screen, s16 *cgram)
{
	u8 picture[ST7066U_SLOT_SIZE];
	const u8 *rows;
	int slot, i;

	for (slot = 0; slot < ST7066U_SLOTS; slot++) {
		if (!(charset->taken & BIT(slot)))
			continue;

		rows = &screen->glyphs[slot * ST7066U_SLOT_SIZE];
		if (charset->loan[slot] && st7066u_picture_draw(charset->loan[slot], picture))
			rows = picture;
		for (i = 0; i < ST7066U_SLOT_SIZE; i++)
			cgram[slot * ST7066U_SLOT_SIZE + i] = rows[i];
	}
}

static void render_modes(const struct st7066u_screen *screen, struct st7066u_image *image)
{
	bool two_lines = screen->modes & ST7066U_TWO_LINES;

	image->function = two_lines ? ST7066U_N : st7066u_screen_is_tall(screen) ? ST7066U_F : 0;
	image->display = screen->modes & ST7066U_DISPLAY ? ST7066U_D : 0;
	image->shift = screen->shift % st7066u_line_size(two_lines);
	image->cursor = ST7066U_NONE;
}

static void render_cursor(const struct st7066u_screen *screen, struct st7066u_image *image,
			  int address)
{
	if (screen->modes & ST7066U_CURSOR)
		image->display |= ST7066U_C;
	if (screen->modes & ST7066U_BLINK)
		image->display |= ST7066U_B;
	if (screen->modes & (ST7066U_CURSOR | ST7066U_BLINK))
		image->cursor = address;
}

void st7066u_render(const struct st7066u_charset *charset,
		    const struct st7066u_screen *screen, struct st7066u_frame *frame)
{
	int x, y, i, cursor = st7066u_screen_cursor_cell(screen);
	struct st7066u_image *image;
	struct st7066u_mapping map;
	u32 ch;

	for (i = 0; i < screen->geo.controllers; i++) {
		memset(frame->image[i].ram, ST7066U_NONE, sizeof(frame->image[i].ram));
		render_modes(screen, &frame->image[i]);
	}

	for (y = 0; y < screen->geo.rows; y++) {
		for (x = 0; x < screen->geo.columns; x++) {
			if (!st7066u_screen_map(screen, x, y, &map))
				continue;

			image = &frame->image[map.controller];
			ch = screen->cells[map.cell];
			image->ram[map.address] = st7066u_slots_code(charset, &ch);
			if (map.cell == cursor)
				render_cursor(screen, image, map.address);
		}
	}

	for (i = 0; i < screen->geo.controllers; i++)
		render_glyphs(charset, screen, &frame->image[i].ram[ST7066U_CGRAM]);
	frame->resets = screen->resets;
	frame->backlight = screen->modes & ST7066U_BACKLIGHT;
}

/* What shows at a position on the glass, in the terms of the current charset. */
u32 st7066u_render_position(const struct st7066u_charset *charset,
			    const struct st7066u_screen *screen, int x, int y)
{
	u32 ch = st7066u_screen_shown(screen, x, y);
	u8 code = st7066u_slots_code(charset, &ch);

	return charset->utf8 ? ch : ST7066U_RAW | code;
}
