// SPDX-License-Identifier: GPL-2.0-only
/* A panel's lifetime, its lock, and what changes on it with time alone. */

#include <linux/device.h>
#include <linux/jhash.h>
#include <linux/slab.h>

#include "panel.h"

#define DEFAULT_SCROLL_STEP_MS	400
#define FLASH_MS		4000

/* Takes the lock, unless the panel is gone. */
int st7066u_panel_lock(struct st7066u_panel *panel)
{
	mutex_lock(&panel->lock);
	if (!panel->gone)
		return 0;

	mutex_unlock(&panel->lock);

	return -ENODEV;
}

static bool panel_scrolls(const struct st7066u_panel *panel)
{
	int y;

	for (y = 0; panel->scroll_step_ms && y < panel->screen.geo.rows; y++)
		if (st7066u_marquee_scrolls(&panel->rows[y], &panel->screen, y))
			return true;

	return false;
}

/* Returns whether the cells differ from the last time. */
static bool panel_note_text(struct st7066u_panel *panel)
{
	u32 before = panel->text_hash;

	if (panel->backlight_timeout_ms)
		panel->text_hash = jhash2(panel->screen.cells, ST7066U_CELLS, 0);

	return panel->text_hash != before;
}

/* Starts the backlight's time-out afresh. */
void st7066u_panel_wake(struct st7066u_panel *panel)
{
	lockdep_assert_held(&panel->lock);

	panel->dozing = false;
	cancel_delayed_work(&panel->doze_work);
	if (panel->backlight_timeout_ms)
		schedule_delayed_work(&panel->doze_work,
				      msecs_to_jiffies(panel->backlight_timeout_ms));
}

/* Ends a change: the worker sees all of it or none. */
void st7066u_panel_commit(struct st7066u_panel *panel)
{
	bool lit = panel->screen.modes & ST7066U_BACKLIGHT;

	lockdep_assert_held(&panel->lock);

	if (panel_note_text(panel) || lit > panel->was_lit)
		st7066u_panel_wake(panel);
	panel->was_lit = lit;

	if (panel->screen.modes & ST7066U_FLASH) {
		st7066u_screen_set_mode(&panel->screen, ST7066U_FLASH, false);
		panel->flashing = true;
		cancel_delayed_work(&panel->flash_work);
		schedule_delayed_work(&panel->flash_work, msecs_to_jiffies(FLASH_MS));
	}

	if (panel_scrolls(panel))
		schedule_delayed_work(&panel->marquee_work,
				      msecs_to_jiffies(panel->scroll_step_ms));
	else
		cancel_delayed_work(&panel->marquee_work);

	st7066u_slots_lend(&panel->charset, &panel->screen);
	st7066u_worker_kick(&panel->worker);
}

static void panel_render(struct st7066u_worker *worker, struct st7066u_frame *frame)
{
	struct st7066u_panel *panel = container_of(worker, struct st7066u_panel, worker);

	mutex_lock(&panel->lock);
	st7066u_render(&panel->charset, &panel->screen, frame);
	frame->backlight = panel->flashing || (frame->backlight && !panel->dozing);
	mutex_unlock(&panel->lock);
}

void st7066u_panel_dismiss_greeting(struct st7066u_panel *panel)
{
	int y;

	lockdep_assert_held(&panel->lock);

	/* Not a clear: a position or shift that was set meanwhile stands. */
	for (y = 0; panel->greeting && y < panel->screen.geo.rows; y++)
		st7066u_screen_erase(&panel->screen, y, 0, ST7066U_FAR);
	panel->greeting = false;
}

static void panel_step_marquees(struct work_struct *work)
{
	struct st7066u_panel *panel = container_of(to_delayed_work(work), struct st7066u_panel,
						   marquee_work);
	int y;

	if (st7066u_panel_lock(panel))
		return;

	for (y = 0; panel->scroll_step_ms && y < panel->screen.geo.rows; y++)
		st7066u_marquee_step(&panel->rows[y], &panel->screen, y);
	panel_note_text(panel);	/* so that it is not taken for new */
	st7066u_panel_commit(panel);
	mutex_unlock(&panel->lock);
}

static void panel_end_flash(struct work_struct *work)
{
	struct st7066u_panel *panel = container_of(to_delayed_work(work), struct st7066u_panel,
						   flash_work);

	if (st7066u_panel_lock(panel))
		return;

	/* Another flash may have begun while this waited for the lock. */
	panel->flashing = delayed_work_pending(&panel->flash_work);
	st7066u_panel_commit(panel);
	mutex_unlock(&panel->lock);
}

static void panel_doze(struct work_struct *work)
{
	struct st7066u_panel *panel = container_of(to_delayed_work(work), struct st7066u_panel,
						   doze_work);

	if (st7066u_panel_lock(panel))
		return;

	/* Likewise new text, or the end of the time-out itself. */
	panel->dozing = panel->backlight_timeout_ms && !delayed_work_pending(&panel->doze_work);
	st7066u_panel_commit(panel);
	mutex_unlock(&panel->lock);
}

/* Makes the change under way the last. */
void st7066u_panel_seal(struct st7066u_panel *panel)
{
	panel->flashing = false;
	st7066u_panel_commit(panel);
	WRITE_ONCE(panel->gone, true);
}

/* Refuses further changes, and leaves the text on the glass. May be called again. */
void st7066u_panel_stop(struct st7066u_panel *panel)
{
	if (!st7066u_panel_lock(panel)) {
		st7066u_panel_seal(panel);
		mutex_unlock(&panel->lock);
	}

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

	ret = devm_add_action_or_reset(dev, panel_put_action, panel) ?:
	      st7066u_config_read(&panel->config, dev) ?:
	      st7066u_worker_init(&panel->worker, dev, &panel->config.wiring);
	if (ret)
		return ERR_PTR(ret);

	st7066u_screen_init(&panel->screen, &panel->config.geo);
	panel->charset = panel->config.charset;
	panel->backlight_timeout_ms = panel->config.backlight_timeout_ms;
	st7066u_worker_set_interval(&panel->worker, panel->config.refresh_ms);

	ret = devm_add_action_or_reset(dev, panel_stop_action, panel);

	return ret ? ERR_PTR(ret) : panel;
}
