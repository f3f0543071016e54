// SPDX-License-Identifier: GPL-2.0-only
/* Halt and reboot. run.sh compares the simulated panel's last words with what is printed here. */

#include <sys/reboot.h>
#include <termios.h>

#include "harness.h"

static void go_down(struct panel *p, int command, const char *text, const char *lines)
{
	put(p, "pending" LCD "-");
	printf("expect at shutdown: shows \"%s\", %s\n", text, lines);
	tcdrain(STDOUT_FILENO);
	CHECK(!write_file("/proc/sys/kernel/printk", "7"));
	CHECK_EQ(reboot(command), 0);
}

FINAL_TEST(halt)
{
	struct panel *p = PANEL(.backlight = true);

	set(p, "row1", "a marquee that is running");
	put(p, LCD "d" LCD "L");
	go_down(p, RB_HALT_SYSTEM, "Halted", "E low, backlight on, 0 violations");
}

/* The expander's driver raises all its lines at once, so the farewell must come before that. */
FINAL_TEST(reboot)
{
	CHECK(!write_file("/sys/module/st7066u/parameters/farewell", "Back soon\n"));
	go_down(PANEL(.bus = BUS_I2C), RB_AUTOBOOT, "Back soon", "E high, backlight on");
}

FINAL_TEST(silent)
{
	CHECK(!write_file("/sys/module/st7066u/parameters/farewell", "\n"));
	go_down(PANEL(.backlight = true), RB_POWER_OFF, "pending",
		"E low, backlight off, 0 violations");
}
