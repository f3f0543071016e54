/* SPDX-License-Identifier: GPL-2.0-only */
/* What the controllers should hold: all that text/ tells hw/. */
#ifndef ST7066U_FRAME_H
#define ST7066U_FRAME_H

#include <linux/bits.h>
#include <linux/types.h>

#define ST7066U_MAX_CONTROLLERS	2

/* A controller's text memory, its DDRAM, is one line of 80 characters or two of 40. */
#define ST7066U_DDRAM_SIZE	80
#define ST7066U_LINE_SIZE	40
#define ST7066U_SECOND_LINE	0x40

/* Its glyph memory, the CGRAM, has slots of one byte for each row of five dots. */
#define ST7066U_SLOTS		8
#define ST7066U_SLOT_SIZE	8
#define ST7066U_CGRAM_SIZE	(ST7066U_SLOTS * ST7066U_SLOT_SIZE)
#define ST7066U_TALL_ROWS	11
#define ST7066U_DOTS		GENMASK(4, 0)
#define ST7066U_FIRST_ROM_CODE	0x10

/* An address is one in a controller's DDRAM, or ST7066U_CGRAM plus one in its CGRAM. */
#define ST7066U_CGRAM		0x80
#define ST7066U_ADDRESSES	(ST7066U_CGRAM + ST7066U_CGRAM_SIZE)

/* This stands for no address, or for a value that is unknown or does not matter. */
#define ST7066U_NONE		(-1)

/* The bits of the instruction Function Set, under their names in the datasheet */
#define ST7066U_N		BIT(3)	/* two lines */
#define ST7066U_F		BIT(2)	/* the 5x11 font */

/* The bits of the instruction Display ON/OFF */
#define ST7066U_D		BIT(2)	/* the display */
#define ST7066U_C		BIT(1)	/* the underline cursor */
#define ST7066U_B		BIT(0)	/* the blinking cursor */

/**
 * struct st7066u_image - the state of one controller
 * @ram: a byte for each address, or ST7066U_NONE
 * @cursor: where the address counter must rest, or ST7066U_NONE
 * @shift: columns to the left, less than the length of a line
 * @function: ST7066U_N and ST7066U_F
 * @display: ST7066U_D, ST7066U_C and ST7066U_B
 */
struct st7066u_image {
	s16 ram[ST7066U_ADDRESSES];
	s16 cursor;
	u8 shift;
	u8 function;
	u8 display;
};

/**
 * struct st7066u_frame - the state of a panel
 * @image: one for each controller
 * @resets: changes whenever the user asks for a reset
 * @backlight: whether the backlight is lit
 */
struct st7066u_frame {
	struct st7066u_image image[ST7066U_MAX_CONTROLLERS];
	unsigned int resets;
	bool backlight;
};

static inline unsigned int st7066u_line_size(bool two_lines)
{
	return two_lines ? ST7066U_LINE_SIZE : ST7066U_DDRAM_SIZE;
}

/* Returns a mask of the slots that hold a character code's dots. A code in the ROM has none. */
static inline u8 st7066u_slots_of(int code, bool tall)
{
	int slot;

	if (code < 0 || code >= ST7066U_FIRST_ROM_CODE)
		return 0;

	/* The codes 8 to 15 show the same glyphs as 0 to 7. */
	slot = code % ST7066U_SLOTS;

	/* A 5x11 glyph fills an even slot and the odd one after it. */
	return tall ? BIT(slot) | BIT(slot ^ 1) : BIT(slot);
}

#endif
