// SPDX-License-Identifier: GPL-2.0-only
/*
 * The 6800 bus on an I2C expander whose pins take each byte of a message at its
 * acknowledge. A strobe is then two bytes, and every state of the pins lasts
 * longer than the bus's sub-microsecond times.
 */

#include <linux/i2c.h>
#include <linux/property.h>

#include <dt-bindings/gpio/gpio.h>

#include "backpack.h"

#define BACKPACK_PINS	8

/* A wait of up to this many bytes is filled with idle ones. A longer one frees the bus. */
#define MAX_PADDING	8

/* Queues a state in which, of @pins, just those in @active are active. The other pins stay. */
void st7066u_backpack_set(struct st7066u_backpack *pack, u8 pins, u8 active)
{
	pack->active &= ~pins;
	pack->active |= active;
	st7066u_i2c_put(&pack->i2c, pack->active ^ pack->inverted);
}

/* Sends what is queued, and returns the pins that read as active. */
u8 st7066u_backpack_get(struct st7066u_backpack *pack)
{
	return pack->read_levels(&pack->i2c) ^ pack->inverted;
}

/* Returns the data pins that must be active for all four to be high. */
static u8 backpack_data_high(const struct st7066u_backpack *pack)
{
	return pack->all_data & ~pack->inverted;
}

/* Returns the data pins that must be active for all four to be low. */
static u8 backpack_data_low(const struct st7066u_backpack *pack)
{
	return pack->all_data & pack->inverted;
}

/* Sets RS and R/W for a byte, and fills the time until the controller will take a strobe. */
void st7066u_backpack_begin_byte(struct st7066u_backpack *pack, enum st7066u_access access,
				 bool reading)
{
	u8 control_pins = pack->rs | pack->rw;
	struct st7066u_i2c *i2c = &pack->i2c;
	u8 control = 0;
	u8 data = 0;

	if (access == ST7066U_DATA)
		control |= pack->rs;

	/* A PCF8574's high is only a pull-up, which leaves the pin for the panel to drive. */
	if (reading) {
		control |= pack->rw;
		data = backpack_data_high(pack);
	}

	if (i2c->busy_ns > MAX_PADDING * i2c->byte_ns)
		st7066u_i2c_flush(i2c);

	/* RS and R/W must settle before E rises, so a change takes a byte of its own. */
	if ((pack->active & control_pins) != control)
		st7066u_backpack_set(pack, control_pins | pack->all_data, control | data);

	/* Idle bytes repeat the state. If the message fills, the next one waits for the rest. */
	while (i2c->busy_ns > i2c->byte_ns && i2c->count < i2c->limit)
		st7066u_backpack_set(pack, 0, 0);
}

/* Strobes four bits in. Data is latched as E falls, so it may change as E rises. */
static void backpack_write_half(struct st7066u_backpack *pack, u8 e, u8 half)
{
	u8 data = 0;
	int i;

	for (i = 0; i < ARRAY_SIZE(pack->data); i++) {
		if (half & BIT(i))
			data |= pack->data[i];
	}

	st7066u_backpack_set(pack, pack->all_data | e, data | e);
	st7066u_backpack_set(pack, e, 0);
}

void st7066u_backpack_write(struct st7066u_bus *bus, int enable, enum st7066u_access access,
			    u8 byte, unsigned int us)
{
	struct st7066u_backpack *pack = to_st7066u_backpack(bus);

	st7066u_backpack_begin_byte(pack, access, false);
	backpack_write_half(pack, pack->enable[enable], byte >> 4);
	if (access != ST7066U_ONE_STROBE)
		backpack_write_half(pack, pack->enable[enable], byte & 0x0f);
	pack->i2c.busy_ns = us * NSEC_PER_USEC;
}

void st7066u_backpack_set_backlight(struct st7066u_bus *bus, bool on)
{
	struct st7066u_backpack *pack = to_st7066u_backpack(bus);

	st7066u_backpack_set(pack, pack->backlight, on ? pack->backlight : 0);
}

void st7066u_backpack_finish(struct st7066u_bus *bus)
{
	struct st7066u_backpack *pack = to_st7066u_backpack(bus);

	if (pack->active & pack->rw)
		st7066u_backpack_set(pack, pack->rw, 0);
	st7066u_i2c_flush(&pack->i2c);
}

/*
 * Makes every pin but the backlight's inactive, from whatever state the chip is
 * in. Each state goes in a message of its own, which any chip and adapter take.
 */
void st7066u_backpack_rest(struct st7066u_backpack *pack)
{
	u8 enables = pack->enable[0] | pack->enable[1];
	u8 light = pack->active & pack->backlight;

	/* The light's pin may read low while it is set high, so its state comes from memory. */
	pack->active = st7066u_backpack_get(pack);
	pack->active &= ~pack->backlight;
	pack->active |= light;

	/* E must fall before RS and R/W do. A PCF8574 powers up with all three high. */
	if (pack->active & enables) {
		st7066u_backpack_set(pack, enables, 0);
		st7066u_i2c_flush(&pack->i2c);
	}

	st7066u_backpack_set(pack, U8_MAX, light);
	st7066u_i2c_flush(&pack->i2c);
}

/*
 * Tries a message of the full length, in which only the last byte raises the
 * data lines. Returns 0 if that byte reached the pins. TI's PCF8574 heeds only
 * the first, and some adapters refuse or cut a long message without having
 * said so.
 */
static int backpack_try_limit(struct st7066u_backpack *pack)
{
	struct st7066u_i2c *i2c = &pack->i2c;
	u8 data;

	st7066u_i2c_discard(i2c);
	while (i2c->count < i2c->limit - 1)
		st7066u_backpack_set(pack, pack->all_data, backpack_data_low(pack));
	st7066u_backpack_set(pack, pack->all_data, backpack_data_high(pack));

	data = st7066u_backpack_get(pack) & pack->all_data;
	if (i2c->bus.error)
		return i2c->bus.error;
	if (data == backpack_data_low(pack))
		return -EMSGSIZE;

	return 0;
}

/* Halves the length of a message until it works, or is the @shortest that the chip can take. */
void st7066u_backpack_find_limit(struct st7066u_backpack *pack, int shortest)
{
	struct st7066u_i2c *i2c = &pack->i2c;
	int ret;

	if (i2c->bus.error)
		return;

	i2c->limit = i2c->longest;
	while (i2c->limit > shortest) {
		ret = backpack_try_limit(pack);
		if (!ret)
			return;

		/* A hung bus would take as long over each shorter message. */
		if (ret == -ETIMEDOUT)
			return;

		i2c->bus.error = 0;
		i2c->limit = max(i2c->limit / 2, shortest);
	}
	st7066u_i2c_discard(i2c);
}

/*
 * Fails the bus unless @identify accepts the chip. One misread bit can fool a
 * test, so a failure counts only if it repeats.
 */
void st7066u_backpack_test_chip(struct st7066u_backpack *pack,
				bool (*identify)(struct st7066u_backpack *pack))
{
	bool accepted = pack->skip_test || identify(pack);

	if (!accepted)
		accepted = identify(pack);

	pack->refused = !accepted && !pack->i2c.bus.error;
	if (pack->refused)
		pack->i2c.bus.error = ST7066U_WRONG_CHIP;
}

/* Returns whether an entry of a GPIO property names a pin of this backpack. */
static bool backpack_has_pin(struct st7066u_backpack *pack, const struct fwnode_reference_args *ref)
{
	if (!device_match_fwnode(&pack->i2c.client->dev, ref->fwnode))
		return false;

	return ref->nargs == 2 && ref->args[0] < BACKPACK_PINS;
}

/* Reads a GPIO property that is absent, or names @count of the backpack's pins. */
static int backpack_claim(struct st7066u_backpack *pack, struct device *dev, const char *name,
			  u8 *pins, int count)
{
	struct fwnode_reference_args ref;
	bool ours;
	int i, ret;

	for (i = 0; ; i++) {
		ret = fwnode_property_get_reference_args(dev_fwnode(dev), name, "#gpio-cells", 0, i,
							 &ref);
		if (ret == -ENOENT)
			return 0;
		if (ret)
			return dev_err_probe(dev, -EINVAL, "%s: refers to no GPIO chip\n", name);

		ours = backpack_has_pin(pack, &ref);
		fwnode_handle_put(ref.fwnode);
		if (!ours || i == count)
			return dev_err_probe(dev, -EINVAL,
					     "%s: needs %d of the backpack's pins 0 to 7\n",
					     name, count);

		pins[i] = BIT(ref.args[0]);
		if (pack->used & pins[i])
			return dev_err_probe(dev, -EBUSY, "%s: a line is repeated or in use\n",
					     name);

		pack->used |= pins[i];
		if (!(ref.args[1] & GPIO_ACTIVE_LOW))
			pack->inverted &= ~pins[i];
	}
}

/* Learns from the panel's GPIO properties which pin is which. The light starts out on. */
int st7066u_backpack_claim_pins(struct st7066u_backpack *pack, struct device *dev,
				const struct st7066u_wiring *wiring)
{
	int i, ret;

	pack->skip_test = device_property_present(dev, "sitronix,skip-chip-test");
	pack->inverted = U8_MAX;

	ret = backpack_claim(pack, dev, "enable-gpios", pack->enable, wiring->controllers);
	if (ret)
		return ret;

	ret = backpack_claim(pack, dev, "rw-gpios", &pack->rw, 1);
	if (ret)
		return ret;

	ret = backpack_claim(pack, dev, "rs-gpios", &pack->rs, 1);
	if (ret)
		return ret;

	ret = backpack_claim(pack, dev, "data-gpios", pack->data, ARRAY_SIZE(pack->data));
	if (ret)
		return ret;

	ret = backpack_claim(pack, dev, "backlight-gpios", &pack->backlight, 1);
	if (ret)
		return ret;

	if (!pack->rs)
		return dev_err_probe(dev, -ENOENT, "rs-gpios: a line is missing or unusable\n");

	for (i = 0; i < ARRAY_SIZE(pack->data); i++)
		pack->all_data |= pack->data[i];
	pack->active = pack->backlight;

	return 0;
}
