#pragma once

/* The method table, which both fronts serve. protocol/ describes the same methods to clients. */

#include <stdbool.h>
#include <stdint.h>

#include "common/error.h"

enum field_type {
	FIELD_NAME, /* not empty */
	FIELD_TEXT,
	FIELD_BYTES,
	FIELD_FD,
	FIELD_INT,
	FIELD_FLOAT,
	FIELD_NAMES, /* lists from here on */
	FIELD_INTS,
	FIELD_FLOATS,
	FIELD_CALLS,
	FIELD_RECORD,
	FIELD_RECORDS,
};

enum { FIELDS_MAX = 3 };

/* Lists of them end in a NULL name. */
struct field {
	const char *name;
	enum field_type type;
	const char *record; /* the name of a record's type in the interface */
};

enum method_flags {
	METHOD_STAGES = 1 << 0,	      /* only stages edits, so it can be part of a batch */
	METHOD_ALL_DISPLAYS = 1 << 1, /* is about all displays unless one is named */
	METHOD_STREAMS = 1 << 2,      /* events follow its reply */
};

/* What `prepare` and `run` may return besides 0 and an error. */
enum { METHOD_TOO_SLOW = 1, METHOD_ANSWERS_LATER = 1 };

struct request;

struct method {
	const char *name;
	/* Besides `display` before them and `options` after them, which every method has. */
	struct field in[FIELDS_MAX + 1];
	struct field out[FIELDS_MAX + 1];
	uint64_t options; /* besides `app` */
	unsigned flags;

	/* Optional. Makes the request's content; may run on the worker, so touches no scene. */
	int (*prepare)(struct request *request, struct error *error);
	int (*run)(struct request *request, struct error *error);
};

/* Ends in a NULL name. */
extern const struct method methods[];

const struct method *method_find(const char *name);
bool method_takes(const struct method *method, enum field_type type);
