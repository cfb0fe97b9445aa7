#pragma once

#include <pthread.h>
#include <stdbool.h>

#include "common/clock.h"

/*
 * Waits for a thread that was told to end. One that is stuck in a device's driver must not take
 * the daemon with it: after five seconds it is detached, and the result is false.
 */
static inline bool thread_join(pthread_t thread)
{
	/* By the wall clock: ThreadSanitizer does not know pthread_clockjoin_np(). */
	struct timespec until;

	clock_gettime(CLOCK_REALTIME, &until);
	until.tv_sec += 5;
	if (pthread_timedjoin_np(thread, NULL, &until) == 0)
		return true;
	pthread_detach(thread);
	return false;
}
