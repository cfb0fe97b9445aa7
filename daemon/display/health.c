#include "daemon/display/health.h"

#include "common/log.h"

#define FIRST_WAIT (50 * USEC_PER_MSEC)
#define LONGEST_WAIT (2 * USEC_PER_SEC)

void health_failed(struct health *health, const char *display, const char *part,
		   const struct error *cause)
{
	if (health->cause.code == 0)
		log_warning("%s: %s is offline: %s", display, part, cause->text);
	health->cause = *cause;
	health->wait = CLAMP(2 * health->wait, FIRST_WAIT, LONGEST_WAIT);
	health->retry_at = clock_usec() + health->wait;
}

void health_works(struct health *health, const char *display, const char *part)
{
	if (health->cause.code == 0)
		return;
	log_info("%s: %s is back", display, part);
	*health = (struct health){ 0 };
}
