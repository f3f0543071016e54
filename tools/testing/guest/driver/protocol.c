// SPDX-License-Identifier: GPL-2.0-only
/* What bytes written to /dev/lcd put on the glass. */

#include "harness.h"

#define FULL	"0123456789abcdef"
#define FULL20	FULL "ghij"
#define HEART	"000a1f1f0e040000"

struct text_case {
	const char *name, *input, *glass;
};

/* Each case is written whole, and then a byte at a time. */
static void run_cases(struct panel *p, const struct text_case *cases, int count)
{
	const char *byte;

	for (; count; cases++, count--) {
		context("%s", cases->name);
		put(p, "\f");
		put(p, cases->input);
		CHECK_GLASS(p, cases->glass);

		context("%s, a byte at a time", cases->name);
		put(p, "\f");
		for (byte = cases->input; *byte; byte++)
			put_bytes(p, byte, 1);
		CHECK_GLASS(p, cases->glass);
	}
}

BUS_TEST(control_characters)
{
	static const struct text_case cases[] = {
		{ "echo", "Hello\n", "Hello|" },
		{ "CRLF", "one\r\ntwo\r\n", "one|two" },
		{ "CRLF blanks the rest", "longer" ESC "[Hab\r\nc", "ab|c" },
		{ "CR CR LF", "one\r\r\ntwo", "one|two" },
		{ "CR", "abc\rX", "Xbc|" },
		{ "LF from the last row", "a\nb\nc", "c|b" },
		{ "LF blanks the rest", "abcdef" ESC "[Hx\n", "x|" },
		{ "a full row and LF", FULL "\nx", FULL "|x" },
		{ "clipped", FULL "ghi\nx", FULL "|x" },
		{ "BS", "abc\b\bX", "aX|" },
		{ "BS in column 0", "abc\r\b", " bc|" },
		{ "BS after a full row", FULL "\bX", "0123456789abcdeX|" },
		{ "tab", "a\tb", "a b|" },
		{ "FF", "a\nb\fc", "c|" },
		{ "codes below space", "\x10\x1f\x7f", "\x10\x1f\x7f|" },
	};

	run_cases(PANEL(), cases, ARRAY_SIZE(cases));
}

BUS_TEST(lcd_commands)
{
	static const struct text_case cases[] = {
		{ "position", LCD "x3y1;a", "|   a" },
		{ "y first", LCD "y1x2;a", "|  a" },
		{ "x alone", "\n" LCD "x2;a", "|  a" },
		{ "y alone", "ab" LCD "y1;c", "ab|  c" },
		{ "the last x counts", LCD "x9y1x1;a", "| a" },
		{ "no number", "a" LCD "x;b" LCD "xy1;c", "abc|" },
		{ "junk in a position", "a" LCD "x1z;b", "ab|" },
		{ "a row off the panel", LCD "x0y2;a", "|" },
		{ "a column off the panel", LCD "x40;a" LCD "x64;b", "|" },
		{ "huge", LCD "x18446744073709551617y4294967296;a" ESC "[Hb", "b|" },
		{ "no semicolon", LCD "x1 is followed by a long text", "ng text|" },
		{ "nor in a glyph", LCD "G1" HEART "; " LCD "G1" HEART "-----text", " -text|" },
		{ "left and right", "abc" LCD "l" LCD "lX" LCD "rY", "aXcY|" },
		{ "left in column 0", LCD "la", "a|" },
		{ "left after a full row", FULL LCD "lX", "0123456789abcdeX|" },
		{ "blank to the end", "abcdef" LCD "x2;" LCD "kX", "abX|" },
		{ "shift left", "abc\ndef" LCD "L", "bc|ef" },
		{ "shift right", "abc" LCD "R", " abc|" },
		{ "hidden columns", FULL "gh" LCD "L" LCD "L", "23456789abcdefgh|" },
		{ "FF undoes the shift", LCD "L\fabc", "abc|" },
		{ "home does not", LCD "L" ESC "[Habc", "bc|" },
		{ "display off", "abc" LCD "d", "|" },
		{ "and on", "abc" LCD "D", "abc|" },
		{ "one line", "a\nb" LCD "n", "a|" },
		{ "two again", "a\nb" LCD "N", "a|b" },
		{ "an unknown command", "a" LCD "qb", "ab|" },
		{ "no such slot", "a" LCD "G8" HEART ";b", "ab|" },
		{ "LF breaks off", "a" LCD "x5\nb", "a|b" },
		{ "reset", "a\nb" LCD "L" LCD "n" LCD "Ic\nd", "c|d" },
	};

	run_cases(PANEL(), cases, ARRAY_SIZE(cases));
}

BUS_TEST(ansi_sequences)
{
	static const struct text_case cases[] = {
		{ "colours", ESC "[31mALERT " ESC "[0mdisk full\n", "ALERT disk full|" },
		{ "true colour", ESC "[38;2;255;255;255;48;2;100;100;100ma", "a|" },
		{ "clear(1)", "x\ny" ESC "[H" ESC "[2J" ESC "[3JReady", "Ready|" },
		{ "3J erases nothing", "a" ESC "[3Jb" ESC "[3Kc", "abc|" },
		{ "character set", "a" ESC "(B" ESC "[mb" ESC "7c", "abc|" },
		{ "title to BEL", "a" ESC "]0;t\xc3\xaftle\ab", "ab|" },
		{ "title to ST", "a" ESC "]0;title" ESC "\\b", "ab|" },
		{ "private modes", "a" ESC "[?2004h" ESC "[?2J" ESC "[2 Jb", "ab|" },
		{ "insert line", "a" ESC "[1Lb", "b|a" },
		{ "d", "up\r" ESC "[2d12:00", "up|12:00" },
		{ "d off the panel", "up\r" ESC "[24dlost", "up|" },
		{ "Shift In", "hot" ESC "[m\17 tub\17" ESC "[m\17\17", "hot tub\17\17|" },
		{ "reset", "old" ESC "[4h" ESC "c" ESC "]Rnew\rN", "New|" },
		{ "palette", "a" ESC "]P1ff0000b" ESC "P1ff0000b" ESC "\\", "ab|" },
		{ "7 and 8", "T:" ESC "7" ESC "[2;1H12:00" ESC "821", "T:21|12:00" },
		{ "s and u", "T:" ESC "[s" ESC "[2;1H12:00" ESC "[u21", "T:21|12:00" },
		{ "E and F", "ab" ESC "[Ec" ESC "[Fd", "db|c" },
		{ "X, P and @", "abcdef\r" ESC "[X" ESC "[2C" ESC "[P" ESC "[2@", " b  def|" },
		{ "b", "a" ESC "[3b" ESC "[C" ESC "[3bc", "aaaa c|" },
		{ "a step back to insert", "ab\b" ESC "[@c|de\b" ESC "[K", "ac|d|" },
		{ "H", ESC "[2;3Ha" ESC "[;2Hb", " b|  a" },
		{ "f", ESC "[2fa", "|a" },
		{ "H off the panel", ESC "[3;1Ha", "|" },
		{ "B and A", "a" ESC "[Bb" ESC "[9Ac", "a c| b" },
		{ "C and D", ESC "[3Ca" ESC "[2Db" ESC "[99Dc", "c ba|" },
		{ "C stops at the edge", ESC "[99Ca", "               a|" },
		{ "G", "\n" ESC "[3Ga", "|  a" },
		{ "K", "abcde" ESC "[3G" ESC "[K", "ab|" },
		{ "1K", "abcde" ESC "[3G" ESC "[1K", "   de|" },
		{ "2K", "abcde" ESC "[2Kf", "     f|" },
		{ "J", "abc\ndef" ESC "[1;2H" ESC "[J", "a|" },
		{ "1J", "abc\ndef" ESC "[2;2H" ESC "[1J", "|  f" },
		{ "ESC starts anew", ESC "[1" ESC "[2;1Ha", "|a" },
	};

	run_cases(PANEL(), cases, ARRAY_SIZE(cases));
}

BUS_TEST(unicode_in_the_rom)
{
	static const struct text_case cases[] = {
		{ "degrees", "21.5°C", "21.5\337C|" },
		{ "letters", "äöüñπΩµ", "\xe1\xef\xf5\xee\xf7\xf4\xe4|" },
		{ "three bytes", "アｱ→█x", "\xb1\xb1\x7e\xffx|" },
		{ "plainer", "Ａあ", "A\xb1|" },
		{ "four bytes", "a\U0001f984b", "a?b|" },
		{ "combining", "a\u0308o\u0308x", "\xe1\xefx|" },
		{ "an accent alone", "\u0308x", "x|" },
		{ "zero width", "\ufeffa\u200bb\ufe0f", "ab|" },
		{ "a raw code last", "21\xdf", "21\xdf|" },
		{ "raw codes", "\xe0\xe2\xe3\xe4\xe5\xe6\xf2\xf4\xf6\xf7",
		  "\xe0\xe2\xe3\xe4\xe5\xe6\xf2\xf4\xf6\xf7|" },
		{ "broken off", "\xe2\x86x\xe2\x86\ny", "\xe2\x86x\xe2\x86|y" },
		{ "overlong", "\xc0\xaf\xe0\x80\xaf", "\xc0\xaf\xe0\x80\xaf|" },
		{ "surrogate", "\xed\xa0\x80", "\xed\xa0\x80|" },
		{ "too high", "\xf4\x90\x80\x80", "\xf4\x90\x80\x80|" },
		{ "over old text", "wxyz\r→", "\x7exyz|" },
		{ "in the last column", "0123456789abcde→", "0123456789abcde\x7e|" },
	};

	run_cases(PANEL(), cases, ARRAY_SIZE(cases));
}

BUS_TEST(raw_bytes)
{
	static const struct text_case cases[] = {
		{ "UTF-8 is bytes", "°\\~", "\xc2\xb0\\~|" },
		{ "raw codes", "\xe0\xe2\xe3\xe4\xe5\xe6\xf2\xf4\xf6\xf7",
		  "\xe0\xe2\xe3\xe4\xe5\xe6\xf2\xf4\xf6\xf7|" },
	};

	run_cases(PANEL(.raw = true), cases, ARRAY_SIZE(cases));
}

BUS_TEST(overflow_wrap)
{
	static const struct text_case cases[] = {
		{ "to the next row down", FULL20 "X", FULL20 "|X||" },
		{ "a full row and two LF", FULL20 "\n\nB", FULL20 "||B|" },
		{ "from the last row", "\n\n\n" FULL20 "X", "X|||" FULL20 },
		{ "an accent stays", FULL "ghia\u0308", FULL "ghi\xe1|||" },
		{ "off the panel", LCD "x20;X", "|||" },
	};
	struct panel *p = PANEL(20, 4);

	set(p, "overflow", "wrap");
	run_cases(p, cases, ARRAY_SIZE(cases));
}

BUS_TEST(overflow_scroll)
{
	static const struct text_case cases[] = {
		{ "the last LF costs no row", "a\nb\n", "a|b" },
		{ "more text", "a\nb\nc\n", "b|c" },
		{ "CRLF", "a\r\nb\r\nc\r\n", "b|c" },
		{ "an empty line", "a\nb\n\n", "b|" },
		{ "a long line", "a\n" FULL "X\n", FULL "|X" },
		{ "colours cost no row", "a\nb\n" ESC "[0m" ESC "[K\r", "a|b" },
		{ "a character in pieces", "a\n0123456789abcde→\n", "a|0123456789abcde\x7e" },
		{ "a mark in pieces", "a\nb\n\ufeff", "a|b" },
		{ "a move cancels it", "a\nb\n" ESC "[Hc", "c|b" },
	};
	struct panel *p = PANEL();

	set(p, "overflow", "scroll");
	run_cases(p, cases, ARRAY_SIZE(cases));

	put(p, "\fa\nb\n");
	set(p, "overflow", "clip");
	put(p, "c");
	CHECK_GLASS(p, "c|b");
}

BUS_TEST(cursor_and_blink)
{
	struct panel *p = PANEL();

	put(p, "ab");
	CHECK_TEXT(cursor(p), "none");
	put(p, LCD "C");
	CHECK_TEXT(cursor(p), "2 0");
	CHECK(p->state.chip[0].c && !p->state.chip[0].b);
	put(p, ESC "[?25l" LCD "B\n");
	CHECK_TEXT(cursor(p), "0 1");
	CHECK(!p->state.chip[0].c && p->state.chip[0].b);
	put(p, LCD "b" ESC "[?12;25h" FULL "more");
	CHECK_TEXT(cursor(p), "15 1");
	put(p, LCD "x0y9;");
	CHECK_TEXT(cursor(p), "none");
	put(p, LCD "c" LCD "I");
	CHECK_TEXT(cursor(p), "0 0");
	CHECK(p->state.chip[0].c && p->state.chip[0].b);
	CHECK_EQ(p->state.chip[0].count.clears, 2);
}

BUS_TEST(glyph_escape)
{
	struct panel *p = PANEL();
	int i;

	put(p, "AB" LCD "G0" HEART ";");
	put_bytes(p, "C\0D", 3);
	CHECK_GLASS(p, "ABC\bD|");
	CHECK_TEXT(dots(p, 3, 0), "00 0a 1f 1f 0e 04 00 00");

	for (i = 0; i < 10; i++)
		put_bytes(p, &(LCD "G00102030405060708;.")[2 * i], i < 9 ? 2 : 4);
	CHECK_TEXT(dots(p, 3, 0), "01 02 03 04 05 06 07 08");

	put(p, LCD "G0fF1;");
	CHECK_TEXT(dots(p, 3, 0), "1f 02 03 04 05 06 07 08");
	put_bytes(p, "\f\0", 2);
	CHECK_TEXT(dots(p, 0, 0), "1f 02 03 04 05 06 07 08");
}

BUS_TEST(only_differences_are_sent)
{
	struct panel *p = PANEL(20, 4, .backlight = true);
	struct lcdsim_state before;
	int i;

	put(p, "\fTemp 21");
	before = *look(p);
	put(p, "\fTemp 22");
	CHECK_GLASS(p, "Temp 22|||");
	CHECK_EQ(p->state.chip[0].count.writes - before.chip[0].count.writes, 1);
	CHECK_EQ(p->state.chip[0].count.clears, before.chip[0].count.clears);

	before = p->state;
	put(p, "\fTemp 22");
	CHECK_EQ(look(p)->line_writes, before.line_writes);

	for (i = 0; i < 5 * 8; i++) {
		if (i == 5)
			before = *look(p);
		put(p, i % 5 ? FULL20 "\n" : LCD "+" ESC "[H");
		sleep_ms(25);
	}
	CHECK_GLASS(p, FULL20 "|" FULL20 "|" FULL20 "|" FULL20);
	CHECK_EQ(p->state.line_writes, before.line_writes);
}
