#pragma once

#include <stdint.h>
#include <time.h>

#define NSEC_PER_USEC UINT64_C(1000)
#define NSEC_PER_MSEC UINT64_C(1000000)
#define NSEC_PER_SEC UINT64_C(1000000000)
#define USEC_PER_MSEC UINT64_C(1000)
#define USEC_PER_SEC UINT64_C(1000000)

/* A time that never comes. */
#define NEVER UINT64_MAX

static inline uint64_t clock_nsec(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return (uint64_t)now.tv_sec * NSEC_PER_SEC + (uint64_t)now.tv_nsec;
}

static inline uint64_t clock_usec(void)
{
	return clock_nsec() / NSEC_PER_USEC;
}

/* What this thread has used of the processor. It costs a system call. */
static inline uint64_t clock_thread_usec(void)
{
	struct timespec used;

	clock_gettime(CLOCK_THREAD_CPUTIME_ID, &used);
	return (uint64_t)used.tv_sec * USEC_PER_SEC + (uint64_t)used.tv_nsec / NSEC_PER_USEC;
}

static inline struct timespec clock_timespec(uint64_t nsec)
{
	return (struct timespec){ nsec / NSEC_PER_SEC, nsec % NSEC_PER_SEC };
}
