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

/* A file that has included <linux/gpio/driver.h> can ask which device provides a line. */
#ifdef __LINUX_GPIO_DRIVER_H
static inline struct device *st7066u_compat_line_provider(struct gpio_desc *line)
{
/* Kernels that are new enough for this macro have deprecated gpiod_to_chip(). */
#ifdef for_each_hwgpio
	return gpio_device_to_device(gpiod_to_gpio_device(line))->parent;
#else
	struct gpio_chip *chip = gpiod_to_chip(line);

	if (!chip)
		return NULL;

	return chip->parent;
#endif
}
#endif

#endif
