// SPDX-License-Identifier: GPL-2.0-only
/*
 * Rendering turns a screen into a frame: the bytes that the controllers should hold.
 *
 * Only what is on the glass is rendered, so hidden text costs neither glyph slots
 * nor time on the bus until a shift reveals it.
 */

#include "charset.h"
#include "pictures.h"

/* Start an image in which no address matters yet, and the cursor does not show. */
static void render_start_image(const struct st7066u_screen *screen, struct st7066u_image *image)
{
	bool two_lines = screen->modes & ST7066U_TWO_LINES;
	int address;

	for (address = 0; address < ST7066U_ADDRESSES; address++)
		image->ram[address] = ST7066U_NONE;
	image->cursor = ST7066U_NONE;
	image->shift = screen->shift % st7066u_line_size(two_lines);

	image->function = 0;
	if (two_lines)
		image->function |= ST7066U_N;
	if (st7066u_screen_is_tall(screen))
		image->function |= ST7066U_F;

	image->display = 0;
	if (screen->modes & ST7066U_DISPLAY)
		image->display |= ST7066U_D;
}

/* Show the cursor at @address, if the user has switched it on. */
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

/* Fill in the code of each position on the glass, and the cursor if it is on one of them. */
static void render_text(const struct st7066u_charset *charset, const struct st7066u_screen *screen,
			struct st7066u_frame *frame)
{
	int cursor_cell = st7066u_screen_cursor_cell(screen);
	int x, y;

	for (y = 0; y < screen->geo.rows; y++) {
		for (x = 0; x < screen->geo.columns; x++) {
			struct st7066u_image *image;
			struct st7066u_mapping map;
			u32 ch;

			if (!st7066u_screen_map(screen, x, y, &map))
				continue;

			image = &frame->image[map.controller];
			ch = screen->cells[map.cell];
			image->ram[map.address] = st7066u_slots_code(charset, &ch);
			if (map.cell == cursor_cell)
				render_cursor(screen, image, map.address);
		}
	}
}

/* Fill in the dots of a slot: the picture of the character that it is lent to, or the user's. */
static void render_glyph(const struct st7066u_charset *charset, const struct st7066u_screen *screen,
			 int slot, struct st7066u_image *image)
{
	int first = slot * ST7066U_SLOT_SIZE;
	const u8 *rows = &screen->glyphs[first];
	u8 picture[ST7066U_SLOT_SIZE];
	int i;

	if (charset->loan[slot]) {
		bool drawn = st7066u_picture_draw(charset->loan[slot], picture);

		if (drawn)
			rows = picture;
	}

	for (i = 0; i < ST7066U_SLOT_SIZE; i++)
		image->ram[ST7066U_CGRAM + first + i] = rows[i];
}

/* Turn @screen into @frame. st7066u_slots_lend() must have seen the screen's last change. */
void st7066u_render(const struct st7066u_charset *charset,
		    const struct st7066u_screen *screen, struct st7066u_frame *frame)
{
	int i, slot;

	for (i = 0; i < screen->geo.controllers; i++) {
		render_start_image(screen, &frame->image[i]);
		for (slot = 0; slot < ST7066U_SLOTS; slot++) {
			if (charset->taken & BIT(slot))
				render_glyph(charset, screen, slot, &frame->image[i]);
		}
	}
	render_text(charset, screen, frame);

	frame->resets = screen->resets;
	frame->backlight = screen->modes & ST7066U_BACKLIGHT;
}

/*
 * Return what a position on the glass really shows, for reading the screen back.
 * That is the character or its fallback, or the raw code if the character set is "raw".
 */
u32 st7066u_render_position(const struct st7066u_charset *charset,
			    const struct st7066u_screen *screen, int x, int y)
{
	u32 ch = st7066u_screen_shown(screen, x, y);
	u8 code;

	code = st7066u_slots_code(charset, &ch);
	return charset->utf8 ? ch : ST7066U_RAW | code;
}
