/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066U_PCA9633_H
#define ST7066U_PCA9633_H

#include <linux/stddef.h>

struct device_node;

#if IS_ENABLED(CONFIG_I2C) && IS_ENABLED(CONFIG_LEDS_TRIGGERS)

struct device_node *st7066u_pca9633_find(const char *trigger);
void st7066u_pca9633_flush(struct device_node *node);
void st7066u_pca9633_heal(struct device_node *node);

#else

static inline struct device_node *st7066u_pca9633_find(const char *trigger)
{
	return NULL;
}

static inline void st7066u_pca9633_flush(struct device_node *node)
{
}

static inline void st7066u_pca9633_heal(struct device_node *node)
{
}

#endif

#endif
