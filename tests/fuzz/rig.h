#pragma once

/* The daemon without its fronts, on simulated displays, with a clock that moves only when told. */

#include "daemon/api/call.h"
#include "tests/fuzz/fuzz.h"

enum { RIG_GLASSES = 4 };

/* The displays are `front`, whose glass is one of so many kinds, and `side`. */
void rig_init(struct api *api, unsigned glass);
void rig_reload(struct api *api, unsigned glass);

/* Runs the loop until it has nothing to do at this time. */
void rig_settle(struct api *api);
void rig_advance(struct api *api, uint64_t usec);

/* Every client must have gone. Requires that no chip saw a fault, and no limit is still in use. */
void rig_finish(struct api *api);
