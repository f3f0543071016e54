// SPDX-License-Identifier: GPL-2.0-only
/* Halt and reboot. run.sh compares the simulated panel's last words with what is printed here. */

#include <sys/reboot.h>
#include <termios.h>

#include "recipes.h"

static void go_down(struct panel *p, int command, const char *text, const char *lines)
{
	put(p, "pending");
	printf("expect at shutdown: shows \"%s\", %s\n", text, lines);
	tcdrain(STDOUT_FILENO);
	CHECK(!write_file("/proc/sys/kernel/printk", "7"));
	CHECK_EQ(reboot(command), 0);
}

FINAL_TEST(halt)
{
	struct panel *p = PANEL(.backlight = true);

	set(p, "row1", "a marquee that is running");
	put(p, LCD "d" LCD "L" LCD "-");
	go_down(p, RB_HALT_SYSTEM, "Halted", "E low, backlight off, 0 violations");
}

FINAL_TEST(reboot)
{
	struct panel *p = PANEL(.bus = BUS_PCF8574, .parameters = "backlight_timeout_ms=1000");

	put(p, "pending");
	sleep_ms(2000);
	put(p, "\r");
	CHECK(!look(p)->backlight);
	CHECK(!write_file("/sys/module/st7066u/parameters/farewell", "Back soon\n"));
	go_down(p, RB_AUTOBOOT, "Back soon", "E low, backlight on, 0 violations");
}

FINAL_TEST(silent)
{
	struct panel *p = PANEL(.backlight = true);

	put(p, LCD "-");
	CHECK(!write_file("/sys/module/st7066u/parameters/farewell", "\n"));
	go_down(p, RB_POWER_OFF, "pending", "E low, backlight off, 0 violations");
}

FINAL_TEST(dark)
{
	recipe_load_module("recipes");
	go_down(PANEL(.bus = BUS_PCF8574), RB_POWER_OFF, "", "E low, backlight off, 0 violations");
}

static void write_for_ever(int fd)
{
	static char text[1 << 20];
	int i;

	for (i = 0; i < ARRAY_SIZE(text); i++)
		text[i] = "\rbusy"[i % 5];
	while (write(fd, text, sizeof(text)) > 0)
		;
}

/*
 * The writers wait for the panel's lock, and would be next after the farewell.
 * The expander's driver raises all its lines at once, so the farewell must come before that.
 */
FINAL_TEST(busy)
{
	struct panel *p = PANEL(.bus = BUS_PCF857X);
	int i;

	put(p, "");
	for (i = 0; i < 8; i++)
		spawn(write_for_ever, p->fd);
	sleep_ms(100);
	go_down(p, RB_POWER_OFF, "Shutdown", "E high, backlight on");
}

/* Other programs go on running while the drivers shut down. */
static void complain_later(int seconds)
{
	sleep_ms(1000 * seconds);
	printf("not ok power-off took %d seconds\n", seconds);
}

FINAL_TEST(hung)
{
	struct panel *p = PANEL(), *hung = PANEL(20, 4, BUS_MCP23S08);

	control(hung, "hang 60000");
	put(hung, "text");
	spawn(complain_later, 5);
	go_down(p, RB_POWER_OFF, "Shutdown", "E low");
}
