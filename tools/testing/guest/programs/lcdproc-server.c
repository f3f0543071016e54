// SPDX-License-Identifier: GPL-2.0-only
/* Setting LCDd up with our driver, the helper process, and the plate's buttons. */

#include <signal.h>

#include "lcdd.h"
#include "recipes.h"

#define GPIO_GROUP	997

enum button { SELECT, RIGHT, DOWN, UP, LEFT };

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

/* The client connects while there is no panel, and gets its answer when one has come. */
PROGRAM_TEST(lcdd_waits_for_the_panel)
{
	struct panel *p = PANEL();

	panel_unbind(p);
	if (!fork()) {
		sleep_ms(20000);
		_exit(panel_bind(p, "st7066u"));
	}
	start_server("");
	CHECK_HAS(read_file(SERVER_LOG), "waiting for /dev/lcd");
	add_screen();
	add_widget("string", "1 1 late");
	await_glass(p, "late|");
}

PROGRAM_TEST(lcdd_says_what_is_wrong)
{
	configure("[st7066u]\nDevice=/tmp/lcd");
	CHECK(shell("/usr/sbin/LCDd -s 0 -fc" CONFIG " 2>" SERVER_LOG));
	CHECK_HAS(read_file(SERVER_LOG), "/tmp/lcd: No such file or directory; run 'lcdctl");
	configure("[st7066u]\nDevice=/dev/null");
	CHECK(shell("/usr/sbin/LCDd -s 0 -fc" CONFIG " 2>" SERVER_LOG));
	CHECK_HAS(read_file(SERVER_LOG), "/dev/null is not a panel");
	configure("[st7066u]\nEncoding=klingon");
	CHECK(shell("/usr/sbin/LCDd -s 0 -fc" CONFIG " 2>" SERVER_LOG));
	CHECK_HAS(read_file(SERVER_LOG), "unknown Encoding 'klingon'");
}

/* Debian's lcdproc.conf switches six screens on. */
static void run_client(int screen)
{
	execl("/usr/bin/lcdproc", "lcdproc", "-f", "-s", "127.0.0.1", "!C", "!I", "!M", "!L", "!T",
	      "!N", format("%c", screen), NULL);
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
		for (tries = 0; tries < 20 && !strstr(drawn(p), screens[i][1]); tries++)
			;
		CHECK_HAS(drawn(p), screens[i][1]);
		CHECK(!strchr(drawn(p), '?'));
		kill(pid, SIGKILL);
	}
}

static void run_recipe(int unused)
{
	execl("/usr/bin/dash", "dash", RECIPE, NULL);
}

/* The host has run the recipe's cme, and this guest has no apt or systemd. */
PROGRAM_TEST(lcdd_recipe_shows_two_screens_and_keeps_the_light_on)
{
	struct panel *p = PANEL(.backlight = true);
	int cpu = 0, memory = 0;

	put(p, "left over\nfrom before");
	start_server("");
	recipe_extract("recipes", "LCDproc", "sh");
	CHECK(!shell("sed -i '/^sudo /d; s|^|/usr/bin/|' " RECIPE));
	spawn(run_recipe, 0);
	sleep_ms(3000);
	for (int i = 0; i < 60; i++) {
		char *rows = drawn(p);

		context("%s", rows);
		if (strstr(rows, "CPU"))
			cpu++;
		else if (strstr(rows, "|S"))
			memory++;
		else
			FAIL("another screen");
		CHECK(look(p)->backlight);
	}
	CHECK(cpu > 0 && memory > 0);
	CHECK_HAS(succeeds("lcdctl doctor"), "LCDd is running");
}

PROGRAM_TEST(lcdd_takes_a_section_of_another_name)
{
	const char *sections = "[rear]\nFile=st7066u.so\nDevice=/dev/lcd1\n"
			       "[front]\nFile=st7066u.so";
	struct panel *first = PANEL(), *p = PANEL();
	struct session *s;

	put(first, "first");
	configure(sections);
	s = session_start("exec /usr/sbin/LCDd -s 0 -f -c " CONFIG " -d rear -d front");
	connect_client();
	add_screen();
	add_widget("string", "1 1 rear");
	await_glass(p, "rear|");
	CHECK_GLASS(first, "first|");
	kill(s->pid, SIGTERM);
	session_end(s);
	CHECK_HAS(s->errors, "[front] is not started");
	CHECK(!strstr(succeeds("sleep 1; lcdctl doctor"), "LCDd"));
}

static pid_t helper_of(pid_t server)
{
	return atoi(succeeds(format("/usr/bin/pgrep -P %d", server)));
}

static char *rights_of(pid_t pid)
{
	const char *lines = "^(Uid|Gid|Groups|CapPrm|NoNewPrivs)";

	return succeeds(format("grep -E '%s' /proc/%d/status | xargs", lines, pid));
}

/* This is what the udev rule does. */
static void give_to_group(const char *name)
{
	succeeds(format("cd /sys/class/misc/%s; set -- /dev/%s charset;"
			"chgrp %d $@; chmod 660 $@", name, name, GPIO_GROUP));
}

PROGRAM_TEST(lcdd_helper_keeps_the_least_rights)
{
	const char *nothing = "Groups: CapPrm: 0000000000000000 NoNewPrivs: 1";
	struct panel *p = PANEL();
	pid_t pid = start_server("");

	CHECK_TEXT(rights_of(helper_of(pid)), format("Uid: 0 0 0 0 Gid: 0 0 0 0 %s\n", nothing));
	kill(pid, SIGTERM);
	reap(pid);

	give_to_group("lcd");
	pid = start_server("");
	CHECK_TEXT(rights_of(helper_of(pid)),
		   format("Uid: 65534 65534 65534 65534 Gid: 997 997 997 997 %s\n", nothing));
	add_screen();
	add_widget("string", "1 1 shown");
	await_glass(p, "shown|");
}

PROGRAM_TEST(lcdd_helper_writes_to_nothing_but_a_panel)
{
	struct panel *p = PANEL();

	succeeds("ln -sf /dev/lcd /tmp/link; rm -f /tmp/other; mknod -m 666 /tmp/other c 1 11");
	start_server("[st7066u]\nDevice=/tmp/link");
	add_screen();
	add_widget("string", "1 1 one");
	await_glass(p, "one|");

	/* That node is the kernel's log, in which a frame would fail this test. */
	succeeds("ln -s /tmp/other /tmp/new && mv /tmp/new /tmp/link");
	add_widget("string", "1 2 two");
	CHECK_TEXT(drawn(p), "one");
	CHECK_HAS(read_file(SERVER_LOG), "/tmp/link is no longer a panel");

	succeeds("ln -sf /dev/lcd /tmp/link");
	await_glass(p, "one|two");
}

PROGRAM_TEST(lcdd_says_that_its_helper_has_ended)
{
	PANEL();
	kill(helper_of(start_server("")), SIGKILL);
	sleep_ms(2000);
	CHECK_TEXT(succeeds("grep -c 'has ended; restart LCDd' " SERVER_LOG), "1\n");
}

static void push(struct panel *p, enum button button)
{
	control(p, "press %d", 1 << button);
	sleep_ms(200);
	control(p, "press 0");
	sleep_ms(200);
}

/* A daemon is in no test's process group, so it is ended here. */
static void kill_daemon(void)
{
	shell("/usr/bin/pkill -KILL -x LCDd");
}

PROGRAM_TEST(lcdd_reloads_as_a_daemon)
{
	struct panel *p = PANEL(.bus = BUS_PI_PLATE);
	struct panel *second = PANEL();

	give_to_group("lcd");
	give_to_group("lcd1");
	atexit(kill_daemon);
	configure("");
	CHECK(!shell("/usr/sbin/LCDd -s 0 -c " CONFIG " 2>" SERVER_LOG));
	connect_client();
	add_screen();
	add_widget("string", "1 1 \xca");
	CHECK_TEXT(drawn(p), "Ê");

	configure("[st7066u]\nEncoding=CP1251");
	succeeds("/usr/bin/pkill -HUP -x LCDd");
	CHECK_TEXT(drawn(p), "К");
	push(p, LEFT);
	CHECK_HAS(drawn(p), "Options");
	push(p, LEFT);

	configure("[st7066u]\nDevice=/dev/lcd1");
	succeeds("/usr/bin/pkill -HUP -x LCDd");
	CHECK_TEXT(drawn(second), "Ê");
	CHECK_TEXT(succeeds("/usr/bin/pgrep -c -r R,S,D -x LCDd"), "2\n");
	kill_daemon();
}

/* This has Debian's lcdexec.conf, but with a command that leaves a trace. */
PROGRAM_TEST(lcdd_menus_work_with_the_buttons_of_a_plate)
{
	struct panel *p = PANEL(.bus = BUS_PI_PLATE);

	succeeds("sed 's|echo b|touch /tmp/pressed|' /etc/lcdexec.conf >/tmp/lcdexec.conf");
	start_server("");
	session_start("SHELL=/bin/sh exec /usr/bin/lcdexec -f -c /tmp/lcdexec.conf");
	add_screen();
	add_widget("string", "1 1 first");
	say("screen_add t");
	say("screen_set t -priority foreground -heartbeat off");
	push(p, SELECT);
	for (int i = 0; i < 20; i++)
		CHECK_TEXT(drawn(p), "first");
	push(p, RIGHT);
	await_glass(p, "|");

	push(p, LEFT);
	CHECK_HAS(drawn(p), "Options");
	for (int i = 0; i < 5 && !strstr(drawn(p), "▶lcdexec"); i++)
		push(p, DOWN);
	CHECK_HAS(drawn(p), "▶lcdexec");
	push(p, SELECT);
	push(p, DOWN);
	push(p, DOWN);
	push(p, UP);
	CHECK_HAS(drawn(p), "▶Or you can");

	/* A plate that has lost its pull-ups seems to have all its buttons down. */
	control(p, "press 31");
	sleep_ms(500);
	push(p, SELECT);
	CHECK(access("/tmp/pressed", F_OK));
	push(p, SELECT);
	sleep_ms(2000);
	CHECK(!unlink("/tmp/pressed"));
}

/* Returns how many transfers a panel's bus has in two seconds in which its screen stands still. */
static int idle_transfers(struct panel *p, const char *more)
{
	pid_t pid = start_server(more);
	int count;

	add_screen();
	drawn(p);
	count = -look(p)->transfers;
	sleep_ms(2000);
	count += look(p)->transfers;
	kill(pid, SIGTERM);
	reap(pid);

	return count;
}

PROGRAM_TEST(lcdd_polls_only_a_plate)
{
	struct panel *backpack = PANEL(.bus = BUS_MCP23S08);
	struct panel *plate = PANEL(.bus = BUS_PI_PLATE);
	int before = look(plate)->transfers;

	CHECK_EQ(idle_transfers(backpack, ""), 0);
	CHECK_EQ(look(plate)->transfers, before);
	CHECK(idle_transfers(plate, "[st7066u]\nDevice=/dev/lcd1") > 0);
	CHECK_EQ(idle_transfers(plate, "[st7066u]\nDevice=/dev/lcd1\nButtons=no"), 0);
}
