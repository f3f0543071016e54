// SPDX-License-Identifier: GPL-2.0-only
/*
 * The I2C chips that the driver addresses itself: finds the one that a panel
 * names, and picks its transport.
 *
 * The panel is a platform device wherever it is wired, because programs read
 * its size from that path. The chip is an I2C client that the panel refers to.
 */

#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/workqueue.h>

#include "../compat.h"
#include "chips.h"
#include "i2c.h"
#include "supplier.h"
#include "worker.h"

/**
 * struct chip_kind - how a panel uses one kind of chip
 * @property: the panel's property that refers to the chip
 * @create: makes the transport, or returns an error pointer
 */
struct chip_kind {
	const char *property;
	struct st7066u_bus *(*create)(struct device *dev, struct i2c_client *client,
				      const struct st7066u_wiring *wiring);
};

static const struct chip_kind chips_pcf8574 = {
	.property = "enable-gpios",
	.create = st7066u_pcf8574_create,
};

static const struct chip_kind chips_mcp23008 = {
	.property = "enable-gpios",
	.create = st7066u_mcp23008_create,
};

static const struct chip_kind chips_aip31068 = {
	.property = "sitronix,controller",
	.create = st7066u_aip31068_create,
};

static const struct of_device_id chips_of_match[] = {
	{ .compatible = "sitronix,st7066u-pcf8574", .data = &chips_pcf8574 },
	{ .compatible = "sitronix,st7066u-mcp23008", .data = &chips_mcp23008 },
	{ .compatible = "icore,aip31068", .data = &chips_aip31068 },
	{ }
};
MODULE_DEVICE_TABLE(of, chips_of_match);

/* Returns a reference to the node of the chip that @panel names, and its kind; or NULL. */
static struct fwnode_handle *chips_find_node(struct device *panel, const struct chip_kind **kind)
{
	const struct of_device_id *id;
	struct fwnode_handle *node;

	for (id = chips_of_match; id->data; id++) {
		*kind = id->data;
		node = fwnode_find_reference(dev_fwnode(panel), (*kind)->property, 0);
		if (IS_ERR(node))
			continue;

		if (fwnode_property_match_string(node, "compatible", id->compatible) >= 0)
			return node;

		fwnode_handle_put(node);
	}

	return NULL;
}

/*
 * Returns the chip of this node, and makes @panel depend on it. The kernel then
 * unbinds the panel before the chip goes, so no reference need be kept.
 */
static struct i2c_client *chips_link(struct device *panel, struct fwnode_handle *node)
{
	struct device *chip;
	int ret;

	chip = bus_find_device_by_fwnode(&i2c_bus_type, node);
	if (!chip)
		return ERR_PTR(-EPROBE_DEFER);

	ret = st7066u_supplier_link_chip(panel, chip);
	put_device(chip);

	return ret ? ERR_PTR(ret) : to_i2c_client(chip);
}

/*
 * Returns a transport that lasts while the panel @dev is bound, or an error
 * pointer. Returns NULL if the panel names none of these chips.
 */
struct st7066u_bus *st7066u_chips_create_bus(struct device *dev,
					     const struct st7066u_wiring *wiring)
{
	const struct chip_kind *kind;
	struct fwnode_handle *node;
	struct i2c_client *client;

	node = chips_find_node(dev, &kind);
	if (!node)
		return NULL;

	client = chips_link(dev, node);
	fwnode_handle_put(node);
	if (IS_ERR(client)) {
		dev_err_probe(dev, PTR_ERR(client), "%s: its I2C bus is not there\n",
			      kind->property);
		return ERR_CAST(client);
	}

	return kind->create(dev, client, wiring);
}

static int chips_is_named_by(struct device *panel, const void *chip_node)
{
	const struct chip_kind *kind;
	struct fwnode_handle *node;
	bool named;

	node = chips_find_node(panel, &kind);
	named = node && node == chip_node;
	fwnode_handle_put(node);

	return named;
}

/* A request to probe a panel, which holds a reference to it */
struct chips_request {
	struct work_struct work;
	struct device *panel;
};

static void chips_attach_panel(struct work_struct *work)
{
	struct chips_request *request = container_of(work, struct chips_request, work);
	int ret;

	ret = device_attach(request->panel);
	if (ret < 0)
		dev_dbg(request->panel, "not bound yet (%pe)\n", ERR_PTR(ret));
	put_device(request->panel);
	kfree(request);
}

/*
 * Binding reserves the address and sends nothing, because the board may be
 * plugged in later.
 *
 * If the chip's adapter has been away, its panel was unbound, and nothing else
 * will probe it again. That is done from a work, since it waits for this probe.
 */
static int chips_probe(struct i2c_client *client)
{
	struct chips_request *request;

	request = kzalloc(sizeof(*request), GFP_KERNEL);
	if (!request)
		return -ENOMEM;

	request->panel = bus_find_device(&platform_bus_type, NULL, dev_fwnode(&client->dev),
					 chips_is_named_by);
	if (!request->panel) {
		kfree(request);
		return 0;
	}

	INIT_WORK(&request->work, chips_attach_panel);
	queue_work(st7066u_queue, &request->work);

	return 0;
}

static int __maybe_unused chips_probe_with_id(struct i2c_client *client,
					      const struct i2c_device_id *id)
{
	return chips_probe(client);
}

static struct i2c_driver chips_driver = {
	.probe = ST7066U_I2C_PROBE(chips_probe, chips_probe_with_id),
	.driver = {
		.name = KBUILD_MODNAME,
		.of_match_table = chips_of_match,
	},
};

int st7066u_chips_register(void)
{
	return i2c_add_driver(&chips_driver);
}

void st7066u_chips_unregister(void)
{
	i2c_del_driver(&chips_driver);
}
