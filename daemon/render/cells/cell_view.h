#pragma once

/* A layer on character glass. Each kind of content has a file that fills in the operations. */

#include "common/clock.h"
#include "daemon/render/cells/look.h"
#include "daemon/render/lines.h"
#include "daemon/render/renderer.h"

struct cell_view {
	struct view base;
	const struct cell_view_ops *ops;
	const struct panel_info *panel;
	struct rect cells; /* its box, in cells */
	bool starved;	   /* its pieces found no slots in this frame, so it must do without */
};

struct cell_view_ops {
	size_t size; /* of the struct that starts with the cell_view */
	/* Required. Sets the box. Fails only for lack of memory. */
	int (*init)(struct cell_view *view);
	/*
	 * NULL for what covers nothing. Asked only about cells on the glass, counted from the
	 * box's corner. Returns false where the view has a hole.
	 */
	bool (*look)(const struct cell_view *view, int col, int row, struct look *ret);
	/* Optional. As the renderer's, and asked only of a view that is on the glass. */
	uint64_t (*animate)(struct cell_view *view, uint64_t age);
	/* Optional. The content's pixels have changed. */
	void (*refresh)(struct cell_view *view);
	/* Optional. */
	void (*finish)(struct cell_view *view);
};

extern const struct cell_view_ops bar_view_ops, button_view_ops, digits_view_ops, graph_view_ops,
	icon_view_ops, image_view_ops, text_view_ops;

/* Borrows all that it is given. NULL without memory. */
struct cell_view *cell_view_create(const struct panel_info *panel, const struct content *content,
				   const struct style *style, const struct glyphs *glyphs);
void cell_view_destroy(struct cell_view *view);

static inline struct cell_view *cell_view_of(struct view *view)
{
	return CONTAINER_OF(view, struct cell_view, base);
}

/* The place and size that were asked for, in cells. A size that was not reaches the edge. */
struct rect cell_view_room(const struct cell_view *view);

/* Sets the box to the room where a size or an alignment was given, else to this size. */
void cell_view_fit(struct cell_view *view, int cols, int rows);
void cell_view_place(struct cell_view *view, struct rect cells);

/* The cells that a rectangle of dots touches. */
struct rect cell_view_cells_under(struct rect dots);

/* The part of the box that is on the glass. Empty if the layer is too faint to show. */
struct rect cell_view_visible(const struct cell_view *view);

/* Whether blank cells let what is beneath show. */
bool cell_view_is_transparent(const struct cell_view *view);

struct glass cell_view_glass(const struct panel_info *panel);
