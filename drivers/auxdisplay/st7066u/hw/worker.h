/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066U_WORKER_H
#define ST7066U_WORKER_H

#include <linux/mutex.h>
#include <linux/spinlock.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include "update.h"

/**
 * struct st7066u_worker - the only user of a panel's hardware
 * @dev: for the log; valid while @running
 * @render: fetches the latest frame; called without @lock
 * @paint_work: shows the latest frame
 * @refresh_work: takes one step of a refresh, or retries after an error
 * @refreshed: woken when a refresh ends, and when the worker stops
 * @hw_lock: covers @hw; taken only by the two works, and before any other lock
 * @hw: the hardware
 * @lock: covers all below, and the queueing of work
 * @running: work may be queued
 * @failed: the panel could not be reached; changed under both locks
 * @refresh: how far the refresh is
 * @cursor_shown: in the frame of its last step
 * @refresh_ms: the time between refreshes, or 0
 * @refreshes: how many have ended
 */
struct st7066u_worker {
	struct device *dev;
	void (*render)(struct st7066u_worker *worker, struct st7066u_frame *frame);
	struct work_struct paint_work;
	struct delayed_work refresh_work;
	wait_queue_head_t refreshed;

	struct mutex hw_lock; /* see above */
	struct st7066u_hardware hw;

	spinlock_t lock; /* see above */
	bool running;
	bool failed;
	enum st7066u_refresh refresh;
	bool cursor_shown;
	unsigned int refresh_ms;
	unsigned long refreshes;
};

int st7066u_workqueue_create(void);
void st7066u_workqueue_destroy(void);

int st7066u_worker_init(struct st7066u_worker *worker, struct device *dev,
			const struct st7066u_config *config);
void st7066u_worker_start(struct st7066u_worker *worker);
void st7066u_worker_stop(struct st7066u_worker *worker);
void st7066u_worker_kick(struct st7066u_worker *worker);
int st7066u_worker_sync(struct st7066u_worker *worker);
bool st7066u_worker_settle(struct st7066u_worker *worker);
int st7066u_worker_refresh(struct st7066u_worker *worker);
void st7066u_worker_set_interval(struct st7066u_worker *worker, unsigned int ms);

#endif
