#pragma once

/* Names and limits that the daemon and its clients share. */

#define LCDMUX_DEFAULT_SOCKET "/run/lcdmux/lcdmux.sock"
#define VARLINK_INTERFACE "org.lcdmux.Display"

#define BUS_NAME "org.lcdmux1"
#define BUS_PATH "/org/lcdmux1"

enum {
	LIMIT_MESSAGE_BYTES = 16 << 20,
	LIMIT_NESTING = 32,
	/* A parsed value takes far more memory than its text. */
	LIMIT_MESSAGE_VALUES = 1 << 16,
	LIMIT_TEXT_BYTES = 64 << 10,
	LIMIT_NAME_BYTES = 255,
	LIMIT_IMAGE_SIDE = 4096,
	LIMIT_GRAPH_VALUES = 1024,
	LIMIT_BATCH_CALLS = 2048,
	LIMIT_COORDINATE = 32767,

	LIMIT_USER_LAYERS = 1024,
	LIMIT_USER_PIXEL_BYTES = 64 << 20,
	LIMIT_USER_CONNECTIONS = 256,
	LIMIT_USER_BUFFERED_BYTES = 32 << 20,
	LIMIT_USER_BUFFERS = 32,
	LIMIT_USER_PAGES = 1024,
	LIMIT_USER_GLYPHS = 1024,
	LIMIT_USER_NOTICES = 64,
	LIMIT_USER_KEYS = 1024,
	LIMIT_USER_WATCHES = 256,
};
