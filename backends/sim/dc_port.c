#include "backends/sim/dc_port.h"

#include <string.h>

#include "common/clock.h"

static bool level_of(uint64_t levels, unsigned line)
{
	return levels >> line & 1;
}

static bool in_reset(const struct dc_port *port, uint64_t levels)
{
	return port->wiring->reset >= 0 && !level_of(levels, port->wiring->reset);
}

static bool gpio_selected(const struct dc_port *port, uint64_t levels)
{
	return port->wiring->gpio_selects && !level_of(levels, port->wiring->selects[port->chip]);
}

/* /WR is active low and E active high; the chip takes the byte as either ends. */
static bool strobed(const struct dc_port *port, uint64_t levels)
{
	return level_of(levels, port->wiring->strobe) == (port->wiring->kind == DC_6800);
}

static uint8_t data_byte(const struct dc_port *port, uint64_t levels)
{
	uint8_t byte = 0;

	for (unsigned bit = 0; bit < DC_DATA_LINES; bit++)
		byte |= level_of(levels, port->wiring->data[bit]) << bit;
	return byte;
}

static void demand(const struct dc_port *port, bool holds, const char *rule)
{
	if (!holds)
		sim_fault(port->model->sim, rule);
}

void dc_port_deliver(struct dc_port *port, uint64_t now, bool data, uint8_t byte)
{
	demand(port, !in_reset(port, port->levels), "a byte was written during reset");
	if (in_reset(port, port->levels))
		return;

	demand(port,
	       port->wiring->reset < 0 || now >= port->reset_at + port->limits->reset_recovery,
	       "a byte came too soon after reset");
	port->receive(port, now, data, byte);
}

static void deliver(struct dc_port *port, uint64_t now, uint8_t byte)
{
	dc_port_deliver(port, now, level_of(port->levels, port->wiring->dc), byte);
}

static void watch_reset(struct dc_port *port, uint64_t now, uint64_t before)
{
	if (in_reset(port, before) == in_reset(port, port->levels))
		return;

	if (in_reset(port, before)) {
		demand(port, now >= port->reset_at + port->limits->reset_pulse,
		       "the reset pulse was too short");
	} else {
		port->bits = 0;
		port->reset(port);
	}
	port->reset_at = now;
}

static void watch_serial_select(struct dc_port *port, uint64_t now, uint64_t before)
{
	if (gpio_selected(port, before) == gpio_selected(port, port->levels))
		return;

	if (port->clock_at > port->select_at)
		demand(port, now >= port->clock_at + port->limits->select_hold,
		       "select rose too soon after the last clock");
	port->select_at = now;
	port->bits = 0;
}

static void begin_cycle(struct dc_port *port, uint64_t now)
{
	demand(port, now >= port->strobe_at + port->limits->strobe_idle,
	       "the strobe's pause was too short");
	demand(port, now >= port->cycle_at + port->limits->cycle, "the bus cycle was too short");
	port->cycle_at = now;
}

static void end_cycle(struct dc_port *port, uint64_t now)
{
	demand(port, now >= port->strobe_at + port->limits->strobe_active,
	       "the strobe pulse was too short");
	demand(port, now >= port->data_at + port->limits->data_setup,
	       "the data set-up time was too short");
	deliver(port, now, data_byte(port, port->levels));
}

static void watch_parallel(struct dc_port *port, uint64_t now, uint64_t before)
{
	uint64_t levels = port->levels;

	if (data_byte(port, before) != data_byte(port, levels))
		port->data_at = now;
	if (in_reset(port, levels) || !(gpio_selected(port, before) || gpio_selected(port, levels)))
		return;

	if (strobed(port, before) && strobed(port, levels)) {
		demand(port, !level_of(before ^ levels, port->wiring->dc),
		       "D/C changed during the strobe");
		demand(port, gpio_selected(port, before) == gpio_selected(port, levels),
		       "select changed during the strobe");
	} else if (strobed(port, before) != strobed(port, levels)) {
		if (strobed(port, levels))
			begin_cycle(port, now);
		else
			end_cycle(port, now);
		port->strobe_at = now;
	}
}

void dc_port_pins(struct dc_port *port, uint64_t now, uint64_t levels)
{
	uint64_t before = port->levels;

	port->levels = levels;
	watch_reset(port, now, before);
	if (port->wiring->kind == DC_SPI)
		watch_serial_select(port, now, before);
	else if (port->wiring->kind != DC_I2C)
		watch_parallel(port, now, before);
}

static bool hears(const struct dc_port *port, const struct spi_config *config)
{
	const struct dc_wiring *wiring = port->wiring;

	if (wiring->kind != DC_SPI)
		return false;
	/* The simulated board has one SPI bus, and a chip that is selected hears all of it. */
	if (wiring->gpio_selects)
		return gpio_selected(port, port->levels);
	return !config->no_select && strcmp(config->device, wiring->devices[port->chip]) == 0;
}

void dc_port_spi(struct dc_port *port, uint64_t now, const struct spi_config *config,
		 const uint8_t *bytes, size_t count)
{
	if (!hears(port, config))
		return;

	demand(port, config->mode == 0 || config->mode == 3,
	       "SPI data is sampled on the rising edge: mode 0 or 3");
	demand(port, (uint64_t)config->hz * port->limits->clock_period <= NSEC_PER_SEC,
	       "the SPI clock was too fast");
	if (port->wiring->gpio_selects)
		demand(port, now >= port->select_at + port->limits->select_setup,
		       "the first clock came too soon after select");

	for (size_t i = 0; i < count; i++) {
		/* Stray bits that wait in the shifter push every later byte out of step. */
		uint8_t byte = (port->shifter << 8 | bytes[i]) >> port->bits;

		port->shifter = bytes[i];
		port->clock_at = now + (i + 1) * 8 * NSEC_PER_SEC / config->hz;
		deliver(port, port->clock_at, byte);
	}
}

void dc_port_stray_clocks(struct dc_port *port, unsigned count)
{
	if (port->wiring->kind == DC_SPI && gpio_selected(port, port->levels))
		port->bits = (port->bits + count) % 8;
}
