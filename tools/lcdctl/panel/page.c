// SPDX-License-Identifier: GPL-2.0-only
/*
 * Rows go to their attributes, where a long one scrolls. If those cannot be written,
 * as in a container, rows that fit go to the device node instead.
 */
#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "panel.h"

#define START_ROW	"\033[%dH\033[2K"

/* Starts with blank rows: the one that --row names, or without that option all of them. */
void page_start(struct page *page, const struct config *cfg, struct panel *panel)
{
	if (cfg->row >= panel->rows)
		die("invalid row '%d': %s runs as a %dx%d, whose last row is %d; %s", cfg->row,
		    panel->node, panel->columns, panel->rows, panel->rows - 1,
		    "if the panel is larger, 'sudo lcdctl setup' changes the size");

	*page = (struct page){ .cfg = cfg, .panel = panel, .last = panel->rows - 1 };
	if (cfg->row != UNSET) {
		page->first = cfg->row;
		page->last = cfg->row;
	}
	page->next = page->first;
	page->raw = panel_is(panel, "charset", "raw");
	if (access(format("%s/row0", panel->sysfs), W_OK))
		page->refusal = errno;
}

/* Frees the last row of the page, by moving the others up. */
static void scroll(struct page *page)
{
	for (int y = page->first; y < page->last; y++)
		page->rows[y] = page->rows[y + 1];
	page->rows[page->last] = (struct row){};
	page->next = page->last;
}

/* Returns false if the row has text, and the panel has no room for it. */
static bool add_row(struct page *page, const struct row *row)
{
	int y;

	if (page->cfg->follow && page->next > page->last)
		scroll(page);
	y = page->next;
	page->next++;

	if (row->len == 0)
		return true;
	if (y >= page->panel->rows)
		return false;
	page->rows[y] = *row;
	if (y > page->last)
		page->last = y;
	return true;
}

/*
 * Puts a line into the next row, or with --wrap into as many as it needs. With
 * --follow the older rows move up. Returns false if some of it has found no row.
 */
bool page_add_line(struct page *page, const struct row *line)
{
	struct row trimmed = *line;
	struct text rest;

	row_trim(&trimmed);
	if (!page->cfg->wrap || trimmed.len == 0)
		return add_row(page, &trimmed);

	rest = row_text(&trimmed);
	while (rest.len > 0) {
		struct row row;

		row_take_words(&row, &rest, page->panel->columns);
		/* An indent that leaves no room for the first word takes no row of its own. */
		if (row.len > 0 && !add_row(page, &row))
			return false;
	}
	return true;
}

static void show_by_attributes(const struct page *page)
{
	for (int y = page->first; y <= page->last; y++) {
		char name[sizeof("row-2147483648")];
		struct row row = page->rows[y];

		row_align(&row, page->panel->columns, page->cfg->align);
		snprintf(name, sizeof(name), "row%d", y);
		panel_set_text(page->panel, name, row_text(&row));
	}
}

/* A row holds no control character, so it cannot disturb the escapes around it. */
static void show_by_node(const struct page *page)
{
	char frame[MAX_ROWS * (sizeof(START_ROW) + sizeof(page->rows[0].text)) +
		   sizeof(SAVE_CURSOR RESTORE_CURSOR)];
	char *end = stpcpy(frame, SAVE_CURSOR);

	for (int y = page->first; y <= page->last; y++) {
		struct text rest = row_text(&page->rows[y]);
		struct row row;

		row_take(&row, &rest, page->panel->columns);
		if (rest.len > 0 && !page->cfg->fit && !page->cfg->follow)
			panel_die(page->panel, "scroll", format("row %d", y), page->refusal);
		row_align(&row, page->panel->columns, page->cfg->align);
		end += sprintf(end, START_ROW, y + 1);
		end = mempcpy(end, row.text, row.len);
	}
	end = stpcpy(end, RESTORE_CURSOR);
	panel_write(page->panel, (struct text){ frame, end - frame });
}

void page_show(const struct page *page)
{
	if (page->refusal)
		show_by_node(page);
	else
		show_by_attributes(page);
}
