/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066U_UNICODE_H
#define ST7066U_UNICODE_H

#include <linux/types.h>

/* One character takes at most this many cells. */
#define ST7066U_MAX_CELLS	2

/* Compare two characters in the way that bsearch() expects. */
static inline int st7066u_unicode_compare(u32 a, u32 b)
{
	if (a < b)
		return -1;
	if (a > b)
		return 1;

	return 0;
}

int st7066u_unicode_add(u32 ch, u32 *last, bool *joining, u32 cells[ST7066U_MAX_CELLS]);
int st7066u_unicode_add_wide(u32 ch, u32 *last, u32 cells[ST7066U_MAX_CELLS]);
bool st7066u_unicode_is_zero_width(u32 ch);
u32 st7066u_unicode_compose(u32 base, u32 mark);
bool st7066u_unicode_decompose(u32 ch, u32 *base, u32 *mark);
u32 st7066u_unicode_bare_letter(u32 ch);
u32 st7066u_unicode_twin(u32 ch);
u32 st7066u_unicode_other_case(u32 ch);
u32 st7066u_unicode_plainer(u32 ch);

#endif
