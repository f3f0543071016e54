/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066U_ROM_H
#define ST7066U_ROM_H

#include <linux/types.h>

struct st7066u_rom;

const struct st7066u_rom *st7066u_rom_find(const char *name);
const char *st7066u_rom_name(const struct st7066u_rom *rom);
int st7066u_rom_code(const struct st7066u_rom *rom, u32 ch);

#endif
