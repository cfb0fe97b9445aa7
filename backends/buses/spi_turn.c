#include "backends/buses/spi_turn.h"

#include <pthread.h>

/* One for all buses, since a device's path does not reliably tell which bus it is on. */
static pthread_rwlock_t turns = PTHREAD_RWLOCK_WRITER_NONRECURSIVE_INITIALIZER_NP;

void spi_turn_begin(bool alone)
{
	(void)(alone ? pthread_rwlock_wrlock(&turns) : pthread_rwlock_rdlock(&turns));
}

void spi_turn_end(void)
{
	(void)pthread_rwlock_unlock(&turns);
}
