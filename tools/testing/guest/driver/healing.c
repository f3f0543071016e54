// SPDX-License-Identifier: GPL-2.0-only
/* Refresh and read-back. */

#include "scene.h"

static void heal_from_any_state(struct panel *p)
{
	struct chip *chip = p->state.chip;
	int state;

	show_scene(p);
	for (state = 0; state < 18; state++) {
		context("bus %d, read-back %d, state %d", p->spec.bus, p->spec.read_back, state);
		chip->dl = state == 17;
		chip->half = state < 16 && chip->wired;
		chip->first = (struct pins) { .db = state << 4 };
		chip->n = state & 1;
		chip->f = true;
		chip->function_open = false;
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

/* In 8-bit mode the controller takes the lower half of a Function Set from these lines. */
TEST(a_refresh_with_db0_to_db3_grounded)
{
	struct panel *p = PANEL(.sim_properties = "grounded;");

	show_scene(p);
	control(p, "fault stray -1 0");
	set(p, "refresh", "1");
	check_scene(p);
	forgive_violations(p);

	/* The second row goes for one instruction, as the manual says, and then returns. */
	put(p, "\fone\ntwo" LCD "c");
	look(p);
	control(p, "watch");
	set(p, "refresh", "1");
	CHECK_GLASS(p, "one|two");
	CHECK_EQ(p->state.changes, 2);
}

TEST(a_stray_pulse_and_lost_power)
{
	struct panel *p = PANEL(.parameters = "refresh_ms=10000");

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
	set(p, "refresh_interval_ms", "2000");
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
	struct panel *p = PANEL(20, 4, BUS_PCF8574);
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

static unsigned int flag_reads_in_a_refresh(struct panel *p, bool stuck)
{
	unsigned int before = look(p)->chip[0].count.flag_reads;

	p->state.chip[0].flag_stuck = stuck;
	poke(p);
	set(p, "refresh", "1");

	return look(p)->chip[0].count.flag_reads - before;
}

/* Whatever interrupts the driver takes polls away, so this returns the most of a few tries. */
static unsigned int most_flag_reads(struct panel *p, bool stuck)
{
	unsigned int reads, most = 0;
	int tries;

	for (tries = 0; tries < 5; tries++) {
		/* A reset makes the driver trust the flag again. */
		look(p)->chip[0].flag_stuck = false;
		poke(p);
		put(p, LCD "I");
		reads = flag_reads_in_a_refresh(p, stuck);
		if (reads > most)
			most = reads;
	}

	return most;
}

TEST(busy_flag)
{
	struct panel *p = PANEL(.read_back = true, .sim_properties = "oscillator = <350000>;");
	unsigned int reads[3];

	/* The flag is polled until it falls; until the time is up; and then no more. */
	reads[0] = most_flag_reads(p, false);
	reads[1] = most_flag_reads(p, true);
	reads[2] = flag_reads_in_a_refresh(p, true);
	context("%u, %u and %u reads", reads[0], reads[1], reads[2]);

	/* A flag that has fallen is read once more. On the debug kernel that undoes the gain. */
	CHECK(reads[1] > reads[0] - 1 && reads[0] - 1 > reads[2]);
	CHECK(reads[1] > reads[0] || debug_kernel());
	put(p, LCD "Istuck");
	CHECK_GLASS(p, "stuck|");
	CHECK_TEXT(get(p, "status"), "verified");

	/* Through an expander, only the address is ever read. */
	p = PANEL(.bus = BUS_PCF8574, .read_back = true);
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

static void write_for_a_minute(struct panel *p, const char *attribute, const char *value, int ms)
{
	int i;

	p->state.chip[0].ddram[0] = '#';
	poke(p);
	for (i = 0; i < 60000 / ms; i++) {
		set(p, attribute, i % 2 ? value : "10000");
		sleep_ms(ms);
	}
	CHECK_GLASS(p, "text|");
}

PLAIN_TEST(setting_the_interval_does_not_put_healing_off)
{
	struct panel *p = PANEL();

	put(p, "text");
	look(p);
	write_for_a_minute(p, "refresh_interval_ms", "10000", 1000);
	write_for_a_minute(p, "refresh_interval_ms", "10001", 1000);
	write_for_a_minute(p, "refresh_interval_ms", "0", 1000);
	CHECK(counter(p, "refreshes") >= 3 * 5);
}

static void refresh_later(int ms)
{
	sleep_ms(ms);
	set(refreshing, "refresh", "1");
}

/* A refresh of this panel takes several times as long as the pause between requests. */
PLAIN_TEST(refreshes_end_however_often_they_are_asked_for)
{
	struct panel *p = PANEL(20, 4, BUS_MCP23S08);
	pid_t children[60];
	int i;

	put(p, LCD "C");
	look(p)->chip[0].ddram[0x67] = '#';
	poke(p);
	refreshing = p;
	for (i = 0; i < ARRAY_SIZE(children); i++)
		children[i] = spawn(refresh_later, 50 * i);
	sleep_ms(2000);
	CHECK(counter(p, "refreshes") >= 2);
	CHECK_GLASS(p, "|||");
	for (i = 0; i < ARRAY_SIZE(children); i++)
		reap(children[i]);
}

PLAIN_TEST(a_flood_of_text_does_not_starve_healing)
{
	struct panel *p = PANEL(20, 4, BUS_PCF8574, .parameters = "refresh_ms=1000");
	int i;

	put(p, "");
	look(p)->chip[0].ddram[0x67] = '#';
	poke(p);
	for (i = 0; i < 2000; i++) {
		put(p, format("\r%1$04d%1$04d%1$04d%1$04d%1$04d", i));
		sleep_ms(1);
	}
	CHECK_EQ(peek(p)->glass.cell[3][19].code, ' ');
}

/* The simulated controller ignores a Function Set that Hitachi's datasheet forbids. */
static void change_function(struct panel *p)
{
	const struct chip *chip = p->state.chip;

	put(p, "a\nb" LCD "n");
	CHECK_GLASS(p, "a|");
	CHECK(!chip->n && !chip->f);
	set(p, "font", "5x11");
	CHECK(!look(p)->chip[0].n && chip->f);
	put(p, LCD "N");
	CHECK_GLASS(p, "a|b");
	put(p, LCD "n");
	look(p);
	put(p, LCD "Ia\nb");
	CHECK_GLASS(p, "a|b");
}

TEST(lines_and_font_change_as_the_datasheet_allows)
{
	on_each_wiring(change_function);
}
