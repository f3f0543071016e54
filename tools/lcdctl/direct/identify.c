// SPDX-License-Identifier: GPL-2.0-only
/*
 * Every message that is written here has one byte. That sets a PCF8574's pins,
 * but on a chip with registers it only chooses the one to read. So a chip that
 * turns out to be something else has had no register changed.
 */
#include <string.h>

#include "direct.h"

#define ALL_PINS	0xff
#define NO_ANSWER	-1

/* Some adapters take no longer message. It is enough to see an MCP23017 start over. */
#define LONG_READ	26

/* Writes one byte, and returns the byte that the chip then gives, or NO_ANSWER. */
static int exchange(int fd, unsigned char byte)
{
	unsigned char reply;

	if (!i2c_write_byte(fd, byte))
		return NO_ANSWER;
	if (!i2c_read(fd, &reply, sizeof(reply)))
		return NO_ANSWER;
	return reply;
}

/* A PCF8574 gives back what it was given. */
static bool is_pcf8574(int fd)
{
	/* In these, E and the light's pin are low on every wiring, so nothing disturbs a pin. */
	static const unsigned char patterns[] = { 0x03, 0x00, 0x01 };
	struct wiring common = wiring_default(PCF8574);

	/* All pins are high from power-on, and a panel wants E to fall before the others. */
	i2c_write_byte(fd, ALL_PINS & ~BIT(common.value[EN]));

	for (size_t i = 0; i < ARRAY_SIZE(patterns); i++)
		if (exchange(fd, patterns[i]) != patterns[i])
			return false;
	return true;
}

/* Tells whether the bytes of a long read start over after @period of them. */
static bool repeats_after(const unsigned char *bytes, size_t period)
{
	/* Only the first few are compared, because later registers follow the pins. */
	return !memcmp(bytes, bytes + period, LONG_READ - 2 * MCP_REGISTERS);
}

/* Tells whether a long read has stayed at one register, or at a pair if @count is 2. */
static bool stays_within(const unsigned char *bytes, size_t count)
{
	return !memcmp(bytes, bytes + count, LONG_READ - count);
}

/*
 * Returns the register @number if it can be an IOCON, or else NO_ANSWER. The
 * expanders of the PCA9554's kind share the MCPs' addresses. They have at most
 * eight registers, and so show the same one again eight numbers away.
 */
static int read_iocon(int fd, int number)
{
	enum { PCA95XX_REGISTERS = 8 };
	int eight_away = exchange(fd, number ^ PCA95XX_REGISTERS);
	int iocon = exchange(fd, number);

	if (iocon == NO_ANSWER || (iocon & MCP_IOCON_UNUSED))
		return NO_ANSWER;
	if (iocon != 0 && iocon == eight_away)
		return NO_ANSWER;
	return iocon;
}

static bool is_mcp23017_in_banks(int fd)
{
	int iocon = read_iocon(fd, MCP_IOCON);

	if (iocon == NO_ANSWER || !(iocon & MCP_IOCON_BANK))
		return false;
	return exchange(fd, MCP_BANK_B + MCP_IOCON) == iocon;
}

/* @bytes are those of a long read from register 0. */
static bool is_mcp23008(int fd, const unsigned char *bytes)
{
	int iocon = read_iocon(fd, MCP_IOCON);

	if (iocon == NO_ANSWER || (iocon & (MCP_IOCON_BANK | MCP_IOCON_MIRROR)))
		return false;
	if (iocon & MCP_IOCON_SEQOP)
		return stays_within(bytes, 1);
	return repeats_after(bytes, MCP_REGISTERS) && !stays_within(bytes, 1);
}

static bool is_mcp23017_in_pairs(int fd, const unsigned char *bytes)
{
	int iocon = read_iocon(fd, MCP23017_A(MCP_IOCON));

	if (iocon == NO_ANSWER || (iocon & MCP_IOCON_BANK))
		return false;
	if (exchange(fd, MCP23017_B(MCP_IOCON)) != iocon)
		return false;
	if (iocon & MCP_IOCON_SEQOP)
		return stays_within(bytes, 2);
	return repeats_after(bytes, 2 * MCP_REGISTERS) && !stays_within(bytes, 2);
}

/* Another program may have left an MCP in any mode. Each test looks for the mode's own signs. */
static bool identify_mcp(int fd, enum chip *chip)
{
	unsigned char bytes[LONG_READ];

	if (!i2c_write_byte(fd, MCP_IODIR))
		return false;
	if (!i2c_read(fd, bytes, sizeof(bytes)))
		return false;

	if (is_mcp23017_in_banks(fd))
		*chip = MCP23017;
	else if (is_mcp23008(fd, bytes))
		*chip = MCP23008;
	else if (is_mcp23017_in_pairs(fd, bytes))
		*chip = MCP23017;
	else
		return false;
	return true;
}

/* Finds out which expander this is. Returns false if it is none that a known board has. */
bool identify_chip(int fd, int address, enum chip *chip)
{
	if (is_pcf8574(fd)) {
		*chip = PCF8574;
		return true;
	}
	if (address < MCP_FIRST_ADDRESS || address > MCP_LAST_ADDRESS)
		return false;
	return identify_mcp(fd, chip);
}

/* Returns one of the PCF8574_WIRINGS ways in which backpacks are wired, the commonest first. */
struct wiring identify_known_wiring(int index)
{
	static const char * const settings[PCF8574_WIRINGS] = {
		/* Nearly all backpacks */
		"",
		/* Those marked mjkdz or GY-I2CLCD */
		"pin_rs=6 pin_rw=5 pin_en=4 pin_d4=0 pin_d5=1 pin_d6=2 pin_d7=3 pin_bl=7 bl_active_low",
		/* LCDXIO */
		"pin_rs=4 pin_rw=5 pin_en=6 pin_d4=0 pin_d5=1 pin_d6=2 pin_d7=3 pin_bl=7 bl_active_low",
	};
	struct wiring wiring = wiring_default(PCF8574);
	struct overlay overlay = {};

	overlay_set_list(&overlay, settings[index]);
	die_if(wiring_apply(&wiring, &overlay));
	return wiring;
}

/*
 * Tells whether a panel behind a PCF8574 answers when it is taken to have this
 * wiring. The test reads the busy flag. While E is low the data pins must be
 * high, and while E is high the panel must pull down at least that flag's pin.
 */
bool identify_wiring(int fd, const struct wiring *wiring)
{
	const int *pin = wiring->value;
	int data = BIT(pin[D4]) | BIT(pin[D5]) | BIT(pin[D6]) | BIT(pin[D7]);
	int idle = ALL_PINS & ~BIT(pin[EN]) & ~BIT(pin[RS]);
	int enabled = idle | BIT(pin[EN]);
	bool pulled_down = false;

	if ((exchange(fd, idle) & data) != data)
		return false;
	/* On four data lines a read takes two pulses, and the flag comes with one of them. */
	for (int pulse = 0; pulse < 2; pulse++) {
		if ((exchange(fd, enabled) & data) != data)
			pulled_down = true;
		i2c_write_byte(fd, idle);
	}
	return pulled_down;
}

/*
 * A light that is on while its pin is high has an NPN transistor, whose base
 * holds that pin down. This is wrong about the few boards that have a FET.
 */
bool identify_light_is_active_low(int fd, const struct wiring *wiring)
{
	int light = BIT(wiring->value[BL]);

	return exchange(fd, light) & light;
}

/* Lowers all pins, but for the light's if that is how the known wiring @index switches it on. */
void identify_switch_light_on(int fd, int index)
{
	struct wiring wiring = identify_known_wiring(index);

	if (identify_light_is_active_low(fd, &wiring))
		i2c_write_byte(fd, 0);
}
