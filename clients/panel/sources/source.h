#pragma once

/* One value that a panel can show: how it is read, how it is written, and what it is now. */

#include "clients/panel/sources/amount.h"
#include "common/error.h"
#include "common/list.h"
#include "common/settings/settings.h"

enum { READING_SIZE = 2048, HISTORY_SIZE = 512, NAME_LENGTH_MAX = 64 };

struct source;

/* Plain data, since it may come through a pipe. */
struct reading {
	double number; /* NAN if there is none */
	char text[READING_SIZE];
	struct error error;
};

/* The keys that only some types take. */
enum { TAKES_PATH = 1, TAKES_INTERFACE = 2, TAKES_PATTERN = 4, TAKES_OWN_NAME = 8 };

struct source_type {
	const char *name;
	/* NULL for a command. -EAGAIN asks for another reading to compare this one with. */
	int (*read)(struct source *source, struct reading *reading);
	int which; /* tells apart the types that share read */
	const char *subject;
	unsigned seconds;
	enum format_id format;
	unsigned takes;
	bool may_block; /* so it is read by a child, and cannot keep anything in the source */
};

enum source_state { SOURCE_WAITING, SOURCE_OK, SOURCE_FAILED };

struct source {
	struct list link; /* panel.sources */
	char name[NAME_LENGTH_MAX + 1];
	const struct source_type *type;
	const char *subject; /* its path, command, service or strftime pattern */
	const char *interface;
	uint64_t interval, timeout;
	struct amount_format format;
	double scale, min, max; /* max is NAN if the value has no natural one */
	int width;
	const char *missing;

	enum source_state state;
	double number;
	char text[READING_SIZE];
	double history[HISTORY_SIZE]; /* the newest last */

	/* A counter's last reading, and what it is measured against. */
	double last_count, last_base;
	char last_interface[16];

	struct sampler *sampler;
	struct job *job;
	uint64_t due;
};

/* Ends in one without a name. */
extern const struct source_type source_types[];

/* NULL if there is none. */
const struct source_type *source_type_find(const char *name);

/* With the type's defaults; free() destroys it. NULL without memory. */
struct source *source_create(const char *name, const struct source_type *type);

/* Takes a reading and the result of its type's read. */
void source_take(struct source *source, int result, const struct reading *reading);

/* Its value as written, or what stands for a missing one. */
const char *source_text(const struct source *source);
