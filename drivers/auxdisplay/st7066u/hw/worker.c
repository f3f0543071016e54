// SPDX-License-Identifier: GPL-2.0-only
/*
 * Decides when the hardware is updated: for each new frame, for each step of a
 * refresh, and now and then after a failure. Frames that come faster than the
 * bus can take them are skipped.
 */

#include <linux/device.h>
#include <linux/sched/signal.h>

#include "worker.h"

/* A panel that has failed is tried again this often. */
#define RETRY_MS	2000

/* A cursor is away while a refresh works, and rests this long on its cell between the steps. */
#define CURSOR_REST_MS	20

/* Nobody waits for an update that has not got a byte further in this time. */
#define STALL_JIFFIES	(3 * HZ)

/* Nothing announces a stall, so a waiter looks for one this often. */
#define POLL_JIFFIES	(HZ / 4)

#define NEVER		ULONG_MAX

/* What one update is to do, as decided under the lock */
struct worker_plan {
	unsigned long answers;	/* It answers the requests up to this one. */
	enum st7066u_step step;
	bool render;
	bool dark;
};

struct workqueue_struct *st7066u_queue;

static bool worker_refresh_has_begun(const struct st7066u_worker *worker)
{
	return worker->refresh == ST7066U_REFRESH_BEGUN ||
	       worker->refresh == ST7066U_REFRESH_BEGUN_AND_ASKED;
}

/*
 * Returns the jiffies until a refresh's next step is due, or NEVER. The pause
 * counts from the last step, so that nothing that userspace writes can put the
 * next one off.
 */
static unsigned long worker_until_step(const struct st7066u_worker *worker)
{
	unsigned long passed = jiffies - worker->stepped;
	unsigned long pause;

	if (worker_refresh_has_begun(worker))
		pause = msecs_to_jiffies(worker->step_pause_ms);
	else if (worker->refresh == ST7066U_REFRESH_ASKED)
		pause = 0;
	else if (worker->failed)
		pause = msecs_to_jiffies(RETRY_MS);
	else if (worker->refresh_ms)
		pause = msecs_to_jiffies(worker->refresh_ms);
	else
		return NEVER;

	return passed < pause ? pause - passed : 0;
}

/* Returns the jiffies until there is any reason for an update, or NEVER. */
static unsigned long worker_until_update(const struct st7066u_worker *worker)
{
	return worker->asked != worker->answered ? 0 : worker_until_step(worker);
}

static void worker_schedule(struct st7066u_worker *worker)
{
	unsigned long delay;

	lockdep_assert_held(&worker->lock);

	if (worker->life == ST7066U_STOPPED)
		return;

	/* An update that is under way schedules the next when it ends. */
	if (worker->activity != ST7066U_IDLE)
		return;

	delay = worker_until_update(worker);
	if (delay == NEVER)
		cancel_delayed_work(&worker->work);
	else
		mod_delayed_work(st7066u_queue, &worker->work, delay);
}

static void worker_ask(struct st7066u_worker *worker)
{
	lockdep_assert_held(&worker->lock);

	worker->asked++;
	worker_schedule(worker);
}

/* Returns what this update is to do towards a refresh, and begins one if it is due. */
static enum st7066u_step worker_take_step(struct st7066u_worker *worker)
{
	if (worker_until_step(worker) > 0)
		return ST7066U_NO_STEP;
	if (worker_refresh_has_begun(worker))
		return ST7066U_NEXT_STEP;

	worker->refresh = ST7066U_REFRESH_BEGUN;

	return ST7066U_FIRST_STEP;
}

static void worker_end_refresh(struct st7066u_worker *worker)
{
	if (worker->refresh == ST7066U_REFRESH_BEGUN_AND_ASKED)
		worker->refresh = ST7066U_REFRESH_ASKED;
	else
		worker->refresh = ST7066U_REFRESH_NONE;
	WRITE_ONCE(worker->refreshes, worker->refreshes + 1);
}

/* Fills @plan and returns true, or returns false if no update is due after all. */
static bool worker_begin_update(struct st7066u_worker *worker, struct worker_plan *plan)
{
	lockdep_assert_held(&worker->lock);

	if (worker->life == ST7066U_STOPPED)
		return false;

	if (worker_until_update(worker) > 0) {
		worker_schedule(worker);
		return false;
	}

	plan->answers = worker->asked;
	plan->step = worker_take_step(worker);
	plan->render = worker->stale;
	plan->dark = worker->life == ST7066U_SUSPENDING;

	if (worker->needs_reset)
		st7066u_hardware_forget(&worker->hw);
	worker->needs_reset = false;
	worker->stale = false;
	worker->activity = ST7066U_RENDERING;

	return true;
}

static void worker_end_update(struct st7066u_worker *worker, const struct worker_plan *plan,
			      bool failed)
{
	bool recovered = worker->failed && !failed;

	lockdep_assert_held(&worker->lock);

	worker->activity = ST7066U_IDLE;
	worker->answered = plan->answers;
	worker->failed = failed;

	/* A frame that came while the panel counted as failed has asked for no update. */
	if (recovered && worker->stale)
		worker->asked++;

	if (failed || plan->step != ST7066U_NO_STEP)
		worker->stepped = jiffies;

	if (worker_refresh_has_begun(worker) && !st7066u_hardware_is_refreshing(&worker->hw))
		worker_end_refresh(worker);

	worker->step_pause_ms = st7066u_hardware_shows_cursor(&worker->hw) ? CURSOR_REST_MS : 0;

	wake_up_all(&worker->waiters);
	worker_schedule(worker);
}

static void worker_run(struct work_struct *work)
{
	struct st7066u_worker *worker = container_of(to_delayed_work(work), struct st7066u_worker,
						     work);
	struct st7066u_hardware *hw = &worker->hw;
	struct worker_plan plan;
	bool due;
	int ret;

	spin_lock(&worker->lock);
	due = worker_begin_update(worker, &plan);
	spin_unlock(&worker->lock);
	if (!due)
		return;

	if (plan.render)
		worker->render(worker, &hw->frame);
	if (plan.dark)
		hw->frame.backlight = false;

	/* Only now can the update stall. However long writers held it up, the bus was sound. */
	spin_lock(&worker->lock);
	worker->activity = ST7066U_SENDING;
	hw->bus->heartbeat = jiffies;
	spin_unlock(&worker->lock);

	ret = st7066u_hardware_update(hw, plan.step);

	spin_lock(&worker->lock);
	worker_end_update(worker, &plan, ret < 0);
	spin_unlock(&worker->lock);
}

static bool worker_has_stalled(const struct st7066u_worker *worker)
{
	unsigned long heartbeat;

	lockdep_assert_held(&worker->lock);

	if (worker->activity != ST7066U_SENDING)
		return false;

	heartbeat = READ_ONCE(worker->hw.bus->heartbeat);

	return time_after(jiffies, heartbeat + STALL_JIFFIES);
}

/* Returns how a wait for *@counter to reach @target has ended, or -EINPROGRESS if it has not. */
static int worker_outcome(struct st7066u_worker *worker, const unsigned long *counter,
			  unsigned long target)
{
	int ret = 0;

	spin_lock(&worker->lock);
	if (worker->life == ST7066U_STOPPED)
		ret = -ENODEV;
	else if (worker_has_stalled(worker))
		ret = -EIO;
	else if ((long)(*counter - target) < 0)	/* The counters may wrap, as jiffies do. */
		ret = -EINPROGRESS;
	else if (worker->failed)
		ret = -EIO;
	spin_unlock(&worker->lock);

	return ret;
}

/* Sleeps in the task state @state until one of the worker's counters has reached @target. */
static int worker_wait(struct st7066u_worker *worker, const unsigned long *counter,
		       unsigned long target, unsigned int state)
{
	DEFINE_WAIT_FUNC(wait, woken_wake_function);
	int ret;

	add_wait_queue(&worker->waiters, &wait);
	for (;;) {
		ret = worker_outcome(worker, counter, target);
		if (ret != -EINPROGRESS)
			break;

		if (signal_pending_state(state, current)) {
			ret = -ERESTARTSYS;
			break;
		}
		wait_woken(&wait, state, POLL_JIFFIES);
	}
	remove_wait_queue(&worker->waiters, &wait);

	return ret;
}

/* Waits for the updates that have been asked for. A panel that has failed is not waited for. */
static int worker_wait_for_pending(struct st7066u_worker *worker, unsigned int state)
{
	unsigned long target;

	spin_lock(&worker->lock);
	target = worker->failed ? worker->answered : worker->asked;
	spin_unlock(&worker->lock);

	return worker_wait(worker, &worker->answered, target, state);
}

/* Returns the outcome of the updates that have been asked for, without causing another. */
int st7066u_worker_settle(struct st7066u_worker *worker)
{
	return worker_wait_for_pending(worker, TASK_KILLABLE);
}

/* Waits until the latest frame is on the glass. A panel that has failed is tried again at once. */
int st7066u_worker_sync(struct st7066u_worker *worker)
{
	unsigned long target;

	spin_lock(&worker->lock);
	if (worker->failed)
		worker_ask(worker);
	target = worker->asked;
	spin_unlock(&worker->lock);

	return worker_wait(worker, &worker->answered, target, TASK_KILLABLE);
}

/* Asks for a whole refresh, which follows any that is under way, and waits for its end. */
int st7066u_worker_refresh(struct st7066u_worker *worker)
{
	unsigned long target;

	spin_lock(&worker->lock);
	if (worker_refresh_has_begun(worker)) {
		worker->refresh = ST7066U_REFRESH_BEGUN_AND_ASKED;
		target = worker->refreshes + 2;
	} else {
		worker->refresh = ST7066U_REFRESH_ASKED;
		target = worker->refreshes + 1;
	}
	worker_schedule(worker);
	spin_unlock(&worker->lock);

	return worker_wait(worker, &worker->refreshes, target, TASK_INTERRUPTIBLE);
}

bool st7066u_worker_is_refreshing(struct st7066u_worker *worker)
{
	bool refreshing;

	spin_lock(&worker->lock);
	refreshing = worker->refresh != ST7066U_REFRESH_NONE;
	spin_unlock(&worker->lock);

	return refreshing;
}

/* Tells the worker that the screen has changed. A failed panel gets it at its next retry. */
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

/* Starts the worker at probe or at resume. Its first update resets the panel. */
void st7066u_worker_start(struct st7066u_worker *worker)
{
	spin_lock(&worker->lock);
	worker->life = ST7066U_RUNNING;
	worker->stale = true;
	worker->needs_reset = true;
	worker->stepped = jiffies;
	worker_ask(worker);
	spin_unlock(&worker->lock);
}

static bool worker_is_idle_or_stalled(struct st7066u_worker *worker)
{
	bool done;

	spin_lock(&worker->lock);
	done = worker->activity == ST7066U_IDLE || worker_has_stalled(worker);
	spin_unlock(&worker->lock);

	return done;
}

/*
 * Finishes pending text, unless the bus has failed, and stops the worker. An
 * update that has stalled is left to itself: suspend and power-off need not
 * wait for it.
 */
void st7066u_worker_stop(struct st7066u_worker *worker)
{
	worker_wait_for_pending(worker, TASK_UNINTERRUPTIBLE);

	spin_lock(&worker->lock);
	worker->life = ST7066U_STOPPED;
	spin_unlock(&worker->lock);
	wake_up_all(&worker->waiters);

	while (!worker_is_idle_or_stalled(worker))
		wait_event_timeout(worker->waiters, worker_is_idle_or_stalled(worker),
				   POLL_JIFFIES);
}

/* Puts the backlight out, and stops the worker. */
void st7066u_worker_suspend(struct st7066u_worker *worker)
{
	spin_lock(&worker->lock);
	if (worker->life == ST7066U_RUNNING)
		worker->life = ST7066U_SUSPENDING;
	spin_unlock(&worker->lock);

	st7066u_worker_kick(worker);
	st7066u_worker_stop(worker);
}

/* This follows st7066u_worker_stop(). Even a stalled update must end before its hardware goes. */
void st7066u_worker_exit(struct st7066u_worker *worker)
{
	cancel_delayed_work_sync(&worker->work);
}

/* Claims the hardware for a worker that is yet to be started. */
int st7066u_worker_init(struct st7066u_worker *worker, struct device *dev,
			const struct st7066u_wiring *wiring)
{
	spin_lock_init(&worker->lock);
	init_waitqueue_head(&worker->waiters);
	INIT_DELAYED_WORK(&worker->work, worker_run);

	return st7066u_hardware_claim(&worker->hw, dev, wiring);
}
