/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066U_FONT_H
#define ST7066U_FONT_H

#include <linux/types.h>

#define ST7066U_FONT_ROWS	8

bool st7066u_font_draw(u32 ch, u8 rows[ST7066U_FONT_ROWS]);

#endif
