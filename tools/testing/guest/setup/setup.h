/* SPDX-License-Identifier: GPL-2.0-only */
/* What the tests of lcdctl setup need: a computer to set up, and a person in front of it. */
#ifndef E2E_SETUP_H
#define E2E_SETUP_H

#include <sys/wait.h>

#include "session.h"

#define CONFIG_TXT	"/boot/firmware/config.txt"
#define FAILURE		W_EXITCODE(1, 0)
#define STOCK_CONFIG	"dtparam=audio=on\n[pi5]\ndtoverlay=nospi10\n[all]\n"

/* The properties of simulated backpacks that are wired in the two other ways */
#define MJKDZ		"wiring = <255 255 255 255 0 1 2 3 6 5 4 255 7>; light-pnp;"
#define MJKDZ_PINS	"pin_en=4,pin_rs=6,pin_rw=5,pin_d4=0,pin_d5=1,pin_d6=2,pin_d7=3,pin_bl=7"
#define LCDXIO		"wiring = <255 255 255 255 0 1 2 3 4 5 6 255 255>;"

/* A header with this property has GPIO3 held, as by Raspberry Pi's overlay gpio-shutdown. */
#define BUTTON		"button { gpio-hog; gpios = <3 0>; input; line-name = \"shutdown\"; };"

/* computer.c. What these two add to the guest's files goes when the test ends. */
void be_other_computer(void);
void be_pi(void);
/* Makes a program of these shell commands. */
void add_program(const char *name, const char *commands);
/* Gives the computer a dtoverlay command, whose work converse() carries out. */
void add_dtoverlay(void);
/* Gives it a dtparam command that switches the bus of this simulated board on, and off again. */
void add_dtparam(const char *sim);
void put_file(const char *path, const char *text);
void load_i2c_dev(bool wanted);

/* A simulated board with no overlay. It is on the header's pins, or on the header's I2C bus. */
struct panel *wire_up(struct spec spec);
/* Likewise, on a Pi that has both the pins and the bus. @other has the properties of the unused. */
struct panel *wire_up_whole_pi(struct spec spec, const char *other);
/* Takes a board away. A search for its wiring cannot help breaking the controller's rules. */
void unwire_after_search(struct panel *p);
/* Returns the last dtoverlay line of config.txt as the firmware reads it, without "dtoverlay=". */
char *line_in_config(void);
/* Powers a board up under that line, and checks that it shows what is echoed to it. */
void check_after_boot(struct spec spec);
void check_hello(struct panel *p);
void check_config(const char *expected);
void check_no_file_changed(void);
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
	bool has_second_panel;

	/* What is wrong that only the eye can tell */
	int faint;			/* the hints about the knob until text shows */
	bool low_supply;		/* a 5 V panel has 3.3 V, and never shows text */
	bool no_light;			/* the panel has none */
	bool no_jumper;			/* the light is dark until a hint names the jumper */
	bool out_of_sight;		/* the simulated board is off its bus, and so stays empty */

	/* How this person departs from the truth */
	bool only_presses_enter;
	int errs_at;			/* the question, from 1, that gets a wrong answer */
	const struct answer *answers;	/* given in their order, whatever the truth; or NULL */
	int interrupts_at;		/* the question, from 1, that gets a Ctrl-C */

	/* What came of it */
	char transcript[16384];
	const char *last_words;		/* all that came after the last answer */
	bool ignores_light;		/* a hint has said to answer for the text alone */
	bool has_erred;			/* some answer was not the truth */
	int questions;
	int typed;			/* the answers that needed more than Enter */
	int status;			/* as from wait() */
};

/* Runs lcdctl setup with these arguments on a pseudo-terminal, to its end. */
void converse(struct person *person, const char *arguments);
/* Likewise, and it must succeed. */
void set_up(struct person *person, const char *arguments);

#endif
