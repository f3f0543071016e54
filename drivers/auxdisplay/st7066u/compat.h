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

/* Linux 6.5 replaced generic_file_splice_read(), and can be told by its new FMODE_BACKING. */
#include <linux/fs.h>
#ifndef FMODE_BACKING
#define copy_splice_read	generic_file_splice_read
#endif

/*
 * An I2C driver's probe lost its second argument in Linux 6.3. This picks the
 * function that fits by its type, which is right for a backported change too.
 */
#define ST7066U_I2C_PROBE(with_client, with_id)						\
	__builtin_choose_expr(__same_type(((struct i2c_driver *)0)->probe,		\
					  int (*)(struct i2c_client *)), with_client, with_id)

#endif
