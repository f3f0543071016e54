// SPDX-License-Identifier: GPL-2.0-only
/* A panel's lifetime, its lock, and the timers that change it while nobody writes. */

#include <linux/device.h>
#include <linux/jhash.h>
#include <linux/slab.h>

#include "panel.h"

#define DEFAULT_SCROLL_STEP_MS	400
#define FLASH_MS		4000

/* Takes the panel's lock and returns 0, or returns -ENODEV without it if the panel is gone. */
int st7066u_panel_lock(struct st7066u_panel *panel)
{
	mutex_lock(&panel->lock);
	if (panel->gone) {
		mutex_unlock(&panel->lock);
		return -ENODEV;
	}

	return 0;
}

void st7066u_panel_unlock(struct st7066u_panel *panel)
{
	mutex_unlock(&panel->lock);
}

static bool panel_has_moving_row(const struct st7066u_panel *panel)
{
	int y;

	if (!panel->scroll_step_ms)
		return false;

	for (y = 0; y < panel->screen.geo.rows; y++) {
		if (st7066u_marquee_scrolls(&panel->rows[y], &panel->screen, y))
			return true;
	}

	return false;
}

/*
 * Remembers the text, and returns whether it differs from that of the last
 * call. Only the backlight's time-out needs to know, so without one the text
 * always counts as unchanged.
 */
static bool panel_note_text(struct st7066u_panel *panel)
{
	u32 old_hash = panel->text_hash;

	if (!panel->backlight_timeout_ms)
		return false;

	panel->text_hash = jhash2(panel->screen.cells, ST7066U_CELLS, 0);

	return panel->text_hash != old_hash;
}

/* Brings back a light that has timed out, and starts its time-out afresh. */
void st7066u_panel_wake(struct st7066u_panel *panel)
{
	lockdep_assert_held(&panel->lock);

	panel->dozing = false;
	cancel_delayed_work(&panel->doze_work);
	if (panel->backlight_timeout_ms)
		schedule_delayed_work(&panel->doze_work,
				      msecs_to_jiffies(panel->backlight_timeout_ms));
}

/* New text wakes the backlight, and so does switching it on. */
static void panel_wake_if_due(struct st7066u_panel *panel)
{
	bool lit = panel->screen.modes & ST7066U_BACKLIGHT;
	bool switched_on = lit && !panel->was_lit;
	bool new_text = panel_note_text(panel);

	if (new_text || switched_on)
		st7066u_panel_wake(panel);
	panel->was_lit = lit;
}

static void panel_flash_if_asked(struct st7066u_panel *panel)
{
	if (!(panel->screen.modes & ST7066U_FLASH))
		return;

	st7066u_screen_set_mode(&panel->screen, ST7066U_FLASH, false);
	panel->flashing = true;
	cancel_delayed_work(&panel->flash_work);
	schedule_delayed_work(&panel->flash_work, msecs_to_jiffies(FLASH_MS));
}

/*
 * Ends a change to the screen: sets the timers that it calls for, and has the
 * worker show it. The worker renders under the lock, and so sees all of a
 * change or none of it.
 */
void st7066u_panel_commit(struct st7066u_panel *panel)
{
	lockdep_assert_held(&panel->lock);

	panel_wake_if_due(panel);
	panel_flash_if_asked(panel);

	if (panel_has_moving_row(panel))
		schedule_delayed_work(&panel->marquee_work,
				      msecs_to_jiffies(panel->scroll_step_ms));
	else
		cancel_delayed_work(&panel->marquee_work);

	st7066u_slots_lend(&panel->charset, &panel->screen);
	st7066u_worker_kick(&panel->worker);
}

/* This takes the lock even when the panel is gone, because its last text is still to be shown. */
static void panel_render(struct st7066u_worker *worker, struct st7066u_frame *frame)
{
	struct st7066u_panel *panel = container_of(worker, struct st7066u_panel, worker);

	mutex_lock(&panel->lock);
	st7066u_render(&panel->charset, &panel->screen, frame);
	if (panel->flashing)
		frame->backlight = true;
	else if (panel->dozing)
		frame->backlight = false;
	mutex_unlock(&panel->lock);
}

/* Blanks the greeting if it is still shown. A position or a shift that was set meanwhile stands. */
void st7066u_panel_dismiss_greeting(struct st7066u_panel *panel)
{
	int y;

	lockdep_assert_held(&panel->lock);

	if (!panel->greeting)
		return;

	for (y = 0; y < panel->screen.geo.rows; y++)
		st7066u_screen_erase(&panel->screen, y, 0, ST7066U_FAR);
	WRITE_ONCE(panel->greeting, false);
}

static void panel_step_marquees(struct work_struct *work)
{
	struct st7066u_panel *panel = container_of(to_delayed_work(work), struct st7066u_panel,
						   marquee_work);
	int y;

	if (st7066u_panel_lock(panel))
		return;

	/* Scrolling may have been switched off while this work waited for the lock. */
	if (panel->scroll_step_ms) {
		for (y = 0; y < panel->screen.geo.rows; y++)
			st7066u_marquee_step(&panel->rows[y], &panel->screen, y);
	}

	/* A marquee's step is not new text, so the commit must find no difference. */
	panel_note_text(panel);
	st7066u_panel_commit(panel);
	st7066u_panel_unlock(panel);
}

static void panel_end_flash(struct work_struct *work)
{
	struct st7066u_panel *panel = container_of(to_delayed_work(work), struct st7066u_panel,
						   flash_work);

	if (st7066u_panel_lock(panel))
		return;

	/* Another flash may have begun, and queued this work again, while it waited. */
	panel->flashing = delayed_work_pending(&panel->flash_work);
	st7066u_panel_commit(panel);
	st7066u_panel_unlock(panel);
}

static void panel_doze(struct work_struct *work)
{
	struct st7066u_panel *panel = container_of(to_delayed_work(work), struct st7066u_panel,
						   doze_work);

	if (st7066u_panel_lock(panel))
		return;

	/*
	 * While this work waited for the lock, the time-out may have been
	 * switched off, or new text may have started it afresh.
	 */
	panel->dozing = panel->backlight_timeout_ms && !delayed_work_pending(&panel->doze_work);
	st7066u_panel_commit(panel);
	st7066u_panel_unlock(panel);
}

/* Commits the change under way, and refuses all later ones. */
void st7066u_panel_seal(struct st7066u_panel *panel)
{
	lockdep_assert_held(&panel->lock);

	/* No timer will be left to end a flash. */
	panel->flashing = false;
	st7066u_panel_commit(panel);
	WRITE_ONCE(panel->gone, true);
}

/* Refuses further changes, and leaves the text on the glass. It may be called more than once. */
void st7066u_panel_stop(struct st7066u_panel *panel)
{
	mutex_lock(&panel->lock);
	if (!panel->gone)
		st7066u_panel_seal(panel);
	mutex_unlock(&panel->lock);

	cancel_delayed_work_sync(&panel->marquee_work);
	cancel_delayed_work_sync(&panel->flash_work);
	cancel_delayed_work_sync(&panel->doze_work);
	st7066u_worker_stop(&panel->worker);
}

static void panel_release(struct kref *kref)
{
	struct st7066u_panel *panel = container_of(kref, struct st7066u_panel, kref);
	int y;

	for (y = 0; y < ST7066U_MAX_ROWS; y++)
		st7066u_marquee_free(&panel->rows[y]);
	mutex_destroy(&panel->lock);
	kfree(panel);
}

void st7066u_panel_put(struct st7066u_panel *panel)
{
	kref_put(&panel->kref, panel_release);
}

static void panel_put_action(void *panel)
{
	st7066u_panel_put(panel);
}

static void panel_stop_action(void *data)
{
	struct st7066u_panel *panel = data;

	st7066u_panel_stop(panel);
	st7066u_worker_exit(&panel->worker);
}

/* Returns a blank panel whose worker is yet to be started, or an error pointer. */
struct st7066u_panel *st7066u_panel_create(struct device *dev)
{
	struct st7066u_panel *panel;
	int ret;

	panel = kzalloc(sizeof(*panel), GFP_KERNEL);
	if (!panel)
		return ERR_PTR(-ENOMEM);

	kref_init(&panel->kref);
	mutex_init(&panel->lock);
	INIT_DELAYED_WORK(&panel->marquee_work, panel_step_marquees);
	INIT_DELAYED_WORK(&panel->flash_work, panel_end_flash);
	INIT_DELAYED_WORK(&panel->doze_work, panel_doze);
	panel->worker.render = panel_render;
	panel->scroll_step_ms = DEFAULT_SCROLL_STEP_MS;

	ret = devm_add_action_or_reset(dev, panel_put_action, panel);
	if (ret)
		return ERR_PTR(ret);

	ret = st7066u_config_read(&panel->config, dev);
	if (ret)
		return ERR_PTR(ret);

	ret = st7066u_worker_init(&panel->worker, dev, &panel->config.wiring);
	if (ret)
		return ERR_PTR(ret);

	st7066u_screen_init(&panel->screen, &panel->config.geo);
	panel->charset = panel->config.charset;
	panel->backlight_timeout_ms = panel->config.backlight_timeout_ms;
	st7066u_worker_set_interval(&panel->worker, panel->config.refresh_ms);

	ret = devm_add_action_or_reset(dev, panel_stop_action, panel);
	if (ret)
		return ERR_PTR(ret);

	return panel;
}
