// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl wiretest and doctor. What uses libgpiod runs with both of its versions. */

#include <sys/mount.h>
#include <sys/stat.h>

#include "session.h"

#define PATTERN_16X2	"0123456789ABCDEF|GHIJKLMNOPQRSTUV"
#define GPIO_GROUP	997

#define GPIOD_TEST(name)						\
	static void with_##name(const char *lcdctl);			\
	PLAIN_TEST(lcdctl_##name)					\
	{								\
		with_##name("lcdctl");					\
	}								\
	PLAIN_TEST(lcdctl_##name##_gpiod2)				\
	{								\
		with_##name("lcdctl-gpiod2");				\
	}								\
	static void with_##name(const char *lcdctl)

/* The glass has the digits and both alphabets, over and over, and the terminal promised that. */
static void check_pattern(struct panel *p, const char *output)
{
	char next = '0', row[GLASS_COLUMNS + 1] = "";

	peek(p);
	for (int y = 0; y < p->spec.rows; y++) {
		for (int x = 0; x < p->spec.columns; x++) {
			row[x] = p->state.glass.cell[y][x].code;
			CHECK_EQ(row[x], next);
			next = next == '9' ? 'A' : next == 'Z' ? 'a' : next == 'z' ? '0' : next + 1;
		}
		CHECK_HAS(output, format("│%s│", row));
	}
}

GPIOD_TEST(wiretest_shows_its_pattern)
{
	static const struct {
		struct spec spec;
		const char *parameters, *config;
	} wirings[] = {
		{ {}, "pin_rs=20", "dtoverlay=st7066u\n" },
		{ { .sim_properties = "oscillator = <50000>;" }, "", "dtoverlay=st7066u\n" },
		{ { .rows = 1, .split = true }, "display_height=1,split_line",
		  "dtoverlay=st7066u,split_line=1,display_height=1\n" },
		{ { .columns = 20, .rows = 4, .bus = BUS_8, .rw = true },
		  "pin_d0=0 pin_d1=5 pin_d2=12 pin_d3=16 pin_rw=23 display_width=20 display_height=4",
		  "pin_d1=5,pin_d2=12,pin_d3=16,display_width=20\ndtparam=display_height=4\n" },
		{ { .columns = 40, .rows = 4 }, "pin_en2=22 display_width=40 display_height=4",
		  "dtoverlay=st7066u,pin_en2=22,display_width=40,display_height=4\n" },
		{ { .sim_properties = "wiring = <255 255 255 255 4 3 2 1 25 255 24 255 255>;" },
		  "pin_d4=4,pin_d5=3 pin_d6=2,pin_d7=1 pin_rs=25 pin_en=24",
		  "dtoverlay=st7066u,pin_en=24,pin_rs=25,pin_d4=4,pin_d5=3,pin_d6=2,pin_d7=1\n" },
	};
	/* The header is not the first chip, as on a Pi 5. */
	struct panel *other = PANEL(.no_node = true, .sim_properties = "nameless;");

	for (int i = 0; i < ARRAY_SIZE(wirings); i++) {
		struct spec spec = wirings[i].spec;
		struct panel *p;
		char *output;

		spec.no_node = true;
		spec.sim_properties = format("/delete-property/ nameless; %s",
					     spec.sim_properties ?: "");
		p = panel_create(spec);
		output = succeeds(format("%s wiretest %s", lcdctl, wirings[i].parameters));
		check_pattern(p, output);
		CHECK_HAS(output, wirings[i].config);
		panel_destroy(p);
	}

	is_refused(format("%s wiretest", lcdctl), "no GPIO chip has the line names");
	CHECK_EQ(peek(other)->chip[0].count.strobes, 0);
	succeeds(format("%s wiretest --chip $(ls /sys/devices/platform/%s | grep gpiochip)", lcdctl,
			other->sim));
	CHECK_GLASS(other, PATTERN_16X2);
}

PLAIN_TEST(lcdctl_wiretest_keeps_the_lines_at_a_terminal)
{
	struct panel *p = PANEL(.no_node = true, .backlight = true);
	struct session *s;
	int terminal;

	mkdir("/dev/pts", 0755);
	CHECK(!mount("none", "/dev/pts", "devpts", 0, NULL));
	terminal = posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC);
	CHECK(!unlockpt(terminal));
	for (int low = 0; low < 2; low++) {
		s = session_start(format("lcdctl wiretest pin_bl=18 bl_active_low=%d <%s", low,
					 ptsname(terminal)));
		session_await(s, "Press Enter");
		CHECK_GLASS(p, PATTERN_16X2);
		CHECK_EQ(p->state.backlight, !low);
		is_refused("lcdctl wiretest", "pin_en: line 21 is taken by 'lcdctl'");
		CHECK_EQ(write(terminal, "\n", 1), 1);
		session_await(s, low ? ",pin_bl=18,bl_active_low=1\n" : ",pin_bl=18\n");
		CHECK_EQ(session_end(s), 0);
	}
	CHECK(!umount2("/dev/pts", MNT_DETACH));
}

GPIOD_TEST(wiretest_holds_one_line)
{
	static const struct {
		const char *prompt;
		int line;
	} steps[] = {
		{ "E (panel pin 6) is high: GPIO21, header pin 40\n", 21 },
		{ "RS (panel pin 4) is high: GPIO20, header pin 38\n", 20 },
		{ "R/W (panel pin 5) is high: GPIO23, header pin 16\n", 23 },
		{ "DB4 (panel pin 11) is high: GPIO6, header pin 31\n", 6 },
		{ "DB5 (panel pin 12) is high: GPIO13, header pin 33\n", 13 },
		{ "DB6 (panel pin 13) is high: GPIO19, header pin 35\n", 19 },
		{ "DB7 (panel pin 14) is high: GPIO26, header pin 37\n", 26 },
	};
	struct panel *p = PANEL(.no_node = true, .read_back = true);
	unsigned int wired = 0;
	struct session *s;

	for (int i = 0; i < ARRAY_SIZE(steps); i++)
		wired |= 1U << steps[i].line;
	s = session_start(format("%s wiretest --hold pin_rw=23", lcdctl));
	for (int i = 0; i < ARRAY_SIZE(steps); i++) {
		session_await(s, steps[i].prompt);
		CHECK_EQ(peek(p)->levels & wired, 1U << steps[i].line);
		session_press_enter(s);
	}
	session_await(s, "dtoverlay=st7066u,pin_rw=23\n");
	CHECK_EQ(session_end(s), 0);
	CHECK_EQ(peek(p)->chip[0].count.flag_reads + p->state.chip[0].count.reads, 0);
	is_refused(format("%s wiretest --hold", lcdctl), "standard input ended");
}

GPIOD_TEST(wiretest_refuses)
{
	static const char * const refusals[][2] = {
		{ "", "pin_en: line 21 is taken by 'enable'; if that is the driver" },
		{ "pin_en=1", "pin_rs: line 20 is taken by 'rs'" },
		{ "pin_rs=38", "invalid pin_rs '38': expected 0 to 27" },
		{ "addr=27", "invalid addr '27'" },
		{ "addr=0x27 pin_rs=8", "invalid pin_rs '8': expected 0 to 7" },
		{ "--bus 1", "name the board's address" },
		{ "-O st7066u-mcp23008 addr=0x20 pin_rs=0", "has no parameter 'pin_rs'" },
		{ "-O st7066u-spi", "no overlay is called" },
		{ "addr=0x27", "I2C is off: there is no bus 1" },
		{ "pin_rs", "invalid pin_rs ''" },
		{ "pin_e=1", "no parameter 'pin_e'" },
		{ "pin_rs=6", "pin_rs and pin_d4 are both '6'" },
		{ "pin_d1=1", "needs all of pin_d0 to pin_d3" },
		{ "display_width=41", "'41x2'" },
		{ "display_width=40 display_height=4", "pin_en2 goes with" },
		{ "split_line", "split_line needs one row" },
		{ "split_line=maybe", "invalid split_line 'maybe'" },
		{ "bl_active_low", "needs pin_bl" },
		{ "--chip gpiochip99", "cannot open GPIO chip 'gpiochip99'" },
		{ "pin_en=99 --chip $(ls /sys/devices/platform/sim0 | grep gpiochip)",
		  "invalid pin_en '99': the chip has no such line" },
	};
	struct panel *p = PANEL();
	unsigned int writes = p->state.line_writes;

	for (int i = 0; i < ARRAY_SIZE(refusals); i++)
		is_refused(format("%s wiretest %s", lcdctl, refusals[i][0]), refusals[i][1]);
	CHECK_EQ(look(p)->line_writes, writes);
}

GPIOD_TEST(doctor_names_who_holds_a_line)
{
	struct panel *p = PANEL();
	struct session *holder;

	panel_unbind(p);
	holder = session_start("lcdctl wiretest -H pin_en=1 pin_rs=2 pin_d4=3 pin_d5=4 pin_d7=7");
	session_await(holder, "is high");
	CHECK_EQ(panel_bind(p, "st7066u"), EBUSY);
	forgive_log();
	CHECK_HAS(is_refused(format("%s doctor", lcdctl), "1 problem found"),
		  format("data-gpios: line 19 of %.*s is taken by 'lcdctl'", 9,
			 succeeds("ls /sys/devices/platform/sim0 | grep gpiochip")));
	session_end(holder);
	check_problem("the driver has not taken the panel");
}

PLAIN_TEST(lcdctl_doctor_finds_what_is_not_loaded)
{
	struct panel *p;

	check_problem("no overlay is loaded");
	is_refused("lcdctl print x", "no panel '/dev/lcd'");

	p = PANEL(.compatible = "hit,hd44780");
	CHECK_HAS(is_refused("rmmod st7066u; trap 'insmod /modules/st7066u.ko' EXIT; lcdctl doctor",
			     "1 problem found"), "problem: the st7066u module is not loaded");

	panel_give_to_hd44780(p);
	check_problem("the kernel's own hd44780 driver holds the panel");
	is_refused("lcdctl clear", "not a panel of the st7066u driver");
	/* Its timing is not on trial. */
	panel_unbind(p);
	forgive_violations(p);
}

PLAIN_TEST(lcdctl_doctor_finds_a_file_in_the_way)
{
	succeeds("echo early >/dev/lcd");
	PANEL();
	CHECK_HAS(is_refused("trap 'rm /dev/lcd' EXIT; lcdctl doctor", "1 problem found"),
		  "problem: /dev/lcd is an ordinary file");
}

PLAIN_TEST(lcdctl_doctor_claims_only_what_it_knows)
{
	struct panel *blind = PANEL();
	struct panel *seeing = PANEL(.read_back = true);
	char *present = succeeds("lcdctl doctor -d lcd");

	CHECK_HAS(present, "cannot tell whether a panel is connected");
	CHECK_HAS(present, "contrast");
	CHECK(!strstr(present, "answers"));
	control(blind, "remove");
	CHECK_TEXT(succeeds("lcdctl doctor -d lcd"), present);

	CHECK_HAS(succeeds("lcdctl doctor"), "the controller answers");
	control(seeing, "remove");
	check_problem("the panel does not answer");
	expect_log("does not respond");
}

PLAIN_TEST(lcdctl_doctor_finds_what_is_off)
{
	struct panel *p = PANEL(.backlight = true);
	char *output;

	put(p, "\f" LCD "-");
	output = succeeds("lcdctl doctor");
	CHECK_HAS(output, "the screen holds no text");
	CHECK_HAS(output, "the backlight is off");
	put(p, "text" LCD "d");
	check_problem("the display is off");

	/* Its advice works as printed. */
	succeeds("lcdctl doctor 2>&1 | sed -n 's/.*\\(Run\\|Try\\): //p' | sh");
	CHECK_GLASS(p, "text|");
	CHECK(p->state.backlight);
}

static void is_shut_out(void)
{
	is_refused("lcdctl print x", "Permission denied; run 'lcdctl doctor'");
	is_refused("lcdctl clear", "Permission denied");
	is_refused("lcdctl set display off", "Permission denied");
	is_refused("lcdctl rom", "Permission denied");
	is_refused("lcdctl wiretest", "Permission denied; use sudo");
	check_problem("no permission to write /dev/lcd");
}

static void is_told_to_join(void)
{
	check_problem("no permission to write /dev/lcd\n         Run: sudo usermod -aG gpio ");
}

static void lacks_the_attributes(void)
{
	check_problem("no permission to write /sys/");
}

static void is_let_in(void)
{
	succeeds("lcdctl doctor && lcdctl print member");
}

PLAIN_TEST(lcdctl_doctor_explains_permissions)
{
	struct panel *p = PANEL();

	put(p, "root's");
	as_user(GPIO_GROUP, is_shut_out);
	CHECK_GLASS(p, "root's|");

	succeeds(format("mkdir -p /etc && echo gpio:x:%d: >/etc/group", GPIO_GROUP));
	succeeds("chgrp gpio /dev/lcd && chmod 660 /dev/lcd");
	as_user(GPIO_GROUP + 1, is_told_to_join);
	as_user(GPIO_GROUP, lacks_the_attributes);

	succeeds("cd /sys/class/misc/lcd; chgrp gpio refresh row0 row1; chmod g+w refresh row[01]");
	as_user(GPIO_GROUP, is_let_in);
	CHECK_GLASS(p, "member|");
}
