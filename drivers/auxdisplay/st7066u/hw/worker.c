// SPDX-License-Identifier: GPL-2.0-only
/*
 * When the hardware is updated: for each new frame, for a refresh, and now and
 * then after a failure. Frames that come faster than the bus are skipped.
 */

#include <linux/device.h>
#include <linux/sched/signal.h>

#include "worker.h"

#define RETRY_MS	2000

/* A cursor is away while a refresh works, and rests this long on its cell between steps. */
#define CURSOR_REST_MS	20

/* Nobody waits for an update that has not got a byte further in this time. */
#define STALL_JIFFIES	(3 * HZ)
#define POLL_JIFFIES	(HZ / 4)

#define NEVER		ULONG_MAX

static struct workqueue_struct *worker_queue;

/* Counted from the last step, so that nothing that userspace writes can put the next one off. */
static unsigned long worker_until_step(const struct st7066u_worker *worker)
{
	unsigned long pause, passed = jiffies - worker->stepped;

	if (worker->refreshing)
		pause = worker->cursor_shown ? msecs_to_jiffies(CURSOR_REST_MS) : 0;
	else if (worker->refresh_asked)
		pause = 0;
	else if (worker->failed)
		pause = msecs_to_jiffies(RETRY_MS);
	else if (worker->refresh_ms)
		pause = msecs_to_jiffies(worker->refresh_ms);
	else
		return NEVER;

	return pause - min(pause, passed);
}

static void worker_schedule(struct st7066u_worker *worker)
{
	unsigned long delay = worker->asked != worker->answered ? 0 : worker_until_step(worker);

	lockdep_assert_held(&worker->lock);
	/* An update that is under way comes here when it ends. */
	if (!worker->running || worker->busy)
		return;

	if (delay == NEVER)
		cancel_delayed_work(&worker->work);
	else
		mod_delayed_work(worker_queue, &worker->work, delay);
}

static void worker_ask(struct st7066u_worker *worker)
{
	worker->asked++;
	worker_schedule(worker);
}

static enum st7066u_step worker_take_step(struct st7066u_worker *worker)
{
	if (worker_until_step(worker))
		return ST7066U_NO_STEP;
	if (worker->refreshing)
		return ST7066U_NEXT_STEP;

	worker->refresh_asked = false;
	worker->refreshing = true;

	return ST7066U_FIRST_STEP;
}

static void worker_note_result(struct st7066u_worker *worker, enum st7066u_step step, int ret)
{
	const struct st7066u_hardware *hw = &worker->hw;
	int i;

	/* Frames that came during a failure asked for no update. */
	if (worker->failed && !ret && worker->stale)
		worker->asked++;
	worker->failed = ret;
	if (ret || step != ST7066U_NO_STEP)
		worker->stepped = jiffies;

	if (worker->refreshing && !st7066u_hardware_is_refreshing(hw)) {
		worker->refreshing = false;
		WRITE_ONCE(worker->refreshes, worker->refreshes + 1);
	}

	worker->cursor_shown = false;
	for (i = 0; i < hw->wiring->controllers; i++)
		worker->cursor_shown |= hw->frame.image[i].cursor >= 0;
}

static void worker_run(struct work_struct *work)
{
	struct st7066u_worker *worker = container_of(to_delayed_work(work), struct st7066u_worker,
						     work);
	struct st7066u_hardware *hw = &worker->hw;
	enum st7066u_step step;
	unsigned long asked;
	bool stale, dark;
	int ret;

	spin_lock(&worker->lock);
	asked = worker->asked;
	if (!worker->running || (asked == worker->answered && worker_until_step(worker)))
		goto schedule;

	step = worker_take_step(worker);
	stale = worker->stale;
	dark = worker->suspending;
	hw->known &= !worker->resuming;
	worker->stale = false;
	worker->resuming = false;
	worker->busy = true;
	hw->bus->heartbeat = jiffies;
	spin_unlock(&worker->lock);

	if (stale)
		worker->render(worker, &hw->frame);
	hw->frame.backlight &= !dark;
	ret = st7066u_hardware_update(hw, step);
	if (ret && !worker->failed)
		dev_err(hw->dev, "the panel does not respond%s (%pe); will keep trying\n",
			hw->bus->where ?: "", ERR_PTR(ret));
	if (!ret && worker->failed)
		st7066u_backlight_revive(&hw->light);

	spin_lock(&worker->lock);
	worker->busy = false;
	worker->answered = asked;
	worker_note_result(worker, step, ret);
	wake_up_all(&worker->waiters);
schedule:
	worker_schedule(worker);
	spin_unlock(&worker->lock);
}

static bool worker_has_stalled(const struct st7066u_worker *worker)
{
	return worker->busy &&
	       time_after(jiffies, READ_ONCE(worker->hw.bus->heartbeat) + STALL_JIFFIES);
}

/* Waits until *@count is @target. Called with the lock held, and drops it. */
static int worker_wait(struct st7066u_worker *worker, const unsigned long *count,
		       unsigned long target, unsigned int state)
	__releases(&worker->lock)
{
	DEFINE_WAIT_FUNC(wait, woken_wake_function);
	int ret = 1;

	add_wait_queue(&worker->waiters, &wait);
	while (ret > 0) {
		if (!worker->running) {
			ret = -ENODEV;
		} else if (worker_has_stalled(worker)) {
			ret = -EIO;
		} else if ((long)(*count - target) >= 0) {
			ret = worker->failed ? -EIO : 0;
		} else if (signal_pending_state(state, current)) {
			ret = -ERESTARTSYS;
		} else {
			spin_unlock(&worker->lock);
			wait_woken(&wait, state, POLL_JIFFIES);
			spin_lock(&worker->lock);
		}
	}
	remove_wait_queue(&worker->waiters, &wait);
	spin_unlock(&worker->lock);

	return ret;
}

/* The outcome of the updates that have been asked for, without causing another. */
int st7066u_worker_settle(struct st7066u_worker *worker)
{
	spin_lock(&worker->lock);

	return worker_wait(worker, &worker->answered,
			   worker->failed ? worker->answered : worker->asked, TASK_KILLABLE);
}

/* Waits until the latest frame is on the glass. A failed panel is tried again at once. */
int st7066u_worker_sync(struct st7066u_worker *worker)
{
	spin_lock(&worker->lock);
	if (worker->failed)
		worker_ask(worker);

	return worker_wait(worker, &worker->answered, worker->asked, TASK_KILLABLE);
}

/* Waits for a whole refresh, which follows any that is under way. */
int st7066u_worker_refresh(struct st7066u_worker *worker)
{
	spin_lock(&worker->lock);
	worker->refresh_asked = true;
	worker_schedule(worker);

	return worker_wait(worker, &worker->refreshes, worker->refreshes + worker->refreshing + 1,
			   TASK_INTERRUPTIBLE);
}

bool st7066u_worker_is_refreshing(struct st7066u_worker *worker)
{
	bool refreshing;

	spin_lock(&worker->lock);
	refreshing = worker->refresh_asked || worker->refreshing;
	spin_unlock(&worker->lock);

	return refreshing;
}

/* There is a new frame. A failed panel gets it at its next retry. */
void st7066u_worker_kick(struct st7066u_worker *worker)
{
	spin_lock(&worker->lock);
	worker->stale = true;
	if (!worker->failed)
		worker_ask(worker);
	spin_unlock(&worker->lock);
}

void st7066u_worker_set_interval(struct st7066u_worker *worker, unsigned int ms)
{
	spin_lock(&worker->lock);
	WRITE_ONCE(worker->refresh_ms, ms);
	worker_schedule(worker);
	spin_unlock(&worker->lock);
}

/* At probe and at resume */
void st7066u_worker_start(struct st7066u_worker *worker)
{
	spin_lock(&worker->lock);
	worker->running = true;
	worker->stale = true;
	worker->suspending = false;
	worker->resuming = true;
	worker->stepped = jiffies;
	worker_ask(worker);
	spin_unlock(&worker->lock);
}

/*
 * Finishes pending text, unless the bus has failed. An update that has stalled
 * is left to itself: suspend and power-off need not wait for it.
 */
void st7066u_worker_stop(struct st7066u_worker *worker)
{
	spin_lock(&worker->lock);
	worker_wait(worker, &worker->answered, worker->failed ? worker->answered : worker->asked,
		    TASK_UNINTERRUPTIBLE);

	spin_lock(&worker->lock);
	worker->running = false;
	wake_up_all(&worker->waiters);
	while (worker->busy && !worker_has_stalled(worker)) {
		spin_unlock(&worker->lock);
		wait_event_timeout(worker->waiters, !READ_ONCE(worker->busy), POLL_JIFFIES);
		spin_lock(&worker->lock);
	}
	spin_unlock(&worker->lock);
}

void st7066u_worker_suspend(struct st7066u_worker *worker)
{
	spin_lock(&worker->lock);
	worker->suspending = true;
	spin_unlock(&worker->lock);

	st7066u_worker_kick(worker);
	st7066u_worker_stop(worker);
}

/* After st7066u_worker_stop(): even a stalled update must end before the hardware is released. */
void st7066u_worker_exit(struct st7066u_worker *worker)
{
	cancel_delayed_work_sync(&worker->work);
}

int st7066u_worker_init(struct st7066u_worker *worker, struct device *dev,
			const struct st7066u_wiring *wiring)
{
	spin_lock_init(&worker->lock);
	init_waitqueue_head(&worker->waiters);
	INIT_DELAYED_WORK(&worker->work, worker_run);

	return st7066u_hardware_claim(&worker->hw, dev, wiring);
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
