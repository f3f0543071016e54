// SPDX-License-Identifier: GPL-2.0-only
/*
 * The little of Unicode that a character display needs. The data is in tables/.
 *
 * One character can take many searches, all under the panel's lock. So the tables,
 * here and in rom.c and pictures.c, are searched with __inline_bsearch(), which
 * unlike bsearch() makes no indirect call for each comparison.
 */

#include <linux/bsearch.h>
#include <linux/kernel.h>

#include "clusters.h"
#include "unicode.h"
#include "utf8.h"

/* A range includes both its first and its last character. */
struct unicode_range {
	u32 first;
	u32 last;
};

/*
 * The character @letter is the character @base with the combining @mark. Each of
 * these is in two tables: unicode_accents is sorted by the letter, and
 * unicode_compositions by the base and then the mark.
 */
struct unicode_accented {
	u32 letter;
	u32 base;
	u32 mark;
};

/* The character @to may be shown in the place of the character @from. */
struct unicode_stand_in {
	u32 from;
	u32 to;
};

#include "unicode-table.h"

#define UNICODE_HIRAGANA_FIRST	0x3041
#define UNICODE_HIRAGANA_LAST	0x3096

/* These are wide copies of the ASCII characters from '!' to '~'. */
#define UNICODE_FULLWIDTH_FIRST	0xff01
#define UNICODE_FULLWIDTH_LAST	0xff5e

/* A flag is written as its country's two letters, in this alphabet of their own. */
#define UNICODE_FLAG_A		0x1f1e6
#define UNICODE_FLAG_Z		0x1f1ff

/* Each row is a run of @count capitals, and the run of their small letters. */
static const struct unicode_case_run {
	u32 capital;
	u32 small;
	u32 count;
} unicode_case_runs[] = {
	{ 0x391, 0x3b1, 17 },	/* Greek alpha to rho */
	{ 0x3a3, 0x3c3, 7 },	/* Greek sigma to omega */
	{ 0x3a3, 0x3c2, 1 },	/* Greek final sigma */
	{ 0x410, 0x430, 32 },	/* Cyrillic a to ya */
	{ 0x400, 0x450, 16 },	/* Cyrillic ie with grave to dzhe */
	{ 0x490, 0x491, 1 },	/* Cyrillic ghe with upturn */
};

/* Each of these scripts has its ten digits in a row. */
static const struct unicode_range unicode_digits[] = {
	{ 0x660, 0x669 },	/* Arabic-Indic */
	{ 0x6f0, 0x6f9 },	/* Eastern Arabic-Indic */
	{ 0x966, 0x96f },	/* Devanagari */
	{ 0x9e6, 0x9ef },	/* Bengali */
	{ 0xe50, 0xe59 },	/* Thai */
};

static int unicode_compare_range(const void *key, const void *element)
{
	const struct unicode_range *range = element;
	const u32 *ch = key;

	if (*ch < range->first)
		return -1;
	if (*ch > range->last)
		return 1;

	return 0;
}

static int unicode_compare_letter(const void *key, const void *element)
{
	const struct unicode_accented *accented = element;
	const u32 *ch = key;

	return st7066u_unicode_compare(*ch, accented->letter);
}

static int unicode_compare_parts(const void *key, const void *element)
{
	const struct unicode_accented *accented = element;
	const struct unicode_accented *wanted = key;

	if (wanted->base != accented->base)
		return st7066u_unicode_compare(wanted->base, accented->base);

	return st7066u_unicode_compare(wanted->mark, accented->mark);
}

static int unicode_compare_stand_in(const void *key, const void *element)
{
	const struct unicode_stand_in *stand_in = element;
	const u32 *ch = key;

	return st7066u_unicode_compare(*ch, stand_in->from);
}

/*
 * Tell whether @ch takes no cell. The voicing marks of kana do take one, because
 * ROM A00 has them as characters of their own.
 */
bool st7066u_unicode_is_zero_width(u32 ch)
{
	if (ch < unicode_zero_width[0].first)
		return false;

	return __inline_bsearch(&ch, unicode_zero_width, ARRAY_SIZE(unicode_zero_width),
				sizeof(unicode_zero_width[0]), unicode_compare_range);
}

/* Return the one character that is @base with the combining @mark, or 0 if there is none. */
u32 st7066u_unicode_compose(u32 base, u32 mark)
{
	const struct unicode_accented wanted = { .base = base, .mark = mark };
	const struct unicode_accented *found;

	found = __inline_bsearch(&wanted, unicode_compositions, ARRAY_SIZE(unicode_compositions),
				 sizeof(*found), unicode_compare_parts);

	return found ? found->letter : 0;
}

/* Split @ch into its last @mark and the @base under that. Return false if it has no mark. */
bool st7066u_unicode_decompose(u32 ch, u32 *base, u32 *mark)
{
	const struct unicode_accented *found;

	found = __inline_bsearch(&ch, unicode_accents, ARRAY_SIZE(unicode_accents), sizeof(*found),
				 unicode_compare_letter);
	if (!found)
		return false;

	*base = found->base;
	*mark = found->mark;

	return true;
}

/* Return @ch without any of its marks. */
u32 st7066u_unicode_bare_letter(u32 ch)
{
	u32 base, mark;

	while (st7066u_unicode_decompose(ch, &base, &mark))
		ch = base;

	return ch;
}

/* Return @letter with @mark added, or @letter as it is if the tables have no such character. */
static u32 unicode_add_mark(u32 letter, u32 mark)
{
	u32 base, earlier_mark, composed;

	composed = st7066u_unicode_compose(letter, mark);
	if (composed)
		return composed;

	/* Two marks may come in either order, but the tables list only one. Try the other. */
	if (!st7066u_unicode_decompose(letter, &base, &earlier_mark))
		return letter;

	composed = st7066u_unicode_compose(base, mark);
	if (!composed)
		return letter;

	composed = st7066u_unicode_compose(composed, earlier_mark);

	return composed ?: letter;
}

/**
 * st7066u_unicode_add() - work out the cells for the next character of a text
 * @ch: the character, or a raw code
 * @last: the cell before it, which a combining mark changes; or NULL if there is none
 * @joining: whether the character before @ch was a joiner; updated for the next call
 * @cells: receives the new cells
 *
 * Return: the number of new cells, from 0 to ST7066U_MAX_CELLS.
 */
int st7066u_unicode_add(u32 ch, u32 *last, bool *joining, u32 cells[ST7066U_MAX_CELLS])
{
	bool after_joiner = *joining;
	u32 voicing_mark;

	*joining = ch == ST7066U_JOINER;

	if (ch < ST7066U_ASCII_END || (ch & ST7066U_RAW)) {
		cells[0] = ch;
		return 1;
	}

	if (st7066u_unicode_is_zero_width(ch)) {
		if (last)
			*last = unicode_add_mark(*last, ch);
		return 0;
	}

	/* Emoji that are joined into one show as the first of them. */
	if (after_joiner && last && st7066u_is_pictograph(*last) && st7066u_is_pictograph(ch))
		return 0;

	voicing_mark = st7066u_split_kana(&ch);
	cells[0] = ch;
	if (!voicing_mark)
		return 1;

	cells[1] = voicing_mark;

	return 2;
}

/* Tell whether a terminal gives @ch two columns. */
static bool unicode_is_wide(u32 ch)
{
	if (ch < unicode_wide[0].first)
		return false;

	return __inline_bsearch(&ch, unicode_wide, ARRAY_SIZE(unicode_wide),
				sizeof(unicode_wide[0]), unicode_compare_range);
}

/*
 * Do what st7066u_unicode_add() does, but count columns as a terminal does. A wide
 * character is filled up to two cells with blanks, and emoji are never joined.
 */
int st7066u_unicode_add_wide(u32 ch, u32 *last, u32 cells[ST7066U_MAX_CELLS])
{
	bool joining = false;
	int i, count;

	/* A voicing mark that comes by itself goes into the blank second cell of its kana. */
	if (ch == ST7066U_VOICED_MARK || ch == ST7066U_SEMI_VOICED_MARK) {
		if (last && *last == ' ')
			*last = ch;
		return 0;
	}

	count = st7066u_unicode_add(ch, last, &joining, cells);
	if (!unicode_is_wide(ch))
		return count;

	for (i = count; i < ST7066U_MAX_CELLS; i++)
		cells[i] = ' ';

	return ST7066U_MAX_CELLS;
}

/* Return the character that @table gives in the place of @ch, or 0 if it gives none. */
static u32 unicode_find_stand_in(const struct unicode_stand_in *table, size_t count, u32 ch)
{
	const struct unicode_stand_in *found;

	found = __inline_bsearch(&ch, table, count, sizeof(*found), unicode_compare_stand_in);

	return found ? found->to : 0;
}

/* Return the character whose looks @ch shares, such as A for Alpha, or else @ch itself. */
u32 st7066u_unicode_twin(u32 ch)
{
	u32 twin = unicode_find_stand_in(unicode_twins, ARRAY_SIZE(unicode_twins), ch);

	return twin ?: ch;
}

/* Return the capital of a small Greek or Cyrillic letter, or the reverse, or else @ch itself. */
u32 st7066u_unicode_other_case(u32 ch)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(unicode_case_runs); i++) {
		const struct unicode_case_run *run = &unicode_case_runs[i];

		if (ch >= run->small && ch < run->small + run->count)
			return run->capital + (ch - run->small);
		if (ch >= run->capital && ch < run->capital + run->count)
			return run->small + (ch - run->capital);
	}

	return ch;
}

/* Return the plainer form of a character that needs no table for that, or else 0. */
static u32 unicode_plainer_by_rule(u32 ch)
{
	size_t i;

	if (ch >= UNICODE_FULLWIDTH_FIRST && ch <= UNICODE_FULLWIDTH_LAST)
		return '!' + (ch - UNICODE_FULLWIDTH_FIRST);
	if (ch >= UNICODE_HIRAGANA_FIRST && ch <= UNICODE_HIRAGANA_LAST)
		return ch + ST7066U_KATAKANA_OFFSET;
	if (ch >= UNICODE_FLAG_A && ch <= UNICODE_FLAG_Z)
		return 'A' + (ch - UNICODE_FLAG_A);

	for (i = 0; i < ARRAY_SIZE(unicode_digits); i++) {
		if (ch >= unicode_digits[i].first && ch <= unicode_digits[i].last)
			return '0' + (ch - unicode_digits[i].first);
	}

	return 0;
}

/*
 * Return a character that is one step nearer to plain ASCII than @ch, or 0 if there
 * is none. Repeated calls always reach 0, because the tables' generator refuses loops.
 */
u32 st7066u_unicode_plainer(u32 ch)
{
	u32 base, mark, plainer;

	plainer = unicode_plainer_by_rule(ch);
	if (plainer)
		return plainer;

	plainer = unicode_find_stand_in(unicode_plainer, ARRAY_SIZE(unicode_plainer), ch);
	if (plainer)
		return plainer;

	if (st7066u_unicode_decompose(ch, &base, &mark))
		return base;

	return unicode_find_stand_in(unicode_twins, ARRAY_SIZE(unicode_twins), ch);
}
