/* Stands in for libFuzzer: runs a target on each file of a folder, whole and slightly damaged. */

#include <dirent.h>
#include <fcntl.h>
#include <stdio.h>

#include "common/buffer.h"
#include "tests/fuzz/fuzz.h"

enum { DAMAGED_COPIES = 6 };

/* In memory of just its size, so that reading past its end is caught. */
static void run(const struct buffer *seed, unsigned copy)
{
	size_t size = buffer_size(seed) / (copy == 1 ? 2 : 1);
	CLEANUP(freep) uint8_t *data = malloc(size);

	require(data && size > 0);
	memcpy(data, buffer_data(seed), size);
	for (unsigned i = 1, state = copy; i < copy; i++)
		data[rand_r(&state) % size] ^= 1 << i % 8;
	(void)LLVMFuzzerTestOneInput(data, size);
}

int main(int argc, char **argv)
{
	DIR *folder = argc == 2 ? opendir(argv[1]) : NULL;
	int count = 0;

	require(folder);
	for (struct dirent *entry; (entry = readdir(folder));) {
		CLEANUP(buffer_finish) struct buffer seed = { 0 };

		if (entry->d_name[0] == '.')
			continue;

		CLEANUP(closep) int fd = openat(dirfd(folder), entry->d_name, O_RDONLY | O_CLOEXEC);
		require(buffer_read_all(&seed, fd, 1 << 20) >= 0);
		(void)fprintf(stderr, "%s\n", entry->d_name);
		for (unsigned copy = 0; copy <= DAMAGED_COPIES; copy++)
			run(&seed, copy);
		count++;
	}
	closedir(folder);
	require(count > 0);
	(void)printf("%d passed\n", count);
	return 0;
}
