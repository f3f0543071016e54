/* SPDX-License-Identifier: GPL-2.0-only */
/* Debian's LCDd with our driver, and a client of it on the guest's loopback. */
#ifndef E2E_LCDD_H
#define E2E_LCDD_H

#include "session.h"

/* When LCDd reloads, it forgets its command line and reads this file. */
#define CONFIG		"/etc/LCDd.conf"
#define SERVER_LOG	"/tmp/LCDd.log"

/* Writes CONFIG: what the recipe makes of Debian's file, and these further lines. */
void configure(const char *more);
/* Does that, starts LCDd in the foreground, and connects the client. */
pid_t start_server(const char *more);
void connect_client(void);

/* The client sends a command, which LCDd must accept. */
void __printf(1, 2) say(const char *format, ...);
void add_screen(void);
void new_screen(void);
void add_widget(const char *kind, const char *values);

/* Returns the rows, once LCDd has drawn them. */
char *drawn(struct panel *p);

#endif
