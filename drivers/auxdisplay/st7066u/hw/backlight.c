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

static void backlight_set_leds(struct st7066u_backlight *light, bool on)
{
	if (IS_ENABLED(CONFIG_LEDS_TRIGGERS))
		st7066u_trigger_set(light->trigger, on);
}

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
		light->lit = on;
		backlight_set_leds(light, on);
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
		backlight_set_leds(light, false);
		msleep(LEDS_SETTLE_MS);
		backlight_set_leds(light, true);
	}
}

static void backlight_put_node(void *node)
{
	of_node_put(node);
}

static int backlight_claim_leds(struct st7066u_backlight *light, struct device *dev)
{
	if (!IS_ENABLED(CONFIG_LEDS_TRIGGERS))
		return 0;

	light->trigger = st7066u_trigger_get(dev_name(dev));
	if (IS_ERR(light->trigger))
		return dev_err_probe(dev, PTR_ERR(light->trigger),
				     "cannot make an LED trigger of this name\n");

	backlight_set_leds(light, true);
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
