/* SPDX-License-Identifier: GPL-2.0-only */
/* Driving a panel without the driver, for wiretest and setup. */
#ifndef LCDCTL_DIRECT_H
#define LCDCTL_DIRECT_H

#include "../system/system.h"

/* Microchip's expanders: the MCP23008, and the MCP23017 with its two ports, A and B. */

/*
 * The registers of an MCP23008. An MCP23017 has each one twice. From power-on the
 * two stand side by side. With IOCON's BANK set, port A's have the MCP23008's
 * numbers instead, and port B's follow from MCP_BANK_B on.
 */
#define MCP_IODIR	0x00	/* a pin whose bit is set is an input */
#define MCP_IPOL	0x01	/* a pin whose bit is set reads inverted */
#define MCP_IOCON	0x05	/* the chip's modes; both of an MCP23017's are one register */
#define MCP_GPPU	0x06	/* an input whose bit is set is pulled up */
#define MCP_GPIO	0x09	/* the levels of the pins */
#define MCP_OLAT	0x0a	/* the levels of the outputs */
#define MCP_REGISTERS	11

#define MCP23017_A(name)	(2 * (name))
#define MCP23017_B(name)	(2 * (name) + 1)
#define MCP_BANK_B		0x10

#define MCP_IOCON_BANK		0x80	/* only on an MCP23017 */
#define MCP_IOCON_MIRROR	0x40	/* only on an MCP23017 */
#define MCP_IOCON_SEQOP		0x20	/* a long transfer stays at one register, or one pair */
#define MCP_IOCON_UNUSED	0x01	/* always reads as 0 */

#define MCP_FIRST_ADDRESS	0x20
#define MCP_LAST_ADDRESS	0x27

/* port.c: the way to a panel's pins, which is GPIO lines or a chip on an I2C bus. */

#define DATA_SIGNALS	(BIT(D4) | BIT(D5) | BIT(D6) | BIT(D7))

struct port {
	struct wiring wiring;
	struct gpiod_chip *chip;	/* if the panel is on GPIO lines */
	struct gpio_outputs *outputs;
	int fd;				/* if it is on I2C */
};

/* These die if they fail. In @signals, BIT(RS) stands for RS being high, and so on. */
struct port port_open(const struct wiring *wiring, const char *gpio_chip);
struct port port_open_beside_driver(const struct wiring *wiring);
void port_close(const struct port *port);
void port_drive(const struct port *port, unsigned int signals);
void port_listen(const struct port *port, bool listen);
unsigned int port_sense(const struct port *port);
void port_write_pair(const struct port *port, unsigned char first, unsigned char second);

/* controller.c: just enough of the controller's instructions to show text without the driver. */

/* These waits are long enough for a clone that runs at 50 kHz: only the wiring is on trial. */
#define CONTROLLER_POWER_ON_US	50000
#define CONTROLLER_CLEAR_US	15000
#define CONTROLLER_EXECUTE_US	300

void controller_start(const struct port *port);
void controller_put(const struct port *port, int x, int y, unsigned char code);
void controller_rest(const struct port *port);

#define ALL_HIGH	0x0f

/* A half is what DB4 to DB7 carry during one pulse of E. @rs is true for the controller's RAM. */
void controller_write_halves(const struct port *port, bool rs, const int *halves, int count);
void controller_read_halves(const struct port *port, bool rs, int *halves, int count);

/*
 * A glass shows one picture after another. It starts as all zeros. The panel's
 * lines are held between pictures, so that E cannot float.
 */
struct glass {
	struct port port;
	bool open;
};

void glass_show(struct glass *glass, const struct wiring *wiring, const char *text);
void glass_release(struct glass *glass);

/* examine.c: proving the wiring and the solder, by reading the panel. */

struct examination {
	bool answers;		/* the panel has driven a data line */
	struct cause fault;	/* why it has answered wrongly, if it has */
};

bool examine_is_possible(const struct wiring *wiring);
struct examination examine(const struct port *port);

/* identify.c: telling the chips of the boards apart, and the wirings of a PCF8574. */

#define PCF8574_WIRINGS	3

/* These write to the chip that @fd talks to, so the user must have agreed. */
bool identify_chip(int fd, int address, enum chip *chip);
bool identify_wiring(int fd, const struct wiring *wiring);
bool identify_light_is_active_low(int fd, const struct wiring *wiring);
void identify_switch_light_on(int fd, int index);

struct wiring identify_known_wiring(int index);

/* light.c: the backlight of a Grove LCD and its kin, which is a second chip on the bus. */

#define LIGHT_CHIPS		5

struct light_write {
	unsigned char number, value;
};

struct light {
	int address;
	bool has_driver;	/* it is a PCA9633, which Linux can drive */
	const struct light_write *writes;	/* what makes it white */
	int count;
};

extern const struct light light_chips[LIGHT_CHIPS];

struct light light_pca9633_at(int address);
bool light_switch_on(int bus, const struct light *light);

/* A command returns only if it has succeeded. */
void cmd_wiretest(const struct config *cfg);

#endif
