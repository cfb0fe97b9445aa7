/* A struct lcdmux_value is a json_t under a name that keeps Jansson out of the ABI. */

#include <jansson.h>
#include <string.h>

#include "clients/liblcdmux/lcdmux.h"
#include "common/buffer.h"
#include "common/printable.h"
#include "protocol/base64.h"

static const json_t *get(const struct lcdmux_value *value, const char *field)
{
	const json_t *json = (const json_t *)value;

	return field ? json_object_get(json, field) : json;
}

const struct lcdmux_value *lcdmux_get(const struct lcdmux_value *value, const char *field)
{
	const json_t *json = get(value, field);

	return json_is_null(json) ? NULL : (const struct lcdmux_value *)json;
}

const char *lcdmux_get_string(const struct lcdmux_value *value, const char *field)
{
	return json_string_value(get(value, field));
}

int64_t lcdmux_get_int(const struct lcdmux_value *value, const char *field, int64_t fallback)
{
	const json_t *json = get(value, field);

	return json_is_integer(json) ? json_integer_value(json) : fallback;
}

double lcdmux_get_double(const struct lcdmux_value *value, const char *field, double fallback)
{
	const json_t *json = get(value, field);

	return json_is_number(json) ? json_number_value(json) : fallback;
}

bool lcdmux_get_bool(const struct lcdmux_value *value, const char *field)
{
	const json_t *json = get(value, field);

	return json_is_true(json);
}

bool lcdmux_is(const struct lcdmux_value *value, const char *field, const char *text)
{
	const char *its = lcdmux_get_string(value, field);

	return its && text && strcmp(its, text) == 0;
}

int lcdmux_get_bytes(const struct lcdmux_value *value, const char *field, void **ret,
		     size_t *ret_size)
{
	const char *text = lcdmux_get_string(value, field);
	uint8_t *bytes;

	int r = text ? base64_decode(text, strlen(text), &bytes, ret_size) : -EINVAL;
	if (r < 0)
		return r;
	*ret = bytes;
	return 0;
}

size_t lcdmux_count(const struct lcdmux_value *array)
{
	return json_array_size(get(array, NULL));
}

const struct lcdmux_value *lcdmux_at(const struct lcdmux_value *array, size_t index)
{
	return (const struct lcdmux_value *)json_array_get(get(array, NULL), index);
}

/* JSON escapes only the first 32 controls; a terminal obeys more. Pieces hold whole characters. */
static int append_printable(const char *text, size_t size, void *out)
{
	size_t clean = 0;

	for (size_t at = 0, length; at < size; at += length) {
		uint32_t character = '?';

		length = utf8_decode(text + at, size - at, &character) ?: 1;
		if (printable_character(character))
			continue;
		if (buffer_append(out, text + clean, at - clean) < 0 ||
		    buffer_printf(out, "\\u%04x", (unsigned)character) < 0)
			return -1;
		clean = at + length;
	}
	return buffer_append(out, text + clean, size - clean);
}

char *lcdmux_to_json(const struct lcdmux_value *value)
{
	struct buffer out = { 0 };

	if (json_dump_callback(get(value, NULL) ?: json_null(), append_printable, &out,
			       JSON_COMPACT | JSON_ENCODE_ANY | JSON_REAL_PRECISION(15)) != 0)
		buffer_finish(&out);
	return out.memory;
}

void lcdmux_value_free(struct lcdmux_value *value)
{
	json_decref((json_t *)value);
}
