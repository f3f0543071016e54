// SPDX-License-Identifier: GPL-2.0-only
/* The same streams to this driver and to the kernel's hd44780 must leave the same glass. */

#include "harness.h"

/* Just enough of the cursor to steer clear of the documented differences */
static struct {
	int columns, rows, x, y;
	bool returned;
} pen;

static int add_text(char *out)
{
	int i, length = 1 + pick(pen.columns);

	/* On one or two rows, text past the edge is kept here and dropped there. */
	if (pen.rows <= 2 && length > pen.columns - pen.x)
		length = pen.columns - pen.x;
	for (i = 0; i < length; i++) {
		out[i] = pick(4) ? 0x10 + pick(0xf0) : "\0\1\2\3\4\5\6\7\t\v\16\17"[pick(12)];
		if (out[i] == *ESC)
			out[i] = '!';
	}
	pen.x = pen.x + length < pen.columns ? pen.x + length : pen.columns;

	return length;
}

static int add_glyph(char *out, int slot, int rows)
{
	int length = sprintf(out, LCD "G%d", slot);

	while (rows--)
		length += sprintf(out + length, pick(2) ? "%02x" : "%02X", pick(256));

	return length + sprintf(out + length, ";");
}

static int add_position(char *out)
{
	int form = pick(4);

	if (form != 0 || pen.x == pen.columns)
		pen.x = pick(pen.columns);
	else
		return pen.y = pick(pen.rows), sprintf(out, LCD "y%d;", pen.y);
	if (form == 1)
		return sprintf(out, LCD "x%d;", pen.x);

	pen.y = pick(pen.rows);
	if (form == 2)
		return sprintf(out, LCD "y%dx%d;", pen.y, pen.x);

	return sprintf(out, LCD "x%03dy%03d;", pen.x, pen.y);
}

static int add_piece(char *out)
{
	static const char * const homes[] = { "\f", ESC "[2J", ESC "[H", ESC "[H" };
	bool inside = pen.x < pen.columns;
	int kind = pick(20);

	if (kind == 0 && !pen.returned) {
		pen.x = 0;
		pen.y = (pen.y + 1) % pen.rows;
		return sprintf(out, "\n");
	}
	if (kind == 1) {
		pen.x = 0;
		pen.returned = true;
		return sprintf(out, "\r");
	}
	if (kind == 2 && inside) {
		pen.x -= pen.x > 0;
		return sprintf(out, pick(2) ? "\b" : LCD "l");
	}
	if (kind == 3 && inside) {
		pen.x++;
		return sprintf(out, LCD "r");
	}
	if (kind == 4 && inside)
		return pick(2) ? sprintf(out, LCD "k") : add_glyph(out, pick(8), pick(9));
	if (kind == 5 && !pick(3)) {
		pen.x = 0;
		pen.y = 0;
		return sprintf(out, "%s", homes[pick(4)]);
	}
	if (kind == 6)
		return sprintf(out, LCD "%c", "DDDdCcBb+-Ff"[pick(12)]);
	if (kind == 7)
		return sprintf(out, LCD "%c", "LR"[pick(2)]);
	if (kind < 11) {
		pen.returned = false;
		return add_position(out);
	}

	return kind < 16 ? add_text(out) : 0;
}

static void send_both(struct panel **p, const char *stream, int length)
{
	int i, at, size;

	for (i = 0; i < 2; i++) {
		for (at = 0; at < length; at += size) {
			size = 1 + pick(length - at < 12 ? length - at : 12);
			put_bytes(p[i], stream + at, size);
		}
		look(p[i]);
	}
}

static void check_same(struct panel **p)
{
	const struct glass *theirs = &p[0]->state.glass, *ours = &p[1]->state.glass;

	CHECK_TEXT(glass(p[1]), glass(p[0]));
	CHECK_TEXT(cursor(p[1]), cursor(p[0]));
	CHECK(!memcmp(ours->cell, theirs->cell, sizeof(ours->cell)));
	CHECK_EQ(ours->dot_rows, theirs->dot_rows);
	CHECK_EQ(p[1]->state.backlight, p[0]->state.backlight);
}

static void compare(int columns, int rows, enum bus bus)
{
	struct spec spec = { columns, rows, bus, .backlight = true, .raw = true,
			     .compatible = "hit,hd44780" };
	int round, length, i;
	struct panel *p[2];
	char stream[1024];

	p[0] = panel_create(spec);
	panel_give_to_hd44780(p[0]);
	/* That driver changes the lines with a bare Function Set. */
	look(p[0])->chip[0].function_free = true;
	poke(p[0]);
	p[1] = panel_create(spec);
	CHECK_TEXT(p[1]->name, "lcd1");

	seed(columns * rows);
	memset(&pen, 0, sizeof(pen));
	pen.columns = columns;
	pen.rows = rows;
	for (i = 0; i < 8; i++)
		send_both(p, stream, add_glyph(stream, i, 8));

	for (round = 0; round < (debug_kernel() ? 10 : 50); round++) {
		context("%dx%d, round %d", columns, rows, round);
		length = 0;
		if (round % 25 == 24) {
			length = sprintf(stream, LCD "I" ESC "[H" LCD "-" LCD "+");
			pen.x = 0;
			pen.y = 0;
		}
		for (i = 0; i < 8; i++)
			length += add_piece(stream + length);
		send_both(p, stream, length);
		check_same(p);

		if (round % 10 == 9) {
			send_both(p, rows > 1 ? LCD "n" : LCD "N", 4);
			check_same(p);
			send_both(p, rows > 1 ? LCD "N" : LCD "n", 4);
			check_same(p);
		}
	}
	panel_destroy_all();
	CHECK(!shell("rmmod hd44780 hd44780_common charlcd"));
}

TEST(same_glass_as_hd44780)
{
	compare(16, 2, BUS_4);
	compare(20, 4, BUS_8);
	compare(16, 1, BUS_4);
	compare(16, 4, BUS_PCF857X);
	compare(40, 2, BUS_4);
}
