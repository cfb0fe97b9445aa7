#pragma once

/* A cell renderer with a stack of layers, as a scene would drive it. */

#include "common/clock.h"
#include "daemon/render/renderer.h"
#include "tests/support/testing.h"

enum { RIG_LAYERS_MAX = 1024 };

struct rig {
	struct panel_info panel;
	struct renderer *renderer;
	struct frame frame;
	struct glyphs glyphs;
	struct view *stack[RIG_LAYERS_MAX];
	size_t count;
	struct snapshot shot; /* of the last rig_compose() */
};

#define RIG(name, rom, cols, rows)           \
	CLEANUP(rig_finish) struct rig name; \
	rig_init(&(name), rom, cols, rows)

/* A 40x4 has two banks. The ST7032 has six slots, the others eight. */
void rig_init(struct rig *rig, enum rom rom, int cols, int rows);
void rig_finish(struct rig *rig);

/* These put a layer on top. Options are written "row=1 align=right". */
struct view *rig_add(struct rig *rig, struct content *content, const char *options);
struct view *rig_add_copy(struct rig *rig, const struct view *view);
struct view *rig_add_words(struct rig *rig, enum content_kind kind, const char *text,
			   const char *options);
struct view *rig_add_text(struct rig *rig, const char *text, const char *options);
struct view *rig_add_bar(struct rig *rig, double value, const char *options);
struct view *rig_add_graph(struct rig *rig, const double *values, size_t count,
			   const char *options);
struct view *rig_add_icon(struct rig *rig, enum icon icon, const char *options);
struct view *rig_add_cursor(struct rig *rig, enum shape shape, const char *options);
struct view *rig_add_image(struct rig *rig, int width, int height, uint32_t pixel,
			   const char *options);
void rig_remove(struct rig *rig, struct view *view);

bool rig_compose(struct rig *rig);
uint64_t rig_animate(struct rig *rig, struct view *view, uint64_t age);

/* Composes, and gives the rows as they read, each without its last spaces and ended by '|'. */
const char *rig_read(struct rig *rig);
#define assert_reads(rig, rows) assert_string_equal(rig_read(&(rig)), rows)

/* These tell of the last compose. */
bool rig_dot(const struct rig *rig, int x, int y);
int rig_ink(const struct rig *rig, struct rect dots);
int rig_slots_shown(const struct rig *rig);

/* Composes, and checks that exactly these dots are set. */
void rig_expect_only(struct rig *rig, struct rect dots);

#define assert_box(view, ...) assert_true(rect_equal((view)->box, (struct rect){ __VA_ARGS__ }))
