/* The driver, with a real module's keys, against a model that is wired up here. */

#include <math.h>
#include <pthread.h>
#include <stdatomic.h>

#include "common/clock.h"
#include "tests/unit/graphic/rig.h"

#define CONTROL "dc = 24\nreset = 25\n"
#define PARALLEL "data = 4 17 27 22 10 9 11 26\nstrobe = 12\nselect = 5 6\n"

/* clang-format off */
static const struct wiring {
	const char *bus, *keys;
	struct dc_wiring wires;
} wirings[] = {
	{ "spi", CONTROL "device = /dev/spidev0.0 /dev/spidev0.1\nspeed = 20MHz\n",
	  { DC_SPI, 2, 24, 25, .devices = { "/dev/spidev0.0", "/dev/spidev0.1" } } },
	{ "spi", CONTROL "device = /dev/spidev0.0\nselect = 5 6\nspeed = 100kHz\n",
	  { DC_SPI, 2, 24, 25, true, { 5, 6 }, .devices = { "/dev/spidev0.0" } } },
	{ "8080", CONTROL PARALLEL,
	  { DC_8080, 2, 24, 25, true, { 5, 6 }, .data = { 4, 17, 27, 22, 10, 9, 11, 26 }, 12 } },
	{ "6800", CONTROL PARALLEL,
	  { DC_6800, 2, 24, 25, true, { 5, 6 }, .data = { 4, 17, 27, 22, 10, 9, 11, 26 }, 12 } },
};
/* clang-format on */

static const struct wiring *const wirings_end = wirings + ARRAY_SIZE(wirings);

static struct st7565_model *start_glass(struct rig *rig, const struct wiring *wiring,
					const char *keys, const struct st7565_glass *glass)
{
	struct st7565_model *model;
	char text[512];

	(void)snprintf(text, sizeof(text), "%s%s", wiring->keys, keys);
	assert_int_equal(rig_create(rig, &st7565_controller, wiring->bus, false, text), 0);
	assert_int_equal(st7565_model_attach(rig->sim, &wiring->wires, glass, &model), 0);
	rig_start(rig);
	return model;
}

static struct st7565_model *start_dem(struct rig *rig, const struct wiring *wiring)
{
	return start_glass(rig, wiring, DEM_KEYS, &dem_glass);
}

static void show_noise(struct rig *rig, uint64_t seed)
{
	for (int i = 0; i < rig->frame.width * DIV_ROUND_UP(rig->frame.height, 8); i++)
		rig->frame.pages[i] = random_below(&seed, 256);
	frame_damage_all(&rig->frame);
	rig_flush(rig);
	rig_assert_shown(rig);
}

static bool repair_step(struct rig *rig, unsigned step)
{
	int r = rig->panel->ops->repair(rig->panel, &rig->frame, step, &rig->error);

	assert_in_range(r, 0, 1);
	return r;
}

static void repair(struct rig *rig)
{
	for (unsigned step = 0; repair_step(rig, step); step++)
		assert_true(step < 100);
}

static double volts_at(struct rig *rig, struct st7565_model *model, double contrast)
{
	rig->frame.contrast = contrast;
	rig_flush(rig);
	return st7565_chip_volts(st7565_model_chip(model, 0));
}

TEST(start_gives_blank_glass_and_powers_up_within_5_ms)
{
	for (const struct wiring *wiring = wirings; wiring < wirings_end; wiring++) {
		RIG(rig);
		struct st7565_model *model = start_dem(&rig, wiring);

		rig_assert_shown(&rig);
		assert_in_range(st7565_model_power_delay(model), 1, 5 * NSEC_PER_MSEC);
		assert_int_equal(st7565_model_chip(model, 0)->ratio, 7);
		assert_int_equal(st7565_model_chip(model, 0)->volume, 32);
	}
}

TEST(random_frames_arrive_on_each_wiring)
{
	for (const struct wiring *wiring = wirings; wiring < wirings_end; wiring++) {
		RIG(rig);
		uint64_t seed = wiring - wirings;

		start_dem(&rig, wiring);
		show_noise(&rig, seed);
		for (int round = 0; round < 60; round++) {
			for (unsigned n = random_below(&seed, 4); n > 0; n--)
				rig_scribble(&rig, &seed);
			rig.frame.asleep = random_below(&seed, 6) == 0;
			if (random_below(&seed, 4) == 0)
				rig.frame.contrast = random_below(&seed, 101) / 100.0;
			rig_flush(&rig);
			rig_assert_shown(&rig);
		}
	}
}

TEST(one_changed_pixel_costs_at_most_8_bytes)
{
	RIG(rig);

	start_dem(&rig, wirings);
	show_noise(&rig, 1);
	for (int x = 0; x < 240; x++) {
		int y = x * 7 % 64;

		(void)sim_take_traffic(rig.sim);
		rig.frame.pages[y / 8 * 240 + x] ^= 1 << y % 8;
		frame_damage_all(&rig.frame);
		rig_flush(&rig);
		assert_in_range(sim_take_traffic(rig.sim).bytes, 1, 8);
	}
	rig_assert_shown(&rig);
}

TEST(no_frame_costs_over_105_percent_of_its_1920_bytes)
{
	RIG(rig);

	start_dem(&rig, wirings);
	for (int spacing = 1; spacing <= 16; spacing++) {
		(void)sim_take_traffic(rig.sim);
		for (int i = 0; i < 1920; i += spacing)
			rig.frame.pages[i] ^= 0xFF;
		frame_damage_all(&rig.frame);
		rig_flush(&rig);
		assert_in_range(sim_take_traffic(rig.sim).bytes, 1920 / spacing, 2016);
		rig_assert_shown(&rig);
	}
}

TEST(an_unchanged_frame_costs_nothing)
{
	RIG(rig);

	start_dem(&rig, wirings);
	show_noise(&rig, 1);
	(void)sim_take_traffic(rig.sim);
	show_noise(&rig, 1);

	struct sim_traffic traffic = sim_take_traffic(rig.sim);
	assert_int_equal(traffic.bytes + traffic.gpio_calls, 0);
}

TEST(a_parallel_byte_costs_two_calls)
{
	RIG(rig);

	start_dem(&rig, &wirings[2]);
	(void)sim_take_traffic(rig.sim);
	show_noise(&rig, 1);
	assert_in_range(sim_take_traffic(rig.sim).gpio_calls, 2 * 1920, 2 * 2016);
}

TEST(contrast_spans_the_modules_range_and_no_more)
{
	static const double wild[] = { -1, 2, 1e300, INFINITY, -INFINITY, NAN };
	RIG(rig);
	struct st7565_model *model = start_dem(&rig, wirings);

	assert_in_range(1000 * volts_at(&rig, model, 0), 10500, 10590);
	assert_in_range(1000 * volts_at(&rig, model, 0.5), 10950, 11050);
	assert_in_range(1000 * volts_at(&rig, model, 1), 11410, 11500);
	for (size_t i = 0; i < ARRAY_SIZE(wild); i++)
		assert_in_range(1000 * volts_at(&rig, model, wild[i]), 10500, 11500);
	assert_int_equal(sim_faults(rig.sim, NULL), 0);
}

TEST(no_ratio_and_no_earlier_state_leads_past_12_volts)
{
	static const char *const drives[] = { "ratio = 5.5\nvoltage = 9 11.55\n",
					      "ratio = 6.0\nvoltage = 9 11.8\n",
					      "ratio = 6.5\nvoltage = 9 11.8\n" };

	for (size_t i = 0; i < ARRAY_SIZE(drives); i++) {
		char keys[128];
		RIG(rig);

		(void)snprintf(keys, sizeof(keys), "size = 240x64\n%s", drives[i]);
		struct st7565_model *model = start_glass(&rig, wirings, keys, &dem_glass);
		struct st7565_chip *master = st7565_model_chip(model, 0);

		for (unsigned before = 0; before < 8 * 64 * 3; before++) {
			(void)volts_at(&rig, model, 0);
			master->ratio = before % 8;
			master->volume = before / 8 % 64;
			master->awaited = before / 8 / 64;
			assert_in_range(1000 * volts_at(&rig, model, 1), 11500, 11800);
		}
		assert_int_equal(sim_faults(rig.sim, NULL), 0);
	}
}

TEST(a_stray_volume_command_cannot_turn_an_address_into_a_voltage)
{
	RIG(rig);
	struct st7565_model *model = start_dem(&rig, wirings);

	st7565_model_chip(model, 0)->awaited = ST7565_VOLUME_ARGUMENT;
	rig.frame.pages[7 * 240] = 1;
	rig_flush(&rig);
	assert_int_equal(sim_faults(rig.sim, NULL), 0);
}

TEST(waking_does_not_send_the_picture_again)
{
	RIG(rig);

	start_dem(&rig, wirings);
	show_noise(&rig, 1);
	(void)sim_take_traffic(rig.sim);
	for (int i = 0; i < 2; i++) {
		rig.frame.asleep = !rig.frame.asleep;
		rig_flush(&rig);
		rig_assert_shown(&rig);
	}
	assert_in_range(sim_take_traffic(rig.sim).bytes, 8, 119);
}

TEST(power_down_saves_power_before_it_holds_reset)
{
	for (const struct wiring *wiring = wirings; wiring < wirings_end; wiring++) {
		RIG(rig);
		struct st7565_model *model = start_dem(&rig, wiring);

		rig.panel->ops->power_down(rig.panel);
		rig.panel->ops->stop(rig.panel);
		assert_false(sim_level(rig.sim, 25));
		assert_int_equal(st7565_model_abrupt_resets(model), 0);
		assert_int_equal(sim_faults(rig.sim, NULL), 0);
	}
}

TEST(the_picture_outlasts_a_stop_and_a_start_mends_any_state)
{
	for (const struct wiring *wiring = wirings; wiring < wirings_end; wiring++) {
		RIG(rig);

		start_dem(&rig, wiring);
		show_noise(&rig, 1);
		rig.panel->ops->stop(rig.panel);
		rig_assert_shown(&rig);

		sim_scramble(rig.sim, 1);
		rig_start(&rig);
		rig_flush(&rig);
		rig_assert_shown(&rig);
	}
}

TEST(one_repair_mends_any_state)
{
	for (const struct wiring *wiring = wirings; wiring < wirings_end; wiring++) {
		RIG(rig);

		start_dem(&rig, wiring);
		show_noise(&rig, 1);
		for (uint64_t round = 0, seed = 0; round < 60; round++) {
			if (round % 10 == 0)
				sim_power_cycle(rig.sim);
			else
				sim_scramble(rig.sim, round + 100 * (wiring - wirings));

			/* Clients go on drawing, before the repair and during it. */
			rig.frame.asleep = round % 7 == 0;
			for (unsigned step = 0;; step++) {
				if (random_below(&seed, 10) == 0) {
					rig_scribble(&rig, &seed);
					rig_flush(&rig);
				}
				if (!repair_step(&rig, step))
					break;
			}
			rig_flush(&rig);
			rig_assert_shown(&rig);
		}
	}
}

TEST(repair_is_unseen_and_each_step_is_a_page_at_most)
{
	for (int asleep = 0; asleep < 2; asleep++) {
		RIG(rig);
		struct st7565_model *model = start_dem(&rig, wirings);
		bool more = true;

		rig.frame.asleep = asleep;
		show_noise(&rig, 1);
		for (unsigned step = 0; more; step++) {
			(void)sim_take_traffic(rig.sim);
			more = repair_step(&rig, step);
			assert_in_range(sim_take_traffic(rig.sim).bytes, 1, 132 + 4);
			rig_assert_shown(&rig);
		}
		assert_int_equal(st7565_model_abrupt_resets(model), 0);
	}
}

TEST(keys_fit_glass_that_is_bonded_otherwise)
{
	static const struct {
		const char *keys;
		struct st7565_glass glass;
	} cases[] = {
		{ "swap = yes", { 64, { { 120, 120 }, { 0, 120 } }, false, true } },
		{ "mirror_x = yes", { 64, { { 120, 120 }, { 0, 120 } }, true, true } },
		{ "mirror_x = yes\nswap = yes", { 64, { { 0, 120 }, { 120, 120 } }, true, true } },
		{ "mirror_y = yes", { 64, { { 0, 120 }, { 120, 120 } }, false, false } },
		{ "column_offset = 12 3",
		  { 64, { { 0, 120, 12 }, { 120, 120, 3 } }, false, true } },
		{ "split = 132", { 64, { { 0, 132 }, { 132, 108 } }, false, true } },
		{ "start_line = 16", { 64, { { 0, 120 }, { 120, 120 } }, false, true, 48 } },
		{ "bias = 1/7", { 64, { { 0, 120 }, { 120, 120 } }, false, true, 0, true } },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		struct st7565_glass glass = cases[i].glass;
		char keys[128];
		RIG(rig);

		glass.least_volts = 10.5;
		glass.most_volts = 11.5;
		(void)snprintf(keys, sizeof(keys), "size = 240x64\nvoltage = 10.5 11.5\n%s\n",
			       cases[i].keys);
		start_glass(&rig, wirings, keys, &glass);
		show_noise(&rig, i);
		sim_scramble(rig.sim, i);
		repair(&rig);
		rig_assert_shown(&rig);
	}
}

TEST(one_chip_drives_any_width)
{
	static const struct wiring single = { "spi",
					      CONTROL "device = /dev/spidev0.0\n",
					      { DC_SPI, 1, 24, 25,
						.devices = { "/dev/spidev0.0" } } };

	for (int width = 1; width <= 132; width++) {
		int height = 64 - width % 40;
		struct st7565_glass glass = { height, { { 0, width } }, width % 2,
					      true,   .least_volts = 8, 10 };
		char keys[128];
		RIG(rig);

		(void)snprintf(keys, sizeof(keys), "size = %dx%d\nvoltage = 8 10\nmirror_x = %s\n",
			       width, height, width % 2 ? "yes" : "no");
		start_glass(&rig, &single, keys, &glass);
		show_noise(&rig, width);
	}
}

TEST(a_simulated_module_takes_real_wiring_keys_or_none)
{
	for (const struct wiring *wiring = wirings; wiring < wirings_end; wiring++) {
		for (int wired = 0; wired < 2; wired++) {
			char keys[512];
			RIG(rig);

			(void)snprintf(keys, sizeof(keys),
				       DEM_KEYS "mirror_x = yes\nstart_line = 9\n%s",
				       wired ? wiring->keys : "");
			assert_int_equal(rig_create(&rig, &st7565_controller,
						    wired ? NULL : wiring->bus, true, keys),
					 0);
			rig_start(&rig);
			show_noise(&rig, 1);
			sim_scramble(rig.sim, 1);
			assert_false(sim_shows(rig.sim, &rig.frame));
		}
	}
}

struct neighbour {
	struct panel *panel;
	atomic_bool done;
	atomic_uint rounds;
};

static const struct board_ops *sim_ops;

/* The driver waits while its chip is selected, which is when the neighbour should get to run. */
static void wait_and_give_way(struct board *board, uint64_t when)
{
	sim_ops->wait_until(board, when);
	(void)usleep(1);
}

static void *keep_the_bus_busy(void *context)
{
	struct neighbour *neighbour = context;

	for (; !neighbour->done; neighbour->rounds++)
		(void)neighbour->panel->ops->repair(neighbour->panel, NULL, 1, NULL);
	return NULL;
}

TEST(a_chip_selected_by_gpio_hears_no_other_display_on_its_bus)
{
	INI_TEXT(other,
		 "size = 8x8\nvoltage = 8 9\ndevice = /dev/spidev0.1\ndc = 20\nreset = 21\n");
	struct neighbour neighbour = { 0 };
	bool right = true;
	pthread_t thread;
	RIG(rig);

	start_dem(&rig, &wirings[1]);
	struct driver_context context = { other.settings, "spi", sim_board(rig.sim) };
	assert_int_equal(st7565_controller.create(&context, &neighbour.panel), 0);
	assert_int_equal(neighbour.panel->ops->start(neighbour.panel, NULL), 0);

	static struct board_ops ops;
	ops = *(sim_ops = context.board->ops);
	ops.wait_until = wait_and_give_way;
	context.board->ops = &ops;

	assert_int_equal(pthread_create(&thread, NULL, keep_the_bus_busy, &neighbour), 0);
	for (uint64_t round = 0, seed = 0; round < 5 || neighbour.rounds < 5; round++) {
		rig_scribble(&rig, &seed);
		right &= rig.panel->ops->flush(rig.panel, &rig.frame, NULL) == 0;
	}
	neighbour.done = true;
	assert_int_equal(pthread_join(thread, NULL), 0);
	neighbour.panel->ops->stop(neighbour.panel);
	neighbour.panel->ops->destroy(neighbour.panel);

	assert_true(right);
	rig_assert_shown(&rig);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(start_gives_blank_glass_and_powers_up_within_5_ms),
		cmocka_unit_test(random_frames_arrive_on_each_wiring),
		cmocka_unit_test(one_changed_pixel_costs_at_most_8_bytes),
		cmocka_unit_test(no_frame_costs_over_105_percent_of_its_1920_bytes),
		cmocka_unit_test(an_unchanged_frame_costs_nothing),
		cmocka_unit_test(a_parallel_byte_costs_two_calls),
		cmocka_unit_test(contrast_spans_the_modules_range_and_no_more),
		cmocka_unit_test(no_ratio_and_no_earlier_state_leads_past_12_volts),
		cmocka_unit_test(a_stray_volume_command_cannot_turn_an_address_into_a_voltage),
		cmocka_unit_test(waking_does_not_send_the_picture_again),
		cmocka_unit_test(power_down_saves_power_before_it_holds_reset),
		cmocka_unit_test(the_picture_outlasts_a_stop_and_a_start_mends_any_state),
		cmocka_unit_test(one_repair_mends_any_state),
		cmocka_unit_test(repair_is_unseen_and_each_step_is_a_page_at_most),
		cmocka_unit_test(keys_fit_glass_that_is_bonded_otherwise),
		cmocka_unit_test(one_chip_drives_any_width),
		cmocka_unit_test(a_simulated_module_takes_real_wiring_keys_or_none),
		cmocka_unit_test(a_chip_selected_by_gpio_hears_no_other_display_on_its_bus),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
