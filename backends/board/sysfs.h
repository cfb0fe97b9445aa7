#pragma once

/* The kernel's small files and folders. Failure is a negative errno. */

#include <dirent.h>
#include <stdbool.h>
#include <stddef.h>
#include <sys/types.h>

/* Reads up to size bytes of folder/name as they are, and returns their number. */
ssize_t sysfs_read(const char *folder, const char *name, void *bytes, size_t size);
int sysfs_read_number(const char *folder, const char *name, unsigned *ret);
int sysfs_write(const char *folder, const char *name, const char *text);
int sysfs_write_number(const char *folder, const char *name, unsigned number);
bool sysfs_has(const char *folder, const char *name);

struct listing {
	struct dirent **entries;
	size_t count;
};

/* The entries that start with prefix, 2 before 10. A folder that cannot be read is empty. */
struct listing listing_read(const char *folder, const char *prefix);
void listing_finish(struct listing *listing);
