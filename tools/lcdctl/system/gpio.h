/* SPDX-License-Identifier: GPL-2.0-only */
/* The little that lcdctl needs of libgpiod, whose versions 1 and 2 share no interface. */
#ifndef LCDCTL_GPIO_H
#define LCDCTL_GPIO_H

#include <gpiod.h>
#include <stdbool.h>

#define GPIO_MAX_OUTPUTS	16

struct gpio_line {
	const char *name;	/* "" if it has none */
	const char *holder;	/* who has taken it; NULL if it is free */
};

/* Lines that lcdctl has requested as outputs. */
struct gpio_outputs;

/* These return false or NULL if they fail, and set errno. Bit n of @levels is for offsets[n]. */
bool gpio_describe(struct gpiod_chip *chip, unsigned int offset, struct gpio_line *line);
struct gpio_outputs *gpio_request(struct gpiod_chip *chip, const unsigned int *offsets, int count,
				  unsigned int levels);
bool gpio_set(struct gpio_outputs *outputs, unsigned int levels);
void gpio_release(struct gpio_outputs *outputs);

#endif
