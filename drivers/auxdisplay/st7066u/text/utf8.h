/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066U_UTF8_H
#define ST7066U_UTF8_H

#include <linux/types.h>

/*
 * A cell holds either a Unicode character or a raw code. A raw code is one of
 * the controller's own character codes, in the low byte, together with this flag.
 */
#define ST7066U_RAW		0x80000000U

/* The characters below this one are ASCII. */
#define ST7066U_ASCII_END	0x80

/* A character takes at most this many bytes in UTF-8. */
#define ST7066U_UTF8_MAX	4

int st7066u_utf8_decode(const u8 *bytes, size_t count, bool utf8, u32 *ch);
int st7066u_utf8_encode(u32 ch, char *bytes);

#endif
