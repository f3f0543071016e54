/* SPDX-License-Identifier: GPL-2.0-only */
/* The way to a panel's pins without the driver: GPIO lines, or a chip on an I2C bus. */
#ifndef LCDCTL_PORT_H
#define LCDCTL_PORT_H

#include "gpio.h"
#include "wiring.h"

struct port {
	struct wiring wiring;
	struct gpiod_chip *chip;	/* if the panel is on GPIO lines */
	struct gpio_outputs *outputs;
	int fd;				/* if it is on I2C */
};

/* These die if they fail. In @signals, BIT(RS) stands for RS being high, and so on. */
struct port port_open(const struct wiring *wiring, const char *gpio_chip);
void port_close(const struct port *port);
void port_drive(const struct port *port, unsigned int signals);
void port_write_pair(const struct port *port, unsigned char first, unsigned char second);

#endif
