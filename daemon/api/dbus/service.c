#include "daemon/api/dbus/service.h"

#include <stdio.h>
#include <string.h>

#include "common/log.h"
#include "daemon/api/dbus/objects.h"
#include "protocol/protocol.h"

#define NAME_PATIENCE (2 * USEC_PER_SEC)
#define RECONNECT_PAUSE USEC_PER_SEC

#define PEER_LEFT_MATCH                                                             \
	"type='signal',sender='org.freedesktop.DBus',path='/org/freedesktop/DBus'," \
	"interface='org.freedesktop.DBus',member='NameOwnerChanged',arg2=''"

struct bus_service {
	struct api *api;
	const char *kind; /* "system" or "session" */
	char *address;
	sd_bus *bus;
	bool name_answered;
	struct timer reconnect;
	struct peers peers;
	struct objects *objects;
};

/* As sd_bus_open_system() and _user() have it; those cannot wait for a bus. */
static char *find_address(enum bus_choice choice)
{
	const char *runtime = getenv("XDG_RUNTIME_DIR");
	const char *session = getenv("DBUS_SESSION_BUS_ADDRESS");
	char *address = NULL;

	if (choice == BUS_SYSTEM)
		return strdup(getenv("DBUS_SYSTEM_BUS_ADDRESS")
				      ?: "unix:path=/run/dbus/system_bus_socket");
	if (session)
		return strdup(session);
	return runtime && asprintf(&address, "unix:path=%s/bus", runtime) >= 0 ? address : NULL;
}

static int on_name_answer(sd_bus_message *reply, void *userdata, UNUSED sd_bus_error *ret_error)
{
	enum { PRIMARY_OWNER = 1 };
	struct bus_service *service = userdata;
	const sd_bus_error *error = sd_bus_message_get_error(reply);
	uint32_t result = 0;

	service->name_answered = true;
	if (error)
		log_warning("serving the socket only: the %s bus refuses the name " BUS_NAME
			    " (%s); install the D-Bus policy, or use --dbus session or off",
			    service->kind, error->message ?: error->name);
	else if (sd_bus_message_read(reply, "u", &result) < 0 || result != PRIMARY_OWNER)
		log_warning("serving the socket only: another program has the name " BUS_NAME
			    " on the %s bus",
			    service->kind);
	return 0;
}

static int on_peer_left(sd_bus_message *signal, void *userdata, UNUSED sd_bus_error *ret_error)
{
	struct bus_service *service = userdata;
	const char *name;

	/* sd-bus does not check a match's sender, and anyone can send us a signal. */
	if (strcmp(sd_bus_message_get_sender(signal) ?: "", "org.freedesktop.DBus") == 0 &&
	    sd_bus_message_read(signal, "s", &name) > 0)
		peers_left(&service->peers, name);
	return 0;
}

static int on_disconnected(UNUSED sd_bus_message *signal, void *userdata,
			   UNUSED sd_bus_error *ret_error)
{
	struct bus_service *service = userdata;

	if (sd_bus_is_open(service->bus) > 0)
		return 0;
	log_warning("the %s bus has gone; waiting for it", service->kind);
	peers_left(&service->peers, NULL);
	timer_set(&service->reconnect, clock_usec() + RECONNECT_PAUSE);
	return 0;
}

static void disconnect(struct bus_service *service)
{
	(void)objects_export(service->objects, NULL);
	service->bus = sd_bus_close_unref(service->bus);
}

/* With `wait`, a bus that is not there is no failure: sd-bus watches for its socket. */
static int connect_bus(struct bus_service *service, bool wait)
{
	disconnect(service);

	int r = sd_bus_new(&service->bus);
	if (r < 0)
		return r;

	sd_bus *bus = service->bus;
	r = sd_bus_set_address(bus, service->address);
	if (r >= 0)
		r = sd_bus_set_bus_client(bus, true);
	if (r >= 0)
		r = sd_bus_set_watch_bind(bus, wait);
	/* Else the end of the loop closes it, before the calls under way are answered. */
	if (r >= 0)
		r = sd_bus_set_close_on_exit(bus, false);
	if (r >= 0)
		r = sd_bus_start(bus);
	if (r >= 0)
		r = objects_export(service->objects, bus);
	if (r >= 0)
		r = sd_bus_add_match_async(bus, NULL, PEER_LEFT_MATCH, on_peer_left, NULL, service);
	if (r >= 0)
		r = sd_bus_match_signal_async(bus, NULL, "org.freedesktop.DBus.Local", NULL,
					      "org.freedesktop.DBus.Local", "Disconnected",
					      on_disconnected, NULL, service);
	if (r >= 0)
		r = sd_bus_request_name_async(bus, NULL, BUS_NAME, 0, on_name_answer, service);
	if (r >= 0)
		r = sd_bus_attach_event(bus, service->api->loop, SD_EVENT_PRIORITY_NORMAL);
	if (r < 0)
		disconnect(service);
	return r;
}

static void on_reconnect(struct timer *timer)
{
	struct bus_service *service = CONTAINER_OF(timer, struct bus_service, reconnect);

	int r = connect_bus(service, true);
	if (r < 0)
		log_warning("serving the socket only: cannot reach the %s bus: %s", service->kind,
			    strerror(-r));
}

/* So that whoever finds the daemon ready finds it on the bus too. */
static void await_name(struct bus_service *service)
{
	uint64_t until = clock_usec() + NAME_PATIENCE;

	for (uint64_t now; !service->name_answered && (now = clock_usec()) < until;) {
		int r = sd_bus_process(service->bus, NULL);
		if (r == 0)
			r = sd_bus_wait(service->bus, until - now);
		if (r < 0)
			return;
	}
}

DEFINE_CLEANUP(struct bus_service *, bus_service_destroy)

int bus_service_create(struct api *api, enum bus_choice choice, struct bus_service **ret)
{
	CLEANUP(bus_service_destroyp) struct bus_service *service = calloc(1, sizeof(*service));
	if (!service)
		return -ENOMEM;

	service->api = api;
	service->kind = choice == BUS_SYSTEM ? "system" : "session";
	service->address = find_address(choice);

	peers_init(&service->peers, api);

	int r = timer_init(&service->reconnect, api->loop, on_reconnect);
	if (r >= 0)
		r = objects_create(&service->peers, &service->objects);
	if (r < 0)
		return r;

	if (!service->address) {
		log_warning("serving the socket only: DBUS_SESSION_BUS_ADDRESS is not set");
	} else if (connect_bus(service, false) >= 0) {
		await_name(service);
	} else {
		log_info("serving the socket only, until there is a %s bus", service->kind);
		on_reconnect(&service->reconnect);
	}
	*ret = STEAL(service);
	return 0;
}

void bus_service_destroy(struct bus_service *service)
{
	if (!service)
		return;

	peers_finish(&service->peers);
	sd_bus_flush_close_unref(service->bus);
	objects_destroy(service->objects);
	timer_finish(&service->reconnect);
	free(service->address);
	free(service);
}
