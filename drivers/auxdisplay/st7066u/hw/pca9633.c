// SPDX-License-Identifier: GPL-2.0-only
/*
 * Looks after the light of a Grove LCD and its kin, which is a PCA9633.
 *
 * The chip belongs to the kernel's leds-pca963x, and every write goes through
 * that driver. After a loss of power the chip is asleep, and the driver wakes it
 * only when the first of its LEDs goes on. Switching all of them off and on at
 * every refresh would make the light flicker, so one register is read here to
 * learn whether there is any need.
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

/* A chip and its LEDs, between pca9633_get() and pca9633_put() */
struct pca9633 {
	struct i2c_client *client;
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
	struct pca9633 *chip = data;

	if (!child->class || strcmp(child->class->name, "leds"))
		return 0;

	if (chip->count < PCA9633_LEDS) {
		chip->led[chip->count] = dev_get_drvdata(child);
		chip->count++;
	}

	return 0;
}

static void pca9633_put(struct pca9633 *chip)
{
	device_unlock(&chip->client->dev);
	put_device(&chip->client->dev);
}

/* Fills @chip and locks its device, which keeps its LEDs alive. Returns false if it has none. */
static bool pca9633_get(struct pca9633 *chip, struct device_node *node)
{
	chip->client = of_find_i2c_device_by_node(node);
	if (!chip->client)
		return false;

	device_lock(&chip->client->dev);
	chip->count = 0;
	device_for_each_child(&chip->client->dev, chip, pca9633_collect_led);
	if (!chip->count) {
		pca9633_put(chip);
		return false;
	}

	return true;
}

/*
 * Waits until what a trigger has asked of the LEDs has reached the chip. The
 * LED core sends that from a work, which could otherwise find the bus suspended.
 */
void st7066u_pca9633_flush(struct device_node *node)
{
	struct pca9633 chip;
	int i;

	if (!pca9633_get(&chip, node))
		return;

	for (i = 0; i < chip.count; i++)
		flush_work(&chip.led[i]->set_brightness_work);
	pca9633_put(&chip);
}

/* Switches all of the chip's LEDs off, and then gives each its brightness back. */
static void pca9633_relight(struct pca9633 *chip)
{
	unsigned int brightness[PCA9633_LEDS];
	int i;

	for (i = 0; i < chip->count; i++) {
		brightness[i] = chip->led[i]->brightness;
		led_set_brightness_sync(chip->led[i], LED_OFF);
	}
	for (i = 0; i < chip->count; i++)
		led_set_brightness_sync(chip->led[i], brightness[i]);
}

static bool pca9633_was_reset(const struct pca9633 *chip)
{
	int mode = i2c_smbus_read_byte_data(chip->client, MODE1);

	return mode >= 0 && (mode & MODE1_ALLCALL);
}

/* Lights the chip again if it has lost power. What fails here is tried again next time. */
void st7066u_pca9633_heal(struct device_node *node)
{
	struct pca9633 chip;

	if (!pca9633_get(&chip, node))
		return;

	/* The chip is asked twice, so that a misread bit does not make the light flicker. */
	if (pca9633_was_reset(&chip) && pca9633_was_reset(&chip))
		pca9633_relight(&chip);
	pca9633_put(&chip);
}
