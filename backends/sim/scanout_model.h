#pragma once

#include "backends/buses/scanout.h"
#include "backends/sim/sim.h"

/* A display engine whose glass shows its front buffer. The sim owns it, and must outlive ret. */
int scanout_model_attach(struct sim *sim, struct scanout_shape shape, struct scanout **ret);
