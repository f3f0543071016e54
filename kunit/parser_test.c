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
		st7066u_screen_set_overflow(&whole->screen, round % 3);
		st7066u_screen_set_mode(&whole->screen, ST7066U_RTL, round & 4);
		st7066u_screen_set_mode(&whole->screen, ST7066U_SHIFT_ON_WRITE, round & 8);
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

static struct kunit_case parser_tests[] = {
	KUNIT_CASE_PARAM(parser_keeps_writers_apart, writers_gen_params),
	KUNIT_CASE_PARAM(parser_follows_the_entry_mode, entry_gen_params),
	KUNIT_CASE(parser_gives_up_endless_sequences),
	KUNIT_CASE(parser_does_not_care_where_writes_are_cut),
	{ }
};

static struct kunit_suite parser_suite = {
	.name = "st7066u_parser",
	.test_cases = parser_tests,
};

kunit_test_suite(parser_suite);
