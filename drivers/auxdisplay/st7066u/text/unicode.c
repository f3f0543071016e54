// SPDX-License-Identifier: GPL-2.0-only
/* The little of Unicode that a character display needs. The data is in tables/. */

#include <linux/bsearch.h>
#include <linux/kernel.h>

#include "unicode.h"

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

#define UNICODE_LAST_16_BIT	0xffff
#define UNICODE_FULLWIDTH_FIRST	0xff01
#define UNICODE_FULLWIDTH_LAST	0xff5e
#define UNICODE_HIRAGANA_FIRST	0x3041
#define UNICODE_HIRAGANA_LAST	0x3096
#define UNICODE_KATAKANA_FIRST	0x30a1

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

static int unicode_compare_parts(const void *key, const void *element)
{
	const struct unicode_accented *a = key, *b = element;

	return a->base != b->base ? a->base - b->base : a->mark - b->mark;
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
	const struct unicode_accented key = { .base = base, .mark = mark };
	const struct unicode_accented *found;

	if (base > UNICODE_LAST_16_BIT || mark > UNICODE_LAST_16_BIT)
		return 0;

	found = bsearch(&key, unicode_by_parts, ARRAY_SIZE(unicode_by_parts), sizeof(*found),
			unicode_compare_parts);
	return found ? found->letter : 0;
}

/* Take one mark off @ch, if it has any. */
bool st7066u_unicode_decompose(u32 ch, u32 *base, u32 *mark)
{
	const struct unicode_accented *found;

	found = bsearch(&ch, unicode_by_letter, ARRAY_SIZE(unicode_by_letter), sizeof(*found),
			unicode_compare_letter);
	if (!found)
		return false;

	*base = found->base;
	*mark = found->mark;
	return true;
}

/* Return the character whose looks @ch shares, such as A for Alpha, or else @ch itself. */
u32 st7066u_unicode_twin(u32 ch)
{
	const struct unicode_stand_in *found;

	found = bsearch(&ch, unicode_twins, ARRAY_SIZE(unicode_twins), sizeof(*found),
			unicode_compare_stand_in);
	return found ? found->to : ch;
}

/* Return a character one step nearer to plain ASCII, or 0. Repeated calls always reach 0. */
u32 st7066u_unicode_plainer(u32 ch)
{
	const struct unicode_stand_in *found;
	u32 base, mark, twin;

	if (ch >= UNICODE_FULLWIDTH_FIRST && ch <= UNICODE_FULLWIDTH_LAST)
		return ch - UNICODE_FULLWIDTH_FIRST + '!';
	if (ch >= UNICODE_HIRAGANA_FIRST && ch <= UNICODE_HIRAGANA_LAST)
		return ch - UNICODE_HIRAGANA_FIRST + UNICODE_KATAKANA_FIRST;

	found = bsearch(&ch, unicode_plainer, ARRAY_SIZE(unicode_plainer), sizeof(*found),
			unicode_compare_stand_in);
	if (found)
		return found->to;
	if (st7066u_unicode_decompose(ch, &base, &mark))
		return base;

	twin = st7066u_unicode_twin(ch);
	return twin != ch ? twin : 0;
}
