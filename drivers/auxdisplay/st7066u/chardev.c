// SPDX-License-Identifier: GPL-2.0-only
/* The device node: /dev/lcd for the first panel, and /dev/lcd1 and so on for the others. */

#include <linux/device.h>
#include <linux/fs.h>
#include <linux/idr.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/sched/signal.h>
#include <linux/seq_file.h>
#include <linux/slab.h>
#include <linux/uio.h>

#include "compat.h"
#include "panel.h"
#include "text/parser.h"

/* A write of up to this many bytes takes effect whole. A longer one lets other writers in. */
#define WRITE_CHUNK	4096

static DEFINE_IDA(chardev_numbers);

/* Each open file has a parser of its own, so that one writer cannot break another's escape. */
struct st7066u_client {
	struct st7066u_panel *panel;
	struct st7066u_parser parser;	/* The panel's lock covers this. */
};

static struct st7066u_client *chardev_client(struct file *file)
{
	struct seq_file *seq = file->private_data;

	return seq->private;
}

/* Prints what the glass shows, as UTF-8, with a line for each row. */
static int chardev_show(struct seq_file *seq, void *unused)
{
	struct st7066u_client *client = seq->private;
	struct st7066u_panel *panel = client->panel;
	char bytes[ST7066U_UTF8_MAX];
	int x, y, length, ret;
	u32 ch;

	ret = st7066u_panel_lock(panel);
	if (ret)
		return ret;

	for (y = 0; y < panel->screen.geo.rows; y++) {
		for (x = 0; x < panel->screen.geo.columns; x++) {
			ch = st7066u_render_position(&panel->charset, &panel->screen, x, y);
			length = st7066u_utf8_encode(ch, bytes);
			seq_write(seq, bytes, length);
		}
		seq_putc(seq, '\n');
	}
	st7066u_panel_unlock(panel);

	return 0;
}

static ssize_t chardev_read_iter(struct kiocb *iocb, struct iov_iter *to)
{
	struct st7066u_client *client = chardev_client(iocb->ki_filp);

	/* Without this check, the rest of a half-read screen would still come from the buffer. */
	if (READ_ONCE(client->panel->gone))
		return -ENODEV;

	return seq_read_iter(iocb, to);
}

/*
 * A writer has no position, but may ask for it. A C library that opens a file
 * to append seeks to its end, and forgives only ESPIPE.
 */
static loff_t chardev_llseek(struct file *file, loff_t offset, int whence)
{
	if (file->f_mode & FMODE_READ) {
		if (whence == SEEK_END)
			return -ESPIPE;

		return seq_lseek(file, offset, whence);
	}

	if (offset == 0 && (whence == SEEK_CUR || whence == SEEK_END))
		return 0;

	return -ESPIPE;
}

static int chardev_fsync(struct file *file, loff_t start, loff_t end, int datasync)
{
	struct st7066u_client *client = chardev_client(file);

	return st7066u_worker_sync(&client->panel->worker);
}

/* The bytes are copied before the lock is taken, since a page fault can take any time. */
static int chardev_write_chunk(struct st7066u_client *client, struct iov_iter *from, u8 *chunk,
			       size_t size)
{
	struct st7066u_panel *panel = client->panel;
	int ret;

	if (!copy_from_iter_full(chunk, size, from))
		return -EFAULT;

	ret = st7066u_panel_lock(panel);
	if (ret)
		return ret;

	st7066u_parser_feed(&client->parser, &panel->screen, chunk, size, panel->charset.utf8);
	st7066u_panel_commit(panel);
	st7066u_panel_unlock(panel);

	return 0;
}

static ssize_t chardev_write_iter(struct kiocb *iocb, struct iov_iter *from)
{
	struct st7066u_client *client = chardev_client(iocb->ki_filp);
	size_t size = min_t(size_t, iov_iter_count(from), WRITE_CHUNK);
	size_t done = 0;
	u8 *chunk;
	int ret;

	chunk = kmalloc(size, GFP_KERNEL);
	if (!chunk)
		return -ENOMEM;

	do {
		ret = chardev_write_chunk(client, from, chunk, size);
		if (ret)
			break;

		done += size;
		size = min(size, iov_iter_count(from));
		cond_resched();
	} while (size && !signal_pending(current));
	kfree(chunk);

	/* An error after the first chunk makes a short write. */
	if (!done)
		return ret;

	if (iocb->ki_flags & IOCB_DSYNC) {
		ret = st7066u_worker_sync(&client->panel->worker);
		if (ret)
			return ret;
	}

	return done;
}

/*
 * Opening must not wait for the panel's lock behind other writers, because
 * every open of any misc device would wait with it. The lock is needed only to
 * dismiss the greeting, and while that is shown there are no other writers.
 */
static int chardev_add_writer(struct st7066u_panel *panel)
{
	int ret;

	if (READ_ONCE(panel->gone))
		return -ENODEV;

	/* The misc core's mutex keeps another open from coming between this and the count. */
	if (panel->config.one_writer && atomic_read(&panel->writers))
		return -EBUSY;

	if (READ_ONCE(panel->greeting)) {
		ret = st7066u_panel_lock(panel);
		if (ret)
			return ret;

		st7066u_panel_dismiss_greeting(panel);
		st7066u_panel_commit(panel);
		st7066u_panel_unlock(panel);
	}
	atomic_inc(&panel->writers);

	return 0;
}

/* This runs under the misc core's mutex, which keeps the panel registered and so alive. */
static int chardev_open(struct inode *inode, struct file *file)
{
	struct st7066u_panel *panel = container_of(file->private_data, struct st7066u_panel, misc);
	struct st7066u_client *client;
	int ret;

	client = kzalloc(sizeof(*client), GFP_KERNEL_ACCOUNT);
	if (!client)
		return -ENOMEM;

	client->panel = panel;

	/* The misc core has used this field, and single_open() expects to find it empty. */
	file->private_data = NULL;
	ret = single_open(file, chardev_show, client);
	if (ret)
		goto free_client;

	if (file->f_mode & FMODE_WRITE) {
		ret = chardev_add_writer(panel);
		if (ret)
			goto release_seq;
	}
	kref_get(&panel->kref);

	return 0;

release_seq:
	single_release(inode, file);
free_client:
	kfree(client);

	return ret;
}

static int chardev_release(struct inode *inode, struct file *file)
{
	struct st7066u_client *client = chardev_client(file);
	struct st7066u_panel *panel = client->panel;

	if (client->parser.full_screen.on && !st7066u_panel_lock(panel)) {
		st7066u_terminal_abandon(&client->parser.full_screen, &panel->screen);
		st7066u_panel_commit(panel);
		st7066u_panel_unlock(panel);
	}

	if (file->f_mode & FMODE_WRITE)
		atomic_dec(&panel->writers);
	kfree(client);
	st7066u_panel_put(panel);

	return single_release(inode, file);
}

static const struct file_operations chardev_fops = {
	.owner		= THIS_MODULE,
	.open		= chardev_open,
	.release	= chardev_release,
	.read_iter	= chardev_read_iter,
	.write_iter	= chardev_write_iter,
	.splice_read	= copy_splice_read,
	.splice_write	= iter_file_splice_write,
	.llseek		= chardev_llseek,
	.fsync		= chardev_fsync,
};

static int chardev_register_numbered(struct st7066u_panel *panel)
{
	int ret;

	panel->number = ida_alloc_min(&chardev_numbers, 1, GFP_KERNEL);
	if (panel->number < 0)
		return panel->number;

	snprintf(panel->name, sizeof(panel->name), "lcd%d", panel->number);
	panel->misc.minor = MISC_DYNAMIC_MINOR;
	ret = misc_register(&panel->misc);
	if (ret)
		ida_free(&chardev_numbers, panel->number);

	return ret;
}

static void chardev_unregister(void *data)
{
	struct st7066u_panel *panel = data;

	/*
	 * Deregistering waits for the attributes' users while it holds a mutex
	 * that all misc devices share. Stopping the panel sends them away first.
	 */
	st7066u_panel_stop(panel);
	st7066u_debugfs_remove(panel);
	misc_deregister(&panel->misc);
	if (panel->number)
		ida_free(&chardev_numbers, panel->number);
}

/* The node "auxdisplay" has first claim to /dev/lcd, so that the order of probing plays no part. */
static bool chardev_must_leave_lcd(struct device *dev)
{
	struct device_node *first = of_find_node_by_path("/auxdisplay");
	bool is_other_panel = first != dev_of_node(dev) && of_device_is_available(first) &&
			      of_match_node(dev->driver->of_match_table, first);

	of_node_put(first);

	return is_other_panel;
}

int st7066u_chardev_register(struct st7066u_panel *panel, struct device *dev)
{
	int ret;

	strscpy(panel->name, "lcd", sizeof(panel->name));
	panel->misc.name = panel->name;
	panel->misc.fops = &chardev_fops;
	panel->misc.groups = st7066u_sysfs_groups;
	panel->misc.parent = dev;

	/*
	 * Any device that is called "lcd" has this minor, the hd44780 driver's
	 * too. Asking for the minor is how to learn whether the name is free:
	 * a minor in use is refused quietly, and a name in use with a stack dump.
	 */
	panel->misc.minor = LCD_MINOR;
	ret = chardev_must_leave_lcd(dev) ? -EBUSY : misc_register(&panel->misc);
	if (ret == -EBUSY)
		ret = chardev_register_numbered(panel);
	if (ret)
		return dev_err_probe(dev, ret, "cannot register the device node\n");

	st7066u_debugfs_add(panel);

	return devm_add_action_or_reset(dev, chardev_unregister, panel);
}
