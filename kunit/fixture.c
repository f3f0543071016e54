// SPDX-License-Identifier: GPL-2.0-only

#include <linux/module.h>

#include "fixture.h"

/* Make an empty panel with one controller and ROM a00. It is freed when the test ends. */
struct fixture *fixture_create(struct kunit *test, int columns, int rows)
{
	struct st7066u_geometry geo = { .columns = columns, .rows = rows, .controllers = 1 };
	struct fixture *f = kunit_kzalloc(test, sizeof(*f), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, f);
	st7066u_geometry_complete(&geo, 0);
	st7066u_screen_init(&f->screen, &geo);
	KUNIT_ASSERT_EQ(test, st7066u_charset_select(&f->charset, "a00"), 0);

	return f;
}

/* Bring the loans and the frame up to date with the screen. */
void fixture_render(struct fixture *f)
{
	st7066u_slots_lend(&f->charset, &f->screen);
	st7066u_render(&f->charset, &f->screen, &f->frame);
}

/* Apply one write to the screen, and leave the loans and the frame as they are. */
void fixture_feed(struct fixture *f, int writer, const char *text)
{
	st7066u_parser_feed(&f->parser[writer], &f->screen, text, strlen(text), f->charset.utf8);
}

/* Do all that the driver does for one write. */
void fixture_write(struct fixture *f, int writer, const char *text)
{
	fixture_feed(f, writer, text);
	fixture_render(f);
}

/* Return what the glass shows, as "row|row" without trailing blanks. */
const char *fixture_text(struct fixture *f)
{
	char *end = f->text;
	int x, y;
	u32 ch;

	fixture_render(f);
	for (y = 0; y < f->screen.geo.rows; y++) {
		for (x = 0; x < f->screen.geo.columns; x++) {
			ch = st7066u_render_position(&f->charset, &f->screen, x, y);
			end += st7066u_utf8_encode(ch, end);
		}
		while (end > f->text && end[-1] == ' ')
			end--;
		*end = '|';
		end++;
	}
	end[-1] = '\0';

	return f->text;
}

MODULE_DESCRIPTION("KUnit tests for the st7066u driver");
MODULE_LICENSE("GPL");
