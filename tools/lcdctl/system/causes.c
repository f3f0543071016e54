// SPDX-License-Identifier: GPL-2.0-only
/* The faults of buses and pins that both setup and doctor can meet, and their cures. */
#include <string.h>
#include <unistd.h>

#include "system.h"

#define FOUR_WIRES \
	"Switch the power off, and check the board's four wires: GND, VCC, SDA and SCL."

/* The GPIO lines of the header's I2C bus */
enum { SDA_LINE = 2, SCL_LINE = 3 };

const char *cure_for_silence(void)
{
	if (survey_on_pi())
		return FOUR_WIRES "\nOn a Pi, SDA is pin 3 of the header, and SCL is pin 5.";
	return FOUR_WIRES;
}

/* Returns how to free a line that @holder has, or NULL if there is no usual way. */
const char *cure_for_holder(const char *holder)
{
	if (strstr(holder, "shutdown"))
		return "To free it, move the button and name its new pin in config.txt, as in\n"
		       "dtoverlay=gpio-shutdown,gpio_pin=17. Then reboot.";
	if (starts_with(holder, "spi") || starts_with(holder, "'spi"))
		return "If nothing uses SPI, switch it off: take dtparam=spi=on out of\n"
		       "config.txt, and reboot.";
	return NULL;
}

/* Switching I2C on would take its pins from whoever has them. Only root can always see who. */
struct cause cause_of_held_i2c_pin(void)
{
	if (geteuid() != ROOT_USER || !header_find())
		return (struct cause){};

	for (int line = SDA_LINE; line <= SCL_LINE; line++) {
		const char *panel = device_on_line(header_node(), line);
		const char *holder = panel ? device_title(panel) : header_holder(line);
		const char *cure;

		if (!holder || starts_with(holder, "i2c"))
			continue;
		cure = cure_for_holder(holder);
		if (!cure)
			cure = "Stop that program, or move that device to another pin.";
		return (struct cause){
			format("I2C cannot be switched on, because %s has GPIO%d, which is %s",
			       holder, line, line == SDA_LINE ? "SDA" : "SCL"),
			format("%s\nOr put the board on another I2C bus, and name that with --bus.",
			       cure),
		};
	}
	return (struct cause){};
}

/* Returns why a bus cannot be used. @bus is UNSET if the header's has no number. */
struct cause cause_of_bus(int bus)
{
	struct cause cause = {};

	if (!bus_exists(bus)) {
		if (bus == UNSET)
			cause.what = "I2C is off: the header's bus is not there";
		else
			cause.what = format("I2C is off: there is no bus %d", bus);
		if (survey_on_pi())
			cause.cure = "Add dtparam=i2c_arm=on to config.txt and reboot.";
		else
			cause.cure = "Switch it on as this computer's manual says, and reboot.";
	} else if (!file_exists(bus_device_node(bus))) {
		cause.what = "i2c-dev is not loaded";
		cause.cure = "Run: sudo modprobe i2c-dev";
	} else if (access(bus_device_node(bus), R_OK | W_OK)) {
		cause.what = format("no permission to use %s", bus_device_node(bus));
		cause.cure = "Use sudo.";
	}
	return cause;
}

struct cause cause_of_stuck_bus(int bus)
{
	return (struct cause){
		format("I2C bus %d is stuck: SDA or SCL is held low", bus),
		format("%s\nA board or a level shifter that has no power also holds them low.",
		       cure_for_silence()),
	};
}

/* Every other board's driver reads from its chip, and a read locks an AiP31068 up. */
struct cause cause_of_locked_controller(int bus)
{
	const struct config_txt *config = survey_config();

	for (int i = 0; i < config->panel_count; i++) {
		const struct overlay *line = &config->panels[i].overlay;
		struct wiring wiring = bus_wiring_of_line(line);

		if (wiring.bus != bus || wiring.value[ADDRESS] != AIP31068_ADDRESS)
			continue;
		if (wiring.board->chip == AIP31068)
			continue;
		if (search_address(bus, AIP31068_ADDRESS) != SEARCH_SILENT)
			continue;
		return (struct cause){
			format("nothing answers at 0x3e, where config.txt has %s",
			       overlay_one_line(line)),
			"That line locks up a Grove, Waveshare or DFRobot LCD. For one of those,\n"
			"change the overlay's name in it to " DRIVER "-aip31068. Then shut down,\n"
			"and switch the power off and on. A reboot is not enough.\n"
			"For a backpack, check its four wires instead.",
		};
	}
	return (struct cause){};
}
