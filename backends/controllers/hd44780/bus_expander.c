/* A module behind a PCF8574, an MCP23008 or an MCP23017: each I2C byte sets the pins once. */

#include <strings.h>

#include "backends/controllers/hd44780/bus.h"
#include "backends/controllers/hd44780/stream.h"
#include "backends/controllers/hd44780/wiring.h"
#include "common/clock.h"
#include "common/color.h"

/* The MCP23008's registers. With BANK set they are the MCP23017's, port B's being 0x10 higher. */
enum { MCP_IODIR = 0x00, MCP_IOCON = 0x05, MCP_GPIO = 0x09, MCP_PORT_B = 0x10 };
enum { MCP23017_IOCON_WITHOUT_BANK = 0x0A };
enum { IOCON_BANK = 0x80, IOCON_SEQOP = 0x20 /* the register pointer stays */ };

/* A longer wait ends the transfer and leaves the bus to others. */
#define PADDING_MAX_NSEC (200 * NSEC_PER_USEC)
/* The fastest mode in which a byte is still far longer than any of the HD44780's bus times. */
enum { FASTEST_HZ = 1700000 };

struct expander_bus {
	struct hd44780_bus bus;
	enum lcd_expander kind;
	struct lcd_wiring wiring;
	uint32_t data_nsec;

	/* Sets of pins. Port B of an MCP23017 is the high byte. */
	unsigned rs, rw, enables, data, lights;
	unsigned levels; /* as last put in the stream */
	unsigned port;	 /* that has RS, E and the data */

	struct hd44780_stream stream;
};

static struct expander_bus *expander_of(struct hd44780_bus *bus)
{
	return CONTAINER_OF(bus, struct expander_bus, bus);
}

/* The pins of a list whose places are set in chosen. */
static unsigned pins_of(const unsigned *list, size_t count, unsigned chosen)
{
	unsigned pins = 0;

	for (size_t i = 0; i < count; i++)
		pins |= (chosen >> i & 1) << list[i];
	return pins;
}

/* Adds one setting of the port that has E. */
static int put(struct expander_bus *x, unsigned levels, struct error *error)
{
	struct hd44780_stream *stream = &x->stream;

	if (stream->count == stream->capacity) {
		int r = hd44780_stream_commit(stream, error);
		if (r < 0)
			return r;
	}
	if (stream->count == 0 && x->kind != LCD_PCF8574)
		hd44780_stream_put(stream, MCP_GPIO + x->port * MCP_PORT_B);
	hd44780_stream_put(stream, levels >> x->port * 8);
	x->levels = levels;
	return 0;
}

static int set_register(struct expander_bus *x, uint8_t reg, uint8_t value, struct error *error)
{
	int r = hd44780_stream_commit(&x->stream, error);
	if (r < 0)
		return r;

	hd44780_stream_put(&x->stream, reg);
	hd44780_stream_put(&x->stream, value);
	return hd44780_stream_commit(&x->stream, error);
}

static int set_ports(struct expander_bus *x, uint8_t reg, unsigned values, struct error *error)
{
	int r = set_register(x, reg, values, error);
	if (r < 0 || x->kind != LCD_MCP23017)
		return r;
	return set_register(x, reg + MCP_PORT_B, values >> 8, error);
}

static int set_up_mcp(struct expander_bus *x, unsigned levels, struct error *error)
{
	bool two_ports = x->kind == LCD_MCP23017;

	/* On an MCP23017 this clears BANK; if BANK was clear it hits GPINTENB, harmlessly. */
	int r = set_register(x, MCP_IOCON, two_ports ? 0 : IOCON_SEQOP, error);
	if (r >= 0 && two_ports)
		r = set_register(x, MCP23017_IOCON_WITHOUT_BANK, IOCON_BANK | IOCON_SEQOP, error);

	/* Levels before directions, so that E does not pulse. Spare pins may be wired to keys. */
	if (r >= 0)
		r = set_ports(x, MCP_GPIO, levels, error);
	if (r >= 0)
		r = set_ports(x, MCP_IODIR, ~(x->rs | x->rw | x->enables | x->data | x->lights),
			      error);
	return r;
}

/*
 * A PCF8574 powers up with every pin high. So E falls first and alone, which ends that strobe
 * within the hold times and does nothing if E was low.
 */
static int expander_restore(struct hd44780_bus *bus, struct error *error)
{
	struct expander_bus *x = expander_of(bus);
	unsigned idle = x->levels & x->lights;

	int r = x->kind == LCD_PCF8574 ? put(x, idle | x->rs | x->rw | x->data, error)
				       : set_up_mcp(x, idle, error);
	if (r >= 0)
		r = put(x, idle, error);
	return r < 0 ? r : hd44780_stream_commit(&x->stream, error);
}

static int expander_open(struct hd44780_bus *bus, struct error *error)
{
	struct expander_bus *x = expander_of(bus);

	int r = hd44780_stream_open(&x->stream, x->kind == LCD_PCF8574 ? 1 : 2, error);
	if (r < 0)
		return r;

	/* An address takes a cell's four bytes and two that change RS, unless those pad anyway. */
	bus->bridge = x->data_nsec <= 2 * x->stream.byte_nsec;
	return expander_restore(bus, error);
}

/* Sees to it that the next byte comes with RS set up and the controllers ready. */
static int prepare(struct expander_bus *x, unsigned banks, unsigned levels, struct error *error)
{
	struct hd44780_stream *stream = &x->stream;
	bool rs_changes = (levels ^ x->levels) & x->rs;
	int r = 0;

	if (hd44780_ready_at(stream->ready, banks) > stream->time + PADDING_MAX_NSEC)
		r = hd44780_stream_commit(stream, error);
	if (r >= 0 && stream->count == 0)
		hd44780_stream_wait(stream, hd44780_ready_at(stream->ready, banks), 1 + rs_changes);

	if (r >= 0 && rs_changes)
		r = put(x, levels, error);
	while (r >= 0 && stream->count &&
	       stream->time + stream->byte_nsec < hd44780_ready_at(stream->ready, banks))
		r = put(x, levels, error);
	return r;
}

static int strobe(struct expander_bus *x, unsigned banks, unsigned levels, struct error *error)
{
	int r = put(x, levels | pins_of(x->wiring.enable, CELL_BANKS_MAX, banks), error);

	return r < 0 ? r : put(x, levels, error);
}

static int expander_write(struct hd44780_bus *bus, unsigned banks, struct hd44780_write write,
			  struct error *error)
{
	struct expander_bus *x = expander_of(bus);
	unsigned steady = (x->levels & x->lights) | (write.kind == HD44780_DATA ? x->rs : 0);
	unsigned high = steady | pins_of(x->wiring.data, 4, write.byte >> 4);

	int r = prepare(x, banks, high, error);
	if (r >= 0)
		r = strobe(x, banks, high, error);
	if (r >= 0 && write.kind != HD44780_STROBE)
		r = strobe(x, banks, steady | pins_of(x->wiring.data, 4, write.byte), error);

	hd44780_busy_until(x->stream.ready, banks, x->stream.time + write.busy);
	return r;
}

static int expander_commit(struct hd44780_bus *bus, struct error *error)
{
	return hd44780_stream_commit(&expander_of(bus)->stream, error);
}

/* The pins cannot dim: one is on for any light, and of three those on are the stronger parts. */
static unsigned light_levels(const struct expander_bus *x, uint32_t rgb)
{
	unsigned parts[] = { rgb >> 16 & 0xFF, rgb >> 8 & 0xFF, rgb & 0xFF };
	unsigned strongest = color_peak(rgb);
	unsigned lit = 0;

	for (size_t i = 0; strongest && i < ARRAY_SIZE(parts); i++)
		lit |= (x->wiring.light_count == 1 || 2 * parts[i] >= strongest) << i;
	return pins_of(x->wiring.light, x->wiring.light_count,
		       x->wiring.light_active_low ? ~lit : lit);
}

static int expander_set_light(struct hd44780_bus *bus, uint32_t rgb, struct error *error)
{
	struct expander_bus *x = expander_of(bus);
	unsigned levels = (x->levels & ~x->lights) | light_levels(x, rgb);
	unsigned changed = levels ^ x->levels, other = !x->port;
	int r = 0;

	x->levels = levels;
	if (changed >> other * 8 & 0xFF)
		r = set_register(x, MCP_GPIO + other * MCP_PORT_B, levels >> other * 8, error);
	if (r >= 0 && changed >> x->port * 8 & 0xFF)
		r = put(x, levels, error);
	return r;
}

static void expander_close(struct hd44780_bus *bus)
{
	hd44780_stream_close(&expander_of(bus)->stream);
}

static void expander_destroy(struct hd44780_bus *bus)
{
	hd44780_stream_finish(&expander_of(bus)->stream);
	free(expander_of(bus));
}

static int configure(struct expander_bus *x, const struct driver_context *context,
		     const struct hd44780_glass *glass)
{
	struct lcd_wiring *wiring = &x->wiring;

	int r = hd44780_stream_init(&x->stream, context, x->kind == LCD_PCF8574 ? 0x27 : 0x20,
				    FASTEST_HZ);
	if (r < 0)
		return r;
	hd44780_wiring_read_backpack(wiring, context->settings, x->kind, glass->banks);
	settings_default(context->settings, "has_backlight", "yes");
	x->bus.has_light =
		strcasecmp(settings_string(context->settings, "has_backlight", ""), "no") != 0 &&
		wiring->light_count;
	x->bus.has_rgb = x->bus.has_light && wiring->light_count > 1;
	if (settings_failed(context->settings))
		return -EINVAL;

	x->data_nsec = glass->timing.data;
	x->port = wiring->rs / 8;
	x->rs = 1U << wiring->rs;
	x->rw = wiring->rw < 0 ? 0 : 1U << wiring->rw;
	x->enables = pins_of(wiring->enable, glass->banks, ~0U);
	x->data = pins_of(wiring->data, wiring->data_count, ~0U);
	x->lights = pins_of(wiring->light, wiring->light_count, ~0U);
	/* Lit until the first frame says otherwise, so that a restart does not blink. */
	x->levels = light_levels(x, x->bus.has_light ? 0xFFFFFF : 0);
	return 0;
}

static int attach_model(const struct expander_bus *x, struct sim *sim,
			const struct hd44780_glass *glass)
{
	struct lcd_spec spec = hd44780_glass_spec(glass);
	struct lcd_wiring wiring = x->wiring;

	if (!x->bus.has_light)
		wiring.light_count = 0;
	return lcd_attach_expander(sim, &spec, &wiring, x->kind, x->stream.address) ? 0 : -ENOMEM;
}

int hd44780_expander_create(const struct driver_context *context, const struct hd44780_glass *glass,
			    enum lcd_expander kind, struct hd44780_bus **ret)
{
	static const struct hd44780_bus_ops ops = {
		.open = expander_open,
		.restore = expander_restore,
		.write = expander_write,
		.commit = expander_commit,
		.set_light = expander_set_light,
		.close = expander_close,
		.destroy = expander_destroy,
	};
	struct expander_bus *x = calloc(1, sizeof(*x));

	if (!x)
		return -ENOMEM;
	x->bus = (struct hd44780_bus){ .ops = &ops, .four_bits = true };
	x->kind = kind;

	int r = configure(x, context, glass);
	if (r >= 0 && context->sim)
		r = attach_model(x, context->sim, glass);
	if (r < 0) {
		expander_destroy(&x->bus);
		return r;
	}
	*ret = &x->bus;
	return 0;
}
