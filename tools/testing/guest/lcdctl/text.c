// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl print, clear, show and glyph */

#include "session.h"

#define HEART		"00 0a 1f 1f 0e 04 00 00"
#define GRUESSE		"Gr\365n 21\337C|ok"	/* "Grün 21°C" and "ok" in ROM a00 */

PLAIN_TEST(lcdctl_print_places_text)
{
	static const struct example examples[] = {
		{ "lcdctl print Hello, world", "Hello, world|" },
		{ "printf 'one\\ntwo\\n' | lcdctl print", "one|two" },
		{ "printf '\\ntwo\\n\\n \\n' | lcdctl print -", "|two" },
		{ "lcdctl print --row 1 new", "old|new" },
		{ "lcdctl --row=0 print ''", "|text" },
		{ "printf 'a\\nb' | lcdctl print -r0", "a|b" },
		{ "lcdctl print -5 --align right", "              -5|" },
		{ "lcdctl print -- --row", "--row|" },
		{ "lcdctl print --align center 21°C", "      21\337C|" },
		{ "printf 'u\\314\\210 ' | lcdctl print -a right", "               \xf5|" },
		{ "lcdctl print -a right 0123456789abcdef", "0123456789abcdef|" },
		{ "lcdctl clear --row 0", "|text" },
		{ "lcdctl set shift 3 && lcdctl clear && echo new >/dev/lcd", "new|" },
	};

	check_printed(PANEL(), examples, ARRAY_SIZE(examples));
}

PLAIN_TEST(lcdctl_print_obeys_no_control)
{
	static const struct example examples[] = {
		{ "printf 'a\\033[Ld\\033[L-\\033[2Jb' | lcdctl print", "a?[Ld?[L-?[2Jb|" },
		{ "printf 'ab\\bc\\fd\\re\\tf\\n' | lcdctl print", "ab?c?d?e f|" },
		{ "printf 'ab\\0cd\\1\\7\\177\\302\\233H\\n' | lcdctl print", "ab?cd????H|" },
		{ "lcdctl print \"$(printf 'x\\033[H')\"", "x?[H|" },
	};
	struct panel *p = PANEL(.backlight = true);

	check_printed(p, examples, ARRAY_SIZE(examples));
	CHECK(look(p)->backlight);
}

PLAIN_TEST(lcdctl_print_takes_files_as_saved)
{
	static const char * const files[][2] = {
		{ "", "Grün 21°C\\r\\nok\\r\\n" },
		{ "", "Grün 21°C\\rok\\r" },
		{ "", "Grün 21°C\\r\\nok\\r\\n\\032" },
		{ "", "\\357\\273\\277Grün 21°C\\nok" },
		{ "-e cp1252", "\\357\\273\\277Grün 21°C\\nok" },
		{ "-e cp1252", "Gr\\374n 21\\260C\\r\\nok\\r\\n" },
		{ "",
		  "\\377\\376G\\0r\\0\\374\\0n\\0 \\0\\62\\0\\61\\0\\260\\0C\\0\\n\\0o\\0k\\0" },
		{ "",
		  "\\376\\377\\0G\\0r\\0\\374\\0n\\0 \\0\\62\\0\\61\\0\\260\\0C\\0\\n\\0o\\0k" },
		{ "", "G\\0r\\0\\374\\0n\\0 \\0\\62\\0\\61\\0\\260\\0C\\0\\r\\0\\n\\0o\\0k\\0" },
		{ "", "\\0G\\0r\\0\\374\\0n\\0 \\0\\62\\0\\61\\0\\260\\0C\\0\\r\\0\\n\\0o\\0k" },
	};
	static const struct example others[] = {
		{ "printf '\\377\\376\\0\\0A\\0\\0\\0' | lcdctl print", "A|" },
		{ "printf '\\24\\4\\57\\4' | lcdctl print", "\xe0\xb1|" },
		{ "printf '\\304\\337' | lcdctl print --encoding cp1251", "\xe0\xb1|" },
	};
	struct panel *p = PANEL();

	for (int i = 0; i < ARRAY_SIZE(files); i++) {
		put(p, "\f");
		succeeds(format("printf '%s' | lcdctl print %s", files[i][1], files[i][0]));
		CHECK_GLASS(p, GRUESSE);
	}
	set(p, "charset", "cyrillic");
	check_printed(p, others, ARRAY_SIZE(others));
}

PLAIN_TEST(lcdctl_print_scrolls_a_long_line)
{
	struct panel *p = PANEL();

	set(p, "scroll_step_ms", "0");
	succeeds("printf 'abcdefghijklmnopqrstuvwxyz\\nstill%20s' '' | lcdctl print -a center");
	CHECK_GLASS(p, "abcdefghijklmnop|     still");
	set(p, "scroll_step_ms", "50");
	for (int tries = 0; !strstr(glass(p), "xyz"); tries++) {
		CHECK(tries < 500);
		sleep_ms(10);
	}
	CHECK_HAS(glass(p), "|     still");
	succeeds("printf '%0256d' 0 | lcdctl print");
	CHECK_GLASS(p, "0000000000000000|");
}

PLAIN_TEST(lcdctl_refusals_change_nothing)
{
	static const struct example refusals[] = {
		{ "lcdctl", "no command" },
		{ "lcdctl \"$(printf 'a\\nb\\033c')\"", "unknown command 'a?b?c'" },
		{ "lcdctl print --bold x", "unknown option '--bold'" },
		{ "lcdctl print x --row", "'--row' needs a value" },
		{ "lcdctl show --json", "show has no option '--json'" },
		{ "lcdctl clear now", "unexpected argument 'now'" },
		{ "lcdctl set cursor", "usage: lcdctl set NAME VALUE" },
		{ "lcdctl print --row 2 x", "invalid row '2'" },
		{ "lcdctl clear --row 2", "invalid row '2'" },
		{ "lcdctl print --row 1x x", "invalid row '1x'" },
		{ "lcdctl print --align top x", "'top'" },
		{ "lcdctl print -e klingon x", "unknown encoding 'klingon'" },
		{ "lcdctl print", "standard input is empty" },
		{ "lcdctl print </dev/zero", "longer than 65536 bytes" },
		{ "lcdctl print </", "cannot read standard input" },
		{ "printf 'a\\nb\\nc' | lcdctl print", "line 3 does not fit" },
		{ "printf 'a\\n%0257d' 0 | lcdctl print", "line 2 is longer than 256" },
		{ "printf 'a\\n21\\260C' | lcdctl print", "line 2: byte 0xb0 is not UTF-8; name" },
		{ "printf '\\370\\210\\200\\200\\200' | lcdctl print", "byte 0xf8 is not UTF-8" },
		{ "printf '\\377\\376a\\0b' | lcdctl print", "is not UTF-16LE" },
		{ "lcdctl -d lcd7 clear", "no panel 'lcd7'" },
		{ "lcdctl -d /dev/null clear", "'/dev/null' is not a panel" },
		{ "lcdctl -d /init clear", "'/init' is not a panel" },
		{ "lcdctl get row2", "no attribute 'row2'" },
		{ "lcdctl get ../lcd/rows", "no attribute '../lcd/rows'" },
		{ "lcdctl set rows 4", "'rows' is read-only" },
		{ "lcdctl set display maybe", "invalid display 'maybe': expected 0, 1" },
		{ "lcdctl set position 3 2", "invalid position '3 2'" },
		{ "lcdctl set font 5x11", "invalid font '5x11'" },
		{ "lcdctl set row0 $(printf %05000d 0)", "invalid row0 '000" },
		{ "lcdctl show >/dev/full", "cannot write standard output" },
		{ "lcdctl set charset raw; printf 'a\\n°' | lcdctl print", "line 2: '°'" },
	};
	struct panel *p = PANEL();

	put(p, "old\ntext");
	for (int i = 0; i < ARRAY_SIZE(refusals); i++) {
		CHECK_TEXT(is_refused(refusals[i].command, refusals[i].result), "");
		CHECK_GLASS(p, "old|text");
	}
}

PLAIN_TEST(lcdctl_reports_a_dead_bus)
{
	struct panel *p = PANEL(.bus = BUS_PCF8574);

	succeeds("lcdctl print before");
	CHECK_EQ(peek(p)->glass.cell[0][5].code, 'e');
	control(p, "unplug");
	is_refused("lcdctl print after", "Input/output error");
	expect_log("does not respond");
	control(p, "plug");
	succeeds("lcdctl print --row 1 back");
	CHECK_GLASS(p, "after|back");
	forgive_violations(p);
}

PLAIN_TEST(lcdctl_device_chooses_the_panel)
{
	static const char * const names[] = { "lcd1", "/dev/lcd1", "door", "/tmp/link" };
	struct panel *first = PANEL(.raw = true);
	struct panel *second = PANEL(.columns = 20, .rows = 4, .parameters = "label=door");

	succeeds("ln -sf /dev/lcd1 /tmp/link && lcdctl print 'a\\b'");
	for (int i = 0; i < ARRAY_SIZE(names); i++)
		succeeds(format("lcdctl print --device %s --row %d %d", names[i], i, i));
	CHECK_GLASS(first, "a\\b|");
	CHECK_GLASS(second, "0|1|2|3");
}

PLAIN_TEST(lcdctl_show_draws_the_screen)
{
	struct panel *p = PANEL(.columns = 8);

	put(p, "\f>Köln\n\1\x1c\xdf ok");
	set(p, "shift", "1");
	CHECK_GLASS(p, "K\xefln|\x1c\xdf ok");
	CHECK_TEXT(succeeds("lcdctl show"),
		   "┌────────┐\n│Köln    │\n│▒▒ ok   │ 0x1c 0xdf\n└────────┘\n");
	set(p, "shift", "0");
	set(p, "charset", "raw");
	set(p, "row0", "\xc3\xa9");
	set(p, "display", "0");
	CHECK_TEXT(succeeds("lcdctl show"),
		   "┌────────┐\n│▒▒      │ 0xc3 0xa9\n│▒▒▒ ok  │ glyph1 0x1c 0xdf\n└────────┘\n"
		   "The display is off.\n");
}

PLAIN_TEST(lcdctl_show_lines_up_wide_characters)
{
	struct panel *p = PANEL(.columns = 8);

	put(p, "\f5千円 ｱア\n1234567");
	CHECK_GLASS(p, "5\xfa\xfc \xb1\xb1|1234567");
	CHECK_TEXT(succeeds("lcdctl show"),
		   "┌───────────┐\n│5千円 ｱア  │\n│12 3 456 7 │\n└───────────┘\n");
}

PLAIN_TEST(lcdctl_glyph_takes_every_form)
{
	static const char * const forms[] = {
		HEART "\n",
		"000A1F1F0E040000",
		"0x00, 0x0A, 0x1f, 0X1F, 0xe, 0x4, 0x0, 0x0",
		"00000 01010 11111 11111 01110 00100 00000 00000",
		"// {1}\nbyte heart[8] = {\n B00000, /* top,\n left */ B01010,\n 0b11111,\n"
		" 0b00011111,\n 0x0E, // 99\n B100,\n B00000,\n};\n",
		"{ 0xE0, 0xEA, 0xFF, 255, 0b11101110, 0x24, 0x80, 0x00 }",
		"uint8_t h[] = {0, 10, 31, 31, 14, 4, 0, 0};",
		"\xef\xbb\xbf.....\r\n.#.#. \r\n#####\r\n#####\r\n.###.\r\n..#..\r\n.....\r\n\r\n",
		"{\302\2400, 10, 31, 31, 14, 4, 0}",
	};
	struct panel *p = PANEL();

	put(p, "\f\3");
	for (int i = 0; i < ARRAY_SIZE(forms); i++) {
		set(p, "glyph3", "1f1f1f1f1f1f1f1f");
		CHECK(!write_file("/tmp/glyph", forms[i]));
		succeeds(format("lcdctl glyph 3 - </tmp/glyph # %d", i));
		CHECK_TEXT(dots(p, 0, 0), HEART);
	}
	succeeds("lcdctl glyph 2 10 18 1c 1e 1f 01 02 04; lcdctl glyph 2 | lcdctl glyph 3 -");
	CHECK_TEXT(dots(p, 0, 0), "10 18 1c 1e 1f 01 02 04");
	CHECK_TEXT(succeeds("lcdctl glyph 3"),
		   "#....\n##...\n###..\n####.\n#####\n....#\n...#.\n..#..\n");
}

PLAIN_TEST(lcdctl_glyph_example_works_as_written)
{
	struct panel *p = PANEL();

	succeeds("sed -n '/^## Glyphs/,/^```$/p' /doc/lcdctl.md | sed '1,/^```/d; $d' | sh -e");
	CHECK_GLASS(p, "I \1 Linux|");
	CHECK_TEXT(dots(p, 2, 0), HEART);
}

PLAIN_TEST(lcdctl_glyph_follows_the_font)
{
	struct panel *p = PANEL(.rows = 1);

	set(p, "font", "5x11");
	put(p, "\f\2");
	is_refused("lcdctl glyph 2 " HEART, "after 8 of its 11 rows");
	succeeds("lcdctl glyph 2 " HEART " 01 02 03");
	CHECK_TEXT(dots(p, 0, 0), HEART " 01 02 03");
	CHECK_TEXT(succeeds("lcdctl glyph 2 | tail -n +10"), "...#.\n...##\n");
}

PLAIN_TEST(lcdctl_glyph_errors_name_the_line)
{
	static const struct example inputs[] = {
		{ ".....\\n.#.#\\n", "line 2: '.#.#' is not 5 dots wide" },
		{ ".....\\n\\n.X.X.\\n", "line 3: invalid row '.X.X.'" },
		{ "/*\\n*/ a = {\\nB00000,\\nB111111111 }", "line 4: 'B111111111' is more" },
		{ "{\\n0b01210 }", "line 2: invalid row '0b01210'" },
		{ "{ 0,\\n010 }", "line 2: invalid row '010'" },
		{ "0x10000000000000001", "is more than a byte" },
		{ "0 10 10 0 17 14 0 0", "line 1: invalid row '0'" },
		{ "00 0x100", "line 1: '0x100' is more than a byte" },
		{ "00 00 00 00\\n00 00 00\\n\\n", "line 2: the glyph ends after 7 of its 8 rows" },
		{ HEART "\\n11", "line 2: '11' is one row too many" },
		{ "a = {0};\\nb = {0};", "line 2: a second '{'" },
		{ "\\n{ 0, 1", "line 2: '{' has no '}'" },
		{ "00\\n/* 00", "line 2: the comment has no end" },
		{ HEART "\\n\\0", "line 2: unexpected NUL" },
		{ "00\\n// c\\234ur", "line 2: byte 0x9c is not UTF-8" },
	};
	struct panel *p = PANEL();

	set(p, "glyph1", HEART);
	put(p, "\f\1");
	for (int i = 0; i < ARRAY_SIZE(inputs); i++) {
		is_refused(format("printf '%s' | lcdctl glyph 1 -", inputs[i].command),
			   inputs[i].result);
		CHECK_TEXT(dots(p, 0, 0), HEART);
	}
	is_refused("lcdctl glyph 8 " HEART, "invalid slot '8'");
	is_refused("lcdctl glyph 0", "glyph0 is not defined");
}

PLAIN_TEST(lcdctl_print_keeps_untrusted_text_in_its_place)
{
	struct panel *p = PANEL();

	set(p, "row1", "safe");
	succeeds("lcdctl print --row 0 --one-line \"$(printf 'a\\r\\nb\\nc')\"");
	CHECK_GLASS(p, "a b c|safe");
	succeeds("lcdctl print -- - </dev/null");
	CHECK_GLASS(p, "-|");
	succeeds("lcdctl print \"$(printf '5\\1')\"; printf '6\\1' | lcdctl print -r 1");
	CHECK_GLASS(p, "5?|6?");
	succeeds("lcdctl print -a right 'ガス❤️‍🔥'");
	CHECK_TEXT(read_screen(p), format("%12sカ\u3099ス❤\n%16s", "", ""));
}

PLAIN_TEST(lcdctl_glyph_takes_python_and_yaml)
{
	static const char * const forms[] = {
		"[0,10,31,31,14,4,0,0]",
		"heart = (  # a heart (small)\n0b00000, 0b01010, 0b11111, 0b11111,\n14, 4, 0, 0,\n)",
		"bytearray([0x00, 0x0A, 0x1F, 0x1F, 0x0E, 0x04, 0x00, 0x00])",
		"lcd.create_char(0, [0, 10, 31, 31, 14, 4, 0, 0])",
		"bytearray(b'\\x00\\n\\x1f\\x1f\\x0e\\x04\\x00\\x00')",
		"---\n- 0b00000\n- 0b01010\n- 0b11111\n- 0b11111\n- 0b01110\n- 0b00100\n- 0\n- 0\n",
		"user_characters:\n  - position: 1  # heart (full)\n    data:\n      - 0\n      - 10\n"
		"      - 31\n      - 31\n      - 14\n      - 4\n      - 0\n      - 0\n",
		"- position: 1\n  data: [0, 10, 31, 31, 14, 4, 0, 0]\n",
	};
	struct panel *p = PANEL();

	for (int i = 0; i < ARRAY_SIZE(forms); i++) {
		set(p, "glyph1", "\n");
		CHECK(!write_file("/tmp/glyph", forms[i]));
		succeeds("lcdctl glyph 1 - </tmp/glyph");
		CHECK_TEXT(get(p, "glyph1"), HEART);
	}
	is_refused("lcdctl glyph 1 '[1,2'", "'[' has no end");
	is_refused("lcdctl glyph 1 '[1,2] [3]'", "give one list only");
	is_refused("lcdctl glyph 1 \"b'\\x00\\x0\"", "invalid row");
}

PLAIN_TEST(lcdctl_rom_keeps_a_scroll_that_is_due_and_refuses_a_busy_node)
{
	struct panel *p = PANEL(), *busy = PANEL(.compatible = "hit,hd44780");
	unsigned int writes;

	set(p, "overflow", "scroll");
	put(p, "one\ntwo\n");
	succeeds("lcdctl rom </dev/null");
	put(p, "three\n");
	CHECK_GLASS(p, "two|three");

	put(busy, "0123456789abcdefgh");
	writes = look(busy)->line_writes;
	is_refused("lcdctl -d lcd1 rom </dev/null", "busy");
	CHECK_EQ(look(busy)->line_writes, writes);
	CHECK_TEXT(get(busy, "charset"), "a00");
	CHECK_TEXT(get(busy, "position"), "18 0");
}
