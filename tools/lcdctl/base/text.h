/* SPDX-License-Identifier: GPL-2.0-only */
/* A string with a length, which can therefore hold NUL: that is the code of glyph 0. */
#ifndef LCDCTL_TEXT_H
#define LCDCTL_TEXT_H

#include <stdbool.h>
#include <stddef.h>

/* A text that these functions make has a NUL after its last byte. A line of one has not. */
struct text {
	char *data;
	size_t len;
};

struct text text_new(size_t capacity);
struct text text_of(const char *string);
struct text text_read_start(int fd, const char *name);
struct text text_read(int fd, const char *name);
struct text text_join(char **words, int count);
bool text_ends_with(struct text text, char last);
void text_drop_last(struct text *text);
void text_skip(struct text *text, size_t count);
bool text_next_line(struct text *rest, struct text *line);
int text_line_number(const char *start, const char *pos);

#endif
