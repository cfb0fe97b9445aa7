#pragma once

/* The parallel port of a character controller: bus timing, reads, and the pairing of nibbles. */

#include "backends/sim/character/lcd_chip.h"

struct lcd_pins {
	bool rs, rw, enable;
	uint8_t data;
};

struct lcd_port {
	struct lcd_pins pins;
	uint64_t select_at, data_at; /* when RS or R/W, and the data, last changed */
	uint64_t rose_at, fell_at;   /* of E */
	bool strobed;		     /* E has fallen before */
	bool heard;		     /* the chip was ready when E rose */
};

/*
 * The pins are found so, after power-up or noise. If E is high, no driver can end that strobe
 * cleanly without knowing the other pins, so it takes effect but breaks no rule.
 */
void lcd_port_find(struct lcd_port *port, struct lcd_chip *chip, struct lcd_pins pins);

/* The pins that differ change at one instant. */
void lcd_port_drive(struct lcd_port *port, struct lcd_chip *chip, uint64_t now,
		    struct lcd_pins pins);
