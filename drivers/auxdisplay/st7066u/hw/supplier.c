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

/* Makes @panel, which is probing, depend on @supplier. Defers until that is bound. */
int st7066u_supplier_link(struct device *panel, struct device *supplier)
{
	struct device_link *link;

	/* The driver core warns if a consumer's probe fails while its supplier's is under way. */
	if (READ_ONCE(supplier->links.status) != DL_DEV_DRIVER_BOUND)
		return -EPROBE_DEFER;

	link = device_link_add(panel, supplier, DL_FLAG_AUTOPROBE_CONSUMER);
	if (!link)
		return -EINVAL;

	/* The supplier may have begun to unbind since the first check. */
	if (READ_ONCE(link->status) != DL_STATE_CONSUMER_PROBE)
		return -EPROBE_DEFER;

	return 0;
}

/* Makes @panel depend on the device whose driver provides @line. */
int st7066u_supplier_link_line(struct device *panel, struct gpio_desc *line)
{
	struct device *supplier = st7066u_compat_line_provider(line);

	/* A SoC's lines may have no device, or one without a driver. Those never go away. */
	if (!supplier || READ_ONCE(supplier->links.status) == DL_DEV_NO_DRIVER)
		return 0;

	return st7066u_supplier_link(panel, supplier);
}
