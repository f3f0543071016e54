// SPDX-License-Identifier: GPL-2.0-only
/* Changing the panels' lines of config.txt. Every other line stays as it is, byte for byte. */
#include <string.h>

#include "overlay.h"

/* Tells whether a line that this Pi obeys, and that is no panel's dtoverlay line, has a word. */
bool config_txt_mentions(const struct config_txt *config, const char *word)
{
	for (int i = 0; i < config->line_count; i++) {
		const struct config_txt_line *line = &config->lines[i];
		const char *content = config_txt_content(line);

		if (line->obeyed && strstr(content, word) && !strstr(content, "i2c-path"))
			return true;
	}
	return false;
}

/* Tells whether the user's file ends with this line. */
bool config_txt_ends_with(const struct config_txt *config, const char *line)
{
	for (int i = config->line_count - 1; i >= 0; i--) {
		const struct config_txt_line *last = &config->lines[i];

		if (last->file == config->own)
			return last->obeyed && !strcmp(config_txt_content(last), line);
	}
	return false;
}

/* Returns all that a file now holds, but for its byte-order mark. */
static struct text text_of_file(const struct config_txt *config, const struct config_txt_file *file)
{
	struct text text;
	size_t size = 0;
	char *end;

	for (int i = 0; i < config->line_count; i++)
		size += strlen(config->lines[i].text);
	text = text_new(size);

	end = text.data;
	for (int i = 0; i < config->line_count; i++)
		if (config->lines[i].file == file)
			end = stpcpy(end, config->lines[i].text);
	text.len = end - text.data;
	return text;
}

/* Adds whole lines to the end of the user's file, where every Pi obeys them. */
static void append_lines(struct config_txt *config, const char *lines)
{
	struct config_txt_file *file = config->own;
	struct text so_far = text_of_file(config, file);

	if (file->ends_in_section)
		lines = format("[all]%s%s", file->line_end, lines);
	file->ends_in_section = false;
	if (so_far.len > 0 && !text_ends_with(so_far, '\n'))
		lines = format("%s%s", file->line_end, lines);

	config->lines = reallocarray(config->lines, config->line_count + 1, sizeof(*config->lines));
	if (!config->lines)
		die("out of memory");
	config->lines[config->line_count] = (struct config_txt_line){ file, lines, true, NULL };
	config->line_count++;
}

/* @line has no line end. */
void config_txt_append(struct config_txt *config, const char *line)
{
	append_lines(config, format("%s%s", line, config->own->line_end));
}

/* Returns the comment at the end of a line as a line of its own, or "" if it has none. */
static const char *comment_of(const struct config_txt_line *line)
{
	const char *comment = strchr(line->text, '#');

	if (!comment)
		return "";
	return format("%.*s%s", (int)strcspn(comment, "\r\n"), comment, line->file->line_end);
}

/* Returns what must stay of a dtparam line when its panel goes: the Pi's own parameters. */
static const char *rest_of_dtparam(const struct config_txt_line *line)
{
	struct overlay all = {};
	const char *kept = "";
	int count = 0;

	overlay_set_line(&all, config_txt_content(line) + strlen("dtparam="));
	for (int i = 0; i < all.count; i++) {
		if (config_txt_is_panel_parameter(all.settings[i].name))
			continue;
		if (count > 0)
			kept = format("%s,", kept);
		kept = format("%s%s", kept, overlay_format_setting(all.settings[i]));
		count++;
	}
	if (count == all.count)
		return line->text;
	if (count == 0)
		return comment_of(line);
	return format("%sdtparam=%s%s", comment_of(line), kept, line->file->line_end);
}

/* Takes out the panels that are marked. Returns the index of the first one's line, or -1. */
static int remove_marked(struct config_txt *config)
{
	int first = -1;

	for (int i = 0; i < config->line_count; i++) {
		struct config_txt_line *line = &config->lines[i];

		if (!line->panel || !line->panel->replace)
			continue;
		if (starts_with(config_txt_content(line), "dtparam="))
			line->text = rest_of_dtparam(line);
		else
			line->text = comment_of(line);
		if (first < 0)
			first = i;
	}
	return first;
}

/* Tells whether a line after the one at @index loads an overlay that makes an I2C bus. */
static bool makes_bus_after(const struct config_txt *config, int index)
{
	for (int i = index + 1; i < config->line_count; i++) {
		const struct config_txt_line *line = &config->lines[i];

		if (line->obeyed && starts_with(config_txt_content(line), "dtoverlay=i2c"))
			return true;
	}
	return false;
}

/* Puts a panel's lines in the place of the panels that are marked, or else at the end. */
void config_txt_put(struct config_txt *config, const struct overlay *overlay)
{
	int index = remove_marked(config);
	bool in_place = index >= 0;

	/* The firmware can follow an i2c-path only to a bus that an earlier line has made. */
	if (in_place && overlay_has(overlay, "i2c-path") && makes_bus_after(config, index))
		in_place = false;

	/* A line in a config.txt that is not the user's own would be gone after an update. */
	if (in_place && config->lines[index].file == config->files && config->own != config->files)
		in_place = false;

	if (in_place) {
		struct config_txt_line *line = &config->lines[index];

		line->text = format("%s%s", line->text,
				    overlay_lines(overlay, line->file->line_end));
	} else {
		append_lines(config, overlay_lines(overlay, config->own->line_end));
	}
}

static bool has_lines(const struct config_txt *config, const struct config_txt_file *file)
{
	for (int i = 0; i < config->line_count; i++)
		if (config->lines[i].file == file)
			return true;
	return false;
}

/* Adds the files that have changed to @save. Dies if one could not be read faithfully. */
void config_txt_save(const struct config_txt *config, struct save *save)
{
	die_if(config->fault);
	for (int i = 0; i < config->file_count; i++) {
		const struct config_txt_file *file = &config->files[i];
		struct text text = text_of_file(config, file);

		/* An included file that does not exist is not to be made. */
		if (has_lines(config, file))
			save_add(save, file->path, text_of(format("%s%s", file->mark, text.data)));
	}
}
