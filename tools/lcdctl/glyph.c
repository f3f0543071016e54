// SPDX-License-Identifier: GPL-2.0-only
/* glyph: define a slot from hex, a picture, or an array in C, Python or YAML, and draw one. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "lcdctl.h"

#define WIDTH		5
#define MAX_HEIGHT	11
#define BINARY		"01"
#define DECIMAL		"0123456789"
#define HEX		DECIMAL "abcdefABCDEF"
#define SEPARATORS	" \t\r,;"

struct glyph {
	int rows[MAX_HEIGHT];
	int count, height;
	bool array, picture;	/* the forms that the input has used */
	int line;		/* where the parser is */
};

static bool made_of(const char *word, const char *characters)
{
	return *word && !word[strspn(word, characters)];
}

/* Keeps the newlines, so that errors name the right line. */
static void blank(char *from, const char *to)
{
	for (; from < to; from++)
		if (*from != '\n')
			*from = ' ';
}

static int line_of(const char *source, const char *pos)
{
	int line = 1;

	while (source < pos)
		line += *source++ == '\n';
	return line;
}

static void blank_comments(char *source)
{
	for (char *pos = source, *end; *pos; pos++) {
		if (!strncmp(pos, "//", 2)) {
			blank(pos, strchrnul(pos, '\n'));
		} else if (!strncmp(pos, "/*", 2)) {
			end = strstr(pos + 2, "*/");
			if (!end)
				die("line %d: the comment has no end", line_of(source, pos));
			blank(pos, end + 2);
		}
	}
}

/* Text pasted from a web page brings no-break spaces, and joined files their byte-order marks. */
static void blank_all(char *source, const char *space)
{
	while ((source = strstr(source, space)))
		blank(source, source + strlen(space));
}

/* If there is an array, leaves only what stands between its braces. */
static bool isolate_array(char *source)
{
	char *open = strchr(source, '{'), *close, *another;

	if (!open)
		return false;
	another = strchr(open + 1, '{');
	if (another)
		die("line %d: a second '{'; give one array only", line_of(source, another));
	close = strchr(open, '}');
	if (!close)
		die("line %d: '{' has no '}'", line_of(source, open));
	blank(source, open + 1);
	*close = '\0';
	return true;
}

/* Python's and YAML's comments. In a picture, # is a dot. */
static void blank_hash_comments(char *source)
{
	while ((source = strchr(source, '#')))
		blank(source, strchrnul(source, '\n'));
}

/* Likewise for the innermost list or tuple, whatever is called with it */
static bool isolate_sequence(char *source)
{
	char *open, *close, *another;

	if (!strpbrk(source, "[("))
		return false;
	blank_hash_comments(source);
	close = strpbrk(source, "])");
	open = strpbrk(source, "[(");
	if (!open)
		return false;
	if (!close || close < open)
		die("line %d: '%c' has no end", line_of(source, open), *open);
	another = strpbrk(close, "[(");
	if (another)
		die("line %d: a second '%c'; give one list only", line_of(source, another),
		    *another);
	for (open = close; *open != '[' && *open != '('; open--)
		;
	blank(source, open + 1);
	*close = '\0';
	return true;
}

/* Likewise for YAML's "- item" lines, among keys such as ESPHome's "position:" and "data:" */
static bool isolate_items(char *source)
{
	char *line, *end, *dash;

	if (!strstr(source, "- "))
		return false;
	blank_hash_comments(source);
	for (line = source; *line; line = end + !!*end) {
		end = strchrnul(line, '\n');
		if (memchr(line, ':', end - line) || !strncmp(line, "---", 3))
			blank(line, end);
	}
	for (dash = source; (dash = strstr(dash, "- "));)
		*dash = ' ';
	return true;
}

static void add_row(struct glyph *glyph, const char *word, unsigned long dots)
{
	if (dots >= BIT(WIDTH))
		die("line %d: '%.40s' is wider than %d dots", glyph->line, word, WIDTH);
	if (glyph->count == glyph->height)
		die("line %d: '%.40s' is one row too many: a glyph has %d", glyph->line, word,
		    glyph->height);
	glyph->rows[glyph->count++] = dots;
}

static void parse_picture(struct glyph *glyph, const char *word)
{
	int dots = 0;

	if (strlen(word) != WIDTH)
		die("line %d: '%.40s' is not %d dots wide", glyph->line, word, WIDTH);
	for (int x = 0; x < WIDTH; x++)
		dots = dots << 1 | (word[x] == '#');
	glyph->picture = true;
	add_row(glyph, word, dots);
}

static void parse_hex_pairs(struct glyph *glyph, const char *word)
{
	for (; *word; word += 2) {
		char pair[] = { word[0], word[1], '\0' };

		add_row(glyph, pair, strtoul(pair, NULL, 16));
	}
}

/*
 * A bare 10 is ten in an array, as in C, and sixteen outside one, as in the
 * glyph attributes. Forms that suggest that the other was meant are refused.
 */
static void parse_word(struct glyph *glyph, const char *word)
{
	size_t len = strlen(word);

	if (made_of(word, "#."))
		parse_picture(glyph, word);
	else if (!strncasecmp(word, "0x", 2) && made_of(word + 2, HEX))
		add_row(glyph, word, strtoul(word + 2, NULL, 16));
	else if (!strncasecmp(word, "0b", 2) && made_of(word + 2, BINARY) && len < 16)
		add_row(glyph, word, strtoul(word + 2, NULL, 2));
	else if (*word == 'B' && made_of(word + 1, BINARY))
		add_row(glyph, word, strtoul(word + 1, NULL, 2));
	else if (len == WIDTH && made_of(word, BINARY))
		add_row(glyph, word, strtoul(word, NULL, 2));
	else if (glyph->array && made_of(word, DECIMAL) && (*word != '0' || len == 1))
		add_row(glyph, word, strtoul(word, NULL, 10));
	else if (!glyph->array && made_of(word, HEX) && (len == 2 || (len >= 16 && len % 2 == 0)))
		parse_hex_pairs(glyph, word);
	else
		die("line %d: invalid row '%.40s': expected %s, 0x0e, 0b01110, B01110 or .###.",
		    glyph->line, word, glyph->array ? "14" : "0e");
}

/* Arrays and pictures often leave out the last row, which is the cursor's. */
static void check_complete(const struct glyph *glyph, int line)
{
	if (glyph->count < glyph->height - (glyph->array || glyph->picture))
		die("line %d: the glyph ends after %d of its %d rows", line, glyph->count,
		    glyph->height);
}

/* Python's b'\x00\n\x1f', in which it prints rows 9, 10 and 13 as letters */
static bool parse_bytes(struct glyph *glyph, const char *source)
{
	const char *pos = strstr(source, "b'\\") ?: strstr(source, "b\"\\");
	char word[5] = "";

	if (!pos)
		return false;
	glyph->line = line_of(source, pos);
	glyph->array = true;
	for (pos += 2; *pos != '\'' && *pos != '"'; pos += strlen(word)) {
		snprintf(word, strncmp(pos, "\\x", 2) ? 3 : 5, "%s", pos);
		if (strlen(word) == 4 && made_of(word + 2, HEX))
			add_row(glyph, word, strtoul(word + 2, NULL, 16));
		else if (*word == '\\' && made_of(word + 1, "tnr"))
			add_row(glyph, word, word[1] == 't' ? '\t' : word[1] == 'n' ? '\n' : '\r');
		else
			die("line %d: invalid row '%s': expected \\x0e", glyph->line, word);
	}
	check_complete(glyph, glyph->line);
	return true;
}

static void parse_glyph(struct glyph *glyph, struct text input)
{
	char *source = input.data, *line, *word;
	int last = 1;

	if (strlen(source) != input.len)
		die("line %d: unexpected NUL byte", line_of(source, strchr(source, '\0')));
	blank_all(source, "\xc2\xa0");
	blank_all(source, "\xef\xbb\xbf");
	if (parse_bytes(glyph, source))
		return;
	blank_comments(source);
	glyph->array = isolate_array(source) || isolate_sequence(source) || isolate_items(source);

	for (glyph->line = 1; (line = strsep(&source, "\n")); glyph->line++) {
		for (word = strtok(line, SEPARATORS); word; word = strtok(NULL, SEPARATORS)) {
			parse_word(glyph, word);
			last = glyph->line;
		}
	}
	check_complete(glyph, last);
}

static void define(const struct panel *panel, const char *name, struct text input)
{
	struct glyph glyph = { .height = panel_is(panel, "font", "5x11") ? MAX_HEIGHT : 8 };
	char hex[2 * MAX_HEIGHT + 1];

	parse_glyph(&glyph, input);
	for (int y = 0; y < glyph.height; y++)
		sprintf(hex + 2 * y, "%02x", glyph.rows[y]);
	panel_set(panel, name, hex);
	panel_sync(panel);
}

static void draw(const struct panel *panel, const char *name)
{
	struct text hex = panel_get(panel, name);

	if (!hex.len)
		die("%s is not defined; give its rows, or - to read standard input", name);
	for (char *row = strtok(hex.data, " "); row; row = strtok(NULL, " ")) {
		unsigned long dots = strtoul(row, NULL, 16);

		for (int x = WIDTH - 1; x >= 0; x--)
			putchar(dots & BIT(x) ? '#' : '.');
		putchar('\n');
	}
}

void cmd_glyph(const struct config *cfg)
{
	char *name = format("glyph%d", parse_number("slot", cfg->args[0], 0, GLYPHS - 1));
	struct panel panel = panel_find(cfg->device);

	if (cfg->num_args == 1)
		draw(&panel, name);
	else
		define(&panel, name, input_from_words_or_stdin(cfg->args + 1, cfg->num_args - 1, cfg->encoding));
}
