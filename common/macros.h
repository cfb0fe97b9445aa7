#pragma once

#include <stddef.h>
#include <stdlib.h>
#include <unistd.h>

#define UNUSED __attribute__((unused))
#define PRINTF_LIKE(format_at, values_at) __attribute__((format(printf, format_at, values_at)))

#define ARRAY_SIZE(array) (sizeof(array) / sizeof((array)[0]))
#define CONTAINER_OF(pointer, type, member) ((type *)((char *)(pointer)-offsetof(type, member)))
#define DIV_ROUND_UP(value, step) (((value) + (step)-1) / (step))

/* These evaluate their arguments more than once. */
#ifndef MIN
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#endif
#define CLAMP(value, low, high) MIN(MAX(value, low), high)

/* Calls function(&variable) when the variable leaves its scope. */
#define CLEANUP(function) __attribute__((cleanup(function)))

/* Defines destroyp(), for use with CLEANUP. */
#define DEFINE_CLEANUP(type, destroy)                     \
	static inline void destroy##p(typeof(type) *held) \
	{                                                 \
		if (*held)                                \
			(void)destroy(*held);             \
	}

/* Takes a pointer out of the care of its CLEANUP. */
#define STEAL(pointer)                               \
	({                                           \
		typeof(pointer) stolen_ = (pointer); \
		(pointer) = NULL;                    \
		stolen_;                             \
	})

#define STEAL_FD(fd)                \
	({                          \
		int stolen_ = (fd); \
		(fd) = -1;          \
		stolen_;            \
	})

static inline void freep(void *pointer)
{
	free(*(void **)pointer);
}

static inline void closep(const int *fd)
{
	if (*fd >= 0)
		close(*fd);
}
