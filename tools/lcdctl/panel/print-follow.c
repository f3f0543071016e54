// SPDX-License-Identifier: GPL-2.0-only
/* print --follow: the latest lines of a stream, each shown as it comes. */
#include "panel.h"

struct follower {
	struct page *page;		/* the lines that have ended */
	enum escape_state escape;
	struct row line;		/* the line that has not */
	bool live;			/* that line has had a carriage return, and so is shown */
	bool replace;			/* the next character starts that line afresh */
	bool changed;			/* the panel does not show all this yet */
};

static void end_line(struct follower *follower)
{
	page_add_line(follower->page, &follower->line);
	follower->line = (struct row){};
	follower->live = false;
	follower->replace = false;
	follower->changed = true;
}

static void add_to_line(struct follower *follower, int ch)
{
	if (follower->replace)
		follower->line = (struct row){};
	follower->replace = false;

	if (follower->page->raw && ch > ASCII_LAST)
		ch = '?';
	row_append(&follower->line, ch);
	if (follower->live)
		follower->changed = true;
}

static void take_character(int ch, void *data)
{
	struct follower *follower = data;

	if (escapes_swallow(&follower->escape, ch))
		return;

	if (ch == '\n') {
		end_line(follower);
	} else if (ch == '\r') {
		/* The text stays until other text comes, since a newline may be next. */
		follower->live = true;
		follower->replace = true;
		follower->changed = true;
	} else {
		add_to_line(follower, ch);
	}
}

/* The rows are shown only when the input pauses, so that a burst of lines is one update. */
static void show_rows(void *data)
{
	struct follower *follower = data;
	struct page page = *follower->page;

	if (!follower->changed)
		return;
	if (follower->live && follower->line.len > 0)
		page_add_line(&page, &follower->line);
	page_show(&page);
	follower->changed = false;
}

void print_follow(struct page *page)
{
	const struct config *cfg = page->cfg;
	struct follower follower = { .page = page };
	struct listener listener = { .character = take_character, .data = &follower };

	if (cfg->big || cfg->one_line || cfg->num_args > 0)
		die("--follow reads standard input, and goes with neither --big nor --one-line");
	input_follow(cfg->encoding, &listener, show_rows);

	/* The last line may have no newline. */
	if (follower.line.len > 0)
		end_line(&follower);
	show_rows(&follower);
}
