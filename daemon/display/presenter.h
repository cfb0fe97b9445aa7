#pragma once

/*
 * Composes a scene and posts the frame to the display's thread. It composes only when that thread
 * is ready for another, so any number of calls costs one frame for each that the bus can carry.
 */

#include "daemon/display/output.h"
#include "daemon/display/shifter.h"
#include "daemon/scene/scene.h"

/* Someone who waits for a frame to be sent. */
struct waiter {
	struct list link; /* presenter.waiters */
	uint64_t post;
	/* error is NULL if it was. Must not wait again from here. */
	void (*done)(struct waiter *waiter, const struct error *error);
};

struct presenter {
	struct scene *scene;
	struct output *output; /* NULL while stopped */
	struct output_status status;
	struct bell bell;
	struct list waiters;
	void (*before_compose)(struct presenter *presenter);

	struct frame frame;
	struct shifter shifter;
	struct timer timer;
	bool stale;	     /* the scene has changed since it was composed */
	bool must_post;	     /* even if the picture has not */
	uint64_t rest_until; /* no composing before this, unless someone waits for it */
	uint64_t posted;
};

/* Finish it even if this fails. */
int presenter_init(struct presenter *presenter, struct scene *scene,
		   void (*before_compose)(struct presenter *presenter));
void presenter_finish(struct presenter *presenter);

int presenter_start(struct presenter *presenter, struct module *module, uint64_t repair,
		    struct shift_config shift);

/* Fails those who wait. Returns what output_destroy() does. */
bool presenter_stop(struct presenter *presenter, enum parting parting);

/* The scene has changed. */
void presenter_schedule(struct presenter *presenter);

void presenter_set_light(struct presenter *presenter, uint32_t rgb, bool asleep, double contrast);

/* Composes and posts now, if anything has changed. */
void presenter_flush(struct presenter *presenter);

/* Flushes, with a reset if asked, and tells the waiter when that was sent, which may be at once. */
void presenter_sync(struct presenter *presenter, bool reset, struct waiter *waiter);

/* Takes the thread's status now, and not when the loop comes to it. */
void presenter_update_status(struct presenter *presenter);
