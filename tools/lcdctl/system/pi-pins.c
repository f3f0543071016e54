// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <string.h>

#include "file.h"
#include "header.h"
#include "util.h"

/* Returns the place of a line on the header: GPIO17, for one, is pin 11. */
int header_pin(int line)
{
	static const unsigned char pins[HEADER_LINES] = {
		27, 28, 3, 5, 7, 29, 31, 26, 24, 21, 19, 23, 32, 33,
		8, 10, 36, 11, 12, 35, 38, 40, 15, 16, 18, 22, 37, 13,
	};

	return pins[line];
}

/* Most device trees name a line by its number. Early ones of the Pi 5 name it by its pin. */
static bool has_header_name(struct gpiod_chip *chip, int offset)
{
	struct gpio_line line;

	if (!gpio_describe(chip, offset, &line))
		return false;
	return !strcmp(line.name, format("GPIO%d", offset)) ||
	       !strcmp(line.name, format("PIN%d", header_pin(offset)));
}

static bool is_header(struct gpiod_chip *chip)
{
	/* The other lines may be named by their use, such as SDA1 or TXD0. */
	static const int plain_lines[] = { 17, 18, 22, 23, 24, 25 };

	for (size_t i = 0; i < ARRAY_SIZE(plain_lines); i++)
		if (!has_header_name(chip, plain_lines[i]))
			return false;
	return true;
}

/*
 * Returns the path in /dev of the header's GPIO chip, or NULL if there is no such
 * header. The chip is known by the names of its lines, because its number varies.
 */
const char *header_find(void)
{
	glob_t paths = file_glob("/dev/gpiochip*");
	const char *denied = NULL;

	for (size_t i = 0; i < paths.gl_pathc; i++) {
		struct gpiod_chip *chip = gpiod_chip_open(paths.gl_pathv[i]);
		bool found;

		if (!chip) {
			if (errno == EACCES)
				denied = paths.gl_pathv[i];
			continue;
		}
		found = is_header(chip);
		gpiod_chip_close(chip);
		if (found)
			return paths.gl_pathv[i];
	}
	if (denied)
		die("cannot open %s: %s; use sudo", denied, strerror(EACCES));
	return NULL;
}
