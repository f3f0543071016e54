// SPDX-License-Identifier: GPL-2.0-only
/* Keep the panel at the top of the terminal while a shell scrolls below it. */

#include <err.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "view.h"

#define TICK_US		50000
#define BLINK_TICKS	8	/* the controller's blink takes about 400 ms each way */
#define REPAINT_TICKS	20	/* for when the shell has cleared the screen */
#define SHELL_MIN_LINES	4

#define SAVE_CURSOR	"\0337"
#define RESTORE_CURSOR	"\0338"
#define HOME		"\033[H"
#define ERASE_ALL	"\033[2J"
#define ERASE_LINE	"\033[K"
#define WHOLE_SCREEN	"\033[r"
/* In origin mode, home is the top of the scroll region: `clear` keeps the prompt down there. */
#define ORIGIN_REGION	"\033[?6h"
#define ORIGIN_SCREEN	"\033[?6l"

/* Return the panel's lines, which the caller frees. */
static char *render(const char *path, const struct terminal *terminal)
{
	struct lcdsim_state state;
	size_t size;
	char *frame;
	FILE *out;

	panel_read(path, &state);
	out = open_memstream(&frame, &size);
	if (!out)
		err(EXIT_FAILURE, "open_memstream");
	terminal_draw(out, &state, terminal);
	if (fclose(out))
		err(EXIT_FAILURE, "open_memstream");

	return frame;
}

static int count_lines(const char *frame)
{
	int lines = 0;

	for (; *frame; frame++)
		lines += *frame == '\n';

	return lines;
}

/* In one write, so that the shell's output cannot land inside the panel. */
static void paint(const char *frame, int lines)
{
	const char *end;
	int line;

	fputs(SAVE_CURSOR ORIGIN_SCREEN, stdout);
	for (line = 1; line <= lines; line++) {
		printf("\033[%dH" ERASE_LINE, line);
		end = strchr(frame, '\n');
		if (end) {
			fwrite(frame, 1, end - frame, stdout);
			frame = end + 1;
		}
	}
	fputs(RESTORE_CURSOR, stdout);
	fflush(stdout);
}

static void release_screen(void)
{
	fputs(ORIGIN_SCREEN WHOLE_SCREEN "\033[999H\n", stdout);
	fflush(stdout);
}

/* Keep the first @lines of the terminal from scrolling. */
static void reserve_screen(int lines)
{
	struct winsize size = {};
	int height;

	ioctl(STDOUT_FILENO, TIOCGWINSZ, &size);
	height = size.ws_row ?: 24;
	if (height < lines + SHELL_MIN_LINES)
		errx(EXIT_FAILURE, "the terminal has %d lines, and this panel needs %d", height,
		     lines + SHELL_MIN_LINES);

	/* What the terminal shows now goes to its history. */
	printf("\033[999H");
	while (height--)
		putchar('\n');
	printf(ERASE_ALL "\033[%dr" ORIGIN_REGION HOME, lines + 1);
	fflush(stdout);
	atexit(release_screen);
}

static pid_t start_shell(void)
{
	const char *shell = getenv("SHELL") ?: "/bin/sh";
	pid_t pid = fork();

	if (pid < 0)
		err(EXIT_FAILURE, "fork");
	if (!pid) {
		execlp(shell, shell, NULL);
		warn("%s", shell);
		_exit(EXIT_FAILURE);
	}

	/* These keys are meant for the shell. */
	signal(SIGINT, SIG_IGN);
	signal(SIGQUIT, SIG_IGN);
	return pid;
}

/* Return when the shell has ended. */
void watch(const char *path, struct terminal *terminal)
{
	static char buffer[1 << 16];
	char *shown, *frame;
	unsigned int tick;
	pid_t shell;
	int lines;

	setvbuf(stdout, buffer, _IOFBF, sizeof(buffer));
	terminal->compact = true;
	shown = render(path, terminal);
	/* With a line to spare, into which a change to the 5x11 font can grow */
	lines = count_lines(shown) + 1;
	reserve_screen(lines);
	shell = start_shell();

	for (tick = 0; !waitpid(shell, NULL, WNOHANG); tick++) {
		terminal->blink_lit = tick / BLINK_TICKS % 2;
		frame = render(path, terminal);
		if (strcmp(frame, shown) || tick % REPAINT_TICKS == 0)
			paint(frame, lines);
		free(shown);
		shown = frame;
		usleep(TICK_US);
	}
	free(shown);
}
