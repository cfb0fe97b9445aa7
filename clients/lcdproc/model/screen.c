#include "clients/lcdproc/model/screen.h"

#include <string.h>

#include "clients/lcdproc/model/server.h"
#include "clients/lcdproc/model/widget.h"

enum { DEFAULT_DURATION = 4 * FRAME_RATE };

static void enlist(struct screen *screen, struct server *server)
{
	screen->server = server;
	screen->serial = ++server->last_serial;
	screen->duration = DEFAULT_DURATION;
	screen->cursor_x = screen->cursor_y = 1;
	screen->changed = true;
	list_init(&screen->widgets);
	list_append(&server->screens, &screen->link);
}

struct screen *screen_create(struct client *client, const char *id)
{
	if (!client_may_add(client, "screens", client->screen_count, MOST_SCREENS, id))
		return NULL;

	struct screen *screen =
		client_allocate(client, sizeof(*screen), offsetof(struct screen, id), id);
	if (!screen)
		return NULL;

	screen->client = client;
	client->screen_count++;
	enlist(screen, client->server);
	return screen;
}

struct screen *screen_create_menu(struct server *server)
{
	static const char id[] = "menu";

	struct screen *screen = calloc(1, sizeof(*screen) + sizeof(id));
	if (!screen)
		return NULL;

	memcpy(screen->id, id, sizeof(id));
	screen->priority = PRIORITY_HIDDEN;
	screen->heartbeat = SETTING_OFF;
	enlist(screen, server);
	return screen;
}

void screen_destroy(struct screen *screen)
{
	if (!screen)
		return;

	if (screen->server->shown == screen)
		server_show(screen->server, NULL);
	LIST_FOR_EACH(struct widget, widget, &screen->widgets, link)
		widget_destroy(widget);
	if (screen->client)
		screen->client->screen_count--;
	list_remove(&screen->link);
	free(screen);
}

struct screen *screen_find(const struct client *client, const char *id)
{
	LIST_FOR_EACH(struct screen, screen, &client->server->screens, link)
		if (screen->client == client && strcmp(screen->id, id) == 0)
			return screen;
	return NULL;
}

int screen_turn(const struct screen *screen)
{
	bool rotates = screen->priority == PRIORITY_INFO || screen->priority == PRIORITY_FOREGROUND;

	return rotates && !screen->server->held ? screen->duration : 0;
}
