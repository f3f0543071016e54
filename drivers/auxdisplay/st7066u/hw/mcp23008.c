// SPDX-License-Identifier: GPL-2.0-only
/*
 * Adafruit's backpack. With IOCON's SEQOP set, an MCP23008 takes all bytes of a
 * message into one register. If that is the output latch, the chip makes
 * strobes as a PCF8574 does, at the price of the register's number in front of
 * each message.
 */

#include <linux/i2c.h>

#include "backpack.h"

/* The registers and their bits, under their names in the datasheet */
#define IODIR		0x00
#define IPOL		0x01
#define IOCON		0x05
#define  IOCON_SEQOP	BIT(5)
#define  IOCON_UNUSED	(BIT(7) | BIT(6) | BIT(0))
#define INTCAP		0x08
#define OLAT		0x0a
#define REGISTERS	11

/* The shortest message is a register's number and its value. */
#define MCP23008_MIN_MESSAGE	2

/* No known backpack with a PCF8574 has E or R/W on this pin. */
#define HARMLESS_PIN	BIT(3)

/* Sends what is queued, and reads a register. After an error it returns 0. */
static u8 mcp23008_read(struct st7066u_i2c *i2c, u8 reg)
{
	int ret;

	st7066u_i2c_flush(i2c);
	if (i2c->bus.error)
		return 0;

	ret = i2c_smbus_read_byte_data(i2c->client, reg);
	if (ret < 0) {
		i2c->bus.error = ret;
		return 0;
	}

	return ret;
}

static void mcp23008_write(struct st7066u_i2c *i2c, u8 reg, u8 value)
{
	st7066u_i2c_flush(i2c);
	if (!i2c->bus.error)
		i2c->bus.error = i2c_smbus_write_byte_data(i2c->client, reg, value);
}

/* The latch tells what has arrived, also while the pins are still inputs. */
static u8 mcp23008_read_latch(struct st7066u_i2c *i2c)
{
	return mcp23008_read(i2c, OLAT);
}

/*
 * Returns false for a PCF8574, which takes a register's number as the state of
 * its pins, and so cannot give back a bit that the number lacks. The numbers 0
 * and 1 leave E and R/W low on every known backpack.
 */
static bool mcp23008_has_registers(struct st7066u_i2c *i2c)
{
	u8 before, held;

	if (mcp23008_read(i2c, IODIR))
		return true;

	before = mcp23008_read(i2c, IPOL);
	mcp23008_write(i2c, IPOL, before | HARMLESS_PIN);
	held = mcp23008_read(i2c, IPOL);
	mcp23008_write(i2c, IPOL, before);

	return held & HARMLESS_PIN;
}

/*
 * A long read of an MCP23008 is back at its first register after eleven bytes,
 * or with SEQOP has never left it. Returns false if this chip's is not, and
 * true if the adapter cannot make such a read.
 */
static bool mcp23008_may_wrap(struct st7066u_i2c *i2c)
{
	u8 values[REGISTERS + 1];
	int ret;

	if (i2c->bus.error)
		return true;
	if (!i2c_check_functionality(i2c->client->adapter, I2C_FUNC_SMBUS_READ_I2C_BLOCK))
		return true;

	ret = i2c_smbus_read_i2c_block_data(i2c->client, IODIR, sizeof(values), values);
	if (ret != sizeof(values))
		return true;

	return values[REGISTERS] == values[IODIR];
}

/*
 * An MCP23008 ignores a write to INTCAP. An MCP23017 has INTCONA at that
 * number, which moves none of its pins, and which gets its value back.
 */
static bool mcp23008_intcap_is_writable(struct st7066u_i2c *i2c)
{
	u8 before = mcp23008_read(i2c, INTCAP);
	u8 opposite = ~before;

	mcp23008_write(i2c, INTCAP, opposite);
	if (mcp23008_read(i2c, INTCAP) != opposite)
		return false;

	mcp23008_write(i2c, INTCAP, before);

	return true;
}

/* Returns whether the chip behaves like an MCP23008. */
static bool mcp23008_identify(struct st7066u_backpack *pack)
{
	struct st7066u_i2c *i2c = &pack->i2c;

	/* The test moves a PCF8574's pins, so it is not repeated while they are as it left them. */
	if (pack->refused && pack->no_registers && st7066u_i2c_get(i2c) <= IPOL)
		return false;

	pack->no_registers = !mcp23008_has_registers(i2c);
	if (pack->no_registers)
		return false;

	/* An MCP23017 has IOCON at this number only if it has set BANK, the highest bit. */
	if (mcp23008_read(i2c, IOCON) & IOCON_UNUSED)
		return false;

	/* This tells most other MCP23017s, but not one whose registers happen to be alike. */
	if (!mcp23008_may_wrap(i2c))
		return false;

	return !mcp23008_intcap_is_writable(i2c);
}

static void mcp23008_restore(struct st7066u_bus *bus, unsigned int power_us)
{
	struct st7066u_backpack *pack = to_st7066u_backpack(bus);
	struct st7066u_i2c *i2c = &pack->i2c;

	/* At a restart the queue holds only what a failure left in it. */
	if (power_us)
		st7066u_i2c_discard(i2c);
	st7066u_i2c_flush(i2c);

	if (power_us)
		st7066u_backpack_test_chip(pack, mcp23008_identify);

	/* The chip powers up with inputs. They become outputs once the latch holds their levels. */
	mcp23008_write(i2c, IOCON, IOCON_SEQOP);
	st7066u_backpack_rest(pack);
	mcp23008_write(i2c, IODIR, ~pack->used);

	if (power_us)
		bus->ready = ktime_add_us(ktime_get(), power_us);
	st7066u_backpack_find_limit(pack, MCP23008_MIN_MESSAGE);
}

static const struct st7066u_bus_ops mcp23008_ops = {
	.chip = "an MCP23008",
	.restore = mcp23008_restore,
	.write = st7066u_backpack_write,
	.set_backlight = st7066u_backpack_set_backlight,
	.finish = st7066u_backpack_finish,
};

struct st7066u_bus *st7066u_mcp23008_create(struct device *dev, struct i2c_client *client,
					    const struct st7066u_wiring *wiring)
{
	struct st7066u_backpack *pack;
	int ret;

	if (wiring->read_back) {
		ret = dev_err_probe(dev, -EINVAL,
				    "sitronix,read-back: this backpack cannot read the panel\n");
		return ERR_PTR(ret);
	}

	pack = devm_kzalloc(dev, sizeof(*pack), GFP_KERNEL);
	if (!pack)
		return ERR_PTR(-ENOMEM);

	ret = st7066u_i2c_init(&pack->i2c, dev, client,
			       I2C_FUNC_SMBUS_BYTE | I2C_FUNC_SMBUS_BYTE_DATA);
	if (ret)
		return ERR_PTR(ret);

	ret = st7066u_backpack_claim_pins(pack, dev, wiring);
	if (ret)
		return ERR_PTR(ret);

	pack->i2c.bus.ops = &mcp23008_ops;
	pack->i2c.has_prefix = true;
	pack->i2c.prefix = OLAT;
	pack->read_levels = mcp23008_read_latch;

	return &pack->i2c.bus;
}
