// SPDX-License-Identifier: GPL-2.0-only
/* A panel behind a PCF8574, on an interrupt-driven I2C bus at 100 kHz. */

#include <linux/hrtimer.h>
#include <linux/i2c.h>
#include <linux/mod_devicetable.h>
#include <linux/platform_device.h>

#include "board.h"

#define PCF8574_ADDRESS	0x27
#define BIT_US		10

/* Start, address, data and stop pass with one interrupt at their end, when the port changes. */
static int backpack_message(struct board *board, struct i2c_msg *msg)
{
	ktime_t end = ktime_add_us(ktime_get(), (1 + 9 + 9 * msg->len + 1) * BIT_US);
	int ret = 0;

	if (msg->len > 1)
		return -EOPNOTSUPP;

	do
		set_current_state(TASK_UNINTERRUPTIBLE);
	while (schedule_hrtimeout(&end, HRTIMER_MODE_ABS));

	spin_lock_irq(&board->lock);
	if (msg->addr != PCF8574_ADDRESS || board->unplugged)
		ret = -ENXIO;
	else if (msg->len && msg->flags & I2C_M_RD)
		msg->buf[0] = board_get(board);
	else if (msg->len)
		board_set(board, 0xff, msg->buf[0], 0xff);
	spin_unlock_irq(&board->lock);

	return ret;
}

static int backpack_xfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int count)
{
	int i, ret = 0;

	for (i = 0; !ret && i < count; i++)
		ret = backpack_message(i2c_get_adapdata(adapter), &msgs[i]);

	return ret ?: count;
}

static u32 backpack_functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
}

static const struct i2c_algorithm backpack_algorithm = {
	.master_xfer = backpack_xfer,
	.functionality = backpack_functionality,
};

static int backpack_probe(struct platform_device *pdev)
{
	static const u32 wiring[WIRES] = {
		LCDSIM_OPEN, LCDSIM_OPEN, LCDSIM_OPEN, LCDSIM_OPEN, 4, 5, 6, 7,
		0, 1, 2, LCDSIM_OPEN, 3
	};
	struct device *dev = &pdev->dev;
	struct i2c_adapter *adapter;
	struct board *board;

	adapter = devm_kzalloc(dev, sizeof(*adapter), GFP_KERNEL);
	if (!adapter)
		return -ENOMEM;

	board = board_create(dev, wiring);
	if (IS_ERR(board))
		return PTR_ERR(board);

	/* The expander came up with every line high, and the chip has seen no edge yet. */
	board->weak_high = true;
	board->state.levels = 0xff;
	board->outputs = 0xff;
	board->state.chip[0].pins = (struct pins) { .rs = true, .rw = true, .e = true, .db = 0xff };
	board->state.chip[0].lost = true;

	adapter->owner = THIS_MODULE;
	adapter->algo = &backpack_algorithm;
	adapter->dev.parent = dev;
	adapter->dev.of_node = dev->of_node;
	strscpy(adapter->name, dev_name(dev), sizeof(adapter->name));
	i2c_set_adapdata(adapter, board);

	return devm_i2c_add_adapter(dev, adapter);
}

static void backpack_shutdown(struct platform_device *pdev)
{
	board_report(platform_get_drvdata(pdev), &pdev->dev);
}

static const struct of_device_id backpack_of_match[] = {
	{ .compatible = "lcdsim,backpack" },
	{ }
};

struct platform_driver backpack_driver = {
	.probe = backpack_probe,
	.shutdown = backpack_shutdown,
	.driver = {
		.name = "lcdsim-backpack",
		.of_match_table = backpack_of_match,
	},
};
