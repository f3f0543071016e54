/* SPDX-License-Identifier: GPL-2.0-only */
/* Replacing files: whole or not at all, and with a copy of what they held. */
#ifndef LCDCTL_SAVE_H
#define LCDCTL_SAVE_H

#include "text.h"

#define SAVE_MAX_FILES	32

struct save_file {
	const char *path;
	struct text text;	/* what it is to hold */
	struct text before;	/* what it holds now; the data is NULL if it does not exist */
	const char *copy;	/* where save_all() has put what it held, or NULL */
	const char *draft;	/* where the new text waits until all is ready */
};

struct save {
	struct save_file files[SAVE_MAX_FILES];
	int count;
};

void save_add(struct save *save, const char *path, struct text text);
void save_all(struct save *save);

#endif
