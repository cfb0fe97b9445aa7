#include "daemon/daemon.h"

#include <inttypes.h>
#include <signal.h>
#include <string.h>
#include <systemd/sd-daemon.h>

#include "common/log.h"
#include "daemon/api/call.h"
#include "daemon/api/varlink/listener.h"
#include "daemon/api/varlink/server.h"
#include "daemon/state/state.h"
#include "daemon/watchdog.h"

struct daemon {
	const struct daemon_options *options;
	struct api api;
	struct state *state; /* NULL if the config names no folder */
	struct bus_service *bus;
	struct listener listener;
	struct varlink_server *server;
	struct watchdog watchdog;
};

static void say_ready(const struct daemon *daemon)
{
	size_t count = daemon->api.displays.config->display_count;

	(void)sd_notifyf(0, "READY=1\nSTATUS=Serving %zu display%s", count, count == 1 ? "" : "s");
}

/* Takes the config. */
static int configure(struct daemon *daemon, struct config *config, bool first)
{
	/* The state reads displays, so it does not run while they change. */
	state_destroy(STEAL(daemon->state));

	int r = displays_configure(&daemon->api.displays, config);
	if (r >= 0 && config->state_dir)
		r = state_create(&daemon->api, config->state_dir, first, &daemon->state);
	return r;
}

static int on_reload(UNUSED sd_event_source *source, UNUSED const struct signalfd_siginfo *info,
		     void *userdata)
{
	struct daemon *daemon = userdata;
	struct config *config;

	(void)sd_notifyf(0, "RELOADING=1\nMONOTONIC_USEC=%" PRIu64, clock_usec());
	if (config_load(&daemon->options->config, &config) < 0) {
		log_error("the config has mistakes; going on with the one before");
	} else {
		int r = configure(daemon, config, false);
		if (r < 0)
			return sd_event_exit(daemon->api.loop, r);
		listener_set_group(&daemon->listener, config->group);
		log_info("reloaded the config");
	}
	say_ready(daemon);
	return 0;
}

static int on_stop(UNUSED sd_event_source *source, UNUSED const struct signalfd_siginfo *info,
		   void *userdata)
{
	return sd_event_exit(((struct daemon *)userdata)->api.loop, 0);
}

/* Before any thread is made, so that all of them have the signals blocked. */
static int catch_signals(struct daemon *daemon)
{
	static const int caught[] = { SIGTERM, SIGINT, SIGHUP };
	sigset_t blocked;
	int r = 0;

	(void)signal(SIGPIPE, SIG_IGN);
	sigemptyset(&blocked);
	for (size_t i = 0; i < ARRAY_SIZE(caught); i++)
		sigaddset(&blocked, caught[i]);
	sigprocmask(SIG_BLOCK, &blocked, NULL);

	for (size_t i = 0; r >= 0 && i < ARRAY_SIZE(caught); i++)
		r = sd_event_add_signal(daemon->api.loop, NULL, caught[i],
					caught[i] == SIGHUP ? on_reload : on_stop, daemon);
	return r;
}

/* Takes the config. The socket comes last: who finds it finds everything ready. */
static int start(struct daemon *daemon, struct config *config, struct error *error)
{
	const struct daemon_options *options = daemon->options;
	struct api *api = &daemon->api;

	int r = configure(daemon, config, true);
	if (r >= 0) {
		/* The first picture need not wait for D-Bus, or for the socket's group to be found.
		 */
		LIST_FOR_EACH(struct display, display, &api->displays.all, link)
			presenter_flush(&display->presenter);
		r = worker_create(api->loop, &api->worker);
	}
	if (r >= 0)
		r = watchdog_init(&daemon->watchdog, &api->displays);
	if (r >= 0 && options->bus != BUS_OFF)
		r = bus_service_create(api, options->bus, &daemon->bus);
	if (r < 0)
		return error_set(error, r, "cannot start: %m");

	displays_await_start(&api->displays);
	r = listener_init(&daemon->listener, options->socket, config->group, error);
	if (r < 0)
		return r;

	r = varlink_server_create(api, daemon->listener.fd, &daemon->server);
	return r < 0 ? error_set(error, r, "cannot serve the socket: %m") : 0;
}

/* Calls that are under way are answered before their fronts go. */
static void daemon_finish(struct daemon *daemon)
{
	struct api *api = &daemon->api;

	(void)sd_notify(0, "STOPPING=1");
	watchdog_finish(&daemon->watchdog);
	worker_destroy(api->worker);
	calls_see_through(api);
	state_destroy(daemon->state);
	LIST_FOR_EACH(struct display, display, &api->displays.all, link)
		display_stop(display, true);

	varlink_server_destroy(daemon->server);
	listener_finish(&daemon->listener);
	bus_service_destroy(daemon->bus);
	turns_finish(&api->turns);
	displays_finish(&api->displays);
	users_finish(&api->users);
}

static int serve(sd_event *loop, const struct daemon_options *options, struct config *config,
		 struct error *error)
{
	CLEANUP(daemon_finish)
	struct daemon daemon = {
		.options = options,
		.api.loop = loop,
		.listener.fd = -1,
	};

	displays_init(&daemon.api.displays, loop);
	list_init(&daemon.api.users);

	int r = turns_init(&daemon.api.turns, loop);
	if (r >= 0)
		r = catch_signals(&daemon);
	if (r < 0) {
		config_destroy(config);
		return error_set(error, r, "cannot set up the event loop: %m");
	}

	r = start(&daemon, config, error);
	if (r < 0)
		return r;

	say_ready(&daemon);
	r = sd_event_loop(loop);
	return r < 0 ? error_set(error, r, "cannot go on: %m") : 0;
}

int daemon_run(const struct daemon_options *options)
{
	CLEANUP(sd_event_unrefp) sd_event *loop = NULL;
	CLEANUP(config_destroyp) struct config *config = NULL;
	struct error error;

	int r = config_load(&options->config, &config);
	if (r == -ENOMEM)
		log_error("out of memory");
	if (r < 0)
		return r;

	r = sd_event_new(&loop);
	if (r < 0)
		error_fill(&error, r, "", "cannot make an event loop: %m");
	if (r >= 0)
		r = listener_check_free(options->socket, &error);
	if (r >= 0)
		r = serve(loop, options, STEAL(config), &error);
	if (r < 0)
		log_error("%s", error.text);
	return r;
}
