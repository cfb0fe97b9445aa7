#include "daemon/api/records.h"

#include <string.h>

#include "common/color.h"

/* Enough to tell layers apart, and a list of them all still fits a message. */
enum { LISTED_TEXT_BYTES = 1024 };

double record_seconds(uint64_t usec)
{
	return usec == NEVER ? 0 : (double)usec / (double)USEC_PER_SEC;
}

/* Takes the value. Without memory the record is dropped, and stays NULL. */
static void put(json_t **record, const char *name, json_t *value)
{
	if (json_object_set_new(*record, name, value) < 0)
		json_decref(STEAL(*record));
}

static json_t *color_value(uint32_t color)
{
	char text[COLOR_TEXT_SIZE];

	return json_string(color_format(color, text));
}

static json_t *font_list(struct renderer *renderer)
{
	json_auto_t *names = json_array();

	for (const char *const *name = renderer->ops->fonts(renderer); *name; name++)
		if (json_array_append_new(names, json_string(*name)) < 0)
			return NULL;
	return STEAL(names);
}

static void put_glass(json_t **record, const struct display *display)
{
	static const char *const kinds[] = { "character", "mono", "color" };
	struct renderer *renderer = display->scene.renderer;
	const struct glass *glass = &renderer->glass;
	const struct panel_info *panel = &display->module->panel->info;

	put(record, "kind", json_string(kinds[glass->kind]));
	put(record, "cols", json_integer(glass->cols));
	put(record, "rows", json_integer(glass->rows));
	put(record, "width", json_integer(glass->width));
	put(record, "height", json_integer(glass->height));
	put(record, "cell_width", json_integer(glass->cell_width));
	put(record, "cell_height", json_integer(glass->cell_height));
	if (glass->kind == GLASS_CHARACTER) {
		put(record, "rom", json_string(rom_names[panel->rom]));
		put(record, "slots", json_integer(panel->banks * panel->slots));
	} else {
		put(record, "rotate", json_integer((json_int_t)90 * glass->orientation.turns));
		put(record, "mirror", json_string(mirror_names[glass->orientation.mirror]));
	}
	if (glass->kind == GLASS_MONO)
		put(record, "emissive", json_boolean(panel->emissive));
	if (renderer->ops->fonts)
		put(record, "fonts", font_list(renderer));
	if (glass->kind != GLASS_COLOR) {
		put(record, "dot_color", color_value(display->config->dot_color));
		put(record, "glass_color", color_value(display->config->glass_color));
	}
}

static void put_lighting(json_t **record, const struct display *display)
{
	const struct lighting *lighting = &display->lighting;

	if (lighting_has_light(lighting)) {
		put(record, "backlight", json_real(lighting->level));
		put(record, "backlight_color", color_value(lighting->color));
		put(record, "backlight_rgb", json_boolean(lighting_has_rgb(lighting)));
	}
	if (display->module->panel->info.has_contrast)
		put(record, "contrast", json_real(lighting->contrast));
	put(record, "idle", json_boolean(lighting->idle));
}

static void put_health(json_t **record, const struct display *display)
{
	const struct output_status *status = &display->presenter.status;
	const char *fault = NULL;

	put(record, "online", json_boolean(status->online));
	if (!status->tried || status->cause.code != 0)
		put(record, "cause",
		    json_string(status->tried ? status->cause.text : "it is starting"));
	if (reader_cause(display->reader))
		put(record, "input_cause", json_string(reader_cause(display->reader)));
	put(record, "frames", json_integer((json_int_t)status->frames));
	if (display->module->sim)
		put(record, "faults", json_integer(sim_faults(display->module->sim, &fault)));
	if (fault)
		put(record, "fault", json_string(fault));
}

json_t *record_of_display(const struct display *display)
{
	const struct page *page = display->scene.pages.shown;
	int layers = 0, notices = 0;

	LIST_FOR_EACH(struct layer, layer, &display->scene.stack, link)
		layers++;
	LIST_FOR_EACH(struct notice, notice, &display->scene.notices.queue, link)
		notices++;

	json_t *record =
		json_pack("{ss ss ss sb sb ss* si si}", "name", display->name, "module",
			  display->config->module_name, "bus", display->module->bus, "touch",
			  display_touch(display) != NULL, "keys", display_has_keys(display), "page",
			  page ? page->name : NULL, "layers", layers, "notices", notices);
	put_glass(&record, display);
	put_lighting(&record, display);
	put_health(&record, display);
	return record;
}

static json_t *record_of_owner(const struct owner *owner)
{
	return json_pack("{ss sI ss}", "display", owner->scene->name, "user",
			 (json_int_t)owner->user->uid, "app", owner->app);
}

static json_t *listed_text(const char *text)
{
	size_t size = strnlen(text, LISTED_TEXT_BYTES);

	while ((text[size] & 0xC0) == 0x80)
		size--;
	return json_stringn(text, size);
}

static void put_content(json_t **record, const struct content *content)
{
	if (content_has_text(content))
		put(record, "text", listed_text(content->text.source));
	else if (content->kind == CONTENT_ICON)
		put(record, "text", json_string(icon_names[content->icon]));
	else if (content->kind == CONTENT_BAR)
		put(record, "value", json_real(content->value));
	else if (content->kind == CONTENT_GRAPH && content->graph.count > 0)
		put(record, "value", json_real(content->graph.values[content->graph.count - 1]));
}

json_t *record_of_layer(const struct layer *layer, const struct user *reader)
{
	static const char *const kinds[CONTENT_KIND_COUNT] = {
		[CONTENT_TEXT] = "text", [CONTENT_IMAGE] = "image",   [CONTENT_CURSOR] = "cursor",
		[CONTENT_BAR] = "bar",	 [CONTENT_GRAPH] = "graph",   [CONTENT_DIGITS] = "digits",
		[CONTENT_ICON] = "icon", [CONTENT_BUTTON] = "button", [CONTENT_QR] = "qr",
	};
	const struct content *content = layer_content(layer);
	struct rect box = layer_view(layer) ? layer_view(layer)->box : (struct rect){ 0 };
	uint64_t deadline = layer->version.terms.deadline, now = clock_usec();
	json_t *record = record_of_owner(layer->owner);

	put(&record, "layer", json_string(layer->name));
	put(&record, "kind",
	    json_string(content_is_buffer(content) ? "buffer" : kinds[content->kind]));
	put(&record, "x", json_integer(box.x));
	put(&record, "y", json_integer(box.y));
	put(&record, "width", json_integer(box.width));
	put(&record, "height", json_integer(box.height));
	put(&record, "shown", json_boolean(layer->shown));
	if (deadline != NEVER)
		put(&record, "expires", json_real(record_seconds(deadline - MIN(now, deadline))));
	if (reader == layer->owner->user || user_is_root(reader))
		put_content(&record, content);
	put(&record, "options", options_to_json(&layer->version.picture->options));
	return record;
}

json_t *record_of_page(const struct page *page)
{
	json_t *record = record_of_owner(page->owner);

	put(&record, "page", json_string(page->name));
	put(&record, "priority", json_integer(page->version.priority));
	put(&record, "duration", json_real(record_seconds(page->version.duration)));
	put(&record, "shown", json_boolean(page == page->owner->scene->pages.shown));
	return record;
}
