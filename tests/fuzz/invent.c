#include "tests/fuzz/invent.h"

#include "common/buffer.h"
#include "protocol/options.h"

static const struct {
	const char *name;
	const char *values[8];
} names[] = {
	{ "app", { "", "other" } },
	{ "character", { "a", "\xEE\x80\x80", "é", "…", " " } },
	{ "fallback", { "=", "a", "漢" } },
	{ "font", { "", "sans", "mono", "bold", "small" } },
	{ "icon", { "bell", "heart", "play" } },
	{ "key", { "Up", "Down", "Left", "Right", "Enter", "Next", "Previous", "A" } },
	{ "keys", { "Enter", "A", "up" } },
	{ "phase", { "down", "move", "up" } },
	{ "", { "a", "b", "c", "d" } },
};

static json_t *invent_name(struct dice *dice, const char *name)
{
	size_t at = 0, count = 1;

	while (names[at].name[0] && strcmp(names[at].name, name) != 0)
		at++;
	while (count < ARRAY_SIZE(names[at].values) && names[at].values[count])
		count++;
	return json_string(names[at].values[dice_roll(dice, count)]);
}

static json_t *invent_text(struct dice *dice)
{
	static const char *const pieces[] = {
		"12", "3:4", "a", " ",	 "\n",	  "\t",	  "\xEE\x80\x80", "é",
		"Ж",  "漢",  "😀", "ąęł", "\x1B[", "\x7F", "\xCC\x81",	  "a long row of words ",
	};
	CLEANUP(buffer_finish) struct buffer text = { 0 };

	for (unsigned count = dice_roll(dice, 6); count > 0; count--)
		require(buffer_printf(&text, "%s", DICE_PICK(dice, pieces)) >= 0);
	return json_string(buffer_data(&text) ?: "");
}

static double invent_number(struct dice *dice, double least, double most, bool whole)
{
	const double edges[] = { least, most, least + 1, most - 1, -1, -7, 1e-300, 0.5, 200, 4096 };
	unsigned roll = dice_roll(dice, 128);
	double number = roll < 64 ? roll % 4 : roll - 64;

	if (roll >= 128 - ARRAY_SIZE(edges))
		number = edges[127 - roll];
	else if (!whole && roll % 8 >= 4)
		number /= 8;
	number = CLAMP(number, least, most);
	return whole ? (double)(int64_t)number : number;
}

static json_t *invent_option(struct dice *dice, const struct option_spec *spec)
{
	static const char *const colors[] = { "white", "black", "red", "#00ff0080", "#00000000" };
	size_t count = 0;

	switch (spec->type) {
	case OPTION_TYPE_BOOL:
		return json_boolean(dice_roll(dice, 2));
	case OPTION_TYPE_INT:
	case OPTION_TYPE_FLOAT:
		return json_real(invent_number(dice, spec->least, spec->most,
					       spec->type == OPTION_TYPE_INT));
	case OPTION_TYPE_NAME:
		return invent_name(dice, spec->name);
	case OPTION_TYPE_COLOR:
		return json_string(DICE_PICK(dice, colors));
	default:
		while (spec->choices[count])
			count++;
		return json_string(spec->choices[dice_roll(dice, MAX(count, 1U))]);
	}
}

static json_t *invent_options(struct dice *dice, uint64_t allowed)
{
	static const enum option_id favourites[] = { OPTION_APP, OPTION_PAGE, OPTION_TTL,
						     OPTION_LIFETIME };
	json_t *options = json_object();

	for (unsigned count = dice_roll(dice, 7); count > 0; count--) {
		unsigned id = dice_roll(dice, OPTION_COUNT + 16);

		id = id < OPTION_COUNT ? id : favourites[id % ARRAY_SIZE(favourites)];
		while (!((allowed | OPTION(APP)) >> id & 1))
			id = (id + 1) % OPTION_COUNT;
		json_object_set_new(options, option_specs[id].name,
				    invent_option(dice, &option_specs[id]));
	}
	return options;
}

/* Says in the options what they are. */
static json_t *invent_pixels(struct dice *dice, json_t *options)
{
	int width = 1 + (int)dice_roll(dice, 16), height = 1 + (int)dice_roll(dice, 16);
	bool gray = dice_roll(dice, 2);
	unsigned state = dice_roll(dice, 256);
	char pixels[INVENTED_BUFFER_BYTES];

	for (size_t i = 0; i < sizeof(pixels); i++)
		pixels[i] = (char)rand_r(&state);
	json_object_update_new(options, json_pack("{ss si si}", "format", gray ? "gray" : "rgba",
						  "source_width", width, "source_height", height));
	return json_stringn_nocheck(pixels, (size_t)width * height * (gray ? 1 : 4));
}

static json_t *invent_single(struct dice *dice, const struct field *field, json_t *options)
{
	const struct method *method;

	switch (field->type) {
	case FIELD_NAME:
	case FIELD_NAMES:
		return invent_name(dice, field->name);
	case FIELD_TEXT:
		return invent_text(dice);
	case FIELD_BYTES:
		return invent_pixels(dice, options);
	case FIELD_FD:
		json_decref(invent_pixels(dice, options));
		return json_integer(0);
	case FIELD_FLOAT:
	case FIELD_FLOATS:
		return json_real(invent_number(dice, -1e30, 1e30, false));
	case FIELD_CALLS:
		method = invent_method(dice, METHOD_STAGES);
		return json_pack("{ss so}", "method", method->name, "parameters",
				 invent_parameters(dice, method));
	default:
		return json_real(invent_number(dice, INT32_MIN, INT32_MAX, true));
	}
}

static json_t *invent_field(struct dice *dice, const struct field *field, json_t *options)
{
	if (field->type < FIELD_NAMES)
		return invent_single(dice, field, options);

	json_t *list = json_array();
	for (unsigned count = dice_roll(dice, 6); count > 0; count--)
		json_array_append_new(list, invent_single(dice, field, options));
	return list;
}

const struct method *invent_method(struct dice *dice, unsigned flags)
{
	size_t count = 1;

	while (methods[count].name)
		count++;

	size_t at = dice_roll(dice, count);
	while ((methods[at].flags & flags) != flags)
		at = (at + 1) % count;
	return &methods[at];
}

json_t *invent_parameters(struct dice *dice, const struct method *method)
{
	json_t *options = invent_options(dice, method->options);
	json_t *parameters = json_pack("{so ss}", "options", options, "display",
				       dice_roll(dice, 8) == 7 ? "side" : "");

	for (const struct field *field = method->in; field->name; field++)
		json_object_set_new(parameters, field->name, invent_field(dice, field, options));
	return parameters;
}
