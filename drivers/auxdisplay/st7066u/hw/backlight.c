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
#include "pca9633.h"
#include "supplier.h"

/* This is long enough for the LED core's work to reach a chip on a slow bus. */
#define LEDS_SETTLE_MS	50

/* Switches every part of the light, even if one of them fails. */
int st7066u_backlight_set(struct st7066u_backlight *light, bool on)
{
	int line_error = 0;
	int ret;

	/* Setting the direction reports a failure, which setting the level may not. */
	if (light->line)
		line_error = gpiod_direction_output(light->line, on);

	/* The LEDs are told only of a change, since that ends any colour that the user mixed. */
	if (light->lit != on) {
		WRITE_ONCE(light->lit, on);
		led_trigger_event(&light->trigger, on ? LED_FULL : LED_OFF);
		if (light->pca9633)
			st7066u_pca9633_flush(light->pca9633);
	}

	ret = on ? backlight_enable(light->dimmer) : backlight_disable(light->dimmer);

	return ret ?: line_error;
}

/*
 * Lights the LEDs again if their chip has lost power. A PCA9633 can be asked.
 * Any other chip is suspected only @after_failure of the panel's bus, and its
 * LEDs are switched off first, in case its driver has a cache.
 */
void st7066u_backlight_heal(struct st7066u_backlight *light, bool after_failure)
{
	if (light->pca9633) {
		st7066u_pca9633_heal(light->pca9633);
		return;
	}

	if (after_failure && light->lit) {
		led_trigger_event(&light->trigger, LED_OFF);
		msleep(LEDS_SETTLE_MS);
		led_trigger_event(&light->trigger, LED_FULL);
	}
}

#ifdef CONFIG_LEDS_TRIGGERS
/* An LED may take the trigger at any time, and must then catch up with the light. */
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
	if (ret)
		return dev_err_probe(dev, ret, "cannot make an LED trigger of this name\n");

	return 0;
}
#else
static int backlight_register_trigger(struct st7066u_backlight *light, struct device *dev)
{
	return 0;
}
#endif

static void backlight_put_node(void *node)
{
	of_node_put(node);
}

static int backlight_claim_leds(struct st7066u_backlight *light, struct device *dev)
{
	int ret;

	ret = backlight_register_trigger(light, dev);
	if (ret)
		return ret;

	light->pca9633 = st7066u_pca9633_find(dev_name(dev));
	if (!light->pca9633)
		return 0;

	return devm_add_action_or_reset(dev, backlight_put_node, light->pca9633);
}

static void backlight_put_dimmer(void *dev)
{
	put_device(dev);
}

/*
 * Returns a reference to the first enabled node in the property "backlight", or
 * NULL. An overlay lists two, since it cannot know which it will be left with.
 */
static struct device_node *backlight_find_dimmer_node(struct device *dev)
{
	struct device_node *node;
	int i;

	for (i = 0; ; i++) {
		node = of_parse_phandle(dev->of_node, "backlight", i);
		if (!node || of_device_is_available(node))
			return node;

		of_node_put(node);
	}
}

static int backlight_claim_dimmer(struct st7066u_backlight *light, struct device *dev)
{
	struct device_node *node;

	if (!IS_REACHABLE(CONFIG_BACKLIGHT_CLASS_DEVICE))
		return 0;
	if (of_count_phandle_with_args(dev->of_node, "backlight", NULL) <= 0)
		return 0;

	node = backlight_find_dimmer_node(dev);
	if (node)
		light->dimmer = of_find_backlight_by_node(node);
	of_node_put(node);
	if (!light->dimmer)
		return dev_err_probe(dev, -EPROBE_DEFER, "backlight: no such device\n");

	return devm_add_action_or_reset(dev, backlight_put_dimmer, &light->dimmer->dev);
}

static int backlight_claim_line(struct st7066u_backlight *light, struct device *dev)
{
	int ret;

	light->line = devm_gpiod_get_optional(dev, "backlight", GPIOD_OUT_HIGH);
	if (IS_ERR(light->line))
		return dev_err_probe(dev, PTR_ERR(light->line),
				     "backlight-gpios: cannot claim the line\n");
	if (!light->line)
		return 0;

	ret = st7066u_supplier_link_line(dev, light->line);
	if (ret)
		return dev_err_probe(dev, ret, "backlight-gpios: the line's chip is not ready\n");

	return 0;
}

/* Claims the parts of the light that the panel has. @with_line includes "backlight-gpios". */
int st7066u_backlight_claim(struct st7066u_backlight *light, struct device *dev, bool with_line)
{
	int ret;

	light->lit = true;

	if (with_line) {
		ret = backlight_claim_line(light, dev);
		if (ret)
			return ret;
	}

	ret = backlight_claim_dimmer(light, dev);
	if (ret)
		return ret;

	return backlight_claim_leds(light, dev);
}
