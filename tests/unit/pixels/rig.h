#pragma once

/* A pixel renderer with a stack of layers, driven as the scene drives it. */

#include "common/clock.h"
#include "common/color.h"
#include "common/settings/ini.h"
#include "daemon/render/renderer.h"
#include "tests/support/testing.h"

enum { RIG_LAYERS = 128 };

#define LCD ((struct panel_info){ GLASS_MONO, 240, 64 })
#define OLED ((struct panel_info){ GLASS_MONO, 128, 64, .emissive = true })
#define TFT ((struct panel_info){ GLASS_COLOR, 480, 480 })

struct rig_layer {
	struct content *content;
	struct style style;
	struct view *view;
};

struct rig {
	struct renderer *renderer;
	struct frame frame;
	struct glyphs glyphs;
	struct rig_layer *layers[RIG_LAYERS]; /* from the bottom; NULL where there is none */
	struct image *picture;		      /* as of rig_draw() */
	struct error error;
};

/* keys are lines of a display's section. */
void rig_init(struct rig *rig, struct panel_info panel, const char *keys);
void rig_finish(struct rig *rig);

/* From words such as "row=1 color=red". */
struct style style_of(const char *options);

struct content *text_of(enum content_kind kind, const char *text);
struct content *bar_of(double value);
struct content *graph_of(const double *values, size_t count);
struct content *icon_of(enum icon icon);
struct content *cursor_of(enum shape shape);
struct content *image_of(int width, int height, enum format format, const void *data, size_t size);
/* Black and white; or with any colour and alpha. */
struct content *noise_of(int width, int height, bool color, uint64_t *seed);
struct content *plain_image_of(int width, int height, uint32_t color);

/* Takes the reference to content. NULL removes the layer. */
int rig_try(struct rig *rig, int place, struct content *content, struct style style);
/* The same, but it must succeed. */
struct view *rig_set(struct rig *rig, int place, struct content *content, const char *format, ...)
	PRINTF_LIKE(4, 5);

/* Composes, and takes the picture. The frame's damage is then that of this call alone. */
bool rig_draw(struct rig *rig);

static inline uint32_t rig_pixel(const struct rig *rig, int x, int y)
{
	return rig->picture->pixels[y * rig->picture->width + x];
}

/* The bounds of the pixels that have a colour, or that have another. */
struct rect rig_bounds_of(const struct rig *rig, uint32_t color);
struct rect rig_bounds_but(const struct rig *rig, uint32_t color);
int rig_count(const struct rig *rig, struct rect area, uint32_t color);
struct rect rig_damage(const struct rig *rig);

#define assert_rect(area, left, top, wide, high)      \
	do {                                          \
		struct rect rect_ = (area);           \
		assert_int_equal(rect_.x, left);      \
		assert_int_equal(rect_.y, top);       \
		assert_int_equal(rect_.width, wide);  \
		assert_int_equal(rect_.height, high); \
	} while (0)

#define assert_within(inner, outer)                                             \
	do {                                                                    \
		struct rect inner_ = (inner);                                   \
		assert_false(rect_empty(inner_));                               \
		assert_true(rect_equal(rect_intersect(inner_, outer), inner_)); \
	} while (0)

#define RIG(name, panel, keys)               \
	CLEANUP(rig_finish) struct rig name; \
	rig_init(&(name), panel, keys)
