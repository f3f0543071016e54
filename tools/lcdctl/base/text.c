// SPDX-License-Identifier: GPL-2.0-only
/* A string with a length, which can therefore hold NUL: that is the code of glyph 0. */
#include <string.h>
#include <unistd.h>

#include "base.h"

#define MAX_INPUT	65536

/* Returns an empty text with room for @capacity bytes. */
struct text text_new(size_t capacity)
{
	struct text text = { .data = calloc(capacity + 1, 1) };

	if (!text.data)
		die("out of memory");
	return text;
}

/* The text shares the string's bytes. */
struct text text_of(const char *string)
{
	return (struct text){ (char *)string, strlen(string) };
}

/* Gives back the room that a text does not use. Most files that lcdctl reads have a few bytes. */
static struct text fitted(struct text text)
{
	char *smaller = realloc(text.data, text.len + 1);

	if (smaller)
		text.data = smaller;
	return text;
}

/*
 * Reads a file to its end, or until the text is longer than any input may be.
 * @name is what an error message calls the file.
 */
struct text text_read_start(int fd, const char *name)
{
	size_t capacity = MAX_INPUT + 1;
	struct text text = text_new(capacity);

	while (text.len < capacity) {
		ssize_t count = read(fd, text.data + text.len, capacity - text.len);

		if (count < 0)
			die("cannot read %s: %m", name);
		if (count == 0)
			break;
		text.len += count;
	}
	return fitted(text);
}

/* Reads all of a file, or dies. */
struct text text_read(int fd, const char *name)
{
	struct text text = text_read_start(fd, name);

	if (text.len > MAX_INPUT)
		die("%s is longer than %d bytes", name, MAX_INPUT);
	return text;
}

/* Returns the words with a space between each two. */
struct text text_join(char **words, int count)
{
	struct text text;
	size_t size = 0;
	char *end;

	for (int i = 0; i < count; i++)
		size += strlen(words[i]) + 1;
	text = text_new(size);

	end = text.data;
	for (int i = 0; i < count; i++) {
		if (i > 0)
			end = stpcpy(end, " ");
		end = stpcpy(end, words[i]);
	}
	text.len = end - text.data;
	return text;
}

bool text_ends_with(struct text text, char last)
{
	return text.len > 0 && text.data[text.len - 1] == last;
}

/* Takes the last byte off the text, and puts a NUL in its place. */
void text_drop_last(struct text *text)
{
	text->len--;
	text->data[text->len] = '\0';
}

/* Takes @count bytes off the front of the text. */
void text_skip(struct text *text, size_t count)
{
	text->data += count;
	text->len -= count;
}

/* Moves the first line of @rest to @line, without its ending. Returns false if there is none. */
bool text_next_line(struct text *rest, struct text *line)
{
	char *newline;

	if (rest->len == 0)
		return false;

	*line = *rest;
	newline = memchr(rest->data, '\n', rest->len);
	if (newline) {
		line->len = newline - rest->data;
		text_skip(rest, line->len + 1);
	} else {
		text_skip(rest, line->len);
	}
	while (text_ends_with(*line, '\r'))
		line->len--;
	return true;
}

/* Returns the number of the line that @pos is in. The line at @start is number 1. */
int text_line_number(const char *start, const char *pos)
{
	int line = 1;

	for (const char *c = start; c < pos; c++)
		if (*c == '\n')
			line++;
	return line;
}
