#include "daemon/api/methods/methods.h"
#include "daemon/api/records.h"

/* Returns -1 without memory, as Jansson does. */
typedef int lister(const struct request *request, struct display *display, json_t *list);

static int reply_with_list(struct request *request, lister *add, struct error *error)
{
	json_auto_t *list = json_array();

	LIST_FOR_EACH(struct display, display, &request->call->api->displays.all, link)
		if ((!request->display || display == request->display) &&
		    add(request, display, list) < 0)
			return error_no_memory(error);
	return call_reply(request->call, request->method->out[0].name, STEAL(list), error);
}

static int add_display(UNUSED const struct request *request, struct display *display, json_t *list)
{
	return json_array_append_new(list, record_of_display(display));
}

static int add_layers(const struct request *request, struct display *display, json_t *list)
{
	LIST_FOR_EACH(struct layer, layer, &display->scene.stack, link)
		if (json_array_append_new(list, record_of_layer(layer, request_caller(request))) <
		    0)
			return -1;
	return 0;
}

static int add_pages(UNUSED const struct request *request, struct display *display, json_t *list)
{
	LIST_FOR_EACH(struct page, page, &display->scene.pages.all, link)
		if (page_exists(page) && json_array_append_new(list, record_of_page(page)) < 0)
			return -1;
	return 0;
}

int run_list_displays(struct request *request, struct error *error)
{
	return reply_with_list(request, add_display, error);
}

int run_list_layers(struct request *request, struct error *error)
{
	return reply_with_list(request, add_layers, error);
}

int run_list_pages(struct request *request, struct error *error)
{
	return reply_with_list(request, add_pages, error);
}
