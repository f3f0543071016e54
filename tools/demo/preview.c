// SPDX-License-Identifier: GPL-2.0-only
/* Print the driver's pictures, as its own code draws them, in the form of its tables. */

#include <err.h>
#include <locale.h>
#include <stdio.h>
#include <wchar.h>

#include "pictures.h"

#define STRIP_PICTURES	10
#define STRIP_PITCH	8
#define LAST_CHARACTER	0x10ffff

static struct {
	wchar_t ch;
	u8 rows[ST7066U_SLOT_SIZE];
} strip[STRIP_PICTURES];
static int strip_length;

static void flush_strip(void)
{
	int i, x, y;

	if (!strip_length)
		return;

	for (i = 0; i < strip_length; i++)
		printf("%lc%*s", (wint_t)strip[i].ch, STRIP_PITCH - wcwidth(strip[i].ch), "");
	for (y = 0; y < ST7066U_SLOT_SIZE; y++) {
		for (i = 0; i < strip_length; i++) {
			fputs(i ? "   " : "\n", stdout);
			for (x = 4; x >= 0; x--)
				putchar(strip[i].rows[y] >> x & 1 ? '#' : '.');
		}
	}
	puts("\n");
	strip_length = 0;
}

static bool show(wchar_t ch)
{
	if (!st7066u_picture_draw(ch, strip[strip_length].rows))
		return false;

	strip[strip_length++].ch = ch;
	if (strip_length == STRIP_PICTURES)
		flush_strip();
	return true;
}

static bool show_text(const char *text)
{
	bool complete = true;
	wchar_t ch;
	int size;

	for (; *text; text += size) {
		size = mbtowc(&ch, text, MB_CUR_MAX);
		if (size < 0)
			errx(EXIT_FAILURE, "the text is not UTF-8");
		if (!show(ch)) {
			warnx("no picture for '%.*s' (U+%04X)", size, text, (unsigned int)ch);
			complete = false;
		}
	}
	return complete;
}

int main(int argc, char **argv)
{
	bool complete = true;
	wchar_t ch;
	int i;

	setlocale(LC_CTYPE, "C.UTF-8");
	for (i = 1; i < argc; i++)
		complete &= show_text(argv[i]);
	if (argc == 1)
		for (ch = 0; ch <= LAST_CHARACTER; ch++)
			show(ch);
	flush_strip();

	return complete ? EXIT_SUCCESS : EXIT_FAILURE;
}
