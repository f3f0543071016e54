// SPDX-License-Identifier: GPL-2.0-only
/* rom: no instruction reads the character ROM, so show codes and let the owner look. */
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/signalfd.h>

#include "lcdctl.h"

#define CODES		256
#define ESCAPE		0x1b

/* What is saved beside the text, and its value while the codes show */
static const struct {
	const char *name, *value;
} settings[] = {
	{ "shift",		"0" },
	{ "direction",		"ltr" },
	{ "shift_on_write",	"0" },
	{ "overflow",		"clip" },
	{ "display",		"1" },
	{ "backlight",		"1" },
	{ "position",		NULL },	/* last: the others decide which positions there are */
};

struct saved {
	const char *settings[ARRAY_SIZE(settings)];
	const char *charset;
	struct text rows[MAX_ROWS];
	bool runs_past_edge[MAX_ROWS];
};

/*
 * A row that reads back longer than the glass either scrolls, or has run into
 * the controller's hidden columns. Only then does a shift reveal its last cell.
 */
static bool runs_past_edge(const struct panel *panel, int y, struct text text, bool raw)
{
	const char *pos = text.data, *end = pos + text.len;
	struct text screen, row;
	int cells;

	for (cells = 0; pos < end; cells++)
		utf8_next(&pos, raw ? pos + 1 : end);
	if (cells <= panel->columns || panel_try_set(panel, "position",
						     text_of(format("%d %d", cells - 1, y))))
		return false;

	panel_set(panel, "shift", format("%d", cells - 1));
	screen = panel_read(panel);
	while (text_next_line(&screen, &row) && y)
		y--;
	return row.data[0] != ' ';
}

static void take_over(struct panel *panel, struct saved *saved)
{
	saved->charset = panel_get(panel, "charset").data;
	for (size_t i = 0; i < ARRAY_SIZE(settings); i++)
		saved->settings[i] = panel_get(panel, settings[i].name).data;
	for (int y = 0; y < panel->rows; y++)
		saved->rows[y] = panel_get(panel, format("row%d", y));

	/* Nothing has changed yet, and restoring may need the node. */
	panel_open(panel);
	for (int y = 0; y < panel->rows; y++)
		saved->runs_past_edge[y] = runs_past_edge(panel, y, saved->rows[y],
							  !strcmp(saved->charset, "raw"));
	for (size_t i = 0; i < ARRAY_SIZE(settings); i++)
		if (settings[i].value)
			panel_set(panel, settings[i].name, settings[i].value);
}

static void restore(struct panel *panel, const struct saved *saved)
{
	panel_set(panel, "charset", saved->charset);
	for (int y = 0; y < panel->rows; y++) {
		if (saved->runs_past_edge[y]) {
			panel_set(panel, "position", format("0 %d", y));
			panel_write(panel, saved->rows[y]);
		} else {
			panel_set_text(panel, format("row%d", y), saved->rows[y]);
		}
	}
	/* Only what differs: a cursor that was never moved may be waiting at the edge. */
	for (size_t i = 0; i < ARRAY_SIZE(settings); i++)
		if (!panel_is(panel, settings[i].name, saved->settings[i]))
			panel_set(panel, settings[i].name, saved->settings[i]);
}

/* Some codes would be taken for controls, and have to be written another way. */
static void put_codes(const struct panel *panel, int y, int first, int count)
{
	bool has_escape = first <= ESCAPE && ESCAPE < first + count;
	char row[MAX_COLUMNS], *end = row;

	for (int code = first; code < first + count; code++) {
		if (code == ESCAPE)
			end = stpcpy(end, "←");	/* what ROM a02 has there */
		else
			*end++ = code < 2 * GLYPHS ? code % GLYPHS : code;
	}
	panel_set(panel, "charset", has_escape ? "a02" : "raw");
	panel_set_text(panel, format("row%d", y), (struct text){ row, end - row });
	panel_set(panel, "charset", "raw");
}

static void page_through(const struct panel *panel, int cancel_fd)
{
	int per_row = 16, code = 0;

	while (per_row > panel->columns)
		per_row /= 2;
	puts("Codes 00 to 0f are the glyphs. Press Enter for the next page, Ctrl-C to stop.");
	do {
		for (int y = 0; y < panel->rows; y++) {
			int count = code < CODES ? per_row : 0;

			put_codes(panel, y, code, count);
			if (!count)
				continue;
			printf("row %d:", y);
			while (count--)
				printf(" %02x", code++);
			putchar('\n');
		}
	} while (wait_for_enter(cancel_fd) && code < CODES);
}

static void show_telling_codes(const struct panel *panel, int cancel_fd)
{
	panel_set(panel, "charset", "raw");
	for (int y = 0; y < panel->rows; y++)
		panel_set(panel, format("row%d", y), y ? "" : "\x7e \xe0 \xe4 \xef");
	puts("The panel now shows four codes. Which line looks like it?\n\n"
	     "  7e e0 e4 ef  ROM\n"
	     "  →  α  μ  ö   a00       Japanese; most panels\n"
	     "  ~  à  ä  ï   a02       European\n"
	     "  ~  β  ζ  σ   0b        European, ST7066U-0B\n"
	     "  →  α  ⅔  Ш   0e        ST7066U-0E; this table is unconfirmed\n"
	     "  ↵  Д  ф  ○   cyrillic\n\n"
	     "To use it now:  lcdctl set charset ROM\n"
	     "To keep it, add rom=ROM to the dtoverlay line in config.txt.\n"
	     "Press Enter to restore the screen.");
	wait_for_enter(cancel_fd);
}

/* Holds back the signals that would end us, and returns a file that is readable when one waits. */
static int hold_signals(sigset_t *before)
{
	static const int fatal[] = { SIGHUP, SIGINT, SIGQUIT, SIGPIPE, SIGTERM };
	sigset_t signals;
	int fd;

	sigemptyset(&signals);
	for (size_t i = 0; i < ARRAY_SIZE(fatal); i++)
		sigaddset(&signals, fatal[i]);
	fd = signalfd(-1, &signals, 0);
	if (fd < 0 || sigprocmask(SIG_BLOCK, &signals, before))
		die("cannot hold back signals: %m");
	return fd;
}

void cmd_rom(const struct config *cfg)
{
	struct panel panel = panel_find(cfg->device);
	struct saved saved;
	sigset_t before;
	int signal_fd;

	/* A dead bus or a lack of permission should stop us before anything has changed. */
	panel_sync(&panel);
	signal_fd = hold_signals(&before);
	take_over(&panel, &saved);
	if (cfg->all)
		page_through(&panel, signal_fd);
	else
		show_telling_codes(&panel, signal_fd);
	restore(&panel, &saved);
	panel_sync(&panel);
	sigprocmask(SIG_SETMASK, &before, NULL);
}
