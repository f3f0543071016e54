// SPDX-License-Identifier: GPL-2.0-only
/*
 * Setup as a property. Whatever the board, the fault and the person, it ends in one of
 * two ways: a boot under its line shows Hello, lit; or no file has changed, and its last
 * words name the fault. If a wrong answer has spoilt that, a second run must mend it.
 *
 * Each board meets each of its faults with one kind of person, and the common backpack
 * with every kind. SEED=1 and SEED=2 on the kernel's command line bring the other kinds.
 */
#include <sys/mman.h>
#include <sys/stat.h>

#include "firmware.h"
#include "setup.h"

#define CONVERSATION_TEST(name)	DEFINE_TEST("setup", lcdctl_setup_ends_well_on_##name)

#define NO	LCDSIM_OPEN

/* The order is that of the simulation's "wiring". */
enum wire { DB4, DB5, DB6, DB7, RS, RW, E, E2, LIGHT, WIRES };

struct board {
	struct spec spec;
	int address;
	int wires[WIRES];
	const char *overlay, *parameters;	/* of the right line */
};

enum fault {
	OPEN_DB4 = DB4, OPEN_DB5, OPEN_DB6, OPEN_DB7, OPEN_RS, OPEN_RW, OPEN_E,
	NO_FAULT, KNOB_FOUND_LATE, KNOB_FOUND_LATER, LOW_SUPPLY, NO_JUMPER,
	LOOSE_BUS, LOW_SDA, LOW_SCL, HELD_GPIO3,
	/* An earlier try has left a line in config.txt, and the Pi has booted with it. */
	LINE_FOR_BARE_PANEL, LINE_FOR_OTHER_ADDRESS, LINE_FOR_OTHER_CHIP, LINE_FOR_OTHER_WIRING,
	LINE_FOR_OTHER_LIGHT, LINE_FOR_OTHER_SIZE, LINE_FOR_KERNELS_DRIVER, LINE_TWICE,
	FAULTS
};

enum temper { TRUTHFUL, MISTAKEN_ONCE, ONLY_ENTER, TEMPERS };

/* Each boot is a process, whose end takes the overlays away. They all share this. */
static struct scene {
	const struct board *board;
	enum fault fault;
	struct person person;
	bool shows_hello;
} *scene;

static bool is_readable(const struct board *board)
{
	return board->wires[RW] != NO;
}

static bool can_have(const struct board *board, enum fault fault)
{
	enum bus bus = board->spec.bus;

	switch (fault) {
	case OPEN_DB4 ... OPEN_E:
		return board->wires[fault] != NO;
	case KNOB_FOUND_LATE:
	case KNOB_FOUND_LATER:
		return bus != BUS_AIP31068;
	case NO_JUMPER:
	case LINE_FOR_OTHER_WIRING:
	case LINE_FOR_OTHER_LIGHT:
		return bus == BUS_PCF8574;
	case LOOSE_BUS ... LOW_SCL:
	case LINE_FOR_BARE_PANEL:
	case LINE_FOR_OTHER_CHIP:
		return is_i2c(bus);
	default:
		return true;
	}
}

/* Returns what setup's last words must have if it gives up, or NULL if it has no reason to. */
static const char *name_of_fault(const struct board *board, enum fault fault)
{
	switch (fault) {
	case OPEN_DB4 ... OPEN_DB7:
		if (is_readable(board))
			return format("the panel's pin %d (DB%d);", 11 + fault, 4 + fault);
		return "11 to 14";
	case OPEN_RS:
		return "4 (RS)";
	case OPEN_E:
		return "6 (E)";
	case LOW_SUPPLY:
		return "3.3 V";
	case LOOSE_BUS:
		return "four wires";
	case LOW_SDA:
	case LOW_SCL:
		return "is stuck: SDA or SCL";
	case HELD_GPIO3:
		return is_i2c(board->spec.bus) ? "'shutdown' has GPIO3" : NULL;
	case LINE_FOR_OTHER_CHIP:
		return board->spec.bus == BUS_AIP31068 ? "That line locks up" : NULL;
	default:
		return NULL;
	}
}

/* Tells whether the machine can see the fault, so that not even this person gets a line. */
static bool must_write_nothing(const struct board *board, enum fault fault, enum temper temper)
{
	if (fault <= OPEN_RS)
		return is_readable(board);
	if (fault == OPEN_E)
		return is_readable(board) && temper == ONLY_ENTER;
	return fault >= LOOSE_BUS && name_of_fault(board, fault) && temper == ONLY_ENTER;
}

static const char *leftover_lines(const struct board *board, enum fault fault)
{
	const char *right = format("dtoverlay=%s%s\n", board->overlay, board->parameters);
	bool is_mjkdz = strstr(board->parameters, "pin_en");
	bool is_bare = !is_i2c(board->spec.bus);

	switch (fault) {
	case LINE_FOR_BARE_PANEL:
		return "dtoverlay=st7066u\n";
	case LINE_FOR_OTHER_ADDRESS:
		return "dtoverlay=st7066u-i2c,addr=0x26\n";
	case LINE_FOR_OTHER_CHIP:
		return format("dtoverlay=st7066u-%s,addr=0x%02x\n",
			      board->spec.bus == BUS_PCF8574 ? "mcp23008" : "i2c", board->address);
	case LINE_FOR_OTHER_WIRING:
		return format("dtoverlay=st7066u-i2c,addr=0x%02x\n%s", board->address,
			      is_mjkdz ? "" : "dtparam=" MJKDZ_PINS ",bl_active_low=1\n");
	case LINE_FOR_OTHER_LIGHT:
		return format("%sdtparam=bl_active_low=%d\n", right, !is_mjkdz);
	case LINE_FOR_OTHER_SIZE:
		return format("%sdtparam=display_width=8,display_height=2\n", right);
	case LINE_FOR_KERNELS_DRIVER:
		return is_bare ? "dtoverlay=hd44780-lcd\n" : "dtoverlay=hd44780-i2c-lcd\n";
	case LINE_TWICE:
		return format("%s%s", right, right);
	default:
		return "";
	}
}

/* Two lines with one node make one panel, so of those only the first is applied here. */
static void apply_lines(void)
{
	char *lines = strdup(succeeds("tr '\\n' , <" CONFIG_TXT " | sed 's/,dtparam=/,/g; "
				      "s/,*dtoverlay=/\\n/g' | grep ^st7066u || true"));
	bool has_first_panel = false;

	for (char *line = strsep(&lines, "\n"); line && *line; line = strsep(&lines, "\n")) {
		if (!strstr(line, "node=") && has_first_panel)
			continue;
		has_first_panel |= !strstr(line, "node=");
		tree_give(firmware_prepare("/overlays", line));
	}
	sleep_ms(500);
}

static struct panel *power_up(void)
{
	struct spec spec = scene->board->spec;
	bool is_bare = !is_i2c(spec.bus);
	enum fault fault = scene->fault;
	const char *button = fault == HELD_GPIO3 ? BUTTON : "";
	const char *wiring = "";
	struct panel *p;

	for (int wire = 0; wire < WIRES; wire++) {
		bool is_open = fault <= OPEN_E && wire == (int)fault;

		wiring = format("%s %d", wiring, is_open ? NO : scene->board->wires[wire]);
	}
	spec.sim_properties = format("wiring = <255 255 255 255 %s>; %s %s %s %s", wiring,
				     spec.sim_properties ?: "", is_bare ? button : "",
				     fault == LOOSE_BUS ? "unplugged;" : "",
				     fault == LOW_SDA ? "sda-low;" : "");

	/* In the last boot, the driver may have complained of a wrong line. */
	forgive_log();
	p = wire_up_whole_pi(spec, is_bare ? "" : button);

	if (fault == LOW_SCL)
		control(p, "hang 10");
	/* The bus is off, and setup could switch it on. */
	if (fault == HELD_GPIO3) {
		add_dtparam(is_bare ? "sim1" : "sim0");
		if (!is_bare)
			panel_forget_sim(p);
		CHECK(!shell("dtparam -r"));
	}
	apply_lines();
	return p;
}

static void boot_and_set_up(int unused)
{
	scene->person.panel = power_up();
	converse(&scene->person, "");
	if (scene->fault == HELD_GPIO3)
		CHECK(shell("ls /sys/bus/i2c/devices/i2c-* >/dev/null 2>&1"));
}

/* The last cell is written too, since a wrong size would leave the first row right. */
static void boot_and_look(int unused)
{
	const struct person *person = &scene->person;
	struct panel *p = power_up();
	int x = p->spec.columns - 1, y = p->spec.rows - 1;

	scene->shows_hello = false;
	if (person->faint || person->low_supply || person->no_jumper || person->out_of_sight)
		return;
	if (shell("[ -c /dev/lcd ] && printf 'Hello\\n" LCD "x%dy%d;#' >/dev/lcd", x, y))
		return;
	sleep_ms(500);
	scene->shows_hello = !strncmp(glass(p), "Hello|", strlen("Hello|")) && p->state.backlight &&
			     p->state.glass.cell[y][x].code == '#';
}

/* Runs setup once, and returns whether that has ended in one of the two ways. */
static bool ends_well(bool must_keep_files)
{
	const char *name = name_of_fault(scene->board, scene->fault);
	char *before = strdup(read_file(CONFIG_TXT));
	bool is_unchanged;

	name = name ? strdup(name) : NULL;
	reap(spawn(boot_and_set_up, 0));
	is_unchanged = !strcmp(read_file(CONFIG_TXT), before);

	if (scene->person.status != 0 || must_keep_files) {
		if (scene->person.status != FAILURE || !is_unchanged)
			FAIL("status %#x, \"%s\", after \"%s\"", scene->person.status,
			     read_file(CONFIG_TXT), scene->person.transcript);
		return name && strstr(scene->person.last_words, name);
	}
	reap(spawn(boot_and_look, 0));
	return scene->shows_hello;
}

static void hold_conversation(const struct board *board, enum fault fault, enum temper temper)
{
	struct person *person = &scene->person;
	bool is_well;

	CHECK(!shell("rm -f " CONFIG_TXT ".bak* /mnt/programs/dtparam"));
	put_file(CONFIG_TXT, format("%s%s", STOCK_CONFIG, leftover_lines(board, fault)));
	scene->board = board;
	scene->fault = fault;
	*person = (struct person) {
		.address = board->address,
		.light_address = 0x62,
		.faint = (fault == KNOB_FOUND_LATE) + 2 * (fault == KNOB_FOUND_LATER),
		.low_supply = fault == LOW_SUPPLY,
		.no_jumper = fault == NO_JUMPER,
		.out_of_sight = fault == HELD_GPIO3 && is_i2c(board->spec.bus),
		.only_presses_enter = temper == ONLY_ENTER,
		.errs_at = temper == MISTAKEN_ONCE ? 1 + pick(5) : 0,
	};

	is_well = ends_well(must_write_nothing(board, fault, temper));
	if (!is_well && person->has_erred) {
		person->only_presses_enter = false;
		person->errs_at = 0;
		person->has_erred = false;
		person->ignores_light = false;
		person->questions = 0;
		is_well = ends_well(false);
	}
	if (!is_well)
		FAIL("\"%s\" after \"%s\"", read_file(CONFIG_TXT), person->transcript);

	/* The driver rightly complains of the wrong lines and the broken boards. */
	forgive_log();
}

/* @tempers is how many kinds of person meet each fault. */
static void hold_conversations(const struct board *board, int tempers)
{
	int first = atoi(getenv("SEED") ?: "0"), count = 0;

	scene = mmap(NULL, sizeof(*scene), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS,
		     -1, 0);
	be_pi();
	for (enum fault fault = 0; fault < FAULTS; fault++) {
		for (int i = 0; i < tempers && can_have(board, fault); i++) {
			enum temper temper = (first + board->address + fault + i) % TEMPERS;

			context("fault %d, temper %d", fault, temper);
			seed((first * 256 + board->address) * FAULTS + fault);
			hold_conversation(board, fault, temper);
			count++;
		}
	}
	printf("# %d conversations\n", count);
}

#define COMMON_WIRES	{ 4, 5, 6, 7, 0, 1, 2, NO, 3 }

CONVERSATION_TEST(the_common_backpack)
{
	static const struct board board = {
		{ .bus = BUS_PCF8574 }, 0x27, COMMON_WIRES, "st7066u-i2c", "",
	};

	hold_conversations(&board, TEMPERS);
}

CONVERSATION_TEST(a_20x4_whose_light_has_a_fet)
{
	static const struct board board = {
		{ 20, 4, BUS_PCF8574, .sim_properties = "address = <0x3f>; light-fet;" },
		0x3f, COMMON_WIRES, "st7066u-i2c", ",addr=0x3f,display_width=20,display_height=4",
	};

	hold_conversations(&board, 1);
}

CONVERSATION_TEST(an_mjkdz_backpack)
{
	static const struct board board = {
		{ .bus = BUS_PCF8574, .sim_properties = "address = <0x20>; light-pnp;" },
		0x20, { 0, 1, 2, 3, 6, 5, 4, NO, 7 },
		"st7066u-i2c", ",addr=0x20\ndtparam=" MJKDZ_PINS ",bl_active_low=1",
	};

	hold_conversations(&board, 1);
}

CONVERSATION_TEST(adafruits_backpack)
{
	static const struct board board = {
		{ .bus = BUS_MCP23008 }, 0x20, { 3, 4, 5, 6, 1, NO, 2, NO, 7 },
		"st7066u-mcp23008", "",
	};

	hold_conversations(&board, 1);
}

CONVERSATION_TEST(the_plate)
{
	static const struct board board = {
		{ .bus = BUS_PI_PLATE }, 0x20, { 12, 11, 10, 9, 15, 14, 13, NO, 6 },
		"st7066u-pi-plate", "",
	};

	hold_conversations(&board, 1);
}

CONVERSATION_TEST(a_grove_lcd)
{
	static const struct board board = {
		{ .bus = BUS_AIP31068 }, 0x3e, { [0 ... WIRES - 1] = NO }, "st7066u-aip31068", "",
	};

	hold_conversations(&board, 1);
}

CONVERSATION_TEST(a_bare_panel)
{
	static const struct board board = {
		{ .bus = BUS_4 }, 0, { 6, 13, 19, 26, 20, NO, 21, NO, NO }, "st7066u", "",
	};

	hold_conversations(&board, 1);
}
