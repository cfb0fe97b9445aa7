#include "daemon/scene/options.h"

#include <stdio.h>

#include "common/color.h"
#include "common/settings/suggest.h"
#include "daemon/scene/value.h"
#include "protocol/errors.h"

/* Each says in cells what its twin says in pixels. */
static const enum option_id twins[][2] = {
	{ OPTION_ROW, OPTION_Y },
	{ OPTION_COL, OPTION_X },
	{ OPTION_ROWS, OPTION_HEIGHT },
	{ OPTION_COLS, OPTION_WIDTH },
};

static int check_value(const struct option_spec *spec, const json_t *value, struct error *error)
{
	uint32_t color;

	switch (spec->type) {
	case OPTION_TYPE_BOOL:
		if (json_is_boolean(value))
			return 0;
		return error_about(error, ERROR_INVALID_PARAMETER, spec->name,
				   "%s must be true or false", spec->name);
	case OPTION_TYPE_INT:
	case OPTION_TYPE_FLOAT:
		return value_check_number(value, spec->name, spec->type == OPTION_TYPE_INT,
					  spec->least, spec->most, error);
	case OPTION_TYPE_NAME:
		return value_check_name(value, spec->name, error);
	case OPTION_TYPE_COLOR:
		if (value_check_name(value, spec->name, NULL) == 0 &&
		    color_parse(json_string_value(value), &color) == 0)
			return 0;
		return error_about(error, ERROR_INVALID_PARAMETER, spec->name,
				   "%s must be " COLOR_HINT, spec->name);
	default:
		return value_check_choice(value, spec->name, spec->choices, error);
	}
}

/* A number takes its option's type, whichever way the client wrote it. */
static json_t *typed_value(const struct option_spec *spec, json_t *value)
{
	if (spec->type == OPTION_TYPE_INT && json_is_real(value))
		return json_integer((json_int_t)json_real_value(value));
	if (spec->type == OPTION_TYPE_FLOAT && json_is_integer(value))
		return json_real(json_number_value(value));
	return json_incref(value);
}

static int refuse_unknown(const char *name, uint64_t allowed, struct error *error)
{
	CLEANUP(suggestion_finish) struct suggestion other = { .word = name };

	for (int id = 0; id < OPTION_COUNT; id++)
		if (allowed >> id & 1)
			suggestion_offer(&other, option_specs[id].name);
	if (other.best)
		return error_about(error, ERROR_INVALID_PARAMETER, name,
				   "there is no option '%.64s'; did you mean %s?", name,
				   other.best);
	return error_about(error, ERROR_INVALID_PARAMETER, name,
			   "there is no option '%.64s'; use one of: %s", name,
			   suggestion_list(&other));
}

static int take_option(struct options *options, const char *name, json_t *value, uint64_t allowed,
		       const char *method, struct error *error)
{
	int id = option_find(name);
	if (id < 0)
		return refuse_unknown(name, allowed, error);
	if (json_is_null(value))
		return 0;
	if (!(allowed >> id & 1))
		return error_about(error, ERROR_INVALID_PARAMETER, name,
				   "%s does not take the option %s; leave it out", method, name);

	int r = check_value(&option_specs[id], value, error);
	if (r < 0)
		return r;

	options->values[id] = typed_value(&option_specs[id], value);
	return options->values[id] ? 0 : error_no_memory(error);
}

int options_init(struct options *options, json_t *object, uint64_t allowed, const char *method,
		 struct error *error)
{
	const char *name;
	json_t *value;

	*options = (struct options){ 0 };
	json_object_foreach(object, name, value) {
		int r = take_option(options, name, value, allowed, method, error);
		if (r < 0)
			return r;
	}

	for (size_t i = 0; i < ARRAY_SIZE(twins); i++) {
		const char *cells = option_specs[twins[i][0]].name;
		const char *pixels = option_specs[twins[i][1]].name;

		if (options_has(options, twins[i][0]) && options_has(options, twins[i][1]))
			return error_about(
				error, ERROR_INVALID_PARAMETER, pixels,
				"%s and %s say the same, in cells and in pixels; give one", cells,
				pixels);
	}
	return 0;
}

void options_finish(struct options *options)
{
	for (int id = 0; id < OPTION_COUNT; id++)
		json_decref(STEAL(options->values[id]));
}

void options_merge(struct options *options, const struct options *from, uint64_t which)
{
	for (int id = 0; id < OPTION_COUNT; id++) {
		if (!(which >> id & 1) || !from->values[id])
			continue;
		json_decref(options->values[id]);
		options->values[id] = json_incref(from->values[id]);
		for (size_t i = 0; i < ARRAY_SIZE(twins); i++)
			for (int side = 0; side < 2; side++)
				if ((int)twins[i][side] == id)
					json_decref(STEAL(options->values[twins[i][!side]]));
	}
}

json_t *options_to_json(const struct options *options)
{
	json_auto_t *object = json_object();

	for (int id = 0; id < OPTION_COUNT; id++)
		if (options->values[id] &&
		    json_object_set(object, option_specs[id].name, options->values[id]) < 0)
			return NULL;
	return STEAL(object);
}

bool options_bool(const struct options *options, enum option_id id, bool fallback)
{
	return options_has(options, id) ? json_is_true(options->values[id]) : fallback;
}

double options_number(const struct options *options, enum option_id id, double fallback)
{
	return options_has(options, id) ? json_number_value(options->values[id]) : fallback;
}

const char *options_name(const struct options *options, enum option_id id)
{
	return json_string_value(options->values[id]) ?: "";
}

int options_choice(const struct options *options, enum option_id id, int fallback)
{
	if (!options_has(options, id))
		return fallback;
	return value_check_choice(options->values[id], "", option_specs[id].choices, NULL);
}

uint32_t options_color(const struct options *options, enum option_id id, uint32_t fallback)
{
	if (options_has(options, id))
		(void)color_parse(options_name(options, id), &fallback);
	return fallback;
}

uint64_t options_duration(const struct options *options, enum option_id id, uint64_t fallback)
{
	if (!options_has(options, id))
		return fallback;

	double seconds = options_number(options, id, 0);
	return seconds > 0 ? (uint64_t)(seconds * (double)USEC_PER_SEC) : NEVER;
}

int options_style(const struct options *options, struct style *ret, struct error *error)
{
	struct style style = STYLE_DEFAULTS;

	for (int id = 0; id < OPTION_COUNT; id++)
		style.given |= (uint64_t)options_has(options, id) << id;

#define READ(kind, field, id) (style.field = options_##kind(options, OPTION_##id, style.field))
	READ(number, row, ROW);
	READ(number, col, COL);
	READ(number, rows, ROWS);
	READ(number, cols, COLS);
	READ(number, x, X);
	READ(number, y, Y);
	READ(number, width, WIDTH);
	READ(number, height, HEIGHT);
	READ(number, opacity, OPACITY);
	READ(color, color, COLOR);
	READ(color, background, BACKGROUND);
	READ(number, font_size, FONT_SIZE);
	READ(choice, align, ALIGN);
	READ(choice, valign, VALIGN);
	READ(bool, blink, BLINK);
	READ(choice, overflow, OVERFLOW);
	READ(number, speed, SPEED);
	READ(choice, fit, FIT);
	READ(bool, dither, DITHER);
	READ(choice, direction, DIRECTION);
	READ(number, min, MIN);
	READ(number, max, MAX);
#undef READ
	/* No font's name is long enough for a cut one to match it. */
	(void)snprintf(style.font, sizeof(style.font), "%s", options_name(options, OPTION_FONT));

	if (style_gives(&style, OPTION(MIN)) && style_gives(&style, OPTION(MAX)) &&
	    style.min >= style.max)
		return error_about(error, ERROR_INVALID_PARAMETER, "max", "max must be above min");
	*ret = style;
	return 0;
}

struct terms options_terms(const struct options *options, struct client *client, struct terms terms)
{
	if (options_has(options, OPTION_TTL)) {
		uint64_t ttl = options_duration(options, OPTION_TTL, NEVER);

		terms.deadline = ttl == NEVER ? NEVER : clock_usec() + ttl;
	}
	if (options_has(options, OPTION_LIFETIME)) {
		bool keep = options_choice(options, OPTION_LIFETIME, 0) == LIFETIME_KEEP;

		terms.client = keep ? NULL : client;
	}
	return terms;
}
