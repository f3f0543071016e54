// SPDX-License-Identifier: GPL-2.0-only
/*
 * A board's files in debugfs. The commands:
 *
 *	fault KIND N DETAIL	before the strobe N from now, or at once if N is -1;
 *				KIND is stray, lost, rs, data, ram or power, which
 *				takes the host's side too if DETAIL is odd
 *	unplug, plug		the host's side fails; it returns with power lost
 *	hang MS			each I2C transfer times out after so long; 0 to end that
 *	press LINES		the buttons on these lines are held down
 *	remove, insert		the module alone is taken off its lines
 *	refuse N		the request for a line N from now fails; -1 for none
 *	watch, unwatch		start to note changes on the glass, from zero; stop
 */

#include <linux/debugfs.h>
#include <linux/of.h>
#include <linux/slab.h>
#include <linux/timekeeping.h>
#include <linux/uaccess.h>

#include "board.h"

static ssize_t state_read(struct file *file, char __user *buf, size_t count, loff_t *pos)
{
	struct board *board = file->private_data;
	struct lcdsim_state *state;
	ssize_t ret;

	state = kmalloc(sizeof(*state), GFP_KERNEL);
	if (!state)
		return -ENOMEM;

	spin_lock_irq(&board->lock);
	*state = board->state;
	spin_unlock_irq(&board->lock);
	glass_look(&state->glass, state->chip);
	ret = simple_read_from_buffer(buf, count, pos, state, sizeof(*state));
	kfree(state);

	return ret;
}

static ssize_t state_write(struct file *file, const char __user *buf, size_t count, loff_t *pos)
{
	struct board *board = file->private_data;
	struct lcdsim_state *state;

	if (count != sizeof(*state))
		return -EINVAL;

	state = memdup_user(buf, count);
	if (IS_ERR(state))
		return PTR_ERR(state);

	spin_lock_irq(&board->lock);
	memcpy(board->state.chip, state->chip, sizeof(state->chip));
	spin_unlock_irq(&board->lock);
	kfree(state);

	return count;
}

static const struct file_operations state_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.read = state_read,
	.write = state_write,
	.llseek = default_llseek,
};

static int control_fault(struct board *board, const char *command)
{
	static const char * const kinds[] = { "stray", "lost", "rs", "data", "ram", "power" };
	int after, kind;
	char name[8];

	if (sscanf(command, "fault %7s %d %u", name, &after, &board->fault_detail) != 3)
		return -EINVAL;

	kind = match_string(kinds, ARRAY_SIZE(kinds), name);
	if (kind < 0)
		return kind;

	board->fault = kind;
	board->fault_after = after;
	if (after < 0)
		board_inject(board, ktime_get_ns());

	return 0;
}

static int control_run(struct board *board, const char *command)
{
	if (sysfs_streq(command, "unplug")) {
		board->unplugged = true;
	} else if (sysfs_streq(command, "plug")) {
		board->unplugged = false;
		board_cycle_power(board, ktime_get_ns(), true);
	} else if (sysfs_streq(command, "remove")) {
		board->absent = true;
	} else if (sysfs_streq(command, "insert")) {
		board->absent = false;
		board_cycle_power(board, ktime_get_ns(), false);
	} else if (sysfs_streq(command, "watch")) {
		glass_look(&board->state.glass, board->state.chip);
		board->before = board->state.glass;
		board->state.changes = 0;
		board->state.longest = 0;
		memset(board->state.redrawn, 0, sizeof(board->state.redrawn));
		board->watching = true;
	} else if (sysfs_streq(command, "unwatch")) {
		board->watching = false;
	} else if (str_has_prefix(command, "hang ")) {
		return kstrtou32(command + strlen("hang "), 10, &board->hang_ms);
	} else if (str_has_prefix(command, "press ")) {
		return kstrtou32(command + strlen("press "), 10, &board->pressed);
	} else if (str_has_prefix(command, "refuse ")) {
		return kstrtoint(command + strlen("refuse "), 10, &board->refuse);
	} else if (str_has_prefix(command, "nack ")) {
		return kstrtoint(command + strlen("nack "), 10, &board->nacks);
	} else if (str_has_prefix(command, "misread ")) {
		if (sscanf(command, "misread %d %u", &board->misread, &board->misread_bit) != 2)
			return -EINVAL;
	} else {
		return control_fault(board, command);
	}

	return 0;
}

static ssize_t control_write(struct file *file, const char __user *buf, size_t count, loff_t *pos)
{
	struct board *board = file->private_data;
	char command[64] = "";
	int ret;

	if (count >= sizeof(command))
		return -EINVAL;
	if (copy_from_user(command, buf, count))
		return -EFAULT;

	spin_lock_irq(&board->lock);
	ret = control_run(board, command);
	spin_unlock_irq(&board->lock);

	return ret ?: (ssize_t)count;
}

static const struct file_operations control_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.write = control_write,
};

static void control_unregister(void *dir)
{
	debugfs_remove_recursive(dir);
}

int control_register(struct board *board, struct device *dev)
{
	struct dentry *dir = debugfs_create_dir(dev->of_node->name, lcdsim_debugfs);

	board->refuse = -1;
	debugfs_create_file("state", 0644, dir, board, &state_fops);
	debugfs_create_file("control", 0200, dir, board, &control_fops);

	return devm_add_action_or_reset(dev, control_unregister, dir);
}
