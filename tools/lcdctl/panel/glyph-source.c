// SPDX-License-Identifier: GPL-2.0-only
/*
 * A glyph often comes as an array in C, Python or YAML. The functions here
 * overwrite all that is not one of its rows with spaces. They keep the
 * newlines, so that an error can still name the right line.
 */
#include <string.h>

#include "glyph-source.h"
#include "text.h"
#include "util.h"

#define NO_BREAK_SPACE	"\xc2\xa0"
#define BYTE_ORDER_MARK	"\xef\xbb\xbf"

static void blank(char *from, const char *to)
{
	for (char *pos = from; pos < to; pos++)
		if (*pos != '\n')
			*pos = ' ';
}

static void blank_each(char *source, const char *unwanted)
{
	for (char *pos = strstr(source, unwanted); pos; pos = strstr(pos, unwanted))
		blank(pos, pos + strlen(unwanted));
}

/* Text pasted from a web page brings no-break spaces, and joined files their byte-order marks. */
void glyph_source_blank_odd_spaces(char *source)
{
	blank_each(source, NO_BREAK_SPACE);
	blank_each(source, BYTE_ORDER_MARK);
}

static void blank_c_comments(char *source)
{
	for (char *pos = source; *pos; pos++) {
		if (starts_with(pos, "//")) {
			blank(pos, strchrnul(pos, '\n'));
		} else if (starts_with(pos, "/*")) {
			char *end = strstr(pos + strlen("/*"), "*/");

			if (!end)
				die("line %d: the comment has no end",
				    text_line_number(source, pos));
			blank(pos, end + strlen("*/"));
		}
	}
}

/* Call this only on Python or YAML: in a picture, # is a dot and starts no comment. */
static void blank_hash_comments(char *source)
{
	for (char *pos = strchr(source, '#'); pos; pos = strchr(pos, '#'))
		blank(pos, strchrnul(pos, '\n'));
}

static void keep_between(char *source, const char *open, char *close)
{
	blank(source, open + 1);
	*close = '\0';
}

/* If the source has a C array, leaves only what stands between its braces, and returns true. */
static bool isolate_c_array(char *source)
{
	char *open = strchr(source, '{');
	char *close, *another;

	if (!open)
		return false;
	another = strchr(open + 1, '{');
	if (another)
		die("line %d: a second '{'; give one array only",
		    text_line_number(source, another));
	close = strchr(open, '}');
	if (!close)
		die("line %d: '{' has no '}'", text_line_number(source, open));
	keep_between(source, open, close);
	return true;
}

/*
 * If the source has a Python list or tuple, leaves only its items, and returns
 * true. The list is the innermost one, so that bytearray([...]) works too.
 */
static bool isolate_python_list(char *source)
{
	char *open, *close, *another;

	if (!strpbrk(source, "[("))
		return false;
	blank_hash_comments(source);
	open = strpbrk(source, "[(");
	if (!open)
		return false;
	close = strpbrk(source, "])");
	if (!close || close < open)
		die("line %d: '%c' has no end", text_line_number(source, open), *open);
	another = strpbrk(close, "[(");
	if (another)
		die("line %d: a second '%c'; give one list only",
		    text_line_number(source, another), *another);

	open = close;
	while (*open != '[' && *open != '(')
		open--;
	keep_between(source, open, close);
	return true;
}

/*
 * If the source has YAML's "- item" lines, leaves only the items, and returns
 * true. They may stand among keys, such as ESPHome's "position:" and "data:".
 */
static bool isolate_yaml_items(char *source)
{
	char *line = source;

	if (!strstr(source, "- "))
		return false;
	blank_hash_comments(source);
	while (*line) {
		char *end = strchrnul(line, '\n');
		bool is_key = memchr(line, ':', end - line);

		if (is_key || starts_with(line, "---"))
			blank(line, end);
		line = end;
		if (*line == '\n')
			line++;
	}
	blank_each(source, "- ");
	return true;
}

/* Leaves only the rows in the source. Returns whether they were the items of an array. */
bool glyph_source_isolate_rows(char *source)
{
	blank_c_comments(source);
	if (isolate_c_array(source))
		return true;
	if (isolate_python_list(source))
		return true;
	return isolate_yaml_items(source);
}
