/* SPDX-License-Identifier: GPL-2.0-only */
/* Questions to the user. Each has a usual answer, which Enter gives. */
#ifndef LCDCTL_ASK_H
#define LCDCTL_ASK_H

#include <stdbool.h>

void ask_nothing_more(void);
const char *ask_text(const char *question, const char *usual);
bool ask_yes(const char *question, bool usual);
int ask_number(const char *question, int min, int max, int usual);

#endif
