/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066U_FIXTURE_H
#define ST7066U_FIXTURE_H

#include <kunit/test.h>

#include "charset.h"
#include "parser.h"

/* A fixture holds all that lies between the bytes of two writers and a frame. */
struct fixture {
	struct st7066u_parser parser[2];
	struct st7066u_screen screen;
	struct st7066u_charset charset;
	struct st7066u_frame frame;
	char text[1024];
};

struct fixture *fixture_create(struct kunit *test, int columns, int rows);
void fixture_render(struct fixture *f);
void fixture_feed(struct fixture *f, int writer, const char *text);
void fixture_write(struct fixture *f, int writer, const char *text);
const char *fixture_text(struct fixture *f);

#endif
