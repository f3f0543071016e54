// SPDX-License-Identifier: GPL-2.0-only
/*
 * When the hardware is updated: for each new frame, for a refresh, and now and
 * then after a failure. Frames that come faster than the bus are skipped.
 */

#include <linux/device.h>

#include "../config.h"
#include "worker.h"

#define RETRY_MS	2000

/* A cursor is away while a refresh works, and rests this long on its cell between steps. */
#define CURSOR_REST_MS	20

static struct workqueue_struct *worker_queue;

static bool worker_shows_cursor(const struct st7066u_worker *worker)
{
	int i;

	for (i = 0; i < worker->hw.bus.enables; i++)
		if (worker->hw.frame.image[i].cursor >= 0)
			return true;

	return false;
}

static void worker_schedule_refresh(struct st7066u_worker *worker)
{
	unsigned int ms;

	lockdep_assert_held(&worker->lock);
	if (!worker->running)
		return;

	if (worker->refresh == ST7066U_REFRESH_WANTED) {
		ms = 0;
	} else if (worker->failed) {
		ms = RETRY_MS;
	} else if (worker->refresh == ST7066U_REFRESH_UNDER_WAY) {
		ms = worker->cursor_shown ? CURSOR_REST_MS : 0;
	} else if (worker->refresh_ms) {
		ms = worker->refresh_ms;
	} else {
		cancel_delayed_work(&worker->refresh_work);
		return;
	}
	mod_delayed_work(worker_queue, &worker->refresh_work, msecs_to_jiffies(ms));
}

static void worker_schedule_paint(struct st7066u_worker *worker)
{
	lockdep_assert_held(&worker->lock);
	if (worker->running)
		queue_work(worker_queue, &worker->paint_work);
}

static void worker_update(struct st7066u_worker *worker, enum st7066u_refresh refresh)
{
	int ret;

	lockdep_assert_held(&worker->hw_lock);
	worker->render(worker, &worker->hw.frame);
	ret = st7066u_hardware_update(&worker->hw, refresh);
	if (worker->failed == !!ret)
		return;

	if (ret)
		dev_err(worker->dev, "the panel does not respond (%pe); will keep trying\n",
			ERR_PTR(ret));

	spin_lock(&worker->lock);
	worker->failed = ret;
	worker_schedule_refresh(worker);
	/* Frames that came during the failure queued no work. */
	if (!ret)
		worker_schedule_paint(worker);
	spin_unlock(&worker->lock);
}

static void worker_paint(struct work_struct *work)
{
	struct st7066u_worker *worker = container_of(work, struct st7066u_worker, paint_work);

	mutex_lock(&worker->hw_lock);
	worker_update(worker, ST7066U_REFRESH_IDLE);
	mutex_unlock(&worker->hw_lock);
}

static void worker_refresh(struct work_struct *work)
{
	struct st7066u_worker *worker = container_of(to_delayed_work(work), struct st7066u_worker,
						     refresh_work);
	enum st7066u_refresh step;

	mutex_lock(&worker->hw_lock);
	spin_lock(&worker->lock);
	step = worker->refresh == ST7066U_REFRESH_IDLE ? ST7066U_REFRESH_WANTED : worker->refresh;
	worker->refresh = ST7066U_REFRESH_UNDER_WAY;
	spin_unlock(&worker->lock);

	worker_update(worker, step);

	spin_lock(&worker->lock);
	worker->cursor_shown = worker_shows_cursor(worker);
	if (worker->refresh == ST7066U_REFRESH_UNDER_WAY &&
	    !st7066u_hardware_is_refreshing(&worker->hw)) {
		worker->refresh = ST7066U_REFRESH_IDLE;
		WRITE_ONCE(worker->refreshes, worker->refreshes + 1);
		wake_up_all(&worker->refreshed);
	}
	worker_schedule_refresh(worker);
	spin_unlock(&worker->lock);
	mutex_unlock(&worker->hw_lock);
}

/* There is a new frame. */
void st7066u_worker_kick(struct st7066u_worker *worker)
{
	spin_lock(&worker->lock);
	if (!worker->failed)
		worker_schedule_paint(worker);
	spin_unlock(&worker->lock);
}

static int worker_result(struct st7066u_worker *worker)
{
	int ret;

	spin_lock(&worker->lock);
	ret = !worker->running ? -ENODEV : worker->failed ? -EIO : 0;
	spin_unlock(&worker->lock);

	return ret;
}

/* Waits until the latest frame is on the glass. A failed panel is tried again at once. */
int st7066u_worker_sync(struct st7066u_worker *worker)
{
	spin_lock(&worker->lock);
	if (worker->failed)
		worker_schedule_paint(worker);
	spin_unlock(&worker->lock);
	flush_work(&worker->paint_work);

	return worker_result(worker);
}

/* The outcome of the work so far, without causing more. */
bool st7066u_worker_settle(struct st7066u_worker *worker)
{
	flush_work(&worker->paint_work);

	return worker_result(worker);
}

/* Waits for a whole refresh; one that is under way starts again. */
int st7066u_worker_refresh(struct st7066u_worker *worker)
{
	unsigned long before;

	spin_lock(&worker->lock);
	before = worker->refreshes;
	worker->refresh = ST7066U_REFRESH_WANTED;
	worker_schedule_refresh(worker);
	spin_unlock(&worker->lock);

	return wait_event_interruptible(worker->refreshed, READ_ONCE(worker->refreshes) != before ||
					!READ_ONCE(worker->running)) ?: worker_result(worker);
}

void st7066u_worker_set_interval(struct st7066u_worker *worker, unsigned int ms)
{
	spin_lock(&worker->lock);
	WRITE_ONCE(worker->refresh_ms, ms);
	if (!worker->failed)
		worker_schedule_refresh(worker);
	spin_unlock(&worker->lock);
}

void st7066u_worker_start(struct st7066u_worker *worker)
{
	spin_lock(&worker->lock);
	worker->running = true;
	worker_schedule_paint(worker);
	worker_schedule_refresh(worker);
	spin_unlock(&worker->lock);
}

/* Finishes pending text. The hardware is the caller's from then on. */
void st7066u_worker_stop(struct st7066u_worker *worker)
{
	spin_lock(&worker->lock);
	WRITE_ONCE(worker->running, false);
	spin_unlock(&worker->lock);

	wake_up_all(&worker->refreshed);
	cancel_delayed_work_sync(&worker->refresh_work);
	flush_work(&worker->paint_work);
}

int st7066u_worker_init(struct st7066u_worker *worker, struct device *dev,
			const struct st7066u_config *config)
{
	worker->dev = dev;
	worker->refresh_ms = config->refresh_ms;
	mutex_init(&worker->hw_lock);
	spin_lock_init(&worker->lock);
	init_waitqueue_head(&worker->refreshed);
	INIT_WORK(&worker->paint_work, worker_paint);
	INIT_DELAYED_WORK(&worker->refresh_work, worker_refresh);

	return st7066u_hardware_claim(&worker->hw, dev, config);
}

/* The work sleeps after every byte, and on a busy system would queue for the CPU each time. */
int st7066u_workqueue_create(void)
{
	worker_queue = alloc_workqueue(KBUILD_MODNAME, WQ_UNBOUND | WQ_HIGHPRI, 0);

	return worker_queue ? 0 : -ENOMEM;
}

void st7066u_workqueue_destroy(void)
{
	destroy_workqueue(worker_queue);
}
