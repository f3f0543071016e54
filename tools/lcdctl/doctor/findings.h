/* SPDX-License-Identifier: GPL-2.0-only */
/* What doctor reports: one line for each finding, and below it what to do. */
#ifndef LCDCTL_FINDINGS_H
#define LCDCTL_FINDINGS_H

#define FINDINGS_INDENT	"         "
#define RUN_SETUP	"Run: sudo lcdctl setup"

void findings_ok(const char *what);
void findings_note(const char *what, const char *advice);
void findings_problem(const char *what, const char *cure);
void findings_pass_on(const char *report);
int findings_count_problems(void);

#endif
