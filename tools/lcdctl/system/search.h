/* SPDX-License-Identifier: GPL-2.0-only */
/* Finding what answers on an I2C bus, without writing a byte to it. */
#ifndef LCDCTL_SEARCH_H
#define LCDCTL_SEARCH_H

#include <stdbool.h>

#define SEARCH_ADDRESSES	16

enum search_reply {
	SEARCH_SILENT,
	SEARCH_ANSWERS,
	SEARCH_TAKEN,		/* the driver of something that is no panel has the address */
	SEARCH_NOT_ASKED,	/* this bus has no way to ask that is harmless here */
	SEARCH_STUCK,		/* the bus itself does not work */
};

struct search_addresses {
	int addresses[SEARCH_ADDRESSES];	/* the likeliest to be a panel come first */
	int count;
};

struct search {
	struct search_addresses answering, taken, not_asked;
	bool stuck;
};

/* The caller has seen to it that bus_obstacle() finds nothing. */
enum search_reply search_address(int bus, int address);
struct search search_bus(int bus);
const char *search_format(const struct search_addresses *list);

#endif
