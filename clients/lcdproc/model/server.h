#pragma once

/*
 * All that an LCDproc server knows, without sockets, a clock or a daemon. Bytes come in through
 * input_feed(), replies wait in each client's output, and scene_draw() says what a screen shows.
 */

#include "clients/lcdproc/menu/navigator.h"
#include "clients/lcdproc/model/screen.h"

struct server {
	/* Its user sets these, at any time. */
	int cols, rows;
	bool wide_takes_two; /* cells, as on pixel glass */
	enum setting heartbeat, backlight;

	struct list clients, screens;
	struct screen *shown; /* NULL when none of them is */
	struct navigator navigator;
	uint64_t last_serial;
	uint64_t frame;
	bool held;	     /* screens do not take turns */
	uint64_t note_until; /* the frame until which the glass says so */
};

/* On failure server_finish() is still fine. */
int server_init(struct server *server, int cols, int rows);

/* Destroys the clients that are left. */
void server_finish(struct server *server);

/* Time has come to this frame. The screen on show may time out. */
void server_advance(struct server *server, uint64_t frame);

/* Tells the clients that this screen, or with NULL none, is now on show. */
void server_show(struct server *server, struct screen *screen);

/* NULL if it has gone. */
struct screen *server_find_screen(const struct server *server, uint64_t serial);

/* What the light should be at this frame. */
enum setting server_light(const struct server *server);

/* Whether a later frame may change the light, or time a screen out. */
bool server_counts_frames(const struct server *server);
