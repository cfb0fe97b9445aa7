#pragma once

/* A simulated character module: one or two controllers, and the glass that they drive. */

#include "backends/sim/character/lcd_port.h"

struct lcd_spec {
	enum lcd_family family;
	unsigned oscillator_hz;
	int cols, rows;
	bool split; /* one row, made of two lines side by side */
	int slots;  /* the codes from 0 that show CGRAM */
};

/* GPIO lines, or bits of an expander. */
struct lcd_wiring {
	unsigned rs, enable[2];
	int rw;			   /* -1: tied to ground */
	unsigned data[8];	   /* the lowest first, ending with DB7 */
	size_t data_count;	   /* 4 or 8 */
	bool unused_data_grounded; /* else DB0-DB3 of a 4-bit bus float high on their pull-ups */
	unsigned light[3];	   /* one, or red, green and blue */
	size_t light_count;
	bool light_active_low;
};

struct lcd_glass {
	struct model model;
	struct lcd_spec spec;
	struct lcd_wiring wiring;
	int chip_count;
	struct lcd_chip chips[2];
	struct lcd_port ports[2];

	/* If set, called whenever the picture may have changed. */
	void (*watch)(const struct lcd_glass *glass, void *data);
	void *watch_data;
};

/* What one cell looks like. */
struct lcd_look {
	int code;		   /* -1: not driven, or not as the glass needs */
	uint8_t dots[CELL_HEIGHT]; /* of a code that shows CGRAM */
	bool underline, blink;
};

struct lcd_look lcd_glass_look(const struct lcd_glass *glass, int row, int col);

enum lcd_expander { LCD_PCF8574, LCD_MCP23008, LCD_MCP23017 };

/* These attach a module to the sim, which owns it. They return NULL when memory is out. */
struct lcd_glass *lcd_attach_gpio(struct sim *sim, const struct lcd_spec *spec,
				  const struct lcd_wiring *wiring);
struct lcd_glass *lcd_attach_expander(struct sim *sim, const struct lcd_spec *spec,
				      const struct lcd_wiring *wiring, enum lcd_expander kind,
				      unsigned address);
struct lcd_glass *lcd_attach_st7032i(struct sim *sim, const struct lcd_spec *spec,
				     unsigned address);

/* The rest is for those three, whose structs begin with the glass. */

void lcd_glass_init(struct lcd_glass *glass, struct sim *sim, const struct lcd_spec *spec);
void lcd_glass_changed(const struct lcd_glass *glass);

/* As lcd_port_find() and lcd_port_drive(). Bit n of levels is line n of the wiring. */
void lcd_glass_find(struct lcd_glass *glass, uint64_t levels);
void lcd_glass_drive(struct model *model, uint64_t now, uint64_t levels);

bool lcd_glass_shows(struct model *model, const struct frame *frame);
void lcd_glass_scramble(struct model *model, unsigned seed);
void lcd_glass_power_cycle(struct model *model, uint64_t now);
void lcd_glass_destroy(struct model *model);
