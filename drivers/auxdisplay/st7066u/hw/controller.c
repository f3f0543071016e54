// SPDX-License-Identifier: GPL-2.0-only
/*
 * Instructions and the time that they take.
 *
 * The transport is told each byte's time, and sees to it that the next comes no
 * sooner. The busy flag may not be read for 80 us, longer than most instructions
 * run, so it is of use only after Clear Display and Return Home.
 */

#include <linux/jiffies.h>
#include <linux/math.h>
#include <linux/minmax.h>

#include "controller.h"

#define CLEAR_DISPLAY		0x01
#define RETURN_HOME		0x02
#define ENTRY_MODE_SET		0x04
#define  ENTRY_ID		BIT(1)
#define DISPLAY_ON_OFF		0x08
#define CURSOR_OR_DISPLAY_SHIFT	0x10
#define  SHIFT_SC		BIT(3)
#define  SHIFT_RL		BIT(2)
#define FUNCTION_SET		0x20
#define  FUNCTION_DL		BIT(4)
#define SET_CGRAM_ADDRESS	0x40
#define SET_DDRAM_ADDRESS	0x80

#define STATUS_BF		BIT(7)

/* Execution times in half cycles of the oscillator, from the slowest module's datasheet */
#define INSTRUCTION_TIME	21
#define DATA_TIME		23
#define HOME_TIME		1000	/* it gives 820; panels have been measured at 912 */

/* Given without a clock, so taken as at the slowest, and stretched for a slower one */
#define T_IOL_US		40000	/* lines low after power-on */
#define FIRST_RESET_US		4100
#define NEXT_RESET_US		100
#define BUSY_FLAG_US		80	/* before the flag is valid */

static unsigned int controller_us(struct st7066u_controller *ctrl, unsigned int half_cycles)
{
	return DIV_ROUND_UP(half_cycles * (USEC_PER_SEC / 2), ctrl->wiring->clock_hz);
}

static unsigned int controller_stretch(struct st7066u_controller *ctrl, unsigned int us)
{
	return us * DIV_ROUND_UP(ST7066U_SLOWEST_HZ, ctrl->wiring->clock_hz);
}

static void controller_count(struct st7066u_controller *ctrl)
{
	ctrl->bus->used = true;
	if (ctrl->bus->error)
		return;

	WRITE_ONCE(ctrl->transfers, ctrl->transfers + 1);
	WRITE_ONCE(ctrl->bus->heartbeat, jiffies);
}

static void controller_send(struct st7066u_controller *ctrl, enum st7066u_access access, u8 byte,
			    unsigned int us)
{
	if (!ctrl->bus->error)
		ctrl->bus->ops->write(ctrl->bus, ctrl->enable, access, byte, us);
	controller_count(ctrl);
	ctrl->fetched = false;
}

static u8 controller_receive(struct st7066u_controller *ctrl, enum st7066u_access access,
			     unsigned int us)
{
	u8 byte = ctrl->bus->error ? 0 : ctrl->bus->ops->read(ctrl->bus, ctrl->enable, access, us);

	controller_count(ctrl);

	return byte;
}

static void controller_instruct(struct st7066u_controller *ctrl, u8 instruction)
{
	controller_send(ctrl, ST7066U_INSTRUCTION, instruction, ctrl->instruction_us);
}

/* One strobe, whatever the width: a whole instruction to a controller in 8-bit mode. */
static void controller_strobe(struct st7066u_controller *ctrl, u8 instruction, unsigned int us)
{
	controller_send(ctrl, ST7066U_ONE_STROBE, instruction, us);
}

/* A flag that outlasts the timed wait is stuck, and is left alone until the next reset. */
static void controller_instruct_slow(struct st7066u_controller *ctrl, u8 instruction)
{
	unsigned int flag_us = controller_stretch(ctrl, BUSY_FLAG_US);
	unsigned int us = controller_us(ctrl, HOME_TIME);
	ktime_t deadline;
	bool late;

	controller_send(ctrl, ST7066U_INSTRUCTION, instruction, ctrl->poll ? flag_us : us);
	/* Some clones do not home the address counter. */
	ctrl->address = ST7066U_NONE;

	for (deadline = ktime_add_us(ktime_get(), us); ctrl->poll; ctrl->poll = !late) {
		late = ktime_after(ktime_get(), deadline);
		if (!(controller_receive(ctrl, ST7066U_INSTRUCTION, flag_us) & STATUS_BF))
			break;
	}
}

/*
 * Once other instructions have run, Hitachi's datasheet lets the lines and the
 * font change only along with the bus width. So go to the other width and back.
 */
void st7066u_controller_set_function(struct st7066u_controller *ctrl, u8 function)
{
	u8 narrow = FUNCTION_SET | function, wide = narrow | FUNCTION_DL;

	switch (ctrl->wiring->data_lines) {
	case 4:
		controller_instruct(ctrl, wide);
		controller_strobe(ctrl, narrow, ctrl->instruction_us);
		controller_instruct(ctrl, narrow);
		break;
	case 8:
		controller_instruct(ctrl, narrow);
		controller_strobe(ctrl, wide, ctrl->instruction_us);
		controller_strobe(ctrl, wide << 4, ctrl->instruction_us);
		break;
	default:
		controller_instruct(ctrl, narrow);
		controller_instruct(ctrl, wide);
	}
	ctrl->two_lines = function & ST7066U_N;
}

void st7066u_controller_set_display(struct st7066u_controller *ctrl, u8 display)
{
	controller_instruct(ctrl, DISPLAY_ON_OFF | display);
}

void st7066u_controller_home(struct st7066u_controller *ctrl)
{
	controller_instruct_slow(ctrl, RETURN_HOME);
}

/* To the left, or to the right if negative. */
void st7066u_controller_shift(struct st7066u_controller *ctrl, int columns)
{
	int i;

	for (i = 0; i < abs(columns); i++)
		controller_instruct(ctrl, CURSOR_OR_DISPLAY_SHIFT | SHIFT_SC |
					  (columns < 0 ? SHIFT_RL : 0));
}

static void controller_set_address(struct st7066u_controller *ctrl, int address)
{
	if (address < ST7066U_CGRAM)
		controller_instruct(ctrl, SET_DDRAM_ADDRESS | address);
	else
		controller_instruct(ctrl, SET_CGRAM_ADDRESS | (address - ST7066U_CGRAM));
	ctrl->address = address;
	ctrl->fetched = true;
}

void st7066u_controller_seek(struct st7066u_controller *ctrl, int address)
{
	if (ctrl->address != address)
		controller_set_address(ctrl, address);
}

/*
 * The datasheet does not say where the counter goes after the last line. No
 * address follows it here, so whatever comes next sets the address.
 */
static void controller_advance(struct st7066u_controller *ctrl)
{
	if (++ctrl->address == ST7066U_LINE_SIZE && ctrl->two_lines)
		ctrl->address = ST7066U_SECOND_LINE;
}

void st7066u_controller_write(struct st7066u_controller *ctrl, int address, u8 value)
{
	st7066u_controller_seek(ctrl, address);
	controller_send(ctrl, ST7066U_DATA, value, ctrl->data_us);
	controller_advance(ctrl);
}

static u8 controller_read(struct st7066u_controller *ctrl, int address, unsigned int us)
{
	u8 value;

	if (ctrl->address != address || !ctrl->fetched)
		controller_set_address(ctrl, address);
	value = controller_receive(ctrl, ST7066U_DATA, us);
	controller_advance(ctrl);

	return address < ST7066U_CGRAM ? value : value & ST7066U_DOTS;
}

u8 st7066u_controller_read(struct st7066u_controller *ctrl, int address)
{
	return controller_read(ctrl, address, ctrl->data_us);
}

/*
 * What was written would read back the same over swapped lines, or from the
 * charge on open ones. A carry through each bit of the address counter does not.
 */
bool st7066u_controller_answers(struct st7066u_controller *ctrl)
{
	static const u8 addresses[] = { 0x01, 0x03, 0x0f, 0x1f, 0x4a };
	unsigned int us = max(ctrl->data_us, controller_stretch(ctrl, BUSY_FLAG_US));
	u8 status;
	int i;

	for (i = 0; i < ARRAY_SIZE(addresses); i++) {
		controller_read(ctrl, addresses[i], us);
		status = controller_receive(ctrl, ST7066U_INSTRUCTION, ctrl->instruction_us);
		if ((status & ~STATUS_BF) != addresses[i] + 1)
			return false;
	}

	return true;
}

/* How long the lines must rest after power-on */
unsigned int st7066u_controller_power_us(struct st7066u_controller *ctrl)
{
	return controller_stretch(ctrl, T_IOL_US);
}

/*
 * The reset by instruction, which leaves the display off and blank. Its first
 * strobe may complete a Return Home of which the controller holds half.
 */
void st7066u_controller_reset(struct st7066u_controller *ctrl, u8 function)
{
	unsigned int next_us = controller_stretch(ctrl, NEXT_RESET_US);

	controller_strobe(ctrl, FUNCTION_SET | FUNCTION_DL,
			  controller_stretch(ctrl, FIRST_RESET_US));
	controller_strobe(ctrl, FUNCTION_SET | FUNCTION_DL, next_us);
	controller_strobe(ctrl, FUNCTION_SET | FUNCTION_DL, next_us);
	if (ctrl->wiring->data_lines == 4)
		controller_strobe(ctrl, FUNCTION_SET, next_us);

	ctrl->poll = ctrl->wiring->read_back && ctrl->bus->quick;
	st7066u_controller_set_function(ctrl, function);
	st7066u_controller_set_display(ctrl, 0);
	controller_instruct_slow(ctrl, CLEAR_DISPLAY);
	controller_instruct(ctrl, ENTRY_MODE_SET | ENTRY_ID);
}

/*
 * Regains bus width, nibble step, function and entry mode from any state. The
 * reset by instruction would hold a healthy controller in one-line mode for
 * milliseconds; this does not. On four lines it begins with 8, 3, 8, 2:
 *
 *	in step		83 82		two harmless addresses
 *	half a byte on	x8 38 2		8-bit mode, then 4-bit mode and in step
 *	in 8-bit mode	8 3 8 2		the last selects 4-bit mode
 *
 * On eight lines it sends an address and three function sets, of which a
 * controller in 4-bit mode makes 8-bit mode in either step. No instruction that
 * ends in 8 is slow.
 */
void st7066u_controller_resync(struct st7066u_controller *ctrl, u8 function)
{
	u8 address = SET_DDRAM_ADDRESS, wide = FUNCTION_SET | FUNCTION_DL | function;
	unsigned int us = ctrl->data_us;
	bool narrow = ctrl->wiring->data_lines == 4;

	controller_strobe(ctrl, address, us);
	controller_strobe(ctrl, wide, us);
	controller_strobe(ctrl, narrow ? address : wide, us);
	controller_strobe(ctrl, narrow ? FUNCTION_SET : wide, us);
	ctrl->address = ST7066U_NONE;

	st7066u_controller_set_function(ctrl, function);
	controller_instruct(ctrl, ENTRY_MODE_SET | ENTRY_ID);
}

void st7066u_controller_init(struct st7066u_controller *ctrl, struct st7066u_bus *bus,
			     const struct st7066u_wiring *wiring, int enable)
{
	ctrl->bus = bus;
	ctrl->wiring = wiring;
	ctrl->enable = enable;
	ctrl->instruction_us = controller_us(ctrl, INSTRUCTION_TIME);
	ctrl->data_us = controller_us(ctrl, DATA_TIME);
}
