// SPDX-License-Identifier: GPL-2.0-only
/*
 * What tests need from the kernel, in debugfs under lcdsim/:
 *
 *	overlay		write a compiled overlay; it is applied until the file is closed
 *	phandle		what the kernel will add to the phandles of the next overlay
 *	instructions	how many this CPU has run; under QEMU's -icount, its busy time in ns
 */

#include <asm/sysreg.h>
#include <linux/debugfs.h>
#include <linux/of.h>
#include <linux/slab.h>

#include "board.h"

#define PMU_ENABLE		BIT(0)
#define PMU_INST_RETIRED	0x08

struct overlay {
	struct list_head list;
	int id;
	bool abandoned;		/* its process has died without closing it */
};

/* The newest comes first. The lock covers the list and its members. */
static LIST_HEAD(overlays);
static DEFINE_MUTEX(overlays_lock);

static ssize_t overlay_write(struct file *file, const char __user *buf, size_t count, loff_t *pos)
{
	struct overlay *overlay;
	void *blob;
	int ret;

	if (file->private_data)
		return -EBUSY;

	blob = memdup_user(buf, count);
	if (IS_ERR(blob))
		return PTR_ERR(blob);

	overlay = kzalloc(sizeof(*overlay), GFP_KERNEL);
	if (!overlay) {
		kfree(blob);
		return -ENOMEM;
	}

	ret = of_overlay_fdt_apply(blob, count, &overlay->id, NULL);
	kfree(blob);

	file->private_data = overlay;
	mutex_lock(&overlays_lock);
	list_add(&overlay->list, &overlays);
	mutex_unlock(&overlays_lock);

	return ret ?: (ssize_t)count;
}

static void overlay_remove(struct overlay *overlay)
{
	WARN_ON(overlay->id && of_overlay_remove(&overlay->id));
	list_del(&overlay->list);
	kfree(overlay);
}

/*
 * An overlay cannot go before a newer one that builds on it. A test that fails has
 * its files closed in any order, so its overlays each wait until they are the newest.
 */
static int overlay_release(struct inode *inode, struct file *file)
{
	struct overlay *overlay = file->private_data, *next;

	if (!overlay)
		return 0;

	mutex_lock(&overlays_lock);
	if (current->flags & PF_EXITING)
		overlay->abandoned = true;
	else
		overlay_remove(overlay);

	list_for_each_entry_safe(overlay, next, &overlays, list) {
		if (!overlay->abandoned)
			break;
		overlay_remove(overlay);
	}
	mutex_unlock(&overlays_lock);

	return 0;
}

static const struct file_operations overlay_fops = {
	.owner = THIS_MODULE,
	.write = overlay_write,
	.release = overlay_release,
};

static ssize_t instructions_read(struct file *file, char __user *buf, size_t count, loff_t *pos)
{
	char text[24];

	write_sysreg(PMU_INST_RETIRED, pmevtyper0_el0);
	write_sysreg(BIT(0), pmcntenset_el0);
	write_sysreg(read_sysreg(pmcr_el0) | PMU_ENABLE, pmcr_el0);
	snprintf(text, sizeof(text), "%llu\n", read_sysreg(pmevcntr0_el0));

	return simple_read_from_buffer(buf, count, pos, text, strlen(text));
}

static const struct file_operations instructions_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.read = instructions_read,
};

static int phandle_get(void *unused, u64 *value)
{
	struct device_node *node = NULL;

	*value = 0;
	while ((node = of_find_all_nodes(node)))
		*value = max_t(u64, *value, node->phandle + 1);

	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(phandle_fops, phandle_get, NULL, "%llu\n");

void probes_register(void)
{
	debugfs_create_file("overlay", 0200, lcdsim_debugfs, NULL, &overlay_fops);
	debugfs_create_file_unsafe("phandle", 0444, lcdsim_debugfs, NULL, &phandle_fops);
	debugfs_create_file("instructions", 0444, lcdsim_debugfs, NULL, &instructions_fops);
}
