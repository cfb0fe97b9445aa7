/* The Linux board's I2C, through the real libi2c. */

#include <linux/i2c.h>

#include "tests/unit/backends/rig.h"

static int open_at(const char *device, unsigned address, struct i2c **ret)
{
	return rig.board->ops->open_i2c(rig.board, device, address, ret, &rig.error);
}

static struct i2c *open_listener(const char *device)
{
	struct i2c *i2c;

	assert_int_equal(open_at(device, LISTENER_ADDRESS, &i2c), 0);
	return i2c;
}

static unsigned clock_of(const char *device)
{
	struct i2c *i2c = open_listener(device);
	unsigned hz = i2c->hz;

	i2c->close(i2c);
	return hz;
}

TEST(every_adapter_puts_the_same_bytes_on_the_wire_in_one_transfer)
{
	static const struct {
		unsigned long functions;
		size_t write_max;
	} adapters[] = {
		{ I2C_FUNC_I2C, 8192 },
		{ I2C_FUNC_SMBUS_EMUL, 33 },
		{ I2C_FUNC_SMBUS_BYTE | I2C_FUNC_SMBUS_I2C_BLOCK, 33 },
		{ I2C_FUNC_SMBUS_BYTE | I2C_FUNC_SMBUS_BYTE_DATA | I2C_FUNC_SMBUS_WORD_DATA, 3 },
		{ I2C_FUNC_SMBUS_BYTE | I2C_FUNC_SMBUS_BYTE_DATA | I2C_FUNC_SMBUS_BLOCK_DATA, 2 },
		{ I2C_FUNC_SMBUS_BYTE | I2C_FUNC_SMBUS_WORD_DATA, 1 },
	};
	static uint8_t bytes[8193];
	struct fake_i2c *adapter = fake_i2c(1, 400000);
	uint64_t seed = 1;

	for (size_t i = 0; i < sizeof(bytes); i++)
		bytes[i] = random_below(&seed, 256);
	for (size_t i = 0; i < ARRAY_SIZE(adapters); i++) {
		size_t most = adapters[i].write_max;

		adapter->functions = adapters[i].functions;
		struct i2c *i2c = open_listener("/dev/i2c-1");
		assert_int_equal(i2c->write_max, most);
		for (size_t count = 1; count <= most; count = count == 40 ? most : count + 1) {
			assert_int_equal(i2c->write(i2c, bytes, count, &rig.error), 0);
			assert_heard(bytes, count);
			assert_int_equal(sim_take_traffic(rig.sim).transfers, 1);
		}
		assert_int_equal(i2c->write(i2c, bytes, most + 1, &rig.error), -EMSGSIZE);
		assert_int_equal(sim_take_traffic(rig.sim).transfers, 0);
		i2c->close(i2c);
	}
}

TEST(the_longest_write_on_a_slow_bus_ends_before_the_adapter_gives_up)
{
	static const uint8_t bytes[8192];

	fake_i2c(1, 10000);
	struct i2c *i2c = open_listener("/dev/i2c-1");

	assert_int_equal(i2c->write(i2c, bytes, i2c->write_max, &rig.error), 0);
	assert_heard(bytes, i2c->write_max);
	i2c->close(i2c);
}

TEST(registers_read_alike_on_every_adapter_that_can)
{
	static const struct {
		unsigned long functions;
		int result;
		unsigned transfers;
	} adapters[] = {
		{ I2C_FUNC_I2C, 0, 1 },
		{ I2C_FUNC_SMBUS_I2C_BLOCK, 0, 1 },
		{ I2C_FUNC_SMBUS_BYTE_DATA, 0, 32 },
		{ I2C_FUNC_SMBUS_BYTE, -EOPNOTSUPP, 0 },
	};
	struct fake_i2c *adapter = fake_i2c(1, 100000);

	for (size_t i = 0; i < ARRAY_SIZE(adapters); i++) {
		uint8_t bytes[32] = { 0 };

		adapter->functions = adapters[i].functions;
		struct i2c *i2c = open_listener("/dev/i2c-1");
		assert_int_equal(i2c->read(i2c, 0x12, bytes, 32, &rig.error), adapters[i].result);
		assert_int_equal(sim_take_traffic(rig.sim).transfers, adapters[i].transfers);
		for (size_t n = 0; n < 32 && adapters[i].result == 0; n++)
			assert_int_equal(bytes[n], 0x12 + n);
		i2c->close(i2c);
	}
}

TEST(a_missing_acknowledge_is_one_error_whatever_the_adapter_calls_it)
{
	static const int codes[] = { EREMOTEIO, ENXIO, EIO };
	struct fake_i2c *adapter = fake_i2c(3, 100000);
	struct i2c *i2c;
	uint8_t byte = 0;

	for (size_t i = 0; i < 2 * ARRAY_SIZE(codes); i++) {
		adapter->nack = codes[i / 2];
		adapter->functions = i % 2 ? I2C_FUNC_I2C : I2C_FUNC_SMBUS_EMUL;
		assert_int_equal(open_at("/dev/i2c-3", 0x3F, &i2c), 0);
		assert_int_equal(i2c->read(i2c, 0, &byte, 1, &rig.error), -EREMOTEIO);
		assert_int_equal(i2c->write(i2c, &byte, 1, &rig.error), -EREMOTEIO);
		assert_contains(rig.error.text, "0x3f on /dev/i2c-3");
		assert_contains(rig.error.text, "i2cdetect -y 3");
		i2c->close(i2c);
	}
}

TEST(a_stuck_bus_points_at_the_wires)
{
	fake_i2c(1, 100000)->failure = ETIMEDOUT;
	struct i2c *i2c = open_listener("/dev/i2c-1");

	assert_int_equal(i2c->write(i2c, (uint8_t[]){ 0 }, 1, &rig.error), -ETIMEDOUT);
	assert_contains(rig.error.text, "SDA and SCL");
	i2c->close(i2c);
}

TEST(the_clock_comes_from_the_device_tree_even_through_a_link)
{
	fake_i2c(1, 400000);
	fake_i2c(2, 0);
	fake_link("/dev/i2c-by-name/front", "../i2c-1");
	assert_int_equal(clock_of("/dev/i2c-1"), 400000);
	assert_int_equal(clock_of("/dev/i2c-by-name/front"), 400000);
	assert_int_equal(clock_of("/dev/i2c-2"), 0);
}

TEST(a_multiplexed_bus_has_its_parents_clock_and_not_the_chips)
{
	fake_i2c(10, 0);
	fake_file_bytes("/sys/devices/soc/of_node/clock-frequency", "\x03\x37\xF9\x80", 4);
	fake_file_bytes("/sys/devices/soc/i2c-22/of_node/clock-frequency", "\x00\x06\x1A\x80", 4);
	fake_file("/sys/devices/soc/i2c-22/new_device", "");
	fake_file("/sys/devices/soc/i2c-22/i2c-10/new_device", "");
	fake_link("/sys/bus/i2c/devices/i2c-10", "../../../devices/soc/i2c-22/i2c-10");
	assert_int_equal(clock_of("/dev/i2c-10"), 400000);
}

TEST(a_bus_that_cannot_be_opened_says_what_to_do)
{
	struct i2c *i2c;

	fake_i2c(20, 0)->held_address = 0x55;
	assert_int_equal(open_at("/dev/i2c-1", 0x27, &i2c), -ENOENT);
	assert_contains(rig.error.text, "dtparam=i2c_arm=on");
	assert_contains(rig.error.text, "i2c-20");
	assert_int_equal(open_at("/dev/i2c-10", 0x55, &i2c), -ENOENT);
	assert_contains(rig.error.text, "that bus's overlay");

	assert_int_equal(open_at("/dev/i2c-20", 0x55, &i2c), -EBUSY);
	assert_contains(rig.error.text, "kernel driver holds 0x55");

	fake_spi("/dev/spidev0.0");
	assert_int_equal(open_at("/dev/spidev0.0", 0x27, &i2c), -ENOTTY);
	assert_contains(rig.error.text, "not an I2C bus");

	fake_deny("/dev/i2c-20", EACCES);
	assert_int_equal(open_at("/dev/i2c-20", 0x27, &i2c), -EACCES);
	assert_contains(rig.error.text, "group i2c");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		RIG_TEST(every_adapter_puts_the_same_bytes_on_the_wire_in_one_transfer),
		RIG_TEST(the_longest_write_on_a_slow_bus_ends_before_the_adapter_gives_up),
		RIG_TEST(registers_read_alike_on_every_adapter_that_can),
		RIG_TEST(a_missing_acknowledge_is_one_error_whatever_the_adapter_calls_it),
		RIG_TEST(a_stuck_bus_points_at_the_wires),
		RIG_TEST(the_clock_comes_from_the_device_tree_even_through_a_link),
		RIG_TEST(a_multiplexed_bus_has_its_parents_clock_and_not_the_chips),
		RIG_TEST(a_bus_that_cannot_be_opened_says_what_to_do),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
