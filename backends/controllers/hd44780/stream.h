#pragma once

/*
 * Bytes gathered into one I2C transfer. The bus clock times them, so a short wait between two
 * writes is a number of bytes, and only a long one ends the transfer.
 */

#include "backends/panel.h"

enum { HD44780_STREAM_MAX = 2048 };

struct hd44780_stream {
	struct board *board;
	char *device;
	unsigned address;
	unsigned hz; /* the `speed` key, or 0 */

	struct i2c *i2c;
	uint64_t byte_nsec; /* no byte is shorter */
	size_t capacity;

	uint8_t bytes[HD44780_STREAM_MAX];
	size_t count;
	uint64_t time; /* the earliest at which the last of them can arrive */
	/* When each controller is ready: by `time` while bytes wait, else by the board's clock. */
	uint64_t ready[CELL_BANKS_MAX];
};

/* Reads device, address and speed, and claims the address. */
int hd44780_stream_init(struct hd44780_stream *stream, const struct driver_context *context,
			unsigned usual_address, unsigned most_hz);
void hd44780_stream_finish(struct hd44780_stream *stream);

/* least is the shortest transfer that the device can be driven with. */
int hd44780_stream_open(struct hd44780_stream *stream, size_t least, struct error *error);
void hd44780_stream_close(struct hd44780_stream *stream);

/* There must be room: count < capacity. */
void hd44780_stream_put(struct hd44780_stream *stream, uint8_t byte);

/* Sends what has been gathered, if anything. */
int hd44780_stream_commit(struct hd44780_stream *stream, struct error *error);

/* With nothing gathered: waits so that byte number `lead` of a transfer cannot come before when. */
void hd44780_stream_wait(struct hd44780_stream *stream, uint64_t when, unsigned lead);
