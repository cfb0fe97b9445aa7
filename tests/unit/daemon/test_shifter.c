/* The pixel shift. */

#include "common/clock.h"
#include "daemon/display/shifter.h"
#include "tests/support/ini_text.h"

enum { WIDTH = 40, HEIGHT = 20, INTERVAL = 1000 };

struct rig {
	struct renderer *renderer;
	struct shifter shifter;
	struct frame frame, glass;
};

#define RIG(name) CLEANUP(rig_finish) struct rig name = { 0 }

static void rig_init(struct rig *rig, enum glass_kind kind, const char *keys,
		     struct shift_config config)
{
	struct panel_info panel = { kind, WIDTH, HEIGHT };
	INI_TEXT(text, keys);

	assert_int_equal(pixel_renderer_create(text.settings, &panel, &rig->renderer), 0);
	assert_int_equal(shifter_init(&rig->shifter, config, rig->renderer, &panel, 0), 0);
	assert_int_equal(frame_init(&rig->frame, kind, WIDTH, HEIGHT), 0);
	assert_int_equal(frame_init(&rig->glass, kind, WIDTH, HEIGHT), 0);
}

static void rig_finish(struct rig *rig)
{
	shifter_finish(&rig->shifter);
	frame_finish(&rig->frame);
	frame_finish(&rig->glass);
	rig->renderer->ops->destroy(rig->renderer);
}

static uint32_t pixel_at(const struct frame *frame, int x, int y)
{
	if (!rect_holds((struct rect){ 0, 0, WIDTH, HEIGHT }, x, y))
		return 0;
	return frame->kind == GLASS_MONO ? frame_dot(frame, x, y) : frame->pixels[y * WIDTH + x];
}

static void scribble(struct frame *frame, uint64_t *seed)
{
	for (int i = 0; i < 30; i++) {
		int x = random_below(seed, WIDTH), y = random_below(seed, HEIGHT);

		if (frame->kind == GLASS_MONO)
			frame->pages[y / 8 * WIDTH + x] ^= 1 << y % 8;
		else
			frame->pixels[y * WIDTH + x] = random_below(seed, 1 << 24);
		damage_add(&frame->damage, (struct rect){ x, y, 1, 1 });
	}
	frame->light = random_below(seed, 1 << 24);
}

static void check_round(enum glass_kind kind, const char *keys, const int (*places)[2])
{
	uint64_t seed = kind;
	RIG(rig);

	rig_init(&rig, kind, keys, (struct shift_config){ INTERVAL, 1 });
	for (uint64_t half = 0; half < 12; half++) {
		const int *place = places[half / 2 % 4];
		uint64_t next = NEVER;

		scribble(&rig.frame, &seed);
		assert_int_equal(shifter_advance(&rig.shifter, half * INTERVAL / 2, &next),
				 half > 0 && half % 2 == 0);
		assert_int_equal(next, (half / 2 + 1) * INTERVAL);
		frame_take(&rig.glass, shifter_apply(&rig.shifter, &rig.frame));
		assert_int_equal(rig.glass.light, rig.frame.light);
		for (int y = 0; y < HEIGHT; y++)
			for (int x = 0; x < WIDTH; x++)
				assert_int_equal(pixel_at(&rig.glass, x, y),
						 pixel_at(&rig.frame, x - place[0], y - place[1]));

		int x = 10 + place[0], y = 5 + place[1];
		shifter_map_point(&rig.shifter, false, &x, &y);
		assert_true(x == 10 && y == 5);
	}
}

TEST(the_picture_and_touch_go_round_a_square)
{
	static const int places[][2] = { { 0, 0 }, { 1, 0 }, { 1, 1 }, { 0, 1 } };

	check_round(GLASS_MONO, "", places);
	check_round(GLASS_COLOR, "", places);
}

TEST(the_square_turns_with_the_picture)
{
	static const int places[][2] = { { 0, 0 }, { 0, 1 }, { -1, 1 }, { -1, 0 } };

	check_round(GLASS_MONO, "rotate = 90", places);
}

TEST(when_off_it_wants_no_timer_and_copies_nothing)
{
	uint64_t next = NEVER;
	RIG(rig);

	rig_init(&rig, GLASS_COLOR, "", (struct shift_config){ NEVER, 1 });
	assert_false(shifter_advance(&rig.shifter, 1000 * USEC_PER_SEC, &next));
	assert_true(next == NEVER);
	assert_ptr_equal(shifter_apply(&rig.shifter, &rig.frame), &rig.frame);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(the_picture_and_touch_go_round_a_square),
		cmocka_unit_test(the_square_turns_with_the_picture),
		cmocka_unit_test(when_off_it_wants_no_timer_and_copies_nothing),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
