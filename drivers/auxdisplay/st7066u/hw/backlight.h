/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066U_BACKLIGHT_H
#define ST7066U_BACKLIGHT_H

#include <linux/leds.h>

/**
 * struct st7066u_backlight - whatever lights a panel, but for a transport's own pin
 * @line: a GPIO that switches the light, or NULL
 * @dimmer: a backlight device, or NULL
 * @trigger: LEDs with this trigger follow the light; it has the name of the panel's device
 * @lit: what the light was last set to
 */
struct st7066u_backlight {
	struct gpio_desc *line;
	struct backlight_device *dimmer;
	struct led_trigger trigger;
	bool lit;
};

int st7066u_backlight_claim(struct st7066u_backlight *light, struct device *dev, bool with_line);
int st7066u_backlight_set(struct st7066u_backlight *light, bool on);
void st7066u_backlight_revive(struct st7066u_backlight *light);

#endif
