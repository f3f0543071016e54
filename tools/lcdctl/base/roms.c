// SPDX-License-Identifier: GPL-2.0-only
/* The character ROMs, and four codes that look different in each. */

#include <string.h>

#include "base.h"

const struct rom roms[ROMS] = {
	{ "a00",	{ "→", "α", "μ", "ö" }, "Japanese; most panels" },
	{ "a02",	{ "~", "à", "ä", "ï" }, "European" },
	{ "0b",		{ "~", "β", "ζ", "σ" }, "European, ST7066U-0B" },
	{ "0e",		{ "→", "α", "⅔", "Ш" }, "ST7066U-0E; rare" },
	{ "cyrillic",	{ "↵", "Д", "ф", "○" }, "Russian" },
};

/* Returns the index of the ROM with this name, or UNSET. */
int rom_find(const char *name)
{
	for (int i = 0; i < ROMS; i++)
		if (!strcmp(name, roms[i].name))
			return i;
	return UNSET;
}
