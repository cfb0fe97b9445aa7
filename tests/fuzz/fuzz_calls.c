/* Calls from several users, between which connections drop, time passes and the config changes. */

#include <fcntl.h>
#include <sys/mman.h>

#include "daemon/api/records.h"
#include "daemon/users/watch.h"
#include "protocol/errors.h"
#include "tests/fuzz/invent.h"
#include "tests/fuzz/rig.h"

enum { CALLERS = 4, USERS = 3 };

struct caller {
	struct client client;
	struct call call;
	bool refused;
};

static void on_answer(struct call *call, UNUSED json_t *reply, const struct error *error)
{
	CONTAINER_OF(call, struct caller, call)->refused = error;
	require(!error ||
		(error->text[0] && named_error_by_code(error->code)->code != ERROR_FAILED));
}

static void on_event(UNUSED void *listener, json_t *event)
{
	require(json_is_string(json_object_get(event, "type")));
}

static void join(struct caller *caller, struct api *api, uid_t uid)
{
	*caller = (struct caller){ .call = { .api = api,
					     .client = &caller->client,
					     .raw_bytes = true,
					     .unhurried = true,
					     .answer = on_answer,
					     .deliver = on_event } };
	require(client_init(&caller->client, &api->users, uid, NULL) == 0);
}

static void leave(struct caller *caller)
{
	watches_end(&caller->call.api->displays.host.watches, &caller->call);
	client_finish(&caller->client);
}

/* Takes the record. Anyone may turn the pages, which changes what is shown. */
static void note(json_t *list, json_t *record, bool with_shown)
{
	if (!with_shown)
		json_object_del(record, "shown");
	require(json_array_append_new(list, record) == 0);
}

static void note_owner(json_t *list, const struct owner *owner, bool with_shown)
{
	LIST_FOR_EACH(struct layer, layer, &owner->layers, owner_link)
		note(list, record_of_layer(layer, owner->user), with_shown);
	LIST_FOR_EACH(struct page, page, &owner->pages, owner_link)
		note(list, record_of_page(page), with_shown);
	if (owner->glyphs.count > 0)
		note(list,
		     json_stringn_nocheck((const char *)owner->glyphs.items,
					  owner->glyphs.count * sizeof(struct glyph)),
		     true);
}

/* All that users have, but for one, who may be NULL. */
static json_t *belongings(struct api *api, const struct user *but)
{
	json_t *list = json_array();

	LIST_FOR_EACH(struct display, display, &api->displays.all, link) {
		LIST_FOR_EACH(struct owner, owner, &display->scene.owners, link)
			if (owner->user != but)
				note_owner(list, owner, !but);
		LIST_FOR_EACH(struct claim, claim, &display->keys.claims, link)
			if (claim->owner->user != but)
				json_array_append(list, claim->keys);
	}
	return list;
}

static int make_buffer(void)
{
	int fd = memfd_create("pixels", MFD_ALLOW_SEALING | MFD_CLOEXEC);

	require(ftruncate(fd, INVENTED_BUFFER_BYTES) == 0);
	require(fcntl(fd, F_ADD_SEALS, F_SEAL_SHRINK) == 0);
	return fd;
}

static void make_call(struct caller *caller, struct dice *dice)
{
	struct api *api = caller->call.api;
	const struct method *method = invent_method(dice, 0);
	struct user *user = caller->client.user, before = *user;
	json_auto_t *parameters = invent_parameters(dice, method);
	json_auto_t *all = belongings(api, NULL), *others = belongings(api, user);

	call_start(&caller->call, method, parameters,
		   method_takes(method, FIELD_FD) ? make_buffer() : -1);
	if (caller->call.busy) {
		while (caller->call.busy)
			(void)sd_event_run(api->loop, USEC_PER_MSEC);
	} else if (caller->refused) {
		json_auto_t *all_now = belongings(api, NULL);

		require(json_equal(all, all_now));
		require(memcmp(before.used, user->used, sizeof(before.used)) == 0);
	} else if (!user_is_root(user)) {
		json_auto_t *others_now = belongings(api, user);

		require(json_equal(others, others_now));
	}
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static const unsigned milliseconds[] = { 0, 3, 130, 700, 6000, 70000 };
	struct dice dice = { data, size };
	struct caller callers[CALLERS];
	struct api api;

	rig_init(&api, dice_roll(&dice, RIG_GLASSES));
	for (uid_t i = 0; i < CALLERS; i++)
		join(&callers[i], &api, i % USERS);

	while (dice.left > 0) {
		unsigned roll = dice_roll(&dice, 256), step = roll / CALLERS;
		struct caller *caller = &callers[roll % CALLERS];

		if (roll == 255) {
			rig_reload(&api, dice_roll(&dice, RIG_GLASSES));
		} else if (step % 32 == 7) {
			leave(caller);
			join(caller, &api, roll % CALLERS % USERS);
		} else if (step % 8 == 3) {
			rig_advance(&api, DICE_PICK(&dice, milliseconds) * USEC_PER_MSEC);
		} else {
			make_call(caller, &dice);
		}
	}

	for (int i = 0; i < CALLERS; i++)
		leave(&callers[i]);
	rig_finish(&api);
	return 0;
}
