// SPDX-License-Identifier: GPL-2.0-only
/* Running the system's other programs. */
#include <errno.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include "system.h"

/*
 * Runs a program and waits for it. @words are its name and its arguments, and then NULL.
 * A signal handler calls this too, so it is for the caller to flush its output.
 */
enum program_result program_run(const char * const *words)
{
	int error, status;
	pid_t child;

	error = posix_spawnp(&child, words[0], NULL, NULL, (char * const *)words, environ);
	if (error == ENOENT)
		return PROGRAM_MISSING;
	if (error)
		return PROGRAM_FAILED;
	if (waitpid(child, &status, 0) < 0)
		return PROGRAM_FAILED;
	if (status != 0)
		return PROGRAM_FAILED;
	return PROGRAM_SUCCEEDED;
}
