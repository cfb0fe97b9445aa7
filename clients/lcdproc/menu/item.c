#include "clients/lcdproc/menu/item.h"

#include <stdio.h>
#include <string.h>

static void set_defaults(struct item *item)
{
	item->value = item->type == ITEM_SLIDER ? 25 : 0;
	item->max = item->type == ITEM_ALPHA ? 10 : 100;
	item->step = 1;
	item->allow_caps = item->allow_numbers = true;
}

struct item *item_create(struct item *parent, struct client *client, enum item_type type,
			 const char *id)
{
	int depth = 0;

	for (const struct item *above = parent; above->client; above = above->parent)
		depth++;
	/* The client's root is not counted. */
	if (!client_may_add(client, "menu items", client->item_count - 1, MOST_ITEMS, id) ||
	    !client_may_add(client, "menus in menus", depth - 1, MOST_DEPTH, id))
		return NULL;

	struct item *item = client_allocate(client, sizeof(*item), offsetof(struct item, id), id);
	if (!item)
		return NULL;

	item->client = client;
	item->parent = parent;
	item->type = type;
	set_defaults(item);
	list_init(&item->items);
	list_append(&parent->items, &item->link);
	client->item_count++;
	return item;
}

static void forget_ways(struct item *item, const struct item *gone)
{
	if (item_holds(gone, item->previous.item))
		item->previous = (struct way){ WAY_USUAL };
	if (item_holds(gone, item->next.item))
		item->next = (struct way){ WAY_USUAL };
	LIST_FOR_EACH(struct item, inner, &item->items, link)
		forget_ways(inner, gone);
}

static void free_tree(struct item *item)
{
	struct text *texts[] = { &item->text,	  &item->string, &item->min_text,
				 &item->max_text, &item->mask,	 &item->extra };

	LIST_FOR_EACH(struct item, inner, &item->items, link)
		free_tree(inner);
	for (size_t i = 0; i < ARRAY_SIZE(texts); i++)
		client_drop_text(item->client, texts[i]);
	item->client->item_count--;
	list_remove(&item->link);
	free(item);
}

void item_destroy(struct item *item)
{
	struct client *client = item->client;

	if (client->menu == item)
		client->menu = NULL;
	if (client->menu)
		forget_ways(client->menu, item);
	free_tree(item);
}

struct item *item_find(struct item *item, const char *id)
{
	if (!item || strcmp(item->id, id) == 0)
		return item;

	LIST_FOR_EACH(struct item, inner, &item->items, link) {
		struct item *found = item_find(inner, id);

		if (found)
			return found;
	}
	return NULL;
}

bool item_holds(const struct item *item, const struct item *inner)
{
	while (inner && inner != item)
		inner = inner->parent;
	return inner;
}

bool item_is_inline(const struct item *item)
{
	return item->type == ITEM_ACTION || item->type == ITEM_CHECKBOX || item->type == ITEM_RING;
}

int item_entry_count(const struct item *menu)
{
	int count = 0;

	LIST_FOR_EACH(struct item, item, &menu->items, link)
		count += !item->hidden;
	return count;
}

struct item *item_entry(const struct item *menu, int index)
{
	LIST_FOR_EACH(struct item, item, &menu->items, link)
		if (!item->hidden && index-- == 0)
			return item;
	return NULL;
}

int item_choice_count(const struct item *item)
{
	int count = 1;

	if (item->type == ITEM_CHECKBOX)
		return item->allow_gray ? 3 : 2;
	for (int i = 0; i < item->string.length; i++)
		count += item->string.characters[i] == '\t';
	return count;
}

struct text item_ring_string(const struct item *item)
{
	struct text part = { 0 };
	int index = 0;

	for (int i = 0; i < item->string.length && index <= item->value; i++) {
		if (item->string.characters[i] == '\t')
			index++;
		else if (index == item->value && part.length++ == 0)
			part.characters = &item->string.characters[i];
	}
	return part;
}

void item_tell(const struct item *item, const char *event, const char *value)
{
	if (item && item->client)
		client_send(item->client, "menuevent %s %.40s%s%s", event, item->id,
			    value ? " " : "", value ?: "");
}

void item_tell_value(const struct item *item, const char *event)
{
	static const char *const states[] = { "off", "on", "gray" };
	char number[16];

	(void)snprintf(number, sizeof(number), "%d", item->value);
	item_tell(item, event, item->type == ITEM_CHECKBOX ? states[item->value] : number);
}
