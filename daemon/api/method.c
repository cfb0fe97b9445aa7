#include "daemon/api/method.h"

#include <string.h>

#include "daemon/api/methods/methods.h"

/* clang-format off */
#define LAYER { "layer", FIELD_NAME }
#define PAGE { "page", FIELD_NAME }
#define TEXT { "text", FIELD_TEXT }
#define VALUE { "value", FIELD_FLOAT }
#define LEVEL { "level", FIELD_FLOAT }
#define CHARACTER { "character", FIELD_NAME }

#define SETS_LAYER(more_options, make_content) \
	.options = OPTIONS_LAYER | (more_options), .flags = METHOD_STAGES, \
	.prepare = (make_content), .run = run_set_layer

#define OPTIONS_PAGE (OPTION(PRIORITY) | OPTION(DURATION) | OPTION(TTL) | OPTION(LIFETIME))
#define OPTIONS_NOTICE \
	(OPTIONS_FROM(ROW, HEIGHT) | OPTION(TTL) | OPTIONS_FROM(OPACITY, SPEED))

const struct method methods[] = {
	{ "SetText", { LAYER, TEXT }, SETS_LAYER(0, prepare_text) },
	{ "SetImage", { LAYER, { "data", FIELD_BYTES } },
	  SETS_LAYER(OPTIONS_SOURCE, prepare_image) },
	{ "SetBuffer", { LAYER, { "fd", FIELD_FD } }, .options = OPTIONS_LAYER | OPTIONS_SOURCE,
	  .prepare = prepare_buffer, .run = run_set_layer },
	{ "UpdateBuffer", { LAYER, { "rects", FIELD_INTS } }, .run = run_update_buffer },
	{ "SetCursor", { LAYER }, SETS_LAYER(OPTION(SHAPE), prepare_cursor) },
	{ "SetBar", { LAYER, VALUE }, SETS_LAYER(0, prepare_bar) },
	{ "SetGraph", { LAYER, { "values", FIELD_FLOATS } }, SETS_LAYER(0, prepare_graph) },
	{ "FeedGraph", { LAYER, VALUE }, .options = OPTIONS_LAYER, .flags = METHOD_STAGES,
	  .run = run_feed_graph },
	{ "SetDigits", { LAYER, TEXT }, SETS_LAYER(0, prepare_digits) },
	{ "SetIcon", { LAYER, { "icon", FIELD_NAME } }, SETS_LAYER(0, prepare_icon) },
	{ "SetButton", { LAYER, TEXT }, SETS_LAYER(0, prepare_button) },
	{ "SetQr", { LAYER, TEXT }, SETS_LAYER(0, prepare_qr) },
	{ "Configure", { LAYER }, .options = OPTIONS_LAYER, .flags = METHOD_STAGES,
	  .run = run_configure },
	{ "Remove", { LAYER }, .options = OPTION(USER), .flags = METHOD_STAGES, .run = run_remove },
	{ "Clear", .options = OPTION(USER) | OPTION(ALL), .flags = METHOD_STAGES, .run = run_clear },
	{ "SetGlyph", { CHARACTER, { "rows", FIELD_INTS } }, .options = OPTION(FALLBACK),
	  .flags = METHOD_STAGES, .run = run_set_glyph },
	{ "RemoveGlyph", { CHARACTER }, .flags = METHOD_STAGES, .run = run_remove_glyph },
	{ "SetPage", { PAGE }, .options = OPTIONS_PAGE, .flags = METHOD_STAGES,
	  .run = run_set_page },
	{ "RemovePage", { PAGE }, .options = OPTION(USER), .flags = METHOD_STAGES,
	  .run = run_remove_page },
	{ "Batch", { { "calls", FIELD_CALLS } }, .run = run_batch },
	{ "Sync", .run = run_sync },

	{ "ShowPage", { PAGE }, .run = run_show_page },
	{ "TurnPage", { { "steps", FIELD_INT } }, .run = run_turn_page },
	{ "Notify", { TEXT }, { { "notice", FIELD_INT } }, .options = OPTIONS_NOTICE,
	  .prepare = prepare_notice, .run = run_notify },
	{ "Dismiss", { { "notice", FIELD_INT } }, .run = run_dismiss },

	{ "SetBacklight", { LEVEL }, .options = OPTION(COLOR), .run = run_set_backlight },
	{ "SetContrast", { LEVEL }, .run = run_set_contrast },
	{ "Reset", .run = run_reset },

	{ "ClaimKeys", { { "keys", FIELD_NAMES } },
	  .options = OPTION(PAGE) | OPTION(LIFETIME) | OPTION(USER), .run = run_claim_keys },
	{ "InjectTouch", { { "phase", FIELD_NAME }, { "x", FIELD_INT }, { "y", FIELD_INT } },
	  .options = OPTION(CONTACT) | OPTION(RAW), .run = run_inject_touch },
	{ "InjectKey", { { "key", FIELD_NAME } }, .options = OPTION(ACTION), .run = run_inject_key },

	{ "ListDisplays", .out = { { "displays", FIELD_RECORDS, "Display" } },
	  .flags = METHOD_ALL_DISPLAYS, .run = run_list_displays },
	{ "ListLayers", .out = { { "layers", FIELD_RECORDS, "Layer" } },
	  .flags = METHOD_ALL_DISPLAYS, .run = run_list_layers },
	{ "ListPages", .out = { { "pages", FIELD_RECORDS, "Page" } },
	  .flags = METHOD_ALL_DISPLAYS, .run = run_list_pages },
	{ "Screenshot", .out = { { "png", FIELD_BYTES }, { "picture", FIELD_RECORD, "Picture" } },
	  .run = run_screenshot },
	{ "Watch", .out = { { "event", FIELD_RECORD, "Event" } }, .options = OPTION(FRAMES),
	  .flags = METHOD_ALL_DISPLAYS | METHOD_STREAMS, .run = run_watch },
	{ NULL },
};
/* clang-format on */

const struct method *method_find(const char *name)
{
	for (const struct method *method = methods; method->name; method++)
		if (strcmp(method->name, name) == 0)
			return method;
	return NULL;
}

bool method_takes(const struct method *method, enum field_type type)
{
	for (const struct field *field = method->in; field->name; field++)
		if (field->type == type)
			return true;
	return false;
}
