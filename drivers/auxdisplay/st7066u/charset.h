/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066U_CHARSET_H
#define ST7066U_CHARSET_H

#include "rom.h"
#include "screen.h"

/**
 * struct st7066u_charset - how characters become character codes
 * @rom: the ROM last named, or NULL; text written under it outlasts a change to raw
 * @utf8: whether new text is UTF-8
 * @tall: the font that the loans were made in
 * @taken: a bit for each slot that the user or the glass needs
 * @loan: the character that each glyph slot is lent to, or 0
 */
struct st7066u_charset {
	const struct st7066u_rom *rom;
	bool utf8;
	bool tall;
	u8 taken;
	u32 loan[ST7066U_SLOTS];
};

int st7066u_charset_select(struct st7066u_charset *charset, const char *name);
const char *st7066u_charset_name(const struct st7066u_charset *charset);
void st7066u_charset_lend(struct st7066u_charset *charset, const struct st7066u_screen *screen);
void st7066u_charset_render(const struct st7066u_charset *charset,
			    const struct st7066u_screen *screen, struct st7066u_frame *frame);
u32 st7066u_charset_shown(const struct st7066u_charset *charset,
			  const struct st7066u_screen *screen, int x, int y);

#endif
