/*
 * The size limit of a D-Bus call. It is not tried through a bus: sd-bus reallocates a message at
 * each read, and AddressSanitizer makes each of those a copy.
 */

#include <sys/socket.h>

#include "daemon/api/dbus/convert.h"
#include "protocol/errors.h"
#include "tests/support/testing.h"

#define assert_done(call) assert_true((call) >= 0)

/* Of a SetImage that has so many bytes of name and data. */
static int convert_image_call(size_t size, struct error *error)
{
	CLEANUP(sd_bus_close_unrefp) sd_bus *bus = NULL;
	CLEANUP(sd_bus_message_unrefp) sd_bus_message *call = NULL;
	CLEANUP(arguments_finish) struct arguments arguments = { .fd = -1 };
	int pair[2];
	void *data;

	assert_done(socketpair(AF_UNIX, SOCK_STREAM, 0, pair));

	CLEANUP(closep) UNUSED int far_end = pair[1];
	assert_done(sd_bus_new(&bus));
	assert_done(sd_bus_set_fd(bus, pair[0], pair[0]));
	assert_done(sd_bus_start(bus));
	assert_done(sd_bus_message_new_method_call(bus, &call, NULL, "/", NULL, "SetImage"));
	assert_done(sd_bus_message_append(call, "s", "a"));
	assert_done(sd_bus_message_append_array_space(call, 'y', size - 1, &data));
	memset(data, 0, size - 1);
	assert_done(sd_bus_message_seal(call, 1, 0));
	assert_done(sd_bus_message_rewind(call, true));
	return convert_arguments(call, method_find("SetImage"), &arguments, error);
}

TEST(a_call_may_hold_16_mib)
{
	struct error error;

	assert_int_equal(convert_image_call(16 << 20, &error), 0);
	assert_int_equal(convert_image_call((16 << 20) + 1, &error), ERROR_LIMIT_EXCEEDED);
	assert_string_equal(error.subject, "message");
}

int main(void)
{
	const struct CMUnitTest tests[] = { cmocka_unit_test(a_call_may_hold_16_mib) };

	return cmocka_run_group_tests(tests, NULL, NULL);
}
