// SPDX-License-Identifier: GPL-2.0-only
/* gpio.h on libgpiod 1.x */
#include <stdlib.h>

#include "gpio.h"
#include "lcdctl.h"

struct gpio_outputs {
	struct gpiod_line_bulk bulk;
	int values[GPIO_MAX_OUTPUTS];
};

bool gpio_describe(struct gpiod_chip *chip, unsigned int offset, struct gpio_line *line)
{
	struct gpiod_line *info = gpiod_chip_get_line(chip, offset);

	if (!info)
		return false;
	line->name = gpiod_line_name(info) ?: "";
	line->holder = gpiod_line_is_used(info) ? gpiod_line_consumer(info) ?: "kernel" : NULL;
	return true;
}

static const int *spread(struct gpio_outputs *outputs, unsigned int levels)
{
	for (int i = 0; i < GPIO_MAX_OUTPUTS; i++)
		outputs->values[i] = !!(levels & BIT(i));
	return outputs->values;
}

struct gpio_outputs *gpio_request(struct gpiod_chip *chip, const unsigned int *offsets, int count,
				  unsigned int levels)
{
	struct gpio_outputs *outputs = malloc(sizeof(*outputs));

	if (!outputs ||
	    gpiod_chip_get_lines(chip, (unsigned int *)offsets, count, &outputs->bulk) ||
	    gpiod_line_request_bulk_output(&outputs->bulk, "lcdctl", spread(outputs, levels)))
		return NULL;
	return outputs;
}

bool gpio_set(struct gpio_outputs *outputs, unsigned int levels)
{
	return !gpiod_line_set_value_bulk(&outputs->bulk, spread(outputs, levels));
}
