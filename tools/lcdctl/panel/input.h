/* SPDX-License-Identifier: GPL-2.0-only */
/* Text as people type and save it, turned into valid UTF-8. */
#ifndef LCDCTL_INPUT_H
#define LCDCTL_INPUT_H

#include "lcdctl.h"
#include "text.h"

/* Whom input_follow() tells about standard input. Both functions are given @data. */
struct input_listener {
	void (*character)(int ch, void *data);
	void (*pause)(void *data);	/* no more input is at hand for now */
	void *data;
};

/* These obey --encoding. With --fit they refuse no input, and make a '?' of a bad byte. */
struct text input_from_words(char **words, int count, const struct config *cfg);
struct text input_from_words_or_stdin(char **words, int count, const struct config *cfg);

/* @encoding is the user's --encoding, or NULL. */
void input_follow(const char *encoding, const struct input_listener *listener);

#endif
