// SPDX-License-Identifier: GPL-2.0-only
/* Reads the device's properties, and checks them so that no later stage has to. */

#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/property.h>

#include "config.h"

#define MIN_CLOCK_HZ		50000
#define MAX_CLOCK_HZ		1000000
#define MAX_BUFFER_WIDTH	64

/* Reads a property that must be one number from @min to @max. */
static int config_number(struct device *dev, const char *name, u32 min, u32 max, u32 *value)
{
	int ret;

	if (device_property_count_u32(dev, name) != 1)
		return dev_err_probe(dev, -EINVAL, "%s: one number is needed\n", name);

	ret = device_property_read_u32(dev, name, value);
	if (ret)
		return dev_err_probe(dev, ret, "%s: cannot be read\n", name);

	if (*value < min || *value > max)
		return dev_err_probe(dev, -EINVAL, "%s: %u is not within %u to %u\n", name, *value,
				     min, max);

	return 0;
}

/* Like config_number(), but leaves @value as it is if the property is absent. */
static int config_optional(struct device *dev, const char *name, u32 min, u32 max, u32 *value)
{
	if (!device_property_present(dev, name))
		return 0;

	return config_number(dev, name, min, max, value);
}

static int config_wiring(struct st7066u_wiring *wiring, struct device *dev)
{
	wiring->read_back = device_property_present(dev, "sitronix,read-back");

	/* A controller with an I2C interface of its own has no lines to count. */
	if (device_property_present(dev, "sitronix,controller")) {
		if (wiring->read_back)
			return dev_err_probe(dev, -EINVAL,
					     "sitronix,read-back: this controller cannot be read\n");

		wiring->controllers = 1;
		return 0;
	}

	wiring->data_lines = gpiod_count(dev, "data");
	if (wiring->data_lines != 4 && wiring->data_lines != 8)
		return dev_err_probe(dev, -EINVAL, "data-gpios: 4 or 8 lines are needed\n");

	wiring->controllers = gpiod_count(dev, "enable");
	if (wiring->controllers < 1 || wiring->controllers > ST7066U_MAX_CONTROLLERS)
		return dev_err_probe(dev, -EINVAL, "enable-gpios: 1 or 2 lines are needed\n");

	if (wiring->read_back && gpiod_count(dev, "rw") < 1)
		return dev_err_probe(dev, -EINVAL, "rw-gpios: needed for sitronix,read-back\n");

	return 0;
}

/* Returns the widest row that the controllers have memory for. */
static u32 config_max_columns(int controllers, u32 rows)
{
	/* A third row halves both of a controller's lines, just as a fourth does. */
	if (rows == 3)
		rows = 4;

	return controllers * ST7066U_DDRAM_SIZE / rows;
}

static int config_geometry(struct st7066u_geometry *geo, struct device *dev, int controllers)
{
	u32 max_buffer_width = MAX_BUFFER_WIDTH;
	u32 buffer_width = 0;
	u32 rows, columns;
	int ret;

	ret = config_number(dev, "display-height-chars", 1, ST7066U_MAX_ROWS, &rows);
	if (ret)
		return ret;

	if (controllers > 1 && rows != ST7066U_MAX_ROWS)
		return dev_err_probe(dev, -EINVAL, "enable-gpios: two lines need four rows\n");

	ret = config_number(dev, "display-width-chars", 1, config_max_columns(controllers, rows),
			    &columns);
	if (ret)
		return ret;

	/* Here the third row starts at the buffer's width, and must end within the line. */
	if (rows > 2 && controllers == 1)
		max_buffer_width = ST7066U_LINE_SIZE - columns;

	ret = config_optional(dev, "internal-buffer-width", 1, max_buffer_width, &buffer_width);
	if (ret)
		return ret;

	geo->split = device_property_present(dev, "sitronix,split-line");
	if (geo->split && (rows > 1 || columns % 2))
		return dev_err_probe(dev, -EINVAL,
				     "sitronix,split-line: needs one row of even width\n");

	geo->controllers = controllers;
	geo->rows = rows;
	geo->columns = columns;
	st7066u_geometry_complete(geo, buffer_width);

	return 0;
}

static int config_timing(struct st7066u_config *config, struct device *dev)
{
	static const char refresh[] = "sitronix,refresh-interval-ms";
	int ret;

	config->wiring.clock_hz = ST7066U_SLOWEST_HZ;
	ret = config_optional(dev, "clock-frequency", MIN_CLOCK_HZ, MAX_CLOCK_HZ,
			      &config->wiring.clock_hz);
	if (ret)
		return ret;

	ret = config_optional(dev, "sitronix,backlight-timeout-ms", 0, ST7066U_MAX_MS,
			      &config->backlight_timeout_ms);
	if (ret)
		return ret;

	ret = config_optional(dev, refresh, 0, ST7066U_MAX_MS, &config->refresh_ms);
	if (ret)
		return ret;

	if (!st7066u_config_is_refresh_interval(config->refresh_ms))
		return dev_err_probe(dev, -EINVAL, "%s: must be 0, or %u at least\n", refresh,
				     ST7066U_MIN_REFRESH_MS);

	return 0;
}

/* A panel that names no ROM takes its text as raw character codes. */
static int config_rom(struct st7066u_charset *charset, struct device *dev)
{
	static const char rom[] = "sitronix,character-rom";
	const char *name = "";
	int ret;

	if (!device_property_present(dev, rom))
		return 0;

	ret = device_property_read_string(dev, rom, &name);
	if (!ret)
		ret = st7066u_charset_select(charset, name);
	if (ret)
		return dev_err_probe(dev, -EINVAL, "%s: no ROM is called \"%s\"\n", rom, name);

	return 0;
}

static int config_label(struct st7066u_config *config, struct device *dev)
{
	int ret;

	if (!device_property_present(dev, "label"))
		return 0;

	ret = device_property_read_string(dev, "label", &config->label);
	if (ret)
		return dev_err_probe(dev, -EINVAL, "label: a string is needed\n");

	return 0;
}

/* Fills a zeroed @config, or logs one line that names the property at fault. */
int st7066u_config_read(struct st7066u_config *config, struct device *dev)
{
	int ret;

	/* A node that was written for the hd44780 driver keeps that driver's rule. */
	if (device_property_match_string(dev, "compatible", "sitronix,st7066u") < 0)
		config->one_writer = true;

	ret = config_wiring(&config->wiring, dev);
	if (ret)
		return ret;

	ret = config_geometry(&config->geo, dev, config->wiring.controllers);
	if (ret)
		return ret;

	ret = config_timing(config, dev);
	if (ret)
		return ret;

	ret = config_rom(&config->charset, dev);
	if (ret)
		return ret;

	return config_label(config, dev);
}
