#pragma once

/* Loads configs from a scratch folder, which is the working directory while the tests run. */

#include <ftw.h>
#include <sys/stat.h>

#include "common/buffer.h"
#include "daemon/config/config.h"
#include "tests/support/testing.h"

struct loaded {
	struct config *config; /* NULL after a mistake */
	char *mistakes, *clean;
};

/* Declares name. text is that of lcdmux.conf, or NULL for no file; words to simulate follow. */
#define LOAD(name, text, ...)  \
	CLEANUP(loaded_finish) \
	struct loaded name = load(text, (const char *[]){ "", ##__VA_ARGS__, NULL } + 1)

static inline void write_file(const char *path, const char *text)
{
	FILE *file = fopen(path, "we");

	assert_non_null(file);
	assert_true(fputs(text, file) >= 0);
	assert_int_equal(fclose(file), 0);
}

static inline struct loaded load(const char *text, const char *const *simulate)
{
	struct loaded loaded = { 0 };
	size_t sizes[2];
	struct config_request request = {
		.path = text ? "lcdmux.conf" : NULL,
		.simulate = simulate,
		.mistakes = open_memstream(&loaded.mistakes, &sizes[0]),
		.clean = open_memstream(&loaded.clean, &sizes[1]),
	};

	while (simulate[request.simulate_count])
		request.simulate_count++;
	if (text)
		write_file(request.path, text);

	int r = config_load(&request, &loaded.config);
	assert_int_equal(fclose(request.mistakes), 0);
	assert_int_equal(fclose(request.clean), 0);
	assert_int_equal(r, *loaded.mistakes ? -EINVAL : 0);
	return loaded;
}

static inline void loaded_finish(struct loaded *loaded)
{
	config_destroy(loaded->config);
	free(loaded->mistakes);
	free(loaded->clean);
}

static inline const struct display_config *display_of(const struct loaded *loaded, size_t index)
{
	assert_string_equal(loaded->mistakes, "");
	assert_true(index < loaded->config->display_count);
	return &loaded->config->displays[index];
}

static inline int enter_scratch(void **state)
{
	static char folder[] = "/tmp/lcdmux-config-XXXXXX";
	CLEANUP(buffer_finish) struct buffer data = { 0 };
	const char *source = getenv("LCDMUX_SOURCE");

	*state = folder;
	return !source || buffer_printf(&data, "%s/conf", source) ||
	       setenv("LCDMUX_DATA_DIR", buffer_data(&data), 1) || unsetenv("RUNTIME_DIRECTORY") ||
	       !mkdtemp(folder) || chdir(folder) || mkdir("modules", 0700);
}

static inline int remove_one(const char *path, UNUSED const struct stat *status, UNUSED int type,
			     UNUSED struct FTW *walk)
{
	return remove(path);
}

static inline int leave_scratch(void **state)
{
	return nftw(*state, remove_one, 4, FTW_DEPTH | FTW_PHYS);
}
