/* D-Bus options of any types and nesting, through their conversion and the checks of a request. */

#include <sys/socket.h>

#include "daemon/api/dbus/convert.h"
#include "daemon/api/request.h"
#include "protocol/errors.h"
#include "tests/fuzz/invent.h"

enum { DEPTH_MAX = 40 };

static void append_variant(sd_bus_message *message, struct dice *dice, int depth);

static void append_basic(sd_bus_message *message, struct dice *dice, char type)
{
	static const char *const words[] = { "", "data", "red", "center", "\x1B[2J", "Ж" };
	_Alignas(8) uint8_t bytes[8] = { 0 };
	const void *value = bytes;

	if (type == 's')
		value = DICE_PICK(dice, words);
	else if (type == 'o' || type == 'g')
		value = type == 'o' ? "/a" : "ay";
	else
		for (unsigned count = dice_roll(dice, 9); count > 0; count--)
			bytes[count - 1] = dice_roll(dice, 256);
	require(sd_bus_message_append_basic(message, type, value) >= 0);
}

static void append_dictionary(sd_bus_message *message, struct dice *dice, int depth)
{
	require(sd_bus_message_open_container(message, 'a', "{sv}") >= 0);
	for (unsigned count = dice_roll(dice, 4); count > 0; count--) {
		unsigned id = dice_roll(dice, OPTION_COUNT + 1);

		require(sd_bus_message_open_container(message, 'e', "sv") >= 0);
		require(sd_bus_message_append_basic(message, 's',
						    id < OPTION_COUNT ? option_specs[id].name
								      : "data") >= 0);
		append_variant(message, dice, depth + 1);
		require(sd_bus_message_close_container(message) >= 0);
	}
	require(sd_bus_message_close_container(message) >= 0);
}

static void append_value(sd_bus_message *message, struct dice *dice, const char *type, int depth)
{
	if (strcmp(type, "a{sv}") == 0) {
		append_dictionary(message, dice, depth);
	} else if (strcmp(type, "a{is}") == 0) {
		require(sd_bus_message_append(message, type, dice_roll(dice, 2), 1, "a") >= 0);
	} else if (strcmp(type, "(ii)") == 0) {
		require(sd_bus_message_append(message, type, 1, 2) >= 0);
	} else if (type[0] == '(') {
		require(sd_bus_message_open_container(message, 'r', "sa{sv}") >= 0);
		append_basic(message, dice, 's');
		append_dictionary(message, dice, depth);
		require(sd_bus_message_close_container(message) >= 0);
	} else if (type[0] == 'a') {
		require(sd_bus_message_open_container(message, 'a', type + 1) >= 0);
		for (unsigned count = dice_roll(dice, 4); count > 0; count--)
			append_value(message, dice, type + 1, depth + 1);
		require(sd_bus_message_close_container(message) >= 0);
	} else if (type[0] == 'v') {
		append_variant(message, dice, depth + 1);
	} else {
		append_basic(message, dice, type[0]);
	}
}

static void append_variant(sd_bus_message *message, struct dice *dice, int depth)
{
	static const char *const types[] = {
		"i", "y", "b",	"n",  "q",  "u",  "x",	 "t",	  "d",	   "s",	   "o",
		"g", "v", "ay", "as", "ad", "av", "aay", "a{sv}", "a{is}", "(ii)", "(sa{sv})",
	};
	const char *type = depth < DEPTH_MAX ? DICE_PICK(dice, types) : "i";

	require(sd_bus_message_open_container(message, 'v', type) >= 0);
	append_value(message, dice, type, depth);
	require(sd_bus_message_close_container(message) >= 0);
}

/* A message needs a bus that has started, but nobody at its other end. */
static sd_bus *idle_bus(void)
{
	static sd_bus *bus;
	int pair[2];

	if (bus)
		return bus;
	require(socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, pair) == 0);
	require(sd_bus_new(&bus) >= 0 && sd_bus_set_fd(bus, pair[0], pair[0]) >= 0);
	require(sd_bus_start(bus) >= 0);
	return bus;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	CLEANUP(sd_bus_message_unrefp) sd_bus_message *message = NULL;
	CLEANUP(arguments_finish) struct arguments arguments = { .fd = -1 };
	CLEANUP(request_finish) struct request request = { 0 };
	struct dice dice = { data, size };
	const struct method *method = invent_method(&dice, 0);
	struct error error;

	/* Only a bus that has been greeted carries descriptors. */
	if (method_takes(method, FIELD_FD))
		return 0;

	require(sd_bus_message_new_method_call(idle_bus(), &message, NULL, "/", NULL, "M") >= 0);
	for (const struct field *field = method->in; field->name; field++)
		append_value(message, &dice, convert_field_type(field), 0);
	append_dictionary(message, &dice, 0);
	require(sd_bus_message_seal(message, 1, 0) >= 0 && sd_bus_message_rewind(message, 1) >= 0);

	int r = convert_arguments(message, method, &arguments, &error);
	if (r >= 0)
		r = request_init(&request, NULL, method, arguments.parameters, NULL, &error);
	require(r >= 0 || r == ERROR_INVALID_PARAMETER || r == ERROR_LIMIT_EXCEEDED);
	return 0;
}
