// SPDX-License-Identifier: GPL-2.0-only
/* The attributes in sysfs. */

#include <sys/stat.h>

#include "harness.h"

#define HEART	"00 0a 1f 1f 0e 04 00 00"
#define TALL	"01 02 03 04 05 06 07 08 09 0a 0b"
#define LONG	"The quick brown fox jumps"

static const struct attribute {
	const char *name, *initial, *good;
	const char *bad[8];
} attributes[] = {
	{ "display", "1", "0", { "2", "\n", "-1" } },
	{ "cursor", "0", "1", { "maybe" } },
	{ "blink", "0", "1", { " 1" } },
	{ "backlight", "1", "0", { "255" } },
	{ "position", "0 0", "39 1", { "1", "1 3", "40 0", "-2 0", "1 1 1", "a b", "4294967296 0",
				       "000000000001" } },
	{ "shift", "0", "7", { "up", "1.5", "\n", "1 1", "99999999999999999999" } },
	{ "direction", "ltr", "rtl", { "left", "RTL" } },
	{ "shift_on_write", "0", "1", { "2" } },
	{ "font", "5x8", "5x8", { "5x11", "5x10" } },
	{ "glyph0", "", HEART, { "00", HEART " 00", "2g 00 00 00 00 00 00 00", TALL, TALL " 00",
				 "0g 00 00 00 00 00 00 00", "000000000000000" } },
	{ "glyph7", "", HEART, { "0 0 0 0 0 0 0 0" } },
	{ "row0", "", "21°C  ", { "a\nb", ESC "[H", "a\rb", "\f", "a\b" } },
	{ "row1", "", "\xdf\1", { "\n\n" } },
	{ "backlight_timeout_ms", "0", "86400000", { "-1", "soon", "86400001" } },
	{ "scroll_step_ms", "400", "0", { "-1", "fast", "86400001", "4294967296" } },
	{ "overflow", "clip", "scroll", { "1", "wrapped" } },
	{ "charset", "a00", "cyrillic", { "utf8", "a0", "\n" } },
	{ "refresh_interval_ms", "0", "86400000", { "-1", "99", "86400001", "1s" } },
	{ "refresh", "0", "0", { "2" } },
};

static char *all_values(struct panel *p)
{
	static char values[2][1024];
	static int turn;
	char *text = values[turn++ % 2];
	int i;

	snprintf(text, sizeof(*values), "%s", read_screen(p));
	for (i = 0; i < ARRAY_SIZE(attributes); i++)
		strcat(strcat(text, ","), get(p, attributes[i].name));

	return text;
}

BUS_TEST(attributes_read_back_and_refuse_bad_values)
{
	const struct attribute *a, *end = attributes + ARRAY_SIZE(attributes);
	struct panel *p = PANEL();
	unsigned int line_writes;
	const char *before;
	int i;

	put(p, "");
	for (a = attributes; a < end; a++)
		CHECK_TEXT(get(p, a->name), a->initial);
	for (a = attributes; a < end; a++)
		set(p, a->name, format("%s\n", a->good));
	for (a = attributes; a < end; a++)
		CHECK_TEXT(get(p, a->name), a->good);

	line_writes = look(p)->line_writes;
	for (a = attributes; a < end; a++) {
		before = all_values(p);
		for (i = 0; i < ARRAY_SIZE(a->bad) && a->bad[i]; i++) {
			context("%s = %s", a->name, a->bad[i]);
			CHECK_EQ(try_set(p, a->name, a->bad[i]), EINVAL);
		}
		CHECK_TEXT(all_values(p), before);
	}
	CHECK_EQ(look(p)->line_writes, line_writes);
}

BUS_TEST(attributes_that_only_tell)
{
	struct panel *p = PANEL();

	CHECK_EQ(try_set(p, "rows", "4"), EACCES);
	CHECK_EQ(try_set(p, "columns", "4"), EACCES);
	CHECK_EQ(try_set(p, "status", "error"), EACCES);
	CHECK_EQ(try_set(p, "row2", "x"), ENOENT);
	CHECK_EQ(try_set(p, "label", "x"), ENOENT);
	CHECK_TEXT(get(p, "status"), "write-only");

	p = PANEL(20, 4, .parameters = "label=front");
	CHECK_TEXT(get(p, "label"), "front");
	set(p, "row3", "x");
	CHECK_GLASS(p, "|||x");
}

BUS_TEST(attributes_share_state_with_escapes)
{
	struct panel *p = PANEL(.backlight = true);
	const struct chip *chip = p->state.chip;

	put(p, "abc" LCD "d" LCD "C" LCD "B" LCD "-" LCD "R" LCD "G3000a1f1f0e040000;");
	CHECK_TEXT(format("%s%s%s%s", get(p, "display"), get(p, "cursor"), get(p, "blink"),
			  get(p, "backlight")), "0110");
	CHECK_TEXT(get(p, "position"), "3 0");
	CHECK_TEXT(get(p, "shift"), "39");
	CHECK_TEXT(get(p, "glyph3"), HEART);
	CHECK_TEXT(get(p, "row0"), "abc");

	set(p, "display", "on");
	set(p, "blink", "n");
	set(p, "backlight", "y");
	set(p, "position", "2 1");
	put(p, "x");
	CHECK_GLASS(p, " abc|   x");
	CHECK_TEXT(cursor(p), "4 1");
	CHECK(chip->c && !chip->b && p->state.backlight);
}

BUS_TEST(shift_attribute)
{
	static const struct {
		const char *value, *reads, *glass;
	} steps[] = {
		{ "2", "2", "cd|" }, { "left", "3", "d|" }, { "right", "2", "cd|" },
		{ "-1", "39", " abcd|" }, { "41", "1", "bcd|" }, { "-4000000002", "38", "  abcd|" },
	};
	struct panel *p = PANEL();
	int i;

	put(p, "abcd");
	for (i = 0; i < ARRAY_SIZE(steps); i++) {
		set(p, "shift", steps[i].value);
		CHECK_TEXT(get(p, "shift"), steps[i].reads);
		CHECK_GLASS(p, steps[i].glass);
		CHECK_EQ(p->state.chip[0].shift % 40, atoi(steps[i].reads));
	}
}

BUS_TEST(entry_mode)
{
	struct panel *p = PANEL(8, 2);
	int i;

	set(p, "direction", "rtl");
	put(p, "\fabc\nd");
	CHECK_GLASS(p, "     cba|       d");

	put(p, LCD "x0;ef");
	set(p, "direction", "ltr");
	put(p, "gh");
	CHECK_GLASS(p, "     cba|gh     d");

	set(p, "direction", "rtl");
	put(p, LCD "I" LCD "x8;");
	CHECK_TEXT(get(p, "direction"), "ltr");
	set(p, "shift_on_write", "1");
	put(p, "ab");
	CHECK_GLASS(p, "      ab|");
	for (i = 0; i < 10; i++)
		put(p, "0123456789");
	CHECK_GLASS(p, "23456789|");
}

BUS_TEST(glyph_attributes)
{
	struct panel *p = PANEL();
	int i;

	put_bytes(p, "\0\1\2\3\4\5\6\7", 8);
	for (i = 0; i < 8; i++)
		set(p, format("glyph%d", i), format("0%d1F 0e\t0000000000", i));
	for (i = 0; i < 8; i++)
		CHECK_TEXT(dots(p, i, 0), format("0%d 1f 0e 00 00 00 00 00", i));

	set(p, "glyph2", "ff e0 20 aa 00 00 00 00");
	CHECK_TEXT(get(p, "glyph2"), "1f 00 00 0a 00 00 00 00");
	set(p, "glyph2", "\n");
	CHECK_TEXT(get(p, "glyph2"), "");
	CHECK_TEXT(dots(p, 2, 0), "00 00 00 00 00 00 00 00");
	put(p, "\fé");
	CHECK_GLASS(p, "\2|");
}

BUS_TEST(tall_font)
{
	struct panel *p = PANEL(16, 1);

	set(p, "font", "5x11");
	CHECK_TEXT(get(p, "font"), "5x11");
	CHECK_EQ(try_set(p, "glyph2", HEART), EINVAL);
	set(p, "glyph2", TALL);
	CHECK_TEXT(get(p, "glyph3"), TALL);
	put(p, "\2\3àáâã");
	CHECK_TEXT(dots(p, 0, 0), TALL);
	CHECK_TEXT(dots(p, 1, 0), TALL);
	CHECK_EQ(p->state.chip[0].cgram[16 + 10], 0x0b);
	CHECK_GLASS(p, "\2\3\6\4\ba");
	CHECK_TEXT(dots(p, 2, 0) + 8 * 3, "00 00 00");

	put(p, LCD "f");
	CHECK_TEXT(get(p, "font"), "5x8");
	CHECK_TEXT(dots(p, 0, 0), "01 02 03 04 05 06 07 08");
}

BUS_TEST(row_attributes)
{
	struct panel *p = PANEL();
	char text[4 * 257 + 1] = "";
	int i;

	put(p, "old text and hidden text\nx" LCD "C");
	set(p, "row0", "\ufeffa\u0308\tb\r\n");
	CHECK_GLASS(p, "\xe1 b|x");
	CHECK_TEXT(cursor(p), "1 1");
	set(p, "shift", "10");
	CHECK_GLASS(p, "|");

	for (i = 0; i < 256; i++)
		strcat(text, "\U0001f600");
	set(p, "row0", text);
	CHECK_EQ(try_set(p, "row0", format("%sx", text)), EINVAL);
	CHECK_TEXT(get(p, "row0"), text);
	set(p, "row0", "\n");
	CHECK_TEXT(get(p, "row0"), "");
}

/* Returns the milliseconds until the glass changed. */
static int await_change(struct panel *p)
{
	long long start = now_ns();
	char before[128];

	COPY(before, glass(p));
	while (!strcmp(glass(p), before) && now_ns() - start < 3000000000)
		sleep_ms(20);

	return (now_ns() - start) / 1000000;
}

BUS_TEST(marquee)
{
	struct panel *p = PANEL();

	set(p, "row1", "stands still");
	set(p, "row0", LONG);
	CHECK_GLASS(p, "The quick brown|stands still");
	CHECK(await_change(p) > 1200);
	CHECK_GLASS(p, "he quick brown f|stands still");
	CHECK(await_change(p) < 800);
	CHECK_GLASS(p, "e quick brown fo|stands still");
	CHECK_TEXT(get(p, "row0"), LONG);

	set(p, "scroll_step_ms", "0");
	CHECK(await_change(p) >= 3000);
	set(p, "scroll_step_ms", "200");
	await_change(p);
	CHECK_GLASS(p, " quick brown fox|stands still");

	put(p, ">");
	CHECK(await_change(p) >= 3000);
	CHECK_GLASS(p, ">quick brown fox|stands still");
}

/* The PMU counts what the whole machine runs, so any timer of the driver's would show. */
BUS_TEST(text_that_fits_leaves_the_driver_asleep)
{
	struct panel *p = PANEL();
	long long idle, moving;

	set(p, "scroll_step_ms", "4");
	set(p, "row0", "                 ");
	moving = busy_ns_over(1000);
	set(p, "row0", "0123456789abcdef");
	look(p);
	idle = busy_ns_over(1000);
	context("%lld ns idle, %lld ns moving", idle, moving);
	CHECK(idle < moving / 2);
	CHECK_GLASS(p, "0123456789abcdef|");
}

BUS_TEST(a_wrap_or_scroll_that_is_due_survives_moving_the_cursor)
{
	static const struct {
		int columns, rows;
		const char *overflow, *direction, *text, *position, *glass;
	} cases[] = {
		{ 16, 2, "wrap", "ltr", "0123456789abcde" LCD "r", "16 0", "0123456789abcde|next" },
		{ 16, 2, "wrap", "ltr", "0123456789abcdef", "16 0", "0123456789abcdef|next" },
		{ 8, 4, "wrap", "ltr", "01234567", "8 0", "01234567|next||" },
		{ 8, 2, "wrap", "rtl", "01234567", "-1 0", "76543210|    txen" },
		{ 16, 2, "scroll", "ltr", "one\ntwo\n", "0 2", "two|next" },
	};
	struct panel *p;
	int i;

	for (i = 0; i < 2 * ARRAY_SIZE(cases); i++) {
		context("case %d", i);
		p = PANEL(cases[i / 2].columns, cases[i / 2].rows);
		set(p, "overflow", cases[i / 2].overflow);
		set(p, "direction", cases[i / 2].direction);
		put(p, format("\f%s", cases[i / 2].text));
		CHECK_TEXT(get(p, "position"), cases[i / 2].position);
		if (i % 2) {
			set(p, "position", "1 1");
			set(p, "position", cases[i / 2].position);
		}
		put(p, "next");
		CHECK_GLASS(p, cases[i / 2].glass);
		panel_destroy(p);
	}
}

BUS_TEST(the_cursor_stays_in_sight_on_its_way_back_from_hidden_columns)
{
	struct panel *p = PANEL();

	put(p, LCD "C0123456789abcdefgh\b");
	CHECK_TEXT(cursor(p), "15 0");
	put(p, LCD "l");
	CHECK_TEXT(cursor(p), "15 0");
	put(p, "\b\b");
	CHECK_TEXT(cursor(p), "14 0");
	CHECK_GLASS(p, "0123456789abcd|");
}

TEST(the_rows_are_as_private_as_the_node)
{
	struct stat file;

	PANEL();
	CHECK(!stat("/dev/lcd", &file) && !(file.st_mode & 077));
	CHECK(!stat("/sys/class/misc/lcd/row0", &file) && !(file.st_mode & 077));
	CHECK(!stat("/sys/class/misc/lcd/row1", &file) && !(file.st_mode & 077));
}
