// SPDX-License-Identifier: GPL-2.0-only
/* The rows of a glyph, from hex, binary, decimal, a picture or Python's bytes. */
#include <limits.h>
#include <string.h>

#include "panel.h"

#define BINARY_BASE	2
#define BINARY		"01"
#define DECIMAL		"0123456789"
#define HEX		DECIMAL "abcdefABCDEF"
#define SEPARATORS	" \t\r,;"

#define ALL_DOTS	(BIT(GLYPH_WIDTH) - 1)
#define PREFIX_LEN	2	/* of 0x, 0b and \x */
#define PAIR_LEN	2	/* a row in hex */
#define HEX_GLYPH_LEN	(GLYPH_HEIGHT * PAIR_LEN)

#define NO_BREAK_SPACE	"\xc2\xa0"
#define BYTE_ORDER_MARK	"\xef\xbb\xbf"

struct parser {
	struct glyph glyph;
	int count;		/* of the rows so far */
	int line;		/* the number of the line that is being read */
	bool array;		/* the rows are the items of an array */
	bool picture;		/* some row was drawn with # and . */
};

/*
 * A glyph often comes as an array in C, Python or YAML. All that is not one of its
 * rows is first overwritten with spaces. The newlines stay, so that an error can
 * still name the right line.
 */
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
static void blank_odd_spaces(char *source)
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
static bool isolate_rows(char *source)
{
	blank_c_comments(source);
	if (isolate_c_array(source))
		return true;
	if (isolate_python_list(source))
		return true;
	return isolate_yaml_items(source);
}

static bool made_of(const char *word, const char *characters)
{
	size_t len = strlen(word);

	return len > 0 && strspn(word, characters) == len;
}

/*
 * Like the controller, this takes the low five bits of any byte. @word is the
 * row as the user wrote it, for the error messages.
 */
static void add_row(struct parser *parser, const char *word, unsigned long dots)
{
	if (dots > UCHAR_MAX)
		die("line %d: '%.40s' is more than a byte", parser->line, word);
	if (parser->count == parser->glyph.height)
		die("line %d: '%.40s' is one row too many: a glyph has %d", parser->line, word,
		    parser->glyph.height);
	parser->glyph.rows[parser->count] = dots & ALL_DOTS;
	parser->count++;
}

static void parse_picture(struct parser *parser, const char *word)
{
	int dots = 0;

	if (strlen(word) != GLYPH_WIDTH)
		die("line %d: '%.40s' is not %d dots wide", parser->line, word, GLYPH_WIDTH);
	for (int x = 0; x < GLYPH_WIDTH; x++)
		if (word[x] == '#')
			dots |= BIT(GLYPH_WIDTH - 1 - x);
	parser->picture = true;
	add_row(parser, word, dots);
}

static void parse_hex_pairs(struct parser *parser, const char *word)
{
	for (const char *pos = word; *pos; pos += PAIR_LEN) {
		char pair[] = { pos[0], pos[1], '\0' };

		add_row(parser, pair, strtoul(pair, NULL, HEX_BASE));
	}
}

/* Such as 0x0e */
static bool is_prefixed_hex(const char *word)
{
	return !strncasecmp(word, "0x", PREFIX_LEN) && made_of(word + PREFIX_LEN, HEX);
}

/* Such as 0b01110. A word as long as a whole glyph in hex is that, even if it starts with 0b. */
static bool is_prefixed_binary(const char *word)
{
	if (strlen(word) >= HEX_GLYPH_LEN)
		return false;
	return !strncasecmp(word, "0b", PREFIX_LEN) && made_of(word + PREFIX_LEN, BINARY);
}

/* Such as B01110 */
static bool is_arduino_binary(const char *word)
{
	return word[0] == 'B' && made_of(word + 1, BINARY);
}

/* Such as 01110 */
static bool is_bare_binary(const char *word)
{
	return strlen(word) == GLYPH_WIDTH && made_of(word, BINARY);
}

/* Such as 14. A leading zero suggests that hex or octal was meant, so it is refused. */
static bool is_decimal(const char *word)
{
	if (word[0] == '0')
		return !strcmp(word, "0");
	return made_of(word, DECIMAL);
}

/* Such as 0e, or a whole glyph in one word. A single digit suggests decimal, so it is refused. */
static bool is_hex_pairs(const char *word)
{
	size_t len = strlen(word);

	if (!made_of(word, HEX) || len % PAIR_LEN != 0)
		return false;
	return len == PAIR_LEN || len >= HEX_GLYPH_LEN;
}

static noreturn void die_invalid_row(const struct parser *parser, const char *word)
{
	const char *bare_example = "0e";

	if (parser->array)
		bare_example = "14";
	die("line %d: invalid row '%.40s': expected %s, 0x0e, 0b01110, B01110 or .###.",
	    parser->line, word, bare_example);
}

/* A bare 10 is ten in an array, as in C, and sixteen outside one, as in the glyph attributes. */
static void parse_word(struct parser *parser, const char *word)
{
	if (made_of(word, "#."))
		parse_picture(parser, word);
	else if (is_prefixed_hex(word))
		add_row(parser, word, strtoul(word + PREFIX_LEN, NULL, HEX_BASE));
	else if (is_prefixed_binary(word))
		add_row(parser, word, strtoul(word + PREFIX_LEN, NULL, BINARY_BASE));
	else if (is_arduino_binary(word))
		add_row(parser, word, strtoul(word + 1, NULL, BINARY_BASE));
	else if (is_bare_binary(word))
		add_row(parser, word, strtoul(word, NULL, BINARY_BASE));
	else if (parser->array && is_decimal(word))
		add_row(parser, word, strtoul(word, NULL, DECIMAL_BASE));
	else if (!parser->array && is_hex_pairs(word))
		parse_hex_pairs(parser, word);
	else
		die_invalid_row(parser, word);
}

/* Afterwards, the parser's line is that of the last word. */
static void parse_words(struct parser *parser, char *source)
{
	int number = 0;

	parser->line = 1;
	while (source) {
		char *line = strsep(&source, "\n");

		number++;
		for (char *word = strtok(line, SEPARATORS); word; word = strtok(NULL, SEPARATORS)) {
			parser->line = number;
			parse_word(parser, word);
		}
	}
}

/* Returns the first escape of a bytes literal of Python's, such as b'\x00\n\x1f', or NULL. */
static const char *find_python_bytes(const char *source)
{
	const char *literal = strstr(source, "b'\\");

	if (!literal)
		literal = strstr(source, "b\"\\");
	if (!literal)
		return NULL;
	return strchr(literal, '\\');
}

/* Python prints the rows 9, 10 and 13 as \t, \n and \r, and all others in hex. */
static void parse_python_bytes(struct parser *parser, const char *pos)
{
	while (*pos != '\'' && *pos != '"') {
		bool in_hex = starts_with(pos, "\\x");
		int len = PREFIX_LEN;
		char *word;

		if (in_hex)
			len += PAIR_LEN;
		word = format("%.*s", len, pos);

		if (in_hex && strspn(word + PREFIX_LEN, HEX) == PAIR_LEN)
			add_row(parser, word, strtoul(word + PREFIX_LEN, NULL, HEX_BASE));
		else if (!strcmp(word, "\\t"))
			add_row(parser, word, '\t');
		else if (!strcmp(word, "\\n"))
			add_row(parser, word, '\n');
		else if (!strcmp(word, "\\r"))
			add_row(parser, word, '\r');
		else
			die("line %d: invalid row '%s': expected \\x0e", parser->line, word);
		pos += len;
	}
}

static void check_complete(const struct parser *parser)
{
	int needed = parser->glyph.height;

	/* Arrays and pictures often leave out the last row, which is the cursor's. */
	if (parser->array || parser->picture)
		needed--;
	if (parser->count < needed)
		die("line %d: the glyph ends after %d of its %d rows", parser->line, parser->count,
		    parser->glyph.height);
}

/* Returns a glyph of this height, or dies. It overwrites parts of the input. */
struct glyph glyph_parse(struct text input, int height)
{
	struct parser parser = { .glyph.height = height };
	const char *nul = memchr(input.data, '\0', input.len);
	char *source = input.data;
	const char *bytes;

	if (nul)
		die("line %d: unexpected NUL byte", text_line_number(source, nul));
	blank_odd_spaces(source);

	bytes = find_python_bytes(source);
	if (bytes) {
		parser.array = true;
		parser.line = text_line_number(source, bytes);
		parse_python_bytes(&parser, bytes);
	} else {
		parser.array = isolate_rows(source);
		parse_words(&parser, source);
	}
	check_complete(&parser);
	return parser.glyph;
}
