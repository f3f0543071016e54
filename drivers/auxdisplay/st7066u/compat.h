/* SPDX-License-Identifier: GPL-2.0-only */
/* All that differs between the supported kernels. */
#ifndef ST7066U_COMPAT_H
#define ST7066U_COMPAT_H

/* hex_to_bin() and hex2bin() left <linux/kernel.h> for a header of their own. */
#include <linux/kernel.h>
#ifdef __has_include
#if __has_include("linux/hex.h")
#include <linux/hex.h>
#endif
#endif

#endif
