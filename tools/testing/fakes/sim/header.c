// SPDX-License-Identifier: GPL-2.0-only
/*
 * A panel on a pin header. Like most GPIO drivers, this one can report a failed
 * change of direction but not a failed change of level.
 */

#include <linux/backlight.h>
#include <linux/gpio/driver.h>
#include <linux/mod_devicetable.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/pwm.h>

#include "board.h"

#define HEADER_LINES	28

/* What a Pi 5's PCIe link takes to wake, and how close the writes that waited for it arrive */
#define LINK_WAKE_NS	4000
#define LINK_GAP_NS	50

struct header {
	bool posted;
	u32 link_sleeps_ns;
	s64 arrived;		/* when the last access reached the pins, or will */
};

/* When an access that the CPU makes now reaches the pins */
static s64 header_arrival(struct board *board)
{
	struct header *header = board->host;
	s64 now = ktime_get_ns();

	if (!header->posted)
		return now;

	if (now - header->arrived > header->link_sleeps_ns)
		now += LINK_WAKE_NS;
	header->arrived = max(now, header->arrived + LINK_GAP_NS);

	return header->arrived;
}

static int header_change(struct gpio_chip *gc, u32 mask, u32 levels, bool turn, bool output)
{
	struct board *board = gpiochip_get_data(gc);
	unsigned long flags;
	int ret = 0;

	might_sleep_if(gc->can_sleep);
	spin_lock_irqsave(&board->lock, flags);
	if (board->unplugged)
		ret = -EIO;
	else if (turn)
		board_set(board, header_arrival(board), mask, output ? levels : board->state.levels,
			  output ? mask : 0);
	else
		board_set(board, header_arrival(board), mask, levels, board->state.outputs);
	spin_unlock_irqrestore(&board->lock, flags);

	return ret;
}

static int header_request(struct gpio_chip *gc, unsigned int line)
{
	struct board *board = gpiochip_get_data(gc);
	unsigned long flags;
	bool refused;

	spin_lock_irqsave(&board->lock, flags);
	refused = board->refuse >= 0 && !board->refuse--;
	spin_unlock_irqrestore(&board->lock, flags);

	return refused ? -EIO : 0;
}

static int header_direction_input(struct gpio_chip *gc, unsigned int line)
{
	return header_change(gc, BIT(line), 0, true, false);
}

static int header_direction_output(struct gpio_chip *gc, unsigned int line, int level)
{
	return header_change(gc, BIT(line), level ? BIT(line) : 0, true, true);
}

/* As on a Raspberry Pi, a line that is let go becomes an input. */
static void header_free(struct gpio_chip *gc, unsigned int line)
{
	header_direction_input(gc, line);
}

static int header_get_direction(struct gpio_chip *gc, unsigned int line)
{
	struct board *board = gpiochip_get_data(gc);

	return READ_ONCE(board->state.outputs) & BIT(line) ? GPIO_LINE_DIRECTION_OUT :
							     GPIO_LINE_DIRECTION_IN;
}

static void header_set(struct gpio_chip *gc, unsigned int line, int level)
{
	header_change(gc, BIT(line), level ? BIT(line) : 0, false, false);
}

static void header_set_multiple(struct gpio_chip *gc, unsigned long *mask, unsigned long *levels)
{
	header_change(gc, *mask, *levels, false, false);
}

static int header_get_multiple(struct gpio_chip *gc, unsigned long *mask, unsigned long *levels)
{
	struct board *board = gpiochip_get_data(gc);
	struct header *header = board->host;
	unsigned long flags;
	s64 arrival;

	spin_lock_irqsave(&board->lock, flags);
	arrival = header_arrival(board);
	*levels = board_get(board, arrival, *mask);
	*levels ^= board_misread(board, *mask & board->data_lines);
	spin_unlock_irqrestore(&board->lock, flags);

	/* A read stalls the CPU until it has been to the pins, behind all writes. */
	while (header->posted && ktime_get_ns() < arrival)
		cpu_relax();

	return 0;
}

static int header_get(struct gpio_chip *gc, unsigned int line)
{
	unsigned long mask = BIT(line), levels;

	return header_get_multiple(gc, &mask, &levels) ?: !!levels;
}

static int header_add_gpios(struct device *dev, struct board *board, struct fwnode_handle *child)
{
	struct gpio_chip *gc;
	const char **names;
	int i;

	gc = devm_kzalloc(dev, sizeof(*gc), GFP_KERNEL);
	names = devm_kcalloc(dev, HEADER_LINES, sizeof(*names), GFP_KERNEL);
	if (!gc || !names)
		return -ENOMEM;

	for (i = 0; i < HEADER_LINES; i++) {
		names[i] = devm_kasprintf(dev, GFP_KERNEL, "GPIO%d", i);
		if (!names[i])
			return -ENOMEM;
	}

	*gc = (struct gpio_chip) {
		.label = dev_name(dev),
		.parent = dev,
		.fwnode = child,
		.owner = THIS_MODULE,
		.base = -1,
		.ngpio = HEADER_LINES,
		.names = child || device_property_present(dev, "nameless") ? NULL : names,
		.can_sleep = child,
		.request = header_request,
		.free = header_free,
		.get_direction = header_get_direction,
		.direction_input = header_direction_input,
		.direction_output = header_direction_output,
		.get = header_get,
		.get_multiple = header_get_multiple,
		.set = header_set,
		.set_multiple = header_set_multiple,
	};

	return devm_gpiochip_add_data(dev, gc, board);
}

static int header_pwm_apply(struct pwm_chip *chip, struct pwm_device *pwm,
			    const struct pwm_state *state)
{
	struct board *board = pwmchip_get_drvdata(chip);

	spin_lock_irq(&board->lock);
	board->state.duty = state->enabled ? pwm_get_relative_duty_cycle(state, 100) : 0;
	spin_unlock_irq(&board->lock);

	return 0;
}

static int header_add_pwm(struct device *dev, struct board *board)
{
	static const struct pwm_ops ops = { .apply = header_pwm_apply };
	struct pwm_chip *chip = devm_pwmchip_alloc(dev, 1, 0);

	if (IS_ERR(chip))
		return PTR_ERR(chip);

	chip->ops = &ops;
	pwmchip_set_drvdata(chip, board);

	return devm_pwmchip_add(dev, chip);
}

static int header_light_fails(struct backlight_device *light)
{
	return -EIO;
}

static int header_add_broken_light(struct device *dev)
{
	static const struct backlight_ops ops = { .update_status = header_light_fails };

	if (!device_property_present(dev, "broken-light"))
		return 0;

	return PTR_ERR_OR_ZERO(devm_backlight_device_register(dev, dev_name(dev), dev, NULL, &ops,
							      NULL));
}

/* The pins come up as inputs. */
static void header_power_on(struct board *board)
{
	board_preset(board, 0, 0);
}

static int header_probe(struct platform_device *pdev)
{
	static const u32 wiring[WIRES] = {
		LCDSIM_OPEN, LCDSIM_OPEN, LCDSIM_OPEN, LCDSIM_OPEN, 6, 13, 19, 26,
		20, LCDSIM_OPEN, 21, LCDSIM_OPEN, LCDSIM_OPEN
	};
	struct device *dev = &pdev->dev;
	struct fwnode_handle *child;
	struct header *header;
	struct board *board;
	int ret;

	header = devm_kzalloc(dev, sizeof(*header), GFP_KERNEL);
	if (!header)
		return -ENOMEM;

	board = board_create(dev, wiring);
	if (IS_ERR(board))
		return PTR_ERR(board);

	header->posted = !device_property_read_u32(dev, "link-sleeps-ns", &header->link_sleeps_ns);
	board->host = header;
	board->power_on = header_power_on;
	board_cycle_power(board, ktime_get_ns(), true);
	ret = control_register(board, dev) ?: header_add_gpios(dev, board, NULL) ?:
	      header_add_pwm(dev, board) ?: header_add_broken_light(dev);
	child = device_get_next_child_node(dev, NULL);
	if (!ret && fwnode_property_present(child, "gpio-controller"))
		ret = header_add_gpios(dev, board, child);
	fwnode_handle_put(child);

	return ret;
}

/* Both the panel and the host's pins lose their state while the system sleeps. */
static int header_resume(struct device *dev)
{
	struct board *board = dev_get_drvdata(dev);

	spin_lock_irq(&board->lock);
	board_cycle_power(board, ktime_get_ns(), true);
	spin_unlock_irq(&board->lock);

	return 0;
}

static int header_suspend(struct device *dev)
{
	struct board *board = dev_get_drvdata(dev);

	board_report(board, dev);

	return 0;
}

static void header_shutdown(struct platform_device *pdev)
{
	header_suspend(&pdev->dev);
}

static DEFINE_SIMPLE_DEV_PM_OPS(header_pm_ops, header_suspend, header_resume);

static const struct of_device_id header_of_match[] = {
	{ .compatible = "lcdsim,header" },
	{ }
};

struct platform_driver header_driver = {
	.probe = header_probe,
	.shutdown = header_shutdown,
	.driver = {
		.name = "lcdsim-header",
		.of_match_table = header_of_match,
		.pm = pm_sleep_ptr(&header_pm_ops),
	},
};
