/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066U_SUPPLIER_H
#define ST7066U_SUPPLIER_H

struct device;
struct gpio_desc;

int st7066u_supplier_link_chip(struct device *panel, struct device *chip);
int st7066u_supplier_link_line(struct device *panel, struct gpio_desc *line);

#endif
