// SPDX-License-Identifier: GPL-2.0-only
/* The kinds of value that the overlays' parameters and lcdctl's options take. */
#include <string.h>

#include "base.h"

#define FIRST_ADDRESS	0x08
#define LAST_ADDRESS	0x77

const char *value_number(const char *name, const char *value, int min, int max, int *number)
{
	long result;
	char *end;

	if (!value)
		value = "";
	result = strtol(value, &end, DECIMAL_BASE);
	if (end == value || *end || result < min || result > max)
		return format("invalid %s '%s': expected %d to %d", name, value, min, max);
	*number = result;
	return NULL;
}

int value_number_or_die(const char *name, const char *value, int min, int max)
{
	int number = 0;

	die_if(value_number(name, value, min, max, &number));
	return number;
}

static bool is_one_of(const char *word, const char *list)
{
	return !strchr(word, ' ') && strstr(list, format(" %s ", word));
}

/* These are the firmware's words. A flag with no value is on. */
const char *value_flag(const char *name, const char *value, int *flag)
{
	if (!value || is_one_of(value, " 1 on y yes true "))
		*flag = true;
	else if (is_one_of(value, " 0 off n no false "))
		*flag = false;
	else
		return format("invalid %s '%s': expected on or off", name, value);
	return NULL;
}

/* The 0x is required: i2cdetect prints 27 for 0x27, and the firmware would take that as decimal. */
const char *value_address(const char *name, const char *value, int *address)
{
	bool has_prefix;
	long result;
	char *end;

	if (!value)
		value = "";
	has_prefix = starts_with(value, "0x") || starts_with(value, "0X");
	result = strtol(value, &end, HEX_BASE);
	if (!has_prefix || *end || result < FIRST_ADDRESS || result > LAST_ADDRESS)
		return format("invalid %s '%s': expected 0x08 to 0x77, as in %s=0x27", name, value,
			      name);
	*address = result;
	return NULL;
}
