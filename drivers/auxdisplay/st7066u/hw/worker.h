/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066U_WORKER_H
#define ST7066U_WORKER_H

#include <linux/spinlock.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include "update.h"

/**
 * struct st7066u_worker - the only user of a panel's hardware
 * @render: fetches the latest frame; called without @lock
 * @work: makes one update
 * @hw: the hardware; its device and its bus are valid while @running
 * @waiters: woken after each update, and when the worker stops
 * @lock: covers all below, and the queueing of @work
 * @running: @work may be queued
 * @busy: it is making an update
 * @failed: the last update could not reach the panel
 * @stale: the frame must be fetched again
 * @suspending: the light is to be off
 * @resuming: the panel may have lost power
 * @refresh_asked: a refresh is to begin as soon as none is under way
 * @refreshing: one is under way
 * @cursor_shown: in the frame of the last update
 * @refresh_ms: the time between refreshes, or 0
 * @stepped: in jiffies, when a refresh last took a step or an update failed
 * @asked: counts the requests for an update
 * @answered: how many of them an update has followed
 * @refreshes: how many have ended
 */
struct st7066u_worker {
	void (*render)(struct st7066u_worker *worker, struct st7066u_frame *frame);
	struct delayed_work work;
	struct st7066u_hardware hw;
	wait_queue_head_t waiters;

	spinlock_t lock; /* see above */
	bool running;
	bool busy;
	bool failed;
	bool stale;
	bool suspending;
	bool resuming;
	bool refresh_asked;
	bool refreshing;
	bool cursor_shown;
	unsigned int refresh_ms;
	unsigned long stepped;
	unsigned long asked;
	unsigned long answered;
	unsigned long refreshes;
};

int st7066u_workqueue_create(void);
void st7066u_workqueue_destroy(void);

int st7066u_worker_init(struct st7066u_worker *worker, struct device *dev,
			const struct st7066u_wiring *wiring);
void st7066u_worker_exit(struct st7066u_worker *worker);
void st7066u_worker_start(struct st7066u_worker *worker);
void st7066u_worker_stop(struct st7066u_worker *worker);
void st7066u_worker_suspend(struct st7066u_worker *worker);
void st7066u_worker_kick(struct st7066u_worker *worker);
void st7066u_worker_set_interval(struct st7066u_worker *worker, unsigned int ms);
bool st7066u_worker_is_refreshing(struct st7066u_worker *worker);

/* These wait for the panel, and give 0, -EIO, -ENODEV or -ERESTARTSYS. */
int st7066u_worker_settle(struct st7066u_worker *worker);
int st7066u_worker_sync(struct st7066u_worker *worker);
int st7066u_worker_refresh(struct st7066u_worker *worker);

#endif
