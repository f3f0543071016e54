/* SPDX-License-Identifier: GPL-2.0-only */
/* What the installer knows of this system. Its survey.sh, and our system.sh, are built in. */
#ifndef LCDCTL_INSTALLER_H
#define LCDCTL_INSTALLER_H

#include <stdbool.h>

char *survey_ask(const char *function);
bool survey_on_pi(void);
const char *survey_config_txt(void);
const char *survey_sections(void);

#endif
