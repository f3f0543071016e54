// SPDX-License-Identifier: GPL-2.0-only
/* A bus that is unplugged, hangs, or loses power. */

#include <signal.h>
#include <sys/wait.h>

#include "scene.h"

#define SECOND		1000000000LL
#define A_FEW_SECONDS	(5 * SECOND)

/* The header hides a failure to set a level, and the MCP230xx's driver answers from a cache. */
static void unplug(struct panel *p)
{
	int sync_fd = open(p->node, O_WRONLY | O_SYNC);

	look(p);
	control(p, "unplug");
	put(p, "lost");
	CHECK_ERRNO(fsync(p->fd), EIO);
	CHECK_ERRNO(write(sync_fd, "x", 1), EIO);
	CHECK_TEXT(get(p, "status"), "error");
	show_scene(p);
	set(p, "refresh_interval_ms", p->spec.read_back ? "60000" : "0");
	sleep_ms(20000);
	CHECK(counter(p, "errors") > 20 / 5);

	control(p, "plug");
	sleep_ms(5000);
	check_scene(p);
	CHECK(p->state.backlight);
	CHECK_TEXT(get(p, "status"), p->spec.read_back ? "verified" : "write-only");
	CHECK_EQ(fsync(p->fd), 0);
	expect_log("does not respond");

	/* That driver drops E along with RS and R/W, which the chip's power-up raised. */
	if (p->spec.bus == BUS_PCF857X)
		forgive_violations(p);
	close(sync_fd);
}

TEST(an_unplugged_panel_returns_by_itself)
{
	on_each_wiring(unplug);
}

/* With no text to send, only the refresh can find out. */
static void unplug_while_idle(struct panel *p)
{
	show_scene(p);
	set(p, "refresh_interval_ms", "10000");
	sleep_ms(1000);
	control(p, "plug");
	CHECK_GLASS(p, "|");
	sleep_ms(10000);
	check_scene(p);
	CHECK(p->state.backlight);

	control(p, "unplug");
	sleep_ms(10000);
	CHECK_TEXT(get(p, "status"), "error");
	expect_log("does not respond");
	control(p, "plug");
	sleep_ms(3000);
	check_scene(p);
	if (p->spec.bus == BUS_PCF857X)
		forgive_violations(p);
}

TEST(an_idle_panel_that_loses_power_is_healed)
{
	on_each_wiring(unplug_while_idle);
}

static void switch_light_unplugged(struct panel *p)
{
	if (!is_i2c(p->spec.bus) || p->spec.bus == BUS_AIP31068)
		return;

	put(p, "");
	look(p);
	control(p, "unplug");
	put(p, LCD "-");
	CHECK_ERRNO(fsync(p->fd), EIO);
	expect_log("does not respond");
}

TEST(the_light_alone_finds_an_expander_absent)
{
	on_each_wiring(switch_light_unplugged);
}

static void put_frame(struct panel *p)
{
	put(p, format("\f%080d", 0));
}

static struct panel *hung_panel(enum bus bus, int timeout_ms)
{
	struct panel *p = PANEL(20, 4, bus);

	context("%s, time-outs of %d ms", bus_names[bus], timeout_ms);
	set(p, "overflow", "wrap");
	look(p);
	control(p, "hang %d", timeout_ms);
	put_frame(p);

	return p;
}

/* The last is an adapter that takes longer to give up than anyone should wait. */
TEST(a_hung_bus_gives_an_error_soon)
{
	static const int timeouts[] = { 35, 1000, 20000 };
	long long start;
	struct panel *p;
	int bus, i;

	for (bus = BUS_PCF8574; bus < BUSES; bus++) {
		for (i = 0; i < ARRAY_SIZE(timeouts); i++) {
			p = hung_panel(bus, timeouts[i]);
			start = now_ns();
			CHECK_ERRNO(fsync(p->fd), EIO);
			CHECK_TEXT(get(p, "status"), "error");
			CHECK(now_ns() - start < A_FEW_SECONDS);

			start = now_ns();
			CHECK_EQ(try_set(p, "refresh", "1"), EIO);
			CHECK(now_ns() - start < 2 * A_FEW_SECONDS);
			sleep_ms(4 * timeouts[i]);
			expect_log("does not respond");

			control(p, "hang 0");
			sleep_ms(timeouts[i] + 4000);
			CHECK_GLASS(p, format("%1$020d|%1$020d|%1$020d|%1$020d", 0));
			CHECK_TEXT(get(p, "status"), "write-only");
			panel_destroy(p);
		}
	}
}

static struct panel *victim;

static void refresh_in_vain(int unused)
{
	try_set(victim, "refresh", "1");
}

/* The expander's driver then believes in levels that the chip never got. */
TEST(a_bus_that_hangs_in_the_middle_of_a_read)
{
	struct panel *p = PANEL(.bus = BUS_PI_PLATE, .read_back = true);
	pid_t child;
	int i;

	victim = p;
	show_scene(p);
	for (i = 0; i < 4; i++) {
		child = spawn(refresh_in_vain, 0);
		while (!peek(p)->chip[0].pins.rw || !p->state.chip[0].pins.e)
			usleep(100);
		usleep(200 * i);
		control(p, "hang 1000");
		reap(child);
		sleep_ms(3000);
		expect_log("does not respond");
		control(p, "hang 0");
		sleep_ms(5000);
		check_scene(p);
		forgive_violations(p);
	}
}

/* This and the next return the errno of their wait, or 0. */
static int write_synchronously(void)
{
	int fd = open(victim->node, O_WRONLY | O_SYNC);

	CHECK(fd >= 0);

	return write(fd, "x", 1) < 0 ? errno : 0;
}

static int read_status(void)
{
	int fd = open(format("/sys/class/misc/%s/status", victim->name), O_RDONLY);
	char status[16] = "";

	CHECK(fd >= 0);
	if (read(fd, status, sizeof(status) - 1) < 0)
		return errno;

	return strcmp(status, "error\n") ? 0 : EIO;
}

/* The bus is hung, so a wait that is not killed must end in an error. */
static void wait_in_a_way(int way)
{
	int error;

	if (way == 0)
		error = fsync(victim->fd) ? errno : 0;
	else if (way == 1)
		error = write_synchronously();
	else if (way == 2)
		error = read_status();
	else
		error = try_set(victim, "refresh", "1");

	CHECK(error == EIO || error == ENODEV);
}

#define WAYS	4

TEST(every_wait_can_be_killed)
{
	pid_t children[WAYS];
	long long start;
	int i, status;

	victim = hung_panel(BUS_MCP23S08, 1000);
	for (i = 0; i < WAYS; i++)
		children[i] = spawn(wait_in_a_way, i);
	sleep_ms(500);
	start = now_ns();
	for (i = 0; i < WAYS; i++) {
		kill(children[i], SIGKILL);
		CHECK_EQ(waitpid(children[i], &status, 0), children[i]);
		CHECK(WIFSIGNALED(status));
	}
	CHECK(now_ns() - start < SECOND / 2);
	panel_unbind(victim);
	expect_log("does not respond");
}

static void unbind(int unused)
{
	panel_unbind(victim);
}

TEST(a_hung_bus_holds_up_neither_unbind_nor_other_devices)
{
	struct panel *other = PANEL();
	pid_t children[WAYS + 1];
	long long start, before;
	int bus, i;

	for (bus = BUS_PCF8574; bus < BUSES; bus++) {
		victim = hung_panel(bus, 1000);
		for (i = 0; i < WAYS; i++)
			children[i] = spawn(wait_in_a_way, i);
		sleep_ms(300);
		start = now_ns();
		children[WAYS] = spawn(unbind, 0);
		while (!access(format("/sys/devices/platform/%s/driver", victim->device), F_OK)) {
			before = now_ns();
			CHECK_EQ(write_file(other->node, "x"), 0);
			CHECK(now_ns() - before < SECOND / 2);
			sleep_ms(100);
		}
		for (i = 0; i <= WAYS; i++)
			reap(children[i]);
		CHECK(now_ns() - start < A_FEW_SECONDS + SECOND);
		expect_log("does not respond");
		control(victim, "hang 0");
		panel_destroy(victim);
	}
}

/* The simulation takes the bus away meanwhile, and the power of the panel and its expander. */
static void sleep_system(void)
{
	CHECK(!write_file("/sys/module/suspend/parameters/pm_test_delay", "0"));
	CHECK(!write_file("/sys/power/pm_test", "devices"));
	CHECK(!write_file("/sys/power/state", "freeze"));
}

static void sleep_and_wake(struct panel *p)
{
	bool has_light = p->spec.backlight || is_i2c(p->spec.bus);

	show_scene(p);
	sleep_system();
	check_scene(p);
	CHECK(p->state.backlight);
	CHECK(!shell("dmesg | grep lcdsim- | tail -n 1 | grep -q 'E low, backlight %s'",
		     has_light ? "off" : "on"));
	if (p->spec.bus == BUS_PCF857X)
		forgive_violations(p);
}

TEST(suspend_with_power_lost)
{
	on_each_wiring(sleep_and_wake);
	sleep_and_wake(PANEL(.backlight = true));
}

TEST(suspend_with_a_hung_bus)
{
	long long start;
	struct panel *p;
	int bus;

	/* The driver of a Grove LCD's light adds time-outs, which the next test counts. */
	CHECK(!shell("rmmod leds-pca963x"));
	for (bus = BUS_PCF8574; bus < BUSES; bus++) {
		p = hung_panel(bus, 1000);
		start = now_ns();
		sleep_system();
		CHECK(now_ns() - start < A_FEW_SECONDS);
		expect_log("does not respond");
		control(p, "hang 0");
		sleep_ms(5000);
		CHECK_EQ(look(p)->glass.cell[3][19].code, '0');
		forgive_violations(p);
		panel_destroy(p);
	}
	CHECK(!shell("insmod /modules/leds-pca963x.ko"));
}

/* At suspend and again at resume, leds-pca963x tries two transfers of its own. */
TEST(suspend_with_a_hung_bus_and_a_light_chip)
{
	struct panel *p = hung_panel(BUS_AIP31068, 1000);
	long long start = now_ns();

	sleep_system();
	CHECK(now_ns() - start < A_FEW_SECONDS + 4 * SECOND);
	expect_log("does not respond");

	control(p, "hang 0");
	sleep_ms(5000);
	CHECK_EQ(look(p)->glass.cell[3][19].code, '0');
	CHECK(p->state.backlight);
	forgive_violations(p);
}

TEST(a_broken_light_leaves_the_text_alone)
{
	struct panel *p = PANEL(.sim_properties = "broken-light;",
				.properties = "backlight = <&sim>;");

	expect_log("cannot switch the backlight");
	set(p, "refresh_interval_ms", "1000");
	put(p, "text" LCD "-");
	CHECK_EQ(fsync(p->fd), 0);
	sleep_ms(10000);
	CHECK_GLASS(p, "text|");
	CHECK_TEXT(get(p, "status"), "write-only");
	CHECK_EQ(p->state.chip[0].count.clears, 1);
	CHECK_EQ(counter(p, "errors"), 0);
}
