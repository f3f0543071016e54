/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066U_PICTURES_H
#define ST7066U_PICTURES_H

#include "../frame.h"

bool st7066u_picture_draw(u32 ch, u8 rows[ST7066U_SLOT_SIZE]);
bool st7066u_picture_exists(u32 ch);

#endif
