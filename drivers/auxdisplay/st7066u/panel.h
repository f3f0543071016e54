/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066U_PANEL_H
#define ST7066U_PANEL_H

#include <linux/atomic.h>
#include <linux/kref.h>
#include <linux/miscdevice.h>
#include <linux/mutex.h>
#include <linux/notifier.h>

#include "config.h"
#include "text/marquee.h"
#include "hw/worker.h"

/**
 * struct st7066u_panel - one display, which outlives its device while files are open
 * @kref: held by the device, and by each open file
 * @config: the firmware's description, which does not change
 * @misc: the device node
 * @name: the node's name
 * @number: the number in @name, or 0 if it has none
 * @reboot_notifier: shows the farewell
 * @worker: sends changes to the hardware; its own lock nests inside @lock
 * @marquee_work: steps the rows that scroll
 * @flash_work: ends a flash of the backlight
 * @doze_work: puts the backlight out when no new text has come
 * @writers: the number of files that are open for writing
 * @lock: covers all below, and the queueing of the works; never held while waiting for the bus
 * @gone: the device is unbound, or the system is going down
 * @greeting: the screen still holds the greeting
 * @flashing: an escape has lit the backlight for a few seconds
 * @dozing: the time-out has put the backlight out
 * @was_lit: the user had the backlight on at the last commit
 * @backlight_timeout_ms: how long new text keeps the backlight on, or 0 for ever
 * @text_hash: a hash of the text at the last commit, kept only while there is a time-out
 * @scroll_step_ms: the time between a marquee's steps, or 0 if marquees stand still
 * @screen: the text, the cursor and the modes
 * @rows: the whole text of each row that was set through sysfs
 * @charset: the character ROM, and the glyph slots that are on loan
 */
struct st7066u_panel {
	struct kref kref;
	struct st7066u_config config;
	struct miscdevice misc;
	char name[16];
	int number;
	struct notifier_block reboot_notifier;
	struct st7066u_worker worker;
	struct delayed_work marquee_work;
	struct delayed_work flash_work;
	struct delayed_work doze_work;
	atomic_t writers;

	struct mutex lock; /* This covers all that follows. */
	bool gone;
	bool greeting;
	bool flashing;
	bool dozing;
	bool was_lit;
	unsigned int backlight_timeout_ms;
	u32 text_hash;
	unsigned int scroll_step_ms;
	struct st7066u_screen screen;
	struct st7066u_marquee rows[ST7066U_MAX_ROWS];
	struct st7066u_charset charset;
};

struct st7066u_panel *st7066u_panel_create(struct device *dev);
void st7066u_panel_put(struct st7066u_panel *panel);
void st7066u_panel_stop(struct st7066u_panel *panel);
int st7066u_panel_lock(struct st7066u_panel *panel);
void st7066u_panel_unlock(struct st7066u_panel *panel);
void st7066u_panel_commit(struct st7066u_panel *panel);
void st7066u_panel_wake(struct st7066u_panel *panel);
void st7066u_panel_seal(struct st7066u_panel *panel);
void st7066u_panel_dismiss_greeting(struct st7066u_panel *panel);

/* Each of these is undone when @dev is unbound. */
int st7066u_messages_register(struct st7066u_panel *panel, struct device *dev);
int st7066u_chardev_register(struct st7066u_panel *panel, struct device *dev);

void st7066u_debugfs_init(void);
void st7066u_debugfs_exit(void);
void st7066u_debugfs_add(struct st7066u_panel *panel);
void st7066u_debugfs_remove(struct st7066u_panel *panel);

extern const struct attribute_group *st7066u_sysfs_groups[];

#endif
