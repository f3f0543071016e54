// SPDX-License-Identifier: GPL-2.0-only
/*
 * A controller with an I2C interface of its own. A message is a control byte
 * and then one instruction or some data. The chip does not stretch the clock
 * while it is busy, and a read locks it up until power is removed.
 */

#include <linux/i2c.h>

#include "i2c.h"

#define CONTROL_INSTRUCTION	0
#define CONTROL_DATA		BIT(6)

/* The shortest message is the control byte and one more. */
#define AIP31068_MIN_MESSAGE	2

/* Some adapters take only 26 bytes without saying so, and nothing can be read back to find out. */
#define SAFE_MESSAGE		24

static struct st7066u_i2c *to_aip31068(struct st7066u_bus *bus)
{
	return container_of(bus, struct st7066u_i2c, bus);
}

/* There are no lines to bring to rest, so only the wait after power-on is left. */
static void aip31068_restore(struct st7066u_bus *bus, unsigned int power_us)
{
	if (!power_us)
		return;

	st7066u_i2c_discard(to_aip31068(bus));
	bus->ready = ktime_add_us(ktime_get(), power_us);
}

/* Returns whether a byte that needs this control byte can join the message in the queue. */
static bool aip31068_can_append(const struct st7066u_i2c *i2c, u8 control)
{
	/* No library that is known to work sends several instructions in one message. */
	if (control != CONTROL_DATA || i2c->prefix != CONTROL_DATA)
		return false;

	/* The chip has no idle byte to pad with. On a quick bus, a new message is the wait. */
	return i2c->busy_ns <= i2c->byte_ns;
}

static void aip31068_write(struct st7066u_bus *bus, int enable, enum st7066u_access access, u8 byte,
			   unsigned int us)
{
	struct st7066u_i2c *i2c = to_aip31068(bus);
	u8 control = access == ST7066U_DATA ? CONTROL_DATA : CONTROL_INSTRUCTION;

	if (!aip31068_can_append(i2c, control))
		st7066u_i2c_flush(i2c);
	i2c->prefix = control;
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

struct st7066u_bus *st7066u_aip31068_create(struct device *dev, struct i2c_client *client,
					    const struct st7066u_wiring *wiring)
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
	i2c->has_prefix = true;
	i2c->limit = clamp(i2c->longest, AIP31068_MIN_MESSAGE, SAFE_MESSAGE);

	return &i2c->bus;
}
