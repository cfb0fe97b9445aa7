/*
 * caller socket|dbus|echo SECONDS: sets a changing text and waits for each reply, for that long.
 * Prints the calls a second. It finds the daemon by LCDMUX_SOCKET, or on the session bus.
 * With echo, a child that does nothing but reply takes the daemon's place.
 */

#include <err.h>
#include <stdio.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <systemd/sd-bus.h>

#include "common/clock.h"
#include "common/macros.h"

static const char success[] = "{\"parameters\":{}}";
static int server = -1;

static int start_echo(void)
{
	char message[512];
	int pair[2];

	if (socketpair(AF_UNIX, SOCK_STREAM, 0, pair) < 0)
		err(1, "cannot make a socket pair");
	if (fork() != 0) {
		close(pair[1]);
		return pair[0];
	}

	close(pair[0]);
	while (read(pair[1], message, sizeof(message)) > 0 &&
	       write(pair[1], success, sizeof(success)) > 0)
		;
	_exit(0);
}

static int connect_to_daemon(void)
{
	struct sockaddr_un address = { AF_UNIX };
	int fd = socket(AF_UNIX, SOCK_STREAM, 0);

	snprintf(address.sun_path, sizeof(address.sun_path), "%s", getenv("LCDMUX_SOCKET") ?: "");
	if (fd < 0 || connect(fd, (struct sockaddr *)&address, sizeof(address)) < 0)
		err(1, "cannot connect to '%s'", address.sun_path);
	return fd;
}

static void call_on_socket(const char *text)
{
	char message[256], reply[512] = "";
	int size = 1 + snprintf(message, sizeof(message),
				"{\"method\":\"org.lcdmux.Display.SetText\",\"parameters\":"
				"{\"layer\":\"count\",\"text\":\"%s\",\"options\":{\"row\":1}}}",
				text);

	if (write(server, message, size) != size || read(server, reply, sizeof(reply) - 1) < 0)
		err(1, "the call failed");
	if (strcmp(reply, success) != 0)
		errx(1, "the reply was '%s'", reply);
}

static void call_on_bus(const char *text)
{
	static sd_bus *bus;
	sd_bus_error error = SD_BUS_ERROR_NULL;

	if (!bus && sd_bus_open_user(&bus) < 0)
		errx(1, "cannot connect to the session bus");
	if (sd_bus_call_method(bus, "org.lcdmux1", "/org/lcdmux1/display/default",
			       "org.lcdmux1.Display", "SetText", &error, NULL, "ssa{sv}", "count",
			       text, 1, "row", "i", 1) < 0)
		errx(1, "the call failed: %s", error.message);
}

int main(int argc, char **argv)
{
	if (argc != 3)
		errx(2, "usage: caller socket|dbus|echo SECONDS");

	void (*call)(const char *) = strcmp(argv[1], "dbus") == 0 ? call_on_bus : call_on_socket;
	if (call == call_on_socket)
		server = strcmp(argv[1], "echo") == 0 ? start_echo() : connect_to_daemon();

	uint64_t start = clock_nsec(), end = start + strtod(argv[2], NULL) * NSEC_PER_SEC;
	unsigned calls = 0;
	char text[32];

	while (clock_nsec() < end) {
		snprintf(text, sizeof(text), "call %u", calls++);
		call(text);
	}
	return printf("%.0f\n", (double)calls * NSEC_PER_SEC / (clock_nsec() - start)) < 0;
}
