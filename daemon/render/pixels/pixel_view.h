#pragma once

/* What lays out and draws one kind of content. Each kind has a file, KIND_view.c. */

#include "daemon/render/pixels/block.h"
#include "daemon/render/renderer.h"

/* What all the views of a display share. */
struct stage {
	struct rect glass;
	int cell_width, cell_height;
	bool mono;
	uint32_t ink, paper; /* unless a layer says otherwise */
	struct fonts fonts;
	struct font font;
};

/* A painter that needs more embeds it at the start of a struct of its own. */
struct pixel_view {
	struct view base;
	const struct painter *painter;
	struct stage *stage;

	/* The options, as near as this glass comes to them. A layout may change the colours. */
	uint32_t ink, paper;
	uint8_t alpha;

	/* A layout sets these, and the box. */
	struct block block; /* without a text if the view has none */
	struct rect solid;  /* where paint() hides what is behind, but for `alpha` and blinking */
	bool single_coat;   /* no pixel is drawn twice, counting the background */
	bool threshold;	    /* greys are cut at half instead of being dithered */

	/* Where, of the views beneath, only backgrounds and images show. */
	struct rect wipes;

	/* For the compositor. */
	struct rect exposed;
	pixman_region32_t wiped; /* the part of that which views above wipe */
};

struct painter {
	size_t size;	/* of its view */
	bool own_paper; /* else the background fills the box, and paint() rests while blinking */

	/* The box comes as it was asked for, with 0 for a size that was not. */
	int (*layout)(struct pixel_view *view, struct error *error);
	/* The clip lies within the box. */
	void (*paint)(const struct pixel_view *view, const struct surface *surface);
	/*
	 * Optional. For views with the same box, colours and state: damages what differs, or
	 * returns false if that may be everything.
	 */
	bool (*compare)(const struct pixel_view *before, const struct pixel_view *after,
			struct damage *damage);
	/* Optional. */
	void (*finish)(struct pixel_view *view);
};

extern const struct painter bar_painter, button_painter, cursor_painter, digits_painter,
	graph_painter, icon_painter, image_painter, notice_painter, qr_painter, text_painter;

/* The colour of bars, graphs and focus on colour glass, unless a layer gives one. */
#define COLOR_ACCENT UINT32_C(0xFF38A8F8)

/* Black or white, whichever shows on the colour. */
static inline uint32_t color_against(uint32_t color)
{
	return color_luma(color) < 0x80 ? COLOR_WHITE : COLOR_BLACK;
}

static inline struct pixel_view *pixel_view_of(const struct view *view)
{
	return CONTAINER_OF(view, struct pixel_view, base);
}

int pixel_view_create(struct stage *stage, const struct view *base, struct pixel_view **ret,
		      struct error *error);
void pixel_view_destroy(struct pixel_view *view);
DEFINE_CLEANUP(struct pixel_view *, pixel_view_destroy)

/* The part of the box that is on the glass. */
struct rect pixel_view_seen(const struct pixel_view *view);

/* From the box's corner to the right and bottom edges of the glass; at least a pixel. */
struct rect pixel_view_room(const struct pixel_view *view);

/* Gives the block the content's text, and the font that the options ask for. */
int pixel_view_take_text(struct pixel_view *view, struct error *error);

/* Makes the ink the accent, if the options leave that open. */
void pixel_view_prefer_accent(struct pixel_view *view);

/* Damages what differs between two views that take the same place in the stack. */
void pixel_view_damage(const struct pixel_view *before, const struct pixel_view *after,
		       struct damage *damage);

/* paint() and compare() for a view that is nothing but its block. */
void pixel_view_paint_block(const struct pixel_view *view, const struct surface *surface);
bool pixel_view_compare_blocks(const struct pixel_view *before, const struct pixel_view *after,
			       struct damage *damage);

/* Where an area of an image view's picture shows. */
struct rect image_view_map(const struct pixel_view *view, struct rect area);
