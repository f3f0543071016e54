// SPDX-License-Identifier: GPL-2.0-only
/*
 * The bus and the controller on a CPU that takes no time at all, against the
 * simulated chip. Under QEMU, gpiolib alone is slow enough to meet the
 * sub-microsecond times; here only the driver's own waits move the clock.
 */

#include <kunit/test.h>
#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/hrtimer.h>

#include "chip.h"
#include "supplier.h"

/* Lines 0 to 7 are DB0 to DB7. */
enum { LINE_E = 8, LINE_RS, LINE_RW, LINES };

/* Two ticks of a Raspberry Pi's timer */
#define NDELAY_SHORTFALL	104

static struct {
	char lines[LINES];	/* their addresses stand for descriptors */
	unsigned long levels;
	u8 driven;
	s64 now;
	struct chip chip;
} fast;

static int fast_number(struct gpio_desc *line)
{
	return (char *)line - fast.lines;
}

static int fast_set(int count, struct gpio_desc **lines, void *info, unsigned long *levels)
{
	int i;

	for (i = 0; i < count; i++)
		__assign_bit(fast_number(lines[i]), &fast.levels, test_bit(i, levels));
	chip_set_pins(&fast.chip, fast.now, (struct pins) {
		.rs = fast.levels & BIT(LINE_RS),
		.rw = fast.levels & BIT(LINE_RW),
		.e = fast.levels & BIT(LINE_E),
		.db = fast.levels,
		.driven = fast.driven,
	});

	return 0;
}

static int fast_get(int count, struct gpio_desc **lines, void *info, unsigned long *levels)
{
	*levels = chip_sample(&fast.chip, fast.now) >> fast_number(lines[0]);

	return 0;
}

static int fast_output(struct gpio_desc *line, unsigned long level)
{
	fast.driven |= BIT(fast_number(line));

	return fast_set(1, &line, NULL, &level);
}

static int fast_input(struct gpio_desc *line)
{
	fast.driven &= ~BIT(fast_number(line));

	return fast_set(0, NULL, NULL, NULL);
}

static int fast_link(struct device *panel, struct gpio_desc *line)
{
	return 0;
}

static int fast_sleep(ktime_t *until, enum hrtimer_mode mode)
{
	__set_current_state(TASK_RUNNING);
	fast.now = *until;

	return 0;
}

#undef ndelay
#define ndelay(ns)			(fast.now += max_t(int, (ns) - NDELAY_SHORTFALL, 0))
#define ktime_get()			(fast.now)
#define schedule_hrtimeout		fast_sleep
#define gpiod_set_array_value_cansleep	fast_set
#define gpiod_get_array_value_cansleep	fast_get
#define gpiod_get_raw_value		fast_number
#define gpiod_cansleep(line)		(!(line))
#define gpiod_direction_output		fast_output
#define gpiod_direction_input		fast_input
#define st7066u_supplier_link_line	fast_link

/* These copies need names of their own, because the driver may be built in beside them. */
#define st7066u_gpio_create			fast_gpio_create
#define st7066u_controller_init			fast_controller_init
#define st7066u_controller_power_us		fast_controller_power_us
#define st7066u_controller_reset		fast_controller_reset
#define st7066u_controller_resync		fast_controller_resync
#define st7066u_controller_answers		fast_controller_answers
#define st7066u_controller_set_function		fast_controller_set_function
#define st7066u_controller_set_display		fast_controller_set_display
#define st7066u_controller_home			fast_controller_home
#define st7066u_controller_shift		fast_controller_shift
#define st7066u_controller_seek			fast_controller_seek
#define st7066u_controller_write		fast_controller_write
#define st7066u_controller_read			fast_controller_read

#include "gpio.c"
#include "controller.c"

static const struct timing_case {
	const char *name;
	int width;
	u32 hz;
	bool read_back;
} timing_cases[] = {
	{ "4-bit", 4, 190000 },
	{ "8-bit", 8, 190000 },
	{ "4-bit, read back", 4, 190000, true },
	{ "8-bit, read back", 8, 190000, true },
	{ "the slowest clone", 4, 50000, true },
	{ "the fastest", 8, 1000000, true },
	{ "times in whole microseconds", 4, 250000 },
};

KUNIT_ARRAY_PARAM_DESC(timing, timing_cases, name);

static void timing_wire(struct gpio_bus *bus, const struct timing_case *c)
{
	int i;

	memset(&fast, 0, sizeof(fast));
	chip_init(&fast.chip, c->hz, 0xff << (8 - c->width));
	chip_power_on(&fast.chip, fast.now);

	*bus = (struct gpio_bus) { .width = c->width, .enables = 1, .controls = CONTROL_LINES };
	bus->bus = (struct st7066u_bus) { &gpio_bus_ops, .quick = true };
	for (i = 0; i <= c->width; i++)
		bus->lines[i] = (struct gpio_desc *)&fast.lines[8 - c->width + i];
	bus->control[CONTROL_RS] = (struct gpio_desc *)&fast.lines[LINE_RS];
	bus->control[CONTROL_RW] = (struct gpio_desc *)&fast.lines[LINE_RW];
}

static void timing_meets_every_minimum(struct kunit *test)
{
	const struct timing_case *c = test->param_value;
	struct st7066u_wiring wiring = { 1, c->width, c->hz, c->read_back };
	struct st7066u_controller ctrl = { };
	struct gpio_bus bus;
	int kind;

	timing_wire(&bus, c);
	st7066u_controller_init(&ctrl, &bus.bus, &wiring, 0);
	gpio_bus_restore(&bus.bus, st7066u_controller_power_us(&ctrl));
	st7066u_controller_reset(&ctrl, ST7066U_N);
	st7066u_controller_write(&ctrl, 0x27, 'a');
	st7066u_controller_write(&ctrl, 0x40, 'b');
	st7066u_controller_resync(&ctrl, ST7066U_N);
	st7066u_controller_home(&ctrl);
	st7066u_controller_shift(&ctrl, 2);
	st7066u_controller_write(&ctrl, ST7066U_CGRAM, 0x15);
	if (c->read_back) {
		KUNIT_EXPECT_TRUE(test, st7066u_controller_answers(&ctrl));
		KUNIT_EXPECT_EQ(test, st7066u_controller_read(&ctrl, 0x27), 'a');
		KUNIT_EXPECT_EQ(test, st7066u_controller_read(&ctrl, 0x40), 'b');
	}
	gpio_bus_finish(&bus.bus);
	KUNIT_EXPECT_EQ(test, bus.bus.error, 0);

	KUNIT_EXPECT_EQ(test, fast.chip.ddram[0x40], 'b');
	KUNIT_EXPECT_EQ(test, fast.chip.cgram[0], 0x15);
	KUNIT_EXPECT_EQ(test, fast.chip.shift, 2);
	for (kind = 0; kind < V_KINDS; kind++)
		KUNIT_EXPECT_EQ_MSG(test, fast.chip.count.violations[kind], 0, "%s",
				    violation_name(kind));
}

static struct kunit_case timing_tests[] = {
	KUNIT_CASE_PARAM(timing_meets_every_minimum, timing_gen_params),
	{ }
};

static struct kunit_suite timing_suite = {
	.name = "st7066u_timing",
	.test_cases = timing_tests,
};

kunit_test_suite(timing_suite);
