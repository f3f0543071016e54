// SPDX-License-Identifier: GPL-2.0-only
/* Which code shows which character, in each character ROM. The data is in tables/. */

#include <linux/bsearch.h>
#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "charset.h"
#include "unicode.h"

/* The ROM shows the character @ch for the code @code. */
struct rom_cell {
	u32 ch;
	u8 code;
};

/**
 * struct st7066u_rom - the characters of one ROM
 * @name: the name by which the user chooses the ROM
 * @ascii: the code of each ASCII character, or 0 if the ROM lacks the character
 * @cells: the codes of all other characters, sorted by character
 * @cell_count: the number of elements in @cells
 */
struct st7066u_rom {
	const char *name;
	const u8 *ascii;
	const struct rom_cell *cells;
	size_t cell_count;
};

#include "rom-table.h"

static const struct st7066u_rom rom_list[] = {
	{ "a00", rom_a00_ascii, rom_a00_cells, ARRAY_SIZE(rom_a00_cells) },
	{ "a02", rom_a02_ascii, rom_a02_cells, ARRAY_SIZE(rom_a02_cells) },
	{ "0b", rom_0b_ascii, rom_0b_cells, ARRAY_SIZE(rom_0b_cells) },
	{ "0e", rom_0e_ascii, rom_0e_cells, ARRAY_SIZE(rom_0e_cells) },
	{ "cyrillic", rom_cyrillic_ascii, rom_cyrillic_cells, ARRAY_SIZE(rom_cyrillic_cells) },
};

/* Return the ROM called @name, which may end with a newline, or NULL if there is none. */
const struct st7066u_rom *st7066u_rom_find(const char *name)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(rom_list); i++) {
		if (sysfs_streq(name, rom_list[i].name))
			return &rom_list[i];
	}

	return NULL;
}

/* Return the name under which st7066u_rom_find() finds @rom. */
const char *st7066u_rom_name(const struct st7066u_rom *rom)
{
	return rom->name;
}

static int rom_compare(const void *key, const void *element)
{
	const struct rom_cell *cell = element;
	const u32 *ch = key;

	return st7066u_unicode_compare(*ch, cell->ch);
}

/* Return the code that the ROM's table lists for exactly @ch, or -ENOENT. */
static int rom_look_up(const struct st7066u_rom *rom, u32 ch)
{
	const struct rom_cell *cell;

	if (ch < ST7066U_ASCII_END) {
		if (!rom->ascii[ch])
			return -ENOENT;
		return rom->ascii[ch];
	}

	cell = __inline_bsearch(&ch, rom->cells, rom->cell_count, sizeof(*cell), rom_compare);
	if (!cell)
		return -ENOENT;

	return cell->code;
}

/* Return the code that shows @ch or a character that looks the same, or else -ENOENT. */
int st7066u_rom_code(const struct st7066u_rom *rom, u32 ch)
{
	int code;

	code = rom_look_up(rom, ch);

	return code >= 0 ? code : rom_look_up(rom, st7066u_unicode_twin(ch));
}
