/* SPDX-License-Identifier: GPL-2.0-only */
/* UTF-8 whatever the locale, for lcdctl and for LCDd. */
#ifndef LCDCTL_UTF8_H
#define LCDCTL_UTF8_H

#include <stdbool.h>
#include <string.h>

#define UTF8_MAX	4

/* Decodes one character. A byte that starts none is stepped over, and gives -1. */
static inline int utf8_next(const char **pos, const char *end)
{
	static const int least[] = { 0, 0x80, 0x800, 0x10000 };
	const char *p = *pos;
	int ch = (unsigned char)*p++;
	int more = (ch >= 0xc0) + (ch >= 0xe0) + (ch >= 0xf0);

	*pos = p;
	if (ch < 0x80)
		return ch;
	if (!more || ch > 0xf4 || end - p < more)
		return -1;
	ch &= 0x3f >> more;
	for (int i = 0; i < more; i++, p++) {
		if ((*p & 0xc0) != 0x80)
			return -1;
		ch = ch << 6 | (*p & 0x3f);
	}
	if (ch < least[more] || ch > 0x10ffff || (ch >= 0xd800 && ch <= 0xdfff))
		return -1;
	*pos = p;
	return ch;
}

/* The character with this index, or 0 if the text is shorter */
static inline int utf8_at(const char *text, int index)
{
	const char *end = text + strlen(text);
	int ch = 0;

	while (index-- >= 0)
		ch = text < end ? utf8_next(&text, end) : 0;
	return ch;
}

static inline bool is_control(int ch)
{
	return (ch >= 0 && ch < 0x20) || (ch >= 0x7f && ch < 0xa0);
}

/* Returns the end of what it wrote. */
static inline char *utf8_put(char *to, int ch)
{
	int more = (ch >= 0x80) + (ch >= 0x800) + (ch >= 0x10000);

	*to++ = more ? 0xff80 >> more | ch >> 6 * more : ch;
	while (more--)
		*to++ = 0x80 | (ch >> 6 * more & 0x3f);
	return to;
}

#endif
