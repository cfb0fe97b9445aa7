#pragma once

/* The sequences that get a controller's attention from any state, and give it its settings. */

#include "backends/controllers/hd44780/bank.h"

/* The LCD supply of an ST7032 in extended mode. */
struct st7032_supply {
	bool booster;
	unsigned follower; /* its ratio, 0 to 7 */
	unsigned contrast; /* 0 to ST7032_CONTRAST_MAX */
};

enum { ST7032_CONTRAST_MAX = 63 };

struct hd44780_setup {
	bool four_bits;
	struct st7032_supply supply;
};

/* Each of these queues its writes in the bank. */

/* The datasheet's initialisation, which leaves the display off and clear. */
void hd44780_setup_start(const struct hd44780_setup *setup, struct hd44780_bank *bank);

/* Reaches the same settings with nothing that shows on healthy glass. May hide the cursor. */
void hd44780_setup_resync(const struct hd44780_setup *setup, struct hd44780_bank *bank);

/* Undoes a display shift, as only the slow home instruction can. May hide the cursor. */
void hd44780_setup_unshift(struct hd44780_bank *bank);

/* ST7032 in extended mode only. */
void hd44780_setup_supply(const struct hd44780_setup *setup, struct hd44780_bank *bank);

void hd44780_setup_power_down(const struct hd44780_setup *setup, struct hd44780_bank *bank);
