#pragma once

/* The Linux board on a fake kernel, with a model that writes down what reaches the wires. */

#include <poll.h>

#include "common/buffer.h"
#include "tests/support/fake_kernel/fake_kernel.h"
#include "tests/support/ini_text.h"

enum { LISTENER_ADDRESS = 0x27 };

static struct {
	struct sim *sim;
	struct board *board;
	struct error error;

	struct model listener;
	struct buffer heard; /* bytes on I2C or SPI */
	struct spi_config spi;
	uint8_t next_read;
} rig;

static inline void listener_i2c_write(UNUSED struct model *model, UNUSED uint64_t now, uint8_t byte)
{
	assert_int_equal(buffer_append(&rig.heard, &byte, 1), 0);
	rig.next_read = byte;
}

/* Each register holds its own number. */
static inline uint8_t listener_i2c_read(UNUSED struct model *model, UNUSED uint64_t now)
{
	return rig.next_read++;
}

/* Answers each byte with its complement. */
static inline void listener_spi(UNUSED struct model *model, UNUSED uint64_t now,
				const struct spi_config *config, const uint8_t *out, uint8_t *in,
				size_t count)
{
	assert_int_equal(buffer_append(&rig.heard, out, count), 0);
	rig.spi = *config;
	for (size_t i = 0; in && i < count; i++)
		in[i] = ~out[i];
}

static inline void listener_destroy(UNUSED struct model *model)
{
	buffer_finish(&rig.heard);
}

static inline int rig_setup(UNUSED void **state)
{
	static const struct model_ops ops = {
		.i2c_write = listener_i2c_write,
		.i2c_read = listener_i2c_read,
		.spi = listener_spi,
		.destroy = listener_destroy,
	};

	memset(&rig, 0, sizeof(rig));
	rig.listener = (struct model){ &ops, LISTENER_ADDRESS };
	assert_int_equal(sim_create(&rig.sim), 0);
	assert_int_equal(sim_attach(rig.sim, &rig.listener), 0);
	assert_int_equal(linux_board_create(NULL, &rig.board), 0);
	fake_kernel_start(rig.sim);
	return 0;
}

static inline int rig_teardown(UNUSED void **state)
{
	fake_kernel_stop();
	rig.board->ops->destroy(rig.board);
	sim_destroy(rig.sim);
	return 0;
}

#define RIG_TEST(name) cmocka_unit_test_setup_teardown(name, rig_setup, rig_teardown)

/* Checks the bytes that were heard since the last check. */
static inline void assert_heard(const uint8_t *bytes, size_t count)
{
	assert_int_equal(buffer_size(&rig.heard), count);
	assert_memory_equal(buffer_data(&rig.heard), bytes, count);
	buffer_consume(&rig.heard, count);
}

static inline bool readable(int fd)
{
	return poll(&(struct pollfd){ fd, POLLIN }, 1, 0) > 0;
}
