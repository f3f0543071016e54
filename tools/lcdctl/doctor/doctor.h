/* SPDX-License-Identifier: GPL-2.0-only */
/* lcdctl doctor, which says why nothing shows. */
#ifndef LCDCTL_DOCTOR_H
#define LCDCTL_DOCTOR_H

#include "../direct/direct.h"
#include "../panel/panel.h"

/* findings.c: doctor's report has one line for each finding, and below it what to do. */

#define RUN_SETUP	"Run: sudo lcdctl setup"

void findings_ok(const char *what);
void findings_note(const char *what, const char *advice);
void findings_problem(const char *what, const char *cure);
void findings_cause(struct cause cause);
void findings_pass_on(const char *report);
int findings_count_problems(void);

/* connection.c: what lies between the driver and the panel, be it GPIO lines or a chip on I2C. */

/* @device is the panel's folder under /sys/bus/platform/devices. */
void connection_check_lines(const char *device);
void connection_check_clashes(const char *device);
bool connection_check_chip(const char *device, bool bound);
bool connection_check_panel(const struct panel *panel, struct wiring wiring);
void connection_look_for_boards(bool has_panels);

/* boot.c: whether the next boot will bring what is running now. */

bool boot_has_changed(const char *device);
void boot_check_config_txt(void);

/* A command returns only if it has succeeded. */
void cmd_doctor(const struct config *cfg);

#endif
