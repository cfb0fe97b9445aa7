/*
 * The ST7032i's own I2C port. A control byte says whether a command or data follows, and whether
 * that is one byte or the rest of the transfer.
 */

#include "backends/controllers/hd44780/bus.h"
#include "backends/controllers/hd44780/stream.h"

enum { CONTROL_ONE_BYTE = 0x80, CONTROL_DATA = 0x40 };
enum { ADDRESS = 0x3E, FASTEST_HZ = 400000 };

struct st7032i_bus {
	struct hd44780_bus bus;
	uint32_t data_nsec;
	size_t control_at; /* where the transfer's last control byte is */
	struct hd44780_stream stream;
};

static struct st7032i_bus *st7032i_of(struct hd44780_bus *bus)
{
	return CONTAINER_OF(bus, struct st7032i_bus, bus);
}

static int st7032i_open(struct hd44780_bus *bus, struct error *error)
{
	struct st7032i_bus *port = st7032i_of(bus);

	int r = hd44780_stream_open(&port->stream, 2, error);
	if (r < 0)
		return r;

	/* Where data can run on, an address costs four bytes against one a cell. */
	bus->bridge = port->data_nsec <= port->stream.byte_nsec ? HD44780_BRIDGE_MAX : 0;
	return 0;
}

static int st7032i_write(struct hd44780_bus *bus, UNUSED unsigned banks, struct hd44780_write write,
			 struct error *error)
{
	struct st7032i_bus *port = st7032i_of(bus);
	struct hd44780_stream *stream = &port->stream;
	uint8_t control = write.kind == HD44780_DATA ? CONTROL_DATA : 0;
	uint8_t *last_control = &stream->bytes[port->control_at];
	size_t room = stream->count ? stream->capacity - stream->count : 0;

	if (room >= 1 && control == CONTROL_DATA && *last_control == CONTROL_DATA &&
	    stream->time + stream->byte_nsec >= stream->ready[0]) {
		hd44780_stream_put(stream, write.byte);
		stream->ready[0] = stream->time + write.busy;
		return 0;
	}

	/* Above 100 kHz a byte is shorter than an instruction, and control bytes fill the time. */
	if (room >= 2 && stream->count == port->control_at + 2 &&
	    stream->time + 2 * stream->byte_nsec >= stream->ready[0]) {
		*last_control |= CONTROL_ONE_BYTE;
	} else {
		int r = hd44780_stream_commit(stream, error);
		if (r < 0)
			return r;
		hd44780_stream_wait(stream, stream->ready[0], 2);
	}
	port->control_at = stream->count;
	hd44780_stream_put(stream, control);
	hd44780_stream_put(stream, write.byte);
	stream->ready[0] = stream->time + write.busy;
	return 0;
}

static int st7032i_commit(struct hd44780_bus *bus, struct error *error)
{
	return hd44780_stream_commit(&st7032i_of(bus)->stream, error);
}

static void st7032i_close(struct hd44780_bus *bus)
{
	hd44780_stream_close(&st7032i_of(bus)->stream);
}

static void st7032i_destroy(struct hd44780_bus *bus)
{
	hd44780_stream_finish(&st7032i_of(bus)->stream);
	free(st7032i_of(bus));
}

int hd44780_st7032i_create(const struct driver_context *context, const struct hd44780_glass *glass,
			   struct hd44780_bus **ret)
{
	static const struct hd44780_bus_ops ops = {
		.open = st7032i_open,
		.write = st7032i_write,
		.commit = st7032i_commit,
		.close = st7032i_close,
		.destroy = st7032i_destroy,
	};
	struct lcd_spec spec = hd44780_glass_spec(glass);
	struct st7032i_bus *port = calloc(1, sizeof(*port));

	if (!port)
		return -ENOMEM;
	port->bus.ops = &ops;
	port->data_nsec = glass->timing.data;

	int r = hd44780_stream_init(&port->stream, context, ADDRESS, FASTEST_HZ);
	if (r >= 0 && settings_failed(context->settings))
		r = -EINVAL;
	if (r >= 0 && context->sim &&
	    !lcd_attach_st7032i(context->sim, &spec, port->stream.address))
		r = -ENOMEM;
	if (r < 0) {
		st7032i_destroy(&port->bus);
		return r;
	}
	*ret = &port->bus;
	return 0;
}
