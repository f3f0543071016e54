/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066U_PANEL_H
#define ST7066U_PANEL_H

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
 * @config: does not change
 * @misc: the device node
 * @name: its name
 * @number: the number in @name, or 0
 * @reboot_notifier: shows the farewell
 * @worker: has a lock of its own, which nests inside @lock
 * @marquee_work: steps the rows that scroll
 * @flash_work: ends a flash of the backlight
 * @lock: covers all below, and the queueing of the two works; never held while waiting for the bus
 * @gone: the device is unbound, or the system is going down
 * @greeting: the screen still holds the greeting
 * @flashing: the backlight is lit for a while
 * @writers: open files that may write
 * @scroll_step_ms: the marquees' pace, or 0
 * @screen: the text
 * @rows: the whole text of rows set through sysfs
 * @charset: the ROM and the glyph slots on loan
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

	struct mutex lock; /* see above */
	bool gone;
	bool greeting;
	bool flashing;
	unsigned int writers;
	unsigned int scroll_step_ms;
	struct st7066u_screen screen;
	struct st7066u_marquee rows[ST7066U_MAX_ROWS];
	struct st7066u_charset charset;
};

struct st7066u_panel *st7066u_panel_create(struct device *dev);
void st7066u_panel_put(struct st7066u_panel *panel);
void st7066u_panel_stop(struct st7066u_panel *panel);
int st7066u_panel_lock(struct st7066u_panel *panel);
void st7066u_panel_commit(struct st7066u_panel *panel);
void st7066u_panel_seal(struct st7066u_panel *panel);
void st7066u_panel_dismiss_greeting(struct st7066u_panel *panel);

/* Each of these is undone when @dev is unbound. */
int st7066u_messages_register(struct st7066u_panel *panel, struct device *dev);
int st7066u_chardev_register(struct st7066u_panel *panel, struct device *dev);
int st7066u_debugfs_register(struct st7066u_panel *panel, struct device *dev);

void st7066u_debugfs_init(void);
void st7066u_debugfs_exit(void);

extern const struct attribute_group *st7066u_sysfs_groups[];

#endif
