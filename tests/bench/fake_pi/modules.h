#pragma once

/* The modules that can hang on the fake Pi. Hold the sim's lock to look at one. */

#include "backends/sim/character/lcd_glass.h"

/* A character module, and when things happened to it, by CLOCK_MONOTONIC in nanoseconds. */
struct watched_glass {
	struct lcd_glass *glass; /* NULL if it is not attached */
	uint64_t changed;	 /* a cell last did, or the display went on or off */
	struct arrival {
		uint64_t time, transfer; /* the latter as the sim's traffic counts */
	} arrivals[256];		 /* when a cell last changed to each code */
	struct lcd_state seen[CELL_BANKS_MAX];
};

struct modules {
	struct watched_glass backpack; /* 20x4 on a PCF8574 at 0x27 */
	struct watched_glass parallel; /* 40x4 on GPIO: RS 25, E 24 and 27, data 23 17 18 22 */
	struct model *graphic;	       /* DEM 240064B on both SPI devices: A0 5, /RES 6 */
};

/*
 * Attaches those that words names. With `typical` the character controllers run at 270 kHz, and
 * else at their slowest. With `cold` they have only just got power, and their reset has failed.
 * With `lcdxio` the backpack is of that kind, whose data is on bits 0 to 3.
 */
void modules_attach(struct modules *modules, struct sim *sim, const char *words);
