// SPDX-License-Identifier: GPL-2.0-only
/*
 * Ties a panel to the devices that it is wired to, so that the kernel unbinds
 * it before any of them goes, and suspends it before them.
 *
 * The kernel makes such links from the device tree by itself, but only once:
 * a link dies with its supplier's device, and is not made again when the device
 * returns. So each probe makes its own.
 */

#include <linux/device.h>
#include <linux/gpio/driver.h>

#include "../compat.h"
#include "supplier.h"

/* Makes @panel, which is probing, depend on @supplier. Returns -ENODEV if that has no driver. */
static int supplier_link(struct device *panel, struct device *supplier)
{
	struct device_link *link = NULL;
	bool bound;

	/* The lock waits for the end of the supplier's probe or removal. */
	device_lock(supplier);
	bound = supplier->driver;
	if (bound)
		link = device_link_add(panel, supplier, DL_FLAG_AUTOPROBE_CONSUMER);
	device_unlock(supplier);
	if (!bound)
		return -ENODEV;
	if (!link)
		return -EINVAL;

	/* A supplier lets go of that lock while it unbinds its other consumers. */
	return READ_ONCE(link->status) == DL_STATE_SUPPLIER_UNBIND ? -EPROBE_DEFER : 0;
}

/* Makes @panel depend on its I2C chip, and defers until that is bound. */
int st7066u_supplier_link_chip(struct device *panel, struct device *chip)
{
	int ret = supplier_link(panel, chip);

	return ret == -ENODEV ? -EPROBE_DEFER : ret;
}

/* Makes @panel depend on the device whose driver provides @line. */
int st7066u_supplier_link_line(struct device *panel, struct gpio_desc *line)
{
	struct device *supplier = st7066u_compat_line_provider(line);
	int ret = supplier ? supplier_link(panel, supplier) : 0;

	/* A SoC's lines may have no device, or one without a driver. Those never go away. */
	return ret == -ENODEV ? 0 : ret;
}
