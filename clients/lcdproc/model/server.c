#include "clients/lcdproc/model/server.h"

int server_init(struct server *server, int cols, int rows)
{
	*server = (struct server){ .cols = cols, .rows = rows };
	list_init(&server->clients);
	list_init(&server->screens);
	return navigator_init(&server->navigator, server);
}

void server_finish(struct server *server)
{
	LIST_FOR_EACH(struct client, client, &server->clients, link)
		client_destroy(client);
	navigator_finish(&server->navigator);
}

void server_advance(struct server *server, uint64_t frame)
{
	struct screen *shown = server->shown;
	uint64_t passed = frame - server->frame;

	server->frame = frame;
	if (!shown || shown->timeout == 0)
		return;
	if (passed < (uint64_t)shown->timeout)
		shown->timeout -= (int)passed;
	else
		screen_destroy(shown);
}

static void tell(struct screen *screen, const char *news)
{
	if (!screen)
		return;

	screen->changed = true;
	if (screen->client)
		client_send(screen->client, "%s %s", news, screen->id);
}

void server_show(struct server *server, struct screen *screen)
{
	if (screen == server->shown)
		return;

	tell(server->shown, "ignore");
	tell(screen, "listen");
	server->shown = screen;
}

struct screen *server_find_screen(const struct server *server, uint64_t serial)
{
	LIST_FOR_EACH(struct screen, screen, &server->screens, link)
		if (screen->serial == serial)
			return screen;
	return NULL;
}

static struct light_wish deciding_wish(const struct server *server)
{
	const struct screen *shown = server->shown;

	if (!shown || !shown->client)
		return (struct light_wish){ SETTING_OPEN };
	if (server->backlight != SETTING_OPEN)
		return (struct light_wish){ server->backlight };
	return shown->client->light.setting != SETTING_OPEN ? shown->client->light : shown->light;
}

enum setting server_light(const struct server *server)
{
	struct light_wish wish = deciding_wish(server);
	bool inverted = (wish.effect == LIGHT_BLINK && server->frame % 16 >= 14) ||
			(wish.effect == LIGHT_FLASH && server->frame % 8 == 7);

	if (!inverted)
		return wish.setting;
	return wish.setting == SETTING_OFF ? SETTING_ON : SETTING_OFF;
}

bool server_counts_frames(const struct server *server)
{
	return deciding_wish(server).effect != LIGHT_STEADY ||
	       (server->shown && server->shown->timeout > 0);
}
