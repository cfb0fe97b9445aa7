#pragma once

/*
 * Turns content into frames for one glass. It knows nothing of owners, names or pages, and runs
 * on the event loop: the cost of each operation is bounded by the size of the glass and of a
 * text, never by that of an image or a box.
 */

#include "backends/panel.h"
#include "common/orientation.h"
#include "daemon/content/content.h"
#include "daemon/content/glyphs.h"
#include "daemon/content/style.h"

/* The glass as clients see it, after rotation. On character glass a pixel is a dot. */
struct glass {
	enum glass_kind kind;
	int width, height;
	int cols, rows;
	int cell_width, cell_height;
	struct orientation orientation; /* pixel glass only */
};

/* One layer, laid out. A renderer embeds it in a struct of its own. */
struct view {
	/* Borrowed, and alive as long as the view. When a glyph changes, views are made anew. */
	const struct content *content;
	const struct style *style;
	const struct glyphs *glyphs; /* may be NULL */

	struct rect box; /* in pixels; may reach off the glass */

	/* The scene sets these, and damages the view when it does. */
	bool dark;    /* the off half of a blink: only the background shows */
	bool pressed; /* buttons */
	bool focused;
};

/* What Screenshot answers with. */
struct snapshot {
	struct image *image; /* dot for dot, as clients see it; black, white or colour */
	/* Character glass only. */
	struct cells cells;
	uint32_t characters[CELL_ROWS_MAX][CELL_COLS_MAX]; /* U+2592 for what is no character */
};

struct renderer;

/* All are required, unless they say otherwise. */
struct renderer_ops {
	/* Fails with the API's errors: a font that is not there, a QR code that does not fit. */
	int (*view_create)(struct renderer *renderer, const struct content *content,
			   const struct style *style, const struct glyphs *glyphs,
			   struct view **ret, struct error *error);
	void (*view_destroy)(struct renderer *renderer, struct view *view);

	/*
	 * Moves a view to where it is `age` microseconds after it came, and damages what moved.
	 * Returns the age at which it next moves, or NEVER.
	 */
	uint64_t (*animate)(struct renderer *renderer, struct view *view, uint64_t age);

	/*
	 * `after` takes the place of `before` in the stack; either may be NULL. With both, only
	 * what differs need be damaged.
	 */
	void (*damage)(struct renderer *renderer, const struct view *before,
		       const struct view *after);
	/* This area of the view's image, in the image's pixels, has been read again. */
	void (*image_changed)(struct renderer *renderer, struct view *view, struct rect area);

	/*
	 * Draws what is damaged, from the bottom of the stack up, into frame: always the same
	 * one, of the panel's kind and size. Adds to its damage. Returns whether it changed.
	 */
	bool (*compose)(struct renderer *renderer, struct view *const *stack, size_t count,
			struct frame *frame);

	/* The picture of the last compose. The caller destroys the image. */
	int (*snapshot)(struct renderer *renderer, const struct frame *frame, struct snapshot *ret);

	/* Optional. Maps a point of the panel's own pixels to the clients', or back. */
	void (*map_point)(struct renderer *renderer, bool to_panel, int *x, int *y);
	/* Optional. The names that `font` takes; ends in NULL. */
	const char *const *(*fonts)(struct renderer *renderer);

	void (*destroy)(struct renderer *renderer);
};

struct renderer {
	const struct renderer_ops *ops;
	struct glass glass;
};

/* These read the display's keys that concern them. -EINVAL once a mistake is noted there. */
int cell_renderer_create(struct settings *settings, const struct panel_info *panel,
			 struct renderer **ret);
int pixel_renderer_create(struct settings *settings, const struct panel_info *panel,
			  struct renderer **ret);
