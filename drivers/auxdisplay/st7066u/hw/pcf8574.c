// SPDX-License-Identifier: GPL-2.0-only
/*
 * The 6800 bus on a PCF8574. Each byte of a message becomes the port's state
 * at its acknowledge, so a strobe is two bytes, and every state lasts longer
 * than the bus's sub-microsecond times.
 */

#include <linux/i2c.h>
#include <linux/property.h>

#include <dt-bindings/gpio/gpio.h>

#include "pcf8574.h"

#define PCF8574_PINS	8

/* A wait of more bytes than this leaves the bus to others. */
#define MAX_PADDING	8

/**
 * struct pcf8574 - a backpack; all but @i2c are masks of its pins
 * @i2c: the queue
 * @data: DB4 to DB7
 * @enable: each controller's E
 * @rs: RS
 * @rw: R/W, or 0
 * @backlight: its switch, or 0
 * @all_data: the four of @data
 * @inverted: those that are active low, and those not in use, which rest high
 * @state: those that are active in the last byte queued
 */
struct pcf8574 {
	struct st7066u_i2c i2c;
	u8 data[4];
	u8 enable[ST7066U_MAX_CONTROLLERS];
	u8 rs;
	u8 rw;
	u8 backlight;
	u8 all_data;
	u8 inverted;
	u8 state;
};

static struct pcf8574 *to_pcf8574(struct st7066u_bus *bus)
{
	return container_of(bus, struct pcf8574, i2c.bus);
}

static void pcf8574_set(struct pcf8574 *pcf, u8 pins, u8 active)
{
	pcf->state = (pcf->state & ~pins) | active;
	st7066u_i2c_put(&pcf->i2c, pcf->state ^ pcf->inverted);
}

static u8 pcf8574_get(struct pcf8574 *pcf)
{
	return st7066u_i2c_get(&pcf->i2c) ^ pcf->inverted;
}

/* A pin that is set high is only pulled up, and so can be read. */
static u8 pcf8574_released(const struct pcf8574 *pcf)
{
	return pcf->all_data & ~pcf->inverted;
}

/* Sets RS and R/W, and fills the time until the controller takes a strobe. */
static void pcf8574_begin(struct pcf8574 *pcf, enum st7066u_access access, u8 rw)
{
	u8 control = rw | (access == ST7066U_DATA ? pcf->rs : 0);
	struct st7066u_i2c *i2c = &pcf->i2c;

	if (i2c->busy_ns > MAX_PADDING * i2c->byte_ns)
		st7066u_i2c_flush(i2c);
	if ((pcf->state & (pcf->rs | pcf->rw)) != control)
		pcf8574_set(pcf, pcf->rs | pcf->rw | pcf->all_data,
			    control | (rw ? pcf8574_released(pcf) : 0));
	while (i2c->busy_ns > i2c->byte_ns && i2c->count < i2c->limit)
		pcf8574_set(pcf, 0, 0);
}

/* Data is latched as E falls, so it may change as E rises. */
static void pcf8574_put_half(struct pcf8574 *pcf, u8 e, u8 half)
{
	u8 active = e;
	int i;

	for (i = 0; i < ARRAY_SIZE(pcf->data); i++)
		if (half & BIT(i))
			active |= pcf->data[i];
	pcf8574_set(pcf, pcf->all_data, active);
	pcf8574_set(pcf, e, 0);
}

static u8 pcf8574_get_half(struct pcf8574 *pcf, u8 e)
{
	u8 active, half = 0;
	int i;

	pcf8574_set(pcf, 0, e);
	active = pcf8574_get(pcf);
	pcf8574_set(pcf, e, 0);
	for (i = 0; i < ARRAY_SIZE(pcf->data); i++)
		if (active & pcf->data[i])
			half |= BIT(i);

	return half;
}

static void pcf8574_write(struct st7066u_bus *bus, int enable, enum st7066u_access access, u8 byte,
			  unsigned int us)
{
	struct pcf8574 *pcf = to_pcf8574(bus);

	pcf8574_begin(pcf, access, 0);
	pcf8574_put_half(pcf, pcf->enable[enable], byte >> 4);
	if (access != ST7066U_ONE_STROBE)
		pcf8574_put_half(pcf, pcf->enable[enable], byte);
	pcf->i2c.busy_ns = us * NSEC_PER_USEC;
}

static u8 pcf8574_read(struct st7066u_bus *bus, int enable, enum st7066u_access access,
		       unsigned int us)
{
	struct pcf8574 *pcf = to_pcf8574(bus);
	u8 byte;

	pcf8574_begin(pcf, access, pcf->rw);
	byte = pcf8574_get_half(pcf, pcf->enable[enable]) << 4;
	byte |= pcf8574_get_half(pcf, pcf->enable[enable]);
	pcf->i2c.busy_ns = us * NSEC_PER_USEC;

	return byte;
}

/*
 * Whether a message of the full length reaches the port: only its last byte
 * raises the data lines. TI's chip heeds only the first, and some adapters
 * refuse or cut a long message without having said so.
 */
static int pcf8574_try_limit(struct pcf8574 *pcf)
{
	struct st7066u_i2c *i2c = &pcf->i2c;
	u8 low = pcf->all_data & pcf->inverted, active;

	st7066u_i2c_discard(i2c);
	while (i2c->count < i2c->limit - 1)
		pcf8574_set(pcf, pcf->all_data, low);
	pcf8574_set(pcf, pcf->all_data, pcf8574_released(pcf));
	active = pcf8574_get(pcf);

	return i2c->bus.error ?: (active & pcf->all_data) == low ? -EMSGSIZE : 0;
}

static void pcf8574_find_limit(struct pcf8574 *pcf)
{
	struct st7066u_i2c *i2c = &pcf->i2c;

	for (i2c->limit = i2c->longest; i2c->limit > 1; i2c->limit /= 2) {
		if (!pcf8574_try_limit(pcf) || i2c->bus.error == -ETIMEDOUT)
			return;
		i2c->bus.error = 0;
	}
	st7066u_i2c_discard(i2c);
}

static void pcf8574_restore(struct st7066u_bus *bus, unsigned int power_us)
{
	struct pcf8574 *pcf = to_pcf8574(bus);
	struct st7066u_i2c *i2c = &pcf->i2c;
	u8 enables = pcf->enable[0] | pcf->enable[1], lit = pcf->state & pcf->backlight;

	if (power_us)
		st7066u_i2c_discard(i2c);
	st7066u_i2c_flush(i2c);

	/* The chip powers up with every pin high. E must fall before RS and R/W do. */
	pcf->state = (pcf8574_get(pcf) & ~pcf->backlight) | lit;
	if (pcf->state & enables) {
		pcf8574_set(pcf, enables, 0);
		st7066u_i2c_flush(i2c);
	}
	pcf8574_set(pcf, U8_MAX, lit);
	st7066u_i2c_flush(i2c);
	if (bus->error)
		return;

	if (power_us) {
		bus->ready = ktime_add_us(ktime_get(), power_us);
		pcf8574_find_limit(pcf);
	} else if (i2c->limit > 1) {
		/* It may have been changed for another make. */
		bus->error = pcf8574_try_limit(pcf);
	}
}

static void pcf8574_set_backlight(struct st7066u_bus *bus, bool on)
{
	struct pcf8574 *pcf = to_pcf8574(bus);

	pcf8574_set(pcf, pcf->backlight, on ? pcf->backlight : 0);
}

static void pcf8574_finish(struct st7066u_bus *bus)
{
	struct pcf8574 *pcf = to_pcf8574(bus);

	if (pcf->state & pcf->rw)
		pcf8574_set(pcf, pcf->rw, 0);
	st7066u_i2c_flush(&pcf->i2c);
}

static const struct st7066u_bus_ops pcf8574_ops = {
	.restore = pcf8574_restore,
	.write = pcf8574_write,
	.read = pcf8574_read,
	.set_backlight = pcf8574_set_backlight,
	.finish = pcf8574_finish,
};

/* Reads a property that is absent, or names @count of the chip's pins. */
static int pcf8574_claim(struct pcf8574 *pcf, struct device *dev, const char *name, u8 *pins,
			 int count, u8 *used)
{
	struct fwnode_reference_args ref;
	bool ours;
	int i;

	for (i = 0; !fwnode_property_get_reference_args(dev_fwnode(dev), name, "#gpio-cells", 0, i,
							&ref); i++) {
		ours = device_match_fwnode(&pcf->i2c.client->dev, ref.fwnode);
		fwnode_handle_put(ref.fwnode);
		if (!ours || i == count || ref.nargs != 2 || ref.args[0] >= PCF8574_PINS)
			return dev_err_probe(dev, -EINVAL,
					     "%s: needs %d of the backpack's pins 0 to 7\n",
					     name, count);

		pins[i] = BIT(ref.args[0]);
		if (*used & pins[i])
			return dev_err_probe(dev, -EBUSY, "%s: a line is repeated or in use\n",
					     name);

		*used |= pins[i];
		if (!(ref.args[1] & GPIO_ACTIVE_LOW))
			pcf->inverted &= ~pins[i];
	}

	return 0;
}

struct st7066u_bus *st7066u_pcf8574_create(struct device *dev, struct i2c_client *client,
					   const struct st7066u_wiring *wiring)
{
	struct pcf8574 *pcf;
	u8 used = 0;
	int ret;

	pcf = devm_kzalloc(dev, sizeof(*pcf), GFP_KERNEL);
	if (!pcf)
		return ERR_PTR(-ENOMEM);

	pcf->inverted = U8_MAX;
	ret = st7066u_i2c_init(&pcf->i2c, dev, client, I2C_FUNC_SMBUS_BYTE) ?:
	      pcf8574_claim(pcf, dev, "enable-gpios", pcf->enable, wiring->controllers, &used) ?:
	      pcf8574_claim(pcf, dev, "rw-gpios", &pcf->rw, 1, &used) ?:
	      pcf8574_claim(pcf, dev, "rs-gpios", &pcf->rs, 1, &used) ?:
	      pcf8574_claim(pcf, dev, "data-gpios", pcf->data, ARRAY_SIZE(pcf->data), &used) ?:
	      pcf8574_claim(pcf, dev, "backlight-gpios", &pcf->backlight, 1, &used);
	if (!ret && !pcf->rs)
		ret = dev_err_probe(dev, -ENOENT, "rs-gpios: a line is missing or unusable\n");
	if (ret)
		return ERR_PTR(ret);

	pcf->i2c.bus.ops = &pcf8574_ops;
	pcf->all_data = pcf->data[0] | pcf->data[1] | pcf->data[2] | pcf->data[3];
	pcf->state = pcf->backlight;

	return &pcf->i2c.bus;
}
