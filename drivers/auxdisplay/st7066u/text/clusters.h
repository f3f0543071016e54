/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The rules for characters that do not take exactly one cell each.
 *
 * lcdctl and the LCDd driver count cells by the same rules, so this header uses
 * none of the kernel's types.
 */
#ifndef ST7066U_CLUSTERS_H
#define ST7066U_CLUSTERS_H

#define ST7066U_JOINER			0x200d
#define ST7066U_VOICED_MARK		0x3099
#define ST7066U_SEMI_VOICED_MARK	0x309a

/* Each katakana comes this far after the hiragana of the same sound. */
#define ST7066U_KATAKANA_OFFSET		0x60

/*
 * If *@ch is a kana with a voicing mark, change it to the kana without the mark
 * and return the mark. Otherwise return 0. A ROM has the kana and the marks as
 * separate characters, so such a kana takes two cells.
 */
static inline unsigned int st7066u_split_kana(unsigned int *ch)
{
	enum {
		HIRAGANA_U = 0x3046,
		HIRAGANA_KA = 0x304b,
		HIRAGANA_DI = 0x3062,
		HIRAGANA_TU = 0x3064,
		HIRAGANA_DO = 0x3069,
		HIRAGANA_HA = 0x306f,
		HIRAGANA_PO = 0x307d,
		HIRAGANA_VU = 0x3094,
		HIRAGANA_ITERATION = 0x309d,
		HIRAGANA_VOICED_ITERATION = 0x309e,
		KATAKANA_FIRST = 0x30a1,
		KATAKANA_WA = 0x30ef,
		KATAKANA_VA = 0x30f7,
		KATAKANA_VO = 0x30fa,
	};
	/* Most kana are directly followed by their other forms, in this order. */
	enum { PLAIN, VOICED, SEMI_VOICED };
	unsigned int hiragana = *ch;
	unsigned int form = PLAIN;

	if (*ch >= KATAKANA_FIRST)
		hiragana -= ST7066U_KATAKANA_OFFSET;

	/* The voiced forms of wa, wi, we, wo and u stand apart from their plain forms. */
	if (*ch >= KATAKANA_VA && *ch <= KATAKANA_VO) {
		*ch -= KATAKANA_VA - KATAKANA_WA;
		return ST7066U_VOICED_MARK;
	}
	if (hiragana == HIRAGANA_VU) {
		*ch -= HIRAGANA_VU - HIRAGANA_U;
		return ST7066U_VOICED_MARK;
	}

	/* The kana from ha to ho have three forms each, and the others two. */
	if (hiragana >= HIRAGANA_KA && hiragana <= HIRAGANA_DI)
		form = (hiragana - HIRAGANA_KA) % 2;
	else if (hiragana >= HIRAGANA_TU && hiragana <= HIRAGANA_DO)
		form = (hiragana - HIRAGANA_TU) % 2;
	else if (hiragana >= HIRAGANA_HA && hiragana <= HIRAGANA_PO)
		form = (hiragana - HIRAGANA_HA) % 3;
	else if (hiragana == HIRAGANA_VOICED_ITERATION)
		form = hiragana - HIRAGANA_ITERATION;

	if (form == PLAIN)
		return 0;

	*ch -= form;
	return form == SEMI_VOICED ? ST7066U_SEMI_VOICED_MARK : ST7066U_VOICED_MARK;
}

/*
 * Tell whether @ch is a symbol or an emoji. A joiner between two of those makes
 * one picture of them, whereas letters keep their own cells on both sides of it.
 */
static inline int st7066u_is_pictograph(unsigned int ch)
{
	enum {
		SYMBOLS_FIRST = 0x2190,
		SYMBOLS_LAST = 0x2bff,
		EMOJI_FIRST = 0x1f000,
		EMOJI_LAST = 0x1faff,
	};

	return (ch >= SYMBOLS_FIRST && ch <= SYMBOLS_LAST) ||
	       (ch >= EMOJI_FIRST && ch <= EMOJI_LAST);
}

#endif
