#include "daemon/render/pixels/drawing.h"

#include FT_OUTLINE_H
#include FT_STROKER_H
#include <math.h>
#include <string.h>

enum {
	GRID_REACH = 7,
	POINTS_MAX = 160,
	ARC_STEP_DEGREES = 5,
	/* A little under half, which keeps a thin curve in one piece. */
	CRISP_LEVEL = 0x78,
};

DEFINE_CLEANUP(FT_Stroker, FT_Stroker_Done)

struct sketch {
	const char *text;
	FT_Library library;
	FT_Stroker stroker;
	struct mask mask;
	bool crisp, erasing;

	FT_Vector centre; /* in 64ths, as all of FreeType's places */
	double scale;	  /* pixels to a step of the grid */
	FT_Vector points[POINTS_MAX];
	int count;
};

static long read_number(struct sketch *sketch)
{
	char *end;
	long number = strtol(sketch->text, &end, 10);

	sketch->text = end;
	return number;
}

/* In whole pixels, so that level and upright lines have sharp edges. */
static FT_Pos read_length(struct sketch *sketch)
{
	return lround(read_number(sketch) * sketch->scale) * 64;
}

static FT_Vector read_point(struct sketch *sketch)
{
	FT_Pos x = read_length(sketch);

	return (FT_Vector){ sketch->centre.x + x, sketch->centre.y + read_length(sketch) };
}

static void add_point(struct sketch *sketch, FT_Vector point)
{
	if (sketch->count < POINTS_MAX)
		sketch->points[sketch->count++] = point;
}

static void add_arc(struct sketch *sketch)
{
	FT_Vector centre = read_point(sketch);
	FT_Pos radius = read_length(sketch);
	int from = read_number(sketch), sweep = read_number(sketch) - from;
	int steps = DIV_ROUND_UP(abs(sweep), ARC_STEP_DEGREES);

	for (int step = 0; step <= steps; step++) {
		double angle = (from + (double)sweep * step / steps) * M_PI / 180;

		add_point(sketch, (FT_Vector){ centre.x + lround(radius * cos(angle)),
					       centre.y + lround(radius * sin(angle)) });
	}
}

static void add_rectangle(struct sketch *sketch)
{
	FT_Vector first = read_point(sketch), last = read_point(sketch);

	add_point(sketch, first);
	add_point(sketch, (FT_Vector){ last.x, first.y });
	add_point(sketch, last);
	add_point(sketch, (FT_Vector){ first.x, last.y });
}

static void on_spans(int y, int count, const FT_Span *spans, void *context)
{
	const struct sketch *sketch = context;

	for (const FT_Span *span = spans; span < spans + count; span++) {
		uint8_t *out = mask_at(&sketch->mask, span->x, y);
		int level = sketch->crisp ? 0xFF * (span->coverage >= CRISP_LEVEL) : span->coverage;

		for (int x = 0; x < span->len; x++)
			out[x] = sketch->erasing ? MIN(out[x], 0xFF - level) : MAX(out[x], level);
	}
}

static void rasterise(struct sketch *sketch, FT_Outline *outline)
{
	struct rect area = sketch->mask.area;
	FT_Raster_Params params = {
		.flags = FT_RASTER_FLAG_AA | FT_RASTER_FLAG_DIRECT | FT_RASTER_FLAG_CLIP,
		.gray_spans = on_spans,
		.user = sketch,
		.clip_box = { area.x, area.y, area.x + area.width, area.y + area.height },
	};

	FT_Outline_Render(sketch->library, outline, &params);
}

static void fill(struct sketch *sketch)
{
	FT_Outline outline;

	if (FT_Outline_New(sketch->library, sketch->count, 1, &outline))
		return;
	memcpy(outline.points, sketch->points, sketch->count * sizeof(*outline.points));
	memset(outline.tags, FT_CURVE_TAG_ON, sketch->count);
	outline.contours[0] = sketch->count - 1;
	rasterise(sketch, &outline);
	FT_Outline_Done(sketch->library, &outline);
}

static void stroke(struct sketch *sketch, bool open)
{
	FT_UInt points, contours;
	FT_Outline outline;

	/* A lone point is a dot, but the stroker needs a direction. */
	if (sketch->count == 1)
		add_point(sketch, (FT_Vector){ sketch->points[0].x + 2, sketch->points[0].y });

	FT_Stroker_Rewind(sketch->stroker);
	FT_Stroker_BeginSubPath(sketch->stroker, &sketch->points[0], open);
	for (int i = 1; i < sketch->count; i++)
		FT_Stroker_LineTo(sketch->stroker, &sketch->points[i]);
	if (FT_Stroker_EndSubPath(sketch->stroker) ||
	    FT_Stroker_GetCounts(sketch->stroker, &points, &contours) ||
	    FT_Outline_New(sketch->library, points, contours, &outline))
		return;

	outline.n_points = outline.n_contours = 0;
	FT_Stroker_Export(sketch->stroker, &outline);
	rasterise(sketch, &outline);
	FT_Outline_Done(sketch->library, &outline);
}

static void follow(struct sketch *sketch)
{
	while (*sketch->text) {
		char command = *sketch->text++;

		if (command == 'A') {
			add_arc(sketch);
		} else if (command == 'R') {
			add_rectangle(sketch);
		} else if (strchr("SCFE", command)) {
			sketch->erasing = command == 'E';
			if (command == 'F')
				fill(sketch);
			stroke(sketch, command == 'S' || command == 'E');
			sketch->count = 0;
		} else if (command != ' ') {
			sketch->text--;
			add_point(sketch, read_point(sketch));
		}
	}
}

void drawing_paint(const char *drawing, FT_Library library, const struct surface *surface,
		   struct rect square, uint32_t color)
{
	int side = square.width, pen = MAX((side + 3) / 12, 1);
	int reach = (side - pen) / 2 - (side + 4) / 24;
	/* An odd pen follows the middles of pixels, and an even one their edges. */
	FT_Pos middle = (side - pen) / 2 * 64 + pen * 32;
	struct sketch sketch = {
		.text = drawing,
		.library = library,
		.crisp = surface->crisp,
		.centre = { square.x * 64 + middle, square.y * 64 + middle },
		.scale = (double)reach / GRID_REACH,
	};
	CLEANUP(FT_Stroker_Donep) FT_Stroker stroker = NULL;

	if (FT_Stroker_New(library, &stroker) ||
	    !mask_init(&sketch.mask, rect_intersect(square, surface->clip)))
		return;

	sketch.stroker = stroker;
	FT_Stroker_Set(stroker, pen * 32, FT_STROKER_LINECAP_ROUND, FT_STROKER_LINEJOIN_ROUND, 0);
	follow(&sketch);
	surface_mask(surface, &sketch.mask, 0, 0, color);
	mask_finish(&sketch.mask);
}
