/* The simulated board itself. */

#include "tests/unit/backends/rig.h"

static void note_levels(UNUSED struct model *model, UNUSED uint64_t now, uint64_t levels)
{
	assert_int_equal(buffer_append(&rig.heard, &(uint8_t){ levels }, 1), 0);
}

TEST(lines_change_one_by_one_in_rising_order_and_take_no_time)
{
	static const struct model_ops ops = { .pins = note_levels, .destroy = listener_destroy };
	struct board *board = sim_board(rig.sim);
	struct gpio_out *out, *again;

	rig.listener.ops = &ops;
	assert_int_equal(board->ops->open_outputs(board, (unsigned[]){ 7, 0, 3 }, 3, 0, &out, NULL),
			 0);
	assert_int_equal(out->set(out, 0x7), 0);
	assert_heard((uint8_t[]){ 0x01, 0x09, 0x89 }, 3);
	assert_int_equal(board_now(board), 0);

	assert_int_equal(board->ops->open_outputs(board, &(unsigned){ 3 }, 1, 0, &again, NULL),
			 -EBUSY);
	out->close(out);
	assert_int_equal(board->ops->open_outputs(board, &(unsigned){ 3 }, 1, 0, &again, NULL), 0);
	again->close(again);
}

TEST(i2c_takes_nine_clocks_a_byte_and_one_each_to_start_and_stop)
{
	struct board *board = sim_board(rig.sim);
	uint8_t bytes[4] = { 0 };
	struct i2c *i2c;

	assert_int_equal(board->ops->open_i2c(board, "", LISTENER_ADDRESS, &i2c, NULL), 0);
	assert_int_equal(i2c->write(i2c, bytes, 4, NULL), 0);
	assert_int_equal(board_now(board), (1 + 5 * 9 + 1) * 10000);
	assert_int_equal(sim_take_traffic(rig.sim).bytes, 5);

	sim_plug(rig.sim, false);
	assert_int_equal(i2c->write(i2c, bytes, 4, NULL), -EREMOTEIO);
	assert_int_equal(sim_take_traffic(rig.sim).bytes, 1);
	assert_heard(bytes, 4);
	i2c->close(i2c);
}

TEST(spi_takes_eight_clocks_a_byte_and_cannot_tell_that_nobody_listens)
{
	struct board *board = sim_board(rig.sim);
	uint8_t bytes[10] = { 0 };
	struct spi *spi;

	assert_int_equal(
		board->ops->open_spi(board, &(struct spi_config){ "", 0, 4000000 }, &spi, NULL), 0);
	assert_int_equal(spi->write(spi, bytes, 10, NULL), 0);
	assert_int_equal(board_now(board), 10 * 8 * 250);

	sim_plug(rig.sim, false);
	assert_int_equal(spi->write(spi, bytes, 10, NULL), 0);
	assert_heard(bytes, 10);
	spi->close(spi);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		RIG_TEST(lines_change_one_by_one_in_rising_order_and_take_no_time),
		RIG_TEST(i2c_takes_nine_clocks_a_byte_and_one_each_to_start_and_stop),
		RIG_TEST(spi_takes_eight_clocks_a_byte_and_cannot_tell_that_nobody_listens),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
