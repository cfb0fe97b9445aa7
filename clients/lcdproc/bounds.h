#pragma once

/* What one client may hold. docs/lcdproc.md states the same figures. */
enum {
	MOST_CLIENTS = 24,
	MOST_SCREENS = 32,
	MOST_WIDGETS = 1024,
	MOST_ITEMS = 512,
	MOST_KEYS = 32,
	MOST_CHARACTERS = 64 << 10,
	MOST_ID_BYTES = 128,
	MOST_LINE_BYTES = 8192,
	MOST_UNREAD_BYTES = 256 << 10,
	/* Of frames in frames, and of menus in menus. */
	MOST_DEPTH = 16,
	/* Numbers are held to this, so that sums of them fit an int. */
	MOST_NUMBER = 1 << 24,
};

/* What one screen may ask of the daemon. A larger grid's text might not fit a layer. */
enum { MOST_COLS = 160, MOST_ROWS = 64, MOST_FIGURES = 256 };

/* The protocol's units: pixels to a cell, whatever the glass, and frames to a second. */
enum { CELL_WIDTH = 5, CELL_HEIGHT = 8, FRAME_RATE = 8 };
