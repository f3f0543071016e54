// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the I2C transports share: finding their chip, and messages to it.
 *
 * The panel is a platform device wherever it is wired, because programs read
 * its size from that path. The chip is an I2C client that the panel refers to.
 */

#include <linux/i2c.h>
#include <linux/math.h>
#include <linux/module.h>
#include <linux/property.h>

#include "../compat.h"
#include "i2c.h"

#define PCF8574_COMPATIBLE	"sitronix,st7066u-pcf8574"
#define AIP31068_COMPATIBLE	"icore,aip31068"

/* Eight bits and the acknowledge */
#define CLOCKS_PER_BYTE		9
#define SLOWEST_BUS_HZ		1000

static int chip_send(struct st7066u_i2c *i2c)
{
	struct i2c_client *client = i2c->client;
	u8 *bytes = i2c->bytes;

	if (i2c_check_functionality(client->adapter, I2C_FUNC_I2C))
		return min(i2c_master_send(client, bytes, i2c->count), 0);
	if (i2c->count == 1)
		return i2c_smbus_write_byte(client, bytes[0]);
	if (i2c->count == 2)
		return i2c_smbus_write_byte_data(client, bytes[0], bytes[1]);

	return i2c_smbus_write_i2c_block_data(client, bytes[0], i2c->count - 1, bytes + 1);
}

/* The address and the first byte of the next message are part of the wait. */
static void chip_sent(struct st7066u_i2c *i2c)
{
	i2c->bus.ready = ktime_add_ns(ktime_get(), max(i2c->busy_ns - 2 * i2c->byte_ns, 0));
	i2c->busy_ns = 0;
	i2c->count = 0;
}

void st7066u_i2c_flush(struct st7066u_i2c *i2c)
{
	if (!i2c->count)
		return;

	st7066u_bus_wait(&i2c->bus);
	if (!i2c->bus.error)
		i2c->bus.error = chip_send(i2c);
	chip_sent(i2c);
}

/* A full message goes when the next byte comes, so the caller can still set &@i2c->busy_ns. */
void st7066u_i2c_put(struct st7066u_i2c *i2c, u8 byte)
{
	if (i2c->count >= i2c->limit)
		st7066u_i2c_flush(i2c);
	i2c->bytes[i2c->count++] = byte;
	i2c->busy_ns = max(i2c->busy_ns - i2c->byte_ns, 0);
}

static bool chip_can_combine(const struct st7066u_i2c *i2c)
{
	struct i2c_adapter *adapter = i2c->client->adapter;
	const struct i2c_adapter_quirks *quirks = adapter->quirks;

	if (quirks && (quirks->max_num_msgs == 1 ||
		       quirks->flags & (I2C_AQ_COMB | I2C_AQ_NO_REP_START)))
		return false;

	return i2c->limit > 1 && i2c_check_functionality(adapter, I2C_FUNC_I2C);
}

/* Sends what is queued and reads one byte, in one transfer where the adapter can. */
u8 st7066u_i2c_get(struct st7066u_i2c *i2c)
{
	struct i2c_client *client = i2c->client;
	u8 byte = 0;
	struct i2c_msg messages[] = {
		{ .addr = client->addr, .len = i2c->count, .buf = i2c->bytes },
		{ .addr = client->addr, .flags = I2C_M_RD, .len = 1, .buf = &byte },
	};
	int ret;

	if (!chip_can_combine(i2c))
		st7066u_i2c_flush(i2c);
	if (i2c->bus.error)
		return 0;

	if (i2c->count) {
		st7066u_bus_wait(&i2c->bus);
		ret = i2c_transfer(client->adapter, messages, ARRAY_SIZE(messages));
		if (ret >= 0)
			ret = ret == ARRAY_SIZE(messages) ? byte : -EIO;
		chip_sent(i2c);
	} else {
		ret = i2c_smbus_read_byte(client);
	}
	i2c->bus.error = min(ret, 0);

	return max(ret, 0);
}

/* Forgets what a failure left in the queue. */
void st7066u_i2c_discard(struct st7066u_i2c *i2c)
{
	i2c->count = 0;
	i2c->busy_ns = 0;
}

/* A bus may run slower than it is told to, but never faster. */
static u32 chip_bus_hz(struct i2c_client *client)
{
	struct i2c_adapter *root = client->adapter;
	u32 hz = I2C_MAX_FAST_MODE_FREQ;

	while (i2c_parent_is_i2c_adapter(root))
		root = i2c_parent_is_i2c_adapter(root);
	device_property_read_u32(&root->dev, "clock-frequency", &hz);

	return max_t(u32, hz, SLOWEST_BUS_HZ);
}

static int chip_longest_message(struct i2c_adapter *adapter)
{
	const struct i2c_adapter_quirks *quirks = adapter->quirks;
	u32 can = i2c_get_functionality(adapter);

	if (can & I2C_FUNC_I2C)
		return min_not_zero(quirks ? quirks->max_write_len : 0, ST7066U_MAX_MESSAGE);
	if (!(can & I2C_FUNC_SMBUS_WRITE_BYTE_DATA))
		return 1;

	return can & I2C_FUNC_SMBUS_WRITE_I2C_BLOCK ? ST7066U_MAX_MESSAGE : 2;
}

/* @functionality is the least that the transport needs of an adapter that has only SMBus. */
int st7066u_i2c_init(struct st7066u_i2c *i2c, struct device *dev, struct i2c_client *client,
		     u32 functionality)
{
	struct i2c_adapter *adapter = client->adapter;

	if (!i2c_check_functionality(adapter, functionality))
		return dev_err_probe(dev, -EOPNOTSUPP, "i2c-%d cannot send what the chip needs\n",
				     adapter->nr);

	i2c->client = client;
	i2c->byte_ns = CLOCKS_PER_BYTE * (NSEC_PER_SEC / chip_bus_hz(client));
	i2c->longest = chip_longest_message(adapter);
	i2c->limit = i2c->longest;
	i2c->bus.where = devm_kasprintf(dev, GFP_KERNEL, " at 0x%02x on i2c-%d", client->addr,
					adapter->nr);

	return i2c->bus.where ? 0 : -ENOMEM;
}

/* Binding only reserves the address. The chip may be plugged in later. */
static int __maybe_unused chip_probe(struct i2c_client *client)
{
	return 0;
}

static int __maybe_unused chip_probe_with_id(struct i2c_client *client,
					     const struct i2c_device_id *id)
{
	return 0;
}

static const struct of_device_id chip_of_match[] = {
	{ .compatible = PCF8574_COMPATIBLE },
	{ .compatible = AIP31068_COMPATIBLE },
	{ }
};
MODULE_DEVICE_TABLE(of, chip_of_match);

static struct i2c_driver chip_driver = {
	.probe = ST7066U_I2C_PROBE(chip_probe, chip_probe_with_id),
	.driver = {
		.name = KBUILD_MODNAME,
		.of_match_table = chip_of_match,
	},
};

/* The link unbinds the panel before its chip goes, and suspends it before the bus. */
static struct i2c_client *chip_link(struct device *dev, struct fwnode_handle *node)
{
	struct device *chip = bus_find_device_by_fwnode(&i2c_bus_type, node);
	struct device_link *link;
	int ret = 0;

	if (!chip)
		return ERR_PTR(-EPROBE_DEFER);

	link = device_link_add(dev, chip, DL_FLAG_AUTOPROBE_CONSUMER);
	if (!link)
		ret = -EINVAL;
	else if (READ_ONCE(link->status) != DL_STATE_CONSUMER_PROBE)
		ret = -EPROBE_DEFER;
	put_device(chip);

	return ret ? ERR_PTR(ret) : to_i2c_client(chip);
}

struct st7066u_bus *st7066u_i2c_create(struct device *dev, const struct st7066u_wiring *wiring)
{
	const char *property = wiring->data_lines ? "enable-gpios" : "sitronix,controller";
	const char *compatible = wiring->data_lines ? PCF8574_COMPATIBLE : AIP31068_COMPATIBLE;
	struct fwnode_handle *node = fwnode_find_reference(dev_fwnode(dev), property, 0);
	struct i2c_client *client = NULL;

	if (IS_ERR(node))
		return NULL;

	if (fwnode_property_match_string(node, "compatible", compatible) >= 0)
		client = chip_link(dev, node);
	fwnode_handle_put(node);
	if (IS_ERR(client))
		return ERR_PTR(dev_err_probe(dev, PTR_ERR(client), "%s: its I2C bus is not there\n",
					     property));
	if (!client)
		return NULL;

	return wiring->data_lines ? st7066u_pcf8574_create(dev, client, wiring) :
				    st7066u_aip31068_create(dev, client);
}

int st7066u_i2c_register(void)
{
	return i2c_add_driver(&chip_driver);
}

void st7066u_i2c_unregister(void)
{
	i2c_del_driver(&chip_driver);
}
