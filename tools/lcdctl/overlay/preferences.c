// SPDX-License-Identifier: GPL-2.0-only
#include <string.h>

#include "extra.h"
#include "rom.h"
#include "util.h"
#include "value.h"

#define ALL_BOARDS	(~0U)
#define DAY_MS		86400000
#define MIN_REFRESH_MS	100
#define MAX_NAME	31	/* of a node in the device tree */
#define NAME_CHARACTERS	"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_"

static const struct extra extras[] = {
	{ "rom", "sitronix,character-rom", EXTRA_ROM, ALL_BOARDS, 0, 0 },
	{ "label", "label", EXTRA_NAME, ALL_BOARDS, 0, 0 },
	{ "node", NULL, EXTRA_NAME, ALL_BOARDS, 0, 0 },
	{ "internal_buffer_width", "internal-buffer-width", EXTRA_NUMBER, ALL_BOARDS, 1, 64 },
	{ "refresh_ms", "sitronix,refresh-interval-ms", EXTRA_NUMBER, ALL_BOARDS, 0, DAY_MS },
	{ "backlight_timeout_ms", "sitronix,backlight-timeout-ms", EXTRA_NUMBER, ALL_BOARDS,
	  0, DAY_MS },
	{ "clock_frequency", "clock-frequency", EXTRA_NUMBER, ALL_BOARDS, 50000, 1000000 },
	{ "pin_pwm", NULL, EXTRA_NUMBER, BIT(ON_HEADER) | BIT(PCF8574), 12, 13 },
	{ "read_back", "sitronix,read-back", EXTRA_FLAG,
	  BIT(ON_HEADER) | BIT(PCF8574) | BIT(MCP23017), 0, 0 },
	{ "light", NULL, EXTRA_FLAG, BIT(AIP31068), 0, 0 },
	{ "light_addr", NULL, EXTRA_ADDRESS, BIT(AIP31068), 0, 0 },
};

/* Returns NULL if there is no such parameter. */
const struct extra *extra_find(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(extras); i++)
		if (!strcmp(name, extras[i].name))
			return &extras[i];
	return NULL;
}

static const char *check_number(const struct extra *extra, const char *value)
{
	int number = 0;
	const char *error = value_number(extra->name, value, extra->min, extra->max, &number);

	if (error)
		return error;
	/* The firmware would take a leading zero for octal. */
	if (strcmp(value, format("%d", number)))
		return format("invalid %s '%s': write it as %d", extra->name, value, number);
	if (!strcmp(extra->name, "refresh_ms") && number > 0 && number < MIN_REFRESH_MS)
		return format("invalid refresh_ms '%s': expected 0, or %d and more", value,
			      MIN_REFRESH_MS);
	return NULL;
}

static const char *check_name(const char *what, const char *name)
{
	size_t len = strlen(name);

	if (len > 0 && len <= MAX_NAME && strspn(name, NAME_CHARACTERS) == len)
		return NULL;
	return format("invalid %s '%s': expected up to %d letters, digits, - and _", what, name,
		      MAX_NAME);
}

static const char *check_rom(const char *name)
{
	if (rom_find(name) != UNSET || !strcmp(name, "raw"))
		return NULL;
	return format("invalid rom '%s': expected a00, a02, 0b, 0e, cyrillic or raw", name);
}

/* Takes a setting that extra_find() knows. Returns what is wrong with its value, or NULL. */
const char *extra_check(struct setting setting)
{
	const struct extra *extra = extra_find(setting.name);
	const char *value = setting.value;
	int unused;

	if (extra->kind == EXTRA_FLAG)
		return value_flag(setting.name, value, &unused);
	if (!value)
		value = "";

	switch (extra->kind) {
	case EXTRA_ADDRESS:
		return value_address(setting.name, value, &unused);
	case EXTRA_NAME:
		return check_name(setting.name, value);
	case EXTRA_ROM:
		return check_rom(value);
	default:
		return check_number(extra, value);
	}
}

/* Returns the state of a flag, or @otherwise if the overlay does not set it. */
bool extra_is_on(const struct overlay *overlay, const char *name, bool otherwise)
{
	int on = otherwise;

	if (overlay_has(overlay, name))
		value_flag(name, overlay_get(overlay, name, NULL), &on);
	return on;
}
