#include "backends/board/sysfs.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>

#include "common/macros.h"

static int join(char path[PATH_MAX], const char *folder, const char *name)
{
	return snprintf(path, PATH_MAX, "%s/%s", folder, name) < PATH_MAX ? 0 : -ENAMETOOLONG;
}

static int sysfs_open(const char *folder, const char *name, int flags)
{
	char path[PATH_MAX];
	int r = join(path, folder, name);
	if (r < 0)
		return r;

	int fd = open(path, flags | O_CLOEXEC);
	return fd < 0 ? -errno : fd;
}

ssize_t sysfs_read(const char *folder, const char *name, void *bytes, size_t size)
{
	CLEANUP(closep) int fd = sysfs_open(folder, name, O_RDONLY);
	if (fd < 0)
		return fd;

	ssize_t count = read(fd, bytes, size);
	return count < 0 ? -errno : count;
}

int sysfs_read_number(const char *folder, const char *name, unsigned *ret)
{
	char text[24] = "", *end;
	ssize_t count = sysfs_read(folder, name, text, sizeof(text) - 1);
	if (count < 0)
		return count;

	unsigned long long number = strtoull(text, &end, 10);
	if (end == text || number > UINT_MAX)
		return -EINVAL;
	*ret = number;
	return 0;
}

int sysfs_write(const char *folder, const char *name, const char *text)
{
	CLEANUP(closep) int fd = sysfs_open(folder, name, O_WRONLY | O_TRUNC);
	if (fd < 0)
		return fd;

	return write(fd, text, strlen(text)) < 0 ? -errno : 0;
}

int sysfs_write_number(const char *folder, const char *name, unsigned number)
{
	char text[16];

	snprintf(text, sizeof(text), "%u", number);
	return sysfs_write(folder, name, text);
}

bool sysfs_has(const char *folder, const char *name)
{
	char path[PATH_MAX];

	return join(path, folder, name) == 0 && access(path, F_OK) == 0;
}

struct listing listing_read(const char *folder, const char *prefix)
{
	struct listing listing = { 0 };
	int count = scandir(folder, &listing.entries, NULL, versionsort);

	for (int i = 0; i < count; i++) {
		struct dirent *entry = listing.entries[i];

		if (entry->d_name[0] != '.' && strncmp(entry->d_name, prefix, strlen(prefix)) == 0)
			listing.entries[listing.count++] = entry;
		else
			free(entry);
	}
	return listing;
}

void listing_finish(struct listing *listing)
{
	for (size_t i = 0; i < listing->count; i++)
		free(listing->entries[i]);
	free(listing->entries);
}
