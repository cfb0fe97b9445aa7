#include "common/clock.h"
#include "tests/unit/character/rig.h"

static void show_something(struct rig *rig)
{
	for (int i = 0; i < 3; i++)
		rig_shuffle(rig);
	rig_flush(rig);
}

/* The next frames may use slots that the repair had no need to load. */
static void assert_right_from_now_on(struct rig *rig)
{
	rig_assert_right(rig);
	for (int slot = 0; slot < rig->panel->info.slots; slot++)
		rig->frame.cells.codes[rig->frame.height - 1][slot] = slot;
	rig->frame.asleep = false;
	rig_flush(rig);
	rig_assert_right(rig);
}

static void check_noise(struct rig *rig)
{
	for (int i = 0; i < 4; i++) {
		show_something(rig);
		memset(rig->frame.cells.codes[rig->frame.height - 1], 'x', CELL_SLOTS_MAX);
		rig_flush(rig);
		sim_scramble(rig->sim, random_below(&rig->seed, 1000000));
		rig_repair(rig);
		assert_right_from_now_on(rig);
	}
}

TEST(one_repair_mends_any_noise)
{
	rig_for_all(check_noise);
}

static void check_power_cut(struct rig *rig)
{
	show_something(rig);
	sim_power_cycle(rig->sim);
	rig_repair(rig);
	assert_right_from_now_on(rig);
}

TEST(one_repair_mends_a_power_cut)
{
	rig_for_all(check_power_cut);
}

static void check_flushes_between_steps(struct rig *rig)
{
	show_something(rig);
	sim_scramble(rig->sim, random_below(&rig->seed, 1000000));
	for (unsigned step = 0; rig_repair_step(rig, step); step++) {
		if (random_below(&rig->seed, 2)) {
			rig_shuffle(rig);
			rig_flush(rig);
		}
	}
	assert_right_from_now_on(rig);
}

TEST(frames_may_come_between_the_steps)
{
	rig_for_all(check_flushes_between_steps);
}

/* Frames sent to a controller that is out of step break rules, as no driver can help. */
static void check_frames_before_the_repair(struct rig *rig)
{
	for (int i = 0; i < 3; i++) {
		sim_scramble(rig->sim, random_below(&rig->seed, 1000000));
		show_something(rig);
		rig_repair(rig);
		if (!sim_shows(rig->sim, &rig->frame))
			fail_msg("%s: not mended", rig->name);
	}
}

TEST(one_repair_mends_what_frames_did_to_a_controller_out_of_step)
{
	rig_for_all(check_frames_before_the_repair);
}

TEST(every_interface_state_is_brought_into_step)
{
	static const int wires[] = { WIRES_GPIO_4, WIRES_GPIO_4_GROUNDED, WIRES_GPIO_8 };

	for (size_t w = 0; w < ARRAY_SIZE(wires); w++) {
		RIG(rig, wires[w], (struct rig_glass){ 8, 2 }, (struct rig_options){ 0 });
		struct lcd_state *chip = &rig.glass->chips[0].state;

		rig_start(&rig);
		for (unsigned bits = 0; bits < 128; bits++) {
			rig.frame.cells.cursor = bits & 0x40 ? CURSOR_BLOCK : CURSOR_NONE;
			rig_flush(&rig);
			chip->high_nibble = bits & 0x0F;
			chip->four_bits = bits & 0x10;
			chip->half = chip->four_bits && bits & 0x20;
			rig_repair(&rig);
			rig_assert_right(&rig);
		}
	}
}

struct healthy {
	struct rig *rig;
	struct frame without_cursor;
	uint64_t busy_sum; /* changes with each byte that a controller takes */
};

static void watch_healthy(const struct lcd_glass *glass, void *data)
{
	struct healthy *healthy = data;
	struct rig *rig = healthy->rig;
	uint64_t busy_sum = glass->chips[0].busy_until + glass->chips[1].busy_until;

	/* Between bytes only a backpack's light can change, and one row is enough to see that. */
	if (busy_sum == healthy->busy_sum && glass->spec.rows > 1)
		return;
	healthy->busy_sum = busy_sum;
	if (!sim_shows(rig->sim, &healthy->without_cursor) && !sim_shows(rig->sim, &rig->frame))
		fail_msg("%s: the repair showed", rig->name);
}

static void check_unseen(struct rig *rig)
{
	struct healthy healthy = { .rig = rig };

	show_something(rig);
	healthy.without_cursor = rig->frame;
	healthy.without_cursor.cells.cursor = CURSOR_NONE;

	rig->glass->watch = watch_healthy;
	rig->glass->watch_data = &healthy;
	for (unsigned step = 0; rig_repair_step(rig, step); step++)
		rig_assert_right(rig);
	rig->glass->watch = NULL;
	rig->glass->watch_data = NULL;
	assert_int_not_equal(healthy.busy_sum, 0);
}

TEST(healthy_glass_does_not_change_after_any_byte)
{
	rig_for_all(check_unseen);
}

TEST(no_step_holds_the_slowest_bus_for_more_than_10_ms)
{
	RIG(rig, WIRES_PCF8574, (struct rig_glass){ 40, 4 }, (struct rig_options){ 0 });
	bool more = true;

	rig_start(&rig);
	for (int i = 0; i < 20; i++)
		rig_shuffle(&rig);
	rig.frame.asleep = false;
	rig.frame.cells.cursor = CURSOR_UNDERLINE;
	rig_flush(&rig);

	for (unsigned step = 0; more; step++) {
		uint64_t began = rig_now(&rig);

		more = rig_repair_step(&rig, step);
		assert_in_range(rig_now(&rig) - began, 0, 10 * NSEC_PER_MSEC);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(one_repair_mends_any_noise),
		cmocka_unit_test(one_repair_mends_a_power_cut),
		cmocka_unit_test(frames_may_come_between_the_steps),
		cmocka_unit_test(one_repair_mends_what_frames_did_to_a_controller_out_of_step),
		cmocka_unit_test(every_interface_state_is_brought_into_step),
		cmocka_unit_test(healthy_glass_does_not_change_after_any_byte),
		cmocka_unit_test(no_step_holds_the_slowest_bus_for_more_than_10_ms),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
