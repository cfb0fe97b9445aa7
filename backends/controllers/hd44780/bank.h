#pragma once

/* One controller: what it is known to hold, and the queue of writes that bring it up to date. */

#include "backends/controllers/hd44780/bus.h"

enum { HD44780_UNKNOWN = -1 };

/* Each cell blanked and then written, after a full bridge each time; every glyph; the settings. */
enum {
	HD44780_QUEUE_MAX = 2 * HD44780_CELLS_MAX * (1 + HD44780_BRIDGE_MAX) +
			    CELL_SLOTS_MAX * (1 + CELL_HEIGHT) + 32
};

struct hd44780_bank {
	const struct hd44780_glass *glass;
	int index;
	int bridge; /* the bus's */

	uint8_t codes[HD44780_CELLS_MAX]; /* as glass->places */
	uint8_t glyphs[CELL_SLOTS_MAX][CELL_HEIGHT];
	unsigned loaded; /* the slots whose glyphs are known */
	int counter;	 /* as the command that would set it, or HD44780_UNKNOWN */
	uint8_t control;

	/* What the last frame asked for. */
	uint8_t wanted_control;
	int cursor; /* like counter; HD44780_UNKNOWN when it is not on this controller */

	size_t queued;
	struct hd44780_write queue[HD44780_QUEUE_MAX];
};

/* Forgets everything, for a controller that is about to be switched off and cleared. */
void hd44780_bank_reset(struct hd44780_bank *bank, const struct hd44780_glass *glass, int index,
			int bridge);

/* Queues a write that the bank need not understand. */
void hd44780_bank_put(struct hd44780_bank *bank, enum hd44780_kind kind, uint8_t byte,
		      uint32_t busy);
void hd44780_bank_command(struct hd44780_bank *bank, uint8_t byte);

/* Queues the glyphs and cells that differ. The cursor may be left hidden. */
void hd44780_bank_update(struct hd44780_bank *bank, const struct frame *frame);

/* Queues what puts the cursor where the last frame had it, and the display on or off. */
void hd44780_bank_settle(struct hd44780_bank *bank);

/* These queue again what the controller should hold already. */
void hd44780_bank_rewrite_slot(struct hd44780_bank *bank, int slot);
void hd44780_bank_rewrite_cells(struct hd44780_bank *bank, int first, int count);
