// SPDX-License-Identifier: GPL-2.0-only
/*
 * Proving the wiring and the solder, by reading the panel.
 *
 * Both ends pull a data line up, so each sees an open one as high. The controller may
 * then have missed the change to four bits. So these tests send the same half of a byte
 * several times, and mean the same to a controller that takes each for a whole byte.
 */
#include "direct.h"

#define HALVES		4
#define SET_ADDRESS	BIT(D7 - D4)	/* the high half of that instruction */
#define ADDRESS_BITS	(SET_ADDRESS - 1)

/* A read would lock an AiP31068 up, so nothing is read at its address. */
bool examine_is_possible(const struct wiring *wiring)
{
	if (wiring->board->chip == ON_HEADER || wiring->value[ADDRESS] == AIP31068_ADDRESS)
		return false;
	return wiring_has(wiring, RW);
}

static void set_address(const struct port *port, int bits)
{
	int halves[HALVES];

	for (int i = 0; i < HALVES; i++)
		halves[i] = SET_ADDRESS | bits;
	controller_write_halves(port, false, halves, HALVES);
}

/*
 * Sets an address and reads it back. Returns the lines that have stayed high, which
 * on a sound panel are @bits. The busy flag, on DB7, is low by then.
 */
static int echo(const struct port *port, int bits)
{
	int halves[HALVES];

	set_address(port, bits);
	controller_read_halves(port, false, halves, HALVES);
	return halves[HALVES - 2] & halves[HALVES - 1];
}

/* Tells whether instructions get through on the lines that are not @open. */
static bool obeys(const struct port *port, int open)
{
	for (int bit = 1; bit & ADDRESS_BITS; bit <<= 1)
		if (!(bit & open) && echo(port, bit) == (bit | open))
			return true;
	return false;
}

/* This writes to two cells. Each line is high and low in turn, and unlike its neighbours. */
static bool holds_a_pattern(const struct port *port)
{
	static const int pattern[HALVES] = { 0x5, 0xa, 0xa, 0x5 };
	int halves[HALVES];

	set_address(port, 0);
	controller_write_halves(port, true, pattern, HALVES);
	set_address(port, 0);
	controller_read_halves(port, true, halves, HALVES);

	for (int i = 0; i < HALVES; i++)
		if (halves[i] != pattern[i])
			return false;
	return true;
}

static struct cause cause_of_open_lines(int open)
{
	const char *names = "";

	for (int signal = D4; signal <= D7; signal++)
		if (open & BIT(signal - D4))
			names = format("%s%spin %d (%s)", names, *names ? " and " : "",
				       wiring_panel_pin(signal), wiring_signal_name(signal));
	return (struct cause){
		format("there is no connection to the panel's %s", names),
		"Switch the power off, and solder that joint between the panel and the board\n"
		"again. The panel's pins count from the one that is marked 1 or VSS.",
	};
}

static struct cause cause_of_wrong_pattern(void)
{
	return (struct cause){
		"the panel answers, but does not give back what it is given",
		"Switch the power off, and look at the solder of its pin 4 (RS) and pin 5 (R/W),\n"
		"and for solder that joins two of its pins 11 to 14. If all is sound, this\n"
		"backpack is wired in an unusual way, and setup needs its pins: see lcdctl(1).",
	};
}

struct examination examine(const struct port *port)
{
	struct examination result = {};
	int open = echo(port, 0);

	result.answers = open != ALL_HIGH;
	if (result.answers && open && obeys(port, open))
		result.fault = cause_of_open_lines(open);
	else if (result.answers && (open || !holds_a_pattern(port)))
		result.fault = cause_of_wrong_pattern();
	controller_rest(port);
	return result;
}
