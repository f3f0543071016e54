// SPDX-License-Identifier: GPL-2.0-only
/* The wires between the host's lines and the chips' pins, and what goes wrong on them. */

#include <linux/ctype.h>
#include <linux/property.h>

#include "board.h"

static bool wire_in(const struct board *board, int wire, u32 lines)
{
	return board->wiring[wire] != LCDSIM_OPEN && lines & BIT(board->wiring[wire]);
}

/* A control line that nobody drives is pulled low. */
static struct pins board_pins(const struct board *board, int chip)
{
	u32 high = board->state.levels & board->state.outputs;
	struct pins pins = {
		.rs = wire_in(board, WIRE_RS, high),
		.rw = wire_in(board, WIRE_RW, high),
		.e = wire_in(board, WIRE_E + chip, high),
	};
	int i;

	for (i = 0; i < 8; i++) {
		pins.db |= wire_in(board, i, high) << i;
		pins.driven |= wire_in(board, i, board->state.outputs) << i;
	}
	if (board->weak_high && pins.rw)
		pins.driven &= ~pins.db;

	return pins;
}

static void board_note_light(struct board *board)
{
	struct lcdsim_state *state = &board->state;
	u32 lit = board->lit_low ? ~state->levels : state->levels;

	if (board->light_chip)
		return;

	state->backlight = board->wiring[WIRE_BACKLIGHT] == LCDSIM_OPEN ||
			   wire_in(board, WIRE_BACKLIGHT, lit & state->outputs);
}

/* The lines as they are when power comes: the chips see no edge. */
void board_preset(struct board *board, u32 levels, u32 outputs)
{
	int i;

	board->state.levels = levels;
	board->state.outputs = outputs;
	board_note_light(board);
	for (i = 0; i < 2; i++) {
		board->state.chip[i].pins = board_pins(board, i);
		board->state.chip[i].pins.db |= ~board->state.chip[i].pins.driven;
		board->state.chip[i].lost = board->state.chip[i].pins.e;
	}
}

void board_cycle_power(struct board *board, s64 now, bool host_too)
{
	if (host_too)
		board->power_on(board);
	chip_power_on(&board->state.chip[0], now);
	chip_power_on(&board->state.chip[1], now);
}

/* Some faults strike at once; the others distort the strobe that follows. */
void board_inject(struct board *board, s64 now)
{
	u32 detail = board->fault_detail;
	struct chip *chip = &board->state.chip[(detail >> 16) % glass_chips(&board->state.glass)];
	struct pins pins = chip->pins;

	switch (board->fault) {
	case FAULT_STRAY:
		if (!chip->wired) {
			chip_put_byte(chip, now, detail & 0x100, detail);
			break;
		}
		pins.e = !pins.e;
		chip_set_pins(chip, now, pins);
		pins.e = !pins.e;
		chip_set_pins(chip, now, pins);
		break;
	case FAULT_RAM:
		chip->ddram[detail & 0x47] ^= detail >> 8 | 1;
		chip->cgram[detail & 0x3f] ^= detail >> 8 | 1;
		break;
	case FAULT_POWER:
		board_cycle_power(board, now, detail & 1);
		break;
	default:
		board->distortion = board->fault;
	}
	board->fault = FAULT_NONE;
	board->state.faults++;
}

static void board_distort(const struct board *board, struct pins *pins)
{
	int width = hweight8(board->state.chip[0].wired) ?: 8;

	if (board->distortion == FAULT_LOST)
		pins->e = false;
	if (board->distortion == FAULT_RS)
		pins->rs = !pins->rs;
	if (board->distortion == FAULT_DATA)
		pins->db ^= 0x80 >> board->fault_detail % width;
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
	u32 high = board->state.levels & board->state.outputs;

	return wire_in(board, WIRE_E, high) || wire_in(board, WIRE_E2, high);
}

static void board_begin_strobe(struct board *board, s64 now)
{
	if (board->fault != FAULT_NONE && !board->fault_after--)
		board_inject(board, now);
}

static void board_end_strobe(struct board *board)
{
	board->distortion = FAULT_NONE;
	if (board->watching)
		board_watch(board);
}

/* Changes the lines in @mask, all in one instant. */
void board_set(struct board *board, s64 now, u32 mask, u32 levels, u32 outputs)
{
	struct lcdsim_state *state = &board->state;
	bool was_strobing = board_strobing(board);
	struct pins pins;
	int i;

	lockdep_assert_held(&board->lock);
	state->line_writes++;
	state->levels = (state->levels & ~mask) | (levels & mask);
	state->outputs = (state->outputs & ~mask) | (outputs & mask);
	board_note_light(board);
	if (board->absent)
		return;

	if (!was_strobing && board_strobing(board))
		board_begin_strobe(board, now);
	for (i = 0; i < glass_chips(&state->glass); i++) {
		pins = board_pins(board, i);
		board_distort(board, &pins);
		chip_set_pins(&state->chip[i], now, pins);
	}
	if (was_strobing && !board_strobing(board))
		board_end_strobe(board);
}

/* For a controller that has no lines, and takes whole bytes */
void board_put_byte(struct board *board, s64 now, bool rs, u8 byte)
{
	struct pins pins = { .rs = rs, .e = true, .db = byte };

	lockdep_assert_held(&board->lock);
	board->state.line_writes++;
	board_begin_strobe(board, now);
	board_distort(board, &pins);
	if (pins.e)
		chip_put_byte(&board->state.chip[0], now, pins.rs, pins.db);
	board_end_strobe(board);
}

/* Reads the lines in @mask. One that nothing drives keeps the charge that it last had. */
u32 board_get(struct board *board, s64 now, u32 mask)
{
	u32 levels = board->state.levels;
	struct chip *chip;
	int i, wire;
	u8 db;

	lockdep_assert_held(&board->lock);
	for (i = 0; !board->absent && i < glass_chips(&board->state.glass); i++) {
		chip = &board->state.chip[i];
		if (!chip->pins.e || !chip->pins.rw || !(mask & board->data_lines))
			continue;

		db = chip_sample(chip, now);
		for (wire = 0; wire < 8; wire++) {
			if (board->wiring[wire] == LCDSIM_OPEN)
				continue;
			levels &= ~BIT(board->wiring[wire]);
			levels |= (db >> wire & 1) << board->wiring[wire];
		}
	}

	return levels & mask;
}

/* Counts a read of these lines, and returns the one that noise flips in it, if any. */
u32 board_misread(struct board *board, u32 lines)
{
	int skip;

	if (!lines || board->misread < 0 || board->misread--)
		return 0;

	for (skip = board->misread_bit % hweight32(lines); skip; skip--)
		lines &= lines - 1;
	board->state.faults++;

	return BIT(__ffs(lines));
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
	board->misread = -1;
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
	board->lit_low = device_property_present(dev, "light-pnp");
	board->light_fet = device_property_present(dev, "light-fet");
	board->state.backlight = board->wiring[WIRE_BACKLIGHT] == LCDSIM_OPEN;
	for (i = 0; i < 8; i++) {
		if (!wire_in(board, i, U32_MAX))
			continue;
		wired |= BIT(i);
		board->data_lines |= BIT(board->wiring[i]);
	}
	for (i = 0; i < 2; i++) {
		chip_init(&board->state.chip[i], hz, wired);
		if (device_property_present(dev, "grounded"))
			board->state.chip[i].grounded = ~wired;
	}
	dev_set_drvdata(dev, board);

	return board;
}
