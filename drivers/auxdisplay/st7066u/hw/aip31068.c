// SPDX-License-Identifier: GPL-2.0-only
/*
 * A controller with an I2C interface of its own. A message is a control byte
 * and then bytes of one kind. The chip does not stretch the clock while it is
 * busy, and a read locks it up until power is removed.
 */

#include <linux/i2c.h>

#include "i2c.h"

#define CONTROL_RS	BIT(6)

/* Some adapters take only 26 bytes without saying so, and nothing can be read back to find out. */
#define SAFE_MESSAGE	24

static struct st7066u_i2c *to_aip31068(struct st7066u_bus *bus)
{
	return container_of(bus, struct st7066u_i2c, bus);
}

static void aip31068_restore(struct st7066u_bus *bus, unsigned int power_us)
{
	if (!power_us)
		return;

	st7066u_i2c_discard(to_aip31068(bus));
	bus->ready = ktime_add_us(ktime_get(), power_us);
}

/* There is no byte to pad with, so a bus that is quicker than the chip takes one a message. */
static void aip31068_write(struct st7066u_bus *bus, int enable, enum st7066u_access access, u8 byte,
			   unsigned int us)
{
	u8 control = access == ST7066U_DATA ? CONTROL_RS : 0;
	struct st7066u_i2c *i2c = to_aip31068(bus);

	if (i2c->bytes[0] != control || i2c->busy_ns > i2c->byte_ns || i2c->count == i2c->limit)
		st7066u_i2c_flush(i2c);
	if (!i2c->count)
		st7066u_i2c_put(i2c, control);
	st7066u_i2c_put(i2c, byte);
	i2c->busy_ns = us * NSEC_PER_USEC;
}

static void aip31068_finish(struct st7066u_bus *bus)
{
	st7066u_i2c_flush(to_aip31068(bus));
}

static const struct st7066u_bus_ops aip31068_ops = {
	.restore = aip31068_restore,
	.write = aip31068_write,
	.finish = aip31068_finish,
};

struct st7066u_bus *st7066u_aip31068_create(struct device *dev, struct i2c_client *client)
{
	struct st7066u_i2c *i2c;
	int ret;

	i2c = devm_kzalloc(dev, sizeof(*i2c), GFP_KERNEL);
	if (!i2c)
		return ERR_PTR(-ENOMEM);

	ret = st7066u_i2c_init(i2c, dev, client, I2C_FUNC_SMBUS_WRITE_BYTE_DATA);
	if (ret)
		return ERR_PTR(ret);

	i2c->bus.ops = &aip31068_ops;
	i2c->limit = clamp(i2c->longest, 2, SAFE_MESSAGE);

	return &i2c->bus;
}
