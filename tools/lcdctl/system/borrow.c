// SPDX-License-Identifier: GPL-2.0-only
/* Taking a device from its driver for a while. It goes back however lcdctl ends. */
#include <fcntl.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

#include "system.h"

#define MAX_LOANS	16
#define LAST_FD		63	/* lcdctl has only a few files open */

static struct loan {
	const char *bind;	/* the driver's file that takes the device again */
	const char *name;	/* the device's */
} loans[MAX_LOANS];
static int loan_count;
static bool has_borrowed_bus;

/* This may run in a signal handler, so it uses nothing but system calls. */
static bool write_name(const char *path, const char *name)
{
	int fd = open(path, O_WRONLY);
	ssize_t written;

	if (fd < 0)
		return false;
	written = write(fd, name, strlen(name));
	close(fd);
	return written > 0;
}

/* The last device goes back first. A driver may already have taken one back by itself. */
void borrow_give_back(void)
{
	while (loan_count > 0) {
		write_name(loans[loan_count - 1].bind, loans[loan_count - 1].name);
		loan_count--;
	}
}

/* dtparam has switched the bus on with an overlay, and this removes the last one. */
void borrow_give_bus_back(void)
{
	static const char * const dtparam[] = { "dtparam", "-r", NULL };

	if (has_borrowed_bus)
		program_run(dtparam);
	has_borrowed_bus = false;
}

void borrow_keep_bus(void)
{
	has_borrowed_bus = false;
}

/* A driver cannot take GPIO lines that lcdctl still holds. Closing the files releases them. */
static void give_back_at_end(void)
{
	for (int fd = STDERR_FILENO + 1; fd <= LAST_FD; fd++)
		close(fd);
	borrow_give_back();
	borrow_give_bus_back();
}

static void give_back_at_signal(int number)
{
	give_back_at_end();
	signal(number, SIG_DFL);
	raise(number);
}

/* It does no harm to call this again. */
static void prepare_for_the_end(void)
{
	struct sigaction action = { .sa_handler = give_back_at_signal, .sa_mask = fatal_signals() };

	for (int number = 1; number < NSIG; number++)
		if (sigismember(&action.sa_mask, number) == 1)
			sigaction(number, &action, NULL);
	atexit(give_back_at_end);
}

/* Switches the header's I2C bus on. Returns false if this system cannot do that while it runs. */
bool borrow_bus(void)
{
	static const char * const dtparam[] = { "dtparam", "i2c_arm=on", NULL };

	prepare_for_the_end();
	has_borrowed_bus = program_run(dtparam) == PROGRAM_SUCCEEDED;
	return has_borrowed_bus;
}

/* Unbinds the device that has this folder in /sys, if a driver has it. */
void borrow_device(const char *device)
{
	char *driver = realpath(format("%s/driver", device), NULL);
	const char *name = file_link_name(device);

	if (!driver)
		return;
	if (loan_count == MAX_LOANS)
		die("too many devices use this panel's lines");
	prepare_for_the_end();

	/* The loan is noted first, so that no signal can come between the two steps unseen. */
	loans[loan_count] = (struct loan){ format("%s/bind", driver), name };
	loan_count++;
	if (!write_name(format("%s/unbind", driver), name))
		die("cannot take %s from its driver: %m; use sudo", name);
}
