#include "daemon/state/folder.h"

#include <dirent.h>
#include <fcntl.h>
#include <inttypes.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

#include "common/log.h"
#include "protocol/protocol.h"

#define IMAGE_FILE "image-%" PRIu64 ".png"

struct path {
	char text[PATH_MAX];
};

static PRINTF_LIKE(2, 3) struct path path_in(const char *folder, const char *format, ...)
{
	struct path path;
	char name[NAME_MAX + 1];
	va_list values;

	va_start(values, format);
	(void)vsnprintf(name, sizeof(name), format, values);
	va_end(values);
	if (snprintf(path.text, sizeof(path.text), "%s/%s", folder, name) >= (int)sizeof(path.text))
		path.text[0] = '\0';
	return path;
}

static int read_file(const char *path, size_t limit, struct buffer *out, struct error *error)
{
	CLEANUP(closep) int fd = open(path, O_RDONLY | O_CLOEXEC | O_NOFOLLOW | O_NONBLOCK);

	int r = fd < 0 ? -errno : buffer_read_all(out, fd, limit);
	return r < 0 ? error_set(error, r, "cannot read %s: %m", path) : 0;
}

int folder_read(const char *folder, json_t **ret, struct error *error)
{
	CLEANUP(buffer_finish) struct buffer text = { 0 };
	struct path path = path_in(folder, STATE_FILE);
	json_error_t why;

	*ret = NULL;

	int r = read_file(path.text, INT32_MAX / 2, &text, error);
	if (r < 0)
		return r == -ENOENT ? 0 : r;

	*ret = json_loadb(buffer_data(&text), buffer_size(&text), 0, &why);
	return *ret ? 0 : error_set(error, -EBADMSG, "it is damaged: %s", why.text);
}

int folder_read_image(const char *folder, uint64_t number, struct buffer *out, struct error *error)
{
	struct path path = path_in(folder, IMAGE_FILE, number);

	return read_file(path.text, 2 * (size_t)LIMIT_USER_PIXEL_BYTES, out, error);
}

void folder_set_aside(const char *folder, const char *cause)
{
	struct path path = path_in(folder, STATE_FILE),
		    aside = path_in(folder, STATE_FILE ".damaged");

	if (rename(path.text, aside.text) == 0)
		log_warning("%s is set aside as %s: %s", path.text, aside.text, cause);
	else
		log_warning("%s is not used: %s", path.text, cause);
}

static int write_all(int fd, const struct buffer *contents)
{
	for (size_t at = 0; at < buffer_size(contents);) {
		ssize_t size = write(fd, buffer_data(contents) + at, buffer_size(contents) - at);
		if (size < 0)
			return -errno;
		at += size;
	}
	return fsync(fd) < 0 ? -errno : 0;
}

/* What users show is theirs, so only the daemon may read it. */
static int replace_file(const char *folder, const char *path, const struct buffer *contents,
			struct error *error)
{
	struct path draft = path_in(folder, "draft.tmp");

	(void)mkdir(folder, 0700);
	(void)unlink(draft.text);

	CLEANUP(closep) int fd = open(draft.text, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
	int r = fd < 0 ? -errno : write_all(fd, contents);
	if (r >= 0 && rename(draft.text, path) < 0)
		r = -errno;
	if (r >= 0)
		return 0;

	(void)unlink(draft.text);
	return error_set(error, r, "cannot write %s: %m", path);
}

int folder_write_image(const char *folder, uint64_t number, const struct image *image,
		       struct error *error)
{
	CLEANUP(buffer_finish) struct buffer png = { 0 };
	struct path path = path_in(folder, IMAGE_FILE, number);

	if (image_encode(image, &png) < 0)
		return error_no_memory(error);
	return replace_file(folder, path.text, &png, error);
}

static bool names_image(const json_t *document, uint64_t number)
{
	size_t index;
	json_t *call;

	json_array_foreach(json_object_get(document, "calls"), index, call)
		if ((uint64_t)json_integer_value(json_object_get(call, "image")) == number)
			return true;
	return false;
}

static void remove_unused_images(const char *folder, const json_t *document)
{
	DIR *dir = opendir(folder);

	if (!dir)
		return;
	for (struct dirent *entry; (entry = readdir(dir));) {
		char *end;

		if (strncmp(entry->d_name, "image-", 6) != 0)
			continue;

		uint64_t number = strtoull(entry->d_name + 6, &end, 10);
		if (strcmp(end, ".png") == 0 && !names_image(document, number))
			(void)unlinkat(dirfd(dir), entry->d_name, 0);
	}
	closedir(dir);
}

static int append_piece(const char *text, size_t size, void *out)
{
	return buffer_append(out, text, size);
}

int folder_write(const char *folder, const json_t *document, struct error *error)
{
	CLEANUP(buffer_finish) struct buffer text = { 0 };
	struct path path = path_in(folder, STATE_FILE);

	if (json_dump_callback(document, append_piece, &text, JSON_COMPACT) < 0)
		return error_no_memory(error);

	int r = replace_file(folder, path.text, &text, error);
	if (r >= 0)
		remove_unused_images(folder, document);
	return r;
}
