/* The Linux board's SPI. */

#include <linux/spi/spidev.h>

#include "tests/unit/backends/rig.h"

#define DEVICE "/dev/spidev0.0"

static int open_mode(unsigned mode, bool no_select, struct spi **ret)
{
	struct spi_config config = { DEVICE, mode, 4000000, no_select };

	return rig.board->ops->open_spi(rig.board, &config, ret, &rig.error);
}

/* Sends 10,000 bytes, and returns how many messages that took. */
static uint64_t send_long(void)
{
	static uint8_t bytes[10000];
	uint64_t seed = 2;
	struct spi *spi;

	for (size_t i = 0; i < sizeof(bytes); i++)
		bytes[i] = random_below(&seed, 256);
	assert_int_equal(open_mode(0, false, &spi), 0);
	assert_int_equal(spi->write(spi, bytes, sizeof(bytes), &rig.error), 0);
	assert_heard(bytes, sizeof(bytes));
	spi->close(spi);
	return sim_take_traffic(rig.sim).transfers;
}

TEST(a_long_write_goes_in_the_fewest_messages_that_bufsiz_allows)
{
	struct fake_spi *device = fake_spi(DEVICE);

	assert_int_equal(send_long(), 3);

	device->bufsiz = 65536;
	fake_file("/sys/module/spidev/parameters/bufsiz", "65536\n");
	assert_int_equal(send_long(), 1);

	device->bufsiz = 1000; /* of which 896 can be used */
	fake_file("/sys/module/spidev/parameters/bufsiz", "1000\n");
	assert_int_equal(send_long(), 12);
}

TEST(a_limit_that_sysfs_does_not_tell_is_found_by_trying)
{
	fake_spi(DEVICE)->bufsiz = 512;
	assert_int_equal(send_long(), 20);
}

TEST(mode_and_speed_replace_the_last_users_but_keep_the_selects_polarity)
{
	struct fake_spi *device = fake_spi(DEVICE);
	uint8_t in[2];
	struct spi *spi;

	device->mode = SPI_CS_HIGH | SPI_NO_CS | SPI_LSB_FIRST | SPI_CPHA;
	assert_int_equal(open_mode(2, false, &spi), 0);
	assert_int_equal(device->mode, SPI_CS_HIGH | SPI_CPOL);
	assert_int_equal(spi->exchange(spi, (uint8_t[]){ 0x0F, 0xA5 }, in, 2, &rig.error), 0);
	assert_memory_equal(in, "\xF0\x5A", 2);
	assert_int_equal(rig.spi.hz, 4000000);
	spi->close(spi);
}

TEST(no_select_is_dropped_where_the_kernel_refuses_it)
{
	struct fake_spi *device = fake_spi(DEVICE);
	struct spi *spi;

	assert_int_equal(open_mode(3, true, &spi), 0);
	assert_int_equal(device->mode, SPI_MODE_3 | SPI_NO_CS);
	spi->close(spi);

	device->refused_mode = SPI_NO_CS;
	assert_int_equal(open_mode(3, true, &spi), 0);
	assert_int_equal(device->mode, SPI_MODE_3);
	spi->close(spi);
}

TEST(failures_say_what_to_do)
{
	struct spi *spi;

	assert_int_equal(open_mode(0, false, &spi), -ENOENT);
	assert_contains(rig.error.text, "dtparam=spi=on");

	struct fake_spi *device = fake_spi(DEVICE);
	device->refused_mode = SPI_CPHA;
	assert_int_equal(open_mode(3, false, &spi), -EINVAL);
	assert_contains(rig.error.text, "refuses SPI mode 3");

	assert_int_equal(open_mode(0, false, &spi), 0);
	device->failure = ESHUTDOWN;
	assert_int_equal(spi->write(spi, (uint8_t[]){ 1 }, 1, &rig.error), -ESHUTDOWN);
	device->bufsiz = 64;
	assert_int_equal(spi->write(spi, (uint8_t[]){ 1, 2, 3 }, 3, &rig.error), -EMSGSIZE);
	assert_contains(rig.error.text, "spidev.bufsiz");
	spi->close(spi);

	fake_deny(DEVICE, EACCES);
	assert_int_equal(open_mode(0, false, &spi), -EACCES);
	assert_contains(rig.error.text, "group spi");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		RIG_TEST(a_long_write_goes_in_the_fewest_messages_that_bufsiz_allows),
		RIG_TEST(a_limit_that_sysfs_does_not_tell_is_found_by_trying),
		RIG_TEST(mode_and_speed_replace_the_last_users_but_keep_the_selects_polarity),
		RIG_TEST(no_select_is_dropped_where_the_kernel_refuses_it),
		RIG_TEST(failures_say_what_to_do),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
