// SPDX-License-Identifier: GPL-2.0-only

#include "fixture.h"
#include "marquee.h"

/* Set the first row whole, as its attribute in sysfs does. */
static void marquee_set(struct kunit *test, struct fixture *f, struct st7066u_marquee *row,
			const char *text)
{
	struct st7066u_marquee new;

	KUNIT_EXPECT_EQ(test, st7066u_marquee_parse(&new, text, strlen(text), true), 0);
	st7066u_marquee_set(row, &f->screen, 0, &new);
	st7066u_marquee_free(&new);
}

static void marquee_pause_and_go_round(struct kunit *test)
{
	static const char * const steps[] = {
		"abcd", "abcd", "abcd", "abcd", "bcde", "cde", "de", "e", "",
		"   a", "  ab", " abc",
	};
	struct fixture *f = fixture_create(test, 4, 1);
	struct st7066u_marquee row = { };
	int i;

	for (i = 0; i < 2 * ARRAY_SIZE(steps); i++) {
		marquee_set(test, f, &row, "abcde\n");
		KUNIT_EXPECT_STREQ(test, fixture_text(f), steps[i % ARRAY_SIZE(steps)]);
		st7066u_marquee_step(&row, &f->screen, 0);
	}
	st7066u_marquee_free(&row);
}

static const struct stop_case {
	const char *name, *input;
	bool scrolls;
} stop_cases[] = {
	{ "text in another row", "\e[2Hx", true },
	{ "a move", "\e[1;2H\r", true },
	{ "text", "x", false },
	{ "a newline", "\n", false },
	{ "an erase", "\e[K", false },
	{ "a clear", "\f", false },
};

KUNIT_ARRAY_PARAM_DESC(stop, stop_cases, name);

static void marquee_stop_when_touched(struct kunit *test)
{
	const struct stop_case *c = test->param_value;
	struct fixture *f = fixture_create(test, 4, 2);
	struct st7066u_marquee row = { };

	marquee_set(test, f, &row, "abcd\u0301");
	KUNIT_EXPECT_FALSE(test, st7066u_marquee_scrolls(&row, &f->screen, 0));
	marquee_set(test, f, &row, "abcde");
	fixture_write(f, 0, c->input);
	KUNIT_EXPECT_EQ(test, st7066u_marquee_scrolls(&row, &f->screen, 0), c->scrolls);
	st7066u_marquee_free(&row);
}

static void marquee_ignore_a_late_accent(struct kunit *test)
{
	struct fixture *f = fixture_create(test, 4, 1);
	struct st7066u_marquee row = { };

	fixture_write(f, 0, "x");
	marquee_set(test, f, &row, "abcde");
	fixture_write(f, 0, "\xcc");
	fixture_write(f, 0, "\x81");
	KUNIT_EXPECT_STREQ(test, fixture_text(f), "abcd");
	KUNIT_EXPECT_TRUE(test, st7066u_marquee_scrolls(&row, &f->screen, 0));
	st7066u_marquee_free(&row);
}

static struct kunit_case marquee_tests[] = {
	KUNIT_CASE(marquee_pause_and_go_round),
	KUNIT_CASE_PARAM(marquee_stop_when_touched, stop_gen_params),
	KUNIT_CASE(marquee_ignore_a_late_accent),
	{ }
};

static struct kunit_suite marquee_suite = {
	.name = "st7066u_marquee",
	.test_cases = marquee_tests,
};

kunit_test_suite(marquee_suite);
