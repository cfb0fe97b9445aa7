#pragma once

/*
 * The driver as it runs on real hardware, on a simulated board with a model that the rig wires
 * up itself. So a wrong pin map or time in the driver cannot reach the model too.
 */

#include "backends/panel.h"
#include "backends/sim/character/lcd_glass.h"
#include "tests/support/testing.h"

struct rig_glass {
	int cols, rows;
	bool linear; /* the rarer kind of 16x1 */
};

struct rig_wires {
	const char *name;
	const char *keys;
	const char *enable_keys[2]; /* for one controller and for two; NULL for the defaults */
	enum lcd_family family;
	unsigned address; /* 0 on GPIO */
	enum lcd_expander expander;
	struct lcd_wiring wiring; /* on a 40x4, E2 replaces an R/W on the same pin */
};

struct rig_options {
	const char *keys;
	unsigned hz;		/* of the I2C bus; default 100 kHz */
	unsigned oscillator_hz; /* default: the slowest */
	size_t write_max;	/* default 8192 */
	struct board *board;	/* default: the sim's */
};

enum {
	WIRES_GPIO_4,
	WIRES_GPIO_4_GROUNDED,
	WIRES_GPIO_8,
	WIRES_ST7032_GPIO,
	WIRES_PCF8574,
	WIRES_LCM1602,
	WIRES_MJKDZ,
	WIRES_LCDXIO,
	WIRES_MCP23008,
	WIRES_WIDEHK,
	WIRES_MCP23017,
	WIRES_MCP23017_PORT_A,
	WIRES_ST7032I,
	WIRES_COUNT,
};

struct rig {
	char name[96];
	struct sim *sim;
	struct lcd_glass *glass;
	struct panel *panel;
	struct frame frame;
	uint64_t seed;
};

#define RIG(name, ...)                       \
	CLEANUP(rig_finish) struct rig name; \
	rig_init(&name, __VA_ARGS__)

/* The panel is not started. */
void rig_init(struct rig *rig, int wires, struct rig_glass glass, struct rig_options options);
void rig_finish(struct rig *rig);

/* Runs check on a started rig for every glass on every wiring, at each bus clock and adapter. */
void rig_for_all(void (*check)(struct rig *rig));

void rig_start(struct rig *rig);
void rig_flush(struct rig *rig);
/* Returns whether steps remain. */
bool rig_repair_step(struct rig *rig, unsigned step);
void rig_repair(struct rig *rig);

/* Changes few or many of the frame's cells, glyphs and settings. */
void rig_shuffle(struct rig *rig);

/* The glass shows the frame, and no rule has been broken. */
void rig_assert_right(struct rig *rig);

uint64_t rig_now(const struct rig *rig);
