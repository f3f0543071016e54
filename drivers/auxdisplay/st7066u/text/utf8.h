/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066U_UTF8_H
#define ST7066U_UTF8_H

#include <linux/types.h>

/* A cell holds a Unicode character, or this flag and a character code of the controller. */
#define ST7066U_RAW		0x80000000U

#define ST7066U_UTF8_MAX	4

int st7066u_utf8_decode(const u8 *bytes, size_t count, bool utf8, u32 *ch);
int st7066u_utf8_encode(u32 ch, char *bytes);

#endif
