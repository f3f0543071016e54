// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl status, get, set and rom */

#include <dirent.h>
#include <signal.h>
#include <sys/wait.h>

#include "session.h"

PLAIN_TEST(lcdctl_knows_every_attribute)
{
	struct panel *p = PANEL(.columns = 20, .rows = 4, .parameters = "label=door");
	DIR *dir = opendir("/sys/class/misc/lcd");
	char *status, *json, *name, *value;
	struct dirent *entry;
	int count = 0;

	put(p, "a\nb\nc\nd");
	CHECK_GLASS(p, "a|b|c|d");
	status = succeeds("lcdctl status");
	json = succeeds("lcdctl status --json");
	while ((entry = readdir(dir))) {
		name = entry->d_name;
		if (entry->d_type != DT_REG || !strcmp(name, "dev") || !strcmp(name, "uevent"))
			continue;
		value = get(p, name);
		CHECK_HAS(status, format("\n%-*s%s\n", *value ? 21 : 0, name, value));
		CHECK_HAS(json, format("\"%s\": ", name));
		CHECK_TEXT(succeeds(format("lcdctl get %s", name)), format("%s\n", value));
		if (try_set(p, name, format("%s\n", value)))
			is_refused(format("lcdctl set %s '%s'", name, value), "read-only");
		else
			succeeds(format("lcdctl set %s '%s'", name, value));
		count++;
	}
	CHECK_EQ(count, 31);
	CHECK_GLASS(p, "a|b|c|d");
}

PLAIN_TEST(lcdctl_set_reaches_the_panel)
{
	struct panel *p = PANEL(.backlight = true);

	succeeds("lcdctl set glyph1 01 02 03 04 05 06 07 08; lcdctl set row0 $(printf 'a\\1') b");
	succeeds("lcdctl set shift -2; lcdctl set position 3 1; lcdctl set cursor on");
	succeeds("lcdctl set backlight off");
	CHECK_GLASS(p, "  a\1 b|");
	CHECK_TEXT(dots(p, 3, 0), "01 02 03 04 05 06 07 08");
	CHECK_TEXT(cursor(p), "5 1");
	CHECK(!look(p)->backlight);
	CHECK_TEXT(succeeds("lcdctl set glyph1 ''; lcdctl get glyph1 shift row0"), "\n38\na\1 b\n");
	CHECK_TEXT(dots(p, 3, 0), "00 00 00 00 00 00 00 00");
}

PLAIN_TEST(lcdctl_status_is_json)
{
	static const char start[] = "{\n  \"device\": \"/dev/lcd\",\n  \"columns\": 16,\n";
	struct panel *p = PANEL();
	char *json;

	put_bytes(p, "\f\"é\\\0\xdf!\nabc", 12);
	json = succeeds("lcdctl status --json");
	CHECK(!strncmp(json, start, strlen(start)));
	CHECK_HAS(json, "\"display\": true,\n");
	CHECK_HAS(json, "\"cursor\": false,\n");
	CHECK_HAS(json, "\"position\": [3, 1],\n");
	CHECK_HAS(json, "\"row0\": \"\\\"é\\\\\\u0000\xef\xbf\xbd!\",\n");
	CHECK_TEXT(strstr(json, "\"glyph7"), "\"glyph7\": \"\"\n}\n");
	CHECK_HAS(succeeds("lcdctl status"), " \"é\\\\x00\\xdf!\n");
}

/* Everything that rom has to move out of its way */
static struct panel *busy_panel(void)
{
	struct panel *p = PANEL(.backlight = true);

	set(p, "scroll_step_ms", "0");
	set(p, "glyph0", "01 02 03 04 05 06 07 08");
	put_bytes(p, "\fé\0 runs on past the edge", 26);
	set(p, "row1", "This one is a marquee");
	put(p, LCD "x9y1;" LCD "C" LCD "-" LCD "d");
	set(p, "shift", "6");
	set(p, "direction", "rtl");
	set(p, "overflow", "wrap");
	set(p, "shift_on_write", "1");

	return p;
}

static void check_restored(struct panel *p, const char *status)
{
	CHECK_TEXT(succeeds("lcdctl status"), status);
	CHECK_GLASS(p, "|");
	CHECK(!look(p)->backlight);

	set(p, "display", "1");
	CHECK_GLASS(p, "s on past the ed|ne is a ma");
	CHECK_TEXT(cursor(p), "3 1");
	set(p, "shift", "0");
	CHECK_HAS(glass(p), "\10 runs on past|This one is a ma");
	CHECK_TEXT(dots(p, 1, 0), "01 02 03 04 05 06 07 08");
	CHECK(look(p)->glass.cell[0][0].code < 8);
	set(p, "shift", "6");
	set(p, "display", "0");
}

PLAIN_TEST(lcdctl_rom_restores_the_screen)
{
	static const int signals[] = { 0, SIGINT, SIGTERM, SIGHUP, SIGQUIT };
	struct panel *p = busy_panel();
	char *status = succeeds("lcdctl status");
	struct session *s;
	int end;

	check_restored(p, status);
	for (int i = 0; i < ARRAY_SIZE(signals); i++) {
		s = session_start("exec lcdctl rom");
		session_await(s, "→  α  μ  ö   a00");
		session_await(s, "Press Enter");
		CHECK_GLASS(p, "\x7e \xe0 \xe4 \xef|");
		CHECK(look(p)->backlight);
		if (signals[i])
			kill(s->pid, signals[i]);
		else
			session_press_enter(s);
		/* With its input still open, so that nothing else can have ended it */
		CHECK_EQ(waitpid(s->pid, &end, 0), s->pid);
		CHECK_EQ(end & ~WCOREFLAG, signals[i]);
		check_restored(p, status);
	}

	s = session_start("exec lcdctl rom --all");
	session_await(s, "1f\n");
	close(s->out);
	session_press_enter(s);
	CHECK_EQ(waitpid(s->pid, &end, 0), s->pid);
	CHECK_EQ(WTERMSIG(end), SIGPIPE);
	check_restored(p, status);
}

static void check_pages(struct panel *p, int per_row)
{
	struct session *s;
	int code = 0;

	put(p, "\fbefore");
	s = session_start("exec lcdctl rom --all");
	while (code < 256) {
		int first = code;

		for (int y = 0; y < p->spec.rows && code < 256; y++, code += per_row)
			session_await(s, format("row %d: %02x", y, code));
		session_await(s, format("%02x\n", code - 1));
		look(p);
		for (int at = 0; first + at < code; at++)
			CHECK_EQ(p->state.glass.cell[at / per_row][at % per_row].code,
				 first + at < 16 ? (first + at) % 8 : first + at);
		session_press_enter(s);
	}
	CHECK_EQ(session_end(s), 0);
	CHECK(!strncmp(glass(p), "before|", 7));
	CHECK_TEXT(get(p, "charset"), p->spec.raw ? "raw" : "a00");
	panel_destroy(p);
}

PLAIN_TEST(lcdctl_rom_pages_through_all_codes)
{
	check_pages(PANEL(), 16);
	check_pages(PANEL(.columns = 8, .raw = true), 8);
	check_pages(PANEL(.columns = 20, .rows = 3), 16);
}
