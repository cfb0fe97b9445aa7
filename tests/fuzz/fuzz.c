#include "tests/fuzz/fuzz.h"

#include <ftw.h>
#include <stdio.h>
#include <sys/stat.h>

#include "common/printable.h"

static char scratch[] = "/tmp/lcdmux-fuzz-XXXXXX";

void fuzz_fail(const char *what, const char *other, const char *file, int line)
{
	(void)fprintf(stderr, "%s:%d: this does not hold:\n%s\n%s\n", file, line, what, other);
	abort();
}

static int remove_one(const char *path, UNUSED const struct stat *status, UNUSED int type,
		      UNUSED struct FTW *walk)
{
	return remove(path);
}

static void remove_scratch(void)
{
	(void)nftw(scratch, remove_one, 4, FTW_DEPTH | FTW_PHYS);
}

void fuzz_enter_scratch(void)
{
	static bool entered;

	if (entered)
		return;
	entered = true;
	require(mkdtemp(scratch) && chdir(scratch) == 0 && atexit(remove_scratch) == 0);
	require(mkdir("modules", 0700) == 0);
}

void fuzz_write(const char *path, const void *data, size_t size)
{
	/* File systems hurry to the disk with a file that is cut and written again. */
	(void)unlink(path);

	FILE *file = fopen(path, "we");
	require(file && fwrite(data, 1, size, file) == size && fclose(file) == 0);
}

void fuzz_require_lines(const char *text)
{
	for (size_t left = strlen(text), size; left > 0; text += size, left -= size) {
		uint32_t character;

		size = utf8_decode(text, left, &character);
		require(size > 0 && (character == '\n' || printable_character(character)));
	}
}
