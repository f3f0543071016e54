// SPDX-License-Identifier: GPL-2.0-only
/* The device's properties, checked so that no later stage has to. */

#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/property.h>

#include "config.h"

#define MIN_CLOCK_HZ		50000
#define MAX_CLOCK_HZ		1000000
#define MAX_BUFFER_WIDTH	64

static int config_number(struct device *dev, const char *name, u32 min, u32 max, u32 *value)
{
	if (device_property_count_u32(dev, name) != 1 || device_property_read_u32(dev, name, value))
		return dev_err_probe(dev, -EINVAL, "%s: one number is needed\n", name);
	if (*value < min || *value > max)
		return dev_err_probe(dev, -EINVAL, "%s: %u is not within %u to %u\n", name, *value,
				     min, max);

	return 0;
}

static int config_optional(struct device *dev, const char *name, u32 min, u32 max, u32 *value)
{
	return device_property_present(dev, name) ? config_number(dev, name, min, max, value) : 0;
}

static int config_wiring(struct st7066u_wiring *wiring, struct device *dev)
{
	wiring->read_back = device_property_present(dev, "sitronix,read-back");
	if (device_property_present(dev, "sitronix,controller")) {
		wiring->controllers = 1;
		if (wiring->read_back)
			return dev_err_probe(dev, -EINVAL,
					     "sitronix,read-back: this controller cannot be read\n");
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

static int config_geometry(struct st7066u_geometry *geo, struct device *dev, int controllers)
{
	u32 rows, columns, max_columns, max_buffer = MAX_BUFFER_WIDTH, buffer = 0;
	int ret;

	geo->controllers = controllers;
	ret = config_number(dev, "display-height-chars", 1, ST7066U_MAX_ROWS, &rows);
	if (ret)
		return ret;
	if (geo->controllers > 1 && rows != ST7066U_MAX_ROWS)
		return dev_err_probe(dev, -EINVAL, "enable-gpios: two lines need four rows\n");

	/* A third row costs as much memory as a fourth. */
	max_columns = geo->controllers * ST7066U_DDRAM_SIZE / (rows == 3 ? 4 : rows);
	ret = config_number(dev, "display-width-chars", 1, max_columns, &columns);
	if (ret)
		return ret;

	if (rows > 2 && geo->controllers == 1)
		max_buffer = ST7066U_LINE_SIZE - columns;
	ret = config_optional(dev, "internal-buffer-width", 1, max_buffer, &buffer);
	if (ret)
		return ret;

	geo->split = device_property_present(dev, "sitronix,split-line");
	if (geo->split && (rows > 1 || columns % 2))
		return dev_err_probe(dev, -EINVAL,
				     "sitronix,split-line: needs one row of even width\n");

	geo->rows = rows;
	geo->columns = columns;
	st7066u_geometry_complete(geo, buffer);

	return 0;
}

static int config_timing(struct st7066u_config *config, struct device *dev)
{
	static const char refresh[] = "sitronix,refresh-interval-ms";
	int ret;

	config->wiring.clock_hz = ST7066U_SLOWEST_HZ;
	ret = config_optional(dev, "clock-frequency", MIN_CLOCK_HZ, MAX_CLOCK_HZ,
			      &config->wiring.clock_hz) ?:
	      config_optional(dev, "sitronix,backlight-timeout-ms", 0, ST7066U_MAX_MS,
			      &config->backlight_timeout_ms);
	if (ret)
		return ret;

	ret = config_optional(dev, refresh, 0, ST7066U_MAX_MS, &config->refresh_ms);
	if (!ret && !st7066u_is_refresh_interval(config->refresh_ms))
		return dev_err_probe(dev, -EINVAL, "%s: must be 0, or %u at least\n", refresh,
				     ST7066U_MIN_REFRESH_MS);

	return ret;
}

static int config_names(struct st7066u_config *config, struct device *dev)
{
	static const char rom[] = "sitronix,character-rom";
	const char *name = "";

	if (device_property_present(dev, rom) &&
	    (device_property_read_string(dev, rom, &name) ||
	     st7066u_charset_select(&config->charset, name)))
		return dev_err_probe(dev, -EINVAL, "%s: no ROM is called \"%s\"\n", rom, name);

	if (device_property_present(dev, "label") &&
	    device_property_read_string(dev, "label", &config->label))
		return dev_err_probe(dev, -EINVAL, "label: a string is needed\n");

	return 0;
}

/* Fills a zeroed @config, or logs one line that names the property at fault. */
int st7066u_config_read(struct st7066u_config *config, struct device *dev)
{
	config->one_writer =
		device_property_match_string(dev, "compatible", "sitronix,st7066u") < 0;

	return config_wiring(&config->wiring, dev) ?:
	       config_geometry(&config->geo, dev, config->wiring.controllers) ?:
	       config_timing(config, dev) ?: config_names(config, dev);
}
