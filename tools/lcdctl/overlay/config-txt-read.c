// SPDX-License-Identifier: GPL-2.0-only
/* Reading config.txt as the firmware does: with its sections, and the files that it includes. */
#include <ctype.h>
#include <errno.h>
#include <libgen.h>
#include <string.h>

#include "overlay.h"

#define BYTE_ORDER_MARK	"\xef\xbb\xbf"

struct reader {
	struct config_txt *config;
	const char *folder;		/* that included files are in */
	const char *sections;		/* the models' sections that this Pi reads */
	bool in_model_section;
	bool other_model;		/* that section is not for this Pi */
	bool other_test;		/* a section such as [gpio4=1], which cannot be judged */
	struct config_txt_panel *panel;	/* the one that dtparam lines now continue, or NULL */
};

/* Returns what a line says: its text without a comment, and without the blanks around it. */
const char *config_txt_content(const struct config_txt_line *line)
{
	const char *start = line->text + strspn(line->text, " \t");
	int len = strcspn(start, "#");

	while (len > 0 && isspace((unsigned char)start[len - 1]))
		len--;
	return format("%.*s", len, start);
}

bool config_txt_is_panel_parameter(const char *name)
{
	return wiring_find_parameter(name) != PARAMETERS || preference_find(name) ||
	       !strcmp(name, "i2c-path");
}

static bool is_model(const char *section)
{
	if (!starts_with(section, "pi") && !starts_with(section, "cm"))
		return false;
	return isdigit((unsigned char)section[strlen("pi")]);
}

/* A model's section ends that of another model. Any other test lasts until [all]. */
static void enter_section(struct reader *reader, const char *content)
{
	char *name = format("%.*s", (int)strcspn(content + 1, "]"), content + 1);

	for (char *c = name; *c; c++)
		*c = tolower((unsigned char)*c);

	if (!strcmp(name, "all")) {
		reader->in_model_section = false;
		reader->other_model = false;
		reader->other_test = false;
	} else if (is_model(name)) {
		reader->in_model_section = true;
		reader->other_model = !strstr(format(" %s ", reader->sections),
					      format(" %s ", name));
	} else {
		reader->other_test = true;
	}
}

/* Takes what follows "dtoverlay=". Returns the new panel, or NULL if it is another overlay. */
static struct config_txt_panel *start_panel(struct config_txt *config, const char *value)
{
	int len = strcspn(value, ",: \t");
	char *name = format("%.*s", len, value);
	struct config_txt_panel *panel;

	if (!wiring_board_of_line(name))
		return NULL;
	if (config->panel_count == CONFIG_TXT_MAX_PANELS) {
		config->fault = format("%s has too many panels", config->files[0].path);
		return NULL;
	}
	panel = &config->panels[config->panel_count];
	config->panel_count++;

	panel->overlay.name = name;
	/* A colon may stand in place of the first comma. */
	if (value[len])
		overlay_set_line(&panel->overlay, value + len + 1);
	return panel;
}

/* Takes what follows "dtparam=". The parameters that are not the overlay's are the Pi's own. */
static void continue_panel(struct config_txt_panel *panel, const char *value)
{
	struct overlay list = {};

	overlay_set_line(&list, value);
	for (int i = 0; i < list.count; i++)
		if (config_txt_is_panel_parameter(list.settings[i].name))
			overlay_set(&panel->overlay, list.settings[i].name, list.settings[i].value);
}

static void read_file(struct reader *reader, const char *path);

static void read_line(struct reader *reader, struct config_txt_file *file, const char *text)
{
	struct config_txt *config = reader->config;
	struct config_txt_line *line;
	const char *content;

	config->lines = reallocarray(config->lines, config->line_count + 1, sizeof(*line));
	if (!config->lines)
		die("out of memory");
	line = &config->lines[config->line_count];
	config->line_count++;
	*line = (struct config_txt_line){ .file = file, .text = text };

	content = config_txt_content(line);
	if (content[0] == '[')
		enter_section(reader, content);
	line->obeyed = !reader->other_model && !reader->other_test;
	if (!line->obeyed)
		return;

	if (starts_with(content, "dtoverlay=")) {
		reader->panel = start_panel(config, content + strlen("dtoverlay="));
		line->panel = reader->panel;
	} else if (starts_with(content, "dtparam=") && reader->panel) {
		continue_panel(reader->panel, content + strlen("dtparam="));
		line->panel = reader->panel;
	} else if (starts_with(content, "include ") || starts_with(content, "include\t")) {
		const char *name = content + strlen("include");

		read_file(reader, format("%s/%s", reader->folder, name + strspn(name, " \t")));
	}
}

/* Returns why the firmware would not understand a line added to this text, or NULL. */
static const char *check_form(const char *path, struct text text)
{
	if (memchr(text.data, '\0', text.len))
		return format("%s has NUL bytes, as UTF-16 does; save it as plain text", path);
	if (strchr(text.data, '\r') && !strchr(text.data, '\n'))
		return format("the lines of %s end in CR alone; save it with LF or CRLF", path);
	return NULL;
}

static bool has_been_read(const struct config_txt *config, const char *path)
{
	for (int i = 0; i < config->file_count; i++)
		if (!strcmp(config->files[i].path, path))
			return true;
	return false;
}

/* A file that does not exist counts as empty. */
static void read_file(struct reader *reader, const char *path)
{
	struct config_txt *config = reader->config;
	struct config_txt_file *file;
	const char *rest, *fault;
	struct text text;

	if (has_been_read(config, path))
		return;
	if (config->file_count == CONFIG_TXT_MAX_FILES) {
		config->fault = format("%s includes too many files", config->files[0].path);
		return;
	}
	file = &config->files[config->file_count];
	config->file_count++;
	*file = (struct config_txt_file){ .path = path, .mark = "", .line_end = "\n" };

	text = file_read(path);
	if (!text.data) {
		if (errno != ENOENT)
			config->fault = format("cannot read %s: %m", path);
		text = text_of("");
	}
	fault = check_form(path, text);
	if (fault) {
		config->fault = fault;
		return;
	}

	if (starts_with(text.data, BYTE_ORDER_MARK))
		file->mark = BYTE_ORDER_MARK;
	rest = text.data + strlen(file->mark);
	if (starts_with(rest + strcspn(rest, "\r\n"), "\r"))
		file->line_end = "\r\n";

	while (*rest) {
		int len = strcspn(rest, "\n");

		if (rest[len] == '\n')
			len++;
		read_line(reader, file, format("%.*s", len, rest));
		rest += len;
	}
	file->ends_in_section = reader->in_model_section || reader->other_test;
}

/*
 * Some systems, such as Volumio, replace config.txt at each update. It then asks not
 * to be edited, and includes a file such as userconfig.txt for the user's lines.
 */
static struct config_txt_file *find_own_file(struct config_txt *config)
{
	bool is_off_limits = false;

	for (int i = 0; i < config->line_count; i++) {
		const struct config_txt_line *line = &config->lines[i];

		if (line->file != config->files)
			continue;
		if (strcasestr(line->text, "do not edit") ||
		    strcasestr(line->text, "do not modify"))
			is_off_limits = true;
	}
	for (int i = 1; is_off_limits && i < config->file_count; i++)
		if (starts_with(strrchr(config->files[i].path, '/'), "/user"))
			return &config->files[i];
	return config->files;
}

/* @sections names the models' sections that this Pi reads, with spaces between them. */
struct config_txt *config_txt_read(const char *path, const char *sections)
{
	struct config_txt *config = calloc(1, sizeof(*config));
	struct reader reader = {
		.config = config,
		.folder = dirname(format("%s", path)),
		.sections = sections,
	};

	if (!config)
		die("out of memory");
	read_file(&reader, path);
	config->own = find_own_file(config);
	return config;
}
