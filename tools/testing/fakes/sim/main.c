// SPDX-License-Identifier: GPL-2.0-only

#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/platform_device.h>

#include "board.h"

struct dentry *lcdsim_debugfs;

static struct platform_driver * const drivers[] = { &header_driver, &adapter_driver };

static int __init lcdsim_init(void)
{
	int ret;

	lcdsim_debugfs = debugfs_create_dir(KBUILD_MODNAME, NULL);
	probes_register();
	ret = platform_register_drivers(drivers, ARRAY_SIZE(drivers));
	if (ret)
		debugfs_remove_recursive(lcdsim_debugfs);

	return ret;
}
module_init(lcdsim_init);

static void __exit lcdsim_exit(void)
{
	platform_unregister_drivers(drivers, ARRAY_SIZE(drivers));
	debugfs_remove_recursive(lcdsim_debugfs);
}
module_exit(lcdsim_exit);

MODULE_DESCRIPTION("Simulated ST7066U panels, for tests");
MODULE_LICENSE("GPL");
