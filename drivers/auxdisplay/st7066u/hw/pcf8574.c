// SPDX-License-Identifier: GPL-2.0-only
/*
 * The common backpack. A PCF8574 has no registers: each byte that it is sent
 * becomes the state of its pins, and a read gives their levels.
 */

#include <linux/i2c.h>

#include "backpack.h"

#define PCF8574_MIN_MESSAGE	1

static u8 pcf8574_read_half(struct st7066u_backpack *pack, u8 e)
{
	u8 half = 0;
	u8 active;
	int i;

	st7066u_backpack_set(pack, e, e);
	active = st7066u_backpack_get(pack);
	st7066u_backpack_set(pack, e, 0);

	for (i = 0; i < ARRAY_SIZE(pack->data); i++) {
		if (active & pack->data[i])
			half |= BIT(i);
	}

	return half;
}

static u8 pcf8574_read(struct st7066u_bus *bus, int enable, enum st7066u_access access,
		       unsigned int us)
{
	struct st7066u_backpack *pack = to_st7066u_backpack(bus);
	u8 upper, lower;

	st7066u_backpack_begin_byte(pack, access, true);
	upper = pcf8574_read_half(pack, pack->enable[enable]);
	lower = pcf8574_read_half(pack, pack->enable[enable]);
	pack->i2c.busy_ns = us * NSEC_PER_USEC;

	return upper << 4 | lower;
}

/*
 * Returns whether the chip is a PCF8574, by raising each data line alone and
 * reading it back. E is low, so the panel takes no notice.
 *
 * The MCP230xx and other expanders share the addresses. To them a message of
 * one byte only selects a register, but a longer one would be written to it.
 */
static bool pcf8574_identify(struct st7066u_backpack *pack)
{
	int i;

	for (i = 0; i < ARRAY_SIZE(pack->data); i++) {
		st7066u_backpack_set(pack, pack->all_data, pack->data[i]);
		if ((st7066u_backpack_get(pack) & pack->all_data) != pack->data[i])
			return false;
	}

	return true;
}

static void pcf8574_restore(struct st7066u_bus *bus, unsigned int power_us)
{
	struct st7066u_backpack *pack = to_st7066u_backpack(bus);

	/* At a restart the queue holds only what a failure left in it. */
	if (power_us)
		st7066u_i2c_discard(&pack->i2c);
	st7066u_i2c_flush(&pack->i2c);

	st7066u_backpack_rest(pack);
	if (power_us) {
		bus->ready = ktime_add_us(ktime_get(), power_us);
		st7066u_backpack_test_chip(pack, pcf8574_identify);
	}
	st7066u_backpack_find_limit(pack, PCF8574_MIN_MESSAGE);
}

static const struct st7066u_bus_ops pcf8574_ops = {
	.chip = "a PCF8574",
	.restore = pcf8574_restore,
	.write = st7066u_backpack_write,
	.read = pcf8574_read,
	.set_backlight = st7066u_backpack_set_backlight,
	.finish = st7066u_backpack_finish,
};

struct st7066u_bus *st7066u_pcf8574_create(struct device *dev, struct i2c_client *client,
					   const struct st7066u_wiring *wiring)
{
	struct st7066u_backpack *pack;
	int ret;

	pack = devm_kzalloc(dev, sizeof(*pack), GFP_KERNEL);
	if (!pack)
		return ERR_PTR(-ENOMEM);

	ret = st7066u_i2c_init(&pack->i2c, dev, client, I2C_FUNC_SMBUS_BYTE);
	if (ret)
		return ERR_PTR(ret);

	ret = st7066u_backpack_claim_pins(pack, dev, wiring);
	if (ret)
		return ERR_PTR(ret);

	pack->i2c.bus.ops = &pcf8574_ops;
	pack->read_levels = st7066u_i2c_get;

	return &pack->i2c.bus;
}
