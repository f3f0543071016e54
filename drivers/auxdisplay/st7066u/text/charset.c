// SPDX-License-Identifier: GPL-2.0-only
/* A panel's choice between raw codes and UTF-8 for one of the ROMs. */

#include <linux/errno.h>
#include <linux/string.h>

#include "charset.h"

#define RAW_NAME	"raw"

/*
 * Choose the character set called @name, which is "raw" or the name of a ROM and
 * may end with a newline. Return 0, or -EINVAL if the name is unknown.
 */
int st7066u_charset_select(struct st7066u_charset *charset, const char *name)
{
	const struct st7066u_rom *rom;

	if (sysfs_streq(name, RAW_NAME)) {
		charset->utf8 = false;
		return 0;
	}

	rom = st7066u_rom_find(name);
	if (!rom)
		return -EINVAL;

	charset->rom = rom;
	charset->utf8 = true;

	return 0;
}

/* Return the name under which the present character set was chosen. */
const char *st7066u_charset_name(const struct st7066u_charset *charset)
{
	return charset->utf8 ? st7066u_rom_name(charset->rom) : RAW_NAME;
}

/*
 * Return the code that shows @ch without a lent glyph slot: a raw code itself, or
 * the ROM's code for a character. Return -ENOENT if the ROM lacks the character.
 */
int st7066u_charset_fixed_code(const struct st7066u_charset *charset, u32 ch)
{
	if (ch & ST7066U_RAW)
		return (u8)ch;

	/* Until a ROM is named, the only character in a cell is the blank, as in ASCII. */
	return charset->rom ? st7066u_rom_code(charset->rom, ch) : (u8)ch;
}
