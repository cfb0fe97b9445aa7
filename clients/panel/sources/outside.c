/* What other programs say: files, output, and systemd's units. */

#include <fcntl.h>
#include <math.h>
#include <string.h>
#include <sys/stat.h>
#include <systemd/sd-bus.h>

#include "clients/panel/sources/readers.h"
#include "common/decoder.h"
#include "common/number.h"
#include "common/printable.h"

#define SPACES " \t\n"

/* The length of the colour code or the like at text, or 0. It would upset the count of cells. */
static size_t escape_length(const char *text)
{
	if (strncmp(text, "\033[", 2) != 0)
		return 0;

	size_t length = 2 + strspn(text + 2, "0123456789;:?");
	return length + (text[length] != '\0');
}

int reading_from_bytes(struct reading *reading, const char *bytes, size_t size)
{
	CLEANUP(buffer_finish) struct buffer decoded = { 0 };
	size_t length = 0;
	uint32_t character;

	if (decode_text(bytes ?: "", size, &decoded) < 0)
		return error_no_memory(&reading->error);

	const char *at = buffer_data(&decoded), *end = at + buffer_size(&decoded);
	for (size_t step; at < end && length + 4 < sizeof(reading->text); at += step) {
		if ((step = escape_length(at)))
			continue;
		if (!(step = utf8_decode(at, end - at, &character)))
			break;
		if (character && (length > 0 || !strchr(SPACES, *at)))
			length += utf8_encode(character, reading->text + length);
	}
	while (length > 0 && strchr(SPACES, reading->text[length - 1]))
		length--;
	reading->text[length] = '\0';

	if (!number_scan(reading->text, &reading->number))
		reading->number = NAN;
	return 0;
}

int read_file(struct source *source, struct reading *reading)
{
	CLEANUP(closep) int fd = open(source->subject, O_RDONLY | O_CLOEXEC | O_NOCTTY);
	char bytes[2 * READING_SIZE];

	/* Once: the writer of a FIFO need not close it. */
	ssize_t size = fd < 0 ? -1 : read(fd, bytes, sizeof(bytes));
	if (size < 0)
		return cannot_read(reading, source->subject);
	return reading_from_bytes(reading, bytes, size);
}

static int ask_unit(sd_bus *bus, const char *path, const char *property, char **ret,
		    struct error *error)
{
	CLEANUP(sd_bus_error_free) sd_bus_error why = SD_BUS_ERROR_NULL;

	if (sd_bus_get_property_string(bus, "org.freedesktop.systemd1", path,
				       "org.freedesktop.systemd1.Unit", property, &why, ret) < 0)
		return error_set(error, -EIO, "systemd does not answer: %s", why.message);
	return 0;
}

int read_service(struct source *source, struct reading *reading)
{
	CLEANUP(sd_bus_close_unrefp) sd_bus *bus = NULL;
	CLEANUP(freep) char *path = NULL, *loaded = NULL, *state = NULL;
	char unit[300];

	(void)snprintf(unit, sizeof(unit), "%s%s", source->subject,
		       strchr(source->subject, '.') ? "" : ".service");

	int r = sd_bus_path_encode("/org/freedesktop/systemd1/unit", unit, &path);
	if (r >= 0)
		r = sd_bus_open_system(&bus);
	if (r < 0)
		return error_set(&reading->error, r, "cannot reach the system bus: %m");

	r = ask_unit(bus, path, "LoadState", &loaded, &reading->error)
		    ?: ask_unit(bus, path, "ActiveState", &state, &reading->error);
	if (r < 0)
		return r;
	if (strcmp(loaded, "not-found") == 0)
		return error_set(&reading->error, -ENOENT, "systemd has no unit %s", unit);

	r = reading_from_bytes(reading, state, strlen(state));
	reading->number = strcmp(state, "active") == 0;
	return r;
}
