// SPDX-License-Identifier: GPL-2.0-only
/*
 * Heals the light of a Grove LCD and its kin, a PCA9633, after a loss of power.
 *
 * The chip belongs to the kernel's leds-pca963x, and comes back asleep. That
 * driver wakes it only when the first of its LEDs goes on. Switching all of
 * them off and on at every refresh would make the light flicker, so one
 * register is read here to learn whether there is any need. Every write goes
 * through the driver.
 */

#include <linux/i2c.h>
#include <linux/leds.h>
#include <linux/of.h>
#include <linux/string.h>

#include "pca9633.h"

#define PCA9633_LEDS	4

/* The chip powers up with this bit set, and its driver never sets it. */
#define MODE1		0x00
#define  MODE1_ALLCALL	BIT(0)

struct pca9633_leds {
	struct led_classdev *led[PCA9633_LEDS];
	int count;
};

static bool pca9633_has_trigger(struct device_node *chip, const char *trigger)
{
	struct device_node *led;

	for_each_child_of_node(chip, led) {
		if (of_property_match_string(led, "linux,default-trigger", trigger) >= 0) {
			of_node_put(led);
			return true;
		}
	}

	return false;
}

/* Returns a reference to the node of the chip whose LEDs follow @trigger, or NULL. */
struct device_node *st7066u_pca9633_find(const char *trigger)
{
	struct device_node *chip;

	for_each_compatible_node(chip, NULL, "nxp,pca9633") {
		if (pca9633_has_trigger(chip, trigger))
			return chip;
	}

	return NULL;
}

/* This goes by the chip's children, because an LED leaves its trigger when it is set to 0. */
static int pca9633_collect_led(struct device *child, void *data)
{
	struct pca9633_leds *leds = data;

	if (!child->class || strcmp(child->class->name, "leds"))
		return 0;

	if (leds->count < PCA9633_LEDS) {
		leds->led[leds->count] = dev_get_drvdata(child);
		leds->count++;
	}

	return 0;
}

/* Switches all of the chip's LEDs off, and then gives each its brightness back. */
static void pca9633_relight(struct device *chip)
{
	unsigned int brightness[PCA9633_LEDS];
	struct pca9633_leds leds = { };
	int i;

	device_for_each_child(chip, &leds, pca9633_collect_led);

	for (i = 0; i < leds.count; i++) {
		brightness[i] = leds.led[i]->brightness;
		led_set_brightness_sync(leds.led[i], LED_OFF);
	}
	for (i = 0; i < leds.count; i++)
		led_set_brightness_sync(leds.led[i], brightness[i]);
}

/* Lights the chip again if it has lost power. What fails here is tried again next time. */
void st7066u_pca9633_heal(struct device_node *node)
{
	struct i2c_client *client;
	int mode;

	client = of_find_i2c_device_by_node(node);
	if (!client)
		return;

	/* The lock keeps the chip's driver bound, and its LEDs alive. */
	device_lock(&client->dev);
	if (client->dev.driver) {
		mode = i2c_smbus_read_byte_data(client, MODE1);
		if (mode >= 0 && (mode & MODE1_ALLCALL))
			pca9633_relight(&client->dev);
	}
	device_unlock(&client->dev);
	put_device(&client->dev);
}
