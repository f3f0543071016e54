// SPDX-License-Identifier: GPL-2.0-only
/*
 * A queue of bytes for one I2C chip, which the I2C transports share.
 *
 * A byte takes about as long on the bus as the controller needs for an
 * instruction. So the queue keeps account of the controller's busy time, and
 * counts each byte that it sends towards that wait.
 */

#include <linux/i2c.h>
#include <linux/math.h>
#include <linux/property.h>

#include "i2c.h"

/* A byte is eight bits and the acknowledge. */
#define CLOCKS_PER_BYTE		9

/* A slower clock is taken as this one, which keeps a byte's time within an int. */
#define SLOWEST_BUS_HZ		1000

/*
 * Only a message this short is followed by a repeated start. The Raspberry Pi's
 * driver arms that start while a long message is still in its FIFO.
 */
#define LONGEST_BEFORE_RESTART	4

/* Sends the queue as one message, by SMBus if the adapter has nothing else. */
static int queue_send(struct st7066u_i2c *i2c)
{
	struct i2c_client *client = i2c->client;
	u8 *bytes = i2c->bytes;

	if (i2c_check_functionality(client->adapter, I2C_FUNC_I2C))
		return i2c_master_send(client, bytes, i2c->count);
	if (i2c->count == 1)
		return i2c_smbus_write_byte(client, bytes[0]);
	if (i2c->count == 2)
		return i2c_smbus_write_byte_data(client, bytes[0], bytes[1]);

	return i2c_smbus_write_i2c_block_data(client, bytes[0], i2c->count - 1, bytes + 1);
}

/* Counts the time of @count bytes on the bus towards the controller's busy time. */
static void queue_pass_bytes(struct st7066u_i2c *i2c, int count)
{
	i2c->busy_ns = max(i2c->busy_ns - count * i2c->byte_ns, 0);
}

/* Empties the queue, after it has been sent or after a failure. */
void st7066u_i2c_discard(struct st7066u_i2c *i2c)
{
	i2c->count = 0;
	i2c->busy_ns = 0;
}

/* Notes when the next message may start, now that one has been sent. */
static void queue_end_message(struct st7066u_i2c *i2c)
{
	/* The next message does nothing until its address and its first byte have passed. */
	queue_pass_bytes(i2c, 2);
	i2c->bus.ready = ktime_add_ns(ktime_get(), i2c->busy_ns);
	st7066u_i2c_discard(i2c);
}

/* Sends what is queued, as soon as the controller is ready for it. */
void st7066u_i2c_flush(struct st7066u_i2c *i2c)
{
	int ret;

	if (!i2c->count)
		return;

	if (!i2c->bus.error) {
		st7066u_bus_wait(&i2c->bus);
		ret = queue_send(i2c);
		if (ret < 0)
			i2c->bus.error = ret;
	}
	queue_end_message(i2c);
}

static void queue_append(struct st7066u_i2c *i2c, u8 byte)
{
	i2c->bytes[i2c->count] = byte;
	i2c->count++;
	queue_pass_bytes(i2c, 1);
}

/*
 * Queues a byte, after sending the message before it if that is full. A message
 * is not sent as soon as it fills, because the caller has yet to say how long
 * its last byte keeps the controller busy.
 */
void st7066u_i2c_put(struct st7066u_i2c *i2c, u8 byte)
{
	if (i2c->count >= i2c->limit)
		st7066u_i2c_flush(i2c);

	if (!i2c->count && i2c->has_prefix)
		queue_append(i2c, i2c->prefix);
	queue_append(i2c, byte);
}

/* Returns whether a read may follow the queued bytes in the same transfer. */
static bool queue_can_combine(const struct st7066u_i2c *i2c)
{
	struct i2c_adapter *adapter = i2c->client->adapter;
	const struct i2c_adapter_quirks *quirks = adapter->quirks;

	if (!i2c->count || i2c->limit == 1)
		return false;
	if (i2c->count > LONGEST_BEFORE_RESTART)
		return false;
	if (quirks && quirks->max_num_msgs == 1)
		return false;
	if (quirks && (quirks->flags & (I2C_AQ_COMB | I2C_AQ_NO_REP_START)))
		return false;

	return i2c_check_functionality(adapter, I2C_FUNC_I2C);
}

/* Sends the queue and reads a byte in one transfer. Returns the byte or an error. */
static int queue_send_and_read(struct st7066u_i2c *i2c)
{
	struct i2c_client *client = i2c->client;
	u8 byte = 0;
	struct i2c_msg messages[] = {
		{ .addr = client->addr, .len = i2c->count, .buf = i2c->bytes },
		{ .addr = client->addr, .flags = I2C_M_RD, .len = 1, .buf = &byte },
	};
	int ret;

	st7066u_bus_wait(&i2c->bus);
	ret = i2c_transfer(client->adapter, messages, ARRAY_SIZE(messages));
	queue_end_message(i2c);
	if (ret < 0)
		return ret;
	if (ret != ARRAY_SIZE(messages))
		return -EIO;

	return byte;
}

/* Sends what is queued, and then reads one byte from the chip. After an error it returns 0. */
u8 st7066u_i2c_get(struct st7066u_i2c *i2c)
{
	int ret;

	if (!queue_can_combine(i2c))
		st7066u_i2c_flush(i2c);
	if (i2c->bus.error)
		return 0;

	ret = i2c->count ? queue_send_and_read(i2c) : i2c_smbus_read_byte(i2c->client);
	if (ret < 0) {
		i2c->bus.error = ret;
		return 0;
	}

	return ret;
}

/* Returns the fastest that the bus may run. It can be slower than it is told, but never faster. */
static u32 adapter_clock_hz(struct i2c_adapter *adapter)
{
	u32 hz = I2C_MAX_FAST_MODE_FREQ;

	/* The channels of a multiplexer run on the clock of the bus that it is on. */
	while (i2c_parent_is_i2c_adapter(adapter))
		adapter = i2c_parent_is_i2c_adapter(adapter);
	device_property_read_u32(&adapter->dev, "clock-frequency", &hz);

	return max_t(u32, hz, SLOWEST_BUS_HZ);
}

static int adapter_longest_message(struct i2c_adapter *adapter)
{
	const struct i2c_adapter_quirks *quirks = adapter->quirks;

	if (i2c_check_functionality(adapter, I2C_FUNC_I2C)) {
		if (quirks && quirks->max_write_len)
			return min_t(int, quirks->max_write_len, ST7066U_MAX_MESSAGE);

		return ST7066U_MAX_MESSAGE;
	}

	if (!i2c_check_functionality(adapter, I2C_FUNC_SMBUS_WRITE_BYTE_DATA))
		return 1;
	if (!i2c_check_functionality(adapter, I2C_FUNC_SMBUS_WRITE_I2C_BLOCK))
		return 2;

	return ST7066U_MAX_MESSAGE;
}

/* Sets up a zeroed queue. @functionality is the least that the transport needs of the adapter. */
int st7066u_i2c_init(struct st7066u_i2c *i2c, struct device *dev, struct i2c_client *client,
		     u32 functionality)
{
	struct i2c_adapter *adapter = client->adapter;

	if (!i2c_check_functionality(adapter, functionality))
		return dev_err_probe(dev, -EOPNOTSUPP, "i2c-%d cannot send what the chip needs\n",
				     adapter->nr);

	i2c->client = client;
	i2c->byte_ns = CLOCKS_PER_BYTE * (NSEC_PER_SEC / adapter_clock_hz(adapter));
	i2c->longest = adapter_longest_message(adapter);
	i2c->limit = i2c->longest;

	i2c->bus.where = devm_kasprintf(dev, GFP_KERNEL, " at 0x%02x on i2c-%d", client->addr,
					adapter->nr);
	if (!i2c->bus.where)
		return -ENOMEM;

	return 0;
}
