#include "common/printable.h"
#include "daemon/api/methods/methods.h"
#include "protocol/base64.h"

static json_t *record_of_cells(const struct glass *glass, const struct snapshot *snapshot)
{
	const struct cells *cells = &snapshot->cells;
	json_auto_t *text = json_array(), *codes = json_array();
	int failed = 0;

	for (int row = 0; row < glass->rows; row++) {
		char line[CELL_COLS_MAX * 4];
		size_t size = 0;

		for (int col = 0; col < glass->cols; col++) {
			size += utf8_encode(snapshot->characters[row][col], line + size);
			failed |=
				json_array_append_new(codes, json_integer(cells->codes[row][col]));
		}
		failed |= json_array_append_new(text, json_stringn(line, size));
	}
	if (failed)
		return NULL;
	if (cells->cursor == CURSOR_NONE)
		return json_pack("{sO sO}", "text", text, "codes", codes);
	return json_pack("{sO sO si si ss}", "text", text, "codes", codes, "cursor_row",
			 cells->cursor_row, "cursor_col", cells->cursor_col, "cursor_shape",
			 cells->cursor == CURSOR_BLOCK ? "block" : "underline");
}

static json_t *record_of_picture(const struct glass *glass, const struct snapshot *snapshot)
{
	json_auto_t *record = json_pack("{si si}", "width", glass->width, "height", glass->height);

	if (glass->kind == GLASS_CHARACTER &&
	    json_object_update_new(record, record_of_cells(glass, snapshot)) < 0)
		return NULL;
	return STEAL(record);
}

static int reply_with_png(struct call *call, struct error *error)
{
	CLEANUP(buffer_finish) struct buffer png = { 0 };

	if (image_encode(call->screenshot, &png) < 0)
		return error_no_memory(error);
	if (call->raw_bytes)
		return call_reply(call, "png",
				  json_stringn_nocheck(buffer_data(&png), buffer_size(&png)),
				  error);

	CLEANUP(freep) char *text = base64_encode(buffer_data(&png), buffer_size(&png));
	return call_reply(call, "png", json_string_nocheck(text), error);
}

static void encode_on_worker(struct job *job)
{
	struct call *call = CONTAINER_OF(job, struct call, job);

	(void)reply_with_png(call, &call->job_error);
}

int run_screenshot(struct request *request, struct error *error)
{
	struct presenter *presenter = &request->display->presenter;
	struct renderer *renderer = request->display->scene.renderer;
	struct call *call = request->call;
	struct snapshot snapshot;

	if (call->api->displays.config->screenshots_root_only &&
	    !user_is_root(request_caller(request)))
		return error_set(error, ERROR_PERMISSION_DENIED,
				 "the config's screenshots key keeps the picture to root");

	presenter_flush(presenter);
	if (renderer->ops->snapshot(renderer, &presenter->frame, &snapshot) < 0)
		return error_no_memory(error);
	call->screenshot = snapshot.image;

	int r = call_reply(call, "picture", record_of_picture(&renderer->glass, &snapshot), error);
	if (r < 0)
		return r;
	if (call_spend(call, (long)snapshot.image->width * snapshot.image->height))
		return reply_with_png(call, error);
	call_answer_after(call, encode_on_worker);
	return METHOD_ANSWERS_LATER;
}
