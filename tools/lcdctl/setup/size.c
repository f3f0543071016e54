// SPDX-License-Identifier: GPL-2.0-only
/* setup: the panel's size, which the user reads off the glass. */
#include <string.h>

#include "setup.h"

#define LINE_LENGTH	40	/* the cells in each of a controller's two lines */
#define LEAST_WIDTH	8	/* also that of each half of a split 16x1 */
#define MAX_TRIES	4

#define FRAME_QUESTION	"Does it look just like that, with no room left over?"
#define NO_SIZE_CURE	"If the panel shows no text, run this again, and say so when it asks.\n" \
			"If you know its size, name that, as in: sudo lcdctl setup 20x4"

/* Each number ends in the column that it names. */
#define RULER		"-------8--12--16--20--24------32------40"

/* These are the user's choices. Each but the split row has the number of its rows. */
enum layout { ONE_ROW = 1, TWO_ROWS, SPLIT_ROW, FOUR_ROWS };

/* Returns a picture that fills a panel of this size, with rows such as <----Row A----->. */
static const char *frame(int width, int height)
{
	const char *picture = "";

	for (int y = 0; y < height; y++) {
		const char *name = format("Row %c", 'A' + y);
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

/* Returns the answer, which is yes, no or a size. */
static const char *ask_about_frame(struct glass *glass, const struct wiring *wiring)
{
	int width = wiring->value[WIDTH];
	int height = wiring->value[HEIGHT];
	const char *picture = frame(width, height);

	glass_show(glass, wiring, picture);
	printf("\nIf the panel is %dx%d, this fills it from edge to edge:\n", width, height);
	draw_screen(text_of(picture), width, true);

	while (true) {
		const char *answer = ask_with_hint(FRAME_QUESTION, "Y/n", "y");

		if (is_yes(answer) || is_no(answer) || wiring_parse_size(answer, &width, &height))
			return answer;
		puts("Please answer y or n, or with the size, such as 20x4.");
	}
}

static struct wiring with_size(struct wiring wiring, int width, int height)
{
	wiring.value[WIDTH] = width;
	wiring.value[HEIGHT] = height;
	wiring.value[SPLIT_LINE] = false;
	return wiring;
}

/* Returns the answer, which is a width or a whole size. */
static const char *ask_for_width(struct glass *glass, const struct wiring *wiring)
{
	struct wiring widest = with_size(*wiring, LINE_LENGTH, 2);
	int width, height;

	glass_show(glass, &widest, RULER);
	puts("\nThe top row now counts its columns: -------8--12--16--20 and so on.");
	while (true) {
		const char *answer = ask_text("What is the last number in the top row?", "16");

		if (!value_number("width", answer, LEAST_WIDTH, LINE_LENGTH, &width) ||
		    wiring_parse_size(answer, &width, &height))
			return answer;
		printf("Please answer with a number from %d to %d.\n", LEAST_WIDTH, LINE_LENGTH);
	}
}

/* Names the rows, and asks how they lie on a panel of this width. */
static enum layout ask_for_layout(struct glass *glass, const struct wiring *wiring, int width)
{
	bool four_rows_fit = 2 * width <= LINE_LENGTH;
	struct wiring tallest = with_size(*wiring, width, 2);

	if (four_rows_fit) {
		tallest.value[HEIGHT] = MAX_ROWS;
		tallest.value[EN2] = UNSET;
	}
	glass_show(glass, &tallest, "Row A\nRow B\nRow C\nRow D");

	puts("\nThe rows now have names.\n"
	     "  1  Only Row A\n"
	     "  2  Row A above Row B, and no more rows\n"
	     "  3  Row A and Row B side by side");
	if (four_rows_fit)
		puts("  4  Row A to Row D");
	else
		puts("  4  Row A and Row B, above two rows that are empty or show blocks");
	return ask_number("What do you see?", ONE_ROW, FOUR_ROWS, TWO_ROWS);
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

/*
 * Changes the wiring to the size that the user has given as the @answer, or else reads
 * off the glass. Returns why no panel can have that size, or NULL.
 */
static const char *ask_for_size(struct glass *glass, struct wiring *wiring, const char *answer)
{
	bool is_split = false;
	int width, height;

	if (is_no(answer))
		answer = ask_for_width(glass, wiring);
	if (!wiring_parse_size(answer, &width, &height)) {
		width = atoi(answer);
		height = ask_for_layout(glass, wiring, width);
		is_split = height == SPLIT_ROW;
	}

	*wiring = is_split ? with_size(*wiring, 2 * width, 1) : with_size(*wiring, width, height);
	wiring->value[SPLIT_LINE] = is_split;
	if (height == FOUR_ROWS && 2 * width > LINE_LENGTH)
		return add_second_enable(wiring);
	drop_second_enable(wiring);
	return NULL;
}

/* Asks until the user confirms a size, and leaves that in the setup's wiring. */
void setup_size_ask(struct setup *setup, struct glass *glass)
{
	for (int tries = 1; ; tries++) {
		const char *answer = ask_about_frame(glass, &setup->wiring);
		struct wiring sized = setup->wiring;
		const char *error;

		if (is_yes(answer))
			return;
		if (tries == MAX_TRIES)
			die_of((struct cause){ "no size has looked right", NO_SIZE_CURE });

		error = ask_for_size(glass, &sized, answer);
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
