// SPDX-License-Identifier: GPL-2.0-only
/* One screen of the driver's text stages, as a library for screen.py. */

#include "charset.h"
#include "parser.h"
#include "unicode.h"

static struct st7066u_parser parser;
static struct st7066u_screen screen;
static struct st7066u_charset charset;
static struct st7066u_frame frame;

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

void screen_write(const char *bytes, size_t count)
{
	st7066u_parser_feed(&parser, &screen, bytes, count, charset.utf8);
	st7066u_slots_lend(&charset, &screen);
	st7066u_render(&charset, &screen, &frame);
}

u32 screen_cell(int x, int y)
{
	return st7066u_screen_shown(&screen, x, y);
}

u32 screen_shown(int x, int y)
{
	return st7066u_render_position(&charset, &screen, x, y);
}

/* A ROM code; or for a glyph, its eight rows a byte each, negated */
long long screen_looks(int x, int y)
{
	const s16 *ram = frame.image[0].ram;
	struct st7066u_mapping map;
	long long dots = 0;
	int row, code;

	st7066u_screen_map(&screen, x, y, &map);
	code = ram[map.address];
	for (row = 0; code < ST7066U_SLOTS && row < ST7066U_SLOT_SIZE; row++)
		dots = dots << 8 | ram[ST7066U_CGRAM + code * ST7066U_SLOT_SIZE + row];

	return code < ST7066U_SLOTS ? -dots : code;
}
