#pragma once

/* What a layer shows, apart from how and where. Plain data that knows nothing of any glass. */

#include "daemon/content/image.h"
#include "daemon/content/text.h"
#include "protocol/icons.h"

enum content_kind {
	CONTENT_TEXT,
	CONTENT_IMAGE,
	CONTENT_CURSOR,
	CONTENT_BAR,
	CONTENT_GRAPH,
	CONTENT_DIGITS,
	CONTENT_ICON,
	CONTENT_BUTTON,
	CONTENT_QR,
	CONTENT_NOTICE,
	CONTENT_KIND_COUNT,
};

struct graph {
	double *values; /* the newest last */
	size_t count;
};

/* Shared between the versions of a layer. Only a buffer's pixels ever change. */
struct content {
	enum content_kind kind;
	unsigned references;
	union {
		struct text text;    /* text, digits, button, QR code and notice */
		struct image *image; /* image */
		enum shape shape;    /* cursor */
		double value;	     /* bar */
		struct graph graph;  /* graph */
		enum icon icon;	     /* icon */
	};
};

/* All zero but for its kind, with one reference; NULL without memory. */
struct content *content_create(enum content_kind kind);
/* With room for that many values, which the caller fills in. */
struct content *content_create_graph(size_t count);
struct content *content_ref(struct content *content);
void content_unref(struct content *content);
DEFINE_CLEANUP(struct content *, content_unref)

static inline bool content_has_text(const struct content *content)
{
	enum content_kind kind = content->kind;

	return kind == CONTENT_TEXT || kind == CONTENT_DIGITS || kind == CONTENT_BUTTON ||
	       kind == CONTENT_QR || kind == CONTENT_NOTICE;
}

static inline bool content_is_buffer(const struct content *content)
{
	return content->kind == CONTENT_IMAGE && content->image->fd >= 0;
}
