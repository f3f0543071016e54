// SPDX-License-Identifier: GPL-2.0-only

#include <arpa/inet.h>
#include <stdarg.h>

#include "lcdd.h"

#define PORT	13666

static FILE *answers;
static int client;

static void run_server(int unused)
{
	dup2(open(SERVER_LOG, O_WRONLY | O_CREAT | O_TRUNC, 0644), STDERR_FILENO);
	execl("/usr/sbin/LCDd", "LCDd", "-s", "0", "-f", "-c", CONFIG, NULL);
}

/* Of two values for a key, LCDd takes the first. */
void configure(const char *more)
{
	CHECK(!truncate(CONFIG, 0));
	CHECK(!write_file(CONFIG, format("%s\n%s\n[server]\nHeartbeat=off\nServerScreen=no\n",
					 read_file("/etc/LCDd.recipe"), more)));
	CHECK(!shell("ip link set lo up"));
}

void say(const char *format, ...)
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

void connect_client(void)
{
	struct sockaddr_in server = { AF_INET, htons(PORT), { htonl(INADDR_LOOPBACK) } };
	int tries;

	client = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
	for (tries = 0; connect(client, (void *)&server, sizeof(server)); tries++) {
		CHECK(tries < 100);
		sleep_ms(100);
	}
	answers = fdopen(client, "r");
	say("hello");
}

pid_t start_server(const char *more)
{
	pid_t pid;

	configure(more);
	pid = spawn(run_server, 0);
	connect_client();

	return pid;
}

void add_screen(void)
{
	say("screen_add s");
	say("screen_set s -priority foreground -heartbeat off");
}

void add_widget(const char *kind, const char *values)
{
	static int number;

	say("widget_add s w%d %s", ++number, kind);
	say("widget_set s w%d %s", number, values);
}

void new_screen(void)
{
	say("screen_del s");
	add_screen();
}

char *drawn(struct panel *p)
{
	sleep_ms(500);

	return read_rows(p);
}
