/* SPDX-License-Identifier: GPL-2.0-only */
/* Microchip's expanders: the MCP23008, and the MCP23017 with its two ports, A and B. */
#ifndef LCDCTL_MCP230XX_H
#define LCDCTL_MCP230XX_H

/*
 * The registers of an MCP23008. An MCP23017 has each one twice. From power-on the
 * two stand side by side. With IOCON's BANK set, port A's have the MCP23008's
 * numbers instead, and port B's follow from MCP_BANK_B on.
 */
#define MCP_IODIR	0x00	/* a pin whose bit is set is an input */
#define MCP_IPOL	0x01	/* a pin whose bit is set reads inverted */
#define MCP_IOCON	0x05	/* the chip's modes; both of an MCP23017's are one register */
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

#endif
