// SPDX-License-Identifier: GPL-2.0-only
/* The overlays' parameters that say nothing of the wiring. setup passes them on. */
#include <string.h>

#include "overlay.h"

#define ALL_BOARDS	(~0U)
#define DAY_MS		86400000
#define MIN_REFRESH_MS	100
#define MAX_NAME	31	/* of a node in the device tree */
#define NAME_CHARACTERS	"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_"

const struct preference preferences[] = {
	{ "rom", "sitronix,character-rom", PREFERENCE_ROM, ALL_BOARDS, 0, 0, "a00" },
	{ "label", "label", PREFERENCE_NAME, ALL_BOARDS, 0, 0, NULL },
	{ "node", NULL, PREFERENCE_NAME, ALL_BOARDS, 0, 0, NULL },
	{ "internal_buffer_width", "internal-buffer-width", PREFERENCE_NUMBER, ALL_BOARDS,
	  1, 64, NULL },
	{ "refresh_ms", "sitronix,refresh-interval-ms", PREFERENCE_NUMBER, ALL_BOARDS,
	  0, DAY_MS, "10000" },
	{ "backlight_timeout_ms", "sitronix,backlight-timeout-ms", PREFERENCE_NUMBER, ALL_BOARDS,
	  0, DAY_MS, NULL },
	{ "clock_frequency", "clock-frequency", PREFERENCE_NUMBER, ALL_BOARDS,
	  50000, 1000000, NULL },
	{ "pin_pwm", NULL, PREFERENCE_NUMBER, BIT(ON_HEADER) | BIT(PCF8574), 12, 13, NULL },
	{ "read_back", "sitronix,read-back", PREFERENCE_FLAG,
	  BIT(ON_HEADER) | BIT(PCF8574) | BIT(MCP23017), 0, 0, NULL },
	{ "skip_chip_test", "sitronix,skip-chip-test", PREFERENCE_FLAG,
	  BIT(PCF8574) | BIT(MCP23008), 0, 0, NULL },
	{ "light", NULL, PREFERENCE_FLAG, BIT(AIP31068), 0, 0, NULL },
	{ "light_addr", NULL, PREFERENCE_ADDRESS, BIT(AIP31068), 0, 0, NULL },
	{ }
};

/* Returns NULL if there is no such parameter. */
const struct preference *preference_find(const char *name)
{
	for (const struct preference *preference = preferences; preference->name; preference++)
		if (!strcmp(name, preference->name))
			return preference;
	return NULL;
}

/*
 * The firmware reads any number as C does, so 0x10 and 020 are both sixteen. Returns
 * a setting of config.txt with its number in the form that the command line takes.
 */
struct setting setting_as_read(struct setting setting)
{
	const struct preference *preference = preference_find(setting.name);
	bool is_address = strstr(setting.name, "addr");
	long number;
	char *end;

	if (preference && preference->kind == PREFERENCE_NAME)
		return setting;
	if (!setting.value || !*setting.value)
		return setting;
	number = strtol(setting.value, &end, 0);
	if (!*end)
		setting.value = is_address ? format("0x%02lx", number) : format("%ld", number);
	return setting;
}

static const char *check_number(const struct preference *preference, const char *value)
{
	int number = 0;
	const char *error = value_number(preference->name, value, preference->min, preference->max,
					 &number);

	if (error)
		return error;
	/* The firmware would take a leading zero for octal. */
	if (strcmp(value, format("%d", number)))
		return format("invalid %s '%s': write it as %d", preference->name, value, number);
	if (!strcmp(preference->name, "refresh_ms") && number > 0 && number < MIN_REFRESH_MS)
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

/* Takes a setting that preference_find() knows. Returns what is wrong with its value, or NULL. */
const char *preference_check(struct setting setting)
{
	const struct preference *preference = preference_find(setting.name);
	const char *value = setting.value;
	int unused;

	if (preference->kind == PREFERENCE_FLAG)
		return value_flag(setting.name, value, &unused);
	if (!value)
		value = "";

	switch (preference->kind) {
	case PREFERENCE_ADDRESS:
		return value_address(setting.name, value, &unused);
	case PREFERENCE_NAME:
		return check_name(setting.name, value);
	case PREFERENCE_ROM:
		return check_rom(value);
	default:
		return check_number(preference, value);
	}
}

/* Returns the state of a flag, or @otherwise if the overlay does not set it. */
bool preference_is_on(const struct overlay *overlay, const char *name, bool otherwise)
{
	int on = otherwise;

	if (overlay_has(overlay, name))
		value_flag(name, overlay_get(overlay, name, NULL), &on);
	return on;
}
