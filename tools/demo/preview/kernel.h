/* SPDX-License-Identifier: GPL-2.0-only */
/* Stands in for every kernel header that pictures.c and unicode.c include. */
#ifndef PREVIEW_KERNEL_H
#define PREVIEW_KERNEL_H

#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#define s16	int16_t
#define u8	uint8_t
#define u16	uint16_t
#define u32	uint32_t

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))

#endif
