/* A character module behind a PCF8574, an MCP23008 or an MCP23017. */

#include <string.h>

#include "backends/sim/character/lcd_glass.h"

/* The registers of one port, in the MCP23008's order, which is the MCP23017's with BANK set. */
enum { IODIR = 0x00, IOCON = 0x05, GPIO = 0x09, OLAT = 0x0A, REGISTER_COUNT };
enum { IOCON_BANK = 0x80, IOCON_SEQOP = 0x20 };

struct expander {
	struct lcd_glass glass;
	enum lcd_expander kind;
	/* The PCF8574 has only port A's OLAT. IOCON is one register, kept with port A. */
	uint8_t registers[2][REGISTER_COUNT];
	unsigned pointer;
	bool pointer_next; /* the next byte sets the pointer */
};

static struct expander *expander_of(struct model *model)
{
	return CONTAINER_OF(model, struct expander, glass.model);
}

static unsigned both_ports(const struct expander *x, unsigned reg)
{
	return x->registers[0][reg] | x->registers[1][reg] << 8;
}

static unsigned inputs(const struct expander *x)
{
	return x->kind == LCD_PCF8574 ? 0 : both_ports(x, IODIR);
}

/* What nothing drives floats high on the controller's pull-ups. E has none. */
static unsigned levels(const struct expander *x)
{
	unsigned pulled_up = inputs(x);

	for (int i = 0; i < x->glass.chip_count; i++)
		pulled_up &= ~(1U << x->glass.wiring.enable[i]);
	return (both_ports(x, OLAT) & ~inputs(x)) | pulled_up;
}

static bool interleaved(const struct expander *x)
{
	return x->kind == LCD_MCP23017 && !(x->registers[0][IOCON] & IOCON_BANK);
}

static void advance_pointer(struct expander *x)
{
	if (x->registers[0][IOCON] & IOCON_SEQOP)
		x->pointer ^= interleaved(x);
	else if (interleaved(x))
		x->pointer = (x->pointer + 1) % (2 * REGISTER_COUNT);
	else if ((x->pointer & 0x0F) != OLAT)
		x->pointer++;
	else
		x->pointer = x->kind == LCD_MCP23017 ? (x->pointer & 0x10) ^ 0x10 : 0;
}

static void write_register(struct expander *x, uint8_t byte)
{
	unsigned port = interleaved(x) ? x->pointer % 2 : x->pointer >> 4;
	unsigned reg = interleaved(x) ? x->pointer / 2 : x->pointer & 0x0F;

	if (reg >= REGISTER_COUNT || port > (x->kind == LCD_MCP23017))
		sim_fault(x->glass.model.sim, "the expander has no such register");
	else
		x->registers[reg == IOCON ? 0 : port][reg == GPIO ? OLAT : reg] = byte;
	advance_pointer(x);
}

static void expander_start(struct model *model, UNUSED uint64_t now, UNUSED unsigned hz,
			   UNUSED bool reading)
{
	expander_of(model)->pointer_next = true;
}

static void expander_write(struct model *model, uint64_t now, uint8_t byte)
{
	struct expander *x = expander_of(model);

	if (x->kind == LCD_PCF8574)
		x->registers[0][OLAT] = byte;
	else if (x->pointer_next)
		x->pointer = byte;
	else
		write_register(x, byte);
	x->pointer_next = false;
	lcd_glass_drive(model, now, levels(x));
}

/* Black must be dark and a colour's strongest part lit. Parts in between may go either way. */
static bool light_shows(const struct expander *x, uint32_t rgb)
{
	const struct lcd_wiring *wiring = &x->glass.wiring;
	unsigned parts[] = { rgb >> 16 & 0xFF, rgb >> 8 & 0xFF, rgb & 0xFF };
	unsigned strongest = MAX(parts[0], MAX(parts[1], parts[2]));
	unsigned lit = (wiring->light_active_low ? ~levels(x) : levels(x)) & ~inputs(x);

	for (size_t i = 0; i < MIN(wiring->light_count, ARRAY_SIZE(parts)); i++) {
		unsigned part = wiring->light_count == 1 ? strongest : parts[i];

		if (lit >> wiring->light[i] & 1 ? part == 0 : part && part == strongest)
			return false;
	}
	return true;
}

static bool expander_shows(struct model *model, const struct frame *frame)
{
	return lcd_glass_shows(model, frame) && light_shows(expander_of(model), frame->light);
}

static void expander_scramble(struct model *model, unsigned seed)
{
	struct expander *x = expander_of(model);

	lcd_glass_scramble(model, seed++);
	for (int port = 0; port < 2; port++)
		for (int reg = 0; reg < REGISTER_COUNT; reg++)
			x->registers[port][reg] = rand_r(&seed);
	lcd_glass_find(&x->glass, levels(x));
}

static void reset(struct expander *x)
{
	memset(x->registers, 0, sizeof(x->registers));
	x->registers[0][IODIR] = x->registers[1][IODIR] = 0xFF;
	if (x->kind == LCD_PCF8574)
		x->registers[0][OLAT] = 0xFF;
	lcd_glass_find(&x->glass, levels(x));
}

/* A backpack shares the module's supply. */
static void expander_power_cycle(struct model *model, uint64_t now)
{
	lcd_glass_power_cycle(model, now);
	reset(expander_of(model));
}

struct lcd_glass *lcd_attach_expander(struct sim *sim, const struct lcd_spec *spec,
				      const struct lcd_wiring *wiring, enum lcd_expander kind,
				      unsigned address)
{
	static const struct model_ops ops = {
		.i2c_start = expander_start,
		.i2c_write = expander_write,
		.shows = expander_shows,
		.scramble = expander_scramble,
		.power_cycle = expander_power_cycle,
		.destroy = lcd_glass_destroy,
	};
	struct expander *x = calloc(1, sizeof(*x));

	if (!x)
		return NULL;
	x->kind = kind;
	x->glass.model = (struct model){ .ops = &ops, .address = address };
	x->glass.wiring = *wiring;
	lcd_glass_init(&x->glass, sim, spec);
	reset(x);
	return sim_attach(sim, &x->glass.model) < 0 ? NULL : &x->glass;
}
