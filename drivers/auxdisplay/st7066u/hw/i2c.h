/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066U_I2C_H
#define ST7066U_I2C_H

#include "bus.h"

struct i2c_client;

/* No message is longer than this, so that other devices on the bus get their turn. */
#define ST7066U_MAX_MESSAGE	32

/**
 * struct st7066u_i2c - a queue of bytes for one chip, in which the bus's clock is the wait
 * @bus: what all transports have
 * @client: the chip
 * @byte_ns: the least time that a byte takes on the bus
 * @busy_ns: how long the controller will still work once the queued bytes have passed
 * @longest: the longest message that the adapter says it can send
 * @limit: the longest message that is sent, which a transport may lower
 * @has_prefix: each message starts with @prefix
 * @prefix: tells the chip what the other bytes of a message are for
 * @count: the number of bytes that are queued
 * @bytes: the message so far
 */
struct st7066u_i2c {
	struct st7066u_bus bus;
	struct i2c_client *client;
	int byte_ns;
	int busy_ns;
	int longest;
	int limit;
	bool has_prefix;
	u8 prefix;
	int count;
	u8 bytes[ST7066U_MAX_MESSAGE];
};

int st7066u_i2c_init(struct st7066u_i2c *i2c, struct device *dev, struct i2c_client *client,
		     u32 functionality);
void st7066u_i2c_discard(struct st7066u_i2c *i2c);
void st7066u_i2c_put(struct st7066u_i2c *i2c, u8 byte);
void st7066u_i2c_flush(struct st7066u_i2c *i2c);
u8 st7066u_i2c_get(struct st7066u_i2c *i2c);

/* These make the transports, which last while @dev is bound. They may return an error pointer. */
struct st7066u_bus *st7066u_pcf8574_create(struct device *dev, struct i2c_client *client,
					   const struct st7066u_wiring *wiring);
struct st7066u_bus *st7066u_mcp23008_create(struct device *dev, struct i2c_client *client,
					    const struct st7066u_wiring *wiring);
struct st7066u_bus *st7066u_aip31068_create(struct device *dev, struct i2c_client *client,
					    const struct st7066u_wiring *wiring);

#endif
