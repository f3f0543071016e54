// SPDX-License-Identifier: GPL-2.0-only

#include <linux/prandom.h>

#include "fixture.h"

/* One writer begins, another comes between, and the first goes on. */
static const struct writers_case {
	const char *name, *first, *other, *rest, *text;
} writers_cases[] = {
	{ "an escape", "\e[Lx2", "a", "y1;b", "a|  b" },
	{ "a character", "\xc2", "a", "\xb0", "°a|" },
	{ "two bytes of three", "\xe2\x86", "a", "\x92", "→ a|" },
	{ "a kana with its mark", "\xe3\x82", "a", "\xac", "カ\u3099a|" },
	{ "an accent", "e\xcc", "a", "\x81", "e a|" },
	{ "cleared meanwhile", "\xc2", "\fa", "\xb0", "a|" },
	{ "raw after all", "\xe2", "a", "\x86x", "\342a\x86x|" },
	{ "only a mode changed", "\xe2\x86", "\e[LC", "\x92x", "→x|" },
};

KUNIT_ARRAY_PARAM_DESC(writers, writers_cases, name);

static void parser_keeps_writers_apart(struct kunit *test)
{
	const struct writers_case *c = test->param_value;
	struct fixture *f = fixture_create(test, 8, 2);

	fixture_write(f, 0, c->first);
	fixture_write(f, 1, c->other);
	fixture_write(f, 0, c->rest);
	KUNIT_EXPECT_STREQ(test, fixture_text(f), c->text);
}

static const struct entry_case {
	const char *name;
	unsigned int modes;
	const char *input, *text;
} entry_cases[] = {
	{ "rtl", ST7066U_RTL, "\fab\nc", "  ba|   c" },
	{ "rtl clips", ST7066U_RTL, "\fabcdef", "dcba|" },
	{ "rtl backspace", ST7066U_RTL, "\fab\bc\b\b\bd", "   d|" },
	{ "rtl newline blanks leftwards", ST7066U_RTL, "\fabcd\e[Hx\n", "   x|" },
	{ "shift", ST7066U_SHIFT_ON_WRITE, "\e[Lx4;ab", "  ab|" },
	{ "shift, rtl", ST7066U_SHIFT_ON_WRITE | ST7066U_RTL, "\e[Lx0;ab", " ba|" },
};

KUNIT_ARRAY_PARAM_DESC(entry, entry_cases, name);

static void parser_follows_the_entry_mode(struct kunit *test)
{
	const struct entry_case *c = test->param_value;
	struct fixture *f = fixture_create(test, 4, 2);

	f->screen.modes |= c->modes;
	fixture_write(f, 0, c->input);
	KUNIT_EXPECT_STREQ(test, fixture_text(f), c->text);
}

static void parser_gives_up_endless_sequences(struct kunit *test)
{
	static const char * const openings[] = { "\e[", "\e]", "\e[Lx", "\e[LG" };
	struct fixture *f = fixture_create(test, 4, 1);
	int i, n;

	for (i = 0; i < ARRAY_SIZE(openings); i++) {
		fixture_write(f, 0, "\f");
		fixture_write(f, 0, openings[i]);
		/* These 4100 digits are just more than a sequence may have. */
		for (n = 0; n < 410; n++)
			fixture_write(f, 0, "1111111111");
		KUNIT_EXPECT_STREQ(test, fixture_text(f), "1111");
	}
}

static void parser_does_not_care_where_writes_are_cut(struct kunit *test)
{
	static const char * const pieces[] = {
		"a", "é", "→", "\U0001f600", "\u0301", "\ufeff", "\xdf", "\xe2\x86", "\x86",
		"\n", "\r", "\b", "\e[K", "\e[A", "\e[Lx3;", "\e[LL", "\e[Lr", "\e]0;t\a",
		"\e[", "ガ", "\u200d", "\e[4h", "\e[4l", "\e[@", "\e[2b", "\e7", "\e8",
	};
	struct fixture *whole = fixture_create(test, 3, 2), *cut = fixture_create(test, 3, 2);
	struct rnd_state random;
	char text[128];
	int round, i;

	prandom_seed_state(&random, 7066);
	for (round = 0; round < 1200; round++) {
		/* The rounds go through all combinations of these three settings. */
		st7066u_screen_set_overflow(&whole->screen, round % (ST7066U_SCROLL + 1));
		st7066u_screen_set_mode(&whole->screen, ST7066U_RTL, round & BIT(2));
		st7066u_screen_set_mode(&whole->screen, ST7066U_SHIFT_ON_WRITE, round & BIT(3));
		cut->screen = whole->screen;

		text[0] = '\0';
		for (i = 0; i < 12; i++)
			strlcat(text, pieces[prandom_u32_state(&random) % ARRAY_SIZE(pieces)],
				sizeof(text));
		strlcat(text, "\e[m", sizeof(text));

		st7066u_parser_feed(whole->parser, &whole->screen, text, strlen(text), true);
		for (i = 0; text[i]; i++)
			st7066u_parser_feed(cut->parser, &cut->screen, &text[i], 1, true);
		KUNIT_ASSERT_MEMEQ_MSG(test, &cut->screen, &whole->screen, sizeof(cut->screen),
				       "round %d", round);
	}
}

static const struct repeat_case {
	const char *name;
	enum st7066u_overflow overflow;
	const char *input, *text;
} repeat_cases[] = {
	{ "within a row", ST7066U_CLIP, "a\e[2bb", "aaab|" },
	{ "cut off", ST7066U_CLIP, "a\e[320b\nb", "aaaa|b" },
	{ "wrapped", ST7066U_WRAP, "a\e[317bb", "aaaa|aaba" },
	{ "scrolled", ST7066U_SCROLL, "xy\na\e[317bb", "aaaa|aab" },
	{ "at most 320 times", ST7066U_SCROLL, "a\e[9999b", "aaaa|a" },
	{ "inserted", ST7066U_CLIP, "xy\r\e[4ha\e[b", "aaxy|" },
	{ "with its accent", ST7066U_CLIP, "e\u0301\e[2b", "ééé|" },
	{ "wide", ST7066U_WRAP, "\e[?1049hア\e[2bx", "ア ア|ア x" },
	{ "wide, for one row at most", ST7066U_WRAP, "\e[?1049hア\e[9bx", "ア ア|ア x" },
	{ "wide, past a wrap", ST7066U_WRAP, "\e[?1049habア\e[2b\e[b", "ア ア|ア ア" },
	{ "narrow after wide", ST7066U_WRAP, "\e[?1049hアa\e[2b", "ア aa|a" },
	{ "not after a move", ST7066U_CLIP, "a\e[C\e[2b", "a|" },
};

KUNIT_ARRAY_PARAM_DESC(repeat, repeat_cases, name);

static void parser_repeats(struct kunit *test)
{
	const struct repeat_case *c = test->param_value;
	struct fixture *f = fixture_create(test, 4, 2);

	st7066u_screen_set_overflow(&f->screen, c->overflow);
	fixture_write(f, 0, c->input);
	KUNIT_EXPECT_STREQ(test, fixture_text(f), c->text);
}

static unsigned int random_below(struct rnd_state *random, unsigned int limit)
{
	return prandom_u32_state(random) % limit;
}

/* Start a screen of any shape, in any modes, whose cells all differ. */
static void random_screen(struct rnd_state *random, struct st7066u_screen *screen)
{
	static const unsigned int modes[] = { ST7066U_RTL, ST7066U_SHIFT_ON_WRITE, ST7066U_INSERT };
	struct st7066u_geometry geo = { .controllers = 1 };
	int buffer_width = 0;
	int i, x, y;

	geo.rows = 1 + random_below(random, ST7066U_MAX_ROWS);
	if (geo.rows == ST7066U_MAX_ROWS)
		geo.controllers += random_below(random, ST7066U_MAX_CONTROLLERS);
	geo.columns = 1 + random_below(random, geo.controllers * ST7066U_LINE_SIZE / 2);
	if (random_below(random, 4) == 0)
		buffer_width = 1 + random_below(random, ST7066U_LINE_SIZE / 2);
	st7066u_geometry_complete(&geo, buffer_width);
	st7066u_screen_init(screen, &geo);

	for (y = 0; y < geo.rows; y++) {
		for (x = 0; x < geo.row_length; x++) {
			int cell = st7066u_geometry_cell(&geo, x, y);

			screen->cells[cell] = ST7066U_RAW | cell;
		}
	}

	for (i = 0; i < ARRAY_SIZE(modes); i++)
		st7066u_screen_set_mode(screen, modes[i], random_below(random, 2));
	st7066u_screen_set_overflow(screen, random_below(random, ST7066U_SCROLL + 1));

	/* The cursor may start in the first of the hidden columns. */
	x = random_below(random, min(geo.columns + 3, geo.row_length));
	y = random_below(random, geo.rows);
	st7066u_screen_move(screen, x, y);
}

static void parser_repeats_as_if_written_out(struct kunit *test)
{
	/* The last of these is an emoji and a joiner, which swallows the first copy. */
	static const struct {
		const char *first, *copy;
	} characters[] = { { "a", "a" }, { "Ж", "Ж" }, { "\1", "\1" }, { "☀\u200d", "☀" } };
	struct fixture *repeated = fixture_create(test, 1, 1);
	struct fixture *written = fixture_create(test, 1, 1);
	struct rnd_state random;
	char escape[16];
	int round, i;

	prandom_seed_state(&random, 7066);
	for (round = 0; round < 2000; round++) {
		int choice = random_below(&random, ARRAY_SIZE(characters));
		int count = 1 + random_below(&random, 320);

		/* Long repeats hide what happens in the first row, so half of them are short. */
		if (round % 2)
			count = 1 + count % 20;

		random_screen(&random, &repeated->screen);
		fixture_feed(repeated, 0, characters[choice].first);
		memcpy(&written->screen, &repeated->screen, sizeof(written->screen));

		snprintf(escape, sizeof(escape), "\e[%db", count);
		fixture_feed(repeated, 0, escape);
		for (i = 0; i < count; i++)
			fixture_feed(written, 0, characters[choice].copy);

		KUNIT_ASSERT_MEMEQ_MSG(test, &repeated->screen, &written->screen,
				       sizeof(written->screen), "round %d", round);
	}
}

static struct kunit_case parser_tests[] = {
	KUNIT_CASE_PARAM(parser_keeps_writers_apart, writers_gen_params),
	KUNIT_CASE_PARAM(parser_follows_the_entry_mode, entry_gen_params),
	KUNIT_CASE(parser_gives_up_endless_sequences),
	KUNIT_CASE(parser_does_not_care_where_writes_are_cut),
	KUNIT_CASE_PARAM(parser_repeats, repeat_gen_params),
	KUNIT_CASE(parser_repeats_as_if_written_out),
	{ }
};

static struct kunit_suite parser_suite = {
	.name = "st7066u_parser",
	.test_cases = parser_tests,
};

kunit_test_suite(parser_suite);
