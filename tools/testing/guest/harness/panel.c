// SPDX-License-Identifier: GPL-2.0-only
/* A simulated panel and the driver on it. */

#include <glob.h>

#include "harness.h"

#define MAX_PANELS	8

static struct panel *panels[MAX_PANELS];

static bool find_name(struct panel *p)
{
	glob_t found;

	if (glob(format("/sys/devices/platform/%s/misc/*", p->device), 0, NULL, &found))
		return false;

	snprintf(p->name, sizeof(p->name), "%s", basename(found.gl_pathv[0]));
	snprintf(p->node, sizeof(p->node), "/dev/%s", p->name);
	globfree(&found);

	return !access(format("/sys/class/misc/%s/rows", p->name), F_OK) && !access(p->node, F_OK);
}

/* Only a PCF8574 has a pin for a second E. A second plate's LEDs would have the first's names. */
static enum bus job_bus(const struct spec *spec, bool first)
{
	int bus = BUS_4;

	while (getenv("BUS") && strcmp(getenv("BUS"), bus_names[bus]))
		CHECK(++bus < BUSES);
	if (is_i2c(bus) && spec->columns * spec->rows > 80)
		return BUS_PCF8574;

	return bus == BUS_PI_PLATE && !first ? BUS_MCP23008 : bus;
}

struct panel *panel_create(struct spec spec)
{
	struct panel *p = calloc(1, sizeof(*p));
	int i, tries;

	for (i = 0; panels[i]; i++)
		CHECK(i + 1 < MAX_PANELS);
	panels[i] = p;

	spec.columns = spec.columns ?: 16;
	spec.rows = spec.rows ?: 2;
	spec.bus = spec.bus ?: job_bus(&spec, !i);
	spec.rw |= spec.read_back;
	p->spec = spec;
	p->fd = -1;
	snprintf(p->device, sizeof(p->device), "auxdisplay%.0d", i);
	snprintf(p->sim, sizeof(p->sim), "sim%d", i);
	tree_apply(p, !i);

	/* The probe may have been deferred. */
	for (tries = 0; !spec.no_node && !find_name(p); tries++) {
		if (spec.no_probe && tries == 10)
			return p;
		CHECK(tries < 3000);
		sleep_ms(10);
	}
	CHECK(!spec.no_probe);
	look(p);

	return p;
}

void panel_close(struct panel *p)
{
	if (p->fd >= 0)
		close(p->fd);
	p->fd = -1;
}

void panel_destroy(struct panel *p)
{
	int i, kind;

	panel_unbind(p);
	if (!access(format(DEBUGFS "/lcdsim/%s", p->sim), F_OK))
		peek(p);
	for (i = 0; i < 2; i++) {
		for (kind = 0; kind < V_KINDS; kind++)
			if (p->state.chip[i].count.violations[kind])
				FAIL("violation: %s, %u times", violation_name(kind),
				     p->state.chip[i].count.violations[kind]);
		if (!p->spec.read_back)
			CHECK_EQ(p->state.chip[i].count.rw_high, 0);
	}

	panel_forget_sim(p);
	close(p->overlay);
	if (p->sim_overlay)
		close(p->sim_overlay);
	for (i = 0; i < MAX_PANELS; i++)
		if (panels[i] == p)
			panels[i] = NULL;
	free(p);
}

void panel_destroy_all(void)
{
	int i;

	for (i = MAX_PANELS - 1; i >= 0; i--)
		if (panels[i])
			panel_destroy(panels[i]);
}

int panel_bind(struct panel *p, const char *driver)
{
	int error = write_file(format("/sys/bus/platform/drivers/%s/bind", driver), p->device);

	find_name(p);

	return error;
}

void panel_unbind(struct panel *p)
{
	panel_close(p);
	write_file(format("/sys/devices/platform/%s/driver/unbind", p->device), p->device);
}

bool panel_is_bound(struct panel *p)
{
	return !access(format("/sys/devices/platform/%s/driver", p->device), F_OK);
}

void panel_await_binding(struct panel *p)
{
	int tries;

	for (tries = 0; !find_name(p); tries++) {
		CHECK(tries < 3000);
		sleep_ms(10);
	}
}

static void tell_sim_driver(struct panel *p, const char *file)
{
	const char *driver = is_i2c(p->spec.bus) ? "lcdsim-i2c" : "lcdsim-header";

	CHECK_EQ(write_file(format("/sys/bus/platform/drivers/%s/%s", driver, file), p->sim), 0);
}

void panel_remove_bus(struct panel *p)
{
	panel_forget_sim(p);
	tell_sim_driver(p, "unbind");
}

void panel_return_bus(struct panel *p)
{
	tell_sim_driver(p, "bind");
}

/* Its node must be hit,hd44780, and no other panel /dev/lcd. */
void panel_give_to_hd44780(struct panel *p)
{
	CHECK(!shell("cd /modules; for m in charlcd hd44780_common hd44780; do %s; done",
		     "insmod $m.ko"));
	panel_unbind(p);
	CHECK_EQ(panel_bind(p, "hd44780"), 0);
	COPY(p->name, "lcd");
	COPY(p->node, "/dev/lcd");
}

void put_bytes(struct panel *p, const void *bytes, size_t count)
{
	if (p->fd < 0)
		p->fd = open(p->node, O_WRONLY | O_CLOEXEC);
	CHECK_EQ(write(p->fd, bytes, count), count);
}

void put(struct panel *p, const char *text)
{
	put_bytes(p, text, strlen(text));
}

char *read_screen(struct panel *p)
{
	return read_file(p->node);
}

char *read_rows(struct panel *p)
{
	char *text = read_screen(p), *from, *to = text;

	for (from = text; *from; from++) {
		while (*from == '\n' && to > text && to[-1] == ' ')
			to--;
		*to++ = *from == '\n' ? '|' : *from;
	}
	while (to > text && strchr(" |", to[-1]))
		to--;
	*to = '\0';

	return text;
}

static char *attribute_path(struct panel *p, const char *attribute)
{
	return format("/sys/class/misc/%s/%s", p->name, attribute);
}

int try_set(struct panel *p, const char *attribute, const char *value)
{
	return write_file(attribute_path(p, attribute), value);
}

void set(struct panel *p, const char *attribute, const char *value)
{
	int error = try_set(p, attribute, value);

	if (error)
		FAIL("%s = \"%s\": %s", attribute, value, strerror(error));
}

char *get(struct panel *p, const char *attribute)
{
	return read_file(attribute_path(p, attribute));
}

long counter(struct panel *p, const char *name)
{
	char *line = strstr(read_file(format(DEBUGFS "/st7066u/%s", p->name)), name);

	CHECK(line);

	return atol(line + strlen(name));
}
