/* SPDX-License-Identifier: GPL-2.0-only */
/* Which device uses a GPIO line in another function, such as I2S or SPI. */
#ifndef LCDCTL_PINMUX_H
#define LCDCTL_PINMUX_H

const char *pinmux_user(const char *chip, int offset);

#endif
