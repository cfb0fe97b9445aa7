#include "clients/lcdproc/model/keys.h"

#include <string.h>

#include "clients/lcdproc/model/server.h"

static struct key *find(struct client *client, const char *name)
{
	for (int i = 0; i < client->key_count; i++)
		if (strcasecmp(client->keys[i].name, name) == 0)
			return &client->keys[i];
	return NULL;
}

static bool clashes(const struct server *server, const char *name, bool exclusive)
{
	LIST_FOR_EACH(struct client, client, &server->clients, link) {
		const struct key *key = find(client, name);

		if (key && (exclusive || key->exclusive))
			return true;
	}
	return exclusive && menu_key_find(name) >= 0;
}

void keys_reserve(struct client *client, const char *name, bool exclusive)
{
	if (clashes(client->server, name, exclusive)) {
		client_refuse(client, "Could not reserve key \"%s\"", name);
		return;
	}
	if (find(client, name) ||
	    !client_may_add(client, "keys", client->key_count, MOST_KEYS, name))
		return;

	char *copy = client_allocate(client, 0, 0, name);
	if (copy)
		client->keys[client->key_count++] = (struct key){ copy, exclusive };
}

void keys_release(struct client *client, const char *name)
{
	struct key *key = find(client, name);

	if (key) {
		free(key->name);
		*key = client->keys[--client->key_count];
	}
}

void keys_release_all(struct client *client)
{
	while (client->key_count > 0)
		free(client->keys[--client->key_count].name);
}

static bool give_to_holder(const struct server *server, const char *name)
{
	LIST_FOR_EACH(struct client, client, &server->clients, link) {
		const struct key *key = find(client, name);

		if (key && (key->exclusive || (server->shown && server->shown->client == client))) {
			client_send(client, "key %s", key->name);
			return true;
		}
	}
	return false;
}

/* Left and Right need nothing here: the daemon turns pages by them unless they are claimed. */
void keys_press(struct server *server, const char *name, bool repeat)
{
	struct navigator *navigator = &server->navigator;
	int key = menu_key_find(name);

	if (give_to_holder(server, name) || key < 0 ||
	    (repeat && (key == MENU_ENTER || key == MENU_ESCAPE)))
		return;

	if (navigator->current || key == MENU_ESCAPE) {
		navigator_press(navigator, key);
	} else if (key == MENU_ENTER && server->shown) {
		server->held = !server->held;
		server->note_until = server->frame + FRAME_RATE;
	}
}

static void list_add(struct key_list *list, const char *name)
{
	if (list->count < MOST_LISTED_KEYS)
		list->names[list->count++] = name;
}

static void list_keys_of(struct key_list *list, const struct client *client, bool exclusive)
{
	for (int i = 0; i < client->key_count; i++)
		if (client->keys[i].exclusive == exclusive)
			list_add(list, client->keys[i].name);
}

void keys_list_constant(const struct server *server, struct key_list *ret)
{
	*ret = (struct key_list){ 0 };
	if (navigator_has_menus(&server->navigator))
		list_add(ret, menu_key_names[MENU_ESCAPE]);
	LIST_FOR_EACH(struct client, client, &server->clients, link)
		list_keys_of(ret, client, true);
}

void keys_list_shown(const struct server *server, struct key_list *ret)
{
	*ret = (struct key_list){ 0 };
	if (server->shown && server->shown->client)
		list_keys_of(ret, server->shown->client, false);
	else if (server->shown)
		for (int key = 0; key < MENU_KEY_COUNT; key++)
			list_add(ret, menu_key_names[key]);
}
