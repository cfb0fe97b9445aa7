#pragma once

/* What the fake kernel's parts share. Operations run under its lock, and return a negative errno.
 */

#include <limits.h>
#include <stdio.h>
#include <sys/types.h>

#include "tests/support/fake_kernel/fake_kernel.h"
#include "tests/support/testing.h"

struct file;

struct file_ops {
	int (*open)(struct file *file);
	int (*ioctl)(struct file *file, unsigned long request, void *argument);
	ssize_t (*read)(struct file *file, void *bytes, size_t size);
	ssize_t (*write)(struct file *file, const void *bytes, size_t size);
	void (*close)(struct file *file);
};

/* An open descriptor. */
struct file {
	const struct file_ops *ops;
	int fd; /* a real one, so that it can be polled */
	void *device;
	void *data;
	unsigned address;
};

/* Makes a device node, and returns size zeroed bytes that its files get as `device`. */
void *kernel_add_device(const char *path, const struct file_ops *ops, size_t size);

/* Takes a real descriptor over. */
struct file *kernel_add_file(int fd, const struct file_ops *ops, void *device);

struct sim *kernel_sim(void);
/* The sim's board, with its clock brought up to date. */
struct board *kernel_board(void);

/* For calls.c. */

bool kernel_owns(const char *path);
/* Where a path really is; one that the kernel does not own stays as it is. */
const char *kernel_locate(const char *path, char buffer[PATH_MAX]);
/* The path without links, as the program should see it. The caller frees it. */
char *kernel_resolve(const char *path);
bool kernel_is_device(const char *path);
int kernel_open(const char *path, int flags);
/* NULL for a descriptor that is not ours. Else holds the lock until kernel_put(). */
struct file *kernel_get(int fd);
void kernel_put(void);
/* As kernel_put(), after a call that may have used the wire. */
void kernel_put_after_wire(void);
void kernel_forget(struct file *file);

/* For a file under /sys that is opened for writing; `data` is its path. */
extern const struct file_ops attribute_ops;

/* Valid until the eighth call after it. */
char *path_of(const char *format, ...) PRINTF_LIKE(1, 2);
