#include "clients/liblcdmux/journal.h"

#include <errno.h>
#include <fcntl.h>
#include <search.h>
#include <stdio.h>
#include <string.h>

#include "common/clock.h"
#include "protocol/protocol.h"

struct call {
	const struct rule *rule;
	json_t *parameters;
	int fd;
	uint64_t now;
};

struct rule {
	const char *method;
	int (*note)(struct journal *journal, const struct call *call);
	int kind;
	bool alone; /* a Batch cannot hold it */
};

static const char *field(const json_t *parameters, const char *name)
{
	return json_string_value(json_object_get(parameters, name)) ?: "";
}

static json_t *option(const json_t *parameters, const char *name)
{
	return json_object_get(json_object_get(parameters, "options"), name);
}

static const char *option_text(const json_t *parameters, const char *name)
{
	return json_string_value(option(parameters, name)) ?: "";
}

static const char *display_of(const struct journal *journal, const json_t *parameters)
{
	const char *name = field(parameters, "display");

	return *name && strcmp(name, "default") != 0 ? name : journal->first_display ?: "";
}

static const char *name_of(int kind, const json_t *parameters)
{
	if (kind == JOURNAL_LAYER)
		return field(parameters, "layer");
	if (kind == JOURNAL_GLYPH)
		return field(parameters, "character");
	return *field(parameters, "page") ? field(parameters, "page")
					  : option_text(parameters, "page");
}

/* No name can hold a line break. */
static char *make_key(const struct journal *journal, int kind, const json_t *parameters)
{
	char *key;

	if (asprintf(&key, "%d\n%s\n%s\n%s", kind, display_of(journal, parameters),
		     option_text(parameters, "app"), name_of(kind, parameters)) < 0)
		return NULL;
	return key;
}

static int compare(const void *a, const void *b)
{
	return strcmp(((const struct journal_entry *)a)->key,
		      ((const struct journal_entry *)b)->key);
}

static struct journal_entry *find(const struct journal *journal, int kind, const json_t *parameters)
{
	CLEANUP(freep) char *key = make_key(journal, kind, parameters);
	struct journal_entry wanted = { .key = key };
	struct journal_entry **found = key ? tfind(&wanted, &journal->index, compare) : NULL;

	return found ? *found : NULL;
}

static void unindex(struct journal *journal, struct journal_entry *entry)
{
	if (entry->key)
		(void)tdelete(entry, &journal->index, compare);
	free(STEAL(entry->key));
}

static void forget(struct journal *journal, struct journal_entry *entry)
{
	if (!entry)
		return;
	unindex(journal, entry);
	list_remove(&entry->link);
	journal->count--;
	closep(&entry->fd);
	json_decref(entry->parameters);
	free(entry);
}

/* Takes the place of any entry with the same key. On failure the entry is forgotten. */
static int index_entry(struct journal *journal, struct journal_entry *entry)
{
	forget(journal, find(journal, entry->kind, entry->parameters));
	entry->key = make_key(journal, entry->kind, entry->parameters);
	if (entry->key && tsearch(entry, &journal->index, compare))
		return 0;
	forget(journal, entry);
	return -ENOMEM;
}

static uint64_t expiry(const json_t *parameters, uint64_t now)
{
	double ttl = json_number_value(option(parameters, "ttl"));

	return ttl > 0 && ttl <= 1e9 ? now + (uint64_t)(ttl * USEC_PER_SEC) : NEVER;
}

/* Whether it goes with the connection, by its own lifetime or by its page's. */
static bool needs_restoring(const struct journal *journal, int kind, const json_t *parameters)
{
	return kind == JOURNAL_GLYPH ||
	       strcmp(option_text(parameters, "lifetime"), "connection") == 0 ||
	       (kind == JOURNAL_LAYER && find(journal, JOURNAL_PAGE, parameters));
}

static struct journal_entry *find_alive(struct journal *journal, const struct call *call)
{
	struct journal_entry *entry = find(journal, call->rule->kind, call->parameters);

	return entry && entry->expires > call->now ? entry : NULL;
}

static int store(struct journal *journal, const struct call *call, const char *method,
		 json_t *parameters)
{
	struct journal_entry *old = find_alive(journal, call);
	struct journal_entry *entry = calloc(1, sizeof(*entry));

	if (!entry)
		return -ENOMEM;
	*entry = (struct journal_entry){
		.kind = call->rule->kind,
		.method = method,
		.parameters = json_incref(parameters),
		.fd = call->fd < 0 ? -1 : fcntl(call->fd, F_DUPFD_CLOEXEC, 3),
		.expires = expiry(parameters, call->now),
	};
	list_insert_after(old ? &old->link : journal->entries.prev, &entry->link);
	journal->count++;
	return index_entry(journal, entry);
}

static bool is_foreign(const json_t *parameters)
{
	json_t *user = option(parameters, "user");

	return json_is_number(user) && json_number_value(user) != geteuid();
}

static int note_remove(struct journal *journal, const struct call *call)
{
	if (!is_foreign(call->parameters))
		forget(journal, find(journal, call->rule->kind, call->parameters));
	return 0;
}

static int note_set(struct journal *journal, const struct call *call)
{
	if (!needs_restoring(journal, call->rule->kind, call->parameters))
		return note_remove(journal, call);
	return store(journal, call, call->rule->method, call->parameters);
}

static int note_claim(struct journal *journal, const struct call *call)
{
	if (json_array_size(json_object_get(call->parameters, "keys")) == 0)
		return note_remove(journal, call);
	return note_set(journal, call);
}

static int note_feed(struct journal *journal, const struct call *call)
{
	if (!needs_restoring(journal, JOURNAL_LAYER, call->parameters))
		return note_remove(journal, call);

	struct journal_entry *old = find_alive(journal, call);
	json_t *before = old ? json_object_get(old->parameters, "values") : NULL;
	json_auto_t *values = before ? json_incref(before) : json_array();
	json_auto_t *graph = json_copy(call->parameters);

	if (json_array_append(values, json_object_get(graph, "value") ?: json_null()) < 0 ||
	    json_object_set(graph, "values", values) < 0)
		return -ENOMEM;
	(void)json_object_del(graph, "value");
	if (json_array_size(values) > LIMIT_GRAPH_VALUES)
		(void)json_array_remove(values, 0);
	return store(journal, call, "SetGraph", graph);
}

static int note_configure(struct journal *journal, const struct call *call)
{
	/* A place in cells takes over from one in pixels, and the other way round. */
	static const char *const twins[] = { "row",  "y",      "col",  "x",
					     "rows", "height", "cols", "width" };
	struct journal_entry *entry = find_alive(journal, call);

	if (!entry)
		return 0;

	json_t *options = json_object_get(entry->parameters, "options");
	for (size_t i = 0; i < ARRAY_SIZE(twins); i++)
		if (option(call->parameters, twins[i]))
			(void)json_object_del(options, twins[i ^ 1]);
	if (json_object_update(options, json_object_get(call->parameters, "options")) < 0)
		return -ENOMEM;
	if (option(call->parameters, "ttl"))
		entry->expires = expiry(call->parameters, call->now);
	if (!needs_restoring(journal, JOURNAL_LAYER, entry->parameters))
		forget(journal, entry);
	return 0;
}

/* Forgets the layers and pages of a call's owner; with page, only that one and those on it. */
static void sweep(struct journal *journal, const json_t *parameters, const char *page)
{
	bool every_app = json_is_true(option(parameters, "all"));

	LIST_FOR_EACH(struct journal_entry, entry, &journal->entries, link) {
		const json_t *its = entry->parameters;

		if ((entry->kind == JOURNAL_LAYER || entry->kind == JOURNAL_PAGE) &&
		    strcmp(display_of(journal, its), display_of(journal, parameters)) == 0 &&
		    (every_app || json_equal(option(its, "app"), option(parameters, "app"))) &&
		    (!page || strcmp(name_of(JOURNAL_PAGE, its), page) == 0))
			forget(journal, entry);
	}
}

static int note_sweep(struct journal *journal, const struct call *call)
{
	const char *page = field(call->parameters, "page");

	if (!is_foreign(call->parameters) && (*page || call->rule->kind != JOURNAL_PAGE))
		sweep(journal, call->parameters, *page ? page : NULL);
	return 0;
}

static int note_batch(struct journal *journal, const struct call *call)
{
	json_t *inner, *display = json_object_get(call->parameters, "display");
	size_t i;

	json_array_foreach(json_object_get(call->parameters, "calls"), i, inner) {
		const char *method = field(inner, "method"), *dot = strrchr(method, '.');
		json_t *given = json_object_get(inner, "parameters");
		json_auto_t *parameters =
			json_pack("{s:O*,s:{s:O*}}", "display", display, "options", "app",
				  option(call->parameters, "app"));

		if (!parameters)
			return -ENOMEM;
		(void)json_object_update_recursive(parameters, given);
		method = dot ? dot + 1 : method;
		if (journal_batchable(method) &&
		    journal_note(journal, method, parameters, -1, call->now) < 0)
			return -ENOMEM;
	}
	return 0;
}

static const struct rule rules[] = {
	{ "SetText", note_set, JOURNAL_LAYER },
	{ "SetImage", note_set, JOURNAL_LAYER },
	{ "SetBuffer", note_set, JOURNAL_LAYER, .alone = true },
	{ "SetCursor", note_set, JOURNAL_LAYER },
	{ "SetBar", note_set, JOURNAL_LAYER },
	{ "SetGraph", note_set, JOURNAL_LAYER },
	{ "FeedGraph", note_feed, JOURNAL_LAYER },
	{ "SetDigits", note_set, JOURNAL_LAYER },
	{ "SetIcon", note_set, JOURNAL_LAYER },
	{ "SetButton", note_set, JOURNAL_LAYER },
	{ "SetQr", note_set, JOURNAL_LAYER },
	{ "Configure", note_configure, JOURNAL_LAYER },
	{ "Remove", note_remove, JOURNAL_LAYER },
	{ "Clear", note_sweep, JOURNAL_LAYER },
	{ "SetGlyph", note_set, JOURNAL_GLYPH },
	{ "RemoveGlyph", note_remove, JOURNAL_GLYPH },
	{ "SetPage", note_set, JOURNAL_PAGE },
	{ "RemovePage", note_sweep, JOURNAL_PAGE },
	{ "ClaimKeys", note_claim, JOURNAL_CLAIM, .alone = true },
	{ "Batch", note_batch, JOURNAL_LAYER, .alone = true },
};

static const struct rule *rule_for(const char *method)
{
	for (size_t i = 0; i < ARRAY_SIZE(rules); i++)
		if (strcmp(rules[i].method, method) == 0)
			return &rules[i];
	return NULL;
}

void journal_init(struct journal *journal)
{
	*journal = (struct journal){ 0 };
	list_init(&journal->entries);
}

void journal_finish(struct journal *journal)
{
	LIST_FOR_EACH(struct journal_entry, entry, &journal->entries, link)
		forget(journal, entry);
	free(journal->first_display);
}

bool journal_batchable(const char *method)
{
	const struct rule *rule = rule_for(method);

	return rule && !rule->alone;
}

bool journal_cares(const struct journal *journal, const char *method, json_t *parameters)
{
	const struct rule *rule = rule_for(method);

	return rule && (journal->count > 0 || rule->note == note_batch ||
			needs_restoring(journal, rule->kind, parameters));
}

int journal_note(struct journal *journal, const char *method, json_t *parameters, int fd,
		 uint64_t now)
{
	struct call call = { rule_for(method), parameters, fd, now };

	/* Ever new names with a ttl must not pile up. */
	if (journal->count > journal->prune_at && journal_age(journal, now) < 0)
		return -ENOMEM;
	return call.rule ? call.rule->note(journal, &call) : 0;
}

int journal_name_first_display(struct journal *journal, const char *name)
{
	int r = 0;

	free(journal->first_display);
	journal->first_display = strdup(name);
	LIST_FOR_EACH(struct journal_entry, entry, &journal->entries, link)
		unindex(journal, entry);
	LIST_FOR_EACH(struct journal_entry, entry, &journal->entries, link)
		r = index_entry(journal, entry) ?: r;
	return journal->first_display ? r : -ENOMEM;
}

static struct journal_entry *expired_page(const struct journal *journal, uint64_t now)
{
	LIST_FOR_EACH(struct journal_entry, entry, &journal->entries, link)
		if (entry->kind == JOURNAL_PAGE && entry->expires <= now)
			return entry;
	return NULL;
}

int journal_age(struct journal *journal, uint64_t now)
{
	for (struct journal_entry *page; (page = expired_page(journal, now));) {
		json_auto_t *parameters = json_incref(page->parameters);

		forget(journal, page);
		sweep(journal, parameters, field(parameters, "page"));
	}
	LIST_FOR_EACH(struct journal_entry, entry, &journal->entries, link) {
		json_t *options = json_object_get(entry->parameters, "options");
		double left = (double)(entry->expires - now) / USEC_PER_SEC;

		if (entry->expires <= now)
			forget(journal, entry);
		else if (entry->expires != NEVER &&
			 json_object_set_new(options, "ttl", json_real(left)) < 0)
			return -ENOMEM;
	}
	journal->prune_at = 2 * journal->count + 64;
	return 0;
}
