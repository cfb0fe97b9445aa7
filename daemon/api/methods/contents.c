/* Makes content of a request's parameters. All of this may run on the worker. */

#include <string.h>

#include "daemon/api/methods/methods.h"
#include "protocol/base64.h"
#include "protocol/protocol.h"

/* Composing a byte of text takes about as long as decoding this many pixels. */
enum { EFFORT_PER_TEXT_BYTE = 4 };

static int make_content(struct request *request, enum content_kind kind, struct error *error)
{
	request->content = content_create(kind);
	return request->content ? 0 : error_no_memory(error);
}

static int make_text(struct request *request, enum content_kind kind, struct error *error)
{
	const json_t *text = request_value(request, "text");
	size_t size = json_string_length(text);

	if (!call_spend(request->call, (long)size * EFFORT_PER_TEXT_BYTE))
		return METHOD_TOO_SLOW;

	int r = make_content(request, kind, error);
	if (r >= 0)
		r = text_init(&request->content->text, json_string_value(text), size, error);
	if (r < 0)
		return r;

	request->call->text_left -= (long)request->content->text.size;
	if (request->call->text_left < 0)
		return error_about(error, ERROR_LIMIT_EXCEEDED, "texts",
				   "its texts have more than %d bytes; send shorter ones",
				   LIMIT_USER_TEXT_BYTES);
	return 0;
}

int prepare_text(struct request *request, struct error *error)
{
	return make_text(request, CONTENT_TEXT, error);
}

int prepare_button(struct request *request, struct error *error)
{
	return make_text(request, CONTENT_BUTTON, error);
}

int prepare_qr(struct request *request, struct error *error)
{
	return make_text(request, CONTENT_QR, error);
}

int prepare_notice(struct request *request, struct error *error)
{
	return make_text(request, CONTENT_NOTICE, error);
}

static bool is_digit_sign(const struct text *text, size_t at)
{
	uint32_t c = text->characters[at];

	if (c == 'C' || c == 'F')
		return at > 0 && text->characters[at - 1] == U'°';
	return c == U'°' || (c < 0x80 && strchr("0123456789 :.,-%", (int)c));
}

int prepare_digits(struct request *request, struct error *error)
{
	int r = make_text(request, CONTENT_DIGITS, error);
	if (r != 0)
		return r;

	for (size_t i = 0; i < request->content->text.length; i++)
		if (!is_digit_sign(&request->content->text, i))
			return error_about(error, ERROR_INVALID_PARAMETER, "text",
					   "large digits are 0-9, space and : . , - %% ° °C °F; "
					   "put the rest into a text layer");
	return 0;
}

static struct image_source source_of(const struct request *request, enum format usual)
{
	return (struct image_source){
		options_choice(&request->options, OPTION_FORMAT, usual),
		(int)options_number(&request->options, OPTION_SOURCE_WIDTH, 0),
		(int)options_number(&request->options, OPTION_SOURCE_HEIGHT, 0),
	};
}

static int make_image(struct request *request, const uint8_t *data, size_t size,
		      struct error *error)
{
	struct image_source source = source_of(request, FORMAT_PNG);
	struct call *call = request->call;
	int width, height;

	int r = image_measure(&source, data, size, &width, &height, error);
	if (r < 0)
		return r;
	if (!call_spend(call, (long)width * height))
		return METHOD_TOO_SLOW;

	call->pixels_left -= (long)width * height;
	if (call->pixels_left < 0)
		return error_about(
			error, ERROR_LIMIT_EXCEEDED, "pixels",
			"its images have more than %d bytes of pixels; send smaller ones",
			LIMIT_USER_PIXEL_BYTES);

	r = make_content(request, CONTENT_IMAGE, error);
	return r < 0 ? r : image_decode(&source, data, size, &request->content->image, error);
}

int prepare_image(struct request *request, struct error *error)
{
	const char *text = request_string(request, "data");
	size_t size = json_string_length(request_value(request, "data"));
	CLEANUP(freep) uint8_t *decoded = NULL;

	if (!call_spend(request->call, (long)size))
		return METHOD_TOO_SLOW;
	if (request->call->raw_bytes)
		return make_image(request, (const uint8_t *)text, size, error);

	int r = base64_decode(text, size, &decoded, &size);
	if (r == -ENOMEM)
		return error_no_memory(error);
	if (r < 0)
		return error_about(error, ERROR_INVALID_PARAMETER, "data", "data must be base64");
	return make_image(request, decoded, size, error);
}

int prepare_buffer(struct request *request, struct error *error)
{
	struct image_source source = source_of(request, FORMAT_RGBA);

	if (request->call->fd < 0)
		return error_about(error, ERROR_INVALID_PARAMETER, "fd",
				   "no descriptor came with the call; send a memfd as SCM_RIGHTS");
	if (!call_spend(request->call, (long)MIN(source.width, LIMIT_IMAGE_SIDE) *
					       MIN(source.height, LIMIT_IMAGE_SIDE)))
		return METHOD_TOO_SLOW;

	int r = make_content(request, CONTENT_IMAGE, error);
	if (r < 0)
		return r;
	return image_from_memfd(&source, request->call->fd, &request->content->image, error);
}

int prepare_cursor(struct request *request, struct error *error)
{
	int r = make_content(request, CONTENT_CURSOR, error);

	if (r == 0)
		request->content->shape =
			options_choice(&request->options, OPTION_SHAPE, SHAPE_UNDERLINE);
	return r;
}

int prepare_bar(struct request *request, struct error *error)
{
	int r = make_content(request, CONTENT_BAR, error);

	if (r == 0)
		request->content->value = request_number(request, "value");
	return r;
}

int prepare_graph(struct request *request, struct error *error)
{
	const json_t *values = request_value(request, "values");
	size_t count = json_array_size(values);

	if (count > LIMIT_GRAPH_VALUES)
		return error_about(error, ERROR_LIMIT_EXCEEDED, "values",
				   "a graph is limited to %d values; send the newest",
				   LIMIT_GRAPH_VALUES);

	request->content = content_create_graph(count);
	if (!request->content)
		return error_no_memory(error);
	for (size_t i = 0; i < count; i++)
		request->content->graph.values[i] = json_number_value(json_array_get(values, i));
	return 0;
}

int prepare_icon(struct request *request, struct error *error)
{
	int r = make_content(request, CONTENT_ICON, error);

	return r < 0 ? r
		     : icon_find(request_string(request, "icon"), &request->content->icon, error);
}
