#include <fcntl.h>
#include <string.h>

#include "clients/lcdctl/picture/formats.h"
#include "clients/lcdctl/verbs/verbs.h"
#include "protocol/base64.h"

enum { MOST_FILE_BYTES = 128 << 20 };

static int send_bytes(struct command *command, const void *data, size_t size)
{
	CLEANUP(freep) char *text = base64_encode(data, size);
	json_t *content = json_string_nocheck(text);

	free(STEAL(text));
	return content ? command_set(command, "SetImage", "data", content)
		       : error_no_memory(&command->error);
}

static int send_bitmap(struct command *command, const struct bitmap *bitmap)
{
	json_auto_t *source = json_pack("{s:s,s:i,s:i}", "format", "rgba", "source_width",
					bitmap->width, "source_height", bitmap->height);

	if (json_object_update(command->options, source) < 0)
		return error_no_memory(&command->error);
	return send_bytes(command, bitmap->rgba, bitmap_size(bitmap));
}

static int decode(const uint8_t *data, size_t size, struct bitmap *ret, struct error *error)
{
	if (png_file_is(data, size))
		return png_file_decode(data, size, ret, error);
	if (jpeg_file_is(data, size))
		return jpeg_file_decode(data, size, ret, error);
	if (pnm_file_is(data, size))
		return pnm_file_decode(data, size, ret, error);
	return error_set(error, -EINVAL, "%s",
			 size ? "it is not a PNG, JPEG or PNM; convert it, or for raw pixels give "
				"--format, --source-width and --source-height"
			      : "it is empty");
}

static int read_file(struct command *command, const char *path, struct buffer *out)
{
	CLEANUP(closep) int fd = path ? open(path, O_RDONLY | O_CLOEXEC) : dup(STDIN_FILENO);

	int r = fd < 0 ? -errno : buffer_read_all(out, fd, MOST_FILE_BYTES);
	if (r == -EFBIG)
		return command_fail(command, "a picture's file is limited to %d MiB",
				    MOST_FILE_BYTES >> 20);
	return r < 0 ? error_set(&command->error, r, "%m") : 0;
}

int verb_image(struct command *command)
{
	const char *path =
		command->count && !command_says(command, 0, "-") ? *command->words : NULL;
	const char *format = json_string_value(command_option(command, OPTION_FORMAT));
	bool raw = format && strcmp(format, "png") != 0;
	CLEANUP(buffer_finish) struct buffer file = { 0 };
	CLEANUP(bitmap_finish) struct bitmap bitmap = { 0 };

	if (!path && isatty(STDIN_FILENO))
		return command_misuse(command, "image needs a FILE, or a picture piped to it");

	int r = read_file(command, path, &file);
	const uint8_t *data = (const uint8_t *)buffer_data(&file);
	if (r >= 0 && (raw || png_file_is_sendable(data, buffer_size(&file))))
		return send_bytes(command, data, buffer_size(&file));
	if (r >= 0)
		r = decode(data, buffer_size(&file), &bitmap, &command->error);
	if (r < 0)
		return command_fail(command, "%s: %s", path ?: "standard input",
				    command->error.text);
	buffer_finish(&file);
	return send_bitmap(command, &bitmap);
}
