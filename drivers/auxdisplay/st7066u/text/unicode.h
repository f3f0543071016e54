/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066U_UNICODE_H
#define ST7066U_UNICODE_H

#include <linux/types.h>

/* The most that one character makes */
#define ST7066U_MAX_CELLS	2

int st7066u_unicode_add(u32 ch, u32 *last, bool *joining, u32 cells[ST7066U_MAX_CELLS]);
bool st7066u_unicode_is_zero_width(u32 ch);
u32 st7066u_unicode_compose(u32 base, u32 mark);
bool st7066u_unicode_decompose(u32 ch, u32 *base, u32 *mark);
u32 st7066u_unicode_twin(u32 ch);
u32 st7066u_unicode_other_case(u32 ch);
u32 st7066u_unicode_plainer(u32 ch);

#endif
