// SPDX-License-Identifier: GPL-2.0-only
/* status, get and set. Only the driver judges a value; the table here words its refusal. */
#include <errno.h>
#include <string.h>

#include "panel.h"

#define NAME_WIDTH	21		/* of the first column of status */
#define REPLACEMENT	"\xef\xbf\xbd"	/* U+FFFD */
#define BOOLEAN_VALUES	"0, 1, off or on"
#define GLYPH_VALUES	"8 rows (11 with font 5x11) of 00 to 1f, or nothing"
#define ROW_VALUES	"up to 256 characters, without ESC, BS, FF, CR or LF"

enum type { STRING, NUMBER, BOOLEAN, PAIR };

static const struct attribute {
	const char *name;
	enum type type;
	const char *values;	/* what it takes, in words; NULL if it is read-only */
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

/* A row can hold the codes of glyphs and of the ROM, which must not reach a terminal bare. */
static void print_plain_string(struct text value)
{
	const char *pos = value.data;
	const char *end = value.data + value.len;

	while (pos < end) {
		const char *start = pos;
		int ch = utf8_next(&pos, end);
		unsigned char last_byte = pos[-1];

		if (ch == UTF8_INVALID || is_control(ch))
			printf("\\x%02x", last_byte);
		else
			fwrite(start, 1, pos - start, stdout);
	}
}

static void print_json_string(struct text value)
{
	const char *pos = value.data;
	const char *end = value.data + value.len;

	putchar('"');
	while (pos < end) {
		const char *start = pos;
		int ch = utf8_next(&pos, end);

		if (ch == UTF8_INVALID)
			fputs(REPLACEMENT, stdout);
		else if (is_control(ch))
			printf("\\u%04x", ch);
		else if (ch == '"' || ch == '\\')
			printf("\\%c", ch);
		else
			fwrite(start, 1, pos - start, stdout);
	}
	putchar('"');
}

/* The driver gives a pair as two numbers with a space between them. */
static void print_json_pair(const char *pair)
{
	int first_len = strcspn(pair, " ");

	printf("[%.*s,%s]", first_len, pair, pair + first_len);
}

static void print_json_value(enum type type, struct text value)
{
	switch (type) {
	case STRING:
		print_json_string(value);
		break;
	case NUMBER:
		fputs(value.data, stdout);
		break;
	case BOOLEAN:
		if (!strcmp(value.data, "0"))
			fputs("false", stdout);
		else
			fputs("true", stdout);
		break;
	case PAIR:
		print_json_pair(value.data);
		break;
	}
}

static void print_json_status(const struct panel *panel)
{
	printf("{\n  \"device\": ");
	print_json_string(text_of(panel->node));
	for (size_t i = 0; i < ARRAY_SIZE(attributes); i++) {
		const char *name = attributes[i].name;
		struct text value;

		if (!panel_has(panel, name))
			continue;
		value = panel_get(panel, name);
		printf(",\n  \"%s\": ", name);
		print_json_value(attributes[i].type, value);
	}
	puts("\n}");
}

static void print_plain_line(const char *name, struct text value)
{
	if (value.len == 0) {
		puts(name);
		return;
	}
	printf("%-*s", NAME_WIDTH, name);
	print_plain_string(value);
	putchar('\n');
}

static void print_plain_status(const struct panel *panel)
{
	print_plain_line("device", text_of(panel->node));
	for (size_t i = 0; i < ARRAY_SIZE(attributes); i++) {
		const char *name = attributes[i].name;

		if (panel_has(panel, name))
			print_plain_line(name, panel_get(panel, name));
	}
}

void cmd_status(const struct config *cfg)
{
	struct panel panel = panel_find(cfg->device);

	if (cfg->json)
		print_json_status(&panel);
	else
		print_plain_status(&panel);
}

void cmd_get(const struct config *cfg)
{
	struct panel panel = panel_find(cfg->device);

	/* Every name is checked before the first value is printed. */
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
	int error;

	if (!attr->values)
		die("'%s' is read-only", attr->name);
	error = panel_try_set(&panel, attr->name, value);
	if (error == -EINVAL || error == -ERANGE)
		die("invalid %s '%.80s': expected %s", attr->name, value.data, attr->values);
	if (error)
		panel_die(&panel, "set", attr->name, -error);
	panel_sync(&panel);
}
