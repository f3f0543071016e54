// SPDX-License-Identifier: GPL-2.0-only
/*
 * The controller's instructions, and the time that they take.
 *
 * The transport is told each byte's time, and sees to it that the next comes no
 * sooner. The busy flag may not be read for 80 us, longer than most instructions
 * run, so it is of use only after Clear Display and Return Home.
 */

#include <linux/jiffies.h>
#include <linux/math.h>
#include <linux/minmax.h>

#include "controller.h"

/* The instructions and their bits, under their names in the datasheet */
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

/* That datasheet gives 820 for this one, but panels have been measured at 912. */
#define HOME_TIME		1000

/*
 * The datasheet gives these times without naming a clock. They are taken to
 * hold for its slowest, and are stretched for a clone that is slower still.
 */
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

/* Notes that a byte has passed, for those who watch the update's progress. */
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
	u8 byte = 0;

	if (!ctrl->bus->error)
		byte = ctrl->bus->ops->read(ctrl->bus, ctrl->enable, access, us);
	controller_count(ctrl);

	return byte;
}

static void controller_instruct(struct st7066u_controller *ctrl, u8 instruction)
{
	controller_send(ctrl, ST7066U_INSTRUCTION, instruction, ctrl->instruction_us);
}

/* Sends one strobe, whatever the bus width. In 8-bit mode that is a whole instruction. */
static void controller_strobe(struct st7066u_controller *ctrl, u8 instruction, unsigned int us)
{
	controller_send(ctrl, ST7066U_ONE_STROBE, instruction, us);
}

/* Polls the busy flag. Returns false if the flag is still set after @timeout_us. */
static bool controller_await_flag(struct st7066u_controller *ctrl, unsigned int timeout_us)
{
	unsigned int pause_us = controller_stretch(ctrl, BUSY_FLAG_US);
	ktime_t deadline = ktime_add_us(ktime_get(), timeout_us);
	bool timed_out;
	u8 status;

	do {
		/* The clock is read first, so that the last poll comes after the deadline. */
		timed_out = ktime_after(ktime_get(), deadline);
		status = controller_receive(ctrl, ST7066U_INSTRUCTION, pause_us);

		/* A misread flag would lose the next instructions, so it must read clear twice. */
		if (!(status & STATUS_BF))
			status = controller_receive(ctrl, ST7066U_INSTRUCTION, pause_us);
		if (!(status & STATUS_BF))
			return true;
	} while (!timed_out);

	return false;
}

/* Sends Clear Display or Return Home, which take about fifty times as long as the others. */
static void controller_instruct_slow(struct st7066u_controller *ctrl, u8 instruction)
{
	unsigned int us = controller_us(ctrl, HOME_TIME);

	/* Some clones do not home the address counter. */
	ctrl->address = ST7066U_NONE;

	if (!ctrl->poll) {
		controller_send(ctrl, ST7066U_INSTRUCTION, instruction, us);
		return;
	}

	controller_send(ctrl, ST7066U_INSTRUCTION, instruction,
			controller_stretch(ctrl, BUSY_FLAG_US));

	/* A flag that outlasts the timed wait is stuck, and is left alone until the next reset. */
	if (!controller_await_flag(ctrl, us))
		ctrl->poll = false;
}

/*
 * Sets the number of lines and the font. Once other instructions have run,
 * Hitachi's datasheet lets those change only along with the bus width. So this
 * goes to the other width and back.
 */
void st7066u_controller_set_function(struct st7066u_controller *ctrl, u8 function)
{
	u8 narrow = FUNCTION_SET | function;
	u8 wide = FUNCTION_SET | FUNCTION_DL | function;

	switch (ctrl->wiring->data_lines) {
	case 4:
		/* In 8-bit mode only the upper half gets through, so the whole byte follows it. */
		controller_instruct(ctrl, wide);
		controller_strobe(ctrl, narrow, ctrl->instruction_us);
		controller_instruct(ctrl, narrow);
		break;
	case 8:
		/* In 4-bit mode the controller takes each half from DB4 to DB7. */
		controller_instruct(ctrl, narrow);
		controller_strobe(ctrl, wide, ctrl->instruction_us);
		controller_strobe(ctrl, wide << 4, ctrl->instruction_us);
		break;
	default:
		/* An I2C interface delivers whole bytes in either mode. */
		controller_instruct(ctrl, narrow);
		controller_instruct(ctrl, wide);
		break;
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

/* Shifts the display @columns to the left, or to the right if that is negative. */
void st7066u_controller_shift(struct st7066u_controller *ctrl, int columns)
{
	u8 instruction = CURSOR_OR_DISPLAY_SHIFT | SHIFT_SC;
	int i;

	if (columns < 0)
		instruction |= SHIFT_RL;

	for (i = 0; i < abs(columns); i++)
		controller_instruct(ctrl, instruction);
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

/* Points the address counter, and with it the cursor, at @address. */
void st7066u_controller_seek(struct st7066u_controller *ctrl, int address)
{
	if (ctrl->address != address)
		controller_set_address(ctrl, address);
}

/*
 * Follows the address counter past a byte that was written or read. The
 * datasheet does not say where it goes after the last line. This copy then
 * points where no cell is, so whatever comes next sets the address anew.
 */
static void controller_advance(struct st7066u_controller *ctrl)
{
	ctrl->address++;
	if (ctrl->two_lines && ctrl->address == ST7066U_LINE_SIZE)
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

	/* After a write, the controller fetches no byte until its address is set again. */
	if (ctrl->address != address || !ctrl->fetched)
		controller_set_address(ctrl, address);
	value = controller_receive(ctrl, ST7066U_DATA, us);
	controller_advance(ctrl);

	/* The upper three bits of a glyph's row are not shown, and need not be stored. */
	if (address >= ST7066U_CGRAM)
		value &= ST7066U_DOTS;

	return value;
}

u8 st7066u_controller_read(struct st7066u_controller *ctrl, int address)
{
	return controller_read(ctrl, address, ctrl->data_us);
}

/*
 * Returns whether a controller is there, and rightly wired. Reading back what
 * was written cannot show that: it would read the same over swapped lines, or
 * from the charge on open ones. So this has the controller count up from
 * addresses that carry through each bit, and checks its arithmetic.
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

/* Returns how long the lines must rest after power-on. */
unsigned int st7066u_controller_power_us(struct st7066u_controller *ctrl)
{
	return controller_stretch(ctrl, T_IOL_US);
}

/*
 * Carries out the datasheet's reset by instruction, which leaves the display
 * off and blank. The long wait after the first strobe also covers a Return Home
 * of which the controller held one half, and which that strobe completes.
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
 * Here x is the half that the controller already held. No instruction that ends
 * in 8 is a slow one, so the ordinary wait is enough whatever x is.
 *
 * On eight lines it sends an address and three function sets. A controller that
 * has fallen into 4-bit mode finds the instruction for 8-bit mode among their
 * upper halves, whether it is in step or not.
 */
void st7066u_controller_resync(struct st7066u_controller *ctrl, u8 function)
{
	u8 wide = FUNCTION_SET | FUNCTION_DL | function;
	unsigned int us = ctrl->data_us;

	controller_strobe(ctrl, SET_DDRAM_ADDRESS, us);
	controller_strobe(ctrl, wide, us);
	if (ctrl->wiring->data_lines == 4) {
		controller_strobe(ctrl, SET_DDRAM_ADDRESS, us);
		controller_strobe(ctrl, FUNCTION_SET, us);
	} else {
		controller_strobe(ctrl, wide, us);
		controller_strobe(ctrl, wide, us);
	}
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
