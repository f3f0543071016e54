// SPDX-License-Identifier: GPL-2.0-only
/* Each panel's counters, in the debugfs files st7066u/lcd, st7066u/lcd1 and so on. */

#include <linux/debugfs.h>
#include <linux/seq_file.h>

#include "panel.h"

static struct dentry *debugfs_root;

static int counters_show(struct seq_file *seq, void *unused)
{
	struct st7066u_worker *worker = seq->private;
	struct st7066u_hardware *hw = &worker->hw;
	unsigned long transfers = 0;
	unsigned long repairs = 0;
	int i;

	for (i = 0; i < hw->wiring->controllers; i++) {
		transfers += READ_ONCE(hw->painters[i].ctrl.transfers);
		repairs += READ_ONCE(hw->painters[i].repairs);
	}

	seq_printf(seq, "transfers %lu\n", transfers);
	seq_printf(seq, "refreshes %lu\n", READ_ONCE(worker->refreshes));
	seq_printf(seq, "repairs %lu\n", repairs);
	seq_printf(seq, "errors %lu\n", READ_ONCE(hw->errors));

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(counters);

void st7066u_debugfs_add(struct st7066u_panel *panel)
{
	debugfs_create_file(panel->name, 0444, debugfs_root, &panel->worker, &counters_fops);
}

void st7066u_debugfs_remove(struct st7066u_panel *panel)
{
	debugfs_lookup_and_remove(panel->name, debugfs_root);
}

void st7066u_debugfs_init(void)
{
	debugfs_root = debugfs_create_dir(KBUILD_MODNAME, NULL);
}

void st7066u_debugfs_exit(void)
{
	debugfs_remove_recursive(debugfs_root);
}
