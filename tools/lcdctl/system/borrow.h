/* SPDX-License-Identifier: GPL-2.0-only */
/* Taking a device from its driver for a while. It goes back however lcdctl ends. */
#ifndef LCDCTL_BORROW_H
#define LCDCTL_BORROW_H

void borrow_device(const char *device);
void borrow_give_back(void);

#endif
