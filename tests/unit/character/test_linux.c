/* The driver through libgpiod, libi2c and i2c-dev, with a faked kernel before the models. */

#include <linux/i2c.h>

#include "tests/support/fake_kernel/fake_kernel.h"
#include "tests/unit/character/rig.h"

static void exercise(struct rig *rig)
{
	rig_start(rig);
	for (int i = 0; i < 5; i++) {
		rig_shuffle(rig);
		rig_flush(rig);
		rig_assert_right(rig);
	}
	sim_scramble(rig->sim, 1);
	rig_repair(rig);
	rig_assert_right(rig);
	rig->panel->ops->stop(rig->panel);
}

/* functions are the I2C adapter's, or 0 for all. */
static void run_on_linux(int wires, struct rig_glass glass, unsigned long functions)
{
	struct board *board;

	assert_int_equal(linux_board_create(NULL, &board), 0);
	{
		RIG(rig, wires, glass, (struct rig_options){ .board = board });

		fake_kernel_start(rig.sim);
		(void)fake_gpiochip(0, "pinctrl-bcm2711", true);
		struct fake_i2c *adapter = fake_i2c(1, 400000);
		adapter->functions = functions ?: adapter->functions;

		exercise(&rig);
		fake_kernel_stop();
	}
	board->ops->destroy(board);
}

TEST(gpio_lines_carry_a_40x4)
{
	run_on_linux(WIRES_GPIO_4, (struct rig_glass){ 40, 4 }, 0);
	run_on_linux(WIRES_GPIO_8, (struct rig_glass){ 40, 4 }, 0);
}

TEST(i2c_dev_carries_each_device_at_the_clock_that_sysfs_tells)
{
	run_on_linux(WIRES_PCF8574, (struct rig_glass){ 20, 4 }, 0);
	run_on_linux(WIRES_MCP23017, (struct rig_glass){ 16, 2 }, 0);
	run_on_linux(WIRES_ST7032I, (struct rig_glass){ 16, 2 }, 0);
}

TEST(an_adapter_with_only_smbus_carries_them_too)
{
	unsigned long bytes = I2C_FUNC_SMBUS_WRITE_BYTE | I2C_FUNC_SMBUS_WRITE_BYTE_DATA;
	struct rig_glass glass = { 16, 2 };

	run_on_linux(WIRES_PCF8574, glass, bytes | I2C_FUNC_SMBUS_WRITE_I2C_BLOCK);
	run_on_linux(WIRES_PCF8574, glass, I2C_FUNC_SMBUS_WRITE_BYTE);
	run_on_linux(WIRES_MCP23008, glass, bytes | I2C_FUNC_SMBUS_WRITE_WORD_DATA);
	run_on_linux(WIRES_ST7032I, glass, bytes);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(gpio_lines_carry_a_40x4),
		cmocka_unit_test(i2c_dev_carries_each_device_at_the_clock_that_sysfs_tells),
		cmocka_unit_test(an_adapter_with_only_smbus_carries_them_too),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
