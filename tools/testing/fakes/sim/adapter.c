// SPDX-License-Identifier: GPL-2.0-only
/*
 * An I2C bus with one board on it. A transfer passes with one interrupt, at its
 * end. The chips are then given each byte with the time at which it passed.
 */

#include <linux/hrtimer.h>
#include <linux/mod_devicetable.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "adapter.h"

#define MUX_ADDRESS	0x70

static void sleep_until(ktime_t end)
{
	do
		set_current_state(TASK_UNINTERRUPTIBLE);
	while (schedule_hrtimeout(&end, HRTIMER_MODE_ABS));
}

/* Returns the chip that answers at an address, or NULL. */
struct twin *bus_find(struct bus *bus, u16 address)
{
	struct twin *twin, *mux = &bus->twins[TWIN_MUX];

	if (bus->board->unplugged)
		return NULL;
	if (mux->kind && address != mux->address && !(mux->registers[0] & BIT(bus->mux_channel)))
		return NULL;

	for (twin = bus->twins; twin < bus->twins + TWINS; twin++)
		if (twin->kind && twin->address == address && !twin->dead)
			return twin;

	return NULL;
}

/* A start, and the address with its acknowledge; then the bytes, if anything answers */
static int bus_pass_message(struct bus *bus, struct i2c_msg *msg, s64 *now)
{
	struct lcdsim_state *state = &bus->board->state;
	struct twin *twin = bus_find(bus, msg->addr);
	bool reading = msg->flags & I2C_M_RD;

	if (reading)
		state->read[msg->addr & 0x7f] = true;
	else if (msg->len)
		state->written[msg->addr & 0x7f] = true;
	state->longest = max_t(u32, state->longest, msg->len);
	state->bytes++;
	*now += 10 * bus->bit_ns;

	/* As on a BCM2835, a low SDA passes for an acknowledge, and for bytes of zero. */
	if (bus->sda_low) {
		if (reading)
			memset(msg->buf, 0, msg->len);
		return 0;
	}
	if (!twin)
		return -ENXIO;
	if (msg->len > 1 && twin->board->nacks > 0) {
		twin->board->nacks--;
		return -EREMOTEIO;
	}

	for (twin->index = 0; twin->index < min_t(u32, msg->len, bus->longest); twin->index++) {
		if (reading) {
			msg->buf[twin->index] = twin->kind->read(twin, *now);
			msg->buf[twin->index] ^= board_misread(twin->board, U8_MAX);
		}
		*now += 9 * bus->bit_ns;
		if (!reading)
			twin->kind->write(twin, *now, msg->buf[twin->index]);
		state->bytes++;
	}

	return 0;
}

static int bus_transfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int count)
{
	struct bus *bus = i2c_get_adapdata(adapter);
	struct lcdsim_state *state = &bus->board->state;
	u32 hang_ms = READ_ONCE(bus->board->hang_ms);
	s64 now = ktime_get_ns(), bits = 1;
	int i, ret = 0;

	for (i = 0; i < count; i++) {
		if (msgs[i].len > bus->longest && !bus->cuts)
			return -EINVAL;
		bits += 10 + (bus_find(bus, msgs[i].addr) ? 9 * msgs[i].len : 0);
	}

	sleep_until(now + (hang_ms ? (s64)hang_ms * NSEC_PER_MSEC : bits * bus->bit_ns));
	if (hang_ms)
		return -ETIMEDOUT;

	spin_lock_irq(&bus->board->lock);
	state->transfers++;
	for (i = 0; !ret && i < count; i++) {
		ret = bus_pass_message(bus, &msgs[i], &now);
		if (i < count - 1)
			state->longest_combined = max_t(u32, state->longest_combined, msgs[i].len);
	}
	memcpy(state->registers, bus->twins[0].registers, sizeof(state->registers));
	spin_unlock_irq(&bus->board->lock);

	return ret ?: count;
}

/* Sends a command, and reads after a repeated start. */
static int bus_smbus_read(struct i2c_adapter *adapter, u16 address, u8 command, u8 *bytes,
			  u16 count)
{
	struct bus *bus = i2c_get_adapdata(adapter);
	struct i2c_msg msgs[] = {
		{ .addr = address, .len = 1, .buf = &command },
		{ .addr = address, .flags = I2C_M_RD, .len = count, .buf = bytes },
	};

	if (1 + count > bus->smbus)
		return -EOPNOTSUPP;

	return min(bus_transfer(adapter, msgs, ARRAY_SIZE(msgs)), 0);
}

static int bus_smbus_transfer(struct i2c_adapter *adapter, u16 address, unsigned short flags,
			      char read, u8 command, int size, union i2c_smbus_data *data)
{
	struct bus *bus = i2c_get_adapdata(adapter);
	u8 bytes[1 + I2C_SMBUS_BLOCK_MAX] = { command };
	struct i2c_msg msg = { .addr = address, .len = 1, .buf = bytes };

	if (size == I2C_SMBUS_BYTE_DATA && read)
		return bus_smbus_read(adapter, address, command, &data->byte, 1);
	if (size == I2C_SMBUS_I2C_BLOCK_DATA && read)
		return bus_smbus_read(adapter, address, command, data->block + 1, data->block[0]);

	if (size == I2C_SMBUS_BYTE && read) {
		msg.flags = I2C_M_RD;
		msg.buf = &data->byte;
	} else if (size == I2C_SMBUS_BYTE_DATA && !read) {
		bytes[msg.len++] = data->byte;
	} else if (size == I2C_SMBUS_I2C_BLOCK_DATA && !read) {
		memcpy(bytes + 1, data->block + 1, data->block[0]);
		msg.len += data->block[0];
	} else if (size != I2C_SMBUS_BYTE) {
		return -EOPNOTSUPP;
	}

	return msg.len > bus->smbus ? -EOPNOTSUPP : min(bus_transfer(adapter, &msg, 1), 0);
}

static u32 bus_functionality(struct i2c_adapter *adapter)
{
	struct bus *bus = i2c_get_adapdata(adapter);

	if (!bus->smbus)
		return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;

	return I2C_FUNC_SMBUS_BYTE | (bus->smbus > 1 ? I2C_FUNC_SMBUS_BYTE_DATA : 0) |
	       (bus->smbus > 2 ? I2C_FUNC_SMBUS_I2C_BLOCK : 0);
}

static const struct i2c_algorithm bus_algorithm = {
	.master_xfer = bus_transfer,
	.functionality = bus_functionality,
};

static const struct i2c_algorithm bus_smbus_algorithm = {
	.smbus_xfer = bus_smbus_transfer,
	.functionality = bus_functionality,
};

static void bus_power_on(struct board *board)
{
	struct bus *bus = board->host;
	struct twin *twin;

	for (twin = bus->twins; twin < bus->twins + TWINS; twin++) {
		if (!twin->kind)
			continue;
		twin->board = board;
		twin->dead = false;
		twin->pointer = 0;
		memset(twin->registers, 0, sizeof(twin->registers));
		twin->kind->power_on(twin);
	}
	memcpy(board->state.registers, bus->twins[0].registers, sizeof(board->state.registers));
}

/* Puts a chip on the bus if the property that gives its address is there. */
static void bus_add_twin(struct twin *twin, struct device *dev, const char *property,
			 const struct twin_kind *kind)
{
	if (!device_property_read_u32(dev, property, &twin->address))
		twin->kind = kind;
}

static void bus_add_other_chips(struct bus *bus, struct device *dev)
{
	struct twin *light = &bus->twins[TWIN_LIGHT];

	bus_add_twin(light, dev, "light-address", &pca9633_kind);
	if (light->address == 0x30 || light->address == 0x2d || light->address == 0x6b)
		light->kind = &later_light_kind;

	bus_add_twin(&bus->twins[TWIN_RELAYS], dev, "relays-address", &relays_kind);
	bus_add_twin(&bus->twins[TWIN_PCA9554], dev, "pca9554-address", &pca9554_kind);
	bus_add_twin(&bus->twins[TWIN_SENSOR], dev, "sensor-address", &sensor_kind);
	if (!device_property_read_u32(dev, "mux-channel", &bus->mux_channel))
		bus->twins[TWIN_MUX] = (struct twin) { .kind = &mux_kind, .address = MUX_ADDRESS };
}

static int bus_add_board(struct bus *bus, struct device *dev)
{
	static const struct twin_kind * const kinds[] = {
		&pcf8574_kind, &pcf8574_ti_kind, &mcp23008_kind, &pi_plate_kind, &aip31068_kind,
	};
	struct twin *twin = bus->twins;
	int i;

	for (i = 0; i < ARRAY_SIZE(kinds); i++)
		if (device_property_match_string(dev, "board", kinds[i]->name) >= 0)
			twin->kind = kinds[i];
	if (!twin->kind)
		return dev_err_probe(dev, -EINVAL, "no such board\n");

	twin->address = twin->kind->address;
	device_property_read_u32(dev, "address", &twin->address);
	bus_add_other_chips(bus, dev);

	bus->board = board_create(dev, twin->kind->wiring);
	if (IS_ERR(bus->board))
		return PTR_ERR(bus->board);

	bus->board->host = bus;
	bus->board->power_on = bus_power_on;
	bus->board->unplugged = device_property_present(dev, "unplugged");
	bus_power_on(bus->board);

	return control_register(bus->board, dev);
}

static int bus_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	u32 hz = 100000;
	struct bus *bus;
	int ret;

	bus = devm_kzalloc(dev, sizeof(*bus), GFP_KERNEL);
	if (!bus)
		return -ENOMEM;

	bus->longest = U16_MAX;
	bus->sda_low = device_property_present(dev, "sda-low");
	bus->cuts = device_property_present(dev, "cuts");
	device_property_read_u32(dev, "longest", &bus->longest);
	device_property_read_u32(dev, "smbus", &bus->smbus);
	device_property_read_u32(dev, "bus-hz", &hz);
	bus->bit_ns = NSEC_PER_SEC / hz;
	bus->quirks.max_write_len = bus->longest;
	if (device_property_present(dev, "declares"))
		bus->adapter.quirks = &bus->quirks;

	bus->adapter.owner = THIS_MODULE;
	bus->adapter.algo = bus->smbus ? &bus_smbus_algorithm : &bus_algorithm;
	bus->adapter.dev.parent = dev;
	bus->adapter.dev.of_node = dev->of_node;
	strscpy(bus->adapter.name, dev_name(dev), sizeof(bus->adapter.name));
	i2c_set_adapdata(&bus->adapter, bus);

	ret = bus_add_board(bus, dev);
	if (ret)
		return ret;
	if (device_property_present(dev, "bit-banged"))
		return bitbang_add(dev, bus);

	return devm_i2c_add_adapter(dev, &bus->adapter);
}

/* The I2C core warns of a transfer from here on. */
static int bus_suspend(struct device *dev)
{
	struct board *board = dev_get_drvdata(dev);
	struct bus *bus = board->host;

	i2c_mark_adapter_suspended(&bus->adapter);
	board_report(board, dev);

	return 0;
}

static int bus_resume(struct device *dev)
{
	struct board *board = dev_get_drvdata(dev);
	struct bus *bus = board->host;

	spin_lock_irq(&board->lock);
	board_cycle_power(board, ktime_get_ns(), true);
	spin_unlock_irq(&board->lock);
	i2c_mark_adapter_resumed(&bus->adapter);

	return 0;
}

static void bus_shutdown(struct platform_device *pdev)
{
	board_report(platform_get_drvdata(pdev), &pdev->dev);
}

static DEFINE_SIMPLE_DEV_PM_OPS(bus_pm_ops, bus_suspend, bus_resume);

static const struct of_device_id bus_of_match[] = {
	{ .compatible = "lcdsim,i2c" },
	{ }
};

struct platform_driver adapter_driver = {
	.probe = bus_probe,
	.shutdown = bus_shutdown,
	.driver = {
		.name = "lcdsim-i2c",
		.of_match_table = bus_of_match,
		.pm = pm_sleep_ptr(&bus_pm_ops),
	},
};
