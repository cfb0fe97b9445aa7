#include "backends/controllers/hd44780/stream.h"

#include <string.h>

#include "backends/buses/device_path.h"
#include "backends/sim/sim.h"
#include "common/clock.h"

/* When the system does not tell: the fastest that people run these modules at. */
enum { ASSUMED_HZ = 400000 };
enum { CLOCKS_PER_BYTE = 9 };

int hd44780_stream_init(struct hd44780_stream *stream, const struct driver_context *context,
			unsigned usual_address, unsigned most_hz)
{
	struct settings *settings = context->settings;

	stream->board = context->board;
	stream->device =
		strdup(device_path_read(settings, "device", DEVICE_I2C, DEVICE_PATH_USUAL_I2C));
	if (!stream->device)
		return -ENOMEM;
	stream->address = settings_address(settings, "address", usual_address);
	stream->hz = settings_frequency(settings, "speed", 1000, most_hz, 0);
	settings_claim(settings, "address", "address 0x%02x on %s", stream->address,
		       stream->device);

	if (context->sim && stream->hz)
		sim_set_i2c(context->sim, stream->hz, HD44780_STREAM_MAX);
	return 0;
}

void hd44780_stream_finish(struct hd44780_stream *stream)
{
	free(STEAL(stream->device));
}

int hd44780_stream_open(struct hd44780_stream *stream, size_t least, struct error *error)
{
	int r = stream->board->ops->open_i2c(stream->board, stream->device, stream->address,
					     &stream->i2c, error);
	if (r < 0)
		return r;
	if (stream->i2c->write_max < least)
		return error_set(error, -EOPNOTSUPP,
				 "%s sends one byte at a time, which only a PCF8574 understands; "
				 "use another I2C adapter",
				 stream->device);

	stream->byte_nsec =
		CLOCKS_PER_BYTE * NSEC_PER_SEC / (stream->hz ?: stream->i2c->hz ?: ASSUMED_HZ);
	stream->capacity = MIN(stream->i2c->write_max, sizeof(stream->bytes));
	return 0;
}

void hd44780_stream_close(struct hd44780_stream *stream)
{
	HANDLE_CLOSE(stream->i2c);
	stream->count = 0;
	memset(stream->ready, 0, sizeof(stream->ready));
}

void hd44780_stream_put(struct hd44780_stream *stream, uint8_t byte)
{
	/* The address goes first. */
	if (stream->count == 0)
		stream->time = board_now(stream->board) + stream->byte_nsec;
	stream->time += stream->byte_nsec;
	stream->bytes[stream->count++] = byte;
}

int hd44780_stream_commit(struct hd44780_stream *stream, struct error *error)
{
	if (stream->count == 0)
		return 0;

	int r = stream->i2c->write(stream->i2c, stream->bytes, stream->count, error);
	uint64_t now = board_now(stream->board);

	/* The transfer may have begun late, so what was left of a wait at its end runs from now. */
	for (int i = 0; i < CELL_BANKS_MAX; i++)
		if (stream->ready[i] > stream->time)
			stream->ready[i] = now + (stream->ready[i] - stream->time);
	stream->count = 0;
	return r;
}

void hd44780_stream_wait(struct hd44780_stream *stream, uint64_t when, unsigned lead)
{
	uint64_t on_the_way = (1 + lead) * stream->byte_nsec;

	if (when > on_the_way)
		board_wait_until(stream->board, when - on_the_way);
}
