// SPDX-License-Identifier: GPL-2.0-only
/* What the tests of the buses put on a panel. */

#include "scene.h"

void show_scene(struct panel *p)
{
	set(p, "glyph1", HEART);
	put(p, "\f..Temp\1\n..22°é" LCD "L" LCD "L" LCD "C");
	look(p);
}

void check_scene(struct panel *p)
{
	const struct chip *chip = p->state.chip;

	CHECK_GLASS(p, p->spec.rows == 2 ? "Temp\1|22\xdf\7" : "Temp\1|22\xdf\7||");
	CHECK_TEXT(dots(p, 4, 0), HEART);
	CHECK_TEXT(cursor(p), "4 1");
	CHECK(chip->dl == (p->spec.bus == BUS_8 || p->spec.bus == BUS_AIP31068));
	CHECK(!chip->half && chip->id && !chip->s);
}

void on_each_wiring(void (*run)(struct panel *p))
{
	struct panel *p;
	int i;

	for (i = 0; i < 2 * BUSES; i++) {
		if (i % 2 && !can_read_back(i / 2))
			continue;
		context("%s, read-back %d", bus_names[i / 2], i % 2);
		p = PANEL(.bus = i / 2, .read_back = i % 2);
		run(p);
		panel_destroy(p);
	}
}

void fill_and_check(struct panel *p)
{
	char text[4 * 81 + 1], *end = text, *bar;
	int x, y;

	for (y = 0; y < p->spec.rows; y++) {
		for (x = 0; x < p->spec.columns; x++)
			*end++ = '0' + (y * 19 + x) % 43;
		*end++ = '\n';
	}
	end[-1] = '\0';

	put(p, text);
	CHECK_TEXT(read_screen(p), text);
	while ((bar = strchr(text, '\n')))
		*bar = '|';
	CHECK_GLASS(p, text);
}
