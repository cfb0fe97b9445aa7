/* The ST7032i's own I2C port. */

#include <math.h>

#include "backends/sim/character/lcd_glass.h"

enum { CONTROL_CONTINUES = 0x80, CONTROL_RS = 0x40 };

struct st7032i {
	struct lcd_glass glass;
	bool control_next;
	uint8_t control;
};

static void st7032i_start(struct model *model, UNUSED uint64_t now, unsigned hz, bool reading)
{
	CONTAINER_OF(model, struct st7032i, glass.model)->control_next = true;
	if (hz > 400000)
		sim_fault(model->sim, "I2C clock above 400 kHz");
	if (reading)
		sim_fault(model->sim, "read: the ST7032i can only be written");
}

static void st7032i_write(struct model *model, uint64_t now, uint8_t byte)
{
	struct st7032i *port = CONTAINER_OF(model, struct st7032i, glass.model);
	struct lcd_chip *chip = &port->glass.chips[0];

	if (port->control_next) {
		if (byte & ~(CONTROL_CONTINUES | CONTROL_RS))
			sim_fault(model->sim, "a control byte's six low bits are not zero");
		port->control = byte;
		port->control_next = false;
		return;
	}
	if (lcd_chip_accepts(chip, now))
		lcd_chip_write(chip, now, port->control & CONTROL_RS, byte);
	port->control_next = port->control & CONTROL_CONTINUES;
	lcd_glass_changed(&port->glass);
}

static bool st7032i_shows(struct model *model, const struct frame *frame)
{
	const struct lcd_glass *glass = CONTAINER_OF(model, struct lcd_glass, model);
	const struct lcd_supply *supply = &glass->chips[0].state.supply;

	if (!lcd_glass_shows(model, frame))
		return false;
	return frame->asleep ||
	       (!supply->icons && fabs(supply->contrast - frame->contrast * 63) < 1);
}

struct lcd_glass *lcd_attach_st7032i(struct sim *sim, const struct lcd_spec *spec, unsigned address)
{
	static const struct model_ops ops = {
		.i2c_start = st7032i_start,
		.i2c_write = st7032i_write,
		.shows = st7032i_shows,
		.scramble = lcd_glass_scramble,
		.power_cycle = lcd_glass_power_cycle,
		.destroy = lcd_glass_destroy,
	};
	struct st7032i *port = calloc(1, sizeof(*port));

	if (!port)
		return NULL;
	port->glass.model = (struct model){ .ops = &ops, .address = address };
	lcd_glass_init(&port->glass, sim, spec);
	return sim_attach(sim, &port->glass.model) < 0 ? NULL : &port->glass;
}
