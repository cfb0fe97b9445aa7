/* The MIPI DBI model, fed by hand with what the datasheets say. */

#include "backends/sim/dbi_model.h"
#include "tests/unit/graphic/bench.h"
#include "tests/unit/graphic/dbi_ratings.h"

/* A glass of two pixels, at column 2 and row 1. */
static struct dbi_chip *make(struct bench *bench, struct dbi_ratings ratings, unsigned hz)
{
	struct dbi_glass glass = { ratings, { 2, 1, 2, 1 } };
	struct dbi_chip *chip;

	bench_init(bench, DC_SPI, hz);
	assert_int_equal(dbi_model_attach(bench->sim, &bench->wiring, &glass, &chip), 0);
	assert_int_equal(frame_init(&bench->frame, GLASS_COLOR, 2, 1), 0);
	bench->frame.pixels[0] = 0xFF0000;
	bench->frame.pixels[1] = 0x0004FF;
	bench_open(bench);
	return chip;
}

static void make_awake(struct bench *bench, struct dbi_ratings ratings)
{
	make(bench, ratings, ratings.hz);
	bench_wait(bench, 120);
	COMMANDS(bench, 0x11);
}

static void draw(struct bench *bench, uint8_t x, uint8_t y)
{
	COMMANDS(bench, 0x2A);
	DATA(bench, 0, x, 0, x + 1);
	COMMANDS(bench, 0x2B);
	DATA(bench, 0, y, 0, y);
	COMMANDS(bench, 0x2C);
	DATA(bench, 0xF8, 0x00, 0x00, 0x3F);
}

static void make_lit(struct bench *bench)
{
	make_awake(bench, st7735_ratings);
	bench_wait(bench, 120);
	COMMANDS(bench, 0x29, 0x3A);
	DATA(bench, 0x55);
	draw(bench, 2, 1);
}

TEST(pixels_are_rgb565_with_the_high_byte_first)
{
	BENCH(bench);

	make_lit(&bench);
	assert_true(bench_shows(&bench));
	assert_string_equal(bench_fault(&bench), "");
	draw(&bench, 1, 1);
	assert_false(bench_shows(&bench));
}

TEST(each_wrong_mode_spoils_the_picture)
{
	static const uint8_t spoilers[][3] = {
		{ 0x10 },	{ 0x12 },	{ 0x21 },	{ 0x28 },	{ 0x39 },
		{ 0x01 },	{ 0x26, 0x02 }, { 0x36, 0x08 }, { 0x36, 0x40 }, { 0x36, 0x80 },
		{ 0x36, 0x20 }, { 0x3A, 0x66 }, { 0x37, 0, 1 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(spoilers); i++) {
		BENCH(bench);

		make_lit(&bench);
		COMMANDS(&bench, 0x2C);
		DATA(&bench, 0, 0, 0, 0);
		COMMANDS(&bench, spoilers[i][0]);
		bench_wait(&bench, 120);
		DATA(&bench, spoilers[i][1], spoilers[i][2]);
		draw(&bench, 2, 1);
		assert_false(bench_shows(&bench));
	}
}

TEST(a_window_must_lie_in_the_memory)
{
	for (uint8_t x = 130; x <= 131; x++) {
		BENCH(bench);

		make_lit(&bench);
		draw(&bench, x, 161);
		assert_int_equal(strstr(bench_fault(&bench), "beyond") != NULL, x == 131);
	}
}

TEST(pixels_beyond_the_window_are_a_fault)
{
	BENCH(bench);

	make_lit(&bench);
	DATA(&bench, 0, 0);
	assert_contains(bench_fault(&bench), "more pixels");
}

TEST(each_chip_has_its_clock_limit_and_its_pause)
{
	const struct dbi_ratings all[] = { st7789_ratings, ili9341_ratings, st7735_ratings };

	for (size_t i = 0; i < ARRAY_SIZE(all); i++) {
		unsigned pause = all[i].sleep_pause / NSEC_PER_MSEC;
		BENCH(fast);
		BENCH(hasty);
		BENCH(right);

		make(&fast, all[i], all[i].hz + all[i].hz / 20);
		bench_wait(&fast, 120);
		COMMANDS(&fast, 0x00);
		assert_contains(bench_fault(&fast), "too fast");

		make_awake(&hasty, all[i]);
		bench_wait(&hasty, pause - 1);
		COMMANDS(&hasty, 0x29);
		assert_contains(bench_fault(&hasty), "pause");

		make_awake(&right, all[i]);
		bench_wait(&right, pause);
		COMMANDS(&right, 0x29);
		assert_string_equal(bench_fault(&right), "");
	}
}

TEST(sleep_and_reset_need_120_ms)
{
	BENCH(pin);
	BENCH(sleep);
	BENCH(soft);

	make(&pin, st7789_ratings, 1000000);
	bench_wait(&pin, 119);
	COMMANDS(&pin, 0x11);
	assert_contains(bench_fault(&pin), "too soon after reset");

	make_awake(&sleep, st7789_ratings);
	bench_wait(&sleep, 119);
	COMMANDS(&sleep, 0x10);
	assert_contains(bench_fault(&sleep), "within 120 ms");

	make_awake(&soft, st7789_ratings);
	bench_wait(&soft, 119);
	COMMANDS(&soft, 0x01);
	assert_contains(bench_fault(&soft), "SWRESET came");
}

TEST(noise_reaches_the_states_that_are_hard_to_leave)
{
	BENCH(bench);
	struct dbi_chip *chip = make(&bench, st7735_ratings, 1000000);
	unsigned asleep = 0, partial = 0, scrolling = 0, idle = 0;

	for (unsigned seed = 0; seed < 40; seed++) {
		sim_scramble(bench.sim, seed);
		asleep += !chip->registers.awake;
		partial += chip->registers.partial;
		scrolling += chip->registers.scrolling;
		idle += chip->registers.idle;
	}
	assert_true(asleep > 2 && asleep < 38 && partial > 2 && scrolling > 2 && idle > 2);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(pixels_are_rgb565_with_the_high_byte_first),
		cmocka_unit_test(each_wrong_mode_spoils_the_picture),
		cmocka_unit_test(a_window_must_lie_in_the_memory),
		cmocka_unit_test(pixels_beyond_the_window_are_a_fault),
		cmocka_unit_test(each_chip_has_its_clock_limit_and_its_pause),
		cmocka_unit_test(sleep_and_reset_need_120_ms),
		cmocka_unit_test(noise_reaches_the_states_that_are_hard_to_leave),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
