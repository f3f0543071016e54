// SPDX-License-Identifier: GPL-2.0-only
/* The wires between the host's lines and the chips' pins, and what goes wrong on them. */

#include <linux/ctype.h>
#include <linux/property.h>
#include <linux/timekeeping.h>

#include "board.h"

static bool wire_in(const struct board *board, int wire, u32 lines)
{
	return board->wiring[wire] != LCDSIM_OPEN && lines & BIT(board->wiring[wire]);
}

/* A control line that nobody drives is pulled low. */
static struct pins board_pins(const struct board *board, int chip)
{
	u32 high = board->state.levels & board->outputs;
	struct pins pins = {
		.rs = wire_in(board, WIRE_RS, high),
		.rw = wire_in(board, WIRE_RW, high),
		.e = wire_in(board, WIRE_E + chip, high),
	};
	int i;

	for (i = 0; i < 8; i++) {
		pins.db |= wire_in(board, i, high) << i;
		pins.driven |= wire_in(board, i, board->outputs) << i;
	}
	if (board->weak_high && pins.rw)
		pins.driven &= ~pins.db;

	return pins;
}

void board_cycle_power(struct board *board)
{
	chip_power_on(&board->state.chip[0], ktime_get_ns());
	chip_power_on(&board->state.chip[1], ktime_get_ns());
}

/* Some faults strike at once; the others distort the strobe that follows. */
void board_inject(struct board *board)
{
	u32 detail = board->fault_detail;
	struct chip *chip = &board->state.chip[(detail >> 16) % glass_chips(&board->state.glass)];
	struct pins pins = chip->pins;

	switch (board->fault) {
	case FAULT_STRAY:
		pins.e = !pins.e;
		chip_set_pins(chip, ktime_get_ns(), pins);
		pins.e = !pins.e;
		chip_set_pins(chip, ktime_get_ns(), pins);
		break;
	case FAULT_RAM:
		chip->ddram[detail & 0x47] ^= detail >> 8 | 1;
		chip->cgram[detail & 0x3f] ^= detail >> 8 | 1;
		break;
	case FAULT_POWER:
		board_cycle_power(board);
		break;
	default:
		board->distortion = board->fault;
	}
	board->fault = FAULT_NONE;
	board->state.faults++;
}

static void board_distort(const struct board *board, struct pins *pins)
{
	if (board->distortion == FAULT_LOST)
		pins->e = false;
	if (board->distortion == FAULT_RS)
		pins->rs = !pins->rs;
	if (board->distortion == FAULT_DATA)
		pins->db ^= 0x80 >> (board->fault_detail % hweight8(board->state.chip[0].wired));
}

static void board_watch(struct board *board)
{
	struct lcdsim_state *state = &board->state;
	struct glass_cell *was, *is;
	bool changed = false;
	int x, y;

	glass_look(&state->glass, state->chip);
	for (y = 0; y < state->glass.rows; y++) {
		for (x = 0; x < state->glass.columns; x++) {
			was = &board->before.cell[y][x];
			is = &state->glass.cell[y][x];
			if (was->code != is->code) {
				changed = true;
			} else if (is->code < 0x10 && memcmp(was->dots, is->dots, GLASS_DOT_ROWS)) {
				state->redrawn[y][x] |= BIT(is->code);
				changed = true;
			}
			*was = *is;
		}
	}
	state->changes += changed || board->before.dot_rows != state->glass.dot_rows;
	board->before.dot_rows = state->glass.dot_rows;
}

static bool board_strobing(const struct board *board)
{
	u32 high = board->state.levels & board->outputs;

	return wire_in(board, WIRE_E, high) || wire_in(board, WIRE_E2, high);
}

/* Changes the lines in @mask, all in one instant. */
void board_set(struct board *board, u32 mask, u32 levels, u32 outputs)
{
	struct lcdsim_state *state = &board->state;
	bool was_strobing = board_strobing(board);
	s64 now = ktime_get_ns();
	struct pins pins;
	int i;

	lockdep_assert_held(&board->lock);
	state->line_writes++;
	state->levels = (state->levels & ~mask) | (levels & mask);
	board->outputs = (board->outputs & ~mask) | (outputs & mask);
	state->backlight = board->wiring[WIRE_BACKLIGHT] == LCDSIM_OPEN ||
			   wire_in(board, WIRE_BACKLIGHT, state->levels & board->outputs);
	if (board->absent)
		return;

	if (!was_strobing && board_strobing(board) && board->fault != FAULT_NONE &&
	    !board->fault_after--)
		board_inject(board);

	for (i = 0; i < glass_chips(&state->glass); i++) {
		pins = board_pins(board, i);
		board_distort(board, &pins);
		chip_set_pins(&state->chip[i], now, pins);
	}

	if (was_strobing && !board_strobing(board)) {
		board->distortion = FAULT_NONE;
		if (board->watching)
			board_watch(board);
	}
}

/* A line that nothing drives keeps the charge that it last had. */
u32 board_get(struct board *board)
{
	u32 levels = board->state.levels;
	struct chip *chip;
	int i, wire;
	u8 db;

	lockdep_assert_held(&board->lock);
	for (i = 0; !board->absent && i < glass_chips(&board->state.glass); i++) {
		chip = &board->state.chip[i];
		if (!chip->pins.e || !chip->pins.rw)
			continue;

		db = chip_sample(chip, ktime_get_ns());
		for (wire = 0; wire < 8; wire++) {
			if (board->wiring[wire] == LCDSIM_OPEN)
				continue;
			levels &= ~BIT(board->wiring[wire]);
			levels |= (db >> wire & 1) << board->wiring[wire];
		}
	}

	return levels;
}

/* For tests that outlast userspace */
void board_report(struct board *board, struct device *dev)
{
	struct glass *glass = &board->state.glass;
	char text[GLASS_COLUMNS + 1] = "";
	int i, violations = 0;
	unsigned long flags;

	spin_lock_irqsave(&board->lock, flags);
	glass_look(glass, board->state.chip);
	for (i = 0; i < glass->columns; i++)
		text[i] = isprint(glass->cell[0][i].code) ? glass->cell[0][i].code : '?';
	for (i = 0; i < V_KINDS; i++)
		violations += board->state.chip[0].count.violations[i];
	dev_info(dev, "shows \"%s\", E %s, backlight %s, %d violations\n", strim(text),
		 board_strobing(board) ? "high" : "low", board->state.backlight ? "on" : "off",
		 violations);
	spin_unlock_irqrestore(&board->lock, flags);
}

struct board *board_create(struct device *dev, const u32 *wiring)
{
	u32 columns = 16, rows = 2, third_row = 0, hz = 190000;
	struct board *board;
	u8 wired = 0;
	int i;

	board = devm_kzalloc(dev, sizeof(*board), GFP_KERNEL);
	if (!board)
		return ERR_PTR(-ENOMEM);

	spin_lock_init(&board->lock);
	board->fault = FAULT_NONE;
	board->distortion = FAULT_NONE;
	memcpy(board->wiring, wiring, sizeof(board->wiring));
	device_property_read_u32_array(dev, "wiring", board->wiring, WIRES);
	device_property_read_u32(dev, "columns", &columns);
	device_property_read_u32(dev, "rows", &rows);
	device_property_read_u32(dev, "third-row", &third_row);
	device_property_read_u32(dev, "oscillator", &hz);
	if (columns < 2 || columns > GLASS_COLUMNS || rows > GLASS_ROWS || !hz)
		return ERR_PTR(dev_err_probe(dev, -EINVAL, "no such panel\n"));

	board->state.glass.columns = columns;
	board->state.glass.rows = rows;
	board->state.glass.third_row = third_row;
	board->state.glass.split = device_property_present(dev, "split");
	board->state.backlight = board->wiring[WIRE_BACKLIGHT] == LCDSIM_OPEN;
	for (i = 0; i < 8; i++)
		wired |= wire_in(board, i, U32_MAX) << i;
	for (i = 0; i < 2; i++)
		chip_init(&board->state.chip[i], hz, wired);
	dev_set_drvdata(dev, board);

	return ERR_PTR(control_register(board, dev)) ?: board;
}
