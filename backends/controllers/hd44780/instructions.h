#pragma once

/* The instructions that the HD44780 and the ST7032 share, and the writes that carry them. */

#include <stddef.h>
#include <stdint.h>

enum {
	HD44780_CLEAR = 0x01,
	HD44780_HOME = 0x02,
	HD44780_ENTRY_FORWARD = 0x06, /* increment, and do not shift the display */

	HD44780_CONTROL = 0x08,
	HD44780_CONTROL_ON = 0x04,
	HD44780_CONTROL_UNDERLINE = 0x02,
	HD44780_CONTROL_BLINK = 0x01,
	HD44780_CONTROL_CURSOR = HD44780_CONTROL_UNDERLINE | HD44780_CONTROL_BLINK,

	HD44780_FUNCTION = 0x20,
	HD44780_FUNCTION_8_BITS = 0x10,
	HD44780_FUNCTION_2_LINES = 0x08,

	HD44780_CGRAM = 0x40,
	HD44780_DDRAM = 0x80,
};

enum hd44780_kind {
	HD44780_COMMAND,
	HD44780_DATA,
	HD44780_STROBE, /* a command with one strobe, which on a 4-bit bus is its high half */
};

struct hd44780_write {
	uint8_t kind;
	uint8_t byte;
	uint32_t busy; /* nanoseconds until the chip takes another */
};
