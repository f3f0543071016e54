// SPDX-License-Identifier: GPL-2.0-only
/* The scripts of the manual, run as they stand there. */

#include <time.h>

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

static void run(const char *page, const char *heading)
{
	recipe_extract(page, heading, "sh");
	CHECK_EQ(shell("sh -e " RECIPE " >/tmp/printed"), 0);
}

/* Not busybox's shell, if there is another: that one prefers its own commands. */
static void run_for_ever(int unused)
{
	setenv("PATH", "/usr/bin:/usr/sbin:/bin", 1);
	execlp("dash", "dash", "-e", RECIPE, NULL);
	execlp("sh", "sh", "-e", RECIPE, NULL);
}

static pid_t start_at_noon(const char *heading)
{
	struct timespec noon = { .tv_sec = 365 * 86400 + 12 * 3600 };

	recipe_extract("recipes", heading, "sh");
	CHECK(!clock_settime(CLOCK_REALTIME, &noon));

	return spawn(run_for_ever, 0);
}

PLAIN_TEST(recipe_clock)
{
	struct panel *p = PANEL();

	start_at_noon("A clock");
	await_glass(p, "Fri 01 Jan 1971|12:00:01");
	await_glass(p, "Fri 01 Jan 1971|12:00:03");
}

PLAIN_TEST(recipe_big_clock)
{
	struct panel *p = PANEL();

	start_at_noon("A big clock");
	sleep_ms(5000);
	CHECK_TEXT(read_rows(p),
		   "   ▎ ⚌▎.▐⎺▎▐⎺▎|   ▎▐▂ .▐▂▎▐▂▎");
	sleep_ms(60000);
	CHECK_TEXT(read_rows(p), "   ▎ ⚌▎.▐⎺▎  ▎|   ▎▐▂ .▐▂▎  ▎");
}

PROGRAM_TEST(recipe_watch)
{
	struct panel *p = PANEL();

	start_at_noon("Any command, with watch");
	await_glass(p, "12:00:02|Linux aarch64");
	await_glass(p, "12:00:11|Linux aarch64");
}

PROGRAM_TEST(recipe_python)
{
	struct panel *p = PANEL();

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

/* This guest has no systemd. "make test-install" starts the unit itself. */
PROGRAM_TEST(recipe_address)
{
	struct panel *p = PANEL();

	CHECK(!shell("hostname pi"));
	CHECK(!shell("ip addr add 192.0.2.7/24 dev dummy0 && ip link set dummy0 up"));
	recipe_extract("recipes", "The Pi's address at boot", "ini");
	CHECK(!shell("sed -i -n 's|^ExecStart=/bin/sh |dash |p' " RECIPE));
	reap(spawn(run_for_ever, 0));
	CHECK_GLASS(p, "pi|192.0.2.7");
}

PLAIN_TEST(recipe_bar_graph)
{
	struct panel *p = PANEL();

	run("recipes", "A bar graph");
	CHECK_GLASS(p, "Level 42%|\xff\xff\xff\xff\xff\xff\7");
	CHECK_TEXT(dots(p, 6, 1), "1c 1c 1c 1c 1c 1c 1c 1c");
}

PLAIN_TEST(recipe_custom_glyph)
{
	struct panel *p = PANEL();

	run("recipes", "A custom glyph");
	CHECK_GLASS(p, "I \1 Linux|");
	CHECK_TEXT(dots(p, 2, 0), "00 0a 1f 1f 0e 04 00 00");
}

PLAIN_TEST(recipe_marquee)
{
	struct panel *p = PANEL();

	run("recipes", "A marquee");
	CHECK_GLASS(p, "Now playing|Clair de lune, b");
	await_glass(p, "Now playing|de lune, by Clau");
}

PLAIN_TEST(recipe_log)
{
	struct panel *p = PANEL();

	run("recipes", "A log");
	CHECK_GLASS(p, "step 4|step 5");
}

/* A character that found no slot would read as its fallback. */
PLAIN_TEST(recipe_readme)
{
	struct panel *p = PANEL();

	run("README", "More than Hello");
	CHECK_TEXT(read_file("/tmp/printed"), "Привет 21°C ▂▄▆█\nToo long for the");
	CHECK_GLASS(p, "\7p\6\5e\4 21\337C \3\2\1\xff|Too long for the");
}

PLAIN_TEST(recipe_text)
{
	struct panel *p = PANEL();

	run("text", "Text and character ROMs");
	CHECK_GLASS(p, "21.5\337C \7p\6\5e\4 \3|");
}

PLAIN_TEST(recipe_ticker)
{
	struct panel *p = PANEL();

	run("sysfs", "Entry mode");
	CHECK_GLASS(p, "s from the right|");
}
