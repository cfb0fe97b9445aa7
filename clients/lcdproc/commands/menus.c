/* The commands that are about menus. An id is the client's, so a parent need only exist. */

#include "clients/lcdproc/commands/commands.h"

/* By enum item_type. */
static const char *const type_names[] = { "menu",    "action", "checkbox", "ring", "slider",
					  "numeric", "alpha",  "ip",	   NULL };

/* An empty id is the client's root. */
static struct item *find(const struct client *client, const char *id)
{
	return *id ? item_find(client->menu, id) : client->menu;
}

static struct item *create(struct item *parent, struct client *client, enum item_type type,
			   const char *id, const char *text)
{
	struct item *item = item_create(parent, client, type, id);

	if (item && !client_set_text(client, &item->text, text)) {
		item_destroy(item);
		return NULL;
	}
	return item;
}

bool run_menu_add_item(struct client *client, const char *const *args, UNUSED int count)
{
	if (!client->name)
		return refuse(client, "You need to give your client a name first");
	if (!client->menu)
		client->menu = create(client->server->navigator.root, client, ITEM_MENU,
				      "_client_menu_", client->name);
	if (!client->menu)
		return false;

	struct item *parent = find(client, args[0]);
	int type = word_choice(args[2], type_names);
	if (!parent || parent->type != ITEM_MENU)
		return refuse(client, "Cannot find menu id");
	if (item_find(client->menu, args[1]))
		return refuse(client, "Item id already in use");
	if (type < 0)
		return refuse(client, "Invalid menuitem type");

	bool has_text = args[3] && args[3][0] != '-';
	struct item *item = create(parent, client, type, args[1], has_text ? args[3] : "");
	if (item)
		item_options_apply(item, args + 3 + has_text);
	return item;
}

/* Refuses by itself when it returns NULL. */
static struct item *find_under(struct client *client, const char *parent, const char *id)
{
	struct item *item = item_find(client->menu, id);

	if (!find(client, parent))
		client_refuse(client, "Cannot find menu id");
	else if (!item)
		client_refuse(client, "Cannot find item");
	else
		return item;
	return NULL;
}

bool run_menu_set_item(struct client *client, const char *const *args, UNUSED int count)
{
	struct item *item = find_under(client, args[0], args[1]);

	if (item)
		item_options_apply(item, args + 2);
	return item;
}

bool run_menu_del_item(struct client *client, const char *const *args, UNUSED int count)
{
	struct navigator *navigator = &client->server->navigator;

	if (!client->menu)
		return refuse(client, "Client has no menu");

	struct item *item = find_under(client, args[0], args[1]);
	if (!item)
		return false;

	navigator_remove(navigator, item);
	if (client->menu && list_empty(&client->menu->items))
		navigator_remove(navigator, client->menu);
	return true;
}

bool run_menu_goto(struct client *client, const char *const *args, UNUSED int count)
{
	struct item *item = find(client, args[0]);

	if (!item)
		return refuse(client, "Cannot find menu id");
	if (args[1])
		item_options_link(item, args[1], false);
	navigator_go(&client->server->navigator, item);
	return true;
}

bool run_menu_set_main(struct client *client, const char *const *args, UNUSED int count)
{
	bool restores = word_is(args[0], "_main_");
	struct item *item = restores ? NULL : find(client, args[0]);

	if (!item && !restores && args[0][0])
		return refuse(client, "Cannot find menu id");
	client->server->navigator.main = item;
	return true;
}
