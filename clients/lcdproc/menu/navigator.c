#include "clients/lcdproc/menu/navigator.h"

#include <errno.h>
#include <strings.h>

#include "clients/lcdproc/model/screen.h"

const char *const menu_key_names[MENU_KEY_COUNT] = { "Escape", "Enter", "Up",
						     "Down",   "Left",	"Right" };

int menu_key_find(const char *name)
{
	for (int key = 0; key < MENU_KEY_COUNT; key++)
		if (strcasecmp(name, menu_key_names[key]) == 0)
			return key;
	return -1;
}

int navigator_init(struct navigator *navigator, struct server *server)
{
	*navigator = (struct navigator){ screen_create_menu(server),
					 calloc(1, sizeof(struct item) + sizeof("")) };
	if (!navigator->screen || !navigator->root)
		return -ENOMEM;

	list_init(&navigator->root->items);
	return text_init(&navigator->root->text, "Menu", false);
}

void navigator_finish(struct navigator *navigator)
{
	screen_destroy(navigator->screen);
	if (navigator->root)
		text_finish(&navigator->root->text);
	free(navigator->root);
}

bool navigator_has_menus(const struct navigator *navigator)
{
	return !list_empty(&navigator->root->items);
}

struct item *navigator_list(const struct navigator *navigator)
{
	struct item *item = navigator->current;

	if (item && item_is_inline(item))
		return item->parent;
	return item && item->type == ITEM_MENU ? item : NULL;
}

static bool needs_editor(const struct item *item)
{
	return item->type == ITEM_NUMERIC || item->type == ITEM_ALPHA || item->type == ITEM_IP;
}

/* Items come, go and hide while their menu is open. */
static void settle_selection(struct item *menu)
{
	if (menu)
		menu->selected = MAX(MIN(menu->selected, item_entry_count(menu) - 1), 0);
}

static void select_in_parent(const struct item *item)
{
	int index = 0;

	LIST_FOR_EACH(struct item, other, &item->parent->items, link) {
		if (other == item && !item->hidden)
			item->parent->selected = index;
		index += !other->hidden;
	}
}

void navigator_go(struct navigator *navigator, struct item *item)
{
	item_tell(navigator->current, "leave", NULL);
	item_tell(item, "enter", NULL);
	navigator->current = item;
	navigator->screen->priority = item ? PRIORITY_MENU : PRIORITY_HIDDEN;
	navigator->screen->changed = true;
	if (item && item_is_inline(item))
		select_in_parent(item);
	if (item && needs_editor(item))
		editor_start(&navigator->editor, item);
	settle_selection(navigator_list(navigator));
}

static void follow(struct navigator *navigator, const struct item *open, struct way way,
		   bool usually_closes)
{
	bool at_top = open == navigator->main || navigator->current == navigator->main;

	if (way.kind == WAY_CLOSE || (way.kind == WAY_USUAL && usually_closes))
		navigator_go(navigator, at_top ? NULL : open->parent);
	else if (way.kind == WAY_QUIT || way.kind == WAY_ITEM)
		navigator_go(navigator, way.item);
}

static int wrap(int64_t index, int count)
{
	return (int)((index + count) % count);
}

static void press_on_entry(struct navigator *navigator, struct item *entry, enum menu_key key)
{
	if (!item_is_inline(entry)) {
		if (key == MENU_ENTER || (key == MENU_RIGHT && entry->type == ITEM_MENU))
			navigator_go(navigator, entry);
	} else if (entry->type == ITEM_ACTION) {
		if (key == MENU_ENTER) {
			item_tell(entry, "select", NULL);
			follow(navigator, entry->parent, entry->next, false);
		}
	} else if (key == MENU_ENTER && entry->next.kind > WAY_STAY) {
		follow(navigator, entry->parent, entry->next, false);
	} else {
		entry->value = wrap((int64_t)entry->value + (key == MENU_LEFT ? -1 : 1),
				    item_choice_count(entry));
		item_tell_value(entry, "update");
	}
}

static void press_in_list(struct navigator *navigator, struct item *menu, enum menu_key key)
{
	struct item *entry = item_entry(menu, menu->selected);

	if (key == MENU_ESCAPE) {
		bool own_way = entry && item_is_inline(entry) && entry->previous.kind != WAY_USUAL;

		follow(navigator, menu, own_way ? entry->previous : menu->previous, true);
	} else if (entry && (key == MENU_UP || key == MENU_DOWN)) {
		menu->selected =
			wrap(menu->selected + (key == MENU_UP ? -1 : 1), item_entry_count(menu));
	} else if (entry) {
		press_on_entry(navigator, entry, key);
	}
}

static void press_on_slider(struct navigator *navigator, struct item *item, enum menu_key key)
{
	bool more = key == MENU_UP || key == MENU_RIGHT;
	int64_t value = item->value + (more ? 1 : -1) * (int64_t)item->step;

	if (key == MENU_ENTER) {
		follow(navigator, item, item->next, true);
		return;
	}
	item->value = CLAMP(value, item->min, item->max);
	item_tell_value(item, more ? "plus" : "minus");
}

static void press_in_editor(struct navigator *navigator, enum menu_key key)
{
	struct editor *editor = &navigator->editor;

	editor->fault = NULL;
	if (key == MENU_UP || key == MENU_DOWN)
		editor_change(editor, key == MENU_UP ? 1 : -1);
	else if (key == MENU_LEFT || key == MENU_RIGHT)
		(void)editor_move(editor, key == MENU_RIGHT ? 1 : -1);
	else if ((navigator->has_right_key || !editor_move(editor, 1)) && editor_confirm(editor))
		follow(navigator, editor->item, editor->item->next, true);
}

void navigator_press(struct navigator *navigator, enum menu_key key)
{
	struct item *item = navigator->current, *list = navigator_list(navigator);

	navigator->has_right_key |= key == MENU_RIGHT;
	if (!item) {
		if (key == MENU_ESCAPE && navigator_has_menus(navigator))
			navigator_go(navigator, navigator->main ?: navigator->root);
	} else if (list) {
		press_in_list(navigator, list, key);
	} else if (key == MENU_ESCAPE) {
		follow(navigator, item, item->previous, true);
	} else if (item->type == ITEM_SLIDER) {
		press_on_slider(navigator, item, key);
	} else {
		press_in_editor(navigator, key);
	}
}

void navigator_refresh(struct navigator *navigator, struct item *item)
{
	if (item == navigator->current && needs_editor(item))
		editor_start(&navigator->editor, item);
	settle_selection(navigator_list(navigator));
}

void navigator_remove(struct navigator *navigator, struct item *item)
{
	if (!item)
		return;

	if (item_holds(item, navigator->main))
		navigator->main = NULL;
	if (item_holds(item, navigator->current))
		navigator_go(navigator, item->parent->client ? item->parent : NULL);
	item_destroy(item);
	if (navigator->current && !navigator_has_menus(navigator))
		navigator_go(navigator, NULL);
	settle_selection(navigator_list(navigator));
}
