#include "daemon/users/user.h"

#include "protocol/errors.h"
#include "protocol/protocol.h"

static const struct {
	const char *name;
	long most;
	const char *unit, *advice;
} limits[QUOTA_COUNT] = {
	[QUOTA_LAYERS] = { "layers", LIMIT_USER_LAYERS, "layers",
			   "remove some, or reuse their names" },
	[QUOTA_PIXELS] = { "pixels", LIMIT_USER_PIXEL_BYTES, "bytes of pixels, at four to a pixel",
			   "remove some images, or send smaller ones" },
	[QUOTA_TEXT] = { "texts", LIMIT_USER_TEXT_BYTES, "bytes of text in layers and notices",
			 "remove some, or send shorter ones" },
	[QUOTA_BUFFERS] = { "buffers", LIMIT_USER_BUFFERS, "buffers", "remove some" },
	[QUOTA_PAGES] = { "pages", LIMIT_USER_PAGES, "pages", "remove some" },
	[QUOTA_GLYPHS] = { "glyphs", LIMIT_USER_GLYPHS, "glyphs", "remove some" },
	[QUOTA_NOTICES] = { "notices", LIMIT_USER_NOTICES, "waiting notices",
			    "dismiss some, or wait for them" },
	[QUOTA_KEYS] = { "keys", LIMIT_USER_KEYS, "claimed keys", "give some up" },
	[QUOTA_WATCHES] = { "watches", LIMIT_USER_WATCHES, "watches", "end some" },
	[QUOTA_CONNECTIONS] = { "connections", LIMIT_USER_CONNECTIONS, "connections",
				"close some" },
	[QUOTA_BUFFERED] = { "buffered", LIMIT_USER_BUFFERED_BYTES, "bytes of buffered messages",
			     "finish the messages that were begun, and read the replies" },
};

struct user *user_get(struct list *users, uid_t uid)
{
	LIST_FOR_EACH(struct user, known, users, link)
		if (known->uid == uid)
			return known;

	struct user *user = calloc(1, sizeof(*user));
	if (user) {
		user->uid = uid;
		list_append(users, &user->link);
	}
	return user;
}

void users_finish(struct list *users)
{
	LIST_FOR_EACH(struct user, user, users, link)
		free(user);
	list_init(users);
}

int user_check(const struct user *user, enum quota quota, long more, struct error *error)
{
	if (more <= 0 || more <= limits[quota].most - user->used[quota])
		return 0;
	return error_about(error, ERROR_LIMIT_EXCEEDED, limits[quota].name,
			   "a user may have %ld %s; %s", limits[quota].most, limits[quota].unit,
			   limits[quota].advice);
}

int user_charge(struct user *user, enum quota quota, long more, struct error *error)
{
	int r = user_check(user, quota, more, error);

	if (r == 0)
		user->used[quota] += more;
	return r;
}
