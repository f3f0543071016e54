// SPDX-License-Identifier: GPL-2.0-only
/* status, get and set. Only the driver judges a value; the table here words its refusal. */
#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "lcdctl.h"

#define REPLACEMENT	"\xef\xbf\xbd"	/* U+FFFD */
#define BOOLEAN_VALUES	"0, 1, off or on"
#define GLYPH_VALUES	"8 rows (11 with font 5x11) of 00 to 1f, or nothing"
#define ROW_VALUES	"up to 256 characters, without ESC, BS, FF, CR or LF"

enum type { STRING, NUMBER, BOOLEAN, PAIR };

static const struct attribute {
	const char *name;
	enum type type;
	const char *values;	/* NULL if it is read-only */
} attributes[] = {
	{ "label",		STRING,		NULL },
	{ "columns",		NUMBER,		NULL },
	{ "rows",		NUMBER,		NULL },
	{ "status",		STRING,		NULL },
	{ "display",		BOOLEAN,	BOOLEAN_VALUES },
	{ "backlight",		BOOLEAN,	BOOLEAN_VALUES },
	{ "backlight_timeout_ms", NUMBER,	"0 to 86400000" },
	{ "cursor",		BOOLEAN,	BOOLEAN_VALUES },
	{ "blink",		BOOLEAN,	BOOLEAN_VALUES },
	{ "position",		PAIR,		"a column and a row on the panel, from 0" },
	{ "shift",		NUMBER,		"an integer, left or right" },
	{ "direction",		STRING,		"ltr or rtl" },
	{ "shift_on_write",	BOOLEAN,	BOOLEAN_VALUES },
	{ "overflow",		STRING,		"clip, wrap or scroll" },
	{ "font",		STRING,		"5x8, or 5x11 on a one-line panel" },
	{ "charset",		STRING,		"raw, a00, a02, 0b, 0e or cyrillic" },
	{ "scroll_step_ms",	NUMBER,		"0 to 86400000" },
	{ "refresh_interval_ms", NUMBER,	"0, or 100 to 86400000" },
	{ "refresh",		BOOLEAN,	"1" },
	{ "row0",		STRING,		ROW_VALUES },
	{ "row1",		STRING,		ROW_VALUES },
	{ "row2",		STRING,		ROW_VALUES },
	{ "row3",		STRING,		ROW_VALUES },
	{ "glyph0",		STRING,		GLYPH_VALUES },
	{ "glyph1",		STRING,		GLYPH_VALUES },
	{ "glyph2",		STRING,		GLYPH_VALUES },
	{ "glyph3",		STRING,		GLYPH_VALUES },
	{ "glyph4",		STRING,		GLYPH_VALUES },
	{ "glyph5",		STRING,		GLYPH_VALUES },
	{ "glyph6",		STRING,		GLYPH_VALUES },
	{ "glyph7",		STRING,		GLYPH_VALUES },
};

static const struct attribute *find_attribute(const struct panel *panel, const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(attributes); i++)
		if (!strcmp(name, attributes[i].name) && panel_has(panel, name))
			return &attributes[i];
	die("%s has no attribute '%s'; lcdctl status lists them", panel->node, name);
}

/* A row can hold glyph and ROM codes, which neither a terminal nor JSON takes bare. */
static void print_escaped(struct text value, bool json)
{
	const char *pos = value.data, *end = pos + value.len;

	while (pos < end) {
		const char *start = pos;
		int ch = utf8_next(&pos, end);

		if (json && ch < 0)
			fputs(REPLACEMENT, stdout);
		else if (ch < 0 || is_control(ch))
			printf(json ? "\\u%04x" : "\\x%02x", (unsigned char)pos[-1]);
		else if (json && (ch == '"' || ch == '\\'))
			printf("\\%c", ch);
		else
			fwrite(start, 1, pos - start, stdout);
	}
}

static void print_json(enum type type, struct text value)
{
	int first = strcspn(value.data, " ");

	switch (type) {
	case STRING:
		putchar('"');
		print_escaped(value, true);
		putchar('"');
		break;
	case NUMBER:
		fputs(value.data, stdout);
		break;
	case BOOLEAN:
		fputs(strcmp(value.data, "0") ? "true" : "false", stdout);
		break;
	case PAIR:
		printf("[%.*s,%s]", first, value.data, value.data + first);
		break;
	}
}

static void print_field(const char *name, enum type type, struct text value, bool json)
{
	if (json) {
		printf("  \"%s\": ", name);
		print_json(type, value);
	} else {
		printf("%-*s", value.len ? 21 : 0, name);
		print_escaped(value, false);
	}
}

void cmd_status(const struct config *cfg)
{
	struct panel panel = panel_find(cfg->device);

	if (cfg->json)
		puts("{");
	print_field("device", STRING, text_of(panel.node), cfg->json);
	for (size_t i = 0; i < ARRAY_SIZE(attributes); i++) {
		const char *name = attributes[i].name;

		if (!panel_has(&panel, name))
			continue;
		puts(cfg->json ? "," : "");
		print_field(name, attributes[i].type, panel_get(&panel, name), cfg->json);
	}
	puts(cfg->json ? "\n}" : "");
}

void cmd_get(const struct config *cfg)
{
	struct panel panel = panel_find(cfg->device);

	for (int i = 0; i < cfg->num_args; i++)
		find_attribute(&panel, cfg->args[i]);
	for (int i = 0; i < cfg->num_args; i++) {
		struct text value = panel_get(&panel, cfg->args[i]);

		fwrite(value.data, 1, value.len, stdout);
		putchar('\n');
	}
}

void cmd_set(const struct config *cfg)
{
	struct panel panel = panel_find(cfg->device);
	const struct attribute *attr = find_attribute(&panel, cfg->args[0]);
	struct text value = text_join(cfg->args + 1, cfg->num_args - 1);

	if (!attr->values)
		die("'%s' is read-only", attr->name);
	errno = panel_try_set(&panel, attr->name, value);
	if (errno == EINVAL || errno == ERANGE)
		die("invalid %s '%.80s': expected %s", attr->name, value.data, attr->values);
	if (errno)
		panel_die("set", attr->name, errno);
	panel_sync(&panel);
}
