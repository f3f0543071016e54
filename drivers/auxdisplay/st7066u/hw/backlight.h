/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066U_BACKLIGHT_H
#define ST7066U_BACKLIGHT_H

#include <linux/types.h>

struct device;

/**
 * struct st7066u_backlight - whatever lights a panel, but for a transport's own pin
 * @line: a GPIO that switches the light, or NULL
 * @dimmer: a backlight device, or NULL
 * @trigger: LEDs with this trigger follow the light; it has the name of the panel's device
 * @pca9633: the node of the chip that drives those LEDs, if it is a PCA9633; or NULL
 * @lit: what the light was last set to
 */
struct st7066u_backlight {
	struct gpio_desc *line;
	struct backlight_device *dimmer;
	struct st7066u_trigger *trigger;
	struct device_node *pca9633;
	bool lit;
};

int st7066u_backlight_claim(struct st7066u_backlight *light, struct device *dev, bool with_line);
int st7066u_backlight_set(struct st7066u_backlight *light, bool on);
void st7066u_backlight_heal(struct st7066u_backlight *light, bool after_failure);

/* trigger.c is built, and these may be called, only with CONFIG_LEDS_TRIGGERS. */
struct st7066u_trigger *st7066u_trigger_get(const char *name);
void st7066u_trigger_set(struct st7066u_trigger *trigger, bool on);
void st7066u_trigger_exit(void);

#endif
