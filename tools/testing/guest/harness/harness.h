/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Tests that run in the guest, each in a process of its own. One fails if a
 * check does, if one of its panels saw a violation, or if the kernel logged a
 * warning that the test did not ask for with expect_log().
 */
#ifndef HARNESS_H
#define HARNESS_H

#include <errno.h>
#include <fcntl.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "lcdsim.h"

#define __printf(text, first)	__attribute((format(printf, text, first)))
#define __noreturn		__attribute((noreturn))
#define __constructor		__attribute((constructor))

#define ARRAY_SIZE(array)	((int)(sizeof(array) / sizeof(*(array))))
#define COPY(array, text)	snprintf(array, sizeof(array), "%s", text)
#define ESC			"\033"
#define LCD			"\033[L"
#define DEBUGFS			"/sys/kernel/debug"

void add_test(const char *kind, const char *name, void (*run)(void));

#define DEFINE_TEST(kind, name)					\
	static void test_##name(void);				\
	static void __constructor add_##name(void)		\
	{							\
		add_test(kind, #name, test_##name);		\
	}							\
	static void test_##name(void)

/* In virtual time, on the plain kernel and on the debug kernel */
#define TEST(name)		DEFINE_TEST("ordinary", name)
/* As TEST(), and once more on each I2C board */
#define BUS_TEST(name)		DEFINE_TEST("anybus", name)
/* Only on the plain kernel, for what the debug kernel would merely slow down */
#define PLAIN_TEST(name)	DEFINE_TEST("plain", name)
/* On the plain kernel, with Debian's own programs in /usr */
#define PROGRAM_TEST(name)	DEFINE_TEST("programs", name)
/* Only on the debug kernel */
#define DEBUG_TEST(name)	DEFINE_TEST("debug", name)
/* On four CPUs of the debug kernel, in real time */
#define PARALLEL_TEST(name)	DEFINE_TEST("parallel", name)
/* Takes the system down, and so has a boot of its own */
#define FINAL_TEST(name)	DEFINE_TEST("final", name)

void __noreturn __printf(3, 4) fail_at(const char *file, int line, const char *format, ...);
void check_equal(const char *file, int line, const char *what, long long got, long long expected);
void check_text(const char *file, int line, const char *got, const char *expected);

#define FAIL(...)		fail_at(__FILE__, __LINE__, __VA_ARGS__)
#define CHECK(good)		check_equal(__FILE__, __LINE__, #good, !!(good), 1)
#define CHECK_EQ(got, expected)	check_equal(__FILE__, __LINE__, #got, got, expected)
#define CHECK_TEXT(got, expected) check_text(__FILE__, __LINE__, got, expected)
/* A system call that must fail in this way */
#define CHECK_ERRNO(call, error) CHECK_EQ((call) < 0 ? errno : 0, error)

/* Says which row of a table, or which seed, a failure belongs to. */
void __printf(1, 2) context(const char *format, ...);
/* The next warning or error in the kernel's log must have this in it. */
void expect_log(const char *text);
void forgive_log(void);

/* These return text that stays valid for the next 31 such calls. */
char *__printf(1, 2) format(const char *format, ...);
char *read_file(const char *path);	/* without its last newline */

/* These return 0 or an errno; the shell, its exit status. */
int write_bytes(const char *path, const void *bytes, size_t count);
int write_file(const char *path, const char *text);
int __printf(1, 2) shell(const char *format, ...);

void sleep_ms(int ms);
long long now_ns(void);
long long busy_ns(void);		/* in virtual time, how long the CPU has run */
long long busy_ns_over(int ms);
void seed(unsigned int value);
int pick(int choices);			/* seeded, from 0 */
bool debug_kernel(void);

/* Runs a function in a new process, which reap() requires to have passed. */
pid_t spawn(void (*run)(int), int argument);
void reap(pid_t child);
/* Ends all processes that the test has started. */
void end_programs(void);

/*
 * The wiring. A header has DB4-7 on lines 6 13 19 26, DB0-3 on 0 5 12 16, RS on 20,
 * E on 21, a second E on 22, R/W on 23 and the backlight on 18. BUS_PCF857X is the
 * common backpack too, through the kernel's driver for its chip, and BUS_MCP23S08 is
 * Adafruit's backpack through the kernel's driver for that.
 */
enum bus {
	BUS_4, BUS_8, BUS_PCF8574, BUS_PCF857X, BUS_MCP23008, BUS_MCP23S08, BUS_PI_PLATE,
	BUS_AIP31068, BUSES
};

extern const char * const bus_names[BUSES];

static inline bool is_i2c(enum bus bus)
{
	return bus >= BUS_PCF8574;
}

/* The driver addresses these boards itself. It reaches the others through gpiolib. */
static inline bool is_direct(enum bus bus)
{
	return bus == BUS_PCF8574 || bus == BUS_MCP23008 || bus == BUS_AIP31068;
}

static inline bool can_read_back(enum bus bus)
{
	return bus != BUS_MCP23008 && bus != BUS_MCP23S08 && bus != BUS_AIP31068;
}

/*
 * Zero means a 16x2 with ROM a00 and no refresh, on four lines or on the bus that the job names.
 * Its node comes from the shipped overlay, unless it has a compatible or properties of its own.
 */
struct spec {
	int columns, rows;
	enum bus bus;
	bool split;
	bool rw, read_back;		/* R/W is wired; and may go high */
	bool backlight;			/* its line is wired */
	bool raw;			/* no ROM is named */
	const char *parameters;		/* further ones for the overlay */
	const char *line;		/* what follows dtoverlay=, in place of all the above */
	const char *compatible;
	const char *properties;		/* device tree source that amends the driver's node, */
	const char *sim_properties;	/* the simulated panel's, which is &sim, */
	const char *nodes;		/* and the root */
	bool no_node;			/* only the simulated panel */
	bool run_time;			/* the kernel gets the overlay as from dtoverlay */
	bool no_probe;			/* the probe is meant to fail */
};

struct panel {
	struct spec spec;
	char device[24];	/* the platform device: auxdisplay, auxdisplay1, ... */
	char sim[16];		/* the simulated panel's: sim0, sim1, ... */
	char name[16];		/* lcd, lcd1, ... */
	char node[24];		/* its path in /dev */
	int fd;			/* open for writing once put() has been used, else -1 */
	int overlay, sim_overlay;	/* the files that keep them applied, or 0 */
	int state_fd, control_fd;	/* the simulated panel's files, once used, else 0 */
	struct lcdsim_state state;	/* as of the last look() */
};

#define PANEL(...)		panel_create((struct spec) { __VA_ARGS__ })

void tree_apply(struct panel *p, bool first);
/* Gives the running kernel a compiled overlay for a panel that has no node yet, and frees it. */
void tree_add_node(struct panel *p, void *overlay);
void tree_remove_node(struct panel *p);
/* Gives it any overlay, and returns the file that keeps that applied. */
int tree_give(void *overlay);
struct panel *panel_create(struct spec spec);
void panel_destroy(struct panel *p);
void panel_destroy_all(void);
void panel_close(struct panel *p);
int panel_bind(struct panel *p, const char *driver);	/* 0 or an errno */
void panel_unbind(struct panel *p);
bool panel_is_bound(struct panel *p);
void panel_await_binding(struct panel *p);
/* These unbind and bind the simulated header or I2C adapter that the panel is on. */
void panel_remove_bus(struct panel *p);
void panel_return_bus(struct panel *p);
void panel_give_to_hd44780(struct panel *p);

void put_bytes(struct panel *p, const void *bytes, size_t count);
void put(struct panel *p, const char *text);
char *read_screen(struct panel *p);
char *read_rows(struct panel *p);	/* as "row|row", less blanks and blank rows at the end */
int try_set(struct panel *p, const char *attribute, const char *value);	/* 0 or an errno */
void set(struct panel *p, const char *attribute, const char *value);
char *get(struct panel *p, const char *attribute);
long counter(struct panel *p, const char *name);

/* look() lets the driver finish first; peek() does not. Both fill p->state. */
struct lcdsim_state *look(struct panel *p);
struct lcdsim_state *peek(struct panel *p);
void poke(struct panel *p);		/* the chips take on what p->state says */
void __printf(2, 3) control(struct panel *p, const char *format, ...);
/* Sends the panel's board a message behind the driver's back, and then reads @count bytes. */
void talk(struct panel *p, int address, const char *hex, __u8 *answer, int count);
void panel_forget_sim(struct panel *p);	/* before its device is unbound */
int violations(struct panel *p);
void forgive_violations(struct panel *p);

/* After look(): the glass's codes as "row|row", less trailing blanks, with code 0 as its twin 8 */
char *glass(struct panel *p);
/* After look(): a glyph cell's rows as hex; and "x y" of the cursor or "none" */
char *dots(struct panel *p, int x, int y);
char *cursor(struct panel *p);

/* Gives a program that runs by itself half a minute to show this. */
void await_glass(struct panel *p, const char *expected);

#define CHECK_GLASS(p, expected)	CHECK_TEXT(glass(p), expected)

#endif
