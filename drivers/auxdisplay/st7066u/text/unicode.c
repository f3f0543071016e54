// SPDX-License-Identifier: GPL-2.0-only
/* The little of Unicode that a character display needs. The data is in tables/. */

#include <linux/bsearch.h>
#include <linux/kernel.h>

#include "clusters.h"
#include "unicode.h"
#include "utf8.h"

struct unicode_range {
	u32 first, last;
};

struct unicode_accented {
	u16 letter, base, mark;
};

struct unicode_stand_in {
	u16 from, to;
};

#include "unicode-table.h"

#define UNICODE_LAST_MARK	0x36f
#define UNICODE_FULLWIDTH_FIRST	0xff01
#define UNICODE_FULLWIDTH_LAST	0xff5e
#define UNICODE_HIRAGANA_FIRST	0x3041
#define UNICODE_HIRAGANA_LAST	0x3096
#define UNICODE_FLAG_A		0x1f1e6
#define UNICODE_FLAG_Z		0x1f1ff

/* The stand-ins have 16 bits, and keep these emoji where the surrogates would be. */
#define UNICODE_EMOJI_FIRST	0x1f300
#define UNICODE_SURROGATE_FIRST	0xd800
#define UNICODE_SURROGATES	0x800

static int unicode_compare_range(const void *key, const void *element)
{
	const struct unicode_range *range = element;
	const u32 *ch = key;

	return *ch < range->first ? -1 : *ch > range->last;
}

static int unicode_compare_letter(const void *key, const void *element)
{
	const struct unicode_accented *accented = element;
	const u32 *ch = key;

	return *ch < accented->letter ? -1 : *ch > accented->letter;
}

static int unicode_compare_stand_in(const void *key, const void *element)
{
	const struct unicode_stand_in *stand_in = element;
	const u32 *ch = key;

	return *ch < stand_in->from ? -1 : *ch > stand_in->from;
}

/* The kana voicing marks are not among these: ROM A00 gives them a cell of their own. */
bool st7066u_unicode_is_zero_width(u32 ch)
{
	if (ch < unicode_zero_width[0].first)
		return false;

	return bsearch(&ch, unicode_zero_width, ARRAY_SIZE(unicode_zero_width),
		       sizeof(unicode_zero_width[0]), unicode_compare_range);
}

/* Return the one character that is @base with the combining @mark, or 0. */
u32 st7066u_unicode_compose(u32 base, u32 mark)
{
	size_t i;

	for (i = 0; mark <= UNICODE_LAST_MARK && i < ARRAY_SIZE(unicode_accents); i++)
		if (unicode_accents[i].base == base && unicode_accents[i].mark == mark)
			return unicode_accents[i].letter;

	return 0;
}

/* Take one mark off @ch, if it has any. */
bool st7066u_unicode_decompose(u32 ch, u32 *base, u32 *mark)
{
	const struct unicode_accented *found;

	found = bsearch(&ch, unicode_accents, ARRAY_SIZE(unicode_accents), sizeof(*found),
			unicode_compare_letter);
	if (!found)
		return false;

	*base = found->base;
	*mark = found->mark;
	return true;
}

/* Two marks may come in either order. One that makes no known letter is dropped. */
static u32 unicode_add_mark(u32 letter, u32 mark)
{
	u32 base, first, both = st7066u_unicode_compose(letter, mark);

	if (!both && st7066u_unicode_decompose(letter, &base, &first))
		both = st7066u_unicode_compose(st7066u_unicode_compose(base, mark), first);

	return both ?: letter;
}

/**
 * st7066u_unicode_add() - take the next character of a text
 * @ch: the character, or a raw code
 * @last: the cell before it, which it may change; or NULL
 * @joining: whether a joiner has come since that cell; kept up to date
 * @cells: the new cells
 *
 * Return: how many new cells there are.
 */
int st7066u_unicode_add(u32 ch, u32 *last, bool *joining, u32 cells[ST7066U_MAX_CELLS])
{
	bool joined = *joining && last && st7066u_is_pictograph(*last) && st7066u_is_pictograph(ch);

	*joining = ch == ST7066U_JOINER;
	cells[0] = ch;
	if (ch < 0x80 || ch & ST7066U_RAW)
		return 1;

	if (joined || st7066u_unicode_is_zero_width(ch)) {
		if (last)
			*last = unicode_add_mark(*last, ch);
		return 0;
	}
	cells[1] = st7066u_split_kana(&cells[0]);

	return cells[1] ? 2 : 1;
}

static u32 unicode_find_stand_in(const struct unicode_stand_in *table, size_t count, u32 ch)
{
	const struct unicode_stand_in *found;

	if (ch - UNICODE_EMOJI_FIRST < UNICODE_SURROGATES)
		ch += UNICODE_SURROGATE_FIRST - UNICODE_EMOJI_FIRST;
	found = bsearch(&ch, table, count, sizeof(*found), unicode_compare_stand_in);
	ch = found ? found->to : 0;
	if (ch - UNICODE_SURROGATE_FIRST < UNICODE_SURROGATES)
		ch += UNICODE_EMOJI_FIRST - UNICODE_SURROGATE_FIRST;

	return ch;
}

/* Return the character whose looks @ch shares, such as A for Alpha, or else @ch itself. */
u32 st7066u_unicode_twin(u32 ch)
{
	return unicode_find_stand_in(unicode_twins, ARRAY_SIZE(unicode_twins), ch) ?: ch;
}

/* Return the capital of a small Greek or Cyrillic letter, or the reverse, or else @ch itself. */
u32 st7066u_unicode_other_case(u32 ch)
{
	static const struct {
		u16 capital, small, count;
	} alphabets[] = {
		{ 0x391, 0x3b1, 17 }, { 0x3a3, 0x3c3, 7 }, { 0x3a3, 0x3c2, 1 },
		{ 0x410, 0x430, 32 }, { 0x400, 0x450, 16 }, { 0x490, 0x491, 1 },
	};
	size_t i;

	for (i = 0; i < ARRAY_SIZE(alphabets); i++) {
		if (ch - alphabets[i].small < alphabets[i].count)
			return ch - alphabets[i].small + alphabets[i].capital;
		if (ch - alphabets[i].capital < alphabets[i].count)
			return ch - alphabets[i].capital + alphabets[i].small;
	}

	return ch;
}

static u32 unicode_plainer_by_rule(u32 ch)
{
	/* Arabic-Indic, its eastern forms, Devanagari, Bengali and Thai */
	static const u16 zeros[] = { 0x660, 0x6f0, 0x966, 0x9e6, 0xe50 };
	size_t i;

	if (ch >= UNICODE_FULLWIDTH_FIRST && ch <= UNICODE_FULLWIDTH_LAST)
		return ch - UNICODE_FULLWIDTH_FIRST + '!';
	if (ch >= UNICODE_HIRAGANA_FIRST && ch <= UNICODE_HIRAGANA_LAST)
		return ch + ST7066U_KATAKANA_OFFSET;
	if (ch >= UNICODE_FLAG_A && ch <= UNICODE_FLAG_Z)
		return ch - UNICODE_FLAG_A + 'A';
	for (i = 0; i < ARRAY_SIZE(zeros); i++)
		if (ch - zeros[i] < 10)
			return ch - zeros[i] + '0';

	return 0;
}

/* Return a character one step nearer to plain ASCII, or 0. Repeated calls always reach 0. */
u32 st7066u_unicode_plainer(u32 ch)
{
	u32 base, mark, plainer;

	plainer = unicode_plainer_by_rule(ch) ?:
		  unicode_find_stand_in(unicode_plainer, ARRAY_SIZE(unicode_plainer), ch);
	if (plainer)
		return plainer;
	if (st7066u_unicode_decompose(ch, &base, &mark))
		return base;

	return unicode_find_stand_in(unicode_twins, ARRAY_SIZE(unicode_twins), ch);
}
