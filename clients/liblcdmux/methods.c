/* The typed calls: each packs its arguments and options, and hands them to the handle. */

#include <fcntl.h>
#include <string.h>

#include "clients/liblcdmux/handle.h"
#include "clients/liblcdmux/option_text.h"
#include "protocol/base64.h"
#include "protocol/protocol.h"

struct request {
	const char *method;
	json_t *parameters; /* NULL if the arguments could not be packed */
	const int *fd;
	const char *part; /* the field of the reply that is wanted, or NULL for all of it */
	struct lcdmux_value **ret;
};

static int add_options(struct lcdmux *lcd, const struct request *request, const char *words,
		       va_list arguments)
{
	json_auto_t *options = json_object();

	if (!request->parameters)
		return error_set(&lcd->error, LCDMUX_INVALID_PARAMETER,
				 "%s needs text that is UTF-8 and not NULL, and finite numbers",
				 request->method);
	if (json_object_set(request->parameters, "options", options) < 0)
		return error_no_memory(&lcd->error);
	return option_text_parse(options, words, arguments, &lcd->error);
}

static int submit(struct lcdmux *lcd, const struct request *request, const char *words,
		  va_list arguments)
{
	json_auto_t *parameters = request->parameters, *reply = NULL;

	if (!lcd)
		return -ENOMEM;
	if (add_options(lcd, request, words, arguments) < 0)
		return handle_spoil(lcd, request->method);
	if (strcmp(request->method, "Watch") == 0)
		return handle_complete(lcd, parameters) ?: watch_add(lcd, parameters);
	if (strcmp(request->method, "Unwatch") == 0) {
		int r = handle_complete(lcd, parameters);
		if (r == 0)
			watch_remove(lcd, parameters);
		return r;
	}

	int r = handle_call(lcd, request->method, parameters, request->fd ? *request->fd : -1,
			    &reply);
	if (r == 0 && request->ret)
		*request->ret = (struct lcdmux_value *)json_incref(
			request->part ? json_object_get(reply, request->part) : reply);
	return r;
}

/* For a function that has `lcd`, and ends in `options, ...`. Takes a struct request's fields. */
#define SUBMIT(...)                                                                          \
	({                                                                                   \
		va_list arguments_;                                                          \
		va_start(arguments_, options);                                               \
		int r_ = submit(lcd, &(struct request){ __VA_ARGS__ }, options, arguments_); \
		va_end(arguments_);                                                          \
		r_;                                                                          \
	})

static json_t *named(const char *field, const char *name)
{
	return json_pack("{s:s}", field, name);
}

/* Takes the reference to content. */
static json_t *layer_with(const char *layer, const char *field, json_t *content)
{
	return json_pack("{s:s,s:o}", "layer", layer, field, content);
}

/* Takes both references, and gives NULL if either is. */
static json_t *append(json_t *array, json_t *item)
{
	if (json_array_append_new(array, item) == 0)
		return array;
	json_decref(array);
	return NULL;
}

int lcdmux_set_text(struct lcdmux *lcd, const char *layer, const char *text, const char *options,
		    ...)
{
	return SUBMIT("SetText", layer_with(layer, "text", json_string(text)));
}

int lcdmux_set_image(struct lcdmux *lcd, const char *layer, const void *data, size_t size,
		     const char *options, ...)
{
	/* What is past this is past the limit of a message too, and is refused as such. */
	size = MIN(size, LIMIT_MESSAGE_BYTES);

	CLEANUP(freep) char *text = data ? base64_encode(data, size) : NULL;
	return SUBMIT("SetImage", layer_with(layer, "data", json_string_nocheck(text)));
}

int lcdmux_set_buffer(struct lcdmux *lcd, const char *layer, int fd, const char *options, ...)
{
	if (lcd && fcntl(fd, F_GETFD) < 0)
		return error_about(&lcd->error, LCDMUX_INVALID_PARAMETER, "fd",
				   "%d is not an open descriptor", fd);
	return SUBMIT("SetBuffer", layer_with(layer, "fd", json_integer(0)), .fd = &fd);
}

int lcdmux_update_buffer(struct lcdmux *lcd, const char *layer, const int *rects, size_t count,
			 const char *options, ...)
{
	json_t *numbers = json_array();

	for (size_t i = 0; i < 4 * count; i++)
		numbers = append(numbers, json_integer(rects[i]));
	return SUBMIT("UpdateBuffer", layer_with(layer, "rects", numbers));
}

int lcdmux_set_cursor(struct lcdmux *lcd, const char *layer, const char *options, ...)
{
	return SUBMIT("SetCursor", named("layer", layer));
}

int lcdmux_set_bar(struct lcdmux *lcd, const char *layer, double value, const char *options, ...)
{
	return SUBMIT("SetBar", layer_with(layer, "value", json_real(value)));
}

int lcdmux_set_graph(struct lcdmux *lcd, const char *layer, const double *values, size_t count,
		     const char *options, ...)
{
	json_t *numbers = json_array();

	for (size_t i = 0; i < count; i++)
		numbers = append(numbers, json_real(values[i]));
	return SUBMIT("SetGraph", layer_with(layer, "values", numbers));
}

int lcdmux_feed_graph(struct lcdmux *lcd, const char *layer, double value, const char *options, ...)
{
	return SUBMIT("FeedGraph", layer_with(layer, "value", json_real(value)));
}

int lcdmux_set_digits(struct lcdmux *lcd, const char *layer, const char *text, const char *options,
		      ...)
{
	return SUBMIT("SetDigits", layer_with(layer, "text", json_string(text)));
}

int lcdmux_set_icon(struct lcdmux *lcd, const char *layer, const char *icon, const char *options,
		    ...)
{
	return SUBMIT("SetIcon", layer_with(layer, "icon", json_string(icon)));
}

int lcdmux_set_button(struct lcdmux *lcd, const char *layer, const char *text, const char *options,
		      ...)
{
	return SUBMIT("SetButton", layer_with(layer, "text", json_string(text)));
}

int lcdmux_set_qr(struct lcdmux *lcd, const char *layer, const char *text, const char *options, ...)
{
	return SUBMIT("SetQr", layer_with(layer, "text", json_string(text)));
}

int lcdmux_configure(struct lcdmux *lcd, const char *layer, const char *options, ...)
{
	return SUBMIT("Configure", named("layer", layer));
}

int lcdmux_remove(struct lcdmux *lcd, const char *layer, const char *options, ...)
{
	return SUBMIT("Remove", named("layer", layer));
}

int lcdmux_clear(struct lcdmux *lcd, const char *options, ...)
{
	return SUBMIT("Clear", json_object());
}

int lcdmux_set_glyph(struct lcdmux *lcd, const char *character, const uint8_t *rows, size_t count,
		     const char *options, ...)
{
	json_t *numbers = json_array();

	for (size_t i = 0; i < count; i++)
		numbers = append(numbers, json_integer(rows[i]));
	return SUBMIT("SetGlyph", json_pack("{s:s,s:o}", "character", character, "rows", numbers));
}

int lcdmux_remove_glyph(struct lcdmux *lcd, const char *character, const char *options, ...)
{
	return SUBMIT("RemoveGlyph", named("character", character));
}

int lcdmux_set_page(struct lcdmux *lcd, const char *page, const char *options, ...)
{
	return SUBMIT("SetPage", named("page", page));
}

int lcdmux_remove_page(struct lcdmux *lcd, const char *page, const char *options, ...)
{
	return SUBMIT("RemovePage", named("page", page));
}

int lcdmux_sync(struct lcdmux *lcd, const char *options, ...)
{
	return SUBMIT("Sync", json_object());
}

int lcdmux_reset(struct lcdmux *lcd, const char *options, ...)
{
	return SUBMIT("Reset", json_object());
}

int lcdmux_show_page(struct lcdmux *lcd, const char *page, const char *options, ...)
{
	return SUBMIT("ShowPage", named("page", page));
}

int lcdmux_turn_page(struct lcdmux *lcd, int steps, const char *options, ...)
{
	return SUBMIT("TurnPage", json_pack("{s:i}", "steps", steps));
}

int lcdmux_notify(struct lcdmux *lcd, const char *text, int64_t *ret_notice, const char *options,
		  ...)
{
	struct lcdmux_value *reply = NULL;

	int r = SUBMIT("Notify", named("text", text), .ret = &reply);
	if (r == 0 && ret_notice)
		*ret_notice = lcdmux_get_int(reply, "notice", 0);
	lcdmux_value_free(reply);
	return r;
}

int lcdmux_dismiss(struct lcdmux *lcd, int64_t notice, const char *options, ...)
{
	return SUBMIT("Dismiss", json_pack("{s:I}", "notice", (json_int_t)notice));
}

int lcdmux_set_backlight(struct lcdmux *lcd, double level, const char *options, ...)
{
	return SUBMIT("SetBacklight", json_pack("{s:o}", "level", json_real(level)));
}

int lcdmux_set_contrast(struct lcdmux *lcd, double level, const char *options, ...)
{
	return SUBMIT("SetContrast", json_pack("{s:o}", "level", json_real(level)));
}

int lcdmux_list_displays(struct lcdmux *lcd, struct lcdmux_value **ret, const char *options, ...)
{
	return SUBMIT("ListDisplays", json_object(), .part = "displays", .ret = ret);
}

int lcdmux_list_layers(struct lcdmux *lcd, struct lcdmux_value **ret, const char *options, ...)
{
	return SUBMIT("ListLayers", json_object(), .part = "layers", .ret = ret);
}

int lcdmux_list_pages(struct lcdmux *lcd, struct lcdmux_value **ret, const char *options, ...)
{
	return SUBMIT("ListPages", json_object(), .part = "pages", .ret = ret);
}

int lcdmux_screenshot(struct lcdmux *lcd, struct lcdmux_value **ret, const char *options, ...)
{
	return SUBMIT("Screenshot", json_object(), .ret = ret);
}

int lcdmux_claim_keys(struct lcdmux *lcd, const char *const *keys, const char *options, ...)
{
	json_t *names = json_array();

	for (; keys && *keys; keys++)
		names = append(names, json_string(*keys));
	return SUBMIT("ClaimKeys", json_pack("{s:o}", "keys", names));
}

int lcdmux_inject_touch(struct lcdmux *lcd, const char *phase, int x, int y, const char *options,
			...)
{
	return SUBMIT("InjectTouch", json_pack("{s:s,s:i,s:i}", "phase", phase, "x", x, "y", y));
}

int lcdmux_inject_key(struct lcdmux *lcd, const char *key, const char *options, ...)
{
	return SUBMIT("InjectKey", named("key", key));
}

int lcdmux_watch(struct lcdmux *lcd, const char *options, ...)
{
	return SUBMIT("Watch", json_object());
}

int lcdmux_unwatch(struct lcdmux *lcd, const char *options, ...)
{
	return SUBMIT("Unwatch", json_object());
}
