// SPDX-License-Identifier: GPL-2.0-only
/* "make bench": this driver beside the kernel's hd44780, in virtual time. */

#include "harness.h"

#define BENCHMARK(name)	DEFINE_TEST("benchmark", name)
#define FRAMES		20

struct cost {
	double latency_ms, cpu_ms;
};

/* Every cell differs from the frame before, or only one digit does. */
static void make_frame(char *text, int number, bool all)
{
	int x, y;

	text += sprintf(text, ESC "[H");
	for (y = 0; y < 4; y++) {
		for (x = 0; x < 20; x++)
			*text++ = 'A' + (x + y + (all ? number : 0)) % 26;
		*text++ = '\n';
	}
	*text = '\0';
	if (!all)
		text[-30] = '0' + number % 10;
}

/* The CPU time is all that the machine ran from the write until the driver fell idle. */
static struct cost measure(struct panel *p, bool all)
{
	struct cost cost = { };
	long long start, busy;
	char text[128];
	int i, y;

	for (i = 0; i <= FRAMES; i++) {
		make_frame(text, i, all);
		sleep_ms(50);
		busy = busy_ns();
		start = now_ns();
		put(p, text);
		fsync(p->fd);
		busy = busy_ns() - busy;

		for (y = 0; y < 4; y++)
			CHECK(!memcmp(glass(p) + 21 * y, text + 3 + 21 * y, 20));
		if (i) {
			cost.latency_ms += (p->state.chip[0].fell - start) / 1e6 / FRAMES;
			cost.cpu_ms += busy / 1e6 / FRAMES;
		}
	}

	return cost;
}

static void report(const char *work, double theirs, double ours, double wanted)
{
	printf("| %-36s | %9.2f ms | %7.3f ms | %6.2fx | %5.1fx |%s\n", work, theirs, ours,
	       theirs / ours, wanted, theirs / ours < wanted ? " MISSED" : "");
}

BENCHMARK(time_of_a_frame)
{
	struct cost cost[BUSES][2][2];
	int bus, ours, all;
	struct panel *p;

	for (bus = 0; bus < BUSES; bus++) {
		p = PANEL(20, 4, bus, .compatible = "hit,hd44780");
		for (ours = 1; ours >= 0; ours--) {
			if (!ours)
				panel_give_to_hd44780(p);
			for (all = 0; all < 2; all++)
				cost[bus][all][ours] = measure(p, all);
		}
		panel_destroy(p);
		CHECK(!shell("rmmod hd44780 hd44780_common charlcd"));
	}

	printf("| %-36s | %12s | %10s | %7s | Wanted |\n", "Work", "hd44780", "st7066u", "Ratio");
	report("All 80 cells, 4-bit", cost[BUS_4][1][0].latency_ms, cost[BUS_4][1][1].latency_ms,
	       2.7);
	report("The same, CPU time", cost[BUS_4][1][0].cpu_ms, cost[BUS_4][1][1].cpu_ms, 15);
	report("One digit of a whole frame, 4-bit", cost[BUS_4][0][0].latency_ms,
	       cost[BUS_4][0][1].latency_ms, 75);
	report("All 80 cells, 8-bit", cost[BUS_8][1][0].latency_ms, cost[BUS_8][1][1].latency_ms,
	       1.8);
	report("All 80 cells, PCF8574", cost[BUS_I2C][1][0].latency_ms,
	       cost[BUS_I2C][1][1].latency_ms, 1.7);
	report("One digit, PCF8574", cost[BUS_I2C][0][0].latency_ms, cost[BUS_I2C][0][1].latency_ms,
	       45);
}

static void report_limit(const char *what, double value, const char *unit, double limit)
{
	printf("| %-52s | %9.4g %-5s | %-10s |%s\n", what, value, unit,
	       limit ? format("under %g", limit) : "", limit && value >= limit ? " MISSED" : "");
}

/* As a percentage of one CPU at the overlays' 10 s, less what the idle machine costs */
static double refresh_cost(enum bus bus, bool read_back, const char *text)
{
	struct panel *p = PANEL(20, 4, bus, .read_back = read_back);
	long long idle, busy;

	put(p, text);
	look(p);
	idle = busy_ns_over(59000);
	set(p, "refresh_interval_ms", "10000");
	sleep_ms(5000);
	busy = busy_ns_over(59000) - idle;
	CHECK_EQ(counter(p, "refreshes"), 6);
	panel_destroy(p);

	return busy / 60e9 * 100;
}

BENCHMARK(time_of_a_refresh)
{
	static const char * const names[] = { "4-bit", "8-bit", "PCF8574" };
	const char *glyphs = "БДЖИЛФЦШ";
	int bus;

	for (bus = 0; bus < BUSES; bus++)
		report_limit(format("Refresh, %s", names[bus]), refresh_cost(bus, false, "text"),
			     "% CPU", 0.05);

	/* The dearest cases. An expander's cost is the I2C core's, and has no aim. */
	for (bus = 0; bus < 2 * BUSES; bus++)
		report_limit(format("Refresh, %s, eight glyphs%s", names[bus / 2],
				    bus % 2 ? ", read-back" : ""),
			     refresh_cost(bus / 2, bus % 2, glyphs), "% CPU",
			     bus / 2 == BUS_I2C ? 0 : 0.05);
}

/* The kernel's pool of workers grows and shrinks as it likes, and belongs to no panel. */
static bool is_of_threads(const char *cache)
{
	return strstr(cache, "task_struct") || strstr(cache, "sighand_cache") ||
	       strstr(cache, "signal_cache");
}

/* Exact only when booted with slab_debug, which does away with the per-CPU slabs. */
static long slab_bytes(void)
{
	long objects, size, total = 0;
	char line[256];
	FILE *file;
	int i;

	/* Long enough for spare kworkers to retire, and for RCU to free what it holds */
	sleep_ms(400000);
	for (i = 0; i < 5; i++) {
		CHECK(!write_file("/proc/sys/vm/drop_caches", "2"));
		sleep_ms(10000);
	}

	file = fopen("/proc/slabinfo", "r");
	CHECK(file);
	while (fgets(line, sizeof(line), file))
		if (sscanf(line, "%*s %ld %*d %ld", &objects, &size) == 2 && !is_of_threads(line))
			total += objects * size;
	fclose(file);

	return total;
}

/* Everything that binding allocates, the kernel's own objects for the node included */
BENCHMARK(memory_of_a_panel)
{
	struct panel *p[6];
	long before;
	int i, y;

	for (i = 0; i < ARRAY_SIZE(p); i++)
		p[i] = PANEL(20, 4);
	for (i = 0; i < ARRAY_SIZE(p); i++)
		panel_unbind(p[i]);

	slab_bytes();
	before = slab_bytes();
	for (i = 0; i < ARRAY_SIZE(p); i++) {
		CHECK_EQ(panel_bind(p[i], "st7066u"), 0);
		for (y = 0; y < 4; y++)
			set(p[i], format("row%d", y), format("%020d", y));
	}
	report_limit("Memory of a 20x4 panel", (slab_bytes() - before) / 1024.0 / ARRAY_SIZE(p),
		     "KiB", 16);
}

static double flood_ns_per_byte(struct panel *p, const char *noise, int size)
{
	long long start = now_ns();

	put_bytes(p, noise, size);

	return (double)(now_ns() - start) / size;
}

BENCHMARK(memory_and_noise)
{
	static char noise[10 << 20];
	struct panel *p = PANEL(20, 4);
	double small, large;
	long before;
	int i;

	for (i = 0; i < ARRAY_SIZE(noise); i++)
		noise[i] = pick(256);
	small = flood_ns_per_byte(p, noise, 1 << 20);
	slab_bytes();
	before = slab_bytes();
	large = flood_ns_per_byte(p, noise, sizeof(noise));
	report_limit("Memory growth over 10 MiB of random bytes", (slab_bytes() - before) / 1024.0,
		     "KiB", 1);
	report_limit("Time for a byte of 10 MiB, over one of 1 MiB", large / small, "times", 1.1);
}
