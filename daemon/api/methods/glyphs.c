#include <string.h>

#include "daemon/api/methods/methods.h"
#include "daemon/scene/value.h"

/* Composed as texts are, or it would never match one. */
static int read_character(const char *utf8, const char *name, uint32_t *ret, struct error *error)
{
	CLEANUP(text_finish) struct text text = { 0 };

	int r = text_init(&text, utf8, strlen(utf8), error);
	if (r < 0)
		return r;
	if (text.length != 1)
		return error_about(error, ERROR_INVALID_PARAMETER, name, "%s must be one character",
				   name);
	*ret = text.characters[0];
	return 0;
}

static int read_rows(const json_t *rows, struct glyph *glyph, struct error *error)
{
	size_t count = json_array_size(rows);

	if (count < 1 || count > CELL_HEIGHT)
		return error_about(error, ERROR_INVALID_PARAMETER, "rows",
				   "a glyph has from 1 to %d rows", CELL_HEIGHT);

	for (size_t i = 0; i < count; i++) {
		const json_t *row = json_array_get(rows, i);

		int r = value_check_number(row, "rows", true, 0, (1 << CELL_WIDTH) - 1, error);
		if (r < 0)
			return r;
		glyph->rows[i] = (uint8_t)json_number_value(row);
	}
	return 0;
}

int run_set_glyph(struct request *request, struct error *error)
{
	struct glyph glyph = { .fallback = '?' };

	int r = read_character(request_string(request, "character"), "character", &glyph.character,
			       error);
	if (r >= 0 && options_has(&request->options, OPTION_FALLBACK))
		r = read_character(options_name(&request->options, OPTION_FALLBACK), "fallback",
				   &glyph.fallback, error);
	if (r >= 0)
		r = read_rows(request_value(request, "rows"), &glyph, error);
	if (r < 0)
		return r;
	return owner_stage_glyph(request->owner, request->change, glyph.character, &glyph, error);
}

int run_remove_glyph(struct request *request, struct error *error)
{
	uint32_t character;

	int r = read_character(request_string(request, "character"), "character", &character,
			       error);
	return r < 0 ? r
		     : owner_stage_glyph(request->owner, request->change, character, NULL, error);
}
