// SPDX-License-Identifier: GPL-2.0-only
/* The attributes of /sys/class/misc/lcd/; see Documentation/ABI/. */

#include <linux/ctype.h>
#include <linux/device.h>
#include <linux/kernel.h>
#include <linux/math64.h>
#include <linux/sysfs.h>

#include "compat.h"
#include "panel.h"

/* The rows hold the text, which is as private as the device node. */
#define ROW_MODE	0600

/**
 * struct screen_attribute - an attribute whose methods run under the panel's lock
 * @attr: what sysfs sees
 * @show: prints the value, and returns its length
 * @store: returns 0 or an error; after a 0, the change is committed
 * @index: tells the methods which row, glyph or mode this attribute is for
 */
struct screen_attribute {
	struct device_attribute attr;
	int (*show)(struct st7066u_panel *panel, int index, char *buf);
	int (*store)(struct st7066u_panel *panel, int index, const char *buf, size_t count);
	int index;
};

static struct st7066u_panel *to_panel(struct device *dev)
{
	return container_of(dev_get_drvdata(dev), struct st7066u_panel, misc);
}

static ssize_t screen_attribute_show(struct device *dev, struct device_attribute *dev_attr,
				     char *buf)
{
	struct screen_attribute *attr = container_of(dev_attr, struct screen_attribute, attr);
	struct st7066u_panel *panel = to_panel(dev);
	int ret;

	ret = st7066u_panel_lock(panel);
	if (ret)
		return ret;

	ret = attr->show(panel, attr->index, buf);
	st7066u_panel_unlock(panel);

	return ret;
}

static ssize_t screen_attribute_store(struct device *dev, struct device_attribute *dev_attr,
				      const char *buf, size_t count)
{
	struct screen_attribute *attr = container_of(dev_attr, struct screen_attribute, attr);
	struct st7066u_panel *panel = to_panel(dev);
	int ret;

	ret = st7066u_panel_lock(panel);
	if (ret)
		return ret;

	ret = attr->store(panel, attr->index, buf, count);
	if (!ret)
		st7066u_panel_commit(panel);
	st7066u_panel_unlock(panel);

	return ret ?: count;
}

/* Declares the attribute @_name, whose methods are called @_kind and then _show or _store. */
#define SCREEN_ATTR(_name, _kind, _index)						\
	static struct screen_attribute screen_attr_##_name = {				\
		.attr = __ATTR(_name, 0644, screen_attribute_show, screen_attribute_store), \
		.show = _kind##_show,							\
		.store = _kind##_store,							\
		.index = _index,							\
	}

static int parse_ms(const char *buf, unsigned int *ms)
{
	if (kstrtouint(buf, 10, ms))
		return -EINVAL;
	if (*ms > ST7066U_MAX_MS)
		return -EINVAL;

	return 0;
}

static int mode_show(struct st7066u_panel *panel, int mode, char *buf)
{
	bool on = panel->screen.modes & mode;

	return sysfs_emit(buf, "%d\n", on);
}

static int mode_store(struct st7066u_panel *panel, int mode, const char *buf, size_t count)
{
	bool on;

	if (kstrtobool(buf, &on))
		return -EINVAL;

	st7066u_screen_set_mode(&panel->screen, mode, on);
	if (mode == ST7066U_BACKLIGHT && on)
		st7066u_panel_wake(panel);

	return 0;
}

static int position_show(struct st7066u_panel *panel, int unused, char *buf)
{
	int x, y;

	st7066u_screen_get_position(&panel->screen, &x, &y);

	return sysfs_emit(buf, "%d %d\n", x, y);
}

static int position_store(struct st7066u_panel *panel, int unused, const char *buf, size_t count)
{
	char x_text[12], y_text[12], more;
	s8 x, y;

	/* The numbers are cut out as words, because sscanf() lets one that is too large wrap. */
	if (sscanf(buf, "%11s %11s %c", x_text, y_text, &more) != 2)
		return -EINVAL;

	/* If the first word fills its buffer, the second may be merely the rest of it. */
	if (strlen(x_text) == sizeof(x_text) - 1)
		return -EINVAL;

	if (kstrtos8(x_text, 10, &x))
		return -EINVAL;
	if (kstrtos8(y_text, 10, &y))
		return -EINVAL;

	return st7066u_screen_set_position(&panel->screen, x, y);
}

static int shift_show(struct st7066u_panel *panel, int unused, char *buf)
{
	const struct st7066u_screen *screen = &panel->screen;
	bool short_lines = (screen->modes & ST7066U_TWO_LINES) && !screen->geo.split;

	return sysfs_emit(buf, "%d\n", screen->shift % st7066u_line_size(short_lines));
}

/* Takes "left" or "right" for one step, or the number of columns to end up shifted by. */
static int shift_store(struct st7066u_panel *panel, int unused, const char *buf, size_t count)
{
	s64 number;
	s32 columns;

	if (sysfs_streq(buf, "left")) {
		columns = 1;
	} else if (sysfs_streq(buf, "right")) {
		columns = -1;
	} else {
		if (kstrtos64(buf, 10, &number))
			return -EINVAL;

		div_s64_rem(number, ST7066U_DDRAM_SIZE, &columns);
		columns -= panel->screen.shift;
	}
	st7066u_screen_shift(&panel->screen, columns);

	return 0;
}

static const char * const direction_names[] = { "ltr", "rtl" };

static int direction_show(struct st7066u_panel *panel, int unused, char *buf)
{
	bool rtl = panel->screen.modes & ST7066U_RTL;

	return sysfs_emit(buf, "%s\n", direction_names[rtl]);
}

static int direction_store(struct st7066u_panel *panel, int unused, const char *buf, size_t count)
{
	int rtl = sysfs_match_string(direction_names, buf);

	if (rtl < 0)
		return rtl;

	st7066u_screen_set_direction(&panel->screen, rtl);

	return 0;
}

static const char * const font_names[] = { "5x8", "5x11" };

static int font_show(struct st7066u_panel *panel, int unused, char *buf)
{
	bool tall = st7066u_screen_is_tall(&panel->screen);

	return sysfs_emit(buf, "%s\n", font_names[tall]);
}

static int font_store(struct st7066u_panel *panel, int unused, const char *buf, size_t count)
{
	int tall = sysfs_match_string(font_names, buf);

	if (tall < 0)
		return tall;

	/* The controller has the tall font only in one-line mode. */
	if (tall && (panel->screen.modes & ST7066U_TWO_LINES))
		return -EINVAL;

	st7066u_screen_set_mode(&panel->screen, ST7066U_LARGE_FONT, tall);

	return 0;
}

static const char * const overflow_names[] = {
	[ST7066U_CLIP] = "clip",
	[ST7066U_WRAP] = "wrap",
	[ST7066U_SCROLL] = "scroll",
};

static int overflow_show(struct st7066u_panel *panel, int unused, char *buf)
{
	return sysfs_emit(buf, "%s\n", overflow_names[panel->screen.overflow]);
}

static int overflow_store(struct st7066u_panel *panel, int unused, const char *buf, size_t count)
{
	int overflow = sysfs_match_string(overflow_names, buf);

	if (overflow < 0)
		return overflow;

	st7066u_screen_set_overflow(&panel->screen, overflow);

	return 0;
}

static int charset_show(struct st7066u_panel *panel, int unused, char *buf)
{
	return sysfs_emit(buf, "%s\n", st7066u_charset_name(&panel->charset));
}

static int charset_store(struct st7066u_panel *panel, int unused, const char *buf, size_t count)
{
	return st7066u_charset_select(&panel->charset, buf);
}

static int glyph_height(const struct st7066u_screen *screen)
{
	return st7066u_screen_is_tall(screen) ? ST7066U_TALL_ROWS : ST7066U_SLOT_SIZE;
}

static int glyph_show(struct st7066u_panel *panel, int code, char *buf)
{
	const struct st7066u_screen *screen = &panel->screen;
	u8 slots = st7066u_slots_of(code, st7066u_screen_is_tall(screen));
	const u8 *rows = &screen->glyphs[__ffs(slots) * ST7066U_SLOT_SIZE];

	if (!(screen->defined & slots))
		return sysfs_emit(buf, "\n");

	return sysfs_emit(buf, "%*ph\n", glyph_height(screen), rows);
}

/* Reads rows of dots as pairs of hex digits. Returns how many there were, or -EINVAL. */
static int glyph_parse(const char *buf, size_t count, u8 rows[ST7066U_TALL_ROWS])
{
	const char *end = buf + count;
	int height = 0;

	buf = skip_spaces(buf);
	while (buf < end) {
		if (height == ST7066U_TALL_ROWS)
			return -EINVAL;
		if (hex2bin(&rows[height], buf, 1))
			return -EINVAL;

		height++;
		buf = skip_spaces(buf + 2);
	}

	return height;
}

/* A value without any rows gives the glyph's slots back to the driver. */
static int glyph_store(struct st7066u_panel *panel, int code, const char *buf, size_t count)
{
	struct st7066u_screen *screen = &panel->screen;
	unsigned long slots = st7066u_slots_of(code, st7066u_screen_is_tall(screen));
	u8 rows[ST7066U_TALL_ROWS];
	int slot, height;

	height = glyph_parse(buf, count, rows);
	if (height < 0)
		return height;
	if (height && height != glyph_height(screen))
		return -EINVAL;

	for_each_set_bit(slot, &slots, ST7066U_SLOTS)
		st7066u_screen_undefine(screen, slot);
	st7066u_screen_define(screen, __ffs(slots), rows, height);

	return 0;
}

static int row_show(struct st7066u_panel *panel, int y, char *buf)
{
	int count;

	BUILD_BUG_ON(ST7066U_MAX_ROW_TEXT * ST7066U_UTF8_MAX >= PAGE_SIZE);
	count = st7066u_marquee_get(&panel->rows[y], &panel->screen, y, buf);
	count += sysfs_emit_at(buf, count, "\n");

	return count;
}

static int row_store(struct st7066u_panel *panel, int y, const char *buf, size_t count)
{
	struct st7066u_marquee *row = &panel->rows[y];
	struct st7066u_marquee new;
	bool changed;
	int ret;

	ret = st7066u_marquee_parse(&new, buf, count, panel->charset.utf8);
	if (ret)
		goto free_text;

	st7066u_panel_dismiss_greeting(panel);
	st7066u_marquee_carry_on(&new, panel->rows, &panel->screen);
	changed = st7066u_marquee_set(row, &panel->screen, y, &new);

	/* A marquee's new text may lie beyond the glass, where the commit cannot see it. */
	if (changed && st7066u_marquee_scrolls(row, &panel->screen, y))
		st7066u_panel_wake(panel);

free_text:
	st7066u_marquee_free(&new);

	return ret;
}

static int scroll_step_ms_show(struct st7066u_panel *panel, int unused, char *buf)
{
	return sysfs_emit(buf, "%u\n", panel->scroll_step_ms);
}

static int scroll_step_ms_store(struct st7066u_panel *panel, int unused, const char *buf,
				size_t count)
{
	unsigned int ms;
	int ret;

	ret = parse_ms(buf, &ms);
	if (ret)
		return ret;

	/* The commit schedules the next step at the new pace. */
	if (ms != panel->scroll_step_ms)
		cancel_delayed_work(&panel->marquee_work);
	panel->scroll_step_ms = ms;

	return 0;
}

static int backlight_timeout_ms_show(struct st7066u_panel *panel, int unused, char *buf)
{
	return sysfs_emit(buf, "%u\n", panel->backlight_timeout_ms);
}

static int backlight_timeout_ms_store(struct st7066u_panel *panel, int unused, const char *buf,
				      size_t count)
{
	unsigned int ms;
	int ret;

	ret = parse_ms(buf, &ms);
	if (ret)
		return ret;

	if (ms != panel->backlight_timeout_ms) {
		panel->backlight_timeout_ms = ms;
		st7066u_panel_wake(panel);
	}

	return 0;
}

SCREEN_ATTR(display, mode, ST7066U_DISPLAY);
SCREEN_ATTR(cursor, mode, ST7066U_CURSOR);
SCREEN_ATTR(blink, mode, ST7066U_BLINK);
SCREEN_ATTR(backlight, mode, ST7066U_BACKLIGHT);
SCREEN_ATTR(backlight_timeout_ms, backlight_timeout_ms, 0);
SCREEN_ATTR(shift_on_write, mode, ST7066U_SHIFT_ON_WRITE);
SCREEN_ATTR(position, position, 0);
SCREEN_ATTR(shift, shift, 0);
SCREEN_ATTR(direction, direction, 0);
SCREEN_ATTR(font, font, 0);
SCREEN_ATTR(overflow, overflow, 0);
SCREEN_ATTR(charset, charset, 0);
SCREEN_ATTR(scroll_step_ms, scroll_step_ms, 0);
SCREEN_ATTR(glyph0, glyph, 0);
SCREEN_ATTR(glyph1, glyph, 1);
SCREEN_ATTR(glyph2, glyph, 2);
SCREEN_ATTR(glyph3, glyph, 3);
SCREEN_ATTR(glyph4, glyph, 4);
SCREEN_ATTR(glyph5, glyph, 5);
SCREEN_ATTR(glyph6, glyph, 6);
SCREEN_ATTR(glyph7, glyph, 7);
SCREEN_ATTR(row0, row, 0);
SCREEN_ATTR(row1, row, 1);
SCREEN_ATTR(row2, row, 2);
SCREEN_ATTR(row3, row, 3);

static ssize_t rows_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", to_panel(dev)->config.geo.rows);
}
static DEVICE_ATTR_RO(rows);

static ssize_t columns_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", to_panel(dev)->config.geo.columns);
}
static DEVICE_ATTR_RO(columns);

static ssize_t label_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", to_panel(dev)->config.label);
}
static DEVICE_ATTR_RO(label);

static ssize_t status_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct st7066u_panel *panel = to_panel(dev);
	int ret;

	ret = st7066u_worker_settle(&panel->worker);
	if (ret == -ERESTARTSYS)
		return ret;
	if (ret)
		return sysfs_emit(buf, "error\n");
	return sysfs_emit(buf, "%s\n", panel->config.wiring.read_back ? "verified" : "write-only");
}
static DEVICE_ATTR_RO(status);

static ssize_t refresh_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", st7066u_worker_is_refreshing(&to_panel(dev)->worker));
}

static ssize_t refresh_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t count)
{
	bool now;
	int ret;

	if (kstrtobool(buf, &now))
		return -EINVAL;
	if (!now)
		return count;

	ret = st7066u_worker_refresh(&to_panel(dev)->worker);

	return ret ?: count;
}
static DEVICE_ATTR_RW(refresh);

static ssize_t refresh_interval_ms_show(struct device *dev, struct device_attribute *attr,
					char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_panel(dev)->worker.refresh_ms));
}

static ssize_t refresh_interval_ms_store(struct device *dev, struct device_attribute *attr,
					 const char *buf, size_t count)
{
	unsigned int ms;
	int ret;

	ret = parse_ms(buf, &ms);
	if (ret)
		return ret;
	if (!st7066u_config_is_refresh_interval(ms))
		return -EINVAL;

	st7066u_worker_set_interval(&to_panel(dev)->worker, ms);

	return count;
}
static DEVICE_ATTR_RW(refresh_interval_ms);

static struct attribute *panel_attrs[] = {
	/* The rows come first, because panel_attr_is_visible() knows them by their index. */
	&screen_attr_row0.attr.attr,
	&screen_attr_row1.attr.attr,
	&screen_attr_row2.attr.attr,
	&screen_attr_row3.attr.attr,
	&screen_attr_glyph0.attr.attr,
	&screen_attr_glyph1.attr.attr,
	&screen_attr_glyph2.attr.attr,
	&screen_attr_glyph3.attr.attr,
	&screen_attr_glyph4.attr.attr,
	&screen_attr_glyph5.attr.attr,
	&screen_attr_glyph6.attr.attr,
	&screen_attr_glyph7.attr.attr,
	&screen_attr_display.attr.attr,
	&screen_attr_cursor.attr.attr,
	&screen_attr_blink.attr.attr,
	&screen_attr_backlight.attr.attr,
	&screen_attr_backlight_timeout_ms.attr.attr,
	&screen_attr_position.attr.attr,
	&screen_attr_shift.attr.attr,
	&screen_attr_direction.attr.attr,
	&screen_attr_shift_on_write.attr.attr,
	&screen_attr_font.attr.attr,
	&screen_attr_overflow.attr.attr,
	&screen_attr_charset.attr.attr,
	&screen_attr_scroll_step_ms.attr.attr,
	&dev_attr_rows.attr,
	&dev_attr_columns.attr,
	&dev_attr_label.attr,
	&dev_attr_status.attr,
	&dev_attr_refresh.attr,
	&dev_attr_refresh_interval_ms.attr,
	NULL
};

static umode_t panel_attr_is_visible(struct kobject *kobj, struct attribute *attr, int n)
{
	const struct st7066u_config *config = &to_panel(kobj_to_dev(kobj))->config;

	if (n < config->geo.rows)
		return ROW_MODE;
	if (n < ST7066U_MAX_ROWS)
		return 0;
	if (attr == &dev_attr_label.attr && !config->label)
		return 0;

	return attr->mode;
}

static const struct attribute_group panel_group = {
	.attrs = panel_attrs,
	.is_visible = panel_attr_is_visible,
};

const struct attribute_group *st7066u_sysfs_groups[] = {
	&panel_group,
	NULL
};
