#pragma once

/*
 * Stands in for libdrm's calls into the kernel. The cards are plain files, laid out as on a Pi:
 * card0 only renders, card1 (vc4) has two HDMI ports, and card2 (drm-rp1-dsi) a 48x32 panel.
 */

#include <xf86drmMode.h>

#include "backends/frame.h"

enum { FAKE_CRTC = 31, FAKE_STRIDE = 512, FAKE_BUFFER_SIZE = 65536 };

struct fake_drm {
	char folder[32];

	/* What the test asks for. */
	bool held, takes_damage, lacks_rgb565;
	struct board *stuck; /* no flip ever ends, and this clock runs meanwhile */
	int flip_error;

	/* What the driver did. */
	uint32_t connector, crtc, fourcc, shown, pending;
	drmModeModeInfo mode;
	bool on;
	unsigned probes, flips, blobs, buffers;
	struct drm_mode_rect clips[DAMAGE_MAX];
	size_t clip_count;
};

extern struct fake_drm fake;

/* As cmocka's set-up and tear-down. */
int fake_drm_plug(void **state);
int fake_drm_unplug(void **state);

/* Reads from the buffer that the panel shows. */
void fake_drm_read(int y, size_t offset, void *bytes, size_t count);
