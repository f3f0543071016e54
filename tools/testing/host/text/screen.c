// SPDX-License-Identifier: GPL-2.0-only
/* One screen of the driver's text/, as a library for screen.py. */

#include "charset.h"
#include "parser.h"
#include "unicode.h"

static struct st7066u_parser parser;
static struct st7066u_screen screen;
static struct st7066u_charset charset;
static struct st7066u_frame frame;

/* Start afresh with an empty screen. Return 0, or -EINVAL if @rom is unknown. */
int screen_start(int columns, int rows, const char *rom)
{
	struct st7066u_geometry geo = { columns, rows, .controllers = 1 };

	memset(&parser, 0, sizeof(parser));
	memset(&charset, 0, sizeof(charset));
	st7066u_geometry_complete(&geo, 0);
	st7066u_screen_init(&screen, &geo);

	return st7066u_charset_select(&charset, rom);
}

void screen_wrap(void)
{
	st7066u_screen_set_overflow(&screen, ST7066U_WRAP);
}

/* Do all that the driver does for one write. */
void screen_write(const char *bytes, size_t count)
{
	st7066u_parser_feed(&parser, &screen, bytes, count, charset.utf8);
	st7066u_slots_lend(&charset, &screen);
	st7066u_render(&charset, &screen, &frame);
}

int screen_underline(void)
{
	return screen.modes & ST7066U_CURSOR;
}

/* Return the character that was written to a position. */
u32 screen_cell(int x, int y)
{
	return st7066u_screen_shown(&screen, x, y);
}

/* Return the character that shows at a position, which may be a fallback. */
u32 screen_shown(int x, int y)
{
	return st7066u_render_position(&charset, &screen, x, y);
}

/*
 * Return a number that stands for how a position looks. For a character in the ROM
 * that is its code. For a glyph it is the eight rows, a byte each, negated.
 */
long long screen_looks(int x, int y)
{
	const s16 *ram = frame.image[0].ram;
	struct st7066u_mapping map;
	long long dots = 0;
	int row, code;

	st7066u_screen_map(&screen, x, y, &map);
	code = ram[map.address];
	if (code >= ST7066U_SLOTS)
		return code;

	for (row = 0; row < ST7066U_SLOT_SIZE; row++) {
		dots <<= CHAR_BIT;
		dots |= ram[ST7066U_CGRAM + code * ST7066U_SLOT_SIZE + row];
	}

	return -dots;
}
