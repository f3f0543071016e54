// SPDX-License-Identifier: GPL-2.0-only
/*
 * A panel's light: a line, a backlight device, and LEDs. The LEDs are reached
 * through a trigger, so that the text need not wait for a chip that a board may
 * not have.
 */

#include <linux/backlight.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/of.h>

#include "backlight.h"

/* Long enough for the LED core's work to reach a chip on a slow bus */
#define LEDS_SETTLE_MS	50

int st7066u_backlight_set(struct st7066u_backlight *light, bool on)
{
	int ret = light->line ? gpiod_direction_output(light->line, on) : 0;

	/* Only at a change: it ends any colour that the user has mixed. */
	if (light->lit != on) {
		WRITE_ONCE(light->lit, on);
		led_trigger_event(&light->trigger, on ? LED_FULL : LED_OFF);
	}

	return (on ? backlight_enable(light->dimmer) : backlight_disable(light->dimmer)) ?: ret;
}

/* The LEDs' chip may have lost power. Its driver wakes it only when they go from off to on. */
void st7066u_backlight_revive(struct st7066u_backlight *light)
{
	if (!light->lit)
		return;

	led_trigger_event(&light->trigger, LED_OFF);
	msleep(LEDS_SETTLE_MS);
	led_trigger_event(&light->trigger, LED_FULL);
}

#ifdef CONFIG_LEDS_TRIGGERS
static int backlight_add_led(struct led_classdev *led)
{
	struct st7066u_backlight *light = container_of(led->trigger, struct st7066u_backlight,
						       trigger);

	led_set_brightness(led, READ_ONCE(light->lit) ? LED_FULL : LED_OFF);

	return 0;
}

static int backlight_register_trigger(struct st7066u_backlight *light, struct device *dev)
{
	int ret;

	light->trigger.name = dev_name(dev);
	light->trigger.activate = backlight_add_led;
	ret = devm_led_trigger_register(dev, &light->trigger);

	return ret ? dev_err_probe(dev, ret, "cannot make an LED trigger of this name\n") : 0;
}
#else
static int backlight_register_trigger(struct st7066u_backlight *light, struct device *dev)
{
	return 0;
}
#endif

static void backlight_put_dimmer(void *dev)
{
	put_device(dev);
}

/* Takes the first that is enabled: an overlay cannot know which of two it will be left with. */
static int backlight_claim_dimmer(struct st7066u_backlight *light, struct device *dev)
{
	struct device_node *node;
	bool enabled = false;
	int i;

	if (!IS_REACHABLE(CONFIG_BACKLIGHT_CLASS_DEVICE))
		return 0;

	for (i = 0; !enabled && (node = of_parse_phandle(dev->of_node, "backlight", i)); i++) {
		enabled = of_device_is_available(node);
		if (enabled)
			light->dimmer = of_find_backlight_by_node(node);
		of_node_put(node);
	}
	if (!light->dimmer)
		return i ? dev_err_probe(dev, -EPROBE_DEFER, "backlight: no such device\n") : 0;

	return devm_add_action_or_reset(dev, backlight_put_dimmer, &light->dimmer->dev);
}

int st7066u_backlight_claim(struct st7066u_backlight *light, struct device *dev, bool with_line)
{
	light->lit = true;
	if (with_line)
		light->line = devm_gpiod_get_optional(dev, "backlight", GPIOD_OUT_HIGH);
	if (IS_ERR(light->line))
		return dev_err_probe(dev, PTR_ERR(light->line),
				     "backlight-gpios: cannot claim the line\n");

	return backlight_claim_dimmer(light, dev) ?: backlight_register_trigger(light, dev);
}
