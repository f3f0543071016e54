/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * As much of the kernel as the driver's text/ uses. build.sh includes this file
 * first, and supplies the <linux/...> headers that text/ names as empty files.
 */
#ifndef TEXT_KERNEL_H
#define TEXT_KERNEL_H

#include <ctype.h>
#include <errno.h>
#include <limits.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#include <asm/types.h>

#define u8			__u8
#define u16			__u16
#define u32			__u32
#define u64			__u64
#define s16			__s16

#define BIT(n)			(1UL << (n))
#define GENMASK(high, low)	(BIT((high) + 1) - BIT(low))
#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))

#define min_t(type, a, b)	min((type)(a), (type)(b))
#define clamp_t(type, a, b, c)	clamp((type)(a), b, c)
#define __packed		__attribute((packed))
#define GFP_KERNEL		0
#define kfree			free
#define __inline_bsearch	bsearch

static inline void *kmalloc_array(size_t count, size_t size, int flags)
{
	return malloc(count * size);
}

static inline long min(long a, long b)
{
	if (a < b)
		return a;

	return b;
}

static inline long max(long a, long b)
{
	if (a > b)
		return a;

	return b;
}

static inline long clamp(long value, long low, long high)
{
	return min(max(value, low), high);
}

#define swap(a, b)		({ __auto_type x = &(a); __auto_type y = &(b); \
				   __auto_type old = *x; *x = *y; *y = old; })

static inline void memset32(u32 *words, u32 value, size_t count)
{
	size_t i;

	for (i = 0; i < count; i++)
		words[i] = value;
}

static inline int fls(unsigned int word)
{
	if (!word)
		return 0;

	return sizeof(word) * CHAR_BIT - __builtin_clz(word);
}

static inline int hex_to_bin(u8 digit)
{
	if (isdigit(digit))
		return digit - '0';
	if (isxdigit(digit))
		return tolower(digit) - 'a' + 10;

	return -1;
}

/* The kernel's also forgives a final newline, which no caller on the host sends. */
static inline bool sysfs_streq(const char *a, const char *b)
{
	return !strcmp(a, b);
}

#endif
