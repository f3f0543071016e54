// SPDX-License-Identifier: GPL-2.0-only
/* Sends a controller the difference between what it holds and what it should. */

#include <linux/bitmap.h>
#include <linux/errno.h>
#include <linux/string.h>

#include "painter.h"

/* Marks the addresses below @end as unknown, so that each is written before it is next seen. */
static void painter_forget(struct st7066u_painter *painter, int end)
{
	int address;

	for (address = 0; address < end; address++)
		painter->held.ram[address] = ST7066U_NONE;
	bitmap_clear(painter->suspect, 0, end);
}

/* Resets the controller, which leaves it blank, and in the line mode and font of @want. */
void st7066u_painter_reset(struct st7066u_painter *painter, const struct st7066u_image *want)
{
	struct st7066u_image *held = &painter->held;
	int i;

	st7066u_controller_reset(&painter->ctrl, want->function);
	painter_forget(painter, ST7066U_ADDRESSES);
	for (i = 0; i < ST7066U_CGRAM; i++) {
		if (want->ram[i] != ST7066U_NONE)
			held->ram[i] = ' ';
	}
	held->function = want->function;
	held->display = 0;
	held->shift = 0;
}

/* Writes a byte, unless its value does not matter or the controller already holds it. */
static void painter_write(struct st7066u_painter *painter, int address, int value)
{
	if (value == ST7066U_NONE || value == painter->held.ram[address])
		return;

	st7066u_controller_write(&painter->ctrl, address, value);
	painter->held.ram[address] = value;
	__clear_bit(address, painter->suspect);
}

static void painter_set_display(struct st7066u_painter *painter, u8 display)
{
	if (display != painter->held.display)
		st7066u_controller_set_display(&painter->ctrl, display);
	painter->held.display = display;
}

static void painter_home(struct st7066u_painter *painter)
{
	st7066u_controller_home(&painter->ctrl);
	painter->held.shift = 0;
}

static void painter_set_function(struct st7066u_painter *painter, u8 function)
{
	u8 changed = function ^ painter->held.function;

	if (changed)
		st7066u_controller_set_function(&painter->ctrl, function);

	/* The datasheet does not say what becomes of DDRAM and the shift in the other mode. */
	if (changed & ST7066U_N) {
		painter_home(painter);
		painter_forget(painter, ST7066U_CGRAM);
	}
	painter->held.function = function;
}

/* The controller shifts one column at a time, so this takes the shorter way round the line. */
static void painter_set_shift(struct st7066u_painter *painter, int shift)
{
	int size = st7066u_line_size(painter->held.function & ST7066U_N);
	int left = (shift - painter->held.shift + size) % size;

	if (left > size / 2)
		left -= size;

	st7066u_controller_shift(&painter->ctrl, left);
	painter->held.shift = shift;
}

/* The cursor shows wherever the address counter points, so that must go back after each use. */
static void painter_park(struct st7066u_painter *painter)
{
	if (painter->held.cursor != ST7066U_NONE)
		st7066u_controller_seek(&painter->ctrl, painter->held.cursor);
}

/* Returns a mask of the glyph slots whose dots are about to change. */
static u8 painter_changing_slots(const struct st7066u_painter *painter,
				 const struct st7066u_image *want)
{
	u8 slots = 0;
	int i;

	for (i = ST7066U_CGRAM; i < ST7066U_ADDRESSES; i++) {
		if (want->ram[i] != ST7066U_NONE && want->ram[i] != painter->held.ram[i])
			slots |= BIT((i - ST7066U_CGRAM) / ST7066U_SLOT_SIZE);
	}

	return slots;
}

/*
 * Paints the cells that need none of the @changing slots. A cell that needs one
 * must wait for its dots. If it may be showing one of those slots now, it is
 * blanked meanwhile, so that it never flashes a wrong picture.
 */
static void painter_paint_ahead(struct st7066u_painter *painter, const struct st7066u_image *want,
				u8 changing)
{
	bool tall = want->function & ST7066U_F;
	int i, held;

	for (i = 0; i < ST7066U_CGRAM; i++) {
		held = painter->held.ram[i];
		if (held == want->ram[i])
			continue;

		if (!(st7066u_slots_of(want->ram[i], tall) & changing))
			painter_write(painter, i, want->ram[i]);
		else if (held == ST7066U_NONE || (st7066u_slots_of(held, tall) & changing))
			painter_write(painter, i, ' ');
	}
}

/* Makes the controller hold @want, and sends only what it does not hold already. */
void st7066u_painter_paint(struct st7066u_painter *painter, const struct st7066u_image *want)
{
	u8 changing = painter_changing_slots(painter, want);
	int i;

	/* What is being switched off goes first, and what is being switched on last. */
	painter_set_display(painter, painter->held.display & want->display);
	painter_set_function(painter, want->function);
	painter_paint_ahead(painter, want, changing);
	painter_set_shift(painter, want->shift);

	/* The new dots come next, and then the cells that have waited for them. */
	if (changing) {
		for (i = ST7066U_CGRAM; i < ST7066U_ADDRESSES; i++)
			painter_write(painter, i, want->ram[i]);
		for (i = 0; i < ST7066U_CGRAM; i++)
			painter_write(painter, i, want->ram[i]);
	}

	painter->held.cursor = want->cursor;
	painter_park(painter);
	painter_set_display(painter, want->display);
}

/*
 * Begins a refresh of a controller that has been painted with @want. It sets
 * every register again, since none can be read, and puts the RAM in use under
 * suspicion. The other RAM is forgotten, and so is rewritten before it is next
 * seen. Returns -ENXIO if read-back finds no controller.
 */
int st7066u_painter_start_refresh(struct st7066u_painter *painter, const struct st7066u_image *want)
{
	struct st7066u_controller *ctrl = &painter->ctrl;
	int i;

	painter->held = *want;
	for (i = 0; i < ST7066U_ADDRESSES; i++)
		__assign_bit(i, painter->suspect, want->ram[i] != ST7066U_NONE);

	st7066u_controller_resync(ctrl, want->function);
	painter_home(painter);
	painter_set_shift(painter, want->shift);
	st7066u_controller_set_display(ctrl, want->display);

	/* One misread bit must not cost a restart, so a wrong answer counts only if it repeats. */
	if (ctrl->wiring->read_back && !st7066u_controller_answers(ctrl)) {
		if (!st7066u_controller_answers(ctrl))
			return -ENXIO;
	}

	painter_park(painter);

	return 0;
}

/* Makes sure of one byte. Returns -EIO if it reads back wrong twice after being written. */
static int painter_heal(struct st7066u_painter *painter, int address)
{
	struct st7066u_controller *ctrl = &painter->ctrl;
	u8 value = painter->held.ram[address];

	if (!ctrl->wiring->read_back) {
		st7066u_controller_write(ctrl, address, value);
		return 0;
	}

	/* A misread here costs only a write of what is there already. */
	if (st7066u_controller_read(ctrl, address) == value)
		return 0;

	st7066u_controller_write(ctrl, address, value);
	if (st7066u_controller_read(ctrl, address) != value) {
		if (st7066u_controller_read(ctrl, address) != value)
			return -EIO;
	}

	WRITE_ONCE(painter->repairs, painter->repairs + 1);

	return 0;
}

/* Goes on with a refresh, by healing up to @count of the addresses under suspicion. */
int st7066u_painter_refresh(struct st7066u_painter *painter, int count)
{
	int address;
	int ret = 0;

	for_each_set_bit(address, painter->suspect, ST7066U_ADDRESSES) {
		__clear_bit(address, painter->suspect);
		ret = painter_heal(painter, address);
		if (ret)
			break;

		count--;
		if (!count)
			break;
	}
	painter_park(painter);

	return ret;
}

bool st7066u_painter_is_refreshing(const struct st7066u_painter *painter)
{
	return !bitmap_empty(painter->suspect, ST7066U_ADDRESSES);
}
