#include "clients/lcdproc/bridge.h"

#include <signal.h>
#include <stdio.h>
#include <string.h>

#include "clients/lcdproc/mirror/claim.h"
#include "clients/lcdproc/mirror/light.h"
#include "clients/lcdproc/mirror/pages.h"
#include "clients/lcdproc/net/listener.h"
#include "common/clock.h"
#include "common/log.h"

#define FRAME_USEC (USEC_PER_SEC / FRAME_RATE)
#define RETRY_USEC USEC_PER_SEC

/* Changes that come this soon after an update go into the next one together. */
#define LEAST_REST_USEC (10 * USEC_PER_MSEC)

/* Clients wait while the daemon does, and Kodi gives up after three seconds. */
enum { CALL_TIMEOUT_MS = 2000 };

struct bridge {
	sd_event *loop;
	sd_event_source *events, *timer;
	struct error *error;
	struct server server;
	struct listener listener;

	struct lcdmux *lcd;
	struct pages pages;
	struct claim constant_keys, shown_keys;
	struct light light;
	uint64_t shown; /* the serial of the screen whose page the daemon shows */
	bool away, display_gone;
	bool measured; /* the display's size is known to be right */
	bool stale;    /* the daemon may not have what it was sent */
	uint64_t due, rested_at;
};

static void plan_update(struct bridge *bridge, uint64_t when)
{
	when = MAX(when, bridge->rested_at);
	if (when >= bridge->due)
		return;

	bridge->due = when;
	(void)sd_event_source_set_time(bridge->timer, when);
	(void)sd_event_source_set_enabled(bridge->timer, SD_EVENT_ONESHOT);
}

static void stir(struct bridge *bridge)
{
	uint64_t now = clock_usec();

	server_advance(&bridge->server, now / FRAME_USEC);
	plan_update(bridge, now);
}

static void on_input(struct listener *listener)
{
	stir(CONTAINER_OF(listener, struct bridge, listener));
}

/* Clients are let in only now, since the greeting tells them the size. */
static int measure(struct bridge *bridge)
{
	struct server *server = &bridge->server;
	struct lcdmux_value *displays;

	int r = lcdmux_list_displays(bridge->lcd, &displays, NULL);
	if (r < 0)
		return r;

	const struct lcdmux_value *display = lcdmux_at(displays, 0);
	int cols = CLAMP(lcdmux_get_int(display, "cols", 0), 1, MOST_COLS);
	int rows = CLAMP(lcdmux_get_int(display, "rows", 0), 1, MOST_ROWS);

	if (cols != server->cols || rows != server->rows) {
		log_info("serving %dx%d cells of display '%s' on %s", cols, rows,
			 lcdmux_get_string(display, "name") ?: "", bridge->listener.name);
		LIST_FOR_EACH(struct screen, screen, &server->screens, link)
			screen->changed = true;
	}
	server->cols = cols;
	server->rows = rows;
	server->wide_takes_two = !lcdmux_is(display, "kind", "character");
	lcdmux_value_free(displays);
	bridge->measured = true;
	bridge->display_gone = false;
	listener_serve(&bridge->listener);
	return 0;
}

static int start_afresh(struct bridge *bridge)
{
	bridge->stale = false;
	bridge->shown = 0;
	server_show(&bridge->server, NULL);
	pages_start_afresh(&bridge->pages, &bridge->server);
	buffer_finish(&bridge->constant_keys.keys);
	return lcdmux_watch(bridge->lcd, NULL);
}

static int update_keys(struct bridge *bridge)
{
	const char *page = pages_name(bridge->server.shown);
	struct key_list keys;

	keys_list_constant(&bridge->server, &keys);

	int r = claim_update(&bridge->constant_keys, bridge->lcd, NULL, &keys);
	if (r < 0)
		return r;

	keys_list_shown(&bridge->server, &keys);
	keys.count = page ? keys.count : 0;
	return claim_update(&bridge->shown_keys, bridge->lcd, page, &keys);
}

static int update(struct bridge *bridge)
{
	int r = bridge->measured ? 0 : measure(bridge);

	if (r >= 0 && bridge->stale)
		r = start_afresh(bridge);
	if (r >= 0)
		r = update_keys(bridge);
	if (r >= 0)
		r = pages_update(&bridge->pages, &bridge->server);
	return r < 0 ? r : light_update(&bridge->light, bridge->lcd, server_light(&bridge->server));
}

/* A display that was there may come back with the next reload, so the clients are kept. */
static void await_display(struct bridge *bridge)
{
	if (!bridge->display_gone)
		log_warning("waiting for the display: %s", lcdmux_error(bridge->lcd));
	bridge->display_gone = bridge->stale = true;
	bridge->measured = false;
	plan_update(bridge, clock_usec() + RETRY_USEC);
}

static int on_timer(UNUSED sd_event_source *source, UNUSED uint64_t usec, void *userdata)
{
	struct bridge *bridge = userdata;
	struct server *server = &bridge->server;
	uint64_t start = clock_usec();

	bridge->due = NEVER;
	server_advance(server, start / FRAME_USEC);

	int r = bridge->away ? 0 : update(bridge);
	if (r == LCDMUX_NO_SUCH_DISPLAY && server->cols > 0)
		await_display(bridge);
	else if (r < 0 && !lcdmux_is_away(r))
		return sd_event_exit(bridge->loop,
				     error_set(bridge->error, r, "%s", lcdmux_error(bridge->lcd)));
	listener_flush(&bridge->listener);

	/* However slow the daemon is, clients get half of the time. */
	uint64_t end = clock_usec();
	bridge->rested_at = end + (r < 0 ? 0 : MAX(end - start, LEAST_REST_USEC));
	if (server->shown && (bridge->pages.moves || server_counts_frames(server)))
		plan_update(bridge, (server->frame + 1) * FRAME_USEC);
	if (bridge->pages.refused && !bridge->away)
		plan_update(bridge, end + RETRY_USEC);
	return 0;
}

static void follow_page(struct bridge *bridge)
{
	server_show(&bridge->server, server_find_screen(&bridge->server, bridge->shown));
}

static void take_key(struct bridge *bridge, const struct lcdmux_value *event)
{
	bool repeat = lcdmux_is(event, "action", "repeat");

	follow_page(bridge);
	if (repeat || lcdmux_is(event, "action", "press"))
		keys_press(&bridge->server, lcdmux_get_string(event, "key") ?: "", repeat);
}

static void take_event(struct bridge *bridge, const struct lcdmux_value *event)
{
	if (lcdmux_is(event, "type", "key")) {
		take_key(bridge, event);
	} else if (lcdmux_is(event, "type", "shown")) {
		bridge->shown = pages_serial(lcdmux_get_string(event, "page"));
	} else if (lcdmux_is(event, "type", "hidden")) {
		bridge->shown = 0;
	} else if (lcdmux_is(event, "type", "status")) {
		bridge->measured = false;
	} else if (lcdmux_is(event, "type", "removed") || lcdmux_is(event, "type", "lost")) {
		bridge->stale = true;
	} else if (lcdmux_is(event, "type", "disconnected")) {
		log_warning("waiting for lcdmuxd: %s", lcdmux_get_string(event, "message") ?: "");
		bridge->away = true;
		bridge->shown = 0;
	} else if (lcdmux_is(event, "type", "reconnected")) {
		log_info("lcdmuxd is there");
		bridge->away = bridge->measured = false;
		bridge->stale |= lcdmux_get_int(event, "failed", 0) > 0;
	}
}

static int on_events(UNUSED sd_event_source *source, UNUSED int fd, UNUSED uint32_t events,
		     void *userdata)
{
	struct bridge *bridge = userdata;
	const struct lcdmux_value *event;

	stir(bridge);
	while (lcdmux_next_event(bridge->lcd, &event, 0) > 0)
		take_event(bridge, event);
	follow_page(bridge);
	listener_flush(&bridge->listener);
	return 0;
}

/* A handler of NULL ends the loop. */
static int add_signals(sd_event *loop)
{
	sigset_t signals;

	sigemptyset(&signals);
	sigaddset(&signals, SIGTERM);
	sigaddset(&signals, SIGINT);
	if (sigprocmask(SIG_BLOCK, &signals, NULL) < 0)
		return -errno;

	int r = sd_event_add_signal(loop, NULL, SIGTERM, NULL, NULL);
	return r < 0 ? r : sd_event_add_signal(loop, NULL, SIGINT, NULL, NULL);
}

static int make_loop(struct bridge *bridge)
{
	int fd = lcdmux_fd(bridge->lcd);
	int r = fd < 0 ? fd : sd_event_new(&bridge->loop);

	if (r >= 0)
		r = add_signals(bridge->loop);
	if (r >= 0)
		r = sd_event_add_io(bridge->loop, &bridge->events, fd, EPOLLIN, on_events, bridge);
	/* An accuracy of 0 would mean a quarter of a second. */
	if (r >= 0)
		r = sd_event_add_time(bridge->loop, &bridge->timer, CLOCK_MONOTONIC, 1, 1, on_timer,
				      bridge);
	return r;
}

/* With the port in the app's name, two bridges can share a display. */
static int join_daemon(struct bridge *bridge)
{
	char app[32];

	(void)snprintf(app, sizeof(app), "lcdproc%s", strrchr(bridge->listener.name, ':'));

	int r = lcdmux_use_app(bridge->lcd, app);
	if (r >= 0)
		r = lcdmux_use_timeout(bridge->lcd, CALL_TIMEOUT_MS);
	if (r >= 0)
		r = lcdmux_watch(bridge->lcd, NULL);
	if (r < 0 && !lcdmux_is_away(r))
		return error_set(bridge->error, r, "%s", lcdmux_error(bridge->lcd));
	return 0;
}

/* Pages and claims go with the connection, but the light would stay off. */
static void bridge_finish(struct bridge *bridge)
{
	(void)light_update(&bridge->light, bridge->lcd, SETTING_OPEN);
	listener_close(&bridge->listener);
	server_finish(&bridge->server);
	pages_finish(&bridge->pages);
	claim_finish(&bridge->constant_keys);
	claim_finish(&bridge->shown_keys);
	sd_event_source_disable_unref(bridge->events);
	sd_event_source_disable_unref(bridge->timer);
	sd_event_unref(bridge->loop);
	lcdmux_close(bridge->lcd);
}

int bridge_run(const struct bridge_options *options, struct error *error)
{
	CLEANUP(bridge_finish)
	struct bridge bridge = {
		.error = error,
		.listener = { .server = &bridge.server, .stir = on_input },
		.lcd = lcdmux_open(options->display),
	};

	pages_init(&bridge.pages, bridge.lcd);

	int r = server_init(&bridge.server, 0, 0);
	bridge.server.heartbeat = options->heartbeat;
	bridge.server.backlight = options->backlight;
	if (r >= 0)
		r = make_loop(&bridge);
	if (r < 0)
		return error_set(error, r, "cannot start: %m");

	r = listener_open(&bridge.listener, bridge.loop, &options->address, error);
	if (r >= 0)
		r = join_daemon(&bridge);
	if (r >= 0)
		r = sd_event_loop(bridge.loop);
	return r < 0 && error->code == 0 ? error_set(error, r, "the event loop failed: %m") : r;
}
