// SPDX-License-Identifier: GPL-2.0-only
/*
 * The ST7066U at its pins. Timings are the worst of the controller's datasheet
 * and four modules'. A violation is counted, and the chip then carries on as if
 * it had been lucky; only a strobe that comes while it is busy is lost.
 */

#ifdef __KERNEL__
#include <linux/string.h>
#else
#include <string.h>
#endif

#include "chip.h"

#define US		1000LL
#define MS		(1000 * US)
#define LONG_AGO	(-1000 * MS)

#define ENABLE_CYCLE	1200
#define WRITE_PULSE	460
#define READ_PULSE	480
#define ADDRESS_SETUP	40
#define DATA_SETUP	80
#define HOLD		10
#define READ_DELAY	320
#define FLAG_DELAY	(80 * US)
#define POWER_ON	(40 * MS)

/* One module's times, taken as measured at 250 kHz */
#define QUICK		(42 * US)
#define RAM_ACCESS	(46 * US)
#define SLOW		(1640 * US)
#define RATED_HZ	250000

const char *violation_name(enum violation kind)
{
	static const char * const names[V_KINDS] = {
		[V_POWER_ON] = "power-on time",
		[V_RESET_WAIT] = "reset wait",
		[V_BUSY] = "strobe while busy",
		[V_CYCLE] = "enable cycle",
		[V_PULSE] = "enable pulse",
		[V_ADDRESS_SETUP] = "address set-up",
		[V_ADDRESS_HOLD] = "address hold",
		[V_DATA_SETUP] = "data set-up",
		[V_DATA_HOLD] = "data hold",
		[V_READ_EARLY] = "read too early",
		[V_FLAG_EARLY] = "busy flag too early",
		[V_FLAG_HELD] = "busy flag with E held",
		[V_CONTENTION] = "contention",
		[V_FLOATING] = "floating data",
		[V_HALVES] = "unlike halves",
		[V_NO_SUCH_ADDRESS] = "no such address",
		[V_STALE_READ] = "stale read",
	};

	return names[kind];
}

static void check(struct chip *chip, bool good, enum violation kind)
{
	if (!good)
		chip->count.violations[kind]++;
}

void chip_power_on(struct chip *chip, __s64 now)
{
	unsigned int i;

	memset(chip->ddram, 0x20, sizeof(chip->ddram));
	for (i = 0; i < sizeof(chip->cgram); i++)
		chip->cgram[i] = i * 37 + 11;	/* the reset leaves it undefined */
	chip->ac = 0;
	chip->in_cgram = false;
	chip->dl = true;
	chip->n = false;
	chip->f = false;
	chip->d = false;
	chip->c = false;
	chip->b = false;
	chip->id = true;
	chip->s = false;
	chip->shift = 0;
	chip->half = false;
	chip->dr_valid = false;
	chip->function_open = true;
	chip->resets = 0;
	chip->lost = chip->pins.e;
	chip->powered = now;
	chip->reset_until = now;
	chip->busy_until = now + POWER_ON;
}

/* The chip starts out as one that was powered long ago. */
void chip_init(struct chip *chip, __u32 hz, __u8 wired)
{
	memset(chip, 0, sizeof(*chip));
	chip->hz = hz;
	chip->wired = wired;
	chip->pins.db = 0xff;
	chip->executed = LONG_AGO;
	chip->rose = LONG_AGO;
	chip->fell = LONG_AGO;
	chip->address_changed = LONG_AGO;
	chip->data_changed = LONG_AGO;
	chip_power_on(chip, LONG_AGO);
}

static void run_for(struct chip *chip, __s64 now, __s64 rated)
{
	chip->executed = now;
	chip->busy_until = now + (rated * RATED_HZ + chip->hz - 1) / chip->hz;
}

static void step_ac(struct chip *chip, bool up)
{
	__u8 last = chip->n ? 0x67 : 0x4f;

	if (chip->in_cgram)
		chip->ac = (chip->ac + (up ? 1 : -1)) & 0x3f;
	else if (chip->ac == (up ? last : 0))
		chip->ac = up ? 0 : last;
	else if (chip->n && chip->ac == (up ? 0x27 : 0x40))
		chip->ac = up ? 0x40 : 0x27;
	else
		chip->ac = (chip->ac + (up ? 1 : -1)) & 0x7f;
}

static void shift_display(struct chip *chip, bool left)
{
	chip->shift = (chip->shift + (left ? 1 : 79)) % 80;
}

static __u8 *ram_at_ac(struct chip *chip)
{
	if (chip->in_cgram)
		return &chip->cgram[chip->ac & 0x3f];

	check(chip, chip->n ? (chip->ac & 0x3f) <= 0x27 : chip->ac <= 0x4f, V_NO_SUCH_ADDRESS);

	return &chip->ddram[chip->ac & 0x7f];
}

static void set_ac(struct chip *chip, bool in_cgram, __u8 address)
{
	chip->in_cgram = in_cgram;
	chip->ac = address;
}

/* A host that opens with 8-bit function sets is resetting by instruction, and must wait. */
static void follow_reset(struct chip *chip, __s64 now, __u8 code)
{
	if (chip->resets < 2 && code >> 4 == 3)
		chip->reset_until = now + (chip->resets++ ? 100 * US : 4100 * US);
	else
		chip->resets = 3;
}

/* Hitachi: after any other instruction, this one works only if it changes the bus width. */
static void set_function(struct chip *chip, __u8 code)
{
	chip->function_open |= chip->dl != !!(code & 0x10);
	if (!chip->function_open && !chip->function_free)
		return;

	chip->dl = code & 0x10;
	chip->n = code & 0x08;
	chip->f = code & 0x04;
}

static void execute(struct chip *chip, __s64 now, __u8 code)
{
	chip->count.instructions++;
	follow_reset(chip, now, code);
	run_for(chip, now, code >= 1 && code <= 3 ? SLOW : QUICK);
	chip->function_open &= code >> 5 == 1;

	if (code & 0x80) {
		set_ac(chip, false, code & 0x7f);
		chip->dr_valid = true;
	} else if (code & 0x40) {
		set_ac(chip, true, code & 0x3f);
		chip->dr_valid = true;
	} else if (code & 0x20) {
		set_function(chip, code);
	} else if ((code & 0x18) == 0x18) {
		shift_display(chip, !(code & 0x04));
	} else if (code & 0x10) {
		step_ac(chip, code & 0x04);
		chip->dr_valid = !chip->in_cgram;
	} else if (code & 0x08) {
		chip->d = code & 0x04;
		chip->c = code & 0x02;
		chip->b = code & 0x01;
	} else if (code & 0x04) {
		chip->id = code & 0x02;
		chip->s = code & 0x01;
	} else if (code) {
		if (code == 1) {
			memset(chip->ddram, 0x20, sizeof(chip->ddram));
			chip->id = true;
			chip->count.clears++;
		}
		if (code != 1 || !chip->clear_keeps_ac)
			set_ac(chip, false, 0);
		chip->shift = 0;
		chip->dr_valid = false;
	}
}

static void write_ram(struct chip *chip, __s64 now, __u8 value)
{
	chip->count.writes++;
	chip->function_open = false;
	*ram_at_ac(chip) = value;
	step_ac(chip, chip->id);
	if (chip->s && !chip->in_cgram)
		shift_display(chip, chip->id);
	chip->dr_valid = false;
	run_for(chip, now, RAM_ACCESS);
}

static void start_read(struct chip *chip, __s64 now)
{
	if (chip->pins.rs) {
		check(chip, chip->dr_valid, V_STALE_READ);
		chip->out = chip->dr_valid ? *ram_at_ac(chip) : ~*ram_at_ac(chip);
	} else {
		check(chip, now - chip->executed >= FLAG_DELAY, V_FLAG_EARLY);
		chip->out = chip->ac | (now < chip->busy_until || chip->flag_stuck ? 0x80 : 0);
	}
}

static void finish_read(struct chip *chip, __s64 now)
{
	if (!chip->pins.rs) {
		chip->count.flag_reads++;
		return;
	}

	chip->count.reads++;
	step_ac(chip, chip->id);
	chip->dr_valid = true;
	run_for(chip, now, RAM_ACCESS);
}

static void enable_rises(struct chip *chip, __s64 now)
{
	bool flag_read = chip->pins.rw && !chip->pins.rs;

	check(chip, now - chip->rose >= ENABLE_CYCLE, V_CYCLE);
	check(chip, now - chip->address_changed >= ADDRESS_SETUP, V_ADDRESS_SETUP);
	check(chip, now >= chip->reset_until, V_RESET_WAIT);
	chip->rose = now;
	chip->sampled = false;

	chip->lost = now < chip->busy_until && !flag_read;
	check(chip, !chip->lost, V_BUSY);
	if (chip->pins.rw && !chip->lost && !chip->half)
		start_read(chip, now);
}

static void enable_falls(struct chip *chip, __s64 now)
{
	struct pins pins = chip->pins;
	__u8 byte = pins.db;

	check(chip, now - chip->rose >= (pins.rw ? READ_PULSE : WRITE_PULSE), V_PULSE);
	if (!pins.rw) {
		check(chip, now - chip->data_changed >= DATA_SETUP, V_DATA_SETUP);
		check(chip, pins.driven == chip->wired, V_FLOATING);
	}
	chip->fell = now;
	chip->count.strobes++;
	if (chip->lost)
		return;

	if (!chip->dl) {
		chip->half = !chip->half;
		if (chip->half) {
			chip->first = pins;
			return;
		}
		check(chip, pins.rs == chip->first.rs && pins.rw == chip->first.rw, V_HALVES);
		byte = (chip->first.db & 0xf0) | pins.db >> 4;
	}

	if (pins.rw)
		finish_read(chip, now);
	else if (pins.rs)
		write_ram(chip, now, byte);
	else
		execute(chip, now, byte);
}

/* Lines that change together with E count as changing just before it rises or after it falls. */
void chip_set_pins(struct chip *chip, __s64 now, struct pins pins)
{
	struct pins old = chip->pins;

	pins.driven &= chip->wired;
	pins.db |= ~pins.driven;
	pins.db &= ~chip->grounded;
	if (now - chip->powered < POWER_ON)
		check(chip, pins.e <= old.e && pins.rs <= old.rs && pins.rw <= old.rw &&
		      !(pins.db & pins.driven & ~(old.db & old.driven)), V_POWER_ON);

	if (old.e && !pins.e)
		enable_falls(chip, now);
	if (pins.rs != old.rs || pins.rw != old.rw) {
		check(chip, !(old.e && pins.e) && now - chip->fell >= HOLD, V_ADDRESS_HOLD);
		chip->address_changed = now;
		chip->count.rw_high += pins.rw > old.rw;
	}
	if (pins.db != old.db || pins.driven != old.driven) {
		check(chip, old.rw || now - chip->fell >= HOLD, V_DATA_HOLD);
		chip->data_changed = now;
	}

	chip->pins = pins;
	if (!old.e && pins.e)
		enable_rises(chip, now);
	check(chip, !(pins.e && pins.rw && pins.driven), V_CONTENTION);
}

/* A whole byte, through a serial interface in the same package */
void chip_put_byte(struct chip *chip, __s64 now, bool rs, __u8 byte)
{
	check(chip, now >= chip->reset_until, V_RESET_WAIT);
	check(chip, now >= chip->busy_until, V_BUSY);
	chip->fell = now;
	chip->count.strobes++;
	if (now < chip->busy_until)
		return;

	if (rs)
		write_ram(chip, now, byte);
	else
		execute(chip, now, byte);
}

/* The levels of DB7..DB0, as a host that reads them sees them. */
__u8 chip_sample(struct chip *chip, __s64 now)
{
	if (!chip->pins.e || !chip->pins.rw || chip->lost)
		return chip->pins.db;

	check(chip, now - chip->rose >= READ_DELAY, V_READ_EARLY);
	check(chip, !chip->sampled || chip->pins.rs, V_FLAG_HELD);
	chip->sampled = true;

	if (chip->dl)
		return chip->out;

	return (chip->half ? chip->out << 4 : chip->out) | 0x0f;
}
