// SPDX-License-Identifier: GPL-2.0-only

#include "fixture.h"

#define FIRST_SURROGATE	0xd800
#define LAST_SURROGATE	0xdfff
#define LAST_CHARACTER	0x10ffff

/* The round trip tries every character up to SAMPLE_FROM, and a sample of the others. */
#define SAMPLE_FROM	0x900
#define SAMPLE_STEP	0x100

static const struct decode_case {
	const char *name, *bytes;
	int taken;
	u32 ch;
} decode_cases[] = {
	{ "ASCII", "a", 1, 'a' },
	{ "a glyph", "\1", 1, ST7066U_RAW | 1 },
	{ "DEL", "\x7f", 1, ST7066U_RAW | 0x7f },
	{ "two bytes", "\xc2\xb0", 2, 0xb0 },
	{ "three bytes", "\xe2\x82\xac", 3, 0x20ac },
	{ "the last character", "\xf4\x8f\xbf\xbf", 4, 0x10ffff },
	{ "unfinished", "\xe2\x82", 0, ST7066U_RAW | 0xe2 },
	{ "broken off", "\xe2\x82x", 1, ST7066U_RAW | 0xe2 },
	{ "a lone continuation", "\xb1", 1, ST7066U_RAW | 0xb1 },
	{ "overlong in two", "\xc1\xbf", 1, ST7066U_RAW | 0xc1 },
	{ "overlong in three", "\xe0\x9f", 1, ST7066U_RAW | 0xe0 },
	{ "overlong in four", "\xf0\x8f", 1, ST7066U_RAW | 0xf0 },
	{ "a surrogate", "\xed\xa0", 1, ST7066U_RAW | 0xed },
	{ "beyond Unicode", "\xf4\x90", 1, ST7066U_RAW | 0xf4 },
};

KUNIT_ARRAY_PARAM_DESC(decode, decode_cases, name);

static void utf8_decodes(struct kunit *test)
{
	const struct decode_case *c = test->param_value;
	u32 ch;

	KUNIT_EXPECT_EQ(test, st7066u_utf8_decode(c->bytes, strlen(c->bytes), true, &ch), c->taken);
	KUNIT_EXPECT_EQ(test, ch, c->ch);

	KUNIT_EXPECT_EQ(test, st7066u_utf8_decode(c->bytes, strlen(c->bytes), false, &ch), 1);
	KUNIT_EXPECT_EQ(test, ch, ST7066U_RAW | (u8)c->bytes[0]);
}

static void utf8_round_trips(struct kunit *test)
{
	char bytes[ST7066U_UTF8_MAX];
	int length;
	u32 ch, got;

	for (ch = ST7066U_ASCII_END; ch <= LAST_CHARACTER; ch++) {
		if (ch >= FIRST_SURROGATE && ch <= LAST_SURROGATE)
			continue;
		if (ch > SAMPLE_FROM && ch % SAMPLE_STEP)
			continue;

		length = st7066u_utf8_encode(ch, bytes);
		KUNIT_ASSERT_EQ(test, st7066u_utf8_decode(bytes, length, true, &got), length);
		KUNIT_ASSERT_EQ(test, got, ch);
	}
}

static struct kunit_case utf8_tests[] = {
	KUNIT_CASE_PARAM(utf8_decodes, decode_gen_params),
	KUNIT_CASE(utf8_round_trips),
	{ }
};

static struct kunit_suite utf8_suite = {
	.name = "st7066u_utf8",
	.test_cases = utf8_tests,
};

kunit_test_suite(utf8_suite);
