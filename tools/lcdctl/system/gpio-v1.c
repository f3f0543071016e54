// SPDX-License-Identifier: GPL-2.0-only
/* GPIO lines, through libgpiod 1.x */
#include <gpiod.h>

#include "system.h"

struct gpio_outputs {
	struct gpiod_line_bulk bulk;
	int values[GPIO_MAX_OUTPUTS];
};

struct gpiod_chip *gpio_open(const char *path)
{
	return gpiod_chip_open(path);
}

void gpio_close(struct gpiod_chip *chip)
{
	gpiod_chip_close(chip);
}

bool gpio_describe(struct gpiod_chip *chip, unsigned int offset, struct gpio_line *line)
{
	struct gpiod_line *info = gpiod_chip_get_line(chip, offset);

	if (!info)
		return false;

	line->name = gpiod_line_name(info);
	if (!line->name)
		line->name = "";

	line->holder = NULL;
	if (gpiod_line_is_used(info)) {
		line->holder = gpiod_line_consumer(info);
		if (!line->holder)
			line->holder = "kernel";
	}
	return true;
}

/* libgpiod takes the levels as an array. */
static void store_levels(struct gpio_outputs *outputs, unsigned int levels)
{
	for (int i = 0; i < GPIO_MAX_OUTPUTS; i++) {
		if (levels & BIT(i))
			outputs->values[i] = 1;
		else
			outputs->values[i] = 0;
	}
}

struct gpio_outputs *gpio_request(struct gpiod_chip *chip, const unsigned int *offsets, int count,
				  unsigned int levels)
{
	struct gpio_outputs *outputs = malloc(sizeof(*outputs));

	if (!outputs)
		return NULL;
	store_levels(outputs, levels);

	if (gpiod_chip_get_lines(chip, (unsigned int *)offsets, count, &outputs->bulk))
		return NULL;
	if (gpiod_line_request_bulk_output(&outputs->bulk, "lcdctl", outputs->values))
		return NULL;
	return outputs;
}

bool gpio_set(struct gpio_outputs *outputs, unsigned int levels)
{
	store_levels(outputs, levels);
	return gpiod_line_set_value_bulk(&outputs->bulk, outputs->values) == 0;
}

void gpio_release(struct gpio_outputs *outputs)
{
	gpiod_line_release_bulk(&outputs->bulk);
	free(outputs);
}
