// SPDX-License-Identifier: GPL-2.0-only
/* The simulated expanders themselves, held against what their datasheets say. */

#include "harness.h"

/* Sends a message, and returns the next @count bytes that the chip gives, in hex. */
static char *answer(struct panel *p, int address, const char *message, int count)
{
	char text[3 * 32 + 1];
	__u8 bytes[32];
	int i;

	talk(p, address, message, bytes, count);
	for (i = 0; i < count; i++)
		sprintf(text + 3 * i, " %02x", bytes[i]);

	return format("%s", text + 1);
}

PLAIN_TEST(the_simulated_mcp23008)
{
	struct panel *p = PANEL(.bus = BUS_MCP23008, .no_node = true);

	CHECK_TEXT(answer(p, 0x20, "00", 12), "ff 00 00 00 00 00 00 00 00 00 00 ff");

	/* INTF and INTCAP cannot be written, and a write to GPIO goes to OLAT. */
	talk(p, 0x20, "06 11 22 33 80", NULL, 0);
	CHECK_TEXT(answer(p, 0x20, "06", 5), "11 00 00 80 80");

	/* It has no BANK. With SEQOP, every byte goes to one register. */
	talk(p, 0x20, "05 a0", NULL, 0);
	CHECK_TEXT(answer(p, 0x20, "05", 2), "20 20");
	talk(p, 0x20, "03 01 02", NULL, 0);
	CHECK_TEXT(answer(p, 0x20, "03", 2), "02 02");
}

PLAIN_TEST(the_simulated_mcp23017)
{
	struct panel *p = PANEL(.bus = BUS_PI_PLATE, .no_node = true);

	CHECK_TEXT(answer(p, 0x20, "14", 5), "00 00 ff ff 00");
	talk(p, 0x20, "06 12 34", NULL, 0);
	talk(p, 0x20, "0b 20", NULL, 0);
	CHECK_TEXT(answer(p, 0x20, "0a", 2), "20 20");
	CHECK_TEXT(answer(p, 0x20, "06", 4), "12 34 12 34");

	talk(p, 0x20, "0a 80", NULL, 0);
	CHECK_TEXT(answer(p, 0x20, "03", 3), "12 00 80");
	CHECK_TEXT(answer(p, 0x20, "13", 3), "34 00 80");
	CHECK_TEXT(answer(p, 0x20, "0a", 2), "00 ff");
	talk(p, 0x20, "15 00", NULL, 0);
	CHECK_TEXT(answer(p, 0x20, "06", 2), "12 34");
}

PLAIN_TEST(the_light_pin_of_a_simulated_backpack)
{
	static const struct {
		const char *properties, *reads;
		bool lit;
	} cases[] = {
		{ "", "00", true },
		{ "light-pnp;", "08", false },
		{ "light-fet;", "08", true },
	};
	struct panel *p;
	int i;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		context("%s", cases[i].properties);
		p = PANEL(.bus = BUS_PCF8574, .no_node = true,
			  .sim_properties = cases[i].properties);
		CHECK_TEXT(answer(p, 0x27, "fb 08", 1), cases[i].reads);
		CHECK_EQ(peek(p)->backlight, cases[i].lit);
		CHECK_TEXT(answer(p, 0x27, "00", 1), "00");
		CHECK_EQ(peek(p)->backlight, !cases[i].lit);
	}
}
