/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066U_WORKER_H
#define ST7066U_WORKER_H

#include <linux/spinlock.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include "hardware.h"

/**
 * enum st7066u_life - whether a worker takes on updates
 * @ST7066U_STOPPED: its work may not be queued
 * @ST7066U_RUNNING: it makes an update whenever one is due
 * @ST7066U_SUSPENDING: it makes its last updates before a suspend, with the backlight off
 */
enum st7066u_life {
	ST7066U_STOPPED,
	ST7066U_RUNNING,
	ST7066U_SUSPENDING,
};

/**
 * enum st7066u_activity - what a worker's work is doing
 * @ST7066U_IDLE: it is not making an update
 * @ST7066U_RENDERING: it is fetching a frame, and may be waiting for writers to let it
 * @ST7066U_SENDING: it is using the bus, which may outlast the worker's stop if the bus hangs
 */
enum st7066u_activity {
	ST7066U_IDLE,
	ST7066U_RENDERING,
	ST7066U_SENDING,
};

/**
 * enum st7066u_refresh - how far a refresh has come
 * @ST7066U_REFRESH_NONE: none is under way, and the next waits for its interval
 * @ST7066U_REFRESH_ASKED: one is to begin with the next update
 * @ST7066U_REFRESH_BEGUN: one is under way
 * @ST7066U_REFRESH_BEGUN_AND_ASKED: one is under way, and another is to follow it at once
 */
enum st7066u_refresh {
	ST7066U_REFRESH_NONE,
	ST7066U_REFRESH_ASKED,
	ST7066U_REFRESH_BEGUN,
	ST7066U_REFRESH_BEGUN_AND_ASKED,
};

/**
 * struct st7066u_worker - the only user of a panel's hardware
 * @render: fetches the latest frame; called without @lock
 * @work: makes one update
 * @hw: the hardware, whose device and bus are valid until the worker has stopped
 * @waiters: woken after each update, and when the worker stops
 * @lock: covers all below, and the queueing of @work
 * @life: whether @work may be queued
 * @activity: what @work is doing
 * @refresh: how far a refresh has come
 * @failed: the last update could not reach the panel
 * @stale: the screen has changed since the last frame was fetched
 * @needs_reset: the panel may have lost power since the last update
 * @step_pause_ms: the pause between the steps of a refresh
 * @refresh_ms: the time between refreshes, or 0 for none
 * @stepped: in jiffies, when a refresh last took a step or an update failed
 * @asked: counts the requests for an update
 * @answered: the value that @asked had when the last finished update began
 * @refreshes: counts the refreshes that have ended
 */
struct st7066u_worker {
	void (*render)(struct st7066u_worker *worker, struct st7066u_frame *frame);
	struct delayed_work work;
	struct st7066u_hardware hw;
	wait_queue_head_t waiters;

	spinlock_t lock; /* This covers all that follows. */
	enum st7066u_life life;
	enum st7066u_activity activity;
	enum st7066u_refresh refresh;
	bool failed;
	bool stale;
	bool needs_reset;
	unsigned int step_pause_ms;
	unsigned int refresh_ms;
	unsigned long stepped;
	unsigned long asked;
	unsigned long answered;
	unsigned long refreshes;
};

/* All panels share this queue, which is drained when the module is unloaded. */
extern struct workqueue_struct *st7066u_queue;

int st7066u_worker_init(struct st7066u_worker *worker, struct device *dev,
			const struct st7066u_wiring *wiring);
void st7066u_worker_exit(struct st7066u_worker *worker);
void st7066u_worker_start(struct st7066u_worker *worker);
void st7066u_worker_stop(struct st7066u_worker *worker);
void st7066u_worker_suspend(struct st7066u_worker *worker);
void st7066u_worker_kick(struct st7066u_worker *worker);
void st7066u_worker_set_interval(struct st7066u_worker *worker, unsigned int ms);
bool st7066u_worker_is_refreshing(struct st7066u_worker *worker);

/* These wait for the panel, and return 0, -EIO, -ENODEV or -ERESTARTSYS. */
int st7066u_worker_settle(struct st7066u_worker *worker);
int st7066u_worker_sync(struct st7066u_worker *worker);
int st7066u_worker_refresh(struct st7066u_worker *worker);

#endif
