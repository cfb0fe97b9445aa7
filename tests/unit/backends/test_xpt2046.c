/* The XPT2046's model, and its driver against it. */

#include <poll.h>

#include "backends/input/input.h"
#include "backends/sim/xpt2046_model.h"
#include "common/clock.h"
#include "tests/support/ini_text.h"

#define DEVICE "/dev/spidev0.1"

enum { IRQ = 17, FIRM = 300 };

struct pad {
	struct input_sink sink;
	struct sim *sim;
	struct xpt2046_model *model;
	struct input *input;
	struct input_event events[64];
	size_t count;
	struct error error;
};

#define PAD(name) CLEANUP(pad_finish) struct pad name = { { pad_note } }

static void pad_note(struct input_sink *sink, const struct input_event *event)
{
	struct pad *pad = CONTAINER_OF(sink, struct pad, sink);

	assert_true(pad->count < ARRAY_SIZE(pad->events));
	pad->events[pad->count++] = *event;
}

static void pad_attach(struct pad *pad)
{
	assert_int_equal(sim_create(&pad->sim), 0);
	assert_int_equal(xpt2046_model_attach(pad->sim, DEVICE, IRQ, &pad->model), 0);
}

/* On glass of 256x128, so that a pixel is 16 steps wide and 32 high. */
static int pad_start(struct pad *pad, const char *keys)
{
	INI_TEXT(text, keys);
	struct input *made[INPUTS_MAX];

	pad_attach(pad);
	struct driver_context context = { text.settings, "spi", sim_board(pad->sim) };
	assert_int_equal(inputs_create(&context, context.board, 256, 128, made), 1);
	pad->input = made[0];
	return pad->input->ops->start(pad->input, &pad->error);
}

static void pad_finish(struct pad *pad)
{
	if (pad->input) {
		pad->input->ops->stop(pad->input, &pad->sink);
		pad->input->ops->destroy(pad->input);
	}
	sim_destroy(pad->sim);
}

static void pad_feel(struct pad *pad, int ohms, int x, int y, int shake)
{
	assert_int_equal(
		xpt2046_model_press(pad->model, (struct xpt2046_press){ ohms, x, y, shake }), 0);
	assert_int_equal(pad->input->ops->read(pad->input, &pad->sink, &pad->error), 0);
	assert_int_equal(sim_faults(pad->sim, NULL), 0);
}

static void assert_event(const struct pad *pad, size_t index, enum input_type type, int x, int y)
{
	assert_true(index < pad->count);
	assert_int_equal(pad->events[index].type, type);
	assert_int_equal(pad->events[index].x, x);
	assert_int_equal(pad->events[index].y, y);
}

/* The result of the second of two conversions. */
static int convert_twice(struct pad *pad, struct spi_config config, uint8_t first, uint8_t second)
{
	struct board *board = sim_board(pad->sim);
	uint8_t out[6] = { first, 0, 0, second }, in[6];
	struct spi *spi;

	assert_int_equal(board->ops->open_spi(board, &config, &spi, NULL), 0);
	assert_int_equal(spi->exchange(spi, out, in, sizeof(out), NULL), 0);
	spi->close(spi);
	return (in[4] << 8 | in[5]) >> 3;
}

TEST(the_model_needs_settling_and_power_down)
{
	struct spi_config config = { DEVICE, 0, 2500000 };
	PAD(pad);

	pad_attach(&pad);
	assert_true(sim_input_level(pad.sim, IRQ));
	assert_int_equal(xpt2046_model_press(pad.model, (struct xpt2046_press){ FIRM, 1234, 3210 }),
			 0);
	assert_int_equal(convert_twice(&pad, config, 0xD1, 0xD1), 1234);
	assert_true(sim_input_level(pad.sim, IRQ));
	assert_int_equal(convert_twice(&pad, config, 0x91, 0x90), 3210);
	assert_false(sim_input_level(pad.sim, IRQ));
	assert_int_not_equal(convert_twice(&pad, config, 0x91, 0xD0), 1234);
	assert_int_equal(sim_faults(pad.sim, NULL), 0);
}

TEST(the_model_catches_a_wrong_clock_mode_and_reference)
{
	PAD(pad);

	pad_attach(&pad);
	(void)convert_twice(&pad, (struct spi_config){ DEVICE, 0, 2500001 }, 0xD0, 0xD0);
	(void)convert_twice(&pad, (struct spi_config){ DEVICE, 3, 1000000 }, 0xD0, 0xD0);
	(void)convert_twice(&pad, (struct spi_config){ DEVICE, 0, 1000000 }, 0xD0, 0xD4);
	assert_int_equal(sim_faults(pad.sim, NULL), 3);
}

TEST(a_stroke_arrives_with_and_without_the_interrupt)
{
	for (int irq = 0; irq < 2; irq++) {
		PAD(pad);

		assert_int_equal(pad_start(&pad, irq ? "touch_device = " DEVICE "\ntouch_irq = 17"
						     : "touch_device = " DEVICE),
				 0);
		pad_feel(&pad, FIRM, 8, 16, 0);
		pad_feel(&pad, FIRM, 8, 4090, 0);
		pad_feel(&pad, FIRM, 4090, 4090, 0);
		assert_true(pad.input->due != NEVER);
		pad_feel(&pad, 0, 0, 0, 0);
		pad_feel(&pad, 0, 0, 0, 0);
		assert_int_equal(pad.count, 4);
		assert_event(&pad, 0, INPUT_DOWN, 0, 0);
		assert_event(&pad, 1, INPUT_MOVE, 0, 127);
		assert_event(&pad, 2, INPUT_MOVE, 255, 127);
		assert_event(&pad, 3, INPUT_UP, 255, 127);
		assert_int_equal(pad.input->due == NEVER, irq);
	}
}

TEST(its_own_conversions_do_not_wake_it_and_a_touch_does)
{
	PAD(pad);

	assert_int_equal(pad_start(&pad, "touch_device = " DEVICE "\ntouch_irq = 17"), 0);
	struct pollfd fd = { pad.input->fd, POLLIN };
	pad_feel(&pad, 0, 0, 0, 0);
	assert_int_equal(poll(&fd, 1, 0), 0);
	assert_int_equal(xpt2046_model_press(pad.model, (struct xpt2046_press){ FIRM }), 0);
	assert_int_equal(poll(&fd, 1, 0), 1);
}

TEST(noise_bounces_and_brushes_are_filtered_out)
{
	PAD(pad);

	assert_int_equal(pad_start(&pad, "touch_device = " DEVICE), 0);
	pad_feel(&pad, 20000, 1000, 1000, 0);
	pad_feel(&pad, FIRM, 2000, 2000, 1500);
	assert_int_equal(pad.count, 0);

	/* On the border of two pixels. */
	for (int i = 0; i < 50; i++)
		pad_feel(&pad, i % 10 == 5 ? 0 : FIRM, 1600, 1600, 5);
	assert_int_equal(pad.count, 1);
}

TEST(the_sensors_position_is_kept_whatever_the_matrix)
{
	PAD(pad);

	assert_int_equal(pad_start(&pad, "touch_device = " DEVICE
					 "\ntouch_swap = yes\ntouch_matrix = 1 0 5 0 0.5 0"),
			 0);
	pad_feel(&pad, FIRM, 1024, 3072, 0);
	assert_event(&pad, 0, INPUT_DOWN, 255, 16);
	assert_true(pad.events[0].sensor.known);
	assert_float_equal(pad.events[0].sensor.x, 0.75, 0.001);
	assert_float_equal(pad.events[0].sensor.y, 0.25, 0.001);
}

TEST(a_missing_chip_is_reported)
{
	PAD(pad);

	assert_int_equal(pad_start(&pad, "touch_device = /dev/spidev1.0"), -ENODEV);
	assert_contains(pad.error.text, "no XPT2046 answers on /dev/spidev1.0");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(the_model_needs_settling_and_power_down),
		cmocka_unit_test(the_model_catches_a_wrong_clock_mode_and_reference),
		cmocka_unit_test(a_stroke_arrives_with_and_without_the_interrupt),
		cmocka_unit_test(its_own_conversions_do_not_wake_it_and_a_touch_does),
		cmocka_unit_test(noise_bounces_and_brushes_are_filtered_out),
		cmocka_unit_test(the_sensors_position_is_kept_whatever_the_matrix),
		cmocka_unit_test(a_missing_chip_is_reported),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
