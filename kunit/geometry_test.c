// SPDX-License-Identifier: GPL-2.0-only

#include "fixture.h"

static const struct place_case {
	const char *name;
	struct st7066u_geometry geo;
	int buffer_width, x, y, shift;
	int controller, address;
} place_cases[] = {
	{ "16x2, row 1", { 16, 2, .controllers = 1 }, 0, 0, 1, 0, 0, 0x40 },
	{ "16x2, shifted right", { 16, 2, .controllers = 1 }, 0, 0, 1, 79, 0, 0x67 },
	{ "16x1 is a line of 80", { 16, 1, .controllers = 1 }, 0, 0, 0, 79, 0, 0x4f },
	{ "16x4, row 2", { 16, 4, .controllers = 1 }, 0, 0, 2, 0, 0, 0x10 },
	{ "16x4 on a wider buffer", { 16, 4, .controllers = 1 }, 20, 0, 3, 0, 0, 0x54 },
	{ "20x4, row 3", { 20, 4, .controllers = 1 }, 0, 0, 3, 0, 0, 0x54 },
	{ "20x4, row 2 shifts round", { 20, 4, .controllers = 1 }, 0, 19, 2, 1, 0, 0x00 },
	{ "40x4, row 3", { 40, 4, .controllers = 2 }, 0, 39, 3, 0, 1, 0x67 },
	{ "split, right half", { 16, 1, .controllers = 1, .split = true }, 0, 8, 0, 1, 0, 0x41 },
};

KUNIT_ARRAY_PARAM_DESC(place, place_cases, name);

static void geometry_places(struct kunit *test)
{
	const struct place_case *c = test->param_value;
	struct st7066u_geometry geo = c->geo;
	struct st7066u_mapping map;

	st7066u_geometry_complete(&geo, c->buffer_width);
	KUNIT_EXPECT_TRUE(test, st7066u_geometry_map(&geo, c->x, c->y, c->shift,
						     geo.rows > 1 || geo.split, &map));
	KUNIT_EXPECT_EQ(test, map.controller, c->controller);
	KUNIT_EXPECT_EQ(test, map.address, c->address);
}

static void geometry_shows_what_was_written(struct kunit *test)
{
	const struct place_case *c = test->param_value;
	struct st7066u_geometry geo = c->geo;
	struct st7066u_mapping map;
	int x, y;

	st7066u_geometry_complete(&geo, c->buffer_width);
	for (y = 0; y < geo.rows; y++) {
		for (x = 0; x < geo.columns; x++) {
			st7066u_geometry_map(&geo, x, y, 0, true, &map);
			KUNIT_EXPECT_EQ(test, map.cell, st7066u_geometry_cell(&geo, x, y));
		}
	}
	KUNIT_EXPECT_EQ(test, st7066u_geometry_cell(&geo, 0, geo.rows), ST7066U_NONE);
	KUNIT_EXPECT_EQ(test, st7066u_geometry_cell(&geo, 80, 0), ST7066U_NONE);
}

static struct kunit_case geometry_tests[] = {
	KUNIT_CASE_PARAM(geometry_places, place_gen_params),
	KUNIT_CASE_PARAM(geometry_shows_what_was_written, place_gen_params),
	{ }
};

static struct kunit_suite geometry_suite = {
	.name = "st7066u_geometry",
	.test_cases = geometry_tests,
};

kunit_test_suite(geometry_suite);
