#include "clients/lcdproc/model/client.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "clients/lcdproc/model/keys.h"
#include "clients/lcdproc/model/server.h"
#include "common/log.h"

enum { QUIET_FRAMES = 60 * FRAME_RATE };

#define log_client(priority, client, format, ...)                                                \
	log_line(priority, "client '%.40s' at %s " format, (client)->name ?: "", (client)->peer, \
		 ##__VA_ARGS__)

struct client *client_create(struct server *server, const char *peer)
{
	struct client *client = calloc(1, sizeof(*client));
	if (!client)
		return NULL;

	client->server = server;
	(void)snprintf(client->peer, sizeof(client->peer), "%s", peer);
	list_append(&server->clients, &client->link);
	return client;
}

void client_leave(struct client *client)
{
	client->gone = true;
	LIST_FOR_EACH(struct screen, screen, &client->server->screens, link)
		if (screen->client == client)
			screen_destroy(screen);
	navigator_remove(&client->server->navigator, client->menu);
	keys_release_all(client);
}

void client_destroy(struct client *client)
{
	if (!client)
		return;

	if (client->error_count > 0)
		log_client(LOG_INFO, client, "left after %lu errors; the last was %s",
			   client->error_count, client->last_error);
	else
		log_client(LOG_DEBUG, client, "left");
	client_leave(client);
	list_remove(&client->link);
	buffer_finish(&client->line);
	buffer_finish(&client->output);
	free(client->name);
	free(client);
}

/* Many scripts never read. They go on working, and lose whole lines that they do not want. */
static void queue(struct client *client, char *line)
{
	size_t size = strlen(line);

	if (client->gone)
		return;
	if (buffer_size(&client->output) + size >= MOST_UNREAD_BYTES) {
		if (!client->deaf)
			log_client(LOG_WARNING, client, "does not read; dropping replies to it");
		client->deaf = true;
		return;
	}

	/* An echoed word must not make two lines of one. */
	for (char *at = line; (at = strpbrk(at, "\r\n"));)
		*at = ' ';
	line[size] = '\n';
	(void)buffer_append(&client->output, line, size + 1);
}

void client_send(struct client *client, const char *format, ...)
{
	char line[MOST_LINE_BYTES + 64];
	va_list values;

	va_start(values, format);
	(void)vsnprintf(line, sizeof(line), format, values);
	va_end(values);
	queue(client, line);
}

void client_refuse(struct client *client, const char *format, ...)
{
	char text[256];
	va_list values;

	va_start(values, format);
	(void)vsnprintf(text, sizeof(text), format, values);
	va_end(values);
	client_send(client, "huh? %s", text);

	(void)snprintf(client->last_error, sizeof(client->last_error), "%.20s: %.130s",
		       client->command ?: "a line", text);
	client->error_count++;
	if (client->server->frame >= client->quiet_until) {
		log_client(LOG_INFO, client, "was refused %s", client->last_error);
		client->quiet_until = client->server->frame + QUIET_FRAMES;
	}
}

bool client_may_add(struct client *client, const char *things, int count, int most, const char *id)
{
	if (count >= most)
		client_refuse(client, "Too many %s; the limit is %d", things, most);
	else if (strlen(id) > MOST_ID_BYTES)
		client_refuse(client, "Name too long; the limit is %d bytes", MOST_ID_BYTES);
	else
		return true;
	return false;
}

void *client_allocate(struct client *client, size_t size, size_t offset, const char *id)
{
	size_t id_size = strlen(id) + 1;
	char *memory = calloc(1, size + id_size);

	if (memory)
		memcpy(memory + offset, id, id_size);
	else
		client_refuse(client, "Out of memory");
	return memory;
}

bool client_set_text(struct client *client, struct text *text, const char *bytes)
{
	struct text made;

	if (text_init(&made, bytes, client->server->wide_takes_two) < 0) {
		client_refuse(client, "Out of memory");
		return false;
	}
	if (client->character_count - text->length + made.length > MOST_CHARACTERS) {
		client_refuse(client, "Too much text; the limit is %d characters in all",
			      MOST_CHARACTERS);
		text_finish(&made);
		return false;
	}
	client_drop_text(client, text);
	client->character_count += made.length;
	*text = made;
	return true;
}

void client_drop_text(struct client *client, struct text *text)
{
	client->character_count -= text->length;
	text_finish(text);
}
