// SPDX-License-Identifier: GPL-2.0-only
/* rom: no instruction reads the character ROM, so show codes and let the owner look. */
#include <signal.h>
#include <string.h>
#include <sys/signalfd.h>

#include "panel.h"

#define CODES		256
#define CODES_PER_ROW	16
#define GLYPH_CODES	16	/* the codes 08 to 0f show the eight glyphs again */
#define ESCAPE		0x1b

/* The attributes that are saved beside the text, and their values while the codes show */
static const struct {
	const char *name;
	const char *value;	/* NULL to leave it as it is */
} settings[] = {
	{ "shift",		"0" },
	{ "direction",		"ltr" },
	{ "shift_on_write",	"0" },
	{ "overflow",		"clip" },
	{ "display",		"1" },
	{ "backlight",		"1" },
	/* The position is restored last, because the others decide which positions there are. */
	{ "position",		NULL },
};

/* The screen as it was before this command */
struct saved {
	const char *settings[ARRAY_SIZE(settings)];
	const char *charset;
	struct text rows[MAX_ROWS];
	bool runs_past_edge[MAX_ROWS];
};

static int count_characters(struct text text, bool raw)
{
	const char *pos = text.data;
	const char *end = text.data + text.len;
	int count = 0;

	if (raw)
		return text.len;
	while (pos < end) {
		utf8_next(&pos, end);
		count++;
	}
	return count;
}

static struct text read_row(const struct panel *panel, int y)
{
	struct text screen = panel_read(panel);
	struct text row = {};

	for (int i = 0; i <= y; i++)
		text_next_line(&screen, &row);
	return row;
}

/*
 * A row whose text is longer than the glass either scrolls, or has run on into
 * the controller's hidden columns. The two are restored in different ways. To
 * tell them apart, shift the place of the last character into the first column:
 * only in a row that has run on is that cell filled.
 */
static bool runs_past_edge(const struct panel *panel, int y, struct text text, bool raw)
{
	int last = count_characters(text, raw) - 1;
	int error;

	if (last < panel->columns)
		return false;
	/* The driver refuses a position beyond the hidden columns. Such a long row scrolls. */
	error = panel_try_set(panel, "position", text_of(format("%d %d", last, y)));
	if (error)
		return false;

	panel_set(panel, "shift", format("%d", last));
	return read_row(panel, y).data[0] != ' ';
}

/* Saves the screen, and sets the panel up to show codes. */
static void take_over(struct panel *panel, struct saved *saved)
{
	bool raw = panel_is(panel, "charset", "raw");

	saved->charset = panel_get(panel, "charset").data;
	for (size_t i = 0; i < ARRAY_SIZE(settings); i++)
		saved->settings[i] = panel_get(panel, settings[i].name).data;
	for (int y = 0; y < panel->rows; y++)
		saved->rows[y] = panel_get(panel, format("row%d", y));

	/* Restoring may need the node. If it cannot be opened, fail before anything has changed. */
	panel_open(panel);
	for (int y = 0; y < panel->rows; y++)
		saved->runs_past_edge[y] = runs_past_edge(panel, y, saved->rows[y], raw);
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
	/*
	 * Only the settings that differ are written. A cursor may be waiting to wrap
	 * at the end of a row, and writing its position would end that wait.
	 */
	for (size_t i = 0; i < ARRAY_SIZE(settings); i++)
		if (!panel_is(panel, settings[i].name, saved->settings[i]))
			panel_set(panel, settings[i].name, saved->settings[i]);
}

/*
 * Shows @count codes in row @y. A row attribute refuses some control codes, so
 * those are written in another way that gives the same picture.
 */
static void put_codes(const struct panel *panel, int y, int first, int count)
{
	const char *charset = "raw";
	char row[MAX_COLUMNS];
	size_t len = 0;

	for (int code = first; code < first + count; code++) {
		if (code == ESCAPE) {
			/* The charset a02 turns this arrow into the code 1b. */
			charset = "a02";
			memcpy(row + len, "←", strlen("←"));
			len += strlen("←");
		} else if (code < GLYPH_CODES) {
			row[len] = code % GLYPHS;
			len++;
		} else {
			row[len] = code;
			len++;
		}
	}
	panel_set(panel, "charset", charset);
	panel_set_text(panel, format("row%d", y), (struct text){ row, len });
	panel_set(panel, "charset", "raw");
}

/* Fills the glass with the codes from @first on, and lists them in the terminal. */
static void show_page(const struct panel *panel, int first, int per_row)
{
	for (int y = 0; y < panel->rows; y++) {
		int start = first + y * per_row;

		if (start >= CODES) {
			put_codes(panel, y, start, 0);
			continue;
		}
		put_codes(panel, y, start, per_row);
		printf("row %d:", y);
		for (int code = start; code < start + per_row; code++)
			printf(" %02x", code);
		putchar('\n');
	}
}

static void page_through(const struct panel *panel, int cancel_fd)
{
	int per_row = CODES_PER_ROW;

	while (per_row > panel->columns)
		per_row /= 2;
	puts("Codes 00 to 0f are the glyphs. Press Enter for the next page, Ctrl-C to stop.");
	for (int first = 0; first < CODES; first += per_row * panel->rows) {
		show_page(panel, first, per_row);
		if (!wait_for_enter(cancel_fd))
			return;
	}
}

/* Shows four codes that look different in each ROM. */
static void show_telling_codes(const struct panel *panel, int cancel_fd)
{
	panel_set(panel, "charset", "raw");
	panel_set(panel, "row0", ROM_TELLING_CODES);
	for (int y = 1; y < panel->rows; y++)
		panel_set(panel, format("row%d", y), "");
	puts("The panel now shows four codes. Which line looks like it?\n\n"
	     "  7e e0 e4 ef  ROM");
	for (int i = 0; i < ROMS; i++) {
		const char * const *looks = roms[i].looks;

		printf("  %s  %s  %s  %s   %-9s %s\n", looks[0], looks[1], looks[2], looks[3],
		       roms[i].name, roms[i].remark);
	}
	puts("\nTo use it now:  lcdctl set charset ROM\n"
	     "To keep it:     sudo lcdctl setup rom=ROM\n"
	     "Press Enter to restore the screen.");
	wait_for_enter(cancel_fd);
}

/*
 * Holds back the signals that would end lcdctl before it has restored the screen.
 * Returns a file that is readable while one of them waits.
 */
static int hold_signals(sigset_t *before)
{
	sigset_t signals = fatal_signals();
	int fd = signalfd(-1, &signals, 0);

	if (fd < 0)
		die("cannot hold back signals: %m");
	sigprocmask(SIG_BLOCK, &signals, before);
	return fd;
}

void cmd_rom(const struct config *cfg)
{
	struct panel panel = panel_find(cfg->device);
	struct saved saved;
	sigset_t before;
	int signal_fd;

	/* A dead bus or a lack of permission should stop the command before any change. */
	panel_sync(&panel);
	signal_fd = hold_signals(&before);
	take_over(&panel, &saved);
	if (cfg->all)
		page_through(&panel, signal_fd);
	else
		show_telling_codes(&panel, signal_fd);
	restore(&panel, &saved);
	panel_sync(&panel);
	/* A signal that has been waiting takes effect now. */
	sigprocmask(SIG_SETMASK, &before, NULL);
}
