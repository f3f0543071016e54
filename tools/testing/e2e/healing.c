// SPDX-License-Identifier: GPL-2.0-only
/* Refresh, read-back, and a bus that fails. */

#include "harness.h"

#define HEART	"00 0a 1f 1f 0e 04 00 00"

/* Something of everything that a panel can lose */
static void show_scene(struct panel *p)
{
	set(p, "glyph1", HEART);
	put(p, "\f..Temp\1\n..22°é" LCD "L" LCD "L" LCD "C");
	look(p);
}

static void check_scene(struct panel *p)
{
	const struct chip *chip = p->state.chip;

	CHECK_GLASS(p, p->spec.rows == 2 ? "Temp\1|22\xdf\7" : "Temp\1|22\xdf\7||");
	CHECK_TEXT(dots(p, 4, 0), HEART);
	CHECK_TEXT(cursor(p), "4 1");
	CHECK(chip->dl == (p->spec.bus == BUS_8) && !chip->half && chip->id && !chip->s);
}

static void on_each_wiring(void (*run)(struct panel *p))
{
	struct panel *p;
	int i;

	for (i = 0; i < 2 * BUSES; i++) {
		context("bus %d, read-back %d", i / 2, i % 2);
		p = PANEL(.bus = i / 2, .read_back = i % 2);
		run(p);
		panel_destroy(p);
	}
}

static void heal_from_any_state(struct panel *p)
{
	struct chip *chip = p->state.chip;
	int state;

	show_scene(p);
	for (state = 0; state < 18; state++) {
		context("bus %d, read-back %d, state %d", p->spec.bus, p->spec.read_back, state);
		chip->dl = state == 17;
		chip->half = state < 16;
		chip->first = (struct pins) { .db = state << 4 };
		chip->n = state & 1;
		chip->f = true;
		chip->d = false;
		chip->b = true;
		chip->id = false;
		chip->s = true;
		chip->in_cgram = state & 2;
		chip->shift = 3 * state;
		memset(chip->ddram, '#', sizeof(chip->ddram));
		memset(chip->cgram, 0x15, sizeof(chip->cgram));
		poke(p);
		set(p, "refresh", "1");
		check_scene(p);
		CHECK_EQ(chip->count.clears, 1);
	}

	/* What was hidden during the refresh is right too once it is shown. */
	set(p, "shift", "0");
	CHECK_GLASS(p, "..Temp\1|..22\xdf\7");
}

TEST(one_refresh_heals_any_state)
{
	on_each_wiring(heal_from_any_state);
}

static void refresh_unseen(struct panel *p)
{
	unsigned int writes;

	show_scene(p);
	set(p, "shift", "0");
	writes = look(p)->chip[0].count.writes;
	control(p, "watch");
	set(p, "refresh", "1");
	CHECK_EQ(look(p)->changes, 0);
	CHECK_EQ(p->state.chip[0].count.writes - writes, p->spec.read_back ? 0 : 32 + 2 * 8);
	CHECK_TEXT(cursor(p), "6 1");
	CHECK_EQ(counter(p, "refreshes"), 1);
	CHECK_EQ(counter(p, "repairs") + counter(p, "errors"), 0);
}

TEST(a_refresh_cannot_be_seen)
{
	on_each_wiring(refresh_unseen);
}

TEST(a_stray_pulse_and_lost_power)
{
	struct panel *p = PANEL(.properties = "sitronix,refresh-interval-ms = <10000>;");

	put(p, "Temp ");
	look(p);
	sleep_ms(1);
	control(p, "fault stray -1 0");
	put(p, "22");
	CHECK(strcmp(glass(p), "Temp 22|"));
	sleep_ms(11000);
	CHECK_GLASS(p, "Temp 22|");
	CHECK_EQ(counter(p, "refreshes"), 1);

	show_scene(p);
	control(p, "fault power -1 0");
	CHECK_GLASS(p, "|");
	set(p, "refresh_interval_ms", "1000");
	sleep_ms(1500);
	check_scene(p);
	forgive_violations(p);

	set(p, "refresh_interval_ms", "0");
	sleep_ms(60000);
	CHECK_EQ(counter(p, "refreshes"), 2);
}

static struct panel *refreshing;

static void refresh(int unused)
{
	set(refreshing, "refresh", "1");
}

PLAIN_TEST(new_text_overtakes_a_refresh)
{
	struct panel *p = PANEL(20, 4, BUS_I2C);
	unsigned int writes;
	pid_t child;

	put(p, "\f");
	writes = look(p)->chip[0].count.writes;
	refreshing = p;
	child = spawn(refresh, 0);
	while (peek(p)->chip[0].count.writes == writes)
		sleep_ms(1);

	writes = p->state.chip[0].count.writes;
	put(p, LCD "x19y3;!");
	CHECK_EQ(fsync(p->fd), 0);
	CHECK_EQ(peek(p)->glass.cell[3][19].code, '!');
	CHECK(p->state.chip[0].count.writes - writes < 40);
	CHECK_TEXT(get(p, "refresh"), "1");
	reap(child);
	CHECK_GLASS(p, "|||                   !");
}

TEST(read_back_repairs_only_what_is_wrong)
{
	struct panel *p = PANEL(40, 4, .read_back = true);
	struct chip *chip = p->state.chip;
	unsigned int writes;
	long transfers;

	CHECK_TEXT(get(p, "status"), "verified");
	set(p, "glyph0", HEART);
	writes = look(p)->chip[1].count.writes;
	chip[1].ddram[0x45] = 'x';
	chip[1].cgram[3] = 0;
	chip[1].cgram[4] |= 0xe0;
	poke(p);
	set(p, "refresh", "1");
	CHECK_EQ(look(p)->chip[1].count.writes - writes, 2);
	CHECK(chip[1].ddram[0x45] == ' ' && chip[1].cgram[3] == 0x1f);
	CHECK_EQ(counter(p, "repairs"), 2);

	transfers = counter(p, "transfers");
	set(p, "row3", "abc");
	look(p);
	CHECK(counter(p, "transfers") >= transfers + 4);
}

TEST(busy_flag)
{
	struct panel *p = PANEL(.read_back = true, .sim_properties = "oscillator = <350000>;");
	struct chip_counts *count = &p->state.chip[0].count;
	unsigned int reads[3];
	int i;

	for (i = 0; i < 3; i++) {
		reads[i] = look(p)->chip[0].count.flag_reads;
		p->state.chip[0].flag_stuck = i > 0;
		poke(p);
		set(p, "refresh", "1");
		look(p);
		reads[i] = count->flag_reads - reads[i];
	}
	/* Polled until it falls; until the time is up; and then no more. */
	CHECK(reads[1] > reads[0] && reads[0] > reads[2]);
	put(p, LCD "Istuck");
	CHECK_GLASS(p, "stuck|");
	CHECK_TEXT(get(p, "status"), "verified");

	/* Through an expander, only the address is ever read. */
	p = PANEL(.bus = BUS_I2C, .read_back = true);
	CHECK_EQ(p->state.chip[0].count.flag_reads, reads[2]);
}

static void find_it_absent(struct panel *p)
{
	if (!p->spec.read_back)
		return;

	show_scene(p);
	control(p, "remove");
	CHECK_EQ(try_set(p, "refresh", "1"), EIO);
	CHECK_TEXT(get(p, "status"), "error");
	expect_log("does not respond");
	control(p, "insert");
	sleep_ms(5000);
	CHECK_TEXT(get(p, "status"), "verified");
	check_scene(p);
}

TEST(read_back_finds_a_panel_absent)
{
	on_each_wiring(find_it_absent);
}

TEST(read_back_finds_a_panel_miswired)
{
	static const struct {
		enum bus bus;
		const char *wiring;
	} cases[] = {
		{ BUS_4, "255 255 255 255 13 6 19 26 20 23" },
		{ BUS_4, "255 255 255 255 6 13 26 19 20 23" },
		{ BUS_4, "255 255 255 255 6 13 19 26 255 23" },
		{ BUS_4, "255 255 255 255 6 13 19 26 20 255" },
		{ BUS_8, "5 0 12 16 6 13 19 26 20 23" },
		{ BUS_8, "0 5 16 12 6 13 19 26 20 23" },
		{ BUS_8, "0 5 12 16 13 6 19 26 20 23" },
		{ BUS_8, "0 5 255 16 6 13 19 26 20 23" },
	};
	struct panel *p;
	int i;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		context("%s", cases[i].wiring);
		p = PANEL(.bus = cases[i].bus, .read_back = true,
			  .sim_properties = format("wiring = <%s 21 255 255>;", cases[i].wiring));
		CHECK_TEXT(get(p, "status"), "error");
		expect_log("does not respond");
		panel_unbind(p);
		forgive_violations(p);
		panel_destroy(p);
	}
}

/* The header hides a failure to set a level; the expander's driver reports it. */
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
	CHECK_TEXT(get(p, "status"), p->spec.read_back ? "verified" : "write-only");
	CHECK_EQ(fsync(p->fd), 0);
	expect_log("does not respond");

	/* The expander's own power-up is no doing of the driver's. */
	if (p->spec.bus == BUS_I2C) {
		peek(p)->chip[0].count.rw_high = 0;
		poke(p);
		forgive_violations(p);
	}
	close(sync_fd);
}

TEST(an_unplugged_panel_returns_by_itself)
{
	on_each_wiring(unplug);
}

static void sleep_and_wake(struct panel *p)
{
	show_scene(p);
	CHECK(!write_file("/sys/module/suspend/parameters/pm_test_delay", "0"));
	CHECK(!write_file("/sys/power/pm_test", "devices"));
	CHECK(!write_file("/sys/power/state", "freeze"));
	check_scene(p);
	CHECK(p->state.backlight);
}

TEST(suspend_with_power_lost)
{
	on_each_wiring(sleep_and_wake);
	sleep_and_wake(PANEL(.backlight = true));
	CHECK(!shell("dmesg | grep lcdsim- | tail -n 1 | grep -q 'E low, backlight off'"));
}

static const char * const faults[] = { "stray", "lost", "rs", "data", "ram", "power" };

static void write_random_text(struct panel *p)
{
	put(p, format(LCD "x%dy%d;%c%s%c", pick(p->spec.columns), pick(p->spec.rows),
		      'A' + pick(26), pick(4) ? "-" : pick(2) ? "é" : "\1", '0' + pick(10)));
	if (!pick(4))
		put(p, format(LCD "%c", "LRCcBb"[pick(6)]));
}

/* Its twin gets the same text and no faults. Returns whether the fault did harm that showed. */
static bool fault_and_heal(struct panel *p, struct panel *twin, int number)
{
	unsigned int before = look(p)->faults;
	int kind, refreshes;
	bool harmed;

	seed(number);
	kind = pick(ARRAY_SIZE(faults));
	context("fault %d, %s", number, faults[kind]);
	control(p, "fault %s %d %d", faults[kind], pick(4) ? pick(12) - 1 : pick(60),
		pick(1 << 20));
	seed(~number);
	write_random_text(p);
	seed(~number);
	write_random_text(twin);

	/* A fault that the text did not reach falls into a refresh, which is then the first. */
	for (refreshes = 0; look(p)->faults == before; refreshes = 1)
		try_set(p, "refresh", "1");
	harmed = memcmp(&p->state.glass, &look(twin)->glass, sizeof(struct glass));

	/* Periodic refreshes are at least this far apart. */
	for (; refreshes < 2; refreshes++) {
		sleep_ms(100);
		if (refreshes)
			forgive_violations(p);
		try_set(p, "refresh", "1");
	}
	CHECK_TEXT(glass(p), glass(twin));
	CHECK(!memcmp(&p->state.glass, &twin->state.glass, sizeof(struct glass)));
	forgive_violations(p);

	return harmed;
}

static void inject_faults(enum bus bus, int count)
{
	struct panel *p, *twin = PANEL(8, 2, BUS_8);
	int i, read_back, harmed = 0;

	set(twin, "glyph1", HEART);
	for (read_back = 0; read_back < 2; read_back++) {
		p = PANEL(8, 2, bus, .read_back = read_back);
		set(p, "glyph1", HEART);
		put(p, "\f");
		put(twin, "\f" LCD "c" LCD "b");
		for (i = 0; i < count / 2; i++)
			harmed += fault_and_heal(p, twin, (bus * 2 + read_back) * 1000 + i);
		CHECK_EQ(p->state.faults, count / 2);
		panel_destroy(p);
	}
	printf("# %d faults, of which %d garbled the glass; all healed within two refreshes\n",
	       count, harmed);
	CHECK(harmed > count / 3);
}

DEBUG_TEST(faults_on_four_lines)
{
	inject_faults(BUS_4, 400);
}

DEBUG_TEST(faults_on_eight_lines)
{
	inject_faults(BUS_8, 400);
}

DEBUG_TEST(faults_on_a_backpack)
{
	inject_faults(BUS_I2C, 200);
}
