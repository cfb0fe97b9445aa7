#pragma once

/* A controller on a simulated board, made from config text, and a frame to feed it. */

#include "backends/controllers/controllers.h"
#include "backends/sim/st7565_model.h"
#include "tests/support/ini_text.h"

#define DEM_KEYS "size = 240x64\nsplit = 120\nvoltage = 10.5 11.5\nratio = 6.5\n"

struct rig {
	struct sim *sim;
	struct panel *panel;
	struct frame frame;
	struct error error;
	char mistakes[1024];
};

#define RIG(name) CLEANUP(rig_finish) struct rig name = { 0 }

/* Unless simulated, the driver takes the board for a real one and attaches no model. */
static inline int rig_create_from(struct rig *rig, const struct controller *controller,
				  const char *bus, bool simulated, struct ini_text *text)
{
	assert_int_equal(sim_create(&rig->sim), 0);
	struct driver_context context = { text->settings, bus, sim_board(rig->sim),
					  simulated ? rig->sim : NULL };
	int r = controller->create(&context, &rig->panel);

	settings_refuse_unknown(text->settings);
	(void)snprintf(rig->mistakes, sizeof(rig->mistakes), "%s", ini_text_mistakes(text));
	if (r < 0)
		return r;

	const struct panel_info *info = &rig->panel->info;
	assert_int_equal(frame_init(&rig->frame, info->kind, info->width, info->height), 0);
	return 0;
}

static inline int rig_create(struct rig *rig, const struct controller *controller, const char *bus,
			     bool simulated, const char *keys)
{
	INI_TEXT(text, keys);

	return rig_create_from(rig, controller, bus, simulated, &text);
}

static inline void rig_finish(struct rig *rig)
{
	if (rig->panel) {
		rig->panel->ops->stop(rig->panel);
		rig->panel->ops->destroy(rig->panel);
	}
	frame_finish(&rig->frame);
	sim_destroy(rig->sim);
}

static inline void rig_start(struct rig *rig)
{
	assert_string_equal(rig->mistakes, "");
	if (rig->panel->ops->start(rig->panel, &rig->error) < 0)
		fail_msg("%s", rig->error.text);
}

static inline void rig_flush(struct rig *rig)
{
	if (rig->panel->ops->flush(rig->panel, &rig->frame, &rig->error) < 0)
		fail_msg("%s", rig->error.text);
	rig->frame.damage.count = 0;
}

static inline void rig_assert_shown(struct rig *rig)
{
	const char *fault;

	if (sim_faults(rig->sim, &fault))
		fail_msg("%s", fault);
	assert_true(sim_shows(rig->sim, &rig->frame));
}

/* Fills a random rectangle with noise. */
static inline void rig_scribble(struct rig *rig, uint64_t *seed)
{
	struct frame *frame = &rig->frame;
	struct rect area;

	area.x = random_below(seed, frame->width);
	area.y = random_below(seed, frame->height);
	area.width = 1 + random_below(seed, frame->width - area.x);
	area.height = 1 + random_below(seed, frame->height - area.y);

	for (int y = area.y; y < area.y + area.height; y++)
		for (int x = area.x; x < area.x + area.width; x++)
			if (frame->kind == GLASS_COLOR)
				frame->pixels[y * frame->width + x] = random_below(seed, 1 << 24);
			else if (random_below(seed, 3) == 0)
				frame->pages[y / 8 * frame->width + x] ^= 1 << y % 8;
	damage_add(&frame->damage, area);
}

/* The DEM 240064B as its one known driver implies it is bonded. */
static const struct st7565_glass dem_glass = {
	.height = 64,
	.bonds = { { 0, 120, 0 }, { 120, 120, 0 } },
	.commons_upward = true,
	.least_volts = 10.5,
	.most_volts = 11.5,
};
