#include "backends/frame.h"
#include "tests/support/testing.h"

enum { WIDTH = 48, HEIGHT = 20 };

static struct rect random_rect(uint64_t *seed)
{
	int x = random_below(seed, WIDTH), y = random_below(seed, HEIGHT);

	return (struct rect){ x, y, 1 + random_below(seed, MIN(WIDTH - x, 6)),
			      1 + random_below(seed, MIN(HEIGHT - y, 6)) };
}

static void invert(struct frame *frame, struct rect area)
{
	for (int y = area.y; y < area.y + area.height; y++) {
		for (int x = area.x; x < area.x + area.width; x++) {
			if (frame->kind == GLASS_MONO)
				frame->pages[y / 8 * WIDTH + x] ^= 1 << y % 8;
			else
				frame->pixels[y * WIDTH + x] ^= 0xFFFFFF;
		}
	}
	damage_add(&frame->damage, area);
}

TEST(far_rectangles_stay_apart)
{
	struct damage damage = { 0 };

	damage_add(&damage, (struct rect){ 0, 0, 4, 4 });
	damage_add(&damage, (struct rect){ 100, 100, 4, 4 });
	damage_add(&damage, (struct rect){ 50, 50, 0, 4 });
	assert_int_equal(damage.count, 2);
}

TEST(a_rectangle_that_fills_a_gap_joins_both_sides)
{
	struct damage damage = { 0 };

	damage_add(&damage, (struct rect){ 0, 0, 4, 4 });
	damage_add(&damage, (struct rect){ 8, 0, 4, 4 });
	damage_add(&damage, (struct rect){ 4, 0, 4, 4 });
	assert_int_equal(damage.count, 1);
	assert_true(rect_equal(damage.rects[0], (struct rect){ 0, 0, 12, 4 }));
}

static void check_taking(enum glass_kind kind)
{
	CLEANUP(frame_finish) struct frame from = { 0 }, to = { 0 };
	uint64_t seed = 1;

	assert_int_equal(frame_init(&from, kind, WIDTH, HEIGHT), 0);
	assert_int_equal(frame_init(&to, kind, WIDTH, HEIGHT), 0);
	for (unsigned round = 0; round < 200; round++) {
		to.damage.count = 0;
		for (unsigned count = 1 + round % (4 * DAMAGE_MAX); count > 0; count--)
			invert(&from, random_rect(&seed));
		frame_take(&to, &from);

		assert_int_equal(from.damage.count, 0);
		assert_in_range(to.damage.count, 1, DAMAGE_MAX);
		if (kind == GLASS_MONO)
			assert_memory_equal(to.pages, from.pages, WIDTH * 3);
		else
			assert_memory_equal(to.pixels, from.pixels, WIDTH * HEIGHT * 4);
	}
}

TEST(taking_the_damage_makes_frames_equal_however_much_there_is)
{
	check_taking(GLASS_MONO);
	check_taking(GLASS_COLOR);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(far_rectangles_stay_apart),
		cmocka_unit_test(a_rectangle_that_fills_a_gap_joins_both_sides),
		cmocka_unit_test(taking_the_damage_makes_frames_equal_however_much_there_is),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
