#pragma once

/* A glass with its controllers: takes frames, and knows nothing of clients or layers. */

#include "backends/board/board.h"
#include "backends/frame.h"
#include "common/settings/settings.h"

enum rom { ROM_A00, ROM_A02, ROM_CYRILLIC, ROM_ST7032 };

/* The values of the `rom` key, by enum rom; ends in NULL. */
extern const char *const rom_names[];

/* Fixed once the panel is created, so any thread may read it. */
struct panel_info {
	enum glass_kind kind;
	int width, height; /* in cells on character glass, else in pixels */
	bool emissive;	   /* a driven dot is lit, as on an OLED */
	bool has_light;	   /* the panel itself switches frame.light, as a backpack does */
	bool has_rgb;	   /* and its light has three colours */
	bool has_contrast;
	double contrast; /* what suits the module until someone sets another */

	/* Character glass only. */
	enum rom rom;
	int banks;	    /* each has height / banks rows */
	int slots;	    /* to a bank */
	int first_rom_code; /* lower codes show CGRAM, or may do */
};

struct panel;
struct sim;

/* All are called on the display's own thread, and may block. */
struct panel_ops {
	/*
	 * Required. Opens the devices and brings the chips up from any state, with the reset pin
	 * if there is one. The next flush sends everything, whatever its damage.
	 */
	int (*start)(struct panel *panel, struct error *error);
	/* Required. Borrows frame, and sends only what differs from the last one. */
	int (*flush)(struct panel *panel, const struct frame *frame, struct error *error);
	/*
	 * NULL when the kernel drives the chip. Does one short step, counted from 0, of writing
	 * settings, glyphs and the frame last flushed again, unseen on healthy glass. Returns 1
	 * while steps remain, then 0. Flushes may come between steps.
	 */
	int (*repair)(struct panel *panel, const struct frame *frame, unsigned step,
		      struct error *error);
	/* Optional. Turns the picture and its supplies off, in the datasheet's order. */
	void (*power_down)(struct panel *panel);
	/*
	 * Required. Leaves safe levels and closes the devices; the picture stays if it can. Comes
	 * after every start, whether that failed or not, and before the next.
	 */
	void (*stop)(struct panel *panel);
	/* Required. */
	void (*destroy)(struct panel *panel);
};

struct panel {
	const struct panel_ops *ops;
	struct panel_info info;
};

/* What a driver is created from. The board and the sim outlive it; the settings do not. */
struct driver_context {
	struct settings *settings;
	/* The `bus` key. Under `bus = sim` it is the `wiring` key, or NULL for the driver's pick.
	 */
	const char *bus;
	struct board *board;
	/* NULL on real hardware. Else the driver needs no wiring keys, and attaches its models. */
	struct sim *sim;
};

/* A value of the `controller` key. */
struct controller {
	const char *name;
	const char *const *buses; /* besides sim; ends in NULL */
	/* Reads its keys and opens no device. -EINVAL once a mistake is noted in the settings. */
	int (*create)(const struct driver_context *context, struct panel **ret);
};

/* Ends in NULL. */
extern const struct controller *const controllers[];
