/*
 * The C library's calls, replaced. Each is defined under every symbol that large files, 64-bit
 * time and _FORTIFY_SOURCE give it, because the libraries under test were built with their own.
 */

#include <dlfcn.h>
#include <fcntl.h>

#include "tests/support/fake_kernel/internal.h"

/* Starts the definition of symbol, whatever the headers have renamed that to. */
#define REPLACE(type, symbol, ...)                        \
	type fake_##symbol(__VA_ARGS__) __asm__(#symbol); \
	type fake_##symbol(__VA_ARGS__)

/* The function that would have been called. */
#define NEXT(symbol)                                       \
	({                                                 \
		static void *_Atomic next_;                \
		if (!next_)                                \
			next_ = dlsym(RTLD_NEXT, #symbol); \
		(typeof(&fake_##symbol))next_;             \
	})

static ssize_t to_errno(ssize_t r)
{
	if (r >= 0)
		return r;
	errno = -r;
	return -1;
}

/* The result of an operation on the file that kernel_get() gave. */
#define OPERATE(file, op, absent, ...)                                                         \
	({                                                                                     \
		ssize_t r_ = (file)->ops->op ? (file)->ops->op(file, __VA_ARGS__) : -(absent); \
		kernel_put_after_wire();                                                       \
		to_errno(r_);                                                                  \
	})

#define REPLACE_OPEN(symbol)                                                        \
	REPLACE(int, symbol, const char *path, int flags, ...)                      \
	{                                                                           \
		va_list rest;                                                       \
		va_start(rest, flags);                                              \
		bool creates = flags & O_CREAT || (flags & O_TMPFILE) == O_TMPFILE; \
		mode_t mode = creates ? va_arg(rest, mode_t) : 0;                   \
		va_end(rest);                                                       \
		return kernel_owns(path) ? to_errno(kernel_open(path, flags))       \
					 : NEXT(symbol)(path, flags, mode);         \
	}

REPLACE_OPEN(open)
REPLACE_OPEN(open64)

REPLACE(int, __open_2, const char *path, int flags)
{
	return fake_open(path, flags);
}

REPLACE(int, __open64_2, const char *path, int flags)
{
	return fake_open64(path, flags);
}

REPLACE(int, close, int fd)
{
	struct file *file = kernel_get(fd);

	if (file) {
		kernel_forget(file);
		kernel_put();
	}
	return NEXT(close)(fd);
}

REPLACE(ssize_t, read, int fd, void *bytes, size_t size)
{
	struct file *file = kernel_get(fd);

	return file ? OPERATE(file, read, EINVAL, bytes, size) : NEXT(read)(fd, bytes, size);
}

REPLACE(ssize_t, __read_chk, int fd, void *bytes, size_t size, UNUSED size_t room)
{
	return fake_read(fd, bytes, size);
}

REPLACE(ssize_t, write, int fd, const void *bytes, size_t size)
{
	struct file *file = kernel_get(fd);

	return file ? OPERATE(file, write, EINVAL, bytes, size) : NEXT(write)(fd, bytes, size);
}

/* The kernel looks at 32 bits of a request, and callers differ in the rest. */
#define REPLACE_IOCTL(symbol)                                                           \
	REPLACE(int, symbol, int fd, unsigned long request, ...)                        \
	{                                                                               \
		va_list rest;                                                           \
		va_start(rest, request);                                                \
		void *argument = va_arg(rest, void *);                                  \
		va_end(rest);                                                           \
		struct file *file = kernel_get(fd);                                     \
		return file ? OPERATE(file, ioctl, ENOTTY, (uint32_t)request, argument) \
			    : NEXT(symbol)(fd, request, argument);                      \
	}

REPLACE_IOCTL(ioctl)
REPLACE_IOCTL(__ioctl_time64)

REPLACE(ssize_t, readlink, const char *path, char *target, size_t size)
{
	char buffer[PATH_MAX];

	return NEXT(readlink)(kernel_locate(path, buffer), target, size);
}

REPLACE(ssize_t, __readlink_chk, const char *path, char *target, size_t size, UNUSED size_t room)
{
	return fake_readlink(path, target, size);
}

/* A device borrows the status of /dev/null, so that no layout of struct stat need be known. */
#define REPLACE_STAT(symbol, follows)                                                            \
	REPLACE(int, symbol, const char *path, void *status)                                     \
	{                                                                                        \
		char buffer[PATH_MAX];                                                           \
		bool device = kernel_is_device(path) &&                                          \
			      ((follows) || fake_readlink(path, buffer, sizeof(buffer)) < 0);    \
		return NEXT(symbol)(device ? "/dev/null" : kernel_locate(path, buffer), status); \
	}

REPLACE_STAT(stat, true)
REPLACE_STAT(stat64, true)
REPLACE_STAT(__stat64_time64, true)
REPLACE_STAT(lstat, false)
REPLACE_STAT(lstat64, false)
REPLACE_STAT(__lstat64_time64, false)

REPLACE(int, access, const char *path, int mode)
{
	char buffer[PATH_MAX];

	return NEXT(access)(kernel_locate(path, buffer), mode);
}

REPLACE(char *, realpath, const char *path, char *out)
{
	char *resolved = kernel_resolve(path);
	if (!resolved || !out)
		return resolved;

	memcpy(out, resolved, strlen(resolved) + 1);
	free(resolved);
	return out;
}

REPLACE(char *, __realpath_chk, const char *path, char *out, UNUSED size_t room)
{
	return fake_realpath(path, out);
}

#define REPLACE_SCANDIR(symbol)                                                             \
	REPLACE(int, symbol, const char *path, void *entries, void *filter, void *compare)  \
	{                                                                                   \
		char buffer[PATH_MAX];                                                      \
		return NEXT(symbol)(kernel_locate(path, buffer), entries, filter, compare); \
	}

REPLACE_SCANDIR(scandir)
REPLACE_SCANDIR(scandir64)
