// SPDX-License-Identifier: GPL-2.0-only
/* Finding what answers on an I2C bus, without writing a byte to it. */
#include <errno.h>
#include <unistd.h>

#include "system.h"

/* A read locks up an AiP31068, and does the same to some of its neighbours. */
#define FIRST_UNREADABLE	0x3a
#define LAST_UNREADABLE		0x3f

/* No chip may have this address. */
#define RESERVED_ADDRESS	0x03

static enum search_reply reply_of(bool answered)
{
	if (answered)
		return SEARCH_ANSWERS;
	/* A low SCL stops the clock. Some adapters take a low SDA for another master. */
	if (errno == ETIMEDOUT || errno == EAGAIN || errno == EBUSY)
		return SEARCH_STUCK;
	return SEARCH_SILENT;
}

/* A write of no bytes harms no chip. Not every adapter can make one, and those have to read. */
static enum search_reply ask_through(int fd, int address)
{
	unsigned char byte;
	bool answered;

	answered = i2c_write_nothing(fd);
	if (answered || errno != EOPNOTSUPP)
		return reply_of(answered);

	if (address >= FIRST_UNREADABLE && address <= LAST_UNREADABLE)
		return SEARCH_NOT_ASKED;
	answered = i2c_read(fd, &byte, sizeof(byte));
	return reply_of(answered);
}

static enum search_reply ask(int bus, int address)
{
	int fd = i2c_open_beside_driver(bus, address);
	enum search_reply reply = ask_through(fd, address);

	close(fd);
	return reply;
}

/* The chip of a panel is asked even while a driver has it. Another driver's chip is left alone. */
enum search_reply search_address(int bus, int address)
{
	char *client = bus_client(bus, address);
	enum search_reply reply;

	if (file_exists(format("%s/driver", client)) && !device_behind_client(client))
		return SEARCH_TAKEN;
	reply = ask(bus, address);

	/* A Pi takes a low SDA for an acknowledge, from every address. */
	if (reply == SEARCH_ANSWERS && ask(bus, RESERVED_ADDRESS) == SEARCH_ANSWERS)
		return SEARCH_STUCK;
	return reply;
}

static void add(struct search_addresses *list, int address)
{
	list->addresses[list->count] = address;
	list->count++;
}

/* Asks each address that a panel's board can have. */
struct search search_bus(int bus)
{
	/* Boards leave the factory with one of the first four. The others need solder. */
	static const int addresses[SEARCH_ADDRESSES] = {
		0x27, 0x3f, 0x3e, 0x20,
		0x21, 0x22, 0x23, 0x24, 0x25, 0x26, 0x38, 0x39, 0x3a, 0x3b, 0x3c, 0x3d,
	};
	struct search search = {};

	for (int i = 0; i < SEARCH_ADDRESSES; i++) {
		switch (search_address(bus, addresses[i])) {
		case SEARCH_SILENT:
			break;
		case SEARCH_ANSWERS:
			add(&search.answering, addresses[i]);
			break;
		case SEARCH_TAKEN:
			add(&search.taken, addresses[i]);
			break;
		case SEARCH_NOT_ASKED:
			add(&search.not_asked, addresses[i]);
			break;
		case SEARCH_STUCK:
			return (struct search){ .stuck = true };
		}
	}
	return search;
}

/* Returns a list in words, such as "0x27, 0x20 and 0x23". */
const char *search_format(const struct search_addresses *list)
{
	const char *text = "";

	for (int i = 0; i < list->count; i++) {
		if (i == 0)
			text = format("0x%02x", list->addresses[i]);
		else if (i < list->count - 1)
			text = format("%s, 0x%02x", text, list->addresses[i]);
		else
			text = format("%s and 0x%02x", text, list->addresses[i]);
	}
	return text;
}
