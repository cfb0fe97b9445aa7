#include "tests/fuzz/rig.h"

#include <stdatomic.h>

#include "common/buffer.h"
#include "daemon/api/call.h"

/* So far ahead that no wait of the kernel's ends by itself. */
#define START_TIME ((UINT64_C(1) << 30) * USEC_PER_SEC)

static _Atomic uint64_t now = START_TIME;

/* Replaces the C library's, for sd-event too. libFuzzer goes by the wall clock. */
/* NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name) */
int clock_gettime(clockid_t clock, struct timespec *ret)
{
	if (clock == CLOCK_REALTIME)
		return timespec_get(ret, TIME_UTC) ? 0 : -1;
	*ret = clock_timespec(now * NSEC_PER_USEC);
	return 0;
}

void rig_reload(struct api *api, unsigned glass)
{
	static const char *const glasses[RIG_GLASSES] = {
		"module = hd44780\nsize = 20x4\nidle = 1min\nstart_text = Hello",
		"module = st7565\nsize = 128x32\nrotate = 180\nstop_text = Bye",
		"module = drm\nsize = 96x64\nrotate = 90\nidle = 1min",
		"module = KSECB4004GYZ-R02",
	};
	CLEANUP(buffer_finish) struct buffer text = { 0 };
	const struct config_request request = { .path = "lcdmux.conf", .mistakes = stderr };
	struct config *config;

	require(buffer_printf(&text,
			      "[display front]\nbus = sim\nrepair = off\n%s\n"
			      "[display side]\nbus = sim\nrepair = off\nmodule = SC1602013-V06\n",
			      glasses[glass]) >= 0);
	fuzz_write(request.path, buffer_data(&text), buffer_size(&text));
	require(config_load(&request, &config) == 0);
	require(displays_configure(&api->displays, config) == 0);
}

void rig_init(struct api *api, unsigned glass)
{
	fuzz_enter_scratch();
	now = START_TIME;
	*api = (struct api){ 0 };
	require(sd_event_new(&api->loop) >= 0 && worker_create(api->loop, &api->worker) == 0);
	require(turns_init(&api->turns, api->loop) == 0);
	displays_init(&api->displays, api->loop);
	list_init(&api->users);
	rig_reload(api, glass);
}

void rig_settle(struct api *api)
{
	while (sd_event_run(api->loop, 0) > 0)
		;
}

/* Waits for each frame to be sent, so that the threads' pace changes nothing. */
void rig_advance(struct api *api, uint64_t usec)
{
	now += usec;
	rig_settle(api);
	LIST_FOR_EACH(struct display, display, &api->displays.all, link) {
		struct presenter *presenter = &display->presenter;

		presenter_flush(presenter);
		while (presenter->status.done < presenter->posted) {
			(void)sd_event_run(api->loop, USEC_PER_MSEC);
			presenter_update_status(presenter);
		}
	}
}

void rig_finish(struct api *api)
{
	rig_advance(api, USEC_PER_SEC);
	LIST_FOR_EACH(struct display, display, &api->displays.all, link) {
		const char *fault = NULL;

		(void)sim_faults(display->module->sim, &fault);
		require_same(fault ?: "", "");
	}
	worker_destroy(api->worker);
	calls_see_through(api);
	turns_finish(&api->turns);
	displays_finish(&api->displays);

	require(list_empty(&api->displays.host.watches));
	LIST_FOR_EACH(struct user, user, &api->users, link)
		for (int quota = 0; quota < QUOTA_COUNT; quota++)
			require(user->used[quota] == 0);
	users_finish(&api->users);
	sd_event_unref(api->loop);
}
