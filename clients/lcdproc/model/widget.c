#include "clients/lcdproc/model/widget.h"

#include <string.h>

struct widget *widget_create(struct screen *screen, struct widget *frame, enum widget_type type,
			     const char *id)
{
	struct client *client = screen->client;
	int depth = frame ? frame->depth + 1 : 0;

	if (!client_may_add(client, "widgets", client->widget_count, MOST_WIDGETS, id) ||
	    !client_may_add(client, "frames in frames", depth - 1, MOST_DEPTH, id))
		return NULL;

	struct widget *widget =
		client_allocate(client, sizeof(*widget), offsetof(struct widget, id), id);
	if (!widget)
		return NULL;

	widget->screen = screen;
	widget->type = type;
	widget->depth = depth;
	list_init(&widget->widgets);
	list_append(frame ? &frame->widgets : &screen->widgets, &widget->link);
	client->widget_count++;
	return widget;
}

void widget_destroy(struct widget *widget)
{
	struct client *client = widget->screen->client;

	LIST_FOR_EACH(struct widget, inner, &widget->widgets, link)
		widget_destroy(inner);
	client_drop_text(client, &widget->text);
	client_drop_text(client, &widget->right_label);
	client->widget_count--;
	widget->screen->changed = true;
	list_remove(&widget->link);
	free(widget);
}

struct widget *widget_find(const struct list *widgets, const char *id)
{
	LIST_FOR_EACH(struct widget, widget, widgets, link) {
		struct widget *found =
			strcmp(widget->id, id) == 0 ? widget : widget_find(&widget->widgets, id);

		if (found)
			return found;
	}
	return NULL;
}
