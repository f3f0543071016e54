/* SPDX-License-Identifier: GPL-2.0-only */
/* Running the system's other programs. */
#ifndef LCDCTL_PROGRAM_H
#define LCDCTL_PROGRAM_H

enum program_result { PROGRAM_SUCCEEDED, PROGRAM_FAILED, PROGRAM_MISSING };

enum program_result program_run(const char * const *words);

#endif
