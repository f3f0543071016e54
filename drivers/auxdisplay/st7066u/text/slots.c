// SPDX-License-Identifier: GPL-2.0-only
/*
 * The lending of glyph slots.
 *
 * The controller has eight slots for characters that are drawn dot by dot. Those
 * that the user does not need are lent to characters on the glass that the ROM
 * lacks. A character that gets no slot shows as a fallback: a plainer character.
 *
 * Sets of slots are masks with a bit for each slot.
 */

#include <linux/errno.h>
#include <linux/string.h>

#include "charset.h"
#include "pictures.h"
#include "unicode.h"

/* No glass has more positions than its controllers have DDRAM. */
#define MAX_POSITIONS	(ST7066U_MAX_CONTROLLERS * ST7066U_DDRAM_SIZE)

/**
 * struct slots_survey - what the cells on the glass ask of the slots
 * @named: the slots whose raw codes are on the glass
 * @showing: the slots that are lent to characters on the glass
 * @wishes: for each cell that needs a picture, in reading order, the character to draw
 * @wish_count: the number of elements in @wishes
 *
 * Finding a cell's picture can take dozens of searches, so the survey does that
 * once, for all the rounds of lending.
 */
struct slots_survey {
	u8 named;
	u8 showing;
	u32 wishes[MAX_POSITIONS];
	int wish_count;
};

/* Return how many slots one glyph fills. A loan is recorded in the first of them. */
static int slots_per_glyph(const struct st7066u_charset *charset)
{
	return charset->tall ? 2 : 1;
}

/* Return the slot that is lent to @ch or to a character that looks the same, or -ENOENT. */
static int slots_find_loan(const struct st7066u_charset *charset, u32 ch)
{
	u32 twin = st7066u_unicode_twin(ch);
	int slot;

	for (slot = 0; slot < ST7066U_SLOTS; slot++) {
		if (charset->loan[slot] == twin)
			return slot;
	}

	return -ENOENT;
}

/* Return the code that shows @ch now, from the ROM or from a lent slot, or -ENOENT. */
static int slots_find_code(const struct st7066u_charset *charset, u32 ch)
{
	int code;

	code = st7066u_charset_fixed_code(charset, ch);

	return code >= 0 ? code : slots_find_loan(charset, ch);
}

static bool slots_has_code(const struct st7066u_charset *charset, u32 ch)
{
	return slots_find_code(charset, ch) >= 0;
}

/* Add to @survey what a cell that holds @ch asks of the slots. */
static void slots_survey_cell(const struct st7066u_charset *charset, u32 ch,
			      struct slots_survey *survey)
{
	int code, slot;

	code = st7066u_charset_fixed_code(charset, ch);
	if (code >= 0) {
		survey->named |= st7066u_slots_of(code, charset->tall);
		return;
	}

	/* Without a picture, it shows as its first fallback that has a code or a picture. */
	while (code < 0 && !st7066u_picture_exists(ch)) {
		ch = st7066u_unicode_plainer(ch);
		if (!ch)
			return;

		code = st7066u_charset_fixed_code(charset, ch);
	}

	if (code < 0) {
		survey->wishes[survey->wish_count] = ch;
		survey->wish_count++;
	}

	slot = slots_find_loan(charset, ch);
	if (slot >= 0)
		survey->showing |= st7066u_slots_of(slot, charset->tall);
}

static void slots_survey_glass(const struct st7066u_charset *charset,
			       const struct st7066u_screen *screen, struct slots_survey *survey)
{
	int x, y;

	survey->named = 0;
	survey->showing = 0;
	survey->wish_count = 0;

	for (y = 0; y < screen->geo.rows; y++) {
		for (x = 0; x < screen->geo.columns; x++)
			slots_survey_cell(charset, st7066u_screen_shown(screen, x, y), survey);
	}
}

/*
 * End the loans of the slots that the user needs, and note which slots are taken.
 * A loan always yields to a glyph that the user has defined. It yields to the raw
 * code of an undefined glyph only once its own character has left the glass.
 */
static void slots_end_loans(struct st7066u_charset *charset, const struct st7066u_screen *screen,
			    const struct slots_survey *survey)
{
	u8 for_user = survey->named & ~survey->showing;
	int slot;

	for (slot = 0; slot < ST7066U_SLOTS; slot++) {
		if (screen->defined & BIT(slot))
			for_user |= st7066u_slots_of(slot, charset->tall);
	}

	for (slot = 0; slot < ST7066U_SLOTS; slot++) {
		if (for_user & BIT(slot))
			charset->loan[slot] = 0;
	}

	charset->taken = for_user | survey->showing;
}

/*
 * Return a slot to lend, or -ENOSPC. Users number their glyphs upwards, so the
 * search goes downwards. A slot that is still lent to a character that has left
 * the glass comes last, because that character may return.
 */
static int slots_find_free(const struct st7066u_charset *charset)
{
	int step = slots_per_glyph(charset);
	int old_loan = -ENOSPC;
	int slot;

	for (slot = ST7066U_SLOTS - step; slot >= 0; slot -= step) {
		if (charset->taken & BIT(slot))
			continue;
		if (!charset->loan[slot])
			return slot;
		if (old_loan < 0)
			old_loan = slot;
	}

	return old_loan;
}

/* Tell whether @ch would lose more than its accents or its case if it got no slot. */
static bool slots_is_needy(const struct st7066u_charset *charset, u32 ch)
{
	u32 letter = st7066u_unicode_bare_letter(ch);

	if (slots_has_code(charset, letter))
		return false;

	return !slots_has_code(charset, st7066u_unicode_other_case(letter));
}

/*
 * Lend a slot to each character that wishes for one and has none, or with
 * @needy_only just to the needy ones. Return 0, or -ENOSPC if the slots run out.
 */
static int slots_lend_round(struct st7066u_charset *charset, const struct slots_survey *survey,
			    bool needy_only)
{
	int i, slot;

	for (i = 0; i < survey->wish_count; i++) {
		u32 ch = survey->wishes[i];

		if (slots_find_loan(charset, ch) >= 0)
			continue;
		if (needy_only && !slots_is_needy(charset, ch))
			continue;

		slot = slots_find_free(charset);
		if (slot < 0)
			return slot;

		charset->loan[slot] = st7066u_unicode_twin(ch);
		charset->taken |= st7066u_slots_of(slot, charset->tall);
	}

	return 0;
}

/*
 * Bring the loans up to date with @screen. This is called after every change of
 * the screen, and not just before each rendering, so that which character gets a
 * slot never depends on how fast the bus is.
 */
void st7066u_slots_lend(struct st7066u_charset *charset, const struct st7066u_screen *screen)
{
	bool tall = st7066u_screen_is_tall(screen);
	struct st7066u_charset before;
	struct slots_survey survey;
	int ret;

	/* The two fonts lay their glyphs out differently, so a change of font ends all loans. */
	if (charset->tall != tall) {
		memset(charset->loan, 0, sizeof(charset->loan));
		charset->tall = tall;
	}

	slots_survey_glass(charset, screen, &survey);
	slots_end_loans(charset, screen, &survey);

	before = *charset;
	ret = slots_lend_round(charset, &survey, false);
	if (!ret)
		return;

	/* There are too few slots. Start again, and serve the needy characters first. */
	*charset = before;
	ret = slots_lend_round(charset, &survey, true);
	if (ret)
		return;

	slots_lend_round(charset, &survey, false);
}

/*
 * Return what to try next for a character that has no code. The same letter in
 * the other case comes before a plainer character, which may be of another alphabet.
 */
static u32 slots_next_fallback(const struct st7066u_charset *charset, u32 ch)
{
	u32 other_case = st7066u_unicode_other_case(ch);
	u32 plainer;

	if (other_case != ch && slots_has_code(charset, other_case))
		return other_case;

	plainer = st7066u_unicode_plainer(ch);

	return plainer ?: '?';
}

/* Tell whether @code is the code of a glyph whose slot is lent. Codes 8 to 15 repeat 0 to 7. */
static bool slots_code_is_lent(const struct st7066u_charset *charset, int code)
{
	int slot;

	if (code >= ST7066U_FIRST_ROM_CODE)
		return false;

	slot = code % ST7066U_SLOTS;
	slot -= slot % slots_per_glyph(charset);

	return charset->loan[slot] != 0;
}

/**
 * st7066u_slots_code() - find the code that the controller is given for a cell
 * @charset: the panel's ROM and loans
 * @ch: the content of the cell; receives the fallback, if that is what the code shows
 *
 * Return: a raw code as it is, or the code of a character in the ROM or in a lent slot.
 */
u8 st7066u_slots_code(const struct st7066u_charset *charset, u32 *ch)
{
	int code;

	code = st7066u_charset_fixed_code(charset, *ch);
	if (code >= 0) {
		/* A glyph that the user never defined shows blank, and not as a lent picture. */
		if (slots_code_is_lent(charset, code))
			return ' ';
		return code;
	}

	/* This loop ends, because the fallbacks lead to '?' and every ROM has that. */
	code = slots_find_loan(charset, *ch);
	while (code < 0) {
		*ch = slots_next_fallback(charset, *ch);
		code = slots_find_code(charset, *ch);
	}

	return code;
}
