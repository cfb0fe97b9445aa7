#include "backends/sim/character/lcd_port.h"

/* Nanoseconds: for each, the strictest of the datasheets. */
enum {
	SELECT_SETUP = 100,  /* C404ALBSBSW6WN55PAB, tsu1 */
	SELECT_HOLD = 20,    /* SC1602013-V06, tAH6 */
	ENABLE_WIDTH = 460,  /* KSECB4004GYZ-R02, TPW */
	ENABLE_LOW = 150,    /* SC1602013-V06, tEWL */
	ENABLE_CYCLE = 1200, /* both 40x4 modules, tc */
	DATA_SETUP = 195,    /* HD44780U at 3 V, tDSW */
	DATA_HOLD = 40,	     /* SC1602013-V06, tDH6 */
};

void lcd_port_find(struct lcd_port *port, struct lcd_chip *chip, struct lcd_pins pins)
{
	*port = (struct lcd_port){ .pins = pins, .heard = !chip->first_power };
	chip->excused = pins.enable;
}

static void latch(struct lcd_chip *chip, uint64_t now, struct lcd_pins pins)
{
	struct lcd_state *s = &chip->state;
	uint8_t byte = pins.data;

	if (s->four_bits) {
		s->half = !s->half;
		if (s->half) {
			s->high_nibble = pins.data >> 4;
			return;
		}
		byte = s->high_nibble << 4 | pins.data >> 4;
	}
	if (!pins.rw)
		lcd_chip_write(chip, now, pins.rs, byte);
}

static void fall(struct lcd_port *port, struct lcd_chip *chip, uint64_t now)
{
	if (now - port->rose_at < ENABLE_WIDTH)
		lcd_chip_fault(chip, "E high for less than 460 ns");
	if (now - port->data_at < DATA_SETUP)
		lcd_chip_fault(chip, "data set less than 195 ns before E fell");
	if (port->heard)
		latch(chip, now, port->pins);
	port->fell_at = now;
	port->strobed = true;
}

static void rise(struct lcd_port *port, struct lcd_chip *chip, uint64_t now, bool reading)
{
	if (now - port->select_at < SELECT_SETUP)
		lcd_chip_fault(chip, "RS or R/W set less than 100 ns before E rose");
	if (port->strobed && now - port->rose_at < ENABLE_CYCLE)
		lcd_chip_fault(chip, "E cycle shorter than 1200 ns");
	if (port->strobed && now - port->fell_at < ENABLE_LOW)
		lcd_chip_fault(chip, "E low for less than 150 ns");
	if (reading)
		lcd_chip_fault(chip, "read: the module drives its own supply into the data lines");
	port->heard = reading || lcd_chip_accepts(chip, now);
	port->rose_at = now;
}

void lcd_port_drive(struct lcd_port *port, struct lcd_chip *chip, uint64_t now,
		    struct lcd_pins pins)
{
	struct lcd_pins old = port->pins;

	if (old.enable && !pins.enable)
		fall(port, chip, now);

	if (pins.rs != old.rs || pins.rw != old.rw) {
		if (old.enable && pins.enable)
			lcd_chip_fault(chip, "RS or R/W changed while E was high");
		else if (port->strobed && now - port->fell_at < SELECT_HOLD)
			lcd_chip_fault(chip, "RS or R/W held less than 20 ns after E fell");
		port->select_at = now;
	}
	if (pins.data != old.data) {
		if (port->strobed && now - port->fell_at < DATA_HOLD)
			lcd_chip_fault(chip, "data held less than 40 ns after E fell");
		port->data_at = now;
	}

	if (!old.enable && pins.enable)
		rise(port, chip, now, pins.rw);
	port->pins = pins;
	chip->excused &= pins.enable;
}
