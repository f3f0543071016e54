// SPDX-License-Identifier: GPL-2.0-only
/* print and clear. Where plain print would refuse a text, --fit shows as much of it as it can. */
#include <string.h>

#include "panel.h"

/* Fills @row from a line of valid UTF-8. An error calls the line by its @number. */
void print_compose(struct row *row, const struct page *page, struct text line, int number)
{
	bool strict = !page->cfg->fit;
	const char *pos, *end;

	*row = (struct row){};
	pos = line.data;
	end = line.data + line.len;
	while (pos < end) {
		const char *start = pos;
		int ch = utf8_next(&pos, end);

		if (page->raw && ch > ASCII_LAST && !is_control(ch)) {
			if (strict)
				die("line %d: '%.*s' (U+%04X) needs " A_CHARSET,
				    number, (int)(pos - start), start, ch);
			ch = '?';
		}
		row_append(row, ch);
	}
	if (row->cut && strict)
		die("line %d is longer than %d characters" OR_FIT, number, ROW_MAX_CELLS);
}

/* Gives up at the line with this @number, unless --fit allows it to be cut to @columns. */
void print_no_room(const struct page *page, int number, int columns)
{
	if (!page->cfg->fit)
		die("line %d does not fit: there is room for %dx%d characters" OR_FIT,
		    number, columns, page->panel->rows - page->first);
}

/* Every line is checked before the first is shown. */
static void print_lines(struct page *page, struct text rest)
{
	struct text line;
	int number = 0;

	while (text_next_line(&rest, &line)) {
		struct row row;
		bool fits;

		number++;
		/* Blanks at the end do not count towards the longest line. */
		while (text_ends_with(line, ' ') || text_ends_with(line, '\t'))
			line.len--;
		print_compose(&row, page, line, number);
		fits = page_add_line(page, &row);
		if (!fits)
			print_no_room(page, number, page->panel->columns);
	}
	page_show(page);
}

/* Returns the lines as one, with a space between each two. */
static struct text join_lines(struct text rest)
{
	struct text joined = text_new(rest.len + 1);
	struct text line;

	while (text_next_line(&rest, &line)) {
		memcpy(joined.data + joined.len, line.data, line.len);
		joined.len += line.len;
		joined.data[joined.len] = ' ';
		joined.len++;
	}
	if (joined.len > 0)
		text_drop_last(&joined);
	return joined;
}

static void print_text(struct page *page)
{
	const struct config *cfg = page->cfg;
	struct text text;

	if (cfg->literal)
		text = input_from_words(cfg->args, cfg->num_args, cfg);
	else
		text = input_from_words_or_stdin(cfg->args, cfg->num_args, cfg);
	if (cfg->fit)
		escapes_remove(&text);

	if (cfg->big) {
		const char *obstacle = print_big(*page, text);

		if (!obstacle)
			return;
		/* With --fit, a whole number in small digits is better than a part of it. */
		if (!cfg->fit)
			die("%s", obstacle);
	}
	if (cfg->one_line)
		text = join_lines(text);
	if (cfg->column != UNSET)
		print_field(page, text);
	else
		print_lines(page, text);
}

/* The device node obeys the entry mode, which would turn the text round or move it. */
static void check_entry_mode(const struct page *page)
{
	const char *obstacle;

	if (panel_is(page->panel, "direction", "rtl"))
		obstacle = "while direction is rtl";
	else if (panel_is(page->panel, "shift_on_write", "1"))
		obstacle = "while shift_on_write is on";
	else
		return;

	if (page->cfg->column != UNSET)
		die("--column does not work %s", obstacle);
	if (page->refusal)
		panel_die(page->panel, "print", obstacle, page->refusal);
}

void cmd_print(const struct config *cfg)
{
	struct panel panel = panel_find(cfg->device);
	struct page page;

	page_start(&page, cfg, &panel);
	if (cfg->column != UNSET)
		print_field_check(&page);
	check_entry_mode(&page);
	if (cfg->follow)
		print_follow(&page);
	else
		print_text(&page);
	panel_sync(&panel);
}

void cmd_clear(const struct config *cfg)
{
	struct panel panel = panel_find(cfg->device);
	struct page page;

	if (cfg->row == UNSET) {
		panel_write(&panel, text_of("\f"));
	} else {
		page_start(&page, cfg, &panel);
		page_show(&page);
	}
	panel_sync(&panel);
}
