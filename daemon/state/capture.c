#include "daemon/state/capture.h"

#include <string.h>

#include "common/color.h"
#include "common/printable.h"
#include "daemon/api/records.h"
#include "daemon/state/moment.h"
#include "daemon/state/state.h"

/*
 * Takes parameters and options, either of which may be NULL for lack of memory. owner is NULL for
 * the display's own settings. Returns the entry, which the document owns, or NULL.
 */
static json_t *add_call(struct capture *capture, const struct scene *scene,
			const struct owner *owner, const char *method, json_t *parameters,
			json_t *options)
{
	json_t *call = json_pack("{sI ss so}", "user", (json_int_t)(owner ? owner->user->uid : 0),
				 "method", method, "parameters", parameters);
	int failed = json_object_set_new(options, "app", json_string(owner ? owner->app : ""));

	parameters = json_object_get(call, "parameters");
	failed |= json_object_set_new(parameters, "options", options);
	failed |= json_object_set_new(parameters, "display", json_string(scene->name));
	failed |= json_array_append_new(json_object_get(capture->document, "calls"), call);
	return failed ? NULL : call;
}

/* Takes the options, and returns them with what is left of the time as their ttl. */
static json_t *with_time_left(json_t *options, struct terms terms)
{
	uint64_t now = clock_usec();
	uint64_t left = terms.deadline > now ? terms.deadline - now : 1;

	if (terms.deadline != NEVER &&
	    json_object_set_new(options, "ttl", json_real(record_seconds(left))) < 0)
		json_decref(STEAL(options));
	return options;
}

static json_t *character_value(uint32_t character)
{
	char text[4];

	return json_stringn(text, utf8_encode(character, text));
}

static bool add_glyph(struct capture *capture, const struct owner *owner, const struct glyph *glyph)
{
	const uint8_t *r = glyph->rows;

	return add_call(capture, owner->scene, owner, "SetGlyph",
			json_pack("{so s[iiiiiiii]}", "character",
				  character_value(glyph->character), "rows", r[0], r[1], r[2], r[3],
				  r[4], r[5], r[6], r[7]),
			json_pack("{so}", "fallback", character_value(glyph->fallback)));
}

static bool add_page(struct capture *capture, const struct page *page)
{
	const struct page_version *version = &page->version;
	const struct owner *owner = page->owner;

	/* Pages that nobody stated have no call, but they have a place among the others. */
	if (json_array_append_new(json_object_get(capture->document, "pages"),
				  record_of_page(page)) < 0)
		return false;
	if (!version->stated)
		return true;
	return add_call(capture, owner->scene, owner, "SetPage",
			json_pack("{ss}", "page", page->name),
			with_time_left(json_pack("{si sf}", "priority", version->priority,
						 "duration", record_seconds(version->duration)),
				       version->terms));
}

/* A buffer's pixels change under the thread that would encode them. */
static struct content *still_copy(struct content *content)
{
	if (!content_is_buffer(content))
		return content_ref(content);

	const struct image *image = content->image;
	CLEANUP(content_unrefp) struct content *copy = content_create(CONTENT_IMAGE);
	if (!copy)
		return NULL;

	copy->image = image_create(image->width, image->height);
	if (!copy->image)
		return NULL;
	memcpy(copy->image->pixels, image->pixels,
	       sizeof(*image->pixels) * image->width * image->height);
	return STEAL(copy);
}

static void forget_image(struct layer *layer)
{
	layer->image_stored = false;
	layer->image_file = 0;
}

static bool take_image(struct capture *capture, struct layer *layer)
{
	if (layer->image_stored)
		return true;
	if (!capture->final && layer->image_file && layer_is_moving(layer, clock_usec()))
		return true;

	CLEANUP(content_unrefp) struct content *still = still_copy(layer->version.picture->content);
	struct captured_image *image = still ? malloc(sizeof(*image)) : NULL;
	if (!image)
		return false;

	*image = (struct captured_image){ .number = ++*capture->last_image,
					  .content = STEAL(still) };
	list_append(&capture->images, &image->link);
	layer->image_file = image->number;
	layer->image_stored = true;
	return true;
}

static json_t *graph_values(const struct graph *graph)
{
	json_auto_t *values = json_array();

	for (size_t i = 0; i < graph->count; i++)
		if (json_array_append_new(values, json_real(graph->values[i])) < 0)
			return NULL;
	return STEAL(values);
}

static json_t *layer_parameters(const char *name, const struct content *content)
{
	switch (content->kind) {
	case CONTENT_IMAGE:
	case CONTENT_CURSOR:
		return json_pack("{ss}", "layer", name);
	case CONTENT_BAR:
		return json_pack("{ss sf}", "layer", name, "value", content->value);
	case CONTENT_GRAPH:
		return json_pack("{ss so}", "layer", name, "values", graph_values(&content->graph));
	case CONTENT_ICON:
		return json_pack("{ss ss}", "layer", name, "icon", icon_names[content->icon]);
	default:
		return json_pack("{ss ss}", "layer", name, "text", content->text.source);
	}
}

static bool add_layer(struct capture *capture, struct layer *layer)
{
	static const char *const setters[CONTENT_KIND_COUNT] = {
		[CONTENT_TEXT] = "SetText",	[CONTENT_IMAGE] = "SetImage",
		[CONTENT_CURSOR] = "SetCursor", [CONTENT_BAR] = "SetBar",
		[CONTENT_GRAPH] = "SetGraph",	[CONTENT_DIGITS] = "SetDigits",
		[CONTENT_ICON] = "SetIcon",	[CONTENT_BUTTON] = "SetButton",
		[CONTENT_QR] = "SetQr",
	};
	const struct content *content = layer_content(layer);
	json_t *options = options_to_json(&layer->version.picture->options);

	if (content->kind != CONTENT_IMAGE)
		forget_image(layer);
	if (content->kind == CONTENT_CURSOR &&
	    json_object_set_new(options, "shape",
				json_string(option_specs[OPTION_SHAPE].choices[content->shape])) <
		    0)
		json_decref(STEAL(options));

	json_t *call = add_call(capture, layer->owner->scene, layer->owner, setters[content->kind],
				layer_parameters(layer->name, content),
				with_time_left(options, layer->version.terms));
	if (!call || content->kind != CONTENT_IMAGE)
		return call;
	return take_image(capture, layer) &&
	       json_object_set_new(call, "image", json_integer((json_int_t)layer->image_file)) == 0;
}

static int compare_age(const void *left, const void *right)
{
	const struct layer *const *a = left, *const *b = right;

	return (*a)->version.order < (*b)->version.order ? -1 : 1;
}

/* In the order in which they were made, which decides among equal z now and after a Configure. */
static bool add_layers(struct capture *capture, const struct scene *scene)
{
	size_t count = 0;

	LIST_FOR_EACH(struct layer, layer, &scene->stack, link)
		count++;

	CLEANUP(freep) struct layer **kept = calloc(count + 1, sizeof(*kept));
	if (!kept)
		return false;

	count = 0;
	LIST_FOR_EACH(struct layer, layer, &scene->stack, link) {
		if (layer_is_kept(layer))
			kept[count++] = layer;
		else
			forget_image(layer);
	}
	qsort(kept, count, sizeof(*kept), compare_age);
	for (size_t i = 0; i < count; i++)
		if (!add_layer(capture, kept[i]))
			return false;
	return true;
}

static bool add_lighting(struct capture *capture, const struct display *display)
{
	const struct lighting *lighting = &display->lighting;
	char color[COLOR_TEXT_SIZE];

	if (lighting->level_set &&
	    !add_call(capture, &display->scene, NULL, "SetBacklight",
		      json_pack("{sf}", "level", lighting->level),
		      json_pack("{ss*}", "color",
				lighting->color_set ? color_format(lighting->color, color) : NULL)))
		return false;
	return !lighting->contrast_set ||
	       add_call(capture, &display->scene, NULL, "SetContrast",
			json_pack("{sf}", "level", lighting->contrast), json_object());
}

static bool add_display(struct capture *capture, const struct display *display)
{
	const struct scene *scene = &display->scene;
	bool whole = add_lighting(capture, display);

	LIST_FOR_EACH(struct owner, owner, &scene->owners, link)
		for (size_t i = 0; i < owner->glyphs.count; i++)
			whole &= add_glyph(capture, owner, &owner->glyphs.items[i]);
	LIST_FOR_EACH(struct page, page, &scene->pages.all, link)
		if (page_exists(page) && !page->version.terms.client)
			whole &= add_page(capture, page);
	LIST_FOR_EACH(struct claim, claim, &display->keys.claims, link)
		if (claim->kept && !add_call(capture, scene, claim->owner, "ClaimKeys",
					     json_pack("{sO}", "keys", claim->keys),
					     json_pack("{ss}", "page", claim->page)))
			whole = false;
	return whole && add_layers(capture, scene);
}

int capture_init(struct capture *capture, const struct displays *displays, uint64_t *last_image,
		 bool final)
{
	*capture = (struct capture){
		.document = json_pack("{si so s[] s[]}", "version", STATE_VERSION, "stored",
				      moment_now(), "pages", "calls"),
		.last_image = last_image,
		.final = final,
	};
	list_init(&capture->images);

	LIST_FOR_EACH(struct display, display, &displays->all, link)
		if (!capture->document || !add_display(capture, display))
			return -ENOMEM;
	return 0;
}

void capture_finish(struct capture *capture)
{
	LIST_FOR_EACH(struct captured_image, image, &capture->images, link) {
		content_unref(image->content);
		free(image);
	}
	list_init(&capture->images);
	json_decref(STEAL(capture->document));
}

void capture_forget_images(const struct displays *displays)
{
	LIST_FOR_EACH(struct display, display, &displays->all, link)
		LIST_FOR_EACH(struct layer, layer, &display->scene.stack, link)
			forget_image(layer);
}
