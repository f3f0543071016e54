/* SPDX-License-Identifier: GPL-2.0-only */
/* What the installer knows of this system. Its packaging/survey.sh is built into lcdctl. */
#ifndef LCDCTL_INSTALLER_H
#define LCDCTL_INSTALLER_H

char *installer_ask(const char *function);

#endif
