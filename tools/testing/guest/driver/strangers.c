// SPDX-License-Identifier: GPL-2.0-only
/* A chip that is not what the overlay says must be refused, and reported. */

#include "scene.h"

#define ADDRESS		0x20
#define MCP23008	"board = \"mcp23008\";"
#define PCF8574		"board = \"pcf8574\";"
#define MCP23017	"board = \"pi-plate\";"

/* What another program may have left in a chip, as the messages that it sent */
struct stranger {
	const char *board;
	const char *messages[3];
};

static const struct stranger mcp23008s[] = {
	{ MCP23008 },
	{ MCP23008, { "00 00", "0a 80" } },
	{ MCP23008, { "05 20" } },
};

static const struct stranger mcp23017s[] = {
	{ MCP23017 },
	{ MCP23017, { "00 00 00" } },
	{ MCP23017, { "0a 20" } },
	{ MCP23017, { "0a 80" } },
	{ MCP23017, { "0a a0" } },
	{ MCP23017 "smbus = <2>;" },
};

/* Returns an unbound panel whose board is this stranger, in the state that its messages leave. */
static struct panel *meet(enum bus bus, const struct stranger *stranger)
{
	const char * const *message;
	struct panel *p;

	context("%s %s", stranger->board, stranger->messages[0] ?: "");
	p = PANEL(.bus = bus, .parameters = format("addr=%d", ADDRESS),
		  .sim_properties = format("%s address = <%d>; unplugged;", stranger->board,
					   ADDRESS));
	expect_log("does not respond");
	panel_unbind(p);
	control(p, "plug");
	sleep_ms(100);
	for (message = stranger->messages; *message; message++)
		talk(p, ADDRESS, *message, NULL, 0);
	control(p, "watch");

	return p;
}

/* The panel is tried again and again, and the log still gets only one line. */
static void check_refused(struct panel *p, const char *chip)
{
	struct lcdsim_state before = *peek(p);

	CHECK_EQ(panel_bind(p, "st7066u"), 0);
	put(p, "Hello");
	CHECK_ERRNO(fsync(p->fd), EIO);
	CHECK_EQ(try_set(p, "refresh", "1"), EIO);
	sleep_ms(5000);
	CHECK_TEXT(get(p, "status"), "error");
	expect_log(format("does not behave like %s", chip));

	peek(p);
	CHECK(!memcmp(p->state.registers, before.registers, sizeof(before.registers)));
	CHECK_EQ(p->state.outputs, before.outputs);
	CHECK_EQ(p->state.levels, before.levels);
	CHECK_EQ(p->state.chip[0].count.strobes, before.chip[0].count.strobes);
}

static void refuse_as_pcf8574(const struct stranger *stranger)
{
	struct panel *p = meet(BUS_PCF8574, stranger);

	check_refused(p, "a PCF8574");
	CHECK_EQ(p->state.longest, 1);
	panel_destroy(p);
}

TEST(the_overlay_of_a_pcf8574_leaves_other_chips_alone)
{
	int i;

	for (i = 0; i < ARRAY_SIZE(mcp23008s); i++)
		refuse_as_pcf8574(&mcp23008s[i]);
	for (i = 0; i < ARRAY_SIZE(mcp23017s); i++)
		refuse_as_pcf8574(&mcp23017s[i]);
}

TEST(the_overlay_of_an_mcp23008_leaves_an_mcp23017_alone)
{
	struct panel *p;
	int i;

	for (i = 0; i < ARRAY_SIZE(mcp23017s); i++) {
		p = meet(BUS_MCP23008, &mcp23017s[i]);
		check_refused(p, "an MCP23008");
		panel_destroy(p);
	}
}

/* Asking a PCF8574 for a register sets its pins. They end low, and then stay as they are. */
TEST(the_overlay_of_an_mcp23008_refuses_a_pcf8574)
{
	static const struct stranger pcf8574s[] = {
		{ PCF8574 },
		{ PCF8574 "light-fet;", { "fb 58" } },
		/* The light's transistor holds P0 low. */
		{ PCF8574 "wiring = <255 255 255 255 4 5 6 7 3 1 2 255 0>;" },
	};
	unsigned int writes;
	struct panel *p;
	int i;

	for (i = 0; i < ARRAY_SIZE(pcf8574s); i++) {
		p = meet(BUS_MCP23008, &pcf8574s[i]);
		CHECK_EQ(panel_bind(p, "st7066u"), 0);
		put(p, "Hello");
		CHECK_ERRNO(fsync(p->fd), EIO);
		expect_log("does not behave like an MCP23008");
		CHECK_EQ(peek(p)->levels & 0xfe, 0);

		writes = p->state.line_writes;
		sleep_ms(10000);
		CHECK_TEXT(get(p, "status"), "error");
		CHECK_EQ(peek(p)->line_writes, writes);
		CHECK_EQ(p->state.changes, 0);

		/* From its state at power-on, E falls in the same instant as RS and R/W. */
		if (!pcf8574s[i].messages[0])
			forgive_violations(p);
		panel_destroy(p);
	}
}

/* DB7 shares its pin with the light's transistor, so this chip fails the test but works. */
TEST(a_parameter_skips_the_test_of_the_chip)
{
	const char *clone = "wiring = <255 255 255 255 4 5 6 7 0 1 2 255 7>;";
	struct panel *p;

	p = PANEL(.bus = BUS_PCF8574, .sim_properties = format("%s unplugged;", clone));
	expect_log("does not respond");
	control(p, "plug");
	CHECK_EQ(try_set(p, "refresh", "1"), EIO);
	expect_log("check the overlay and its pins, or add skip_chip_test");
	panel_destroy(p);

	fill_and_check(PANEL(.bus = BUS_PCF8574, .sim_properties = clone,
			     .parameters = "skip_chip_test"));
	fill_and_check(PANEL(.bus = BUS_MCP23008, .parameters = "skip_chip_test"));
}

TEST(an_mcp23008_is_taken_however_it_was_left)
{
	struct panel *p;
	int i;

	for (i = 0; i < ARRAY_SIZE(mcp23008s); i++) {
		p = meet(BUS_MCP23008, &mcp23008s[i]);
		CHECK_EQ(panel_bind(p, "st7066u"), 0);
		fill_and_check(p);
		panel_destroy(p);
	}
}

TEST(a_wrong_chip_that_is_plugged_in_late_is_reported)
{
	struct panel *p = PANEL(.bus = BUS_PCF8574, .parameters = "addr=0x20",
				.sim_properties = MCP23008 "unplugged;");

	expect_log("does not respond at 0x20");
	control(p, "plug");
	sleep_ms(10000);
	expect_log("the chip at 0x20 on i2c-");
	CHECK_EQ(peek(p)->longest, 1);
}
