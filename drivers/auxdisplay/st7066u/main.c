// SPDX-License-Identifier: GPL-2.0-only
/* Character LCDs with an ST7066U or HD44780 controller. */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/pm.h>

#include "hw/chips.h"
#include "panel.h"

static int st7066u_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct st7066u_panel *panel;
	int ret;

	panel = st7066u_panel_create(dev);
	if (IS_ERR(panel))
		return PTR_ERR(panel);

	platform_set_drvdata(pdev, panel);
	ret = st7066u_messages_register(panel, dev);
	if (ret)
		return ret;

	st7066u_worker_start(&panel->worker);

	return st7066u_chardev_register(panel, dev);
}

static int st7066u_suspend(struct device *dev)
{
	struct st7066u_panel *panel = dev_get_drvdata(dev);

	st7066u_worker_suspend(&panel->worker);

	return 0;
}

static int st7066u_resume(struct device *dev)
{
	struct st7066u_panel *panel = dev_get_drvdata(dev);

	st7066u_worker_start(&panel->worker);

	return 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(st7066u_pm_ops, st7066u_suspend, st7066u_resume);

static const struct of_device_id st7066u_of_match[] = {
	{ .compatible = "sitronix,st7066u" },
	{ .compatible = "hit,hd44780" },
	{ }
};
MODULE_DEVICE_TABLE(of, st7066u_of_match);

static struct platform_driver st7066u_driver = {
	.probe = st7066u_probe,
	.driver = {
		.name = KBUILD_MODNAME,
		.of_match_table = st7066u_of_match,
		.pm = pm_sleep_ptr(&st7066u_pm_ops),
	},
};

static int __init st7066u_init(void)
{
	int ret;

	/* An update sleeps after every byte, and at a normal priority would wait for the CPU. */
	st7066u_queue = alloc_workqueue(KBUILD_MODNAME, WQ_UNBOUND | WQ_HIGHPRI, 0);
	if (!st7066u_queue)
		return -ENOMEM;

	ret = st7066u_chips_register();
	if (ret)
		goto destroy_workqueue;

	st7066u_debugfs_init();
	ret = platform_driver_register(&st7066u_driver);
	if (ret)
		goto unregister_chips;

	return 0;

unregister_chips:
	st7066u_debugfs_exit();
	st7066u_chips_unregister();
destroy_workqueue:
	destroy_workqueue(st7066u_queue);

	return ret;
}
module_init(st7066u_init);

static void __exit st7066u_exit(void)
{
	platform_driver_unregister(&st7066u_driver);
	st7066u_debugfs_exit();
	st7066u_chips_unregister();
	destroy_workqueue(st7066u_queue);
	if (IS_ENABLED(CONFIG_LEDS_TRIGGERS))
		st7066u_trigger_exit();
}
module_exit(st7066u_exit);

MODULE_DESCRIPTION("ST7066U and HD44780 character LCD driver");
#ifdef ST7066U_VERSION
MODULE_VERSION(ST7066U_VERSION);
#endif
MODULE_LICENSE("GPL");
