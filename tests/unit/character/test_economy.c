/* Bytes, calls and simulated wire time. All are exact, so none depends on this machine. */

#include "common/clock.h"
#include "tests/unit/character/rig.h"

/* On a PCF8574: two bytes to a nibble, one for each change of RS, one for the I2C address. */
enum { BYTE = 4, RS = 1, I2C_ADDRESS = 1 };

struct cost {
	struct sim_traffic traffic;
	uint64_t nsec;
};

static struct cost flush_cost(struct rig *rig)
{
	board_wait(sim_board(rig->sim), NSEC_PER_SEC);
	(void)sim_take_traffic(rig->sim);

	uint64_t began = rig_now(rig);
	rig_flush(rig);
	rig_assert_right(rig);
	return (struct cost){ sim_take_traffic(rig->sim), rig_now(rig) - began };
}

/* No two rows alike, no nibble like the one before it, and each round unlike the last. */
static void fill(struct rig *rig, int round)
{
	for (int row = 0; row < rig->frame.height; row++)
		for (int col = 0; col < rig->frame.width; col++)
			rig->frame.cells.codes[row][col] =
				(2 + (row + round) % 5) << 4 | (8 + col % 8);
}

/* The first frame ends with the command that turns the display on; later ones end with data. */
static void start_full(struct rig *rig)
{
	rig_start(rig);
	rig_flush(rig);
	fill(rig, 0);
	rig_flush(rig);
}

static struct cost full_cost(int wires, struct rig_glass glass, struct rig_options options)
{
	RIG(rig, wires, glass, options);

	start_full(&rig);
	fill(&rig, 1);
	return flush_cost(&rig);
}

#define STARTED(rig, wires, cols, rows)                                               \
	RIG(rig, wires, (struct rig_glass){ cols, rows }, (struct rig_options){ 0 }); \
	start_full(&(rig))

TEST(a_full_20x4_on_a_pcf8574_is_one_transfer_within_31_ms)
{
	struct cost cost =
		full_cost(WIRES_PCF8574, (struct rig_glass){ 20, 4 }, (struct rig_options){ 0 });

	assert_int_equal(cost.traffic.transfers, 1);
	assert_int_equal(cost.traffic.bytes, I2C_ADDRESS + RS + BYTE + RS + 80 * BYTE);
	assert_in_range(cost.nsec, 0, 31 * NSEC_PER_MSEC);
}

TEST(an_mcp_adds_only_its_register_number)
{
	for (int wires = WIRES_MCP23008; wires <= WIRES_MCP23017_PORT_A; wires++) {
		struct cost cost =
			full_cost(wires, (struct rig_glass){ 20, 4 }, (struct rig_options){ 0 });

		assert_int_equal(cost.traffic.transfers, 1);
		assert_int_equal(cost.traffic.bytes, I2C_ADDRESS + 1 + RS + BYTE + RS + 80 * BYTE);
	}
}

/* At 22.5 us a byte, 70 us pass with the fourth byte after E fell and 60 us with the third. */
TEST(at_400_khz_the_padding_is_what_the_waits_need)
{
	struct cost cost = full_cost(WIRES_PCF8574, (struct rig_glass){ 20, 4 },
				     (struct rig_options){ .hz = 400000 });

	assert_int_equal(cost.traffic.transfers, 1);
	assert_int_equal(cost.traffic.bytes, I2C_ADDRESS + RS + BYTE + 2 + 80 * BYTE + 79 * 3);
}

TEST(an_unknown_clock_is_taken_for_400_khz_unless_speed_tells)
{
	for (int told = 0; told < 2; told++) {
		RIG(rig, WIRES_PCF8574, (struct rig_glass){ 20, 4 },
		    (struct rig_options){ .keys = told ? "speed = 100kHz\n" : "" });

		sim_set_i2c(rig.sim, 0, 8192);
		start_full(&rig);
		fill(&rig, 1);
		assert_int_equal(flush_cost(&rig).traffic.bytes, told ? 327 : 565);
	}
}

TEST(smbus_pieces_are_full)
{
	struct cost cost = full_cost(WIRES_PCF8574, (struct rig_glass){ 20, 4 },
				     (struct rig_options){ .write_max = 33 });

	assert_int_equal(cost.traffic.transfers, DIV_ROUND_UP(326, 33));
	assert_int_equal(cost.traffic.bytes, 326 + cost.traffic.transfers);
}

TEST(one_cell_takes_11_bytes_and_its_neighbour_then_5)
{
	STARTED(rig, WIRES_PCF8574, 20, 4);

	rig.frame.cells.codes[2][7] = 'A';
	assert_int_equal(flush_cost(&rig).traffic.bytes, I2C_ADDRESS + RS + BYTE + RS + BYTE);
	rig.frame.cells.codes[2][8] = 'B';
	assert_int_equal(flush_cost(&rig).traffic.bytes, I2C_ADDRESS + BYTE);
}

TEST(a_gap_is_bridged_only_where_that_is_cheaper)
{
	static const int second_cell[] = { BYTE, 2 * BYTE, RS + BYTE + RS + BYTE };

	for (int gap = 0; gap < 3; gap++) {
		STARTED(rig, WIRES_PCF8574, 20, 4);

		rig.frame.cells.codes[0][3] = rig.frame.cells.codes[0][4 + gap] = 'A';
		assert_int_equal(flush_cost(&rig).traffic.bytes, 11 + second_cell[gap]);
	}
}

static void check_unchanged(struct rig *rig)
{
	rig_shuffle(rig);
	rig_flush(rig);

	struct cost cost = flush_cost(rig);
	assert_int_equal(cost.traffic.bytes + cost.traffic.gpio_calls + cost.nsec, 0);
}

TEST(an_unchanged_frame_costs_nothing)
{
	rig_for_all(check_unchanged);
}

TEST(only_the_changed_rows_of_a_glyph_that_is_shown_are_sent)
{
	STARTED(rig, WIRES_PCF8574, 16, 2);

	rig.frame.cells.codes[0][0] = 3;
	rig_flush(&rig);
	rig.frame.cells.slots[0][5][0] = 0x1F;
	assert_int_equal(flush_cost(&rig).traffic.bytes, 0);
	rig.frame.cells.slots[0][3][6] = 0x1F;
	assert_int_equal(flush_cost(&rig).traffic.bytes, 11);
}

TEST(typing_at_the_cursor_sends_the_letter_alone)
{
	STARTED(rig, WIRES_PCF8574, 16, 2);
	struct cells *cells = &rig.frame.cells;

	cells->cursor = CURSOR_UNDERLINE;
	rig_flush(&rig);
	cells->codes[0][cells->cursor_col++] = 'A';
	assert_int_equal(flush_cost(&rig).traffic.bytes, I2C_ADDRESS + RS + BYTE);
}

TEST(the_light_takes_one_byte)
{
	STARTED(rig, WIRES_PCF8574, 16, 2);

	rig.frame.light = 0xFFFFFF;
	assert_int_equal(flush_cost(&rig).traffic.bytes, I2C_ADDRESS + 1);
}

/* The floor is one controller's 80 cells and its address, with the other's in their shadow. */
TEST(a_40x4_on_gpio_is_within_a_fifth_of_the_floor)
{
	struct rig_glass glass = { 40, 4 };
	struct cost safe = full_cost(WIRES_GPIO_4, glass, (struct rig_options){ 0 });
	struct cost fast =
		full_cost(WIRES_GPIO_4, glass,
			  (struct rig_options){ "timing = datasheet\n", .oscillator_hz = 270000 });

	assert_in_range(safe.nsec, 0, 81 * 70000 * 6 / 5);
	assert_in_range(fast.nsec, 0, 81 * 43000 * 6 / 5);
	/* Three calls to a nibble, and the two controllers share their address command. */
	assert_int_equal(safe.traffic.gpio_calls, (1 + 160) * 2 * 3);
}

TEST(a_40x4_on_i2c_needs_next_to_no_padding_even_at_400_khz)
{
	for (unsigned hz = 100000; hz <= 400000; hz *= 4) {
		struct cost cost = full_cost(WIRES_PCF8574, (struct rig_glass){ 40, 4 },
					     (struct rig_options){ .hz = hz });

		assert_int_equal(cost.traffic.transfers, 1);
		assert_int_equal(cost.traffic.bytes,
				 I2C_ADDRESS + RS + BYTE + (hz == 400000 ? 2 : RS) + 160 * BYTE);
	}
}

TEST(time_that_has_passed_is_not_waited_again)
{
	STARTED(rig, WIRES_GPIO_4, 16, 2);

	rig.frame.cells.codes[0][0] = 'A';
	rig_flush(&rig);
	rig.frame.cells.codes[0][1] = 'B';
	assert_in_range(flush_cost(&rig).nsec, 0, 2 * 1200);
}

TEST(an_st7032i_takes_a_byte_a_cell_at_100_khz_and_two_at_400)
{
	struct rig_glass glass = { 16, 2 };
	struct cost slow = full_cost(WIRES_ST7032I, glass, (struct rig_options){ 0 });
	struct cost fast = full_cost(WIRES_ST7032I, glass, (struct rig_options){ .hz = 400000 });

	/* Data runs to the end of its transfer, so each row has one: 80, address, 40, cells. */
	assert_int_equal(slow.traffic.bytes, 2 * (I2C_ADDRESS + 3 + 16));
	assert_int_equal(fast.traffic.transfers, 1);
	assert_int_equal(fast.traffic.bytes, I2C_ADDRESS + 2 * (2 + 32));
}

/* 40 ms for the supply, 4.1 ms and 100 us to wake, and a clear at the slowest oscillator. */
TEST(a_start_takes_little_more_than_the_datasheets_waits)
{
	RIG(rig, WIRES_GPIO_4, (struct rig_glass){ 40, 4 }, (struct rig_options){ 0 });

	rig_start(&rig);
	assert_in_range(rig_now(&rig), 46 * NSEC_PER_MSEC, 49 * NSEC_PER_MSEC);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_full_20x4_on_a_pcf8574_is_one_transfer_within_31_ms),
		cmocka_unit_test(an_mcp_adds_only_its_register_number),
		cmocka_unit_test(at_400_khz_the_padding_is_what_the_waits_need),
		cmocka_unit_test(an_unknown_clock_is_taken_for_400_khz_unless_speed_tells),
		cmocka_unit_test(smbus_pieces_are_full),
		cmocka_unit_test(one_cell_takes_11_bytes_and_its_neighbour_then_5),
		cmocka_unit_test(a_gap_is_bridged_only_where_that_is_cheaper),
		cmocka_unit_test(an_unchanged_frame_costs_nothing),
		cmocka_unit_test(only_the_changed_rows_of_a_glyph_that_is_shown_are_sent),
		cmocka_unit_test(typing_at_the_cursor_sends_the_letter_alone),
		cmocka_unit_test(the_light_takes_one_byte),
		cmocka_unit_test(a_40x4_on_gpio_is_within_a_fifth_of_the_floor),
		cmocka_unit_test(a_40x4_on_i2c_needs_next_to_no_padding_even_at_400_khz),
		cmocka_unit_test(time_that_has_passed_is_not_waited_again),
		cmocka_unit_test(an_st7032i_takes_a_byte_a_cell_at_100_khz_and_two_at_400),
		cmocka_unit_test(a_start_takes_little_more_than_the_datasheets_waits),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
