// SPDX-License-Identifier: GPL-2.0-only
/* Lends the glyph slots that the user does not need to characters that the ROM lacks. */

#include <linux/errno.h>
#include <linux/string.h>

#include "charset.h"
#include "pictures.h"
#include "unicode.h"

/* Characters that look the same share a slot. */
static int slots_find_loan(const struct st7066u_charset *charset, u32 ch)
{
	int slot;

	ch = st7066u_unicode_twin(ch);
	for (slot = 0; slot < ST7066U_SLOTS; slot++)
		if (charset->loan[slot] == ch)
			return slot;

	return -ENOENT;
}

static int slots_find_code(const struct st7066u_charset *charset, u32 ch)
{
	int code = st7066u_charset_fixed_code(charset, ch);

	return code >= 0 ? code : slots_find_loan(charset, ch);
}

/* The character itself, or its first fallback that has a code or a picture; or 0 */
static u32 slots_first_choice(const struct st7066u_charset *charset, u32 ch)
{
	u8 rows[ST7066U_SLOT_SIZE];

	while (ch && slots_find_code(charset, ch) < 0 && !st7066u_picture_draw(ch, rows))
		ch = st7066u_unicode_plainer(ch);

	return ch;
}

/*
 * Ends the loans that cannot go on, and returns the slots that are taken. A
 * loan yields to a definition always, and to a raw glyph code once its own
 * character has left the glass. @wanted says whether the ROM lacks any character.
 */
static u8 slots_keep_loans(struct st7066u_charset *charset, const struct st7066u_screen *screen,
			   bool *wanted)
{
	bool tall = st7066u_screen_is_tall(screen);
	u8 on_glass = 0, named = 0, users = 0;
	int x, y, slot, code;

	if (charset->tall != tall)
		memset(charset->loan, 0, sizeof(charset->loan));
	charset->tall = tall;
	*wanted = false;

	for (y = 0; y < screen->geo.rows; y++) {
		for (x = 0; x < screen->geo.columns; x++) {
			u32 ch = st7066u_screen_shown(screen, x, y);

			code = st7066u_charset_fixed_code(charset, ch);
			*wanted |= code < 0;
			if (code >= 0)
				named |= st7066u_slots_of(code, tall);
			ch = code < 0 ? slots_first_choice(charset, ch) : 0;
			if (ch)
				on_glass |= st7066u_slots_of(slots_find_loan(charset, ch), tall);
		}
	}

	for (slot = 0; slot < ST7066U_SLOTS; slot++)
		if (screen->defined & BIT(slot))
			users |= st7066u_slots_of(slot, tall);
	users |= named & ~on_glass;
	for (slot = 0; slot < ST7066U_SLOTS; slot++)
		if (users & BIT(slot))
			charset->loan[slot] = 0;

	return users | on_glass;
}

/* Users number their glyphs upwards, so lend downwards. An old loan may be wanted again. */
static int slots_find_free(const struct st7066u_charset *charset)
{
	int slot, step = charset->tall ? 2 : 1, found = -ENOSPC;

	for (slot = ST7066U_SLOTS - step; slot >= 0; slot -= step) {
		if (charset->taken & BIT(slot))
			continue;
		if (!charset->loan[slot])
			return slot;
		if (found < 0)
			found = slot;
	}

	return found;
}

/* Whether it keeps its letter without a slot, and loses only marks or its case */
static bool slots_can_spare(const struct st7066u_charset *charset, u32 ch)
{
	u32 mark;

	while (st7066u_unicode_decompose(ch, &ch, &mark))
		;

	return slots_find_code(charset, ch) >= 0 ||
	       slots_find_code(charset, st7066u_unicode_other_case(ch)) >= 0;
}

/* Lends in reading order. Returns false if the slots ran out. */
static bool slots_lend_round(struct st7066u_charset *charset, const struct st7066u_screen *screen,
			     bool needy_only)
{
	int x, y, slot;
	u32 ch;

	for (y = 0; y < screen->geo.rows; y++) {
		for (x = 0; x < screen->geo.columns; x++) {
			ch = slots_first_choice(charset, st7066u_screen_shown(screen, x, y));
			if (!ch || slots_find_code(charset, ch) >= 0 ||
			    (needy_only && slots_can_spare(charset, ch)))
				continue;

			slot = slots_find_free(charset);
			if (slot < 0)
				return false;

			charset->loan[slot] = st7066u_unicode_twin(ch);
			charset->taken |= st7066u_slots_of(slot, charset->tall);
		}
	}

	return true;
}

/* Follows every change of the screen, so that who gets a slot never depends on the bus's pace. */
void st7066u_slots_lend(struct st7066u_charset *charset, const struct st7066u_screen *screen)
{
	struct st7066u_charset before;
	bool wanted;

	charset->taken = slots_keep_loans(charset, screen, &wanted);
	before = *charset;
	if (!wanted || slots_lend_round(charset, screen, false))
		return;

	/* There are too few, so they go first to those that would lose most. */
	*charset = before;
	if (slots_lend_round(charset, screen, true))
		slots_lend_round(charset, screen, false);
}

/*
 * The code for a character that the ROM lacks: its picture's, or its best
 * fallback's, to which @ch is changed. The same letter in the other case comes
 * before one of another alphabet.
 */
static int slots_best_code(const struct st7066u_charset *charset, u32 *ch)
{
	u32 other;
	int code;

	while ((code = slots_find_code(charset, *ch)) < 0) {
		other = st7066u_unicode_other_case(*ch);
		if (other != *ch && slots_find_code(charset, other) >= 0)
			*ch = other;
		else
			*ch = st7066u_unicode_plainer(*ch) ?: '?';
	}

	return code;
}

/* Returns a cell's code, and changes @ch to its fallback if that is what the code shows. */
u8 st7066u_slots_code(const struct st7066u_charset *charset, u32 *ch)
{
	int code = st7066u_charset_fixed_code(charset, *ch);

	/* A glyph that the user never defined is blank, not somebody else's letter. */
	if (code >= 0 && code < ST7066U_FIRST_ROM_CODE)
		return charset->loan[code & (charset->tall ? 6 : 7)] ? ' ' : code;

	return code < 0 ? slots_best_code(charset, ch) : code;
}
