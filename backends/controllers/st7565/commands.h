#pragma once

/* The ST7565P's commands, from Sitronix's datasheet V2.1b. */

enum { ST7565_COLUMNS = 132, ST7565_LINES = 64, ST7565_ICON_PAGE = 8 };

enum st7565_command {
	ST7565_COLUMN_LOW = 0x00,
	ST7565_COLUMN_HIGH = 0x10,
	ST7565_RATIO = 0x20,
	ST7565_POWER_ALL = 0x2F,
	ST7565_START_LINE = 0x40,
	ST7565_VOLUME = 0x81, /* takes an argument */
	ST7565_ADC_NORMAL = 0xA0,
	ST7565_ADC_REVERSE = 0xA1,
	ST7565_BIAS_NINTH = 0xA2,
	ST7565_BIAS_SEVENTH = 0xA3,
	ST7565_SHOW_RAM = 0xA4,
	ST7565_ALL_DOTS = 0xA5,
	ST7565_NOT_INVERSE = 0xA6,
	ST7565_DISPLAY_OFF = 0xAE,
	ST7565_DISPLAY_ON = 0xAF,
	ST7565_PAGE = 0xB0,
	ST7565_COM_NORMAL = 0xC0,
	ST7565_COM_REVERSE = 0xC8,
	ST7565_NOP = 0xE3, /* also leaves test mode */
	ST7565_END_MODIFY = 0xEE,
	ST7565_BOOSTER = 0xF8, /* takes an argument */
	ST7565_BOOSTER_4X = 0x00,

	/*
	 * Noise may have left the chip waiting for an argument. This byte is the least volume, the
	 * least booster and otherwise a column, where most commands would be an overvoltage.
	 */
	ST7565_GUARD = 0x00,
};
