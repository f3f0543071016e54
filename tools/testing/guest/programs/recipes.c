// SPDX-License-Identifier: GPL-2.0-only
/* The scripts of the manual, run as they stand there. */

#include <signal.h>
#include <time.h>

#include "session.h"
#include "recipes.h"

void recipe_extract(const char *page, const char *heading, const char *language)
{
	char *fence = format("```%s\n", language), *text = NULL, *block;
	FILE *file = fopen(format("/doc/%s.md", page), "r");
	size_t size = 0;

	CHECK(file && getdelim(&text, &size, '\0', file) > 0);
	block = strstr(text, format("# %s\n", heading));
	CHECK(block && strstr(block, fence));
	block = strstr(block, fence) + strlen(fence);
	CHECK(!write_bytes(RECIPE, block, strstr(block, "```") - block));
	fclose(file);
	free(text);
}

/* Busybox's insmod joins its arguments with spaces, and leaves their quotes to the kernel. */
void recipe_load_module(const char *page)
{
	CHECK(!shell("rmmod st7066u"));
	CHECK(!shell("insmod /modules/st7066u.ko \"$(cat /doc/%s.options)\"", page));
}

static void run(const char *page, const char *heading)
{
	recipe_extract(page, heading, "sh");
	CHECK_EQ(shell("sh -e " RECIPE " >/tmp/printed"), 0);
}

/* Returns a panel with a glyph, a marquee, old text, and the cursor in the middle of a row. */
static struct panel *used_panel(void)
{
	struct panel *p = PANEL(.backlight = true);

	run("recipes", "A custom glyph");
	run("recipes", "A marquee");
	put(p, "\r0123456789abcdef" ESC "[2;6H");
	panel_close(p);

	return p;
}

/* Whatever a reader has tried, the first thing that the manual teaches must still work. */
static void check_hello(struct panel *p)
{
	succeeds("echo Hello >/dev/lcd");
	CHECK_HAS(glass(p), "Hello");
	CHECK_TEXT(cursor(p), "none");
	CHECK_TEXT(get(p, "shift"), "0");
}

static void on_blank_and_used_panel(void (*test)(struct panel *p))
{
	for (int used = 0; used <= 1; used++) {
		struct panel *p = used ? used_panel() : PANEL(.backlight = true);

		context("used: %d", used);
		test(p);
		end_programs();
		if (!used)
			check_hello(p);
		panel_destroy_all();
	}
}

/* A recipe's test is a function of the panel p. */
#define RECIPE_TEST(kind, name)					\
	static void name##_on(struct panel *p);			\
	DEFINE_TEST(kind, name)					\
	{							\
		on_blank_and_used_panel(name##_on);		\
	}							\
	static void name##_on(struct panel *p)

/* Not busybox's shell, if there is another: that one prefers its own commands. */
static void run_for_ever(int unused)
{
	setenv("PATH", "/usr/bin:/usr/sbin:/bin", 1);
	execlp("dash", "dash", "-e", RECIPE, NULL);
	execlp("sh", "sh", "-e", RECIPE, NULL);
}

static pid_t start_at_noon(const char *page, const char *heading)
{
	struct timespec noon = { .tv_sec = 365 * 86400 + 12 * 3600 };

	recipe_extract(page, heading, "sh");
	CHECK(!clock_settime(CLOCK_REALTIME, &noon));

	return spawn(run_for_ever, 0);
}

RECIPE_TEST("plain", recipe_clock)
{
	start_at_noon("recipes", "A clock");
	await_glass(p, "Fri 01 Jan 1971|12:00:01");
	await_glass(p, "Fri 01 Jan 1971|12:00:03");
}

RECIPE_TEST("plain", recipe_big_clock)
{
	start_at_noon("recipes", "A big clock");
	sleep_ms(5000);
	CHECK_TEXT(read_rows(p),
		   "   ▎ ⚌▎.▐⎺▎▐⎺▎|   ▎▐▂ .▐▂▎▐▂▎");
	sleep_ms(60000);
	CHECK_TEXT(read_rows(p), "   ▎ ⚌▎.▐⎺▎  ▎|   ▎▐▂ .▐▂▎  ▎");
}

RECIPE_TEST("plain", recipe_two_pages)
{
	start_at_noon("recipes", "Two pages in turn");
	await_glass(p, "     Friday|     12:00");
	sleep_ms(6000);
	CHECK_HAS(glass(p), "      Load|      ");
	CHECK(strchr(glass(p), '.'));
	await_glass(p, "     Friday|     12:00");
}

RECIPE_TEST("plain", recipe_notice)
{
	char *rows = "cat /sys/class/misc/lcd/row[01] /sys/class/misc/lcd/position";
	char *before;
	pid_t pid;

	put(p, LCD "-");
	before = succeeds(rows);
	pid = start_at_noon("recipes", "A notice");
	await_glass(p, "   Doorbell!|");
	sleep_ms(3000);
	CHECK(look(p)->backlight);
	reap(pid);
	sleep_ms(500);
	CHECK(!look(p)->backlight);
	CHECK_TEXT(succeeds(rows), before);
}

RECIPE_TEST("plain", recipe_container)
{
	run("programs", "In a container");
	CHECK_GLASS(p, "Hello|");
}

/* Runs what the table has for the one call of RPLCD's that matches a pattern. */
static void in_place_of(const char *pattern)
{
	recipe_extract("migrating", "From RPLCD", "python");
	succeeds(format("grep '^| .lcd.%s' /doc/migrating.md | cut -d '`' -f 4 | grep . >>" RECIPE,
			pattern));
	succeeds(format("/usr/bin/python3 " RECIPE " # %s", pattern));
}

RECIPE_TEST("programs", recipe_rplcd)
{
	const struct glass_cell *first = &p->state.glass.cell[0][0];

	in_place_of("clear");
	in_place_of("write_string");
	in_place_of("crlf");
	in_place_of("write_string");
	in_place_of("cursor_pos");
	in_place_of("create_char");
	in_place_of("write(");
	CHECK_GLASS(p, "21\337|21\337  \1");
	CHECK_TEXT(dots(p, 5, 1), "00 0a 1f 1f 0e 04 00 00");

	in_place_of("home");
	in_place_of("cursor_mode = .line");
	CHECK(look(p) && first->underline && !first->blink);
	in_place_of("cursor_mode = .blink");
	CHECK(look(p) && !first->underline && first->blink);
	in_place_of("cursor_mode = .hide");
	CHECK_TEXT(cursor(p), "none");
	in_place_of("shift_display");
	CHECK_GLASS(p, " 21\337| 21\337  \1");
	in_place_of("backlight_enabled");
	CHECK(!look(p)->backlight);
	in_place_of("display_enabled");
	CHECK_TEXT(get(p, "display"), "0");
	put(p, ESC "c");
}

RECIPE_TEST("programs", recipe_watch)
{
	start_at_noon("programs", "watch, tput and curses");
	await_glass(p, "12:00:02|Linux aarch64");
	await_glass(p, "12:00:11|Linux aarch64");
}

RECIPE_TEST("programs", recipe_python)
{
	recipe_extract("recipes", "Python", "python");
	CHECK_EQ(shell("/usr/bin/python3 " RECIPE), 0);
	CHECK_GLASS(p, "Kitchen|21.9\337C");
}

PROGRAM_TEST(python_copies_a_file_and_asks_where_it_is)
{
	struct panel *p = PANEL();

	CHECK(!write_file("/tmp/text", "copied\n"));
	CHECK(!write_file(RECIPE, "import shutil\nshutil.copyfile('/tmp/text', '/dev/lcd')\n"
				  "with open('/dev/lcd', 'a') as f: print('at', f.tell(), file=f)\n"
				  "shutil.copyfile('/dev/lcd', '/tmp/text')\n"));
	CHECK_EQ(shell("/usr/bin/python3 " RECIPE), 0);
	CHECK_GLASS(p, "copied|at 0");
	CHECK_TEXT(read_file("/tmp/text"), read_screen(p));
}

/* This guest has no systemd. pi/unattended.sh runs the script as a service. */
RECIPE_TEST("programs", recipe_address)
{
	CHECK(!shell("hostname pi"));
	CHECK(!shell("ip addr flush dev dummy0 && ip addr add 192.0.2.7/24 dev dummy0"));
	CHECK(!shell("ip link set dummy0 up"));
	start_at_noon("recipes", "The Pi's address");
	await_glass(p, "pi|192.0.2.7");
}

RECIPE_TEST("plain", recipe_field)
{
	run("recipes", "One field");
	CHECK_HAS(glass(p), "|Outside      9\337C");
}

RECIPE_TEST("plain", recipe_bar_graph)
{
	run("recipes", "A bar graph");
	CHECK_GLASS(p, "Level 42%|\xff\xff\xff\xff\xff\xff\7");
	CHECK_TEXT(dots(p, 6, 1), "1c 1c 1c 1c 1c 1c 1c 1c");
}

RECIPE_TEST("plain", recipe_custom_glyph)
{
	run("recipes", "A custom glyph");
	CHECK_GLASS(p, "I \1 Linux|");
	CHECK_TEXT(dots(p, 2, 0), "00 0a 1f 1f 0e 04 00 00");
}

RECIPE_TEST("plain", recipe_marquee)
{
	run("recipes", "A marquee");
	CHECK_GLASS(p, "Now playing|Clair de lune, b");
	await_glass(p, "Now playing|de lune, by Clau");
}

RECIPE_TEST("plain", recipe_log)
{
	run("recipes", "A log");
	CHECK_GLASS(p, "step 4|step 5");
}

/* A character that found no slot would read as its fallback. */
RECIPE_TEST("plain", recipe_readme)
{
	run("README", "More than Hello");
	CHECK_TEXT(read_file("/tmp/printed"), "Привет 21°C ▂▄▆█\nToo long for the");
	if (!*get(p, "glyph1"))
		CHECK_GLASS(p, "\7p\6\5e\4 21\337C \3\2\1\xff|Too long for the");
}

RECIPE_TEST("plain", recipe_text)
{
	run("text", "Text and character ROMs");
	CHECK_GLASS(p, "21.5\337C \7p\6\5e\4 \3|");
}

RECIPE_TEST("plain", recipe_ticker)
{
	pid_t pid = start_at_noon("sysfs", "Entry mode");

	await_glass(p, "s from the right|");
	reap(pid);
	put(p, "over\n");
	CHECK_GLASS(p, "over|");
}

PLAIN_TEST(recipe_greeting)
{
	recipe_load_module("escapes");
	CHECK_GLASS(PANEL(), "Starting|...");
	panel_destroy_all();
	CHECK(!shell("rmmod st7066u && insmod /modules/st7066u.ko"));
}

/* The mode belongs to the open file, so it ends with a program that is killed. */
PROGRAM_TEST(a_killed_watch_leaves_no_wide_characters)
{
	struct panel *p = PANEL();
	struct session *s;

	CHECK(!write_file("/tmp/text", "ア87\n"));
	s = session_start("export TERM=st7066u LC_ALL=C.UTF-8;"
			  "exec /usr/bin/watch -t -n 1 cat /tmp/text >/dev/lcd");
	await_glass(p, "\xb1 87|");
	CHECK(!write_file("/tmp/text", "ア86\n"));
	await_glass(p, "\xb1 86|");
	kill(s->pid, SIGKILL);
	session_end(s);
	succeeds("printf '\\fア1' >/dev/lcd");
	CHECK_GLASS(p, "\2611|");
}
