/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066U_CHARSET_H
#define ST7066U_CHARSET_H

#include "screen.h"

struct st7066u_rom;

/**
 * struct st7066u_charset - how characters become character codes
 * @rom: the ROM that was named last, or NULL if none ever was. It is kept after a
 *	change to "raw", because the screen may still hold text that needs it.
 * @utf8: whether new text is UTF-8, or else raw codes
 * @tall: whether the loans were made for the 5x11 font, whose glyphs fill two slots
 * @taken: a bit for each glyph slot that the user or a character on the glass needs
 * @loan: the character to which each glyph slot is lent, or 0
 */
struct st7066u_charset {
	const struct st7066u_rom *rom;
	bool utf8;
	bool tall;
	u8 taken;
	u32 loan[ST7066U_SLOTS];
};

/* rom.c */
const struct st7066u_rom *st7066u_rom_find(const char *name);
int st7066u_rom_code(const struct st7066u_rom *rom, u32 ch);
const char *st7066u_rom_name(const struct st7066u_rom *rom);

/* charset.c */
int st7066u_charset_select(struct st7066u_charset *charset, const char *name);
const char *st7066u_charset_name(const struct st7066u_charset *charset);
int st7066u_charset_fixed_code(const struct st7066u_charset *charset, u32 ch);

/* slots.c */
void st7066u_slots_lend(struct st7066u_charset *charset, const struct st7066u_screen *screen);
u8 st7066u_slots_code(const struct st7066u_charset *charset, u32 *ch);

/* render.c */
void st7066u_render(const struct st7066u_charset *charset, const struct st7066u_screen *screen,
		    struct st7066u_frame *frame);
u32 st7066u_render_position(const struct st7066u_charset *charset,
			    const struct st7066u_screen *screen, int x, int y);

#endif
