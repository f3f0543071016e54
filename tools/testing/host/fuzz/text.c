// SPDX-License-Identifier: GPL-2.0-only
/*
 * The driver's text/ under libFuzzer.
 *
 * The first byte of an input chooses a panel. The rest is a list of actions, each
 * of an opcode, an argument and, for the actions that write, some bytes of text.
 */

#include <assert.h>

#include "charset.h"
#include "marquee.h"
#include "parser.h"
#include "pictures.h"

/* The low bits of the first byte choose the shape, and the bits above them the buffer's width. */
#define CHOICE_HAS_BUFFER_WIDTH	BIT(7)
#define CHOICE_RAW		BIT(6)
#define BUFFER_WIDTHS		16

/* An opcode is a row's number times OPCODES, plus an action. All other actions are writes. */
#define OPCODES			16
#define ACTION_HEADER_SIZE	2

enum action {
	SET_CHARSET,
	SET_OVERFLOW,
	SET_ENTRY_MODE,
	UNDEFINE_GLYPH,
	STEP_MARQUEE,
	SET_ROW,
};

/* These are the bits in the argument of SET_ENTRY_MODE. */
#define ENTRY_RTL		BIT(0)
#define ENTRY_SHIFT		BIT(1)

#define WRITERS			2

static struct world {
	struct st7066u_parser parser[WRITERS];
	struct st7066u_screen screen;
	struct st7066u_charset charset;
	struct st7066u_marquee rows[ST7066U_MAX_ROWS];
} world;

/* Start afresh with the panel that the first byte of the input chooses. */
static void start(u8 choice)
{
	static const struct st7066u_geometry panels[] = {
		{ 16, 2, .controllers = 1 }, { 20, 4, .controllers = 1 },
		{ 40, 4, .controllers = 2 }, { 80, 1, .controllers = 1 },
		{ 1, 1, .controllers = 1 }, { 2, 3, .controllers = 1 },
		{ 16, 1, .controllers = 1, .split = true }, { 40, 2, .controllers = 1 },
	};
	struct st7066u_geometry geo = panels[choice % ARRAY_SIZE(panels)];
	int buffer_width = 0;

	if (choice & CHOICE_HAS_BUFFER_WIDTH)
		buffer_width = 1 + choice / ARRAY_SIZE(panels) % BUFFER_WIDTHS;

	memset(&world, 0, sizeof(world));
	st7066u_geometry_complete(&geo, buffer_width);
	st7066u_screen_init(&world.screen, &geo);
	if (choice & CHOICE_RAW)
		st7066u_charset_select(&world.charset, "raw");
	else
		st7066u_charset_select(&world.charset, "a00");
}

/* Write the bytes, and check that writing them one at a time gives the same screen. */
static void write_both_ways(struct st7066u_parser *parser, const u8 *bytes, size_t count)
{
	static struct st7066u_parser cut_parser;
	static struct st7066u_screen cut;
	bool was_inside_character = parser->partial.count > 0;
	size_t i;

	cut = world.screen;
	cut_parser = *parser;
	st7066u_parser_feed(parser, &world.screen, bytes, count, world.charset.utf8);

	/* Other actions may have disturbed the half character, and then the cuts do matter. */
	if (was_inside_character)
		return;

	for (i = 0; i < count; i++)
		st7066u_parser_feed(&cut_parser, &cut, bytes + i, 1, world.charset.utf8);
	assert(!memcmp(&cut, &world.screen, sizeof(cut)));
}

/* Set a row whole and read it back, as its attribute in sysfs does. */
static void write_row(int y, const u8 *bytes, size_t count)
{
	char text[ST7066U_MAX_ROW_TEXT * ST7066U_UTF8_MAX];
	struct st7066u_marquee new;
	int ret;

	ret = st7066u_marquee_parse(&new, bytes, count, world.charset.utf8);
	if (!ret) {
		st7066u_marquee_carry_on(&new, world.rows, &world.screen);
		st7066u_marquee_set(&world.rows[y], &world.screen, y, &new);
	}
	st7066u_marquee_free(&new);
	st7066u_marquee_get(&world.rows[y], &world.screen, y, text);
}

/* Carry out one action. Return how many of the @count bytes after its argument it took. */
static size_t act(u8 opcode, u8 argument, const u8 *bytes, size_t count)
{
	static const char * const charsets[] = { "raw", "a00", "a02", "0b", "0e", "cyrillic" };
	struct st7066u_screen *screen = &world.screen;
	int y = opcode / OPCODES % screen->geo.rows;
	int i;

	switch (opcode % OPCODES) {
	case SET_CHARSET:
		st7066u_charset_select(&world.charset, charsets[argument % ARRAY_SIZE(charsets)]);
		return 0;
	case SET_OVERFLOW:
		st7066u_screen_set_overflow(screen, argument % (ST7066U_SCROLL + 1));
		return 0;
	case SET_ENTRY_MODE:
		st7066u_screen_set_direction(screen, argument & ENTRY_RTL);
		st7066u_screen_set_mode(screen, ST7066U_SHIFT_ON_WRITE, argument & ENTRY_SHIFT);
		return 0;
	case UNDEFINE_GLYPH:
		st7066u_screen_undefine(screen, argument % ST7066U_SLOTS);
		return 0;
	case STEP_MARQUEE:
		for (i = 0; i < argument; i++)
			st7066u_marquee_step(&world.rows[y], screen, y);
		return 0;
	case SET_ROW:
		/* The argument is doubled so that a text can be too long for a row. */
		count = min(count, argument * 2);
		write_row(y, bytes, count);
		return count;
	default:
		count = min(count, argument);
		write_both_ways(&world.parser[opcode % WRITERS], bytes, count);
		return count;
	}
}

/* Check that a slot is not one of the user's, and that it holds the picture of @ch. */
static void check_loan(const struct st7066u_image *image, int slot, u32 ch)
{
	const s16 *dots = &image->ram[ST7066U_CGRAM + slot * ST7066U_SLOT_SIZE];
	u8 picture[ST7066U_SLOT_SIZE];
	bool drawn;
	int row;

	assert(!(world.screen.defined & BIT(slot)));

	drawn = st7066u_picture_draw(ch, picture);
	assert(drawn);
	for (row = 0; row < ST7066U_SLOT_SIZE; row++)
		assert(dots[row] == picture[row]);
}

/* Check that the code at @address shows @ch, which is what reading the screen gives. */
static void check_place(const struct st7066u_image *image, int address, u32 ch)
{
	int code = image->ram[address];

	assert(code >= 0);
	if (ch & ST7066U_RAW) {
		bool is_blanked_glyph = code == ' ' && (u8)ch < ST7066U_FIRST_ROM_CODE;

		assert(code == (u8)ch || is_blanked_glyph);
	} else if (code >= ST7066U_FIRST_ROM_CODE) {
		assert(code == st7066u_rom_code(world.charset.rom, ch));
	} else {
		check_loan(image, code, ch);
	}
}

/* Render the screen, and check each position on the glass. */
static void check_frame(void)
{
	const struct st7066u_screen *screen = &world.screen;
	struct st7066u_frame frame;
	struct st7066u_mapping map;
	int x, y;

	st7066u_slots_lend(&world.charset, screen);
	st7066u_render(&world.charset, screen, &frame);
	for (y = 0; y < screen->geo.rows; y++) {
		for (x = 0; x < screen->geo.columns; x++) {
			if (!st7066u_screen_map(screen, x, y, &map))
				continue;

			if (screen->modes & ST7066U_TWO_LINES)
				assert(map.address % ST7066U_SECOND_LINE < ST7066U_LINE_SIZE);
			else
				assert(map.address < ST7066U_DDRAM_SIZE);
			check_place(&frame.image[map.controller], map.address,
				    st7066u_render_position(&world.charset, screen, x, y));
		}
	}
}

/* Run one input. fuzz.sh gives this function the name that libFuzzer calls. */
int fuzz_one(const u8 *data, size_t size)
{
	size_t at = 1;
	int y;

	if (!size)
		return 0;

	start(data[0]);
	while (at + ACTION_HEADER_SIZE <= size) {
		u8 opcode = data[at];
		u8 argument = data[at + 1];

		at += ACTION_HEADER_SIZE;
		at += act(opcode, argument, data + at, size - at);
		check_frame();
	}

	for (y = 0; y < ST7066U_MAX_ROWS; y++)
		st7066u_marquee_free(&world.rows[y]);

	return 0;
}
