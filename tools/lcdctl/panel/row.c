// SPDX-License-Identifier: GPL-2.0-only
/* The text of one row: harmless, counted in cells, and placed. The forms of print share it. */
#include <string.h>

#include "panel.h"

/* The text shares the row's bytes. */
struct text row_text(const struct row *row)
{
	return (struct text){ (char *)row->text, row->len };
}

/* Adds a character if the row then has at most @limit cells, and otherwise ends the row. */
static void append_within(struct row *row, int ch, int limit)
{
	int cells = count_cells(&row->counter, ch);
	char *end;

	if (row->cells + cells > limit || row->len + UTF8_MAX > ROW_MAX_BYTES)
		row->cut = true;
	if (row->cut)
		return;
	end = utf8_put(row->text + row->len, ch);
	row->len = end - row->text;
	row->cells += cells;
}

/* Adds a character. A tab becomes a space, and any other control character a '?'. */
void row_append(struct row *row, int ch)
{
	if (ch == '\t')
		ch = ' ';
	else if (is_control(ch))
		ch = '?';
	append_within(row, ch, ROW_MAX_CELLS);
}

/* Drops the blanks at the end, which could make a row scroll whose text fits. */
void row_trim(struct row *row)
{
	while (text_ends_with(row_text(row), ' ')) {
		row->len--;
		row->cells--;
	}
}

/* Moves as many characters as fit into @columns cells from the front of @rest to @row. */
void row_take(struct row *row, struct text *rest, int columns)
{
	const char *pos = rest->data;
	const char *end = rest->data + rest->len;

	*row = (struct row){};
	while (pos < end && !row->cut)
		append_within(row, utf8_next(&pos, end), columns);
	text_skip(rest, row->len);
}

static void skip_spaces(struct text *text)
{
	while (text->len > 0 && text->data[0] == ' ')
		text_skip(text, 1);
}

/*
 * Moves as many whole words as fit from the front of @rest to @row, and drops the
 * spaces after them. A word is split only if it is longer than a row.
 */
void row_take_words(struct row *row, struct text *rest, int columns)
{
	struct text words = *rest;
	const char *space;

	row_take(row, rest, columns);

	/* A character that is wider than the panel can never be shown, and is dropped. */
	if (row->len == 0 && rest->len > 0) {
		const char *pos = rest->data;

		utf8_next(&pos, rest->data + rest->len);
		text_skip(rest, pos - rest->data);
	}

	/* If the row ends inside a word, that word goes back. */
	space = memrchr(words.data, ' ', row->len);
	if (space && rest->len > 0 && rest->data[0] != ' ') {
		*rest = words;
		words.len = space - words.data;
		row_take(row, &words, columns);
		text_skip(rest, row->len);
	}
	row_trim(row);
	skip_spaces(rest);
}

/* Puts spaces before the text. An empty row stays empty, and one that scrolls gets none. */
void row_align(struct row *row, int columns, enum align side)
{
	int spare = columns - row->cells;
	int indent = spare;

	if (side == ALIGN_LEFT || spare <= 0 || row->len == 0)
		return;
	if (side == ALIGN_CENTER)
		indent = spare / 2;

	memmove(row->text + indent, row->text, row->len);
	memset(row->text, ' ', indent);
	row->len += indent;
}
