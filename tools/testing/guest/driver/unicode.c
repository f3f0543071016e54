// SPDX-License-Identifier: GPL-2.0-only
/* Characters that the ROM lacks, and a random mix of everything. */

#include "harness.h"

#define BLANK	"00 00 00 00 00 00 00 00"

static const char * const drawn[] = {
	"Б", "Д", "Ж", "И", "Л", "Ф", "Ц", "Ш", "Ю", "Я", "é", "€", "▃", "\\",
};

static char pictures[ARRAY_SIZE(drawn)][40];

/* Notes how each looks when it has the panel to itself. */
static void learn_pictures(struct panel *p)
{
	int i, j;

	for (i = 0; i < ARRAY_SIZE(drawn); i++) {
		put(p, format("\f%s", drawn[i]));
		COPY(pictures[i], dots(p, 0, 0));
		CHECK(p->state.glass.cell[0][0].code < 8 && strcmp(pictures[i], BLANK));
		for (j = 0; j < i; j++)
			CHECK(strcmp(pictures[i], pictures[j]));
	}
	put(p, "\f");
}

BUS_TEST(drawn_characters)
{
	struct panel *p = PANEL();
	int x;

	put(p, "a\\b~");
	CHECK_GLASS(p, "a\7b\6|");
	CHECK_TEXT(dots(p, 1, 0), "00 10 08 04 02 01 00 00");
	CHECK(strcmp(dots(p, 3, 0), BLANK));

	put(p, "\fПривет.");
	CHECK_TEXT(read_screen(p), format("Привет.%9s\n%16s", "", ""));
	CHECK_EQ(look(p)->glass.cell[0][6].code, '.');

	put(p, "\f▁▄▌e\u0301é");
	CHECK_TEXT(dots(p, 0, 0), "00 00 00 00 00 00 00 1f");
	CHECK_TEXT(dots(p, 1, 0), "00 00 00 00 1f 1f 1f 1f");
	CHECK_TEXT(dots(p, 3, 0), dots(p, 4, 0));

	learn_pictures(p);
	put(p, "БДЖИЛФЦШ");
	look(p);
	control(p, "watch");
	put(p, "é");
	CHECK_EQ(look(p)->glass.cell[0][8].code, 'e');
	CHECK_EQ(p->state.changes, 1);
	for (x = 0; x < 8; x++)
		CHECK_TEXT(dots(p, x, 0), pictures[x]);
}

BUS_TEST(each_rom)
{
	static const struct {
		const char *rom, *text, *glass;
	} cases[] = {
		{ "a00", "°ä→", "\xdf\xe1\x7e|" },
		{ "a02", "°ä←Ж\\~", "\xb0\xe4\x1b\x82\\~|" },
		{ "0b", "°ä→∫", "\xb2\x84\xc7\x1b|" },
		{ "0e", "°ä\\", "\xd2\x9e\xda|" },
		{ "cyrillic", "Привет", "\xa8p\270\263e\xbf|" },
		{ "raw", "°", "\xc2\xb0|" },
	};
	struct panel *p = PANEL(.raw = true);
	int i;

	CHECK_TEXT(get(p, "charset"), "raw");
	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		set(p, "charset", cases[i].rom);
		put(p, format("\f%s", cases[i].text));
		CHECK_GLASS(p, cases[i].glass);
	}
}

static const char *random_character(void)
{
	static const char * const others[] = { "a", "Z", " ", "°", "ä", "\xff", "\1", "漢" };

	return pick(2) ? drawn[pick(ARRAY_SIZE(drawn))] : others[pick(ARRAY_SIZE(others))];
}

static char *random_text(int length)
{
	char text[512] = "";

	while (length--)
		strcat(text, random_character());

	return format("%s", text);
}

/* Returns true if the user redefined a glyph, which is meant to change the cells that show it. */
static bool random_step(struct panel *p)
{
	static const char * const controls[] = {
		"\n", "\r", "\b", "\f", LCD "k", LCD "L", LCD "R", LCD "l", LCD "C", ESC "[J",
	};
	static const char * const settings[][2] = {
		{ "overflow", "clip" }, { "overflow", "wrap" }, { "overflow", "scroll" },
		{ "direction", "rtl" }, { "direction", "ltr" }, { "direction", "ltr" },
		{ "shift_on_write", "1" }, { "shift_on_write", "0" }, { "shift_on_write", "0" },
		{ "shift", "0" }, { "shift", "-7" }, { "blink", "1" }, { "refresh", "1" },
	};
	int x = pick(p->spec.columns), y = pick(p->spec.rows), n = pick(ARRAY_SIZE(settings));

	switch (pick(10)) {
	case 0:
		set(p, format("row%d", y), format("%s\n", random_text(pick(30))));
		break;
	case 1:
		set(p, settings[n][0], settings[n][1]);
		break;
	case 2:
		set(p, "position", format("%d %d", x, y));
		break;
	case 3:
		set(p, format("glyph%d", n % 3 * 3 + 1),
		    pick(2) ? "\n" : format("%02x1f1f1f1f1f1f1f", n));
		return true;
	case 4:
	case 5:
		put(p, format("%s%s", controls[pick(ARRAY_SIZE(controls))], random_text(pick(4))));
		break;
	case 6:
		put(p, format("\f%s", random_text(pick(20))));
		break;
	default:
		put(p, random_text(pick(6)));
	}

	return false;
}

/* Holds a cell against the text that read() gave for it, and returns the length of that. */
static int check_cell(struct panel *p, const struct glass_cell *cell, const char *text)
{
	char shown[40];
	int i;

	for (i = 0; i < 8; i++)
		sprintf(shown + 3 * i, "%02x ", cell->dots[i]);
	shown[23] = '\0';

	for (i = 0; i < ARRAY_SIZE(drawn); i++) {
		if (!strncmp(text, drawn[i], strlen(drawn[i]))) {
			CHECK_TEXT(shown, pictures[i]);
			return strlen(drawn[i]);
		}
	}
	if (!strncmp(text, "°", 2) || !strncmp(text, "ä", 2)) {
		CHECK_EQ(cell->code, text[1] == "°"[1] ? 0xdf : 0xe1);
		return 2;
	}

	if (*text == 1) {
		CHECK(cell->code == 1 || cell->code == ' ');
		CHECK_TEXT(shown, *get(p, "glyph1") ? get(p, "glyph1") : BLANK);
	} else {
		CHECK_EQ(cell->code, (__u8)*text);
	}

	return 1;
}

static void random_run(struct spec spec, int number)
{
	static char was[GLASS_ROWS][GLASS_COLUMNS][4];
	struct panel *p = panel_create(spec);
	const struct glass_cell *cell;
	int step, x, y, length;
	char screen[1024], *text;
	bool redefined;

	learn_pictures(p);
	set(p, "scroll_step_ms", "0");
	seed(number);
	for (step = 0; step < (debug_kernel() ? 20 : 200); step++) {
		look(p);
		control(p, "watch");
		redefined = random_step(p);
		COPY(screen, read_screen(p));
		text = screen;
		look(p);
		for (y = 0; y < p->spec.rows; y++, text++) {
			for (x = 0; x < p->spec.columns; x++, text += length) {
				context("seed %d, step %d, cell %d %d", number, step, x, y);
				cell = &p->state.glass.cell[y][x];
				length = check_cell(p, cell, text);

				/* Dots change under a cell only as it takes a new character. */
				if (p->state.redrawn[y][x] && !redefined) {
					CHECK_EQ(p->state.redrawn[y][x], 1 << (cell->code & 31));
					CHECK(strncmp(was[y][x], text, length));
				}
				snprintf(was[y][x], sizeof(was[y][x]), "%.*s", length, text);
			}
		}
	}
	panel_destroy(p);
}

BUS_TEST(the_glass_is_what_read_says)
{
	random_run((struct spec) { 16, 2 }, 1);
	random_run((struct spec) { 20, 4, BUS_8, .read_back = true }, 2);
	random_run((struct spec) { 16, 1, .split = true }, 3);
	random_run((struct spec) { 40, 4 }, 4);
	random_run((struct spec) { 8, 2, BUS_PCF8574 }, 5);
}
