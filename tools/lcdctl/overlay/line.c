// SPDX-License-Identifier: GPL-2.0-only
/* An overlay with its parameters: what one dtoverlay line of config.txt says. */
#include <string.h>

#include "overlay.h"

#define FIRMWARE_LINE_MAX	98	/* the firmware ignores the rest of a longer line */

static struct setting parse_setting(const char *word)
{
	char *value = format("%s", word);
	const char *name = strsep(&value, "=");

	return (struct setting){ name, value };
}

char *overlay_format_setting(struct setting setting)
{
	if (!setting.value)
		return format("%s", setting.name);
	return format("%s=%s", setting.name, setting.value);
}

/* Returns the place of a setting, or the number of settings if the overlay lacks it. */
static int index_of(const struct overlay *overlay, const char *name)
{
	for (int i = 0; i < overlay->count; i++)
		if (!strcmp(overlay->settings[i].name, name))
			return i;
	return overlay->count;
}

/* Adds a setting, or changes the value of one that is there. */
void overlay_set(struct overlay *overlay, const char *name, const char *value)
{
	int i = index_of(overlay, name);

	if (i == OVERLAY_MAX_SETTINGS)
		die("too many parameters: no overlay has %d", OVERLAY_MAX_SETTINGS);
	if (i == overlay->count)
		overlay->count++;
	overlay->settings[i] = (struct setting){ name, value };
}

static void set_all(struct overlay *overlay, const char *list, const char *separators)
{
	char *copy = format("%s", list);

	for (char *word = strtok(copy, separators); word; word = strtok(NULL, separators)) {
		struct setting setting = parse_setting(word + strspn(word, " \t"));

		overlay_set(overlay, setting.name, setting.value);
	}
}

/* Takes a list that the user has typed, such as "pin_rs=25,pin_en=24" or "pin_rs=25 pin_en=24". */
void overlay_set_list(struct overlay *overlay, const char *list)
{
	set_all(overlay, list, ", \t");
}

/* Takes a list from config.txt, where only commas separate, and a value can have spaces. */
void overlay_set_line(struct overlay *overlay, const char *list)
{
	set_all(overlay, list, ",");
}

void overlay_remove(struct overlay *overlay, const char *name)
{
	if (!overlay_has(overlay, name))
		return;
	for (int i = index_of(overlay, name); i < overlay->count - 1; i++)
		overlay->settings[i] = overlay->settings[i + 1];
	overlay->count--;
}

bool overlay_has(const struct overlay *overlay, const char *name)
{
	return index_of(overlay, name) < overlay->count;
}

/* Returns the value of a setting, or @otherwise if the overlay lacks it. */
const char *overlay_get(const struct overlay *overlay, const char *name, const char *otherwise)
{
	int i = index_of(overlay, name);

	if (i == overlay->count)
		return otherwise;
	/* This is what the firmware makes of a name that stands alone. */
	if (!overlay->settings[i].value)
		return "on";
	return overlay->settings[i].value;
}

/* Returns the name that the panel gets in the device tree. */
const char *overlay_node(const struct overlay *overlay)
{
	return overlay_get(overlay, "node", OVERLAY_DEFAULT_NODE);
}

/* Returns a dtoverlay line with all settings, for a message. It may be too long for config.txt. */
char *overlay_one_line(const struct overlay *overlay)
{
	char *line = format("dtoverlay=%s", overlay->name);

	for (int i = 0; i < overlay->count; i++)
		line = format("%s,%s", line, overlay_format_setting(overlay->settings[i]));
	return line;
}

/* Returns the dtoverlay line, and as many dtparam lines as the settings need after that. */
char *overlay_lines(const struct overlay *overlay, const char *line_end)
{
	char *line = format("dtoverlay=%s", overlay->name);
	const char *full_lines = "";

	for (int i = 0; i < overlay->count; i++) {
		char *setting = overlay_format_setting(overlay->settings[i]);
		char *longer = format("%s,%s", line, setting);

		if (strlen(longer) <= FIRMWARE_LINE_MAX) {
			line = longer;
		} else {
			full_lines = format("%s%s%s", full_lines, line, line_end);
			line = format("dtparam=%s", setting);
		}
	}
	return format("%s%s%s", full_lines, line, line_end);
}
