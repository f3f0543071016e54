// SPDX-License-Identifier: GPL-2.0-only
/*
 * From a screen to a frame: ROM codes, pictures in lent glyph slots, and
 * fallbacks. Only what is on the glass is rendered, so hidden text costs
 * neither slots nor bus time until a shift reveals it.
 */

#include <linux/errno.h>
#include <linux/string.h>

#include "charset.h"
#include "font.h"
#include "unicode.h"

#define RAW_NAME	"raw"

int st7066u_charset_select(struct st7066u_charset *charset, const char *name)
{
	const struct st7066u_rom *rom = st7066u_rom_find(name);

	if (!rom && !sysfs_streq(name, RAW_NAME))
		return -EINVAL;

	charset->rom = rom ?: charset->rom;
	charset->utf8 = rom;

	return 0;
}

const char *st7066u_charset_name(const struct st7066u_charset *charset)
{
	return charset->utf8 ? st7066u_rom_name(charset->rom) : RAW_NAME;
}

static bool charset_place(const struct st7066u_screen *screen, int x, int y,
			  struct st7066u_place *place)
{
	return st7066u_geometry_place(&screen->geo, x, y, screen->shift,
				      screen->modes & ST7066U_TWO_LINES, place);
}

static u32 charset_cell_at(const struct st7066u_screen *screen, int x, int y)
{
	struct st7066u_place place;

	return charset_place(screen, x, y, &place) ? screen->cells[place.cell] : ' ';
}

/* The code of a cell that needs no slot. Until a ROM is named, blanks are the only characters. */
static int charset_fixed_code(const struct st7066u_charset *charset, u32 ch)
{
	if (ch & ST7066U_RAW || !charset->rom)
		return (u8)ch;

	return st7066u_rom_code(charset->rom, ch);
}

static int charset_find_loan(const struct st7066u_charset *charset, u32 ch)
{
	int slot;

	for (slot = 0; slot < ST7066U_SLOTS; slot++)
		if (charset->loan[slot] == ch)
			return slot;

	return -ENOENT;
}

/*
 * Ends the loans that cannot go on, and returns the slots that are taken. A
 * loan yields to a definition always, and to a raw glyph code once its own
 * character has left the glass.
 */
static u8 charset_keep_loans(struct st7066u_charset *charset, const struct st7066u_screen *screen)
{
	bool tall = st7066u_screen_is_tall(screen);
	u8 on_glass = 0, named = 0, users = 0;
	int x, y, slot, code;

	if (charset->tall != tall)
		memset(charset->loan, 0, sizeof(charset->loan));
	charset->tall = tall;

	for (y = 0; y < screen->geo.rows; y++) {
		for (x = 0; x < screen->geo.columns; x++) {
			u32 ch = charset_cell_at(screen, x, y);

			code = charset_fixed_code(charset, ch);
			if (code < 0)
				on_glass |= st7066u_slots_of(charset_find_loan(charset, ch), tall);
			else
				named |= st7066u_slots_of(code, tall);
		}
	}

	for (slot = 0; slot < ST7066U_SLOTS; slot++)
		if (screen->defined & BIT(slot))
			users |= st7066u_slots_of(slot, tall);
	users |= named & ~on_glass;
	for (slot = 0; slot < ST7066U_SLOTS; slot++)
		if (users & BIT(slot))
			charset->loan[slot] = 0;

	return users | on_glass;
}

/* Users number their glyphs upwards, so lend downwards. An old loan may be wanted again. */
static int charset_free_slot(const struct st7066u_charset *charset)
{
	int slot, step = charset->tall ? 2 : 1, found = -ENOSPC;

	for (slot = ST7066U_SLOTS - step; slot >= 0; slot -= step) {
		if (charset->taken & BIT(slot))
			continue;
		if (!charset->loan[slot])
			return slot;
		if (found < 0)
			found = slot;
	}

	return found;
}

static void charset_lend_to(struct st7066u_charset *charset, u32 ch)
{
	u8 rows[ST7066U_FONT_ROWS];
	int slot;

	if (charset_fixed_code(charset, ch) >= 0 || charset_find_loan(charset, ch) >= 0)
		return;

	slot = charset_free_slot(charset);
	if (slot < 0 || !st7066u_font_draw(ch, rows))
		return;

	charset->loan[slot] = ch;
	charset->taken |= st7066u_slots_of(slot, charset->tall);
}

/* Follows every change of the screen, so that who gets a slot never depends on the bus's pace. */
void st7066u_charset_lend(struct st7066u_charset *charset, const struct st7066u_screen *screen)
{
	int x, y;

	charset->taken = charset_keep_loans(charset, screen);
	for (y = 0; y < screen->geo.rows; y++)
		for (x = 0; x < screen->geo.columns; x++)
			charset_lend_to(charset, charset_cell_at(screen, x, y));
}

/* Returns a cell's code, and changes @ch to its fallback if that is what the code shows. */
static u8 charset_code(const struct st7066u_charset *charset, u32 *ch)
{
	int code = charset_fixed_code(charset, *ch);

	/* A glyph that the user never defined is blank, not somebody else's letter. */
	if (code >= 0 && code < ST7066U_FIRST_ROM_CODE)
		return charset->loan[code & (charset->tall ? 6 : 7)] ? ' ' : code;

	if (code < 0)
		code = charset_find_loan(charset, *ch);
	while (code < 0) {
		*ch = st7066u_unicode_plainer(*ch) ?: '?';
		code = charset_fixed_code(charset, *ch);
	}

	return code;
}

static void charset_render_glyphs(const struct st7066u_charset *charset,
				  const struct st7066u_screen *screen, s16 *cgram)
{
	u8 picture[ST7066U_FONT_ROWS];
	const u8 *rows;
	int slot, i;

	for (slot = 0; slot < ST7066U_SLOTS; slot++) {
		if (!(charset->taken & BIT(slot)))
			continue;

		rows = &screen->glyphs[slot * ST7066U_SLOT_SIZE];
		if (charset->loan[slot] && st7066u_font_draw(charset->loan[slot], picture))
			rows = picture;
		for (i = 0; i < ST7066U_SLOT_SIZE; i++)
			cgram[slot * ST7066U_SLOT_SIZE + i] = rows[i];
	}
}

static void charset_render_modes(const struct st7066u_screen *screen, struct st7066u_image *image)
{
	bool two_lines = screen->modes & ST7066U_TWO_LINES;

	image->function = two_lines ? ST7066U_N : st7066u_screen_is_tall(screen) ? ST7066U_F : 0;
	image->display = screen->modes & ST7066U_DISPLAY ? ST7066U_D : 0;
	image->shift = screen->shift % st7066u_line_size(two_lines);
	image->cursor = ST7066U_NONE;
}

static void charset_render_cursor(const struct st7066u_screen *screen, struct st7066u_image *image,
				  int address)
{
	if (screen->modes & ST7066U_CURSOR)
		image->display |= ST7066U_C;
	if (screen->modes & ST7066U_BLINK)
		image->display |= ST7066U_B;
	if (screen->modes & (ST7066U_CURSOR | ST7066U_BLINK))
		image->cursor = address;
}

void st7066u_charset_render(const struct st7066u_charset *charset,
			    const struct st7066u_screen *screen, struct st7066u_frame *frame)
{
	int x, y, i, cursor = st7066u_screen_cursor_cell(screen);
	struct st7066u_image *image;
	struct st7066u_place place;
	u32 ch;

	for (i = 0; i < screen->geo.controllers; i++) {
		memset(frame->image[i].ram, ST7066U_NONE, sizeof(frame->image[i].ram));
		charset_render_modes(screen, &frame->image[i]);
	}

	for (y = 0; y < screen->geo.rows; y++) {
		for (x = 0; x < screen->geo.columns; x++) {
			if (!charset_place(screen, x, y, &place))
				continue;

			image = &frame->image[place.controller];
			ch = screen->cells[place.cell];
			image->ram[place.address] = charset_code(charset, &ch);
			if (place.cell == cursor)
				charset_render_cursor(screen, image, place.address);
		}
	}

	for (i = 0; i < screen->geo.controllers; i++)
		charset_render_glyphs(charset, screen, &frame->image[i].ram[ST7066U_CGRAM]);
	frame->resets = screen->resets;
	frame->backlight = screen->modes & ST7066U_BACKLIGHT;
}

/* What shows at a position on the glass, in the terms of the current charset. */
u32 st7066u_charset_shown(const struct st7066u_charset *charset,
			  const struct st7066u_screen *screen, int x, int y)
{
	u32 ch = charset_cell_at(screen, x, y);
	u8 code = charset_code(charset, &ch);

	return charset->utf8 ? ch : ST7066U_RAW | code;
}
