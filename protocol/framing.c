#include "protocol/framing.h"

#include <string.h>

#include "protocol/errors.h"
#include "protocol/protocol.h"

/* JSON allows a raw DEL, which can stand only in a string; varlinkctl does not. */
static int append_piece(const char *text, size_t size, void *out)
{
	const char *del;

	while ((del = memchr(text, 0x7F, size))) {
		if (buffer_append(out, text, del - text) < 0 ||
		    buffer_append(out, "\\u007f", 6) < 0)
			return -1;
		size -= del + 1 - text;
		text = del + 1;
	}
	return buffer_append(out, text, size);
}

int framing_append(struct buffer *out, const json_t *message)
{
	size_t before = buffer_size(out);

	if (json_dump_callback(message, append_piece, out,
			       JSON_COMPACT | JSON_REAL_PRECISION(15)) ||
	    buffer_append(out, "", 1) < 0) {
		out->end = out->start + before;
		return -ENOMEM;
	}
	return 0;
}

ssize_t framing_next(const struct buffer *in, size_t *scanned)
{
	const char *data = buffer_data(in), *end = NULL;
	size_t size = buffer_size(in);

	if (*scanned < size)
		end = memchr(data + *scanned, '\0', size - *scanned);
	*scanned = end ? 0 : size;
	return end ? end - data : -1;
}

/* Jansson's own depth limit is fixed and large, and it has none on the number of values. */
static int check_shape(const char *text, size_t length, struct error *error)
{
	size_t values = 0;
	long depth = 0;
	bool quoted = false;

	for (size_t at = 0; at < length; at++) {
		char c = text[at];

		if (quoted) {
			at += c == '\\';
			quoted = c != '"';
			continue;
		}
		quoted = c == '"';
		depth += (c == '{' || c == '[') - (c == '}' || c == ']');
		values += c == ',' || c == '{' || c == '[';
		if (depth > LIMIT_NESTING)
			return error_about(error, ERROR_LIMIT_EXCEEDED, "nesting",
					   "JSON nesting is limited to %d levels", LIMIT_NESTING);
		if (values > LIMIT_MESSAGE_VALUES)
			return error_about(error, ERROR_LIMIT_EXCEEDED, "values",
					   "a message is limited to %d values; send several",
					   LIMIT_MESSAGE_VALUES);
	}
	return 0;
}

int framing_parse(const char *text, size_t length, json_t **ret, struct error *error)
{
	json_error_t why;

	int r = check_shape(text, length, error);
	if (r < 0)
		return r;

	json_auto_t *message =
		json_loadb(text, length, JSON_REJECT_DUPLICATES | JSON_ALLOW_NUL, &why);
	if (!message)
		return error_set(error, ERROR_INVALID_PARAMETER,
				 "the message is not JSON: %s, at byte %d", why.text, why.position);
	if (!json_is_object(message))
		return error_set(error, ERROR_INVALID_PARAMETER, "a message must be a JSON object");

	*ret = STEAL(message);
	return 0;
}
