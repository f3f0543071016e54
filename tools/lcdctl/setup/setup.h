/* SPDX-License-Identifier: GPL-2.0-only */
/* lcdctl setup, which leads from a wired panel to text. */
#ifndef LCDCTL_SETUP_H
#define LCDCTL_SETUP_H

#include "../direct/direct.h"
#include "../panel/panel.h"

/* ask.c: questions to the user. Each has a usual answer, which Enter gives. */

void ask_nothing_more(void);
const char *ask_text(const char *question, const char *usual);
bool ask_yes(const char *question, bool usual);
int ask_number(const char *question, int min, int max, int usual);

/* These two are for questions that take more than one kind of answer. */
const char *ask_with_hint(const char *question, const char *hint, const char *usual);
bool is_yes(const char *answer);
bool is_no(const char *answer);

/* The steps of setup, and what they hand on to each other */

/* An AiP31068, or a line that config.txt already has, and then each wiring of a PCF8574 */
#define SETUP_MAX_GUESSES	(2 + PCF8574_WIRINGS)

struct setup {
	const struct config *cfg;
	struct overlay given;		/* the parameters on the command line */
	bool on_pi;

	/* What the panel may be, the likeliest first. All are at the same place. */
	struct wiring guesses[SETUP_MAX_GUESSES];
	int guess_count;
	bool first_answers;		/* the panel has answered on the first guess's wiring */
	const char *running;		/* the panel that the running tree has there, or NULL */

	/* The lines of config.txt for other places that were wrong guesses at this panel */
	const struct overlay *attempts[CONFIG_TXT_MAX_PANELS];
	int attempt_count;
	const char *other_panel;	/* what makes another at the next boot, or NULL */
	struct overlay old;		/* whose settings carry over; its name may be NULL */

	struct wiring wiring;		/* what has turned out to work */
	bool proved;			/* a pattern has been read back over it */
	struct overlay preferences;	/* those that were found out */
};

/* The files of a Pi that a line goes into: config.txt, and on Debian one more */
struct setup_configs {
	struct config_txt *files[2];
	int count;
};

/* address.c and bare.c make the guesses. */
void setup_i2c_list(const struct setup *setup);
bool setup_i2c_find(struct setup *setup);
void setup_bare_find(struct setup *setup);
const char *setup_bare_prepare(struct setup *setup, const struct wiring *wiring);

/* board.c is the part of setup_i2c_find() that writes to a board. */
void setup_board_identify(struct setup *setup, int bus, int address);
void setup_board_find_light(struct setup *setup);

/* earlier-lines.c knows which lines of config.txt give way to the new one. */
void earlier_choose(struct setup *setup);
void earlier_mark(const struct setup *setup, struct config_txt *config);

/* sight.c and size.c try the guesses on the panel, and ask what it shows. */
void setup_glass_ask(struct setup *setup);
void setup_size_ask(struct setup *setup, struct glass *glass);

/* write.c makes the result last, with the help of line.c and apply.c. */
void setup_check_files(const struct setup *setup);
void setup_check_overlay_file(const struct setup *setup, const struct board *board);
void setup_save(struct setup *setup);
void setup_save_i2c_on(const struct setup *setup);
const char *setup_line_check(const struct setup *setup, const struct wiring *wiring);
struct overlay setup_line_compose(struct setup *setup, const struct setup_configs *configs);
bool setup_apply(const struct setup *setup, const struct overlay *overlay);
const char *setup_lasting_path(const struct setup *setup, const struct overlay *overlay);
void setup_conclude(const struct setup *setup, const struct overlay *overlay, bool applied);

/* A command returns only if it has succeeded. */
void cmd_setup(const struct config *cfg);

#endif
