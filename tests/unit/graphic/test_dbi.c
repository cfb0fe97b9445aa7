/* The MIPI DBI driver, with its module files, against the model. */

#include "backends/sim/dbi_model.h"
#include "tests/unit/graphic/dbi_ratings.h"
#include "tests/unit/graphic/module_rig.h"

#define RESET "reset = 25\n"

struct product {
	const char *module, *keys;
	const struct dbi_ratings *chip;
	struct rect area;
	bool bgr, inverted, sideways, leftward;
};

/* The first three are the modules' defaults. */
static const struct product products[] = {
	{ "st7789", RESET, &st7789_ratings, { 0, 0, 240, 240 }, false, true },
	{ "ili9341", RESET, &ili9341_ratings, { 0, 0, 240, 320 }, true, .leftward = true },
	{ "st7735", RESET, &st7735_ratings, { 0, 0, 128, 160 } },
	{ "st7789", "size = 240x135\n", &st7789_ratings, { 52, 40, 135, 240 }, false, true, true },
	{ "st7735", "size = 160x80\n", &st7735_ratings, { 26, 1, 80, 160 }, true, true, true },
	{ "st7789",
	  "size = 135x240\nspi_mode = 3\n" RESET,
	  &st7789_ratings,
	  { 52, 40, 135, 240 },
	  false,
	  true },
	{ "st7789", "size = 170x320\n", &st7789_ratings, { 35, 0, 170, 320 }, false, true },
	{ "st7789", "size = 320x172\n", &st7789_ratings, { 34, 0, 172, 320 }, false, true, true },
	{ "st7789",
	  "size = 240x280\nspeed = 62.5MHz\n",
	  &st7789_ratings,
	  { 0, 20, 240, 280 },
	  false,
	  true },
	{ "st7789", "size = 320x240\n", &st7789_ratings, { 0, 0, 240, 320 }, false, true, true },
	{ "ili9341",
	  "size = 320x240\n",
	  &ili9341_ratings,
	  { 0, 0, 240, 320 },
	  true,
	  false,
	  true,
	  true },
	{ "st7735", "size = 128x128\n", &st7735_ratings, { 2, 1, 128, 128 }, true },
	{ "st7735",
	  "size = 160x128\ncolumn_offset = 2\nrow_offset = 1\ncolor_order = bgr\n",
	  &st7735_ratings,
	  { 2, 1, 128, 160 },
	  true,
	  false,
	  true },
	{ "st7735",
	  "size = 80x160\ncolumn_offset = 24\nrow_offset = 0\ncolor_order = rgb\ninvert = no\n",
	  &st7735_ratings,
	  { 24, 0, 80, 160 } },
};

static struct dbi_chip *make(struct rig *rig, const struct product *product)
{
	struct dbi_glass glass = { *product->chip,    product->area, product->leftward,
				   product->sideways, product->bgr,  product->inverted };
	struct dc_wiring wiring = rig_wiring(DC_SPI, strstr(product->keys, RESET) ? 25 : -1);
	struct dbi_chip *chip;
	char keys[256];

	(void)snprintf(keys, sizeof(keys), SPI_KEYS "%s", product->keys);
	(void)rig_create_module(rig, &dbi_controller, product->module, "spi", keys);
	assert_int_equal(dbi_model_attach(rig->sim, &wiring, &glass, &chip), 0);
	if (wiring.reset < 0)
		sim_scramble(rig->sim, product->area.x);
	rig_start(rig);
	assert_false(chip->registers.on);
	rig_flush(rig);
	rig_assert_shown(rig);
	return chip;
}

static void draw_at_random(struct rig *rig, uint64_t *seed, int frames)
{
	while (frames-- > 0) {
		for (unsigned i = random_below(seed, 4); i > 0; i--)
			rig_scribble(rig, seed);
		rig->frame.asleep = random_below(seed, 5) == 0;
		rig_flush(rig);
		rig_assert_shown(rig);
	}
}

TEST(random_frames_arrive_on_each_known_glass)
{
	for (size_t i = 0; i < ARRAY_SIZE(products); i++) {
		uint64_t seed = i;
		RIG(rig);

		make(&rig, &products[i]);
		draw_at_random(&rig, &seed, 8);
	}
}

/* Two commands with four arguments each, RAMWR, and the pixel. */
TEST(one_pixel_costs_13_bytes_however_large_the_damage)
{
	for (size_t i = 0; i < 4; i++) {
		RIG(rig);

		make(&rig, &products[i]);
		rig.frame.pixels[50 * rig.frame.width + 60] = 0x808080;
		frame_damage_all(&rig.frame);
		assert_int_equal(rig_cost_of_flush(&rig).bytes, 13);

		/* A change that RGB565 cannot show. */
		rig.frame.pixels[0] = 0x070307;
		frame_damage_all(&rig.frame);
		assert_int_equal(rig_cost_of_flush(&rig).bytes, 0);
	}
}

TEST(near_changes_share_a_window_and_far_ones_do_not)
{
	RIG(rig);

	make(&rig, &products[0]);
	rig.frame.pixels[0] = rig.frame.pixels[239] = rig.frame.pixels[239 * 240] = 0xFFFFFF;
	frame_damage_all(&rig.frame);
	assert_int_equal(rig_cost_of_flush(&rig).bytes, 3 * 13);

	for (int y = 100; y < 116; y++)
		rig.frame.pixels[y * 240 + 100] = rig.frame.pixels[y * 240 + 107] = 0xFFFFFF;
	frame_damage_all(&rig.frame);
	assert_int_equal(rig_cost_of_flush(&rig).bytes, 11 + 8 * 16 * 2);
}

TEST(a_frame_of_noise_costs_its_pixels_and_little_more)
{
	uint64_t seed = 1;
	RIG(rig);

	make(&rig, &products[0]);
	for (unsigned colors = 2; colors <= 256; colors *= 128) {
		for (int i = 0; i < 240 * 240; i++)
			rig.frame.pixels[i] = random_below(&seed, colors) * 0x080808;
		frame_damage_all(&rig.frame);
		assert_in_range(rig_cost_of_flush(&rig).bytes, 1, 240 * 240 * 2 + 8 * 11);
	}
}

TEST(the_start_up_bytes_of_the_file_reach_the_chip)
{
	RIG(rig);
	const struct dbi_registers *registers = &make(&rig, &products[1])->registers;

	assert_memory_equal(registers->tuning[0xC5 - 0xB0], "\x3E\x28", 2);
	sim_scramble(rig.sim, 1);
	rig_repair_all(&rig, NULL, false);
	assert_memory_equal(registers->tuning[0xB6 - 0xB0], "\x08\x82\x27", 3);
}

TEST(one_repair_mends_any_state_and_a_power_cut)
{
	for (size_t i = 0; i < 5; i++) {
		uint64_t seed = i;
		RIG(rig);

		make(&rig, &products[i]);
		for (unsigned round = 0; round < 10; round++) {
			draw_at_random(&rig, &seed, 1);
			if (round == 0)
				sim_power_cycle(rig.sim);
			else
				sim_scramble(rig.sim, random_below(&seed, 1U << 30));
			rig_repair_all(&rig, round % 2 ? &seed : NULL, false);
			rig_assert_shown(&rig);
		}
	}
}

TEST(repair_is_unseen_and_no_step_outlasts_the_chips_own_pause)
{
	for (size_t i = 0; i < 3; i++) {
		uint64_t seed = i;
		RIG(rig);

		make(&rig, &products[i]);
		assert_in_range(rig_repair_all(&rig, &seed, true), 1,
				products[i].chip->sleep_pause + NSEC_PER_MSEC / 2);
	}
}

TEST(an_idle_repair_is_the_picture_in_full_messages)
{
	RIG(rig);

	make(&rig, &products[1]);
	(void)sim_take_traffic(rig.sim);
	rig_repair_all(&rig, NULL, false);

	struct sim_traffic traffic = sim_take_traffic(rig.sim);
	assert_in_range(traffic.bytes, 240 * 320 * 2, 240 * 320 * 2 + 64);
	assert_in_range(traffic.transfers + traffic.gpio_calls, 40, 100);
}

TEST(stopping_and_starting_at_once_keeps_the_waits)
{
	for (size_t i = 2; i < 4; i++) {
		RIG(rig);
		const struct dbi_chip *chip = make(&rig, &products[i]);

		for (int down = 0; down < 2; down++) {
			sim_power_cycle(rig.sim);
			rig_repair_all(&rig, NULL, false);
			if (down)
				rig.panel->ops->power_down(rig.panel);
			assert_int_equal(chip->registers.awake, !down);
			rig.panel->ops->stop(rig.panel);
			rig_start(&rig);
			rig_flush(&rig);
			rig_assert_shown(&rig);
		}
	}
}

TEST(wrong_keys_are_explained)
{
	static const char *const cases[][2] = {
		{ SPI_KEYS "size = 320x480", "does not fit this chip's memory of 240x320" },
		{ SPI_KEYS "size = 240x240\nrow_offset = 81", "0 to 80" },
		{ SPI_KEYS "speed = 32MHz", "10" },
		{ SPI_KEYS "spi_mode = 1", "0, 3" },
		{ SPI_KEYS "spi_mode = 3\nselect = 5", "cannot go with select" },
		{ SPI_KEYS "init = C0:2", "as in C5:3E28" },
		{ SPI_KEYS "init = 0xC0 0x23", "as in C5:3E28" },
		{ SPI_KEYS "init = 36:48", "sends command 36 itself" },
		{ SPI_KEYS "glasses = 135x240", "as in 135x240+52+40" },
		{ SPI_KEYS "size = wide", "size" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		RIG(rig);

		assert_int_equal(
			rig_create_module(&rig, &dbi_controller, "ili9341", "spi", cases[i][0]),
			-EINVAL);
		assert_contains(rig.mistakes, cases[i][1]);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(random_frames_arrive_on_each_known_glass),
		cmocka_unit_test(one_pixel_costs_13_bytes_however_large_the_damage),
		cmocka_unit_test(near_changes_share_a_window_and_far_ones_do_not),
		cmocka_unit_test(a_frame_of_noise_costs_its_pixels_and_little_more),
		cmocka_unit_test(the_start_up_bytes_of_the_file_reach_the_chip),
		cmocka_unit_test(one_repair_mends_any_state_and_a_power_cut),
		cmocka_unit_test(repair_is_unseen_and_no_step_outlasts_the_chips_own_pause),
		cmocka_unit_test(an_idle_repair_is_the_picture_in_full_messages),
		cmocka_unit_test(stopping_and_starting_at_once_keeps_the_waits),
		cmocka_unit_test(wrong_keys_are_explained),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
