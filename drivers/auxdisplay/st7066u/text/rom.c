// SPDX-License-Identifier: GPL-2.0-only
/* Which code shows which character, in each character ROM. The data is in tables/. */

#include <linux/bsearch.h>
#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "charset.h"
#include "unicode.h"

#define ROM_ASCII	0x80

struct rom_cell {
	u32 ch : 24;
	u32 code : 8;
};

struct st7066u_rom {
	const char *name;
	const u8 *ascii;		/* by character; 0 for one that the ROM lacks */
	const struct rom_cell *cells;	/* all the others, sorted */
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

/* Return the ROM called @name, which may end in a newline, or NULL. */
const struct st7066u_rom *st7066u_rom_find(const char *name)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(rom_list); i++)
		if (sysfs_streq(name, rom_list[i].name))
			return &rom_list[i];

	return NULL;
}

static int rom_compare(const void *key, const void *element)
{
	const struct rom_cell *cell = element;
	const u32 *ch = key;

	return *ch < cell->ch ? -1 : *ch > cell->ch;
}

static int rom_look_up(const struct st7066u_rom *rom, u32 ch)
{
	const struct rom_cell *cell;

	if (ch < ROM_ASCII)
		return rom->ascii[ch] ?: -ENOENT;

	cell = bsearch(&ch, rom->cells, rom->cell_count, sizeof(*cell), rom_compare);
	return cell ? cell->code : -ENOENT;
}

/* Return the code that shows @ch, or -ENOENT. */
int st7066u_rom_code(const struct st7066u_rom *rom, u32 ch)
{
	int code = rom_look_up(rom, ch);

	return code >= 0 ? code : rom_look_up(rom, st7066u_unicode_twin(ch));
}

const char *st7066u_rom_name(const struct st7066u_rom *rom)
{
	return rom->name;
}
