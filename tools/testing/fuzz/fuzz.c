// SPDX-License-Identifier: GPL-2.0-only
/*
 * The text stages under libFuzzer. The first byte chooses a panel; the rest is
 * a list of actions, each an opcode, an argument and, for some, that many bytes.
 */

#include <assert.h>

#include "charset.h"
#include "marquee.h"
#include "parser.h"
#include "pictures.h"

static struct world {
	struct st7066u_parser parser[2];
	struct st7066u_screen screen;
	struct st7066u_charset charset;
	struct st7066u_marquee rows[ST7066U_MAX_ROWS];
} world;

static void start(u8 choice)
{
	static const struct st7066u_geometry panels[] = {
		{ 16, 2, .controllers = 1 }, { 20, 4, .controllers = 1 },
		{ 40, 4, .controllers = 2 }, { 80, 1, .controllers = 1 },
		{ 1, 1, .controllers = 1 }, { 2, 3, .controllers = 1 },
		{ 16, 1, .controllers = 1, .split = true }, { 40, 2, .controllers = 1 },
	};
	struct st7066u_geometry geo = panels[choice % 8];

	memset(&world, 0, sizeof(world));
	st7066u_geometry_complete(&geo, choice & 0x80 ? 1 + choice / 8 % 16 : 0);
	st7066u_screen_init(&world.screen, &geo);
	st7066u_charset_select(&world.charset, choice & 0x40 ? "raw" : "a00");
}

/* The same bytes, one at a time, must come to the same screen. */
static void write_both_ways(struct st7066u_parser *parser, const u8 *bytes, size_t count)
{
	static struct st7066u_parser cut_parser;
	static struct st7066u_screen cut;
	bool comparable = !parser->partial.count;
	size_t i;

	cut = world.screen;
	cut_parser = *parser;
	st7066u_parser_feed(parser, &world.screen, bytes, count, world.charset.utf8);
	if (!comparable)
		return;

	for (i = 0; i < count; i++)
		st7066u_parser_feed(&cut_parser, &cut, bytes + i, 1, world.charset.utf8);
	assert(!memcmp(&cut, &world.screen, sizeof(cut)));
}

static void write_row(int y, const u8 *bytes, size_t count)
{
	char text[ST7066U_MAX_ROW_TEXT * ST7066U_UTF8_MAX];
	struct st7066u_marquee new;

	if (!st7066u_marquee_parse(&new, bytes, count, world.charset.utf8))
		st7066u_marquee_set(&world.rows[y], &world.screen, y, &new);
	st7066u_marquee_free(&new);
	st7066u_marquee_get(&world.rows[y], &world.screen, y, text);
}

/* Returns how many of the bytes it took. */
static size_t act(u8 opcode, u8 argument, const u8 *bytes, size_t count)
{
	static const char * const charsets[] = { "raw", "a00", "a02", "0b", "0e", "cyrillic" };
	struct st7066u_screen *screen = &world.screen;
	int y = opcode / 16 % screen->geo.rows;

	switch (opcode % 16) {
	case 0:
		st7066u_charset_select(&world.charset, charsets[argument % ARRAY_SIZE(charsets)]);
		return 0;
	case 1:
		st7066u_screen_set_overflow(screen, argument % 3);
		return 0;
	case 2:
		st7066u_screen_set_direction(screen, argument & 1);
		st7066u_screen_set_mode(screen, ST7066U_SHIFT_ON_WRITE, argument & 2);
		return 0;
	case 3:
		st7066u_screen_undefine(screen, argument % ST7066U_SLOTS);
		return 0;
	case 4:
		while (argument--)
			st7066u_marquee_step(&world.rows[y], screen, y);
		return 0;
	case 5:
		count = min(count, argument * 2);
		write_row(y, bytes, count);
		return count;
	default:
		count = min(count, argument);
		write_both_ways(&world.parser[opcode % 2], bytes, count);
		return count;
	}
}

/* A cell's code is the ROM's for its character, or a slot that holds its picture. */
static void check_place(const struct st7066u_image *image, int address, u32 ch)
{
	int row, code = image->ram[address];
	u8 picture[ST7066U_SLOT_SIZE];

	assert(code >= 0);
	if (ch & ST7066U_RAW) {
		assert(code == (u8)ch || (code == ' ' && (u8)ch < ST7066U_FIRST_ROM_CODE));
	} else if (code >= ST7066U_FIRST_ROM_CODE) {
		assert(code == st7066u_rom_code(world.charset.rom, ch));
	} else {
		assert(!(world.screen.defined & BIT(code)) && st7066u_picture_draw(ch, picture));
		for (row = 0; row < ST7066U_SLOT_SIZE; row++)
			assert(image->ram[ST7066U_CGRAM + code * ST7066U_SLOT_SIZE + row] ==
			       picture[row]);
	}
}

static void check_frame(void)
{
	const struct st7066u_screen *screen = &world.screen;
	bool two_lines = screen->modes & ST7066U_TWO_LINES;
	struct st7066u_frame frame;
	struct st7066u_mapping map;
	int x, y;

	st7066u_slots_lend(&world.charset, screen);
	st7066u_render(&world.charset, screen, &frame);
	for (y = 0; y < screen->geo.rows; y++) {
		for (x = 0; x < screen->geo.columns; x++) {
			if (!st7066u_geometry_map(&screen->geo, x, y, screen->shift, two_lines,
						  &map))
				continue;
			assert(two_lines ? map.address % 0x40 < 40 : map.address < 80);
			check_place(&frame.image[map.controller], map.address,
				    st7066u_render_position(&world.charset, screen, x, y));
		}
	}
}

/* fuzz.sh gives this the name that libFuzzer calls. */
int fuzz_one(const u8 *data, size_t size)
{
	size_t at;
	int y;

	if (!size)
		return 0;

	start(data[0]);
	for (at = 1; at + 2 <= size; check_frame())
		at += 2 + act(data[at], data[at + 1], data + at + 2, size - at - 2);
	for (y = 0; y < ST7066U_MAX_ROWS; y++)
		st7066u_marquee_free(&world.rows[y]);

	return 0;
}
