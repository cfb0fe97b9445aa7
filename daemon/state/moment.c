#include "daemon/state/moment.h"

#include <stdbool.h>
#include <systemd/sd-id128.h>
#include <time.h>

#include "common/macros.h"

static json_t *seconds_of(clockid_t clock)
{
	struct timespec now;

	clock_gettime(clock, &now);
	return json_real((double)now.tv_sec + (double)now.tv_nsec / 1e9);
}

json_t *moment_now(void)
{
	char text[SD_ID128_STRING_MAX];
	sd_id128_t boot;

	return json_pack("{ss* so so}", "boot",
			 sd_id128_get_boot(&boot) < 0 ? NULL : sd_id128_to_string(boot, text),
			 "uptime", seconds_of(CLOCK_BOOTTIME), "time", seconds_of(CLOCK_REALTIME));
}

double moment_age(const json_t *moment)
{
	json_auto_t *now = moment_now();
	/* A Pi's wall clock jumps when the network comes, so it counts only across a reboot. */
	bool same_boot = json_equal(json_object_get(moment, "boot"), json_object_get(now, "boot"));
	const char *clock = same_boot ? "uptime" : "time";
	double age = json_number_value(json_object_get(now, clock)) -
		     json_number_value(json_object_get(moment, clock));

	return MAX(age, 0);
}
