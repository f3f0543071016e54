// SPDX-License-Identifier: GPL-2.0-only
/* A panel's choice between raw codes and UTF-8 for one of the ROMs. */

#include <linux/errno.h>
#include <linux/string.h>

#include "charset.h"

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

/* The code of a cell that needs no slot. Until a ROM is named, blanks are the only characters. */
int st7066u_charset_fixed_code(const struct st7066u_charset *charset, u32 ch)
{
	if (ch & ST7066U_RAW || !charset->rom)
		return (u8)ch;

	return st7066u_rom_code(charset->rom, ch);
}
