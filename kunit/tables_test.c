// SPDX-License-Identifier: GPL-2.0-only
/* The ROM tables, the pictures and the Unicode data. */

#include <kunit/test.h>

#include "charset.h"
#include "pictures.h"
#include "unicode.h"

/* The tables hold nothing visible past the emoji. */
#define TABLES_END		0x20000
#define TABLES_MAX_STEPS	5

#define TABLES_CASES(set)							\
static void set##_name(const struct set##_case *row, char *description)		\
{										\
	strscpy(description, row->name, KUNIT_PARAM_DESC_SIZE);			\
}										\
KUNIT_ARRAY_PARAM(set, set##_cases, set##_name)

static const char * const tables_roms[] = { "a00", "a02", "0b", "0e", "cyrillic" };

static void tables_test_rom_names(struct kunit *test)
{
	static const char * const unknown[] = { "", "\n", "a0", "a000", "A00", " a00", "raw" };
	struct st7066u_charset charset = { };
	size_t i;

	for (i = 0; i < ARRAY_SIZE(tables_roms); i++) {
		KUNIT_ASSERT_EQ(test, st7066u_charset_select(&charset, tables_roms[i]), 0);
		KUNIT_EXPECT_STREQ(test, st7066u_charset_name(&charset), tables_roms[i]);
	}
	KUNIT_EXPECT_PTR_EQ(test, st7066u_rom_find("0b\n"), st7066u_rom_find("0b"));
	for (i = 0; i < ARRAY_SIZE(unknown); i++)
		KUNIT_EXPECT_NULL_MSG(test, st7066u_rom_find(unknown[i]), "'%s'", unknown[i]);
}

static const struct tables_code_case {
	const char *name, *rom;
	u32 ch;
	int code;
} tables_code_cases[] = {
	{ "a letter", "a00", 'A', 0x41 },
	{ "g keeps its whole tail", "a00", 'g', 0x67 },
	{ "degree", "a00", 0xb0, 0xdf },
	{ "yen", "a00", 0xa5, 0x5c },
	{ "no backslash", "a00", '\\', -ENOENT },
	{ "no tilde", "a00", '~', -ENOENT },
	{ "a barred L is no pound", "a00", 0xa3, -ENOENT },
	{ "micro is mu", "a00", 0xb5, 0xe4 },
	{ "Cyrillic Er is P", "a00", 0x420, 0x50 },
	{ "no-break space", "a00", 0xa0, 0x20 },
	{ "katakana", "a00", 0x30ab, 0xb6 },
	{ "voicing mark", "a00", 0x3099, 0xde },
	{ "last cell", "a00", 0x2588, 0xff },
	{ "NUL", "a00", 0, -ENOENT },
	{ "DEL", "a00", 0x7f, -ENOENT },
	{ "high bits count", "a00", 0x10000b0, -ENOENT },
	{ "arrow at the code of ESC", "a02", 0x2190, 0x1b },
	{ "no block", "a02", 0x2588, -ENOENT },
	{ "Ef is no slashed O", "a02", 0xd8, -ENOENT },
	{ "bell", "a02", 0x1f514, 0x98 },
	{ "0b degree", "0b", 0xb0, 0xb2 },
	{ "0b grave", "0b", '`', 0xb3 },
	{ "a cell of its own before a twin's", "0b", 0x3a5, 0xdb },
	{ "0e backslash", "0e", '\\', 0xda },
	{ "Zhe", "cyrillic", 0x416, 0xa3 },
	{ "no degree", "cyrillic", 0xb0, -ENOENT },
	{ "no brace", "cyrillic", '{', -ENOENT },
};

TABLES_CASES(tables_code);

static void tables_test_code(struct kunit *test)
{
	const struct tables_code_case *row = test->param_value;

	KUNIT_EXPECT_EQ(test, st7066u_rom_code(st7066u_rom_find(row->rom), row->ch), row->code);
}

static const struct tables_range_case {
	const char *name;
	u32 first, last;
} tables_range_cases[] = {
	{ "ASCII", 0x20, 0x7e },
	{ "Latin-1 up to the soft hyphen", 0xa0, 0xac },
	{ "the rest of Latin-1", 0xae, 0xff },
	{ "Latin Extended-A", 0x100, 0x17f },
	{ "Romanian", 0x218, 0x21b },
	{ "Greek Alpha with tonos", 0x386, 0x386 },
	{ "Greek Epsilon to Iota with tonos", 0x388, 0x38a },
	{ "Greek Omicron with tonos", 0x38c, 0x38c },
	{ "Greek up to Rho", 0x38e, 0x3a1 },
	{ "Greek from Sigma", 0x3a3, 0x3ce },
	{ "Cyrillic", 0x400, 0x45f },
	{ "Ukrainian Ghe", 0x490, 0x491 },
	{ "euro", 0x20ac, 0x20ac },
	{ "arrows", 0x2190, 0x2199 },
	{ "block elements", 0x2580, 0x259f },
};

TABLES_CASES(tables_range);

static void tables_test_range_shows(struct kunit *test)
{
	const struct tables_range_case *row = test->param_value;
	u8 rows[ST7066U_SLOT_SIZE];
	size_t i;
	u32 ch;

	for (i = 0; i < ARRAY_SIZE(tables_roms); i++) {
		const struct st7066u_rom *rom = st7066u_rom_find(tables_roms[i]);

		for (ch = row->first; ch <= row->last; ch++)
			if (st7066u_rom_code(rom, ch) < 0 && !st7066u_picture_draw(ch, rows))
				KUNIT_FAIL(test, "U+%04X cannot show on %s", ch, tables_roms[i]);
	}
}

static void tables_test_letters_fall_back(struct kunit *test)
{
	static const u32 ranges[][2] = { { 0xc0, 0x17f }, { 0x3a3, 0x3ce }, { 0x400, 0x45f } };
	size_t i;
	u32 ch, plain;

	for (i = 0; i < ARRAY_SIZE(ranges); i++) {
		for (ch = ranges[i][0]; ch <= ranges[i][1]; ch++) {
			for (plain = ch; plain > '~';)
				plain = st7066u_unicode_plainer(plain);
			KUNIT_EXPECT_NE_MSG(test, plain, 0, "U+%04X", ch);
		}
	}
}

static const struct tables_picture_case {
	const char *name;
	u32 ch;
	u8 rows[ST7066U_SLOT_SIZE];
} tables_picture_cases[] = {
	{ "backslash", '\\', { 0x00, 0x10, 0x08, 0x04, 0x02, 0x01, 0x00, 0x00 } },
	{ "a mark above", 0xe9, { 0x02, 0x04, 0x0e, 0x11, 0x1f, 0x10, 0x0e, 0x00 } },
	{ "a capital makes room", 0xc9, { 0x02, 0x04, 0x1f, 0x10, 0x1e, 0x10, 0x1f, 0x00 } },
	{ "i loses its dot", 0xef, { 0x0a, 0x00, 0x00, 0x0c, 0x04, 0x04, 0x0e, 0x00 } },
	{ "a mark below", 0x118, { 0x1f, 0x10, 0x10, 0x1e, 0x10, 0x10, 0x1f, 0x03 } },
	{ "a mark on a twin", 0x388, { 0x02, 0x04, 0x1f, 0x10, 0x1e, 0x10, 0x1f, 0x00 } },
	{ "three eighths high", 0x2583, { 0x00, 0x00, 0x00, 0x00, 0x00, 0x1f, 0x1f, 0x1f } },
	{ "three quarters wide", 0x258a, { 0x1e, 0x1e, 0x1e, 0x1e, 0x1e, 0x1e, 0x1e, 0x1e } },
};

TABLES_CASES(tables_picture);

static void tables_test_picture(struct kunit *test)
{
	const struct tables_picture_case *row = test->param_value;
	u8 rows[ST7066U_SLOT_SIZE];

	KUNIT_ASSERT_TRUE(test, st7066u_picture_draw(row->ch, rows));
	KUNIT_EXPECT_EQ(test, memcmp(rows, row->rows, sizeof(rows)), 0);
}

static void tables_test_no_picture(struct kunit *test)
{
	/* These are a control, a lone mark, two marks above, a kanji, and two with high bits. */
	static const u32 chars[] = { 0, 0x301, 0x1ebf, 0x6f22, 0x100e9, U32_MAX };
	u8 rows[ST7066U_SLOT_SIZE];
	size_t i;

	memset(rows, 0xff, sizeof(rows));
	for (i = 0; i < ARRAY_SIZE(chars); i++)
		KUNIT_EXPECT_FALSE_MSG(test, st7066u_picture_draw(chars[i], rows), "U+%04X",
				       chars[i]);
	KUNIT_EXPECT_NULL(test, memchr_inv(rows, 0xff, sizeof(rows)));
}

static void tables_test_letters_differ(struct kunit *test)
{
	static const u32 scripts[][2] = { { 0xc0, 0x17f }, { 0x386, 0x3ce }, { 0x400, 0x45f } };
	u8 first[ST7066U_SLOT_SIZE], second[ST7066U_SLOT_SIZE];
	size_t i;
	u32 a, b;

	for (i = 0; i < ARRAY_SIZE(scripts); i++) {
		for (a = scripts[i][0]; a < scripts[i][1]; a++) {
			if (!st7066u_picture_draw(a, first))
				continue;
			for (b = a + 1; b <= scripts[i][1]; b++)
				if (st7066u_unicode_twin(b) != a &&
				    st7066u_picture_draw(b, second) &&
				    !memcmp(first, second, sizeof(first)))
					KUNIT_FAIL(test, "U+%04X looks like U+%04X", a, b);
		}
	}
}

static const struct tables_width_case {
	const char *name;
	u32 ch;
	bool zero;
} tables_width_cases[] = {
	{ "a letter", 'a', false },
	{ "first C1 control", 0x80, true },
	{ "last C1 control", 0x9f, true },
	{ "no-break space", 0xa0, false },
	{ "soft hyphen", 0xad, true },
	{ "combining acute", 0x301, true },
	{ "joiner", 0x200d, true },
	{ "direction mark", 0x200f, true },
	{ "hyphen", 0x2010, false },
	{ "kana voicing mark", 0x3099, false },
	{ "variation selector", 0xfe0f, true },
	{ "byte-order mark", 0xfeff, true },
	{ "skin tone", 0x1f3fd, true },
	{ "tag", 0xe0067, true },
	{ "beyond Unicode", U32_MAX, false },
};

TABLES_CASES(tables_width);

static void tables_test_width(struct kunit *test)
{
	const struct tables_width_case *row = test->param_value;

	KUNIT_EXPECT_EQ(test, st7066u_unicode_is_zero_width(row->ch), row->zero);
}

static const struct tables_compose_case {
	const char *name;
	u32 base, mark, letter;
} tables_compose_cases[] = {
	{ "e acute", 'e', 0x301, 0xe9 },
	{ "s comma", 's', 0x326, 0x219 },
	{ "short i", 0x438, 0x306, 0x439 },
	{ "a second mark", 0x1eb9, 0x302, 0x1ec7 },
	{ "no such letter", 'q', 0x301, 0 },
	{ "not a mark", 'e', 'e', 0 },
	{ "high bits in the base", 0x10065, 0x301, 0 },
	{ "high bits in the mark", 'e', 0x10301, 0 },
};

TABLES_CASES(tables_compose);

static void tables_test_compose(struct kunit *test)
{
	const struct tables_compose_case *row = test->param_value;

	KUNIT_EXPECT_EQ(test, st7066u_unicode_compose(row->base, row->mark), row->letter);
}

static const struct tables_plainer_case {
	const char *name;
	u32 ch, plainer;
} tables_plainer_cases[] = {
	{ "plain already", 'e', 0 },
	{ "an accent", 0xe9, 'e' },
	{ "one mark at a time", 0x1ebf, 0xea },
	{ "Zhe", 0x416, 'Z' },
	{ "quotation mark", 0x201c, '"' },
	{ "em dash", 0x2014, '-' },
	{ "no-break space", 0xa0, ' ' },
	{ "block", 0x2588, '#' },
	{ "brace", '{', '(' },
	{ "hiragana", 0x304b, 0x30ab },
	{ "fullwidth", 0xff21, 'A' },
	{ "kanji", 0x6f22, 0 },
};

TABLES_CASES(tables_plainer);

static void tables_test_plainer(struct kunit *test)
{
	const struct tables_plainer_case *row = test->param_value;

	KUNIT_EXPECT_EQ(test, st7066u_unicode_plainer(row->ch), row->plainer);
}

static void tables_test_chains_end(struct kunit *test)
{
	u32 ch, plain;
	int steps;

	for (ch = 0; ch < TABLES_END; ch++) {
		plain = st7066u_unicode_plainer(ch);
		for (steps = 0; plain && steps < TABLES_MAX_STEPS; steps++)
			plain = st7066u_unicode_plainer(plain);
		if (plain)
			KUNIT_FAIL(test, "U+%04X gets plainer without end", ch);
	}
}

/* The two functions search tables in different orders, so this finds an entry out of order. */
static void tables_test_compose_undoes_decompose(struct kunit *test)
{
	u32 ch, base, mark;
	int letters = 0;

	for (ch = 0; ch < 0x2000; ch++) {
		if (!st7066u_unicode_decompose(ch, &base, &mark))
			continue;
		KUNIT_EXPECT_EQ(test, st7066u_unicode_compose(base, mark), ch);
		KUNIT_EXPECT_TRUE_MSG(test, st7066u_unicode_is_zero_width(mark), "U+%04X", mark);
		letters++;
	}
	KUNIT_EXPECT_GT(test, letters, 300);
}

static struct kunit_case tables_cases[] = {
	KUNIT_CASE(tables_test_rom_names),
	KUNIT_CASE_PARAM(tables_test_code, tables_code_gen_params),
	KUNIT_CASE_PARAM(tables_test_range_shows, tables_range_gen_params),
	KUNIT_CASE(tables_test_letters_fall_back),
	KUNIT_CASE_PARAM(tables_test_picture, tables_picture_gen_params),
	KUNIT_CASE(tables_test_no_picture),
	KUNIT_CASE(tables_test_letters_differ),
	KUNIT_CASE_PARAM(tables_test_width, tables_width_gen_params),
	KUNIT_CASE_PARAM(tables_test_compose, tables_compose_gen_params),
	KUNIT_CASE_PARAM(tables_test_plainer, tables_plainer_gen_params),
	KUNIT_CASE(tables_test_chains_end),
	KUNIT_CASE(tables_test_compose_undoes_decompose),
	{}
};

static struct kunit_suite tables_suite = {
	.name = "st7066u-tables",
	.test_cases = tables_cases,
};

kunit_test_suite(tables_suite);
