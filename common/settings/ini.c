#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <string.h>

#include "common/buffer.h"
#include "common/settings/internal.h"

enum { FILE_SIZE_MAX = 1 << 20 };

struct block {
	struct list link; /* ini.blocks */
	max_align_t memory[];
};

void *ini_allocate(struct ini *ini, size_t size)
{
	struct block *block = calloc(1, sizeof(*block) + size);

	if (!block) {
		ini->out_of_memory = true;
		return NULL;
	}
	list_append(&ini->blocks, &block->link);
	return block->memory;
}

char *ini_copy(struct ini *ini, const char *text, size_t length)
{
	char *copy = ini_allocate(ini, length + 1);

	return copy ? memcpy(copy, text, length) : NULL;
}

const char *ini_printf(struct ini *ini, const char *format, ...)
{
	char *text;
	va_list values;

	va_start(values, format);
	int length = vasprintf(&text, format, values);
	va_end(values);
	if (length < 0) {
		ini->out_of_memory = true;
		return "";
	}

	const char *copy = ini_copy(ini, text, length);
	free(text);
	return copy ?: "";
}

int ini_from_text(const char *name, const char *text, size_t size, struct ini **ret)
{
	CLEANUP(ini_destroyp) struct ini *ini = calloc(1, sizeof(*ini));
	if (!ini)
		return -ENOMEM;

	list_init(&ini->claims);
	list_init(&ini->blocks);
	ini->name = ini_printf(ini, "%s", name);

	if (size > FILE_SIZE_MAX)
		ini_fail(ini, "the file is larger than 1 MiB; is it the right one?");
	else
		reader_run(ini, text, size);
	if (ini->out_of_memory)
		return -ENOMEM;

	*ret = STEAL(ini);
	return 0;
}

int ini_load(const char *path, struct ini **ret)
{
	CLEANUP(buffer_finish) struct buffer text = { 0 };
	CLEANUP(closep) int fd = open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY);

	int failure = fd < 0 ? -errno : buffer_read_all(&text, fd, FILE_SIZE_MAX);
	if (failure == 0 || failure == -EFBIG)
		return ini_from_text(path, buffer_data(&text), buffer_size(&text), ret);

	int r = ini_from_text(path, "", 0, ret);
	if (r == 0)
		ini_fail(*ret, "cannot read the file: %s", strerror(-failure));
	return r;
}

void ini_destroy(struct ini *ini)
{
	if (!ini)
		return;
	LIST_FOR_EACH(struct block, block, &ini->blocks, link)
		free(block);
	free(ini);
}

struct settings *ini_section(struct ini *ini, size_t index)
{
	return index < ini->section_count ? ini->sections[index] : NULL;
}
