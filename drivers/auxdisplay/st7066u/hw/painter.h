/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066U_PAINTER_H
#define ST7066U_PAINTER_H

#include "controller.h"

/**
 * struct st7066u_painter - keeps one controller like an image
 * @ctrl: the controller
 * @held: what the controller has been sent
 * @suspect: the addresses that the refresh under way has yet to visit
 * @repairs: counts the bytes that read back wrong and were mended, for debugfs
 */
struct st7066u_painter {
	struct st7066u_controller ctrl;
	struct st7066u_image held;
	DECLARE_BITMAP(suspect, ST7066U_ADDRESSES);
	unsigned long repairs;
};

void st7066u_painter_reset(struct st7066u_painter *painter, const struct st7066u_image *want);
void st7066u_painter_paint(struct st7066u_painter *painter, const struct st7066u_image *want);
int st7066u_painter_start_refresh(struct st7066u_painter *painter,
				  const struct st7066u_image *want);
int st7066u_painter_refresh(struct st7066u_painter *painter, int count);
bool st7066u_painter_is_refreshing(const struct st7066u_painter *painter);

#endif
