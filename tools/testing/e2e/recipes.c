// SPDX-License-Identifier: GPL-2.0-only
/* The scripts of the manual, run as they stand there. */

#include <signal.h>
#include <sys/wait.h>
#include <time.h>

#include "harness.h"

static void extract(const char *page, const char *heading)
{
	char *script = strstr(read_file(format("/doc/%s.md", page)), format("# %s\n", heading));

	CHECK(script && strstr(script, "```sh\n"));
	script = strstr(script, "```sh\n") + strlen("```sh\n");
	CHECK(!write_bytes("/tmp/recipe", script, strstr(script, "```") - script));
}

static void run(const char *page, const char *heading)
{
	extract(page, heading);
	CHECK_EQ(shell("sh -e /tmp/recipe >/tmp/printed"), 0);
}

static void run_for_ever(int unused)
{
	execlp("sh", "sh", "-e", "/tmp/recipe", NULL);
}

static void await_glass(struct panel *p, const char *expected)
{
	int tries;

	for (tries = 0; tries < 100 && strcmp(glass(p), expected); tries++)
		sleep_ms(100);
	CHECK_GLASS(p, expected);
}

PLAIN_TEST(recipe_clock)
{
	struct timespec noon = { .tv_sec = 365 * 86400 + 12 * 3600 };
	struct panel *p = PANEL();
	pid_t child;

	extract("recipes", "A clock");
	CHECK(!clock_settime(CLOCK_REALTIME, &noon));
	child = spawn(run_for_ever, 0);
	await_glass(p, "Fri 01 Jan 1971|12:00:01");
	await_glass(p, "Fri 01 Jan 1971|12:00:03");
	kill(child, SIGKILL);
	waitpid(child, NULL, 0);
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
