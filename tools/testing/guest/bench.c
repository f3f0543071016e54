// SPDX-License-Identifier: GPL-2.0-only
/* "make bench": this driver beside the kernel's hd44780, in virtual time. */

#include "harness.h"

#define BENCHMARK(name)	DEFINE_TEST("benchmark", name)
#define FRAMES		20

struct cost {
	double latency_ms, cpu_ms, bytes;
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
	unsigned int bytes;
	char text[128];
	int i, y;

	for (i = 0; i <= FRAMES; i++) {
		make_frame(text, i, all);
		sleep_ms(50);
		bytes = peek(p)->bytes;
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
			cost.bytes += (double)(p->state.bytes - bytes) / FRAMES;
		}
	}

	return cost;
}

static void report(const char *work, const char *unit, double theirs, double ours, double wanted)
{
	printf("| %-40s | %9.2f %-2s | %8.3f %-2s | %6.2fx | %-6s |%s\n", work, theirs, unit, ours,
	       unit, theirs / ours, wanted ? format("%gx", wanted) : "",
	       theirs / ours < wanted ? " MISSED" : "");
}

/* hd44780 can reach a PCF8574 only through the chip's own driver. */
static void measure_driver(struct cost cost[2], enum bus bus, int hz, bool ours)
{
	struct spec spec = { 20, 4, bus };
	struct panel *p;

	if (hz)
		spec.sim_properties = format("bus-hz = <%1$d>; clock-frequency = <%1$d>;", hz);
	if (!ours) {
		spec.bus = bus == BUS_PCF8574 ? BUS_PCF857X : bus;
		spec.compatible = "hit,hd44780";
	}
	p = panel_create(spec);
	if (!ours)
		panel_give_to_hd44780(p);
	cost[0] = measure(p, false);
	cost[1] = measure(p, true);
	panel_destroy(p);
	CHECK(ours || !shell("rmmod hd44780 hd44780_common charlcd"));
}

BENCHMARK(time_of_a_frame)
{
	static const struct {
		const char *name;
		enum bus bus;
		int hz;
		double all, cpu, digit;	/* the aims */
	} rows[] = {
		{ "4-bit", BUS_4, 0, 2.7, 12, 75 },
		{ "8-bit", BUS_8, 0, 1.8 },
		{ "PCF8574, 100 kHz", BUS_PCF8574, 100000, 3.8, 0, 100 },
		{ "PCF8574, 400 kHz", BUS_PCF8574, 400000, 2.5 },
		{ "PCF8574 by gpiolib, 100 kHz", BUS_PCF857X, 100000, 1.7, 0, 45 },
	};
	struct cost theirs[2], ours[2];
	int i;

	printf("| %-40s | %12s | %11s | %7s | Wanted |\n", "Work", "hd44780", "st7066u", "Ratio");
	for (i = 0; i < ARRAY_SIZE(rows); i++) {
		measure_driver(theirs, rows[i].bus, rows[i].hz, false);
		measure_driver(ours, rows[i].bus, rows[i].hz, true);
		report(format("%s: all cells", rows[i].name), "ms", theirs[1].latency_ms,
		       ours[1].latency_ms, rows[i].all);
		report("    its CPU time", "ms", theirs[1].cpu_ms, ours[1].cpu_ms, rows[i].cpu);
		if (rows[i].hz)
			report("    its bytes on the bus", "", theirs[1].bytes, ours[1].bytes, 0);
		report("    one digit of a whole frame", "ms", theirs[0].latency_ms,
		       ours[0].latency_ms, rows[i].digit);
	}
}

static void report_limit(const char *what, double value, const char *unit, double limit)
{
	printf("| %-52s | %9.4g %-5s | %-10s |%s\n", what, value, unit,
	       limit ? format("under %.3g", limit) : "", limit && value >= limit ? " MISSED" : "");
}

/* hd44780 is not measured on these. Adafruit's backpack should keep up with the common one. */
BENCHMARK(time_of_a_frame_on_the_other_boards)
{
	struct cost pcf8574[2], ours[2];
	bool has_aims;
	int bus;

	measure_driver(pcf8574, BUS_PCF8574, 100000, true);
	for (bus = BUS_MCP23008; bus < BUSES; bus++) {
		has_aims = bus == BUS_MCP23008;
		measure_driver(ours, bus, 100000, true);
		report_limit(format("%s, 100 kHz: all cells", bus_names[bus]), ours[1].latency_ms,
			     "ms", has_aims ? 1.1 * pcf8574[1].latency_ms : 0);
		report_limit("    its CPU time", ours[1].cpu_ms, "ms", 0);
		report_limit("    its bytes on the bus", ours[1].bytes, "", 0);
		report_limit("    one digit of a whole frame", ours[0].latency_ms, "ms",
			     has_aims ? 1.3 : 0);
	}
}

/* As a percentage of one CPU at the overlays' 10 s, less what the idle machine costs */
static double refresh_cost(enum bus bus, bool read_back, const char *text)
{
	struct panel *p = PANEL(20, 4, bus, .read_back = read_back);
	long long idle, busy, refreshes, start;

	put(p, text);
	look(p);
	idle = busy_ns_over(59000);
	set(p, "refresh_interval_ms", "10000");
	sleep_ms(5000);
	refreshes = counter(p, "refreshes");

	/* The interval counts from a refresh's end, so a slow board takes longer over six. */
	start = now_ns();
	busy = busy_ns_over(59000);
	while (counter(p, "refreshes") - refreshes < 6)
		busy += busy_ns_over(1000);
	busy -= idle * ((now_ns() - start) / 59e9);
	CHECK_EQ(counter(p, "refreshes") - refreshes, 6);
	panel_destroy(p);

	return busy / 60e9 * 100;
}

BENCHMARK(time_of_a_refresh)
{
	const char *glyphs = "БДЖИЛФЦШ";
	double aim;
	int bus;

	for (bus = 0; bus < BUSES; bus++) {
		/* An expander behind gpiolib costs what its own driver does, and has no aim. */
		aim = is_i2c(bus) && !is_direct(bus) ? 0 : 0.05;
		report_limit(format("Refresh, %s", bus_names[bus]),
			     refresh_cost(bus, false, "text"), "% CPU", aim);
		report_limit("    with eight glyphs", refresh_cost(bus, false, glyphs), "% CPU",
			     aim);
		if (can_read_back(bus))
			report_limit("    and read-back", refresh_cost(bus, true, glyphs), "% CPU",
				     aim);
	}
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
static void measure_memory(enum bus bus)
{
	struct panel *p[6];
	long before;
	int i, y;

	for (i = 0; i < ARRAY_SIZE(p); i++)
		p[i] = PANEL(20, 4, bus);
	for (i = 0; i < ARRAY_SIZE(p); i++)
		panel_unbind(p[i]);

	slab_bytes();
	before = slab_bytes();
	for (i = 0; i < ARRAY_SIZE(p); i++) {
		CHECK_EQ(panel_bind(p[i], "st7066u"), 0);
		for (y = 0; y < 4; y++)
			set(p[i], format("row%d", y), format("%020d", y));
	}
	report_limit(format("Memory of a 20x4 panel, %s", bus_names[bus]),
		     (slab_bytes() - before) / 1024.0 / ARRAY_SIZE(p), "KiB", 24);
	panel_destroy_all();
}

BENCHMARK(memory_of_a_panel)
{
	measure_memory(BUS_4);
	measure_memory(BUS_PCF8574);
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

/* Returns the time of one write of 4 KiB: @start, and then as many copies of @unit as fit. */
static double ms_for_4_kib(struct panel *p, const char *start, const char *unit)
{
	char text[4096];
	int length;

	length = sprintf(text, "%s", start);
	while (length + strlen(unit) < sizeof(text))
		length += sprintf(text + length, "%s", unit);

	put(p, ESC "[4l\f");
	look(p);

	return flood_ns_per_byte(p, text, length) * sizeof(text) / 1e6;
}

/* A write holds the panel's lock. These are the dearest inputs that a search has found. */
BENCHMARK(time_of_a_write)
{
	static const struct {
		const char *name, *start, *unit;
	} rows[] = {
		{ "repeats of an inserted character", ESC "[4hЖ", ESC "[320b" },
		{ "combining marks", "\u1ee6", "\u0308" },
		{ "form feeds", "", "\f" },
		{ "newlines", "", "\n" },
		{ "resets", "", ESC "c" },
		{ "wide characters", ESC "[?1049h", "ア" },
		{ "repeats of a wide character", ESC "[?1049h" ESC "[4hア", ESC "[20b" },
	};
	struct panel *p;
	double plain;
	int columns, i;

	for (columns = 20; columns <= 40; columns += 20) {
		p = PANEL(columns, 4);
		set(p, "overflow", "scroll");
		plain = ms_for_4_kib(p, "", "abcdefgh");
		report_limit(format("4 KiB of letters, scrolling on a %dx4", columns), plain, "ms",
			     0);
		for (i = 0; i < ARRAY_SIZE(rows); i++)
			report_limit(format("    of %s", rows[i].name),
				     ms_for_4_kib(p, rows[i].start, rows[i].unit) / plain, "times",
				     10);
		panel_destroy(p);
	}
}
