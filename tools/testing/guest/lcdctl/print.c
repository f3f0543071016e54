// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl print with --fit, --wrap, --big and --follow, and in a container */

#include "session.h"

#define CONTAINER	"docker run --device /dev/lcd image "

PLAIN_TEST(lcdctl_print_fit_refuses_nothing)
{
	static const struct example examples[] = {
		{ "printf 'Bj\\303' | lcdctl print --fit", "Bj?|" },
		{ "lcdctl print --fit \"$(printf 'Bj\\366rk')\"", "Bj?rk|" },
		{ "printf 'Bj\\366rk' | lcdctl print --fit -e latin1", "Bj\xefrk|" },
		{ "printf 'a\\nb\\nc' | lcdctl print --fit", "a|b" },
		{ "printf 'a\\nb' | lcdctl print --fit --row 1", "old|a" },
		{ "printf %0300d 0 | lcdctl print --fit", "0000000000000000|" },
		{ "yes | lcdctl print --fit", "y|y" },
		{ "lcdctl print --fit --row 0", "|text" },
		{ "printf '\\370\\210\\200\\200\\200.' | lcdctl print --fit", "?????.|" },
		{ "printf '\\377\\376a\\0\\0\\334b\\0c' | lcdctl print --fit", "a?b?|" },
		{ "printf '\\033[1;31mred\\033(B\\033[m\\017 x\\033[K' | lcdctl print -F",
		  "red x|" },
		{ "printf '\\033]8;;u\\033\\\\a\\033]8;;\\7b\\1' | lcdctl print -F", "ab?|" },
		{ "printf 'a\\033]0;cut\\nb\\033[3' | lcdctl print -F", "a|b" },
		{ "lcdctl print --fit --big --row 1 12:34", "old|12:34" },
		{ "lcdctl set charset raw; lcdctl print --fit Grün", "Gr?n|" },
	};
	struct panel *p = PANEL();

	set(p, "scroll_step_ms", "0");
	check_printed(p, examples, ARRAY_SIZE(examples));
	succeeds("printf %0300d 0 | lcdctl print --fit");
	CHECK_EQ(strlen(get(p, "row0")), 256);
}

PLAIN_TEST(lcdctl_print_fit_takes_any_bytes)
{
	static const char * const options[] = { "", "--wrap", "--big", "--one-line -r 1", "-f -w" };
	static const char alphabet[] = "\033[]m0 ;\n\r\t\0\7\xc3\xa9\xe3\x82\xac\xcc\x81\xff\xfe";
	struct panel *p = PANEL(.backlight = true);
	char bytes[400];

	seed(1);
	for (int round = 0; round < 100; round++) {
		int count = pick(sizeof(bytes));

		for (int i = 0; i < count; i++)
			bytes[i] = alphabet[pick(sizeof(alphabet) - 1)];
		CHECK(!write_bytes("/tmp/bytes", bytes, count));
		succeeds(format("lcdctl print --fit %s </tmp/bytes # round %d",
				options[round % ARRAY_SIZE(options)], round));
		CHECK(look(p)->backlight);
	}
}

PLAIN_TEST(lcdctl_print_column_changes_one_field)
{
	static const struct example examples[] = {
		{ "lcdctl print --row 1 --column 12 21°C", "old|text        21\337C" },
		{ "lcdctl print --column 1 X", "oXd|text" },
		{ "echo 'N ' | lcdctl print --row 1 --column 0", "old|N xt" },
		{ "printf 'a\\nb\\n\\n' | lcdctl print --column 1", "oad|tbxt" },
		{ "printf 'a\\nb' | lcdctl print --row 1 --column 0 --one-line", "old|a bt" },
		{ "printf '\\f' | lcdctl print --column 1", "o?d|text" },
		{ "lcdctl print --column 1 ''", "old|text" },
		{ "printf 'abc\\nd\\ne' | lcdctl print --column 14 --fit",
		  "old           ab|text          d" },
		{ "printf '\\033[4h' >/dev/lcd; lcdctl print --column 0 X", "Xld|text" },
		{ CONTAINER "lcdctl print --row 1 --column 3 T", "old|texT" },
		{ "lcdctl set overflow scroll; lcdctl print --row 1 --column 15 X",
		  "old|text           X" },
	};
	struct panel *p = PANEL();

	check_printed(p, examples, ARRAY_SIZE(examples));
	CHECK_TEXT(get(p, "position"), "4 1");
	set(p, "direction", "rtl");
	is_refused("lcdctl print --column 1 ab", "while direction is rtl");
	set(p, "direction", "ltr");
	set(p, "shift_on_write", "1");
	is_refused("lcdctl print --column 1 ab", "while shift_on_write is on");
}

PLAIN_TEST(lcdctl_print_wraps_at_spaces)
{
	static const struct example examples[] = {
		{ "lcdctl print --wrap The quick brown fox jumps", "The quick brown|fox jumps" },
		{ "lcdctl print -w '0123456 89abcdef   next'", "0123456 89abcdef|next" },
		{ "lcdctl print -w a 0123456789abcdef", "a|0123456789abcdef" },
		{ "lcdctl print -w 0123456789abcdefgh ij", "0123456789abcdef|gh ij" },
		{ "lcdctl print -w '    0123456789abcde'", "0123456789abcde|" },
		{ "lcdctl print -w äää 456789abcdeö ü", "\341\341\341 456789abcde\357|\365" },
		{ "printf '0123456789abcdeu\\314\\210 x' | lcdctl print -w",
		  "0123456789abcde\365|x" },
		{ "lcdctl print -w 0123456789abcdeガ", "0123456789abcde|\xb6\xde" },
		{ "printf '\\n  two' | lcdctl print -w", "|  two" },
		{ "lcdctl print -w -a right The quick brown fox",
		  " The quick brown|             fox" },
		{ "seq 20 | lcdctl print --wrap --one-line --fit",
		  "1 2 3 4 5 6 7 8|9 10 11 12 13 14" },
		{ "echo $(seq 16) | lcdctl print --wrap --follow", "9 10 11 12 13 14|15 16" },
	};
	struct panel *p = PANEL();

	check_printed(p, examples, ARRAY_SIZE(examples));
	is_refused("lcdctl print --wrap $(seq 20)", "line 1 does not fit");
	CHECK_GLASS(p, "9 10 11 12 13 14|15 16");
}

PLAIN_TEST(lcdctl_print_in_a_container)
{
	static const struct example examples[] = {
		{ CONTAINER "lcdctl print Hello", "Hello|" },
		{ CONTAINER "lcdctl print -r 1 -a right 21°C", "old|            21\337C" },
		{ CONTAINER "lcdctl print -r 0 0123456789abcdef; printf ! >/dev/lcd",
		  "0123456789abcdef|text!" },
		{ CONTAINER "lcdctl print --fit 0123456789abcdefgh", "0123456789abcdef|" },
		{ CONTAINER "lcdctl print --wrap 0123456789 abcdefgh", "0123456789|abcdefgh" },
		{ "printf 'a\\033[Ld' | " CONTAINER "lcdctl print", "a?[Ld|" },
		{ "seq 5 | " CONTAINER "lcdctl print --follow", "4|5" },
		{ CONTAINER "lcdctl clear --row 0", "|text" },
	};
	const char *advice = "give the container -v /sys/class/misc/lcd:/sys/class/misc/lcd";
	struct panel *p = PANEL();
	char *report;

	check_printed(p, examples, ARRAY_SIZE(examples));
	is_refused(CONTAINER "lcdctl print 0123456789abcdefgh", advice);
	is_refused(CONTAINER "lcdctl set blink on", advice);
	is_refused(CONTAINER "lcdctl glyph 0 0000000000000000", advice);
	set(p, "direction", "rtl");
	is_refused(CONTAINER "lcdctl print Hello", advice);
	CHECK_GLASS(p, "|text");

	report = succeeds(CONTAINER "lcdctl doctor");
	CHECK_HAS(report, advice);
	CHECK(!strstr(report, "Use sudo"));
	succeeds(format("docker run --device /dev/lcd %s image lcdctl print 0123456789abcdefgh",
			strstr(advice, "-v")));
	CHECK_TEXT(get(p, "row0"), "0123456789abcdefgh");
}

PLAIN_TEST(lcdctl_print_big_readings)
{
	struct panel *p = PANEL(), *high = PANEL(20, 4);

	succeeds("lcdctl print --big 21.5°C");
	CHECK_TEXT(read_rows(p), " ⚌▎  ▎ ▐⚌ °▐⎺|▐▂   ▎. ▂▎ ▐▂");
	succeeds("lcdctl print --big 1,7F");
	CHECK_TEXT(read_rows(p), "  ▎  ⎺▎▐⚌|  ▎,  ▎▐");
	succeeds("lcdctl print --big 100%");
	CHECK_TEXT(read_rows(p), "  ▎▐⎺▎▐⎺▎|  ▎▐▂▎▐▂▎%");
	succeeds("lcdctl print --big --fit 1x11111");
	CHECK_TEXT(read_rows(p), "1x11111");
	succeeds("lcdctl print --big 1:17 PM");
	CHECK_TEXT(read_rows(p), "  ▎.  ▎ ⎺▎|  ▎.  ▎  ▎ PM");

	/* These digits need all eight slots, and this ROM has no degree sign. */
	set(high, "charset", "cyrillic");
	succeeds("lcdctl print -d lcd1 --big 25°C");
	CHECK_TEXT(read_rows(high), format("%s|%s|%s|%s",
					   "▝▀▌▐▀▘o▐▀▘",
					   "▗▄▌▐▄▖ ▐",
					   "▐    ▌ ▐",
					   "▐▄▖▗▄▌ ▐▄▖"));
}

PLAIN_TEST(lcdctl_print_big)
{
	struct panel *p = PANEL(20, 4);

	succeeds("echo 12:34 | lcdctl print --big");
	CHECK_TEXT(read_rows(p), format("%s|%s|%s|%s",
					"  ▌▝▀▌ ▝▀▌▐ ▌",
					"  ▌▗▄▌. ▄▌▐▄▌",
					"  ▌▐  .  ▌  ▌",
					"  ▌▐▄▖ ▗▄▌  ▌"));
	succeeds("lcdctl print top && lcdctl print --big --row 2 --align right -5.0");
	CHECK_TEXT(read_rows(p), format("top||%12s%s|%12s%s",
					"", "▂▐⚌  ▐⎺▎",
					"", "  ▂▎.▐▂▎"));

	/* No character of any digit gives way to a fallback. */
	succeeds("lcdctl print --big 234567");
	CHECK(!strchr(read_screen(p), '#') && !strchr(read_screen(p), '.'));
	is_refused("lcdctl print --big 1234567", "too wide for 20 columns");
	is_refused("seq 2 | lcdctl print --big", "take one line");
	is_refused("lcdctl print --big --row 3 1", "need two rows");
	set(p, "charset", "raw");
	is_refused("lcdctl print --big 1", "need a charset");
}

static void feed(struct session *s, const char *text)
{
	CHECK_EQ(write(s->in, text, strlen(text)), strlen(text));
	sleep_ms(100);
}

static char *memory_of(struct session *s)
{
	return succeeds(format("grep VmData /proc/%d/status", s->pid));
}

PLAIN_TEST(lcdctl_print_follows_a_pipe)
{
	struct panel *p = PANEL();
	struct session *s = session_start("exec lcdctl print --follow");
	char *memory;

	feed(s, "\ufeffone\r\n");
	await_glass(p, "one|");
	feed(s, "two\n21\xc2");
	CHECK_GLASS(p, "one|two");
	feed(s, "\xb0\xff" ESC "[2J\n");
	CHECK_GLASS(p, "two|21\337?");

	memory = memory_of(s);
	for (int i = 0; i < 300; i++)
		feed(s, format("%04d%*s.\n", i, 7 * i, ""));
	CHECK_TEXT(memory_of(s), memory);
	CHECK_GLASS(p, "0298|0299");
	feed(s, "last");
	CHECK_EQ(session_end(s), 0);
	CHECK_GLASS(p, "0299|last");

	succeeds("printf 'a\\n\\344\\n' | lcdctl print -f -r 1 -a right -e cp1252");
	CHECK_GLASS(p, "0299|               \xe1");
	is_refused("lcdctl print -f text", "--follow reads standard input");
}

PLAIN_TEST(lcdctl_print_follows_colours_and_progress)
{
	struct panel *p = PANEL();
	struct session *s = session_start("exec lcdctl print --follow");

	feed(s, ESC "[3");
	feed(s, "2mINFO" ESC "[0m tank ok\n");
	await_glass(p, "INFO tank ok|");
	feed(s, "\r10%");
	CHECK_GLASS(p, "INFO tank ok|10%");
	feed(s, "\r100%\r5%");
	CHECK_GLASS(p, "INFO tank ok|5%");
	feed(s, "\r");
	feed(s, "\n");
	CHECK_GLASS(p, "INFO tank ok|5%");
	feed(s, "1 of 2\r");
	CHECK_GLASS(p, "5%|1 of 2");
	feed(s, ESC "[K2 of 2\r");
	CHECK_EQ(session_end(s), 0);
	CHECK_GLASS(p, "5%|2 of 2");
}

PLAIN_TEST(lcdctl_print_follows_utf16)
{
	static const struct example examples[] = {
		{ "printf 'o\\0n\\0e\\0\\n\\0t\\0w\\0o\\0' | lcdctl print -f", "one|two" },
		{ "printf '\\0o\\0n\\0e\\0\\r\\0\\n' | lcdctl print -f", "one|" },
		{ "for b in o '\\0n\\0e' '\\0'; do printf $b; sleep 1; done | lcdctl print -f",
		  "one|" },
		{ "{ printf '\\377'; sleep 1; printf '\\376a\\0'; } | lcdctl print -f", "a|" },
		{ "printf a | lcdctl print -f", "a|" },
	};

	check_printed(PANEL(), examples, ARRAY_SIZE(examples));
}

PLAIN_TEST(lcdctl_print_follows_a_line_that_never_ends)
{
	struct panel *p = PANEL();
	struct session *s = session_start("exec lcdctl print --follow");
	char *memory;

	set(p, "scroll_step_ms", "0");
	feed(s, "\rstart ");
	await_glass(p, "start|");
	memory = memory_of(s);
	for (int i = 0; i < 200; i++)
		feed(s, format("%01000d", 0));
	CHECK_TEXT(memory_of(s), memory);
	feed(s, "\nnext\n");
	CHECK_GLASS(p, "start 0000000000|next");
}

PLAIN_TEST(lcdctl_print_follow_lets_marquees_go_on)
{
	struct panel *p = PANEL();
	struct session *s = session_start("exec lcdctl print --follow");

	feed(s, "one\nabcdefghijklmnopqrstuvwxyz\n");
	await_glass(p, "one|defghijklmnopqrs");
	set(p, "scroll_step_ms", "0");
	feed(s, "ABCDEFGHIJKLMNOPQRSTUVWXYZ\n");
	CHECK_GLASS(p, "defghijklmnopqrs|ABCDEFGHIJKLMNOP");
	set(p, "scroll_step_ms", "400");
	await_glass(p, "efghijklmnopqrst|ABCDEFGHIJKLMNOP");
}
