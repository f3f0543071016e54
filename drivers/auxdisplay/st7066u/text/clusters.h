/* SPDX-License-Identifier: GPL-2.0-only */
/* Where characters and cells are not one to one. lcdctl counts cells with this too. */
#ifndef ST7066U_CLUSTERS_H
#define ST7066U_CLUSTERS_H

#define ST7066U_JOINER		0x200d
#define ST7066U_VOICED_MARK	0x3099
#define ST7066U_KATAKANA_OFFSET	0x60

/* Takes the voicing mark off a kana and returns it, or returns 0. A ROM has the two apart. */
static inline unsigned int st7066u_split_kana(unsigned int *ch)
{
	unsigned int kana = *ch > 0x30a0 ? *ch - ST7066U_KATAKANA_OFFSET : *ch, back = 0;

	if (*ch >= 0x30f7 && *ch <= 0x30fa)			/* va to vo, from wa to wo */
		back = 8;
	else if (kana == 0x3094)				/* vu, from u */
		back = 0x4e;
	else if (kana >= 0x304c && kana <= 0x3062)		/* ka ga ki gi ... */
		back = !(kana % 2);
	else if ((kana >= 0x3065 && kana <= 0x3069) || kana == 0x309e)
		back = kana % 2 || kana == 0x309e;
	else if (kana >= 0x306f && kana <= 0x307d)		/* ha ba pa hi bi pi ... */
		back = (kana - 0x306f) % 3;
	*ch -= back;

	return back ? ST7066U_VOICED_MARK + (back == 2) : 0;
}

/* Whether a joiner between two such makes one picture of them, and not a ligature of letters */
static inline int st7066u_is_pictograph(unsigned int ch)
{
	return (ch >= 0x2190 && ch <= 0x2bff) || (ch >= 0x1f000 && ch <= 0x1faff);
}

#endif
