// SPDX-License-Identifier: GPL-2.0-only
/* setup: the panel's size, which the user reads off the glass. */
#include <string.h>

#include "setup.h"

#define LINE_LENGTH	40	/* the cells in each of a controller's two lines */
#define LEAST_WIDTH	8	/* also that of each half of a split 16x1 */
#define USUAL_WIDTH	16

/* Each number ends in the column that it names. */
#define RULER		"-------8--12--16--20--24------32------40"

/* The first four are the user's choices. Each but the split row has the number of its rows. */
enum layout { ONE_ROW = 1, TWO_ROWS, SPLIT_ROW, FOUR_ROWS, TWO_CONTROLLERS };

/* Returns a picture that fills a panel of this size, with rows such as <----Row 1----->. */
static const char *frame(int width, int height)
{
	const char *picture = "";

	for (int y = 0; y < height; y++) {
		const char *name = format("Row %d", y + 1);
		int len = strlen(name);
		char *row = text_new(width).data;

		memset(row, '-', width);
		if (len + (int)strlen("<>") <= width)
			memcpy(row + (width - len) / 2, name, len);
		row[0] = '<';
		row[width - 1] = '>';
		picture = format("%s%s\n", picture, row);
	}
	return picture;
}

static bool size_looks_right(struct glass *glass, const struct wiring *wiring)
{
	int width = wiring->value[WIDTH];
	int height = wiring->value[HEIGHT];
	const char *picture = frame(width, height);

	glass_show(glass, wiring, picture);
	printf("\nIf the panel is %dx%d, this fills it from edge to edge:\n", width, height);
	draw_screen(text_of(picture), width, true);
	return ask_yes("Does it look just like that, with no room left over?", true);
}

static struct wiring with_size(struct wiring wiring, int width, int height)
{
	wiring.value[WIDTH] = width;
	wiring.value[HEIGHT] = height;
	wiring.value[SPLIT_LINE] = false;
	return wiring;
}

static int ask_for_width(struct glass *glass, const struct wiring *wiring)
{
	struct wiring widest = with_size(*wiring, LINE_LENGTH, 2);

	glass_show(glass, &widest, RULER);
	puts("\nThe top row now counts its columns: -------8--12--16--20 and so on.");
	return ask_number("What is the last number in the top row?", LEAST_WIDTH, LINE_LENGTH,
			  USUAL_WIDTH);
}

/* Numbers the rows, and asks how they lie on a panel of this width. */
static enum layout ask_for_layout(struct glass *glass, const struct wiring *wiring, int width)
{
	bool four_rows_fit = 2 * width <= LINE_LENGTH;
	struct wiring tallest = with_size(*wiring, width, 2);
	enum layout choice;

	if (four_rows_fit) {
		tallest.value[HEIGHT] = MAX_ROWS;
		tallest.value[EN2] = UNSET;
	}
	glass_show(glass, &tallest, "Row 1\nRow 2\nRow 3\nRow 4");

	puts("\nThe rows are now numbered.\n"
	     "  1  Only Row 1\n"
	     "  2  Row 1 above Row 2, and no more rows\n"
	     "  3  Row 1 and Row 2 side by side");
	if (four_rows_fit)
		puts("  4  Row 1 to Row 4");
	else
		puts("  4  Row 1 and Row 2, above two rows that are empty or show blocks");
	choice = ask_number("What do you see?", ONE_ROW, FOUR_ROWS, TWO_ROWS);

	if (choice == FOUR_ROWS && !four_rows_fit)
		return TWO_CONTROLLERS;
	return choice;
}

/* The lower half of a 40x4 has an E of its own. Returns an error message, or NULL. */
static const char *add_second_enable(struct wiring *wiring)
{
	enum { USUAL_SECOND_ENABLE = 22 };

	if (wiring_has(wiring, EN2))
		return NULL;
	switch (wiring->board->chip) {
	case ON_HEADER:
		puts("\nThe lower two rows have an enable pin of their own, E2.");
		wiring->value[EN2] = ask_number("Which GPIO number is it on?", 0, HEADER_LINES - 1,
						USUAL_SECOND_ENABLE);
		return NULL;
	case PCF8574:
		/* All eight pins are in use, so such a backpack has E2 in the place of R/W. */
		wiring->value[EN2] = wiring->value[RW];
		wiring->value[RW] = UNSET;
		return NULL;
	default:
		return "this board has no pin for the lower half's E";
	}
}

/* A panel with one controller has no second E. A backpack's R/W then gets that pin back. */
static void drop_second_enable(struct wiring *wiring)
{
	if (wiring->board->chip == PCF8574 && !wiring_has(wiring, RW))
		wiring->value[RW] = wiring->value[EN2];
	wiring->value[EN2] = UNSET;
}

/* Changes the wiring to the size that the user reads off the glass, or returns why it cannot. */
static const char *ask_for_size(struct glass *glass, struct wiring *wiring)
{
	int width = ask_for_width(glass, wiring);
	enum layout layout = ask_for_layout(glass, wiring, width);

	if (layout != TWO_CONTROLLERS)
		drop_second_enable(wiring);

	switch (layout) {
	case ONE_ROW:
		*wiring = with_size(*wiring, width, 1);
		return NULL;
	case TWO_ROWS:
		*wiring = with_size(*wiring, width, 2);
		return NULL;
	case FOUR_ROWS:
		*wiring = with_size(*wiring, width, MAX_ROWS);
		return NULL;
	case SPLIT_ROW:
		*wiring = with_size(*wiring, 2 * width, 1);
		wiring->value[SPLIT_LINE] = true;
		return NULL;
	default:
		*wiring = with_size(*wiring, width, MAX_ROWS);
		return add_second_enable(wiring);
	}
}

/* Asks until the user confirms a size, and leaves that in the setup's wiring. */
void setup_size_ask(struct setup *setup, struct glass *glass)
{
	while (!size_looks_right(glass, &setup->wiring)) {
		struct wiring sized = setup->wiring;
		const char *error = ask_for_size(glass, &sized);

		if (!error)
			error = wiring_check(&sized);
		/* The lines that lcdctl itself holds must not count as taken. */
		glass_release(glass);
		if (!error && sized.board->chip == ON_HEADER)
			error = setup_bare_prepare(setup, &sized);

		if (error)
			printf("\nThat cannot be: %s.\n", error);
		else
			setup->wiring = sized;
	}
}
