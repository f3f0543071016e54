// SPDX-License-Identifier: GPL-2.0-only
/* Several CPUs at once, with the device coming and going under them. */

#include <sys/mman.h>

#include "harness.h"

#define USERS	6

static struct panel *shared_panel;

/* In memory that all the processes share */
static struct {
	bool stop;
	long served[USERS];
} *race;

static void write_strings(int row)
{
	int i, fd = open(shared_panel->node, O_WRONLY);
	char *text;

	for (i = 0; i < 1000; i++) {
		text = format("%1$d:%2$04d%2$04d%2$04d%2$04d", row, i);
		if (row == 2)
			set(shared_panel, "row2", text);
		else
			CHECK(dprintf(fd, LCD "x0y%d;%s", row, text) > 0);
	}
}

static void check_whole(const char *row, int y)
{
	if (*row == ' ')
		return;

	CHECK_EQ(*row, '0' + y);
	CHECK(!memcmp(row + 2, row + 6, 12));
}

PARALLEL_TEST(positioned_strings_land_whole)
{
	pid_t writers[3];
	char *screen;
	int y;

	shared_panel = PANEL(20, 4);
	put(shared_panel, "\f");
	for (y = 0; y < 3; y++)
		writers[y] = spawn(write_strings, y);
	do {
		screen = read_screen(shared_panel);
		context("%s", screen);
		for (y = 0; y < 4; y++)
			check_whole(screen + 21 * y, y);
	} while (strncmp(screen, "0:0999", 6));
	for (y = 0; y < 3; y++)
		reap(writers[y]);
	CHECK_GLASS(shared_panel, "0:0999099909990999|1:0999099909990999|2:0999099909990999|");
}

static bool served(long result)
{
	if (result < 0 && errno != ENODEV && errno != ENOENT && errno != ENXIO && errno != EIO)
		FAIL("%s", strerror(errno));

	return result >= 0;
}

static bool use_node(const char *name)
{
	int i, fd = open(format("/dev/%s", name), O_RDWR);
	bool good = served(fd);
	char screen[512];

	for (i = 0; good && i < 4; i++)
		good = served(dprintf(fd, "é%dЖ\n" LCD "%c\xe2", i, "*LCRb+"[pick(6)])) &&
		       served(pread(fd, screen, sizeof(screen), 0)) &&
		       (pick(4) || served(fsync(fd)));
	close(fd);

	return good;
}

static bool use_attribute(const char *name)
{
	static const char * const settings[][2] = {
		{ "row0", "a marquee, too long for any of these panels: ←→" },
		{ "row1", "short" }, { "scroll_step_ms", "100" }, { "refresh", "1" },
		{ "refresh_interval_ms", "500" }, { "refresh_interval_ms", "0" },
		{ "glyph7", "1f1f1f1f1f1f1f1f" }, { "glyph7", "\n" }, { "charset", "raw" },
		{ "charset", "a02" }, { "overflow", "scroll" },
	};
	int n = pick(ARRAY_SIZE(settings));
	int fd = open(format("/sys/class/misc/%s/%s", name, settings[n][0]), O_RDWR);
	char value[2048];
	bool good;

	good = served(fd) && served(dprintf(fd, "%s", settings[n][1])) &&
	       served(pread(fd, value, sizeof(value), 0));
	close(fd);

	return good;
}

static void use_panels(int user)
{
	static const char * const names[] = { "lcd1", "lcd2", "lcd3", "lcd4" };

	seed(user);
	while (!__atomic_load_n(&race->stop, __ATOMIC_RELAXED)) {
		if (user % 2 ? use_node(names[pick(4)]) : use_attribute(names[pick(4)]))
			__atomic_add_fetch(&race->served[user], 1, __ATOMIC_RELAXED);
		else
			sleep_ms(5);
	}
}

/* Lets every user get something done. */
static void await_users(void)
{
	long before;
	int i;

	for (i = 0; i < USERS; i++) {
		before = __atomic_load_n(&race->served[i], __ATOMIC_RELAXED);
		while (__atomic_load_n(&race->served[i], __ATOMIC_RELAXED) == before)
			sleep_ms(10);
	}
}

/* Takes away the buses of the panels in @mask, and returns them, each in an order of chance. */
static void replace_buses(struct panel **p, unsigned int mask)
{
	unsigned int present = mask;
	int i;

	while (present) {
		i = pick(4);
		if (!(present & 1 << i))
			continue;
		context("%s goes", bus_names[p[i]->spec.bus]);
		CHECK(panel_is_bound(p[i]));
		panel_remove_bus(p[i]);
		CHECK(!panel_is_bound(p[i]));
		present &= ~(1 << i);
	}
	while (present != mask) {
		i = pick(4);
		if (!(mask & ~present & 1 << i))
			continue;
		context("%s returns", bus_names[p[i]->spec.bus]);
		panel_return_bus(p[i]);
		if (!is_direct(p[i]->spec.bus))
			panel_bind(p[i], "st7066u");
		panel_await_binding(p[i]);
		present |= 1 << i;
	}
}

/* The module is busy for as long as a node is open, and nodes close once they are gone. */
static void reload_module(struct panel **p)
{
	int i;

	for (i = 0; i < 2; i++)
		panel_unbind(p[i]);
	while (shell("rmmod st7066u 2>/dev/null"))
		if (i < 4)
			panel_unbind(p[i++]);
	CHECK(!shell("insmod /modules/st7066u.ko"));
	for (i = 0; i < 4; i++)
		panel_await_binding(p[i]);
}

/* Every panel loses its bus at least four times, with other panels' buses and on its own. */
static void race_on(const enum bus buses[4])
{
	struct panel *p[4], *theirs = PANEL(.compatible = "hit,hd44780");
	int i, one, turn = 0;
	pid_t users[USERS];

	panel_give_to_hd44780(theirs);
	for (i = 0; i < 4; i++)
		p[i] = PANEL(i == 3 ? 40 : 16, i == 3 ? 4 : 2, buses[i],
			     .read_back = buses[i] == BUS_8 || buses[i] == BUS_PI_PLATE);
	race = mmap(NULL, sizeof(*race), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
	for (i = 0; i < USERS; i++)
		users[i] = spawn(use_panels, i);

	seed(buses[0]);
	for (i = 0; i < 12; i++) {
		await_users();
		put(theirs, ".");
		if (i % 6 == 5) {
			reload_module(p);
		} else if (i % 6 == 4) {
			replace_buses(p, 0xf);
		} else {
			one = pick(4);
			panel_unbind(p[one]);
			CHECK_EQ(panel_bind(p[one], "st7066u"), 0);
			replace_buses(p, 1 << turn++ % 4);
		}
	}
	await_users();
	__atomic_store_n(&race->stop, true, __ATOMIC_RELAXED);
	for (i = 0; i < USERS; i++)
		reap(users[i]);

	for (i = 0; i < 4; i++) {
		put(p[i], LCD "Iwell");
		CHECK_GLASS(p[i], i == 3 ? "well|||" : "well|");
	}
	CHECK_GLASS(theirs, "............|");
}

PARALLEL_TEST(users_race_with_unbind_reload_and_chip_removal)
{
	race_on((enum bus[]) { BUS_8, BUS_PCF857X, BUS_PI_PLATE, BUS_4 });
}

/* The plate is in the other race, because its LEDs have the names of the Grove LCD's. */
PARALLEL_TEST(users_race_on_the_i2c_boards)
{
	race_on((enum bus[]) { BUS_AIP31068, BUS_MCP23008, BUS_MCP23S08, BUS_PCF8574 });
}
