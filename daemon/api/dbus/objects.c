#include "daemon/api/dbus/objects.h"

#include <string.h>

#include "daemon/api/dbus/vtable.h"
#include "daemon/api/records.h"
#include "daemon/users/watch.h"
#include "protocol/protocol.h"

enum { PROPERTIES_MAX = 32 };

struct objects {
	struct peers *peers;
	struct displays *displays;
	sd_bus *bus;
	sd_bus_vtable *manager_vtable, *display_vtable;
	json_t *records; /* by object name, `default` too: what the properties were last said to be
			  */
	struct timer update;
};

/* The name in a display's path, for the caller to free, or NULL. */
static char *name_in(const char *path)
{
	char *name = NULL;

	return sd_bus_path_decode(path, DISPLAY_PATH, &name) > 0 ? name : NULL;
}

static bool has_signature(sd_bus_message *message, const struct method *method)
{
	char signature[SIGNATURE_SIZE];
	const char *given = sd_bus_message_get_signature(message, true);
	size_t length = strlen(convert_signature(method->in, signature));

	return strncmp(given, signature, length) == 0 &&
	       (!given[length] || strcmp(given + length, OPTIONS_SIGNATURE) == 0);
}

/*
 * Sees each message before the vtables do, so that a call may leave its options out, and one to a
 * display that is not there gets the API's own error. Returns 0 for what is not such a call.
 */
static int on_message(sd_bus_message *message, void *userdata, UNUSED sd_bus_error *ret_error)
{
	struct objects *objects = userdata;

	if (!sd_bus_message_is_method_call(message, NULL, NULL))
		return 0;

	const struct method *method = method_find(sd_bus_message_get_member(message));
	if (!method || !has_signature(message, method))
		return 0;

	const char *path = sd_bus_message_get_path(message);
	const char *interface = sd_bus_message_get_interface(message);
	CLEANUP(freep) char *display = name_in(path);
	if (!display && (strcmp(path, BUS_PATH) != 0 || !(method->flags & METHOD_ALL_DISPLAYS)))
		return 0;
	if (interface && strcmp(interface, display ? DISPLAY_INTERFACE : MANAGER_INTERFACE) != 0)
		return 0;

	peers_take_call(objects->peers, message, method, display);
	return 1;
}

static json_t *record_at(const struct objects *objects, const char *path)
{
	CLEANUP(freep) char *name = name_in(path);

	return name ? json_object_get(objects->records, name) : NULL;
}

static int find_display(UNUSED sd_bus *bus, const char *path, UNUSED const char *interface,
			void *userdata, void **ret_found, UNUSED sd_bus_error *error)
{
	*ret_found = userdata;
	return record_at(userdata, path) != NULL;
}

static int get_property(UNUSED sd_bus *bus, const char *path, UNUSED const char *interface,
			const char *name, sd_bus_message *reply, void *userdata,
			UNUSED sd_bus_error *error)
{
	const struct property *property = display_properties;

	while (strcmp(property->name, name) != 0)
		property++;
	return convert_append(reply, property->type,
			      json_object_get(record_at(userdata, path), property->field));
}

static int list_displays(UNUSED sd_bus *bus, UNUSED const char *prefix, void *userdata,
			 char ***ret_nodes, UNUSED sd_bus_error *error)
{
	struct objects *objects = userdata;
	char **paths = calloc(json_object_size(objects->records) + 1, sizeof(*paths));
	size_t count = 0;
	const char *name;
	json_t *record;

	if (!paths)
		return -ENOMEM;
	json_object_foreach(objects->records, name, record)
		count += sd_bus_path_encode(DISPLAY_PATH, name, &paths[count]) >= 0;
	*ret_nodes = paths;
	return 1;
}

static json_t *read_records(const struct displays *displays)
{
	json_auto_t *records = json_object();

	LIST_FOR_EACH(struct display, display, &displays->all, link)
		if (json_object_set_new(records, display->name, record_of_display(display)) < 0)
			return NULL;

	json_t *first = json_object_get(records, displays_find(displays, NULL)->name);
	return json_object_set(records, "default", first) < 0 ? NULL : STEAL(records);
}

static void signal_difference(sd_bus *bus, const char *name, json_t *old, json_t *new)
{
	CLEANUP(freep) char *path = NULL;
	const char *changed[PROPERTIES_MAX] = { NULL };
	size_t count = 0;

	if (!bus || sd_bus_path_encode(DISPLAY_PATH, name, &path) < 0)
		return;
	if (!old || !new) {
		(void)(new ? sd_bus_emit_object_added : sd_bus_emit_object_removed)(bus, path);
		return;
	}

	for (const struct property *property = display_properties; property->name; property++) {
		json_t *was = json_object_get(old, property->field);
		json_t *is = json_object_get(new, property->field);

		if (was != is && !json_equal(was, is))
			changed[count++] = property->name;
	}
	if (count > 0)
		(void)sd_bus_emit_properties_changed_strv(bus, path, DISPLAY_INTERFACE,
							  (char **)changed);
}

/* Signals the displays that came or went, and the properties that changed. */
static void on_update(struct timer *timer)
{
	struct objects *objects = CONTAINER_OF(timer, struct objects, update);
	json_auto_t *old = json_incref(objects->records);
	json_t *new = read_records(objects->displays);
	const char *name;
	json_t *record;

	if (!new)
		return;

	/* sd-bus asks an object for its interfaces when it signals that it has gone. */
	json_object_foreach(old, name, record)
		if (!json_object_get(new, name))
			signal_difference(objects->bus, name, record, NULL);
	json_decref(objects->records);
	objects->records = new;
	json_object_foreach(new, name, record)
		signal_difference(objects->bus, name, json_object_get(old, name), record);
}

/* Later, when the change is whole; timers come before the next call is read. */
static void on_status(void *listener, UNUSED json_t *event)
{
	timer_set(&((struct objects *)listener)->update, 0);
}

DEFINE_CLEANUP(struct objects *, objects_destroy)

int objects_create(struct peers *peers, struct objects **ret)
{
	CLEANUP(objects_destroyp) struct objects *objects = malloc(sizeof(*objects));
	if (!objects)
		return -ENOMEM;

	*objects = (struct objects){
		.peers = peers,
		.displays = &peers->api->displays,
		.manager_vtable = vtable_create(true, on_message, NULL),
		.display_vtable = vtable_create(false, on_message, get_property),
		.records = read_records(&peers->api->displays),
	};
	if (!objects->manager_vtable || !objects->display_vtable || !objects->records)
		return -ENOMEM;

	const struct watch wish = { .app = (char *)"", .deliver = on_status, .listener = objects };
	int r = timer_init(&objects->update, peers->api->loop, on_update);
	if (r >= 0)
		r = watch_create(&objects->displays->host.watches, &wish, NULL);
	if (r < 0)
		return r;

	*ret = STEAL(objects);
	return 0;
}

void objects_destroy(struct objects *objects)
{
	if (!objects)
		return;

	watches_end(&objects->displays->host.watches, objects);
	timer_finish(&objects->update);
	json_decref(objects->records);
	free(objects->manager_vtable);
	free(objects->display_vtable);
	free(objects);
}

int objects_export(struct objects *objects, sd_bus *bus)
{
	objects->bus = bus;
	if (!bus)
		return 0;

	int r = sd_bus_add_filter(bus, NULL, on_message, objects);
	if (r >= 0)
		r = sd_bus_add_object_manager(bus, NULL, BUS_PATH);
	if (r >= 0)
		r = sd_bus_add_object_vtable(bus, NULL, BUS_PATH, MANAGER_INTERFACE,
					     objects->manager_vtable, objects);
	if (r >= 0)
		r = sd_bus_add_fallback_vtable(bus, NULL, DISPLAY_PATH, DISPLAY_INTERFACE,
					       objects->display_vtable, find_display, objects);
	if (r >= 0)
		r = sd_bus_add_node_enumerator(bus, NULL, DISPLAY_PATH, list_displays, objects);
	return r;
}
