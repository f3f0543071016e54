// SPDX-License-Identifier: GPL-2.0-only
/* GPIO lines, through libgpiod 2.x */
#include <gpiod.h>

#include "system.h"

struct gpio_outputs {
	struct gpiod_line_request *request;
	enum gpiod_line_value values[GPIO_MAX_OUTPUTS];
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
	struct gpiod_line_info *info = gpiod_chip_get_line_info(chip, offset);

	if (!info)
		return false;

	line->name = gpiod_line_info_get_name(info);
	if (!line->name)
		line->name = "";

	line->holder = NULL;
	if (gpiod_line_info_is_used(info)) {
		line->holder = gpiod_line_info_get_consumer(info);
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
			outputs->values[i] = GPIOD_LINE_VALUE_ACTIVE;
		else
			outputs->values[i] = GPIOD_LINE_VALUE_INACTIVE;
	}
}

struct gpio_outputs *gpio_request(struct gpiod_chip *chip, const unsigned int *offsets, int count,
				  unsigned int levels)
{
	struct gpiod_request_config *request = gpiod_request_config_new();
	struct gpiod_line_settings *settings = gpiod_line_settings_new();
	struct gpiod_line_config *lines = gpiod_line_config_new();
	struct gpio_outputs *outputs = malloc(sizeof(*outputs));

	if (!request || !settings || !lines || !outputs)
		return NULL;
	store_levels(outputs, levels);

	if (gpiod_line_settings_set_direction(settings, GPIOD_LINE_DIRECTION_OUTPUT))
		return NULL;
	if (gpiod_line_config_add_line_settings(lines, offsets, count, settings))
		return NULL;
	if (gpiod_line_config_set_output_values(lines, outputs->values, count))
		return NULL;
	gpiod_request_config_set_consumer(request, "lcdctl");

	outputs->request = gpiod_chip_request_lines(chip, request, lines);
	if (!outputs->request)
		return NULL;
	return outputs;
}

bool gpio_set(struct gpio_outputs *outputs, unsigned int levels)
{
	store_levels(outputs, levels);
	return gpiod_line_request_set_values(outputs->request, outputs->values) == 0;
}

void gpio_release(struct gpio_outputs *outputs)
{
	gpiod_line_request_release(outputs->request);
	free(outputs);
}
