// SPDX-License-Identifier: GPL-2.0-only
/* What LCDd's clients can draw with our driver. */

#include <signal.h>

#include "lcdd.h"

PROGRAM_TEST(lcdd_shows_text_as_text)
{
	struct panel *p = PANEL(20, 4);

	start_server("");
	add_screen();
	add_widget("title", "Title");
	add_widget("string", "1 2 \"21\xb0\x43 Caf\xe9\"");
	add_widget("string", "1 3 \"21°C e\u0301 ガ!\"");
	add_widget("string", "20 3 \"<cut off\"");
	add_widget("string", "1 4 \"" ESC "[2J\1\x9b" LCD "-\"");
	CHECK_HAS(drawn(p), "██ Title ███████████|");
	CHECK_TEXT(strchr(drawn(p), '|'), "|21°C Café|21°C é カ\u3099!         <|?[2J???[L-");
	CHECK_TEXT(get(p, "backlight"), "1");

	new_screen();
	add_widget("scroller", "1 1 8 1 m 1 \"Живлення увімкнено \"");
	for (int i = 0; i < 20; i++)
		CHECK(!strpbrk(drawn(p), "?\xc2\xc3"));

	new_screen();
	add_widget("frame", "2 2 10 3 9 2 v 0");
	say("widget_add s inner string -in w7");
	say("widget_set s inner 1 1 framed");
	CHECK_TEXT(drawn(p), "| framed");
}

static int lit_dots(struct panel *p, int x, int y)
{
	const struct glass_cell *cell = &look(p)->glass.cell[y][x];
	int row, count = 0;

	if (cell->code >= 0x10)
		return cell->code == 0xff ? 5 * 8 : 0;
	for (row = 0; row < 8; row++)
		count += __builtin_popcount(cell->dots[row]);

	return count;
}

PROGRAM_TEST(lcdd_has_bars_to_the_dot)
{
	struct panel *p = PANEL();
	int length, x, across, up;

	start_server("");
	add_screen();
	say("widget_add s h hbar");
	say("widget_add s v vbar");
	for (length = 0; length <= 75; length++) {
		say("widget_set s h 2 1 %d", length);
		say("widget_set s v 1 2 %d", length % 17);
		sleep_ms(300);
		for (across = 0, x = 1; x < 16; x++)
			across += lit_dots(p, x, 0);
		up = lit_dots(p, 0, 0) + lit_dots(p, 0, 1);
		CHECK_EQ(across, 8 * length);
		CHECK_EQ(up, 5 * (length % 17));
	}
}

PROGRAM_TEST(lcdd_has_the_digits_of_lcdctl)
{
	static const int places[][2] = { { 1, 2 }, { 4, 3 }, { 7, 10 }, { 8, 5 }, { 11, 6 } };
	struct panel *p, *twin;
	int rows, i;
	pid_t pid;

	for (rows = 2; rows <= 4; rows += 2) {
		p = PANEL(20, rows);
		twin = PANEL(20, rows);
		pid = start_server("");
		add_screen();
		for (i = 0; i < ARRAY_SIZE(places); i++)
			add_widget("num", format("%d %d", places[i][0], places[i][1]));
		succeeds("lcdctl -d lcd1 print --big 23:56");
		CHECK_TEXT(drawn(p), drawn(twin));
		CHECK_HAS(drawn(p), "▐");

		/* On four rows the digits need every slot. */
		add_widget("icon", "20 1 HEART_FILLED");
		CHECK_HAS(drawn(p), rows == 2 ? "♥|" : "#|");
		kill(pid, SIGTERM);
		reap(pid);
		CHECK_HAS(drawn(p), "LCDproc");
		panel_destroy_all();
	}
}

PROGRAM_TEST(lcdd_has_icons_the_cursor_and_the_backlight)
{
	static const char * const icons[][2] = {
		{ "BLOCK_FILLED", "█" }, { "HEART_OPEN", "♡" },
		{ "HEART_FILLED", "♥" }, { "ARROW_UP", "↑" },
		{ "ARROW_DOWN", "↓" }, { "ARROW_LEFT", "←" },
		{ "ARROW_RIGHT", "→" }, { "CHECKBOX_OFF", "□" },
		{ "CHECKBOX_ON", "✓" }, { "CHECKBOX_GRAY", "▒" },
		{ "SELECTOR_AT_LEFT", "▶" }, { "SELECTOR_AT_RIGHT", "◀" },
		{ "ELLIPSIS", "…" }, { "STOP", "■" },
		{ "PAUSE", "⏸" }, { "PLAY", "▶" },
		{ "PLAYR", "◀" }, { "FF", "⏩" },
		{ "FR", "⏪" }, { "NEXT", "⏭" },
		{ "PREV", "⏮" }, { "REC", "●" },
	};
	struct panel *p = PANEL(.backlight = true);
	const struct glass_cell *cell = &p->state.glass.cell[1][2];
	int i;

	start_server("");
	add_screen();
	say("widget_add s i icon");
	for (i = 0; i < ARRAY_SIZE(icons); i++) {
		say("widget_set s i 1 1 %s", icons[i][0]);
		CHECK_TEXT(drawn(p), icons[i][1]);
	}

	say("screen_set s -cursor under -cursor_x 3 -cursor_y 2 -backlight off");
	sleep_ms(500);
	CHECK(!look(p)->backlight && cell->underline && !cell->blink);
	say("screen_set s -cursor block -backlight on");
	sleep_ms(500);
	CHECK(look(p)->backlight && !cell->underline && cell->blink);
	say("screen_set s -cursor off");
	sleep_ms(500);
	CHECK_TEXT(cursor(p), "none");

	/* Its eight frames a second are all the same. */
	set(p, "backlight_timeout_ms", "1000");
	sleep_ms(1500);
	CHECK(!look(p)->backlight);
}

PROGRAM_TEST(lcdd_takes_the_clients_encoding)
{
	static const struct {
		const char *encoding, *sent, *shown;
	} examples[] = {
		{ "CP1251", "\xca\xe8\xed\xee \x98!", "Кино ?!" },
		{ "koi8-r", "\xeb\xc9\xce\xcf", "Кино" },
		/* glibc refuses this pair of bytes only after it has taken them. */
		{ "CP949", "x\xa2\xe8y\xa2\xe8", "x?y?" },
		{ "ISO-8859-1", "\xc3\xa9", "Ã©" },
		{ "UTF-8", "\xa9tat \xc3", "tat" },
		/* The two halves of an ä in UTF-8 are here two of the ROM's kana. */
		{ "rom", "K\xefln \xc3\xa4~\x7f\1", "K\xefln \xc3\xa4→\x7f?" },
	};
	struct panel *p = PANEL();
	pid_t pid = 0;

	for (int i = 0; i < ARRAY_SIZE(examples); i++) {
		if (pid) {
			kill(pid, SIGTERM);
			reap(pid);
		}
		pid = start_server(format("[st7066u]\nEncoding=%s", examples[i].encoding));
		add_screen();
		add_widget("string", format("1 1 \"%s\"", examples[i].sent));
		CHECK_TEXT(drawn(p), examples[i].shown);
	}
	CHECK_GLASS(p, "K\xefln \xc3\xa4\x7e\x7f?|");
}

PROGRAM_TEST(lcdd_lets_the_light_time_out_as_the_manual_says)
{
	struct panel *p = PANEL(.backlight = true, .parameters = "backlight_timeout_ms=2000");

	start_server("[server]\nHeartbeat=off\nServerScreen=blank");
	sleep_ms(5000);
	CHECK(!look(p)->backlight);
}
