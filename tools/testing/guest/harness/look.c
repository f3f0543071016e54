// SPDX-License-Identifier: GPL-2.0-only
/* The simulated panel's side: what it shows, and what is done to it. */

#include <glob.h>
#include <linux/i2c-dev.h>
#include <stdarg.h>
#include <sys/ioctl.h>

#include "harness.h"

static int sim_file(struct panel *p, int *fd, const char *name, int flags)
{
	*fd = *fd ?: open(format(DEBUGFS "/lcdsim/%s/%s", p->sim, name), flags | O_CLOEXEC);

	return *fd;
}

void panel_forget_sim(struct panel *p)
{
	if (p->state_fd)
		close(p->state_fd);
	if (p->control_fd)
		close(p->control_fd);
	p->state_fd = 0;
	p->control_fd = 0;
}

struct lcdsim_state *peek(struct panel *p)
{
	int fd = sim_file(p, &p->state_fd, "state", O_RDWR);

	CHECK_EQ(pread(fd, &p->state, sizeof(p->state), 0), sizeof(p->state));

	return &p->state;
}

/* Reading "status" waits for the worker and, unlike fsync(), never makes it retry. */
struct lcdsim_state *look(struct panel *p)
{
	int fd = open(format("/sys/devices/platform/%s/misc/%s/status", p->device, p->name),
		      O_RDONLY);
	char status[16];

	if (fd >= 0) {
		CHECK(read(fd, status, sizeof(status)) > 0);
		close(fd);
	}

	return peek(p);
}

void poke(struct panel *p)
{
	CHECK_EQ(pwrite(p->state_fd, &p->state, sizeof(p->state), 0), sizeof(p->state));
}

void control(struct panel *p, const char *format, ...)
{
	int fd = sim_file(p, &p->control_fd, "control", O_WRONLY);
	char command[64];
	va_list args;

	va_start(args, format);
	vsnprintf(command, sizeof(command), format, args);
	va_end(args);
	CHECK_EQ(write(fd, command, strlen(command)), strlen(command));
}

void talk(struct panel *p, int address, const char *hex, __u8 *answer, int count)
{
	bool had_i2c_dev = !access("/sys/module/i2c_dev", F_OK);
	__u8 message[32];
	int fd, length;
	glob_t found;
	char *rest;

	if (!had_i2c_dev)
		CHECK(!shell("insmod /modules/i2c-dev.ko"));
	CHECK(!glob(format("/sys/devices/platform/%s/i2c-*", p->sim), 0, NULL, &found));
	fd = open(format("/dev/%s", basename(found.gl_pathv[0])), O_RDWR);
	globfree(&found);
	CHECK(!ioctl(fd, I2C_SLAVE_FORCE, address));

	for (length = 0; *hex; length++) {
		message[length] = strtol(hex, &rest, 16);
		hex = rest;
	}
	if (length)
		CHECK_EQ(write(fd, message, length), length);
	if (count)
		CHECK_EQ(read(fd, answer, count), count);

	close(fd);
	if (!had_i2c_dev)
		CHECK(!shell("rmmod i2c-dev"));
}

int violations(struct panel *p)
{
	int kind, total = 0;

	look(p);
	for (kind = 0; kind < V_KINDS; kind++)
		total += p->state.chip[0].count.violations[kind] +
			 p->state.chip[1].count.violations[kind];

	return total;
}

/* For those that a fault caused. No fault excuses both sides driving the data lines. */
void forgive_violations(struct panel *p)
{
	struct chip_counts *count;
	int i;

	look(p);
	for (i = 0; i < 2; i++) {
		count = &p->state.chip[i].count;
		CHECK_EQ(count->violations[V_CONTENTION], 0);
		memset(count->violations, 0, sizeof(count->violations));
	}
	poke(p);
}

char *glass(struct panel *p)
{
	const struct glass *g = &look(p)->glass;
	char text[GLASS_ROWS * (GLASS_COLUMNS + 1)], *end = text;
	int x, y;

	for (y = 0; y < g->rows; y++) {
		for (x = 0; x < g->columns; x++)
			*end++ = g->cell[y][x].code ?: 8;
		for (; x && end[-1] == ' '; x--)
			end--;
		*end++ = '|';
	}

	return format("%.*s", (int)(end - text - 1), text);
}

void await_glass(struct panel *p, const char *expected)
{
	int tries;

	for (tries = 0; tries < 300 && strcmp(glass(p), expected); tries++)
		sleep_ms(100);
	CHECK_GLASS(p, expected);
}

char *dots(struct panel *p, int x, int y)
{
	const struct glass *g = &look(p)->glass;
	char text[GLASS_DOT_ROWS * 3 + 1];
	int row;

	if (g->cell[y][x].code >= 0x10)
		return format("ROM code %02x", g->cell[y][x].code);

	for (row = 0; row < g->dot_rows; row++)
		sprintf(text + 3 * row, " %02x", g->cell[y][x].dots[row]);

	return format("%s", text + 1);
}

char *cursor(struct panel *p)
{
	const struct glass *g = &look(p)->glass;
	char *found = NULL;
	int x, y;

	for (y = 0; y < g->rows; y++) {
		for (x = 0; x < g->columns; x++) {
			if (!g->cell[y][x].underline && !g->cell[y][x].blink)
				continue;
			CHECK(!found);
			found = format("%d %d", x, y);
		}
	}

	return found ?: "none";
}
