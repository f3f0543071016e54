// SPDX-License-Identifier: GPL-2.0-only

#include "fixture.h"

/* ROM a00 lacks these eight letters, so they take all the slots. */
#define EIGHT	"àáâãåæçè"

/* Each case makes two writes, and gives the text and the codes that the row then has. */
static const struct loan_case {
	const char *name, *first, *second, *text, *codes;
} loan_cases[] = {
	{ "from the top", "éçé", "", "éçé", "\7\6\7" },
	{ "the ninth falls back", EIGHT, "é", EIGHT "e", "\7\6\5\4\3\2\1\0e" },
	{ "a newcomer takes nothing", " " EIGHT, "\ré", "e" EIGHT, "e\7\6\5\4\3\2\1\0" },
	{ "a free slot ends it", EIGHT "é", "\rx", "xáâãåæçèé", "x\5\4\3\2\7\1\0\6" },
	{ "a letter before a mark", "é" EIGHT, "", "éàáâãåæçe", "\6\5\4\3\2\1\7\0e" },
	{ "the other case keeps no slot", "и", "\fИàáâãåçè", "Иàáâãåçè",
	  "\6\5\4\3\2\1\0\7" },
	{ "an old loan is kept", "é", "\fçé", "çé", "\6\7" },
	{ "a definition moves a loan", "é", "\e[LG71f;", "é", "\6" },
	{ "or ends it", EIGHT, "\e[LG71f;", "aáâãåæçè", "a\6\5\4\3\2\1\0" },
	{ "a named glyph is not lent", "\7", "é", "\7é", "\7\6" },
	{ "nor shows a loan", "é", "\7", "é\7", "\7 " },
	{ "hidden text takes no slot", "\e[Lx12;" EIGHT, "\ré", "é", "\7" },
	{ "5x11 has four", "àáâãå", "\e[LF", "àáâãa", "\6\4\2\0a" },
};

KUNIT_ARRAY_PARAM_DESC(loan, loan_cases, name);

static void charset_lends_slots(struct kunit *test)
{
	const struct loan_case *c = test->param_value;
	struct fixture *f = fixture_create(test, 12, 1);
	const char *text = c->text;
	int x;
	u32 ch;

	fixture_write(f, 0, c->first);
	fixture_write(f, 0, c->second);
	KUNIT_EXPECT_STREQ(test, fixture_text(f), c->text);

	/* The codes may include 0, so it is the text that says how many there are. */
	for (x = 0; *text; x++) {
		KUNIT_EXPECT_EQ(test, f->frame.image[0].ram[x], c->codes[x]);
		text += st7066u_utf8_decode(text, strlen(text), true, &ch);
	}
}

static void charset_keeps_text_across_a_change(struct kunit *test)
{
	struct fixture *f = fixture_create(test, 4, 1);

	fixture_write(f, 0, "°");
	KUNIT_EXPECT_EQ(test, st7066u_charset_select(&f->charset, "a01"), -EINVAL);
	KUNIT_EXPECT_STREQ(test, st7066u_charset_name(&f->charset), "a00");
	KUNIT_EXPECT_EQ(test, st7066u_charset_select(&f->charset, "0b\n"), 0);
	KUNIT_EXPECT_STREQ(test, fixture_text(f), "°");
	KUNIT_EXPECT_EQ(test, st7066u_charset_select(&f->charset, "raw"), 0);
	KUNIT_EXPECT_STREQ(test, fixture_text(f), "\xb2");
}

static struct kunit_case charset_tests[] = {
	KUNIT_CASE_PARAM(charset_lends_slots, loan_gen_params),
	KUNIT_CASE(charset_keeps_text_across_a_change),
	{ }
};

static struct kunit_suite charset_suite = {
	.name = "st7066u_charset",
	.test_cases = charset_tests,
};

kunit_test_suite(charset_suite);
