// SPDX-License-Identifier: GPL-2.0-only
/* Debian's LCDd with our driver, and clients of it on the guest's loopback. */

#include <arpa/inet.h>
#include <signal.h>
#include <stdarg.h>

#include "lcdctl.h"
#include "recipes.h"

#define CONFIG	"/tmp/LCDd.conf"
#define PORT	13666

static FILE *answers;
static int client;

static void run_server(int unused)
{
	dup2(open("/tmp/LCDd.log", O_WRONLY | O_CREAT | O_TRUNC, 0644), STDERR_FILENO);
	execl("/usr/sbin/LCDd", "LCDd", "-s", "0", "-f", "-c", CONFIG, NULL);
}

/* The manual's configuration, and these further lines */
static void configure(const char *more)
{
	recipe_extract("recipes", "LCDproc", "ini");
	CHECK(!write_file(CONFIG, format("%s\nHeartbeat=off\nServerScreen=no\n%s\n",
					 read_file(RECIPE), more)));
	CHECK(!shell("ip link set lo up"));
}

static void __printf(1, 2) say(const char *format, ...)
{
	char line[256];
	va_list args;

	va_start(args, format);
	vsnprintf(line, sizeof(line), format, args);
	va_end(args);
	context("%s", line);
	CHECK(dprintf(client, "%s\n", line) > 0);
	do
		CHECK(fgets(line, sizeof(line), answers));
	while (!strncmp(line, "listen", 6) || !strncmp(line, "ignore", 6));
	CHECK(strncmp(line, "huh?", 4));
}

static pid_t start_server(const char *more)
{
	struct sockaddr_in server = { AF_INET, htons(PORT), { htonl(INADDR_LOOPBACK) } };
	pid_t pid;
	int tries;

	configure(more);
	pid = spawn(run_server, 0);
	client = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
	for (tries = 0; connect(client, (void *)&server, sizeof(server)); tries++) {
		CHECK(tries < 100);
		sleep_ms(100);
	}
	answers = fdopen(client, "r");
	say("hello");

	return pid;
}

static void add_screen(void)
{
	say("screen_add s");
	say("screen_set s -priority foreground -heartbeat off");
}

static void add_widget(const char *kind, const char *values)
{
	static int number;

	say("widget_add s w%d %s", ++number, kind);
	say("widget_set s w%d %s", number, values);
}

static void new_screen(void)
{
	say("screen_del s");
	add_screen();
}

/* Once LCDd has drawn */
static char *text(struct panel *p)
{
	sleep_ms(500);

	return read_rows(p);
}

PROGRAM_TEST(lcdd_shows_text_as_text)
{
	struct panel *p = PANEL(20, 4);

	start_server("");
	add_screen();
	add_widget("title", "Title");
	add_widget("string", "1 2 \"21\xb0\x43 Caf\xe9\"");
	add_widget("string", "1 3 \"21°C e\u0301 ガ!\"");
	add_widget("string", "20 3 \"<cut off\"");
	add_widget("string", "1 4 \"" ESC "[2J\1\x9b" LCD "-\"");
	CHECK_HAS(text(p), "██ Title ███████████|");
	CHECK_TEXT(strchr(text(p), '|'), "|21°C Café|21°C é カ\u3099!         <|?[2J???[L-");
	CHECK_TEXT(get(p, "backlight"), "1");

	new_screen();
	add_widget("scroller", "1 1 8 1 m 1 \"Живлення увімкнено \"");
	for (int i = 0; i < 20; i++)
		CHECK(!strpbrk(text(p), "?\xc2\xc3"));

	new_screen();
	add_widget("frame", "2 2 10 3 9 2 v 0");
	say("widget_add s inner string -in w7");
	say("widget_set s inner 1 1 framed");
	CHECK_TEXT(text(p), "| framed");
}

static int lit_dots(struct panel *p, int x, int y)
{
	const struct glass_cell *cell = &look(p)->glass.cell[y][x];
	int row, count = 0;

	if (cell->code >= 0x10)
		return cell->code == 0xff ? 5 * 8 : 0;
	for (row = 0; row < 8; row++)
		count += __builtin_popcount(cell->dots[row]);

	return count;
}

PROGRAM_TEST(lcdd_has_bars_to_the_dot)
{
	struct panel *p = PANEL();
	int length, x, across, up;

	start_server("");
	add_screen();
	say("widget_add s h hbar");
	say("widget_add s v vbar");
	for (length = 0; length <= 75; length++) {
		say("widget_set s h 2 1 %d", length);
		say("widget_set s v 1 2 %d", length % 17);
		sleep_ms(300);
		for (across = 0, x = 1; x < 16; x++)
			across += lit_dots(p, x, 0);
		up = lit_dots(p, 0, 0) + lit_dots(p, 0, 1);
		CHECK_EQ(across, 8 * length);
		CHECK_EQ(up, 5 * (length % 17));
	}
}

PROGRAM_TEST(lcdd_has_the_digits_of_lcdctl)
{
	static const int places[][2] = { { 1, 2 }, { 4, 3 }, { 7, 10 }, { 8, 5 }, { 11, 6 } };
	struct panel *p, *twin;
	int rows, i;
	pid_t pid;

	for (rows = 2; rows <= 4; rows += 2) {
		p = PANEL(20, rows);
		twin = PANEL(20, rows);
		pid = start_server("");
		add_screen();
		for (i = 0; i < ARRAY_SIZE(places); i++)
			add_widget("num", format("%d %d", places[i][0], places[i][1]));
		succeeds("lcdctl -d lcd1 print --big 23:56");
		CHECK_TEXT(text(p), text(twin));
		CHECK_HAS(text(p), "▐");

		/* On four rows the digits need every slot. */
		add_widget("icon", "20 1 HEART_FILLED");
		CHECK_HAS(text(p), rows == 2 ? "♥|" : "#|");
		kill(pid, SIGTERM);
		reap(pid);
		CHECK_HAS(text(p), "LCDproc");
		panel_destroy_all();
	}
}

PROGRAM_TEST(lcdd_has_icons_the_cursor_and_the_backlight)
{
	static const char * const icons[][2] = {
		{ "BLOCK_FILLED", "█" }, { "HEART_OPEN", "♡" },
		{ "HEART_FILLED", "♥" }, { "ARROW_UP", "↑" },
		{ "ARROW_DOWN", "↓" }, { "ARROW_LEFT", "←" },
		{ "ARROW_RIGHT", "→" }, { "CHECKBOX_OFF", "□" },
		{ "CHECKBOX_ON", "✓" }, { "CHECKBOX_GRAY", "▒" },
		{ "SELECTOR_AT_LEFT", "▶" }, { "SELECTOR_AT_RIGHT", "◀" },
		{ "ELLIPSIS", "…" }, { "STOP", "■" },
		{ "PAUSE", "⏸" }, { "PLAY", "▶" },
		{ "PLAYR", "◀" }, { "FF", "⏩" },
		{ "FR", "⏪" }, { "NEXT", "⏭" },
		{ "PREV", "⏮" }, { "REC", "●" },
	};
	struct panel *p = PANEL(.backlight = true);
	const struct glass_cell *cell = &p->state.glass.cell[1][2];
	int i;

	start_server("");
	add_screen();
	say("widget_add s i icon");
	for (i = 0; i < ARRAY_SIZE(icons); i++) {
		say("widget_set s i 1 1 %s", icons[i][0]);
		CHECK_TEXT(text(p), icons[i][1]);
	}

	say("screen_set s -cursor under -cursor_x 3 -cursor_y 2 -backlight off");
	sleep_ms(500);
	CHECK(!look(p)->backlight && cell->underline && !cell->blink);
	say("screen_set s -cursor block -backlight on");
	sleep_ms(500);
	CHECK(look(p)->backlight && !cell->underline && cell->blink);
	say("screen_set s -cursor off");
	sleep_ms(500);
	CHECK_TEXT(cursor(p), "none");

	/* Its eight frames a second are all the same. */
	set(p, "backlight_timeout_ms", "1000");
	sleep_ms(1500);
	CHECK(!look(p)->backlight);
}

PROGRAM_TEST(lcdd_on_a_second_panel_and_through_a_reload)
{
	struct panel *first = PANEL(), *p = PANEL(20, 4, .raw = true);
	pid_t pid;

	put(first, "first");
	panel_close(first);
	pid = start_server("[other]\nDevice=/dev/lcd\n[ST7066U]\n device = \"/dev/lcd1\" # rear");
	add_screen();
	add_widget("string", "18 4 \"é~!\"");
	add_widget("hbar", "1 1 13");
	await_glass(p, "###|||                 ?~!");
	CHECK_GLASS(first, "first|");
	CHECK(!shell("grep -q '^Uid:.65534' /proc/%d/status", pid));

	CHECK(!shell("until rmmod st7066u 2>/dev/null; do :; done"));
	sleep_ms(1000);
	CHECK(access("/dev/lcd1", F_OK));
	CHECK(!shell("insmod /modules/st7066u.ko"));
	add_widget("string", "1 2 back");
	await_glass(p, "###|back||                 ?~!");
	CHECK_TEXT(succeeds("grep -c 'will keep trying' /tmp/LCDd.log"), "1\n");
}

PROGRAM_TEST(lcdd_says_what_is_wrong)
{
	configure("");
	CHECK(shell("/usr/sbin/LCDd -fc" CONFIG " 2>/tmp/LCDd.log"));
	CHECK_HAS(read_file("/tmp/LCDd.log"), "/dev/lcd: No such file or directory; run 'lcdctl");
	configure("[st7066u]\nDevice=/dev/null");
	CHECK(shell("/usr/sbin/LCDd -fc" CONFIG " 2>/tmp/LCDd.log"));
	CHECK_HAS(read_file("/tmp/LCDd.log"), "/dev/null is not a panel");
}

static void run_client(int screen)
{
	execl("/usr/bin/lcdproc", "lcdproc", "-f", "-s", "127.0.0.1", format("%c", screen), NULL);
}

PROGRAM_TEST(lcdd_with_its_own_client)
{
	static const char * const screens[][2] = { { "C", "CPU" }, { "M", "MEM" }, { "K", "▐" } };
	struct panel *p = PANEL(20, 4);
	int i, tries;
	pid_t pid;

	start_server("");
	for (i = 0; i < ARRAY_SIZE(screens); i++) {
		pid = spawn(run_client, *screens[i][0]);
		for (tries = 0; tries < 20 && !strstr(text(p), screens[i][1]); tries++)
			;
		CHECK_HAS(text(p), screens[i][1]);
		CHECK(!strchr(text(p), '?'));
		kill(pid, SIGKILL);
	}
}
