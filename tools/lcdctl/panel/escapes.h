/* SPDX-License-Identifier: GPL-2.0-only */
/* Taking colours, links and a terminal's other escape sequences out of a text. */
#ifndef LCDCTL_ESCAPES_H
#define LCDCTL_ESCAPES_H

#include "text.h"

/* Where in a sequence a text has got to. A text starts outside any. */
enum escape_state {
	ESCAPE_NONE,
	ESCAPE_STARTED,		/* after ESC */
	ESCAPE_SHORT,		/* in a sequence such as "ESC ( B" */
	ESCAPE_CONTROL,		/* after "ESC [", as in a colour */
	ESCAPE_STRING,		/* after "ESC ]", as in a link or a window's title */
	ESCAPE_ENDED,		/* directly after a sequence */
};

bool escapes_swallow(enum escape_state *state, int ch);
void escapes_remove(struct text *text);

#endif
