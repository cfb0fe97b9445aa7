#include "clients/lcdproc/commands/input.h"

#include <string.h>

#include "clients/lcdproc/commands/commands.h"

/* Any web page can make a browser send lines of its choosing to a local port. */
static bool is_from_browser(const struct client *client, const struct words *words)
{
	return !client->greeted && words->count == 3 && strncmp(words->at[2], "HTTP/", 5) == 0;
}

static void run_line(struct client *client, const char *line)
{
	char room[2 * MOST_LINE_BYTES + 1];
	struct words words;

	if (!words_split(line, room, &words)) {
		client_refuse(client, "Could not parse command");
	} else if (is_from_browser(client, &words)) {
		client_refuse(client, "This is an LCDproc server, not a web server");
		client_leave(client);
	} else {
		commands_run(client, &words);
	}
}

static void end_line(struct client *client)
{
	size_t size = buffer_size(&client->line);

	if (size > 0 && !client->skipping)
		run_line(client, buffer_data(&client->line));
	buffer_consume(&client->line, size);
	client->skipping = false;
}

static void extend_line(struct client *client, const char *bytes, size_t size)
{
	if (client->skipping)
		return;
	if (buffer_size(&client->line) + size > MOST_LINE_BYTES ||
	    buffer_append(&client->line, bytes, size) < 0) {
		client_refuse(client, "Line too long; the limit is %d bytes", MOST_LINE_BYTES);
		client->skipping = true;
	}
}

void input_feed(struct client *client, const char *bytes, size_t size)
{
	size_t start = 0;

	for (size_t at = 0; at < size && !client->gone; at++) {
		if (bytes[at] != '\n' && bytes[at] != '\r' && bytes[at] != '\0')
			continue;
		extend_line(client, bytes + start, at - start);
		end_line(client);
		start = at + 1;
	}
	if (!client->gone)
		extend_line(client, bytes + start, size - start);
}

void input_end(struct client *client)
{
	if (!client->gone)
		end_line(client);
	client_leave(client);
}
