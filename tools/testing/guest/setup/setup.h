/* SPDX-License-Identifier: GPL-2.0-only */
/* What the tests of lcdctl setup need: a computer to set up, and a person in front of it. */
#ifndef E2E_SETUP_H
#define E2E_SETUP_H

#include "session.h"

#define CONFIG_TXT	"/boot/firmware/config.txt"
#define STOCK_CONFIG	"dtparam=audio=on\n[pi5]\ndtoverlay=nospi10\n[all]\n"

/* The properties of simulated backpacks that are wired in the two other ways */
#define MJKDZ		"wiring = <255 255 255 255 0 1 2 3 6 5 4 255 7>; light-pnp;"
#define LCDXIO		"wiring = <255 255 255 255 0 1 2 3 4 5 6 255 255>;"

/* computer.c. What these two add to the guest's files goes when the test ends. */
void be_other_computer(void);
void be_pi(void);
/* Makes a program of these shell commands. */
void add_program(const char *name, const char *commands);
/* Gives the computer a dtoverlay command, whose work converse() carries out. */
void add_dtoverlay(void);
void put_file(const char *path, const char *text);
void load_i2c_dev(bool wanted);

/* A simulated board with no overlay. It is on the header's pins, or on the header's I2C bus. */
struct panel *wire_up(struct spec spec);
/* Takes a board away. A search for its wiring cannot help breaking the controller's rules. */
void unwire_after_search(struct panel *p);
/* Returns the last dtoverlay line of config.txt as the firmware reads it, without "dtoverlay=". */
char *line_in_config(void);
/* Powers a board up under that line, and checks that it shows what is echoed to it. */
void check_after_boot(struct spec spec);
void check_hello(struct panel *p);
/* Checks that no byte has gone to any address but these, and that 0x3e has not been read. */
void check_wrote_only_to(struct panel *p, int address, int other_address);

/* person.c */
struct answer {
	const char *question;	/* a part of it */
	const char *text;
};

/* Someone who answers by what the simulated glass shows, with Enter wherever that will do */
struct person {
	struct panel *panel;
	int address, light_address;	/* those that this person allows setup to write to */
	int rom;			/* the panel's, by its place in the list, from 0 */
	bool faint;			/* no text can be seen until the knob has been turned */
	const struct answer *answers;	/* given in their order, whatever the truth; or NULL */
	int interrupts_at;		/* the question, from 1, that gets a Ctrl-C */

	/* What came of it */
	char transcript[16384];
	int questions;
	int typed;			/* the answers that needed more than Enter */
	int status;			/* as from wait() */
};

/* Runs lcdctl setup with these arguments on a pseudo-terminal, to its end. */
void converse(struct person *person, const char *arguments);
/* Likewise, and it must succeed. */
void set_up(struct person *person, const char *arguments);

#endif
